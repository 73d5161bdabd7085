package format

import (
	"errors"
	"io"
	"regexp"
)

// isBracketed recognizes rows of numbers as Python, NumPy and JSON print them.
var isBracketed = regexp.MustCompile(`^\s*(\[\s*[\[(][-+\d\s.,eE\[\]()]*|(\([\d, ]+\),? *[\r\n]\s*)+(\([\d, ]*\)?,?\s*)?)$`).Match

// unbracket is a reader that turns bracketed rows into lines of numbers separated by spaces.
type unbracket struct {
	r     io.Reader
	depth int
}

func (u *unbracket) Read(p []byte) (int, error) {
	n, err := u.r.Read(p)
	for i, b := range p[:n] {
		switch b {
		case ']', ')':
			p[i], u.depth = '\n', u.depth-1
		case '[', '(':
			p[i], u.depth = ' ', u.depth+1
		case ',', '\r', '\n':
			p[i] = ' '
		}
		if u.depth > 2 {
			return i, errors.New("the brackets are nested deeper than rows in a table")
		}
	}
	if err == io.EOF && u.depth > 0 {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}
