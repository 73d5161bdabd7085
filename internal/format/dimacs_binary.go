package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"regexp"
)

// The binary form is the length of a text preamble, a newline, the preamble with
// its p line, and the lower triangle of the adjacency matrix: for each vertex i
// from 0, i/8+1 bytes, in which bit 7-j%8 of byte j/8 is the edge (i, j).

var binaryStart = regexp.MustCompile(`^ *[0-9]+ *\n[cCpP\n]`)

func (d *dimacs) readBinary() error {
	first, _ := d.ReadSlice('\n') // binaryStart has matched, so the line is there
	length, _ := parseInt(bytes.TrimSpace(first))
	if length > d.o.Limits.Line {
		return d.errorf(1, "a preamble of %.30s bytes is out of range: %v", bytes.TrimSpace(first), d.o.Limits.tooLong())
	}
	preamble := &io.LimitedReader{R: d.Reader, N: int64(length)}
	l := d.lines(preamble)
	l.at = 1
	if err := d.readLines(l); err != nil {
		return err
	}
	if preamble.N > 0 {
		return l.errorf("the file is cut off inside its preamble")
	}
	l.at++ // the matrix counts as one line
	return d.fault(l.at, d.readMatrix(d.Reader))
}

func (d *dimacs) readMatrix(r io.Reader) error {
	var row []byte
	var words []uint64
	for i := range d.vertices {
		if i%8 == 0 {
			row = append(row, 0)
		}
		if _, err := io.ReadFull(r, row); err != nil {
			if errors.Is(err, io.EOF) {
				err = io.ErrUnexpectedEOF
			}
			return fmt.Errorf("%s, in the row of vertex %d of %d", describe(err), i+1, d.vertices)
		}
		words = append(words[:0], make([]uint64, i/64+1)...)
		for at, b := range row {
			words[at/8] |= uint64(bits.Reverse8(b)) << (at % 8 * 8)
		}
		d.edges.AddEarlier(words)
		if d.edges.Len() > d.mostBitEdges {
			return d.o.Limits.tooManyEdges()
		}
	}
	// Reading to the end also makes gzip check its sum.
	rest, err := io.ReadAll(io.LimitReader(r, 1024))
	if err != nil {
		return errors.New(describe(err))
	}
	if len(bytes.Trim(rest, "\x00\x1a\r\n ")) > 0 {
		return fmt.Errorf("the file goes on after the rows of its %d vertices; was it copied as text?", d.vertices)
	}
	return nil
}
