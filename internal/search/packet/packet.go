// Package packet writes and reads the shares that searches and their hubs exchange. A packet is a row of
// unsigned varints, in an order that both sides know. A list is its length and then its items.
package packet

import (
	"encoding/binary"
	"math"
)

// Writer is a packet in the making. The zero value is empty.
type Writer []byte

// Number adds a number.
func (w *Writer) Number(x uint64) { *w = binary.AppendUvarint(*w, x) }

// Int adds a number that is not negative.
func (w *Writer) Int(x int64) { w.Number(uint64(x)) }

// Flag adds 1 for true and 0 for false.
func (w *Writer) Flag(on bool) {
	if on {
		w.Number(1)
	} else {
		w.Number(0)
	}
}

// List adds numbers that are not negative, such as a set's vertices or a coloring's colors.
func (w *Writer) List(list []int32) {
	w.Int(int64(len(list)))
	for _, x := range list {
		w.Int(int64(x))
	}
}

// Lists adds a list of lists.
func (w *Writer) Lists(lists [][]int32) {
	w.Int(int64(len(lists)))
	for _, list := range lists {
		w.List(list)
	}
}

// Reader takes any bytes apart. After a fault every number is 0, which ends all loops, so a caller
// needs to ask only once, at the end, whether all went well.
type Reader struct {
	rest   []byte
	failed bool
}

// NewReader starts at the first byte of a packet.
func NewReader(packet []byte) *Reader { return &Reader{rest: packet} }

// Number reads a number. One above most is a fault.
func (r *Reader) Number(most uint64) uint64 {
	x, size := binary.Uvarint(r.rest)
	r.failed = r.failed || size <= 0 || x > most
	if r.failed {
		return 0
	}
	r.rest = r.rest[size:]
	return x
}

// Int reads a number from 0 to most.
func (r *Reader) Int(most int64) int64 { return int64(r.Number(uint64(most))) }

// Flag reads what Writer.Flag wrote.
func (r *Reader) Flag() bool { return r.Number(1) == 1 }

// Count reads the number of things that follow. Each takes a byte at least, so a short packet
// cannot ask for much memory.
func (r *Reader) Count() int64 { return r.Int(int64(len(r.rest))) }

// List reads what Writer.List wrote.
func (r *Reader) List() []int32 {
	list := make([]int32, r.Count())
	for i := range list {
		list[i] = int32(r.Int(math.MaxInt32))
	}
	return list
}

// Lists reads what Writer.Lists wrote.
func (r *Reader) Lists() (lists [][]int32) {
	for range r.Count() {
		lists = append(lists, r.List())
	}
	return lists
}

// Done reports whether the whole packet was read without a fault.
func (r *Reader) Done() bool { return !r.failed && len(r.rest) == 0 }
