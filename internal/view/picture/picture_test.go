package picture

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/derive"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

func build(n int, ends ...int) *graph.Graph {
	var b graph.Builder
	for i := 0; i < len(ends); i += 2 {
		b.Add(ends[i], ends[i+1])
	}
	g, _ := b.Build(n)
	return g
}

func plain(g *graph.Graph, colors graph.Coloring) Subject {
	return Subject{Title: "g", Graph: g, Clashes: g, Colors: colors, Name: strconv.Itoa}
}

// element is one of an SVG, with its tip or its own text.
type element struct {
	name, text string
	attributes map[string]string
}

func drawn(t interface{ Fatal(...any) }, s Subject, view View) (all []*element) {
	var file bytes.Buffer
	p, err := New(context.Background(), s, view)
	if err != nil || p.WriteSVG(&file, Light) != nil || strings.Contains(file.String(), `"NaN`) || strings.Contains(file.String(), `Inf"`) {
		t.Fatal(err, file.String())
	}
	for decoder := xml.NewDecoder(&file); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return all
		} else if err != nil {
			t.Fatal(err)
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local != "title" {
			all = append(all, &element{name: start.Name.Local, attributes: map[string]string{}})
			for _, a := range start.Attr {
				all[len(all)-1].attributes[a.Name.Local] = a.Value
			}
		} else if text, ok := token.(xml.CharData); ok {
			all[len(all)-1].text += strings.Trim(string(text), "\n")
		}
	}
}

func redOnes(all []*element, name, property string) (tips []string) {
	for _, e := range all {
		if e.name == name && e.attributes[property] == "#e41028" {
			tips = append(tips, e.text)
		}
	}
	return tips
}

func TestThePaletteStaysApartForEveryReader(t *testing.T) {
	all := Palette(2000)
	if len(all) != 2000 || len(Palette(0)) != 0 || !slices.Equal(Palette(30), all[:30]) {
		t.Fatal("a larger palette must only add colors")
	}
	for i, c := range all[:512] {
		for j, other := range all[:i] {
			if gap := appearanceOf(c).gap(appearanceOf(other)); c == other || i < 12 && gap < 0.06 {
				t.Errorf("colors %d and %d are %.3f apart", j, i, gap)
			}
		}
		for _, reserved := range []color.RGBA{Light.Paper, Dark.Paper, red} {
			if gap := distance(appearanceOf(c)[0], appearanceOf(reserved)[0]); gap < 0.08 {
				t.Errorf("color %d is %.3f from %v", i, gap, reserved)
			}
		}
	}
	// The simulation must confuse what such readers do.
	if a, b := appearanceOf(color.RGBA{200, 90, 60, 255}), appearanceOf(color.RGBA{110, 140, 60, 255}); a.gap(b) > distance(a[0], b[0])/3 {
		t.Errorf("red and green are %.3f apart for every reader", a.gap(b))
	}
}

func TestALayoutRepeatsAndGivesEachVertexItsOwnPlace(t *testing.T) {
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 30).Draw(t, "n")
		g := generate.GNP(n, rapid.SampledFrom([]float64{0, 0.05, 0.2, 1}).Draw(t, "p"), random.Source(rapid.Uint64().Draw(t, "seed")))
		for _, ctx := range []context.Context{context.Background(), canceled} {
			points := Layout(ctx, g)
			if len(points) != n || !slices.Equal(points, Layout(ctx, g)) {
				t.Fatal("it does not repeat")
			}
			for i, p := range points {
				if !(p.X >= 0 && p.X <= 1 && p.Y >= 0 && p.Y <= 1) || slices.ContainsFunc(points[:i], func(q Point) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) < 0.01 }) {
					t.Fatalf("vertex %d is at %v among %v", i, p, points)
				}
			}
		}
	})
}

func TestGridsComeOutFlatAndSideBySide(t *testing.T) {
	const side = 9
	var ends []int
	for v := range 2 * side * side {
		if v%side > 0 {
			ends = append(ends, v, v-1)
		}
		if v%(side*side) >= side {
			ends = append(ends, v, v-side)
		}
	}
	g := build(2*side*side, ends...)
	points, longest, nearest := Layout(t.Context(), g), 0.0, 1.0
	for u, p := range points {
		for v, q := range points[:u] {
			if gap := math.Hypot(p.X-q.X, p.Y-q.Y); g.Adjacent(u, v) {
				longest = max(longest, gap)
			} else if u/(side*side) == v/(side*side) {
				nearest = min(nearest, gap)
			} else if gap < spacing(points)/2 {
				t.Fatalf("the components touch at %d and %d", u, v)
			}
		}
	}
	if longest >= nearest {
		t.Errorf("an edge is %.3f long, and two strangers are %.3f apart", longest, nearest)
	}
}

func TestHairballsGetTheMatrix(t *testing.T) {
	for g, want := range map[*graph.Graph]bool{generate.Queen(8, 8): true, generate.GNP(250, 0.5, 1): false, build(2001): false, build(0): true} {
		p, _ := New(t.Context(), plain(g, greedy.Sequential(g)), Auto)
		if _, dots := p.body.(*drawing); dots != want || Drawable(g) != want {
			t.Errorf("%d vertices and %d edges: drawn is %v", g.N(), g.M(), dots)
		}
	}
	if _, err := New(t.Context(), plain(build(2001), graph.Blank(2001)), Drawing); err == nil {
		t.Error("a drawing that has no room was not refused")
	}
}

func TestConflictsAndOnlyTheyAreRed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 12).Draw(t, "n")
		g := generate.GNP(n, 0.4, random.Source(rapid.Uint64().Draw(t, "seed")))
		colors := rapid.SliceOfN(rapid.SampledFrom([]int32{graph.Uncolored, 0, 4, 1 << 30}), n, n).Draw(t, "colors")
		var want []string
		for _, e := range derive.Edges(g) {
			if c := colors[e[0]]; c >= 0 && c == colors[e[1]] {
				want = append(want, "conflict: "+strconv.Itoa(int(e[0]))+" and "+strconv.Itoa(int(e[1]))+" have color "+strconv.Itoa(int(c)+1))
			}
		}
		if got := redOnes(drawn(t, plain(g, colors), Drawing), "line", "stroke"); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestConflictsUnderOtherRules(t *testing.T) {
	g := build(4, 0, 1, 1, 2, 2, 3)
	s := plain(g, graph.Coloring{0, 1, 0, 2})
	s.Clashes = derive.Square(g, 99)
	if got := redOnes(drawn(t, s, Drawing), "line", "stroke"); !slices.Equal(got, []string{"conflict: 0 and 2 have color 1"}) {
		t.Errorf("at distance 2: %q", got)
	}
	s.OfEdges, s.Edges, s.Clashes, s.Colors = true, derive.Edges(g), derive.Line(g, 99), graph.Coloring{1, 0, 0}
	if got := redOnes(drawn(t, s, Drawing), "line", "stroke"); len(got) != 2 {
		t.Errorf("%d edges have a red border", len(got))
	}
	if got := redOnes(drawn(t, s, Matrix), "circle", "fill"); len(got) != 2 || got[0] != "conflict: 1 – 2 and 2 – 3 have color 1" {
		t.Errorf("the matrix marks %q", got)
	}
}

func TestTheMatrixIsSortedByClass(t *testing.T) {
	// The order is 1, 3 | 0, 2 | 4.
	p, _ := New(t.Context(), plain(build(5, 0, 1, 1, 3, 2, 4), graph.Coloring{7, 2, 7, 2, graph.Uncolored}), Matrix)
	raster, got := p.body.(*matrix).raster, ""
	for cell := range 25 {
		got += map[uint8]string{0: ".", shades: "#", shades + 1: "R"}[raster.ColorIndexAt(cell%5*raster.Stride/5, cell/5*raster.Stride/5)]
	}
	if want := ".R#.." + "R...." + "#...." + "....#" + "...#."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if want := "5 vertices · 3 edges · 2 colors · 1 vertex without a color · 1 conflict, in red"; p.Summary() != want {
		t.Errorf("got %q", p.Summary())
	}
}

func TestAMillionVerticesMakeASmallPictureThatShowsOneConflict(t *testing.T) {
	const n = 1_000_000
	colors := make(graph.Coloring, n)
	for v := range colors {
		colors[v] = int32(v / 2)
	}
	all := drawn(t, plain(build(n, 0, n-1, 500_000, 500_001), colors), Auto)
	if marks := redOnes(all, "circle", "fill"); len(all) > 4000 || len(marks) != 2 {
		t.Errorf("%d elements, and the marks %q", len(all), marks)
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{"<script>x</script>", `" onload="x`, "]]>&amp;<!--", "a\x00\x1b\u202e\xff\ufffeb"}
	s := plain(build(4, 0, 1, 2, 3), graph.Coloring{0, 0, 1, 1})
	s.Name, s.Title = func(v int) string { return names[v] }, `"><script>'.col`
	for _, view := range []View{Drawing, Matrix} {
		var texts []string
		for _, e := range drawn(t, s, view) {
			if texts = append(texts, e.text); e.name == "script" || e.attributes["onload"] != "" {
				t.Errorf("%s: a name became markup: %+v", view, e)
			}
		}
		for _, want := range []string{s.Title, "conflict: " + names[0] + " and " + names[1] + " have color 1", "conflict: " + names[2] + " and a�����b have color 2"} {
			if !slices.Contains(texts, want) {
				t.Errorf("%s: %q is not among %q", view, want, texts)
			}
		}
	}
}

func TestAPNGHasTheThemeTheClassesAndTheConflicts(t *testing.T) {
	for view, theme := range map[View]Theme{Drawing: Light, Matrix: Dark} {
		s, file := plain(build(3, 0, 1, 1, 2), graph.Coloring{0, 0, 1}), new(bytes.Buffer)
		s.Name = func(v int) string { return "日本\xff" + strconv.Itoa(v) }
		p, _ := New(t.Context(), s, view)
		if err := p.WritePNG(file, theme); err != nil {
			t.Fatal(err)
		}
		decoded, err := png.Decode(file)
		if err != nil {
			t.Fatal(err)
		}
		pixels, seen := decoded.(*image.RGBA), map[color.RGBA]bool{}
		for i := 0; i < len(pixels.Pix); i += 4 * 7 {
			seen[color.RGBA{pixels.Pix[i], pixels.Pix[i+1], pixels.Pix[i+2], 255}] = true
		}
		if colors := Palette(3); pixels.RGBAAt(0, 0) != theme.Paper || !seen[red] || !seen[colors[0]] || !seen[colors[1]] || seen[colors[2]] {
			t.Errorf("%s: a color is missing or too many", view)
		}
	}
}
