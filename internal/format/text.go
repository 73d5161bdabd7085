package format

import (
	"io"
	"time"
)

// ReadText reads a small file of text, or standard input for "-", as UTF-8. It also
// returns the name that messages call it by, and the code page if it had to assume one.
func ReadText(path string) (name, text, assumed string, err error) {
	text, err = withFile(path, time.Time{}, func(r io.Reader, file string) (string, error) {
		name = file
		s, err := newSource(r, name, Options{})
		if err != nil {
			return "", err
		}
		limit := s.o.Limits.Line
		data, err := io.ReadAll(io.LimitReader(s, int64(limit)+1))
		if len(data) > limit {
			return "", s.errorf(0, "the file is longer than %d MiB", limit>>20)
		}
		if s.page != nil && s.page.used {
			assumed = s.page.name
		}
		return string(data), s.fault(0, err)
	})
	return name, text, assumed, err
}
