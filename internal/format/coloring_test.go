package format

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
)

func TestColoringForms(t *testing.T) {
	colors := graph.Coloring{1, 0, 1}
	for path, want := range map[string]string{
		"a.txt":  "1 2\n2 1\n3 2\n",
		"a.CSV":  "vertex,color\n1,2\n2,1\n3,2\n",
		"a.json": "{\n  \"1\": 2,\n  \"2\": 1,\n  \"3\": 2\n}\n",
	} {
		if got := string(EncodeColoring(path, colors)); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
		for _, c := range []graph.Coloring{colors, {}} {
			if back, err := readColoring(text(string(EncodeColoring(path, c))), len(c)); err != nil || !slices.Equal(back, c) {
				t.Errorf("%s: read back %v, %v", path, back, err)
			}
		}
	}
	for _, file := range []string{
		"\ufeffMy coloring\r\n\r\n\"Vertex\";\"Color\"\r\n\"3\";\"2\";\r\n;;\r\n2; 1\r\n1;2",
		"note,color,vertex\n\"a, b\",2.0,1\n,1E+00,2\nc,2,3\n",
		"# by hand\n1\t2 # first\n2 1\n3 2\n3 2\n",
		zipped(`{"3": "2", "2": 1.0, "1": 2}`),
	} {
		if got, err := readColoring(text(file), 3); err != nil || !slices.Equal(got, colors) {
			t.Errorf("%q: got %v, %v", file, got, err)
		}
	}
}

func TestColoringFaults(t *testing.T) {
	for file, want := range map[string]string{
		"1 1\n4 1\n":              "g.col:2: the vertex 4 is out of range",
		"1 0\n":                   "g.col:1: the color 0 is out of range",
		"1 red\n":                 "g.col:1: the color \"red\" is not a whole number",
		"1 1\n2\n":                "g.col:2: the color is missing",
		"1 1\n2 2\n1 2\n":         "g.col:3: vertex 1 gets color 2 here and color 1 earlier",
		"vertex,color\nNaN,1\n":   "g.col:2: the vertex \"NaN\" is not",
		"1 1 1\n":                 "g.col:1: expected \"VERTEX COLOR\"",
		path3:                     "g.col:1: expected \"VERTEX COLOR\"",
		"{\n\"1\": 1,\n\"9\": 1}": "g.col:3: the vertex 9 is out of range",
		"{\"1\": [1]}":            "g.col:1: the color \"[\"",
		"{\"1\": 1":               "g.col:1: ",
		"{\"1\": 1} {}":           "g.col:1: the file goes on",
	} {
		if _, err := readColoring(text(file), 3); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
}

func FuzzReadColoring(f *testing.F) {
	for _, path := range []string{"", ".csv", ".json"} {
		f.Add(string(EncodeColoring(path, graph.Coloring{1, 0, 1})))
	}
	f.Fuzz(func(t *testing.T, file string) {
		colors, err := readColoring(text(file), 3)
		if _, ours := errors.AsType[*Error](err); err != nil && !ours || err == nil && (len(colors) != 3 || slices.Min(colors) < graph.Uncolored) {
			t.Fatalf("got %v, %v", colors, err)
		}
	})
}
