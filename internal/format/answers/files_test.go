package answers

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
)

// path returns the files of a path through the names.
func path(edges bool, list ...string) *Files {
	var b graph.Builder
	for v := 1; v < len(list); v++ {
		b.Add(v-1, v)
	}
	g, _ := b.Build(len(list))
	names, _ := format.NewNames(list)
	f := &Files{Question: &problem.Question{Graph: g, Name: names.Show}, Input: &format.Input{Graph: g, Names: names}}
	f.Edges = edges
	return f
}

func TestFixedColorsAsPeopleWriteThem(t *testing.T) {
	for _, text := range []string{
		"color 2.00E+00\nb 1 3 4\n",
		"exam,slots\ncolor,2\nb,1 3-4\n7,\n",
		"Slots;Exam;Note\n2.0;color;seen 3 times\n1,3,4;b;\n",
		"exam,timeslot,room\ncolor,2,101\nb,1 3 4,102\n",
		"exam,slot length,slot\ncolor,90,2\nb,60,1 3 4\n",
		"Wishes\nwho\twhen\ncolor\t2\nb\t4\t3\t1\n",
		`{"color": 2.0, "b": [1, "3-4"], "7": null}`,
		"f color 2\nf b 1-4\nf b 1 3 4 5\n",
	} {
		name, files := stored(t, t.TempDir(), []byte(text)), path(false, "color", "b", "7")
		if _, err := files.Fix(name); err != nil || !reflect.DeepEqual(files.Allowed, [][]int32{{1}, {0, 2, 3}, nil}) {
			t.Errorf("%q: %v, %v", text, files.Allowed, err)
		}
	}
}

func TestFixedColorsThatWouldBeAGuess(t *testing.T) {
	for text, want := range map[string]string{
		"exam,students,time\n1,40,2\n": "which columns",
		"color,vertices\n2,1,3\n":      "--by-color",
		`{"2": ["1", "3"]}`:            "--by-color",
		"1=2\n3 1\n":                   `:1: the vertex "1=2"`,
		"Pins\n1(2)\n3 1\n":            `:2: the vertex "1(2)"`,
		"1->2-3\n3 1\n":                `:1: the vertex "1->2-3"`,
	} {
		if _, err := path(false, "1", "2", "3").Fix(stored(t, t.TempDir(), []byte(text))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", text, err)
		}
	}
	if count, err := path(false, "a").Fix(stored(t, t.TempDir(), []byte("exam,slot\n"))); count != 0 || err != nil {
		t.Errorf("a header alone: got %d, %v", count, err)
	}
}

func TestATitleIsNeverSkippedInSilence(t *testing.T) {
	for text, want := range map[string][]int{"a 1\n": nil, "Spring term\n\nwho when\na 1\n": {3}, "exam,slot\na,1\n": {1}} {
		var got []int
		files := path(false, "a", "b")
		files.Skipped = func(_ string, line int) { got = append(got, line) }
		if count, err := files.Fix(stored(t, t.TempDir(), []byte(text))); count != 1 || err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: %d lists, %v, skipped %v", text, count, err, got)
		}
	}
}

// stored puts a text into a file of the test's own.
func stored(t *testing.T, dir string, text []byte) string {
	name := filepath.Join(dir, "file")
	if err := os.WriteFile(name, text, 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestEveryColoringOfEdgesReadsBack(t *testing.T) {
	files, colors := path(true, "#N/A", "=A1", `say "hi"`, "007", "7", "color", "f", "a,b"), graph.Coloring{2, 0, 1, 0, 9, 1, 0}
	for _, form := range format.ColoringForms {
		for _, byColor := range []bool{false, true} {
			files.Output = format.Output{Form: form, ByColor: byColor}
			if (format.Output{Form: form}).Check("", true) != nil {
				continue
			}
			text := files.Encode("", colors)
			if back, err := files.Read(stored(t, t.TempDir(), text)); err != nil || !slices.Equal(back, colors) {
				t.Errorf("%s came back as %v, %v", text, back, err)
			}
		}
	}
}

func TestAnIslandsCopyReadsAsTheUsersColoring(t *testing.T) {
	for _, edges := range []bool{false, true} {
		files := path(edges, "3", "0", "2", "1", "4")
		files.Distance2 = true
		if err := errors.Join(files.Restrict(0, []int32{6}), files.Restrict(3, []int32{6})); err != nil {
			t.Fatal(err)
		}
		p, err := problem.New(files.Question, 0)
		if err != nil {
			t.Fatal(err)
		}
		name := stored(t, t.TempDir(), IslandCopy(p.Classes(graph.Coloring{6, 0, 1, 6, 0}[:files.Items()])))
		colors, err := files.Read(name)
		if used, fault := files.Verify(colors); err != nil || fault != nil || used != 3 {
			t.Errorf("got %v, %v, %v", colors, err, fault)
		}
		if colors, err := path(edges, "3", "0", "2", "1", "4").Read(name); err == nil {
			t.Errorf("without the constraints, got %v", colors)
		}
	}
}

// FuzzFix reads each text as fixed colors and as a coloring.
func FuzzFix(f *testing.F) {
	f.Add("title\nvertex;color\na;1-3\nb;\nf 7 2\n", false)
	f.Add("source,target,color\na,b,\"1,2\"\n", true)
	f.Add(`{"a": [1, 2], "7": null}`, false)
	f.Add(`[{"source": 7, "target": "b", "color": 2}]`, true)
	f.Add(string(IslandCopy(graph.Coloring{0, 1})), true)
	f.Add(string(path(true, "a", "b").Encode("c.dot", graph.Coloring{0})), true)
	f.Add(string(path(true, "a", "b").Encode("c.graphml", graph.Coloring{0})), true)
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string, edges bool) {
		name, files := stored(t, dir, []byte(text)), path(edges, "a", "b", "7")
		_, asColoring := files.Read(name)
		_, asFixed := files.Fix(name)
		for _, err := range []error{asColoring, asFixed} {
			if _, cited := errors.AsType[*format.Error](err); err != nil && !cited {
				t.Errorf("no file in %v", err)
			}
		}
		for _, list := range files.Allowed {
			if list != nil && (len(list) == 0 || list[0] < 0 || !slices.IsSorted(list)) {
				t.Errorf("the list %v", list)
			}
		}
	})
}
