package format

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
)

// squareInstance has the diagonals of a square, which cross, and one side, which only meets their ends.
const squareInstance = `{"meta": {"x": [0.5]}, "n": 4, "m": 3,
"x": [0.0, 10.0, 1e1, 0], "y": [-5, -5, 5, 5],
"edge_i": [0, 0, 1], "edge_j": [1, 2, 3],
"id": "square", "type": "Instance_CGSHOP2022"}`

func TestCGSHOPInstance(t *testing.T) {
	for _, format := range []string{"", "json", "cgshop"} {
		in, err := Read(text(squareInstance), "g", Options{Format: format})
		if err != nil {
			t.Fatal(err)
		}
		if spell(in) != "1~2 0" || in.Format != "cgshop" || in.Instance != "square" || len(in.Segments) != 3 {
			t.Errorf("as %q: got %s %q, called %q", format, in.Format, spell(in), in.Instance)
		}
	}
	const nodeLink = `{"id": 1, "type": "other", "x": "y", "n": [0.5], "edge_i": [1, 2, 3], "links": [["a", "b"]]}`
	if in, err := Read(text(nodeLink), "g", Options{Limits: Limits{Vertices: 2}}); err != nil || spell(in) != "a~b" {
		t.Errorf("node-link JSON with an instance's keys: %v", err)
	}
}

func TestCGSHOPInstanceFaults(t *testing.T) {
	for _, c := range [][3]string{
		{"10.0", "10.5", `g:2: 10.5 in "x" is not a whole number`},
		{"10.0", "1000000001", `g:2: 1000000001 in "x" is out of range`},
		{"10.0", "1e999", `g:2: 1e999 in "x" is out of range`},
		{"10.0", "[10]", `g:2: "x" holds something other than a number`},
		{"[-5, -5, 5, 5]", "5", `g:2: "y" is not an array`},
		{"-5, -5,", "-5,", `g: "x" has 4 numbers and "y" has 3`},
		{`"m": 3`, `"m": 4`, `g: "m" is 4, but "edge_i" has 3 numbers`},
		{"[1, 2, 3]", "[1, 2, 4]", "g: segment 2 joins the points 1 and 4, but there are 4 points"},
		{"[0, 0, 1]", "[-1, 0, 1]", "g: segment 0 joins the points -1 and 1"},
		{"edge_j", "other", `g: a CG:SHOP instance needs the arrays "edge_i" and "edge_j"`},
		{"2022", "2023", `g: the type is "Instance_CGSHOP2023"`},
		{"Instance_", "Solution_", "g: this is a CG:SHOP solution"},
		{`2022"}`, `2022"`, "g:4: the file is cut off"},
	} {
		_, err := Read(text(strings.Replace(squareInstance, c[0], c[1], 1)), "g", Options{})
		if err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%s for %s: got %v, want %s", c[1], c[0], err, c[2])
		}
	}
	if _, err := Read(text(squareInstance), "g", Options{Limits: Limits{Vertices: 2}}); err == nil || !strings.Contains(err.Error(), "--limit vertices=") {
		t.Errorf("above the limit: got %v", err)
	}
}

func TestCGSHOPSolution(t *testing.T) {
	const want = "{\n  \"type\": \"Solution_CGSHOP2022\",\n  \"instance\": \"square\",\n  \"num_colors\": 2,\n  \"colors\": [0,0,1]\n}\n"
	colors := graph.Coloring{0, 0, 1}
	if got := string(Output{Form: "cgshop", Instance: "square"}.Encode("a.json", nil, colors)); got != want {
		t.Errorf("wrote %s", got)
	}
	for _, file := range []string{want, `{"colors": [0, 0.0, 1], "meta": {"colors": 1}}`} {
		if got, err := readNumbered(text(file), 3); err != nil || !slices.Equal(got, colors) {
			t.Errorf("%s: got %v, %v", file, got, err)
		}
	}
	for _, c := range [][3]string{
		{"0,0,1", "0,1", "g.col: the solution colors 2 segments, and the graph has 3"},
		{"0,0,1", "0,0,1,1", "g.col: the solution colors 4 segments"},
		{"0,0,1", "0,2,1", `g.col: "num_colors" is 2, but the solution uses 3`},
		{"0,0,1", "0,-1,1", "g.col:5: the color -1 is out of range"},
		{`"colors"`, `"other"`, `g.col: a CG:SHOP solution needs the array "colors"`},
	} {
		if _, err := readNumbered(text(strings.Replace(want, c[0], c[1], 1)), 3); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestPublishedCGSHOPInstances(t *testing.T) {
	dir := filepath.Join("..", "..", "..", "shared", "graphs", "segments")
	index, err := os.ReadFile(filepath.Join(dir, "index.tsv"))
	if err != nil {
		t.Skip("the published instances are not here")
	}
	for _, row := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		var name, file string
		var n, m int
		if _, err := fmt.Sscan(row, &name, &file, &n, &m); err != nil {
			t.Fatal(err)
		}
		if n > 10_000 {
			continue
		}
		in, err := ReadGraphFile(filepath.Join(dir, file))
		if err != nil {
			t.Fatal(err)
		}
		if in.Graph.N() != n || in.Graph.M() != m {
			t.Errorf("%s has %d vertices and %d edges, want %d and %d", name, in.Graph.N(), in.Graph.M(), n, m)
		}
	}
}
