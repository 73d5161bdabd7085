package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// jsonReader walks a stream of JSON tokens. After an error, every token is nil.
type jsonReader struct {
	tokens *json.Decoder
	at     *tracker
	depth  int
	err    error
}

// plainKey forgives the case of a key, and spaces around it.
func plainKey(key string) string { return strings.ToLower(strings.TrimSpace(key)) }

func newJSONReader(s *source) *jsonReader {
	j := &jsonReader{at: &tracker{s: s, line: 1}}
	j.tokens = json.NewDecoder(j.at)
	j.tokens.UseNumber()
	return j
}

func (j *jsonReader) fail(err error) { j.err = cmp.Or(j.err, j.at.s.fault(j.at.line, err)) }

func (j *jsonReader) next() json.Token {
	if j.err != nil {
		return nil
	}
	token, err := j.tokens.Token()
	j.at.pass(j.tokens.InputOffset())
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	j.fail(err)
	return token
}

// each reads the object or array that the token open began. It calls do with the key and the first
// token of every value, and do must read the rest of that value.
func (j *jsonReader) each(open json.Token, do func(key string, first json.Token)) {
	j.depth++
	if j.depth > j.at.s.o.Limits.Nesting {
		j.fail(j.at.s.o.Limits.TooDeep())
	}
	for j.err == nil && j.tokens.More() {
		key := ""
		if open == json.Delim('{') {
			key, _ = j.next().(string)
		}
		if first := j.next(); j.err == nil {
			do(key, first)
		}
	}
	j.next()
	j.depth--
}

func (j *jsonReader) skip(_ string, first json.Token) {
	if _, opens := first.(json.Delim); opens {
		j.each(first, j.skip)
	}
}

// text returns a value as a name. NetworkX writes a tuple as an array, so an array is spelled as a
// Python tuple again.
func (j *jsonReader) text(first json.Token) []byte {
	switch t := first.(type) {
	case string:
		return []byte(t)
	case json.Number:
		return []byte(t)
	case bool:
		return strconv.AppendBool(nil, t)
	case json.Delim:
		var parts [][]byte
		size := 0
		j.each(t, func(_ string, first json.Token) {
			parts = append(parts, j.text(first))
			size += 16 + len(parts[len(parts)-1])
			if size > j.at.s.o.Limits.Line {
				j.fail(j.at.s.o.Limits.tooLong())
			}
		})
		return fmt.Appendf(nil, "(%s)", bytes.Join(parts, []byte(", ")))
	}
	return nil
}

// document reads a file that is one object or one array, as open says.
func (j *jsonReader) document(open json.Delim, do func(key string, first json.Token)) error {
	first, what := j.next(), map[json.Delim]string{'{': "JSON object", '[': "JSON array"}[open]
	if first != open {
		j.fail(errors.New("expected a " + what))
	}
	j.each(first, do)
	if j.err != nil {
		return j.err
	}
	_, err := j.tokens.Token()
	if _, isSyntax := errors.AsType[*json.SyntaxError](err); err == nil || isSyntax {
		j.at.pass(j.tokens.InputOffset())
		j.fail(errors.New("the file goes on after its " + what))
	} else if !errors.Is(err, io.EOF) {
		j.fail(err)
	}
	return j.err
}
