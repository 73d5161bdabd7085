// Package format reads and writes the files of graphs and colorings.
package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Error is a fault in an input file.
type Error struct {
	File  string
	Line  int // 0 where no line is to blame
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// source is a named stream of bytes.
type source struct {
	Name string
	io.ReadCloser
}

// open opens a file, or standard input for "-".
func open(path string) (source, error) {
	if path == "-" {
		return source{"standard input", io.NopCloser(os.Stdin)}, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return source{}, &Error{File: path, Cause: describe(err)}
	}
	return source{path, f}, nil
}

// describe words an error of the layers below for someone who gave us a file.
func describe(err error) string {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err.Error()
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return "the file is cut off"
	}
	return err.Error()
}

const bufferSize = 1 << 16

// unwrap removes compression and turns any Unicode encoding into plain UTF-8.
func (s source) unwrap() (*bufio.Reader, error) {
	r := bufio.NewReaderSize(s, bufferSize)
	head, err := r.Peek(4)
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		var unzipped *gzip.Reader
		if unzipped, err = gzip.NewReader(r); err == nil {
			r = bufio.NewReaderSize(unzipped, bufferSize)
			head, err = r.Peek(4)
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, &Error{File: s.Name, Cause: describe(err)}
	}
	var order unicode.Endianness
	switch {
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		_, err = r.Discard(3)
		return r, err
	case len(head) < 4:
		return r, nil
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0 && head[3] == 0:
		order = unicode.LittleEndian
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0 && head[2] == 0:
		order = unicode.BigEndian
	default:
		return r, nil
	}
	return bufio.NewReaderSize(transform.NewReader(r, unicode.UTF16(order, unicode.UseBOM).NewDecoder()), bufferSize), nil
}
