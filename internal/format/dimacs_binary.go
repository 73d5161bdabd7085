package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"regexp"

	"github.com/atoll-solver/atoll/internal/graph"
)

// The binary form is the length of a text preamble, a newline, the preamble with
// its p line, and the lower triangle of the adjacency matrix: for each vertex i
// from 0, i/8+1 bytes, in which bit 7-j%8 of byte j/8 is the edge (i, j).

var binaryStart = regexp.MustCompile(`^ *[0-9]+ *\n[cCpP\n]`)

func isBinary(r *bufio.Reader) bool {
	head, _ := r.Peek(32) // an error comes back on the next read
	return binaryStart.Match(head)
}

func (d *dimacs) readBinary(r *bufio.Reader) error {
	first, _ := r.ReadSlice('\n') // isBinary has seen it
	length, _ := whole(bytes.TrimSpace(first))
	if length > maxLine {
		return &Error{d.Name, 1, fmt.Sprintf("a preamble of %s bytes is out of range: the limit is %d", bytes.TrimSpace(first), maxLine)}
	}
	preamble := &io.LimitedReader{R: r, N: int64(length)}
	l := newLines(d.Name, preamble)
	l.at = 1
	if err := d.readLines(l); err != nil {
		return err
	}
	if preamble.N > 0 {
		return l.errorf("the file is cut off inside its preamble")
	}
	l.at++ // the matrix counts as one line
	if err := d.readMatrix(r); err != nil {
		return l.errorf("%v", err)
	}
	d.build()
	return nil
}

func (d *dimacs) readMatrix(r io.Reader) error {
	var row []byte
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
		for at, b := range row {
			for ; b != 0; b &= b - 1 {
				if j := 8*at + 7 - bits.TrailingZeros8(b); j <= i {
					d.edges.Add(i, j)
				}
			}
		}
		if d.edges.Len() > graph.MaxEdges {
			return fmt.Errorf("more than %d edges", graph.MaxEdges)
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
