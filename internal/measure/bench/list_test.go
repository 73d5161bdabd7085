package bench

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/format"
)

var options = ListOptions{Dir: "d"}

var tables = map[string]string{
	"tabs":        "file\ttarget\na b.col\t48\n/c.col\t-\n",
	"commas":      "Target , File\r\n48,\"a b.col\"\r\n,/c.col",
	"spreadsheet": "My graphs;;\rsep=;\r\rfile;target;\r a b.col ;48,0;\r;;\r/c.col;#N/A;\r",
	"data frame":  ",path,target\n0,a b.col,48.0\n1,/c.col,NaN\n",
	"spaces":      "# a comment\nfile       target\n\"a b.col\"  48\n# another\n/c.col     -\n",
	"joined":      "file,target\na b.col,4.8E+01\n\ufefffile,target\n/c.col\n",
}

func TestEveryFormOfAListReadsAlike(t *testing.T) {
	for name, text := range tables {
		graphs, unused, err := ParseList("list", text, options)
		got := ""
		for _, g := range graphs {
			got += fmt.Sprintf("%s:%d ", g.Path, g.Target)
		}
		if got != "d/a b.col:48 /c.col:0 " || err != nil || unused != nil {
			t.Errorf("%s: %q, %v, %v", name, got, unused, err)
		}
	}
}

func TestPlainPathsGetDistinctNames(t *testing.T) {
	graphs, _, err := ParseList("list", "my file one.col\n\nx/a.col.gz\ny/a.col.b\nDSJC500.5\n", options)
	NameAll(graphs)
	got := ""
	for _, g := range graphs {
		got += fmt.Sprintf("%d:%s ", g.Line, g.Name)
	}
	if got != "1:my file one 3:d/x/a.col.gz 4:d/y/a.col.b 5:DSJC500.5 " || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

var faults = map[string]string{
	"":                             "list: the list has no graphs",
	"a.col\nb.col\t4\n":            "list:2: a list with columns needs a header",
	"file,target\n\na,1,2\n":       "list:3: the row has 3 cells",
	"file name target\na 3\n":      "list:2: the row has 2 cells",
	"file,target\n,4\n":            "list:2: the row has no file",
	"file,target\na,0\n":           `list:2: target is "0"`,
	"file,known\na,1.000\n":        `list:2: best_known is "1.000"`,
	"file,time\na,soon\n":          `list:2: time is "soon"`,
	"file,target,given_k\na,4,5\n": "list:2: given_k is its own target",
	"title\nfile,path\na,b\n":      `list:2: the columns "file" and "path"`,
	"file,name\na,\"b\nc,d\n":      "list:2: extraneous or missing \"",
	"file,name\na,caf\xe9\n":       "list:2: \"caf\\xe9\" is not UTF-8",
	"PK\x03\x04\x00":               "list:1: this is not text",
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	for text, want := range faults {
		if _, _, err := ParseList("list", text, options); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParseList(f *testing.F) {
	for _, text := range tables {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		graphs, _, err := ParseList("list", text, options)
		if _, named := errors.AsType[*format.Error](err); named != (len(graphs) == 0) {
			t.Fatalf("%d graphs and the error %v", len(graphs), err)
		}
		NameAll(graphs)
		line := 0
		for _, g := range graphs {
			if g.Name == "" || g.Line <= line || g.Target < 0 || g.GivenK && g.Target == 0 {
				t.Fatalf("got %+v", g)
			}
			line = g.Line
		}
	})
}
