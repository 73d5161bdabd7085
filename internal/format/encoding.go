package format

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

// decode returns the text in UTF-8.
func (s *source) decode() (io.Reader, error) {
	if wide, name, unit := wideEncoding(s.head); wide != nil {
		s.notef("%s", name)
		return transform.NewReader(&wholeUnits{r: s.Reader, unit: unit}, wide.NewDecoder()), nil
	}
	if bytes.HasPrefix(s.head, []byte("\ufeff")) {
		s.notef("UTF-8 with a byte-order mark")
		_, _ = s.Discard(3) // they are in the buffer
	}
	name := cmp.Or(s.o.Encoding, s.o.fallback)
	if declared := xmlEncoding.FindSubmatch(s.head); name == "" && declared != nil {
		name = string(declared[1])
	}
	key := word([]byte(name))
	if strings.HasPrefix(key, "utf") || strings.HasSuffix(key, "ascii") {
		name, key = "", ""
	}
	key = cmp.Or(map[string]string{"": "windows1252", "latin1": "iso88591", "latin2": "iso88592", "macroman": "macintosh"}[key], key)
	number, isNumbered := strings.CutPrefix(key, "cp")
	for _, e := range charmap.All {
		table, ok := e.(*charmap.Charmap)
		if !ok {
			continue
		}
		if known := word([]byte(table.String())); known == key || isNumbered && (known == "windows"+number || known == "ibmcodepage"+number) {
			s.page = &codePage{table: table, name: cmp.Or(name, "Windows-1252"), always: s.o.Encoding != "" && name != ""}
			return transform.NewReader(s.Reader, s.page), nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %.30q: --encoding takes a code page such as windows-1251, iso-8859-2, cp850 or macintosh", name)
}

// wideEncoding recognizes UTF-16 and UTF-32 by their byte-order mark, and UTF-16 also by the zero
// bytes that it puts between ASCII characters.
func wideEncoding(head []byte) (_ encoding.Encoding, name string, unit int) {
	switch {
	case len(head) < 4:
	case string(head[:4]) == "\xff\xfe\x00\x00", string(head[:4]) == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "UTF-32", 4
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16", 2
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0 && head[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16", 2
	}
	return nil, "", 0
}

// wholeUnits notices a file that ends inside a character.
type wholeUnits struct {
	r          io.Reader
	unit, over int
}

func (w *wholeUnits) Read(p []byte) (int, error) {
	n, err := w.r.Read(p)
	w.over = (w.over + n) % w.unit
	if err == io.EOF && w.over > 0 {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// codePage passes valid UTF-8 through and decodes all other bytes with its table. A file that was
// joined from parts in both encodings then has one spelling of each name.
type codePage struct {
	transform.NopResetter
	table  *charmap.Charmap
	name   string
	always bool // decode what looks like UTF-8 too
	used   bool
}

func (c *codePage) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if !c.always && len(src) <= len(dst) && utf8.Valid(src) {
		return copy(dst, src), len(src), nil
	}
	for nSrc < len(src) {
		r, size := utf8.DecodeRune(src[nSrc:])
		switch {
		case len(dst)-nDst < utf8.UTFMax:
			return nDst, nSrc, transform.ErrShortDst
		case !atEOF && !utf8.FullRune(src[nSrc:]):
			return nDst, nSrc, transform.ErrShortSrc
		case r == utf8.RuneError && size == 1, c.always && size > 1:
			c.used, size = true, 1
			r = c.table.DecodeByte(src[nSrc])
			if r == utf8.RuneError {
				r = rune(src[nSrc]) // two names must not become one
			}
		}
		nDst += utf8.EncodeRune(dst[nDst:], r)
		nSrc += size
	}
	return nDst, nSrc, nil
}
