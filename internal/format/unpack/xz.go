package unpack

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"

	"github.com/ulikunitz/xz/lzma"
)

// xzGuard watches the bytes that go to the xz decoder, to make up for two of its weaknesses. It
// allocates whatever dictionary a block asks for, up to 4 GiB, and it does not notice a file that
// is cut off between two blocks. Every part of an xz file starts at a multiple of four bytes, so
// only those offsets can hold a block header.
type xzGuard struct {
	r      *bufio.Reader
	window int64
	offset int64
	last   [2]byte // the last two bytes that are not padding
}

const longestBlockHeader = 1024

func (g *xzGuard) Read(p []byte) (int, error) {
	data, err := g.r.Peek(min(len(p), 1<<15) + longestBlockHeader)
	if len(data) == 0 {
		return 0, err
	}
	n := copy(p, data[:min(len(data), 1<<15)])
	for i := int(-g.offset & 3); i < n; i += 4 {
		if dictionary(data[i:]) > g.window {
			return 0, errWindow
		}
	}
	for _, b := range data[:n] {
		if b != 0 {
			g.last = [2]byte{g.last[1], b}
		}
	}
	g.offset += int64(n)
	return g.r.Discard(n)
}

// complete reports whether the data ended with the magic bytes of an xz footer.
func (g *xzGuard) complete() bool { return string(g.last[:]) == "YZ" }

// dictionary is the size that a block header at the start of data asks for, or 0 if there is none.
func dictionary(data []byte) int64 {
	size := 4 * int(data[0])
	if size < 8 || len(data) < size+4 || data[1]&0x3f != 0 || crc32.ChecksumIEEE(data[:size]) != binary.LittleEndian.Uint32(data[size:]) {
		return 0
	}
	// The flags announce up to two sizes. The filter's id and the length of its settings follow.
	rest := data[2:size]
	for range 2 + data[1]>>7 + data[1]>>6&1 {
		_, n := binary.Uvarint(rest)
		if n <= 0 || n == len(rest) {
			return 0
		}
		rest = rest[n:]
	}
	capacity, _ := lzma.DecodeDictCap(rest[0])
	return capacity
}
