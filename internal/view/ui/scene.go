package ui

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"net/http"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/view/picture"
)

// The page gets the graph once, and then only colorings. So the browser, and not the machine
// that searches, finds the conflicts and sorts the matrix for each picture.

const (
	// mostEdges is as many as a browser can go through a few times a second. It gets a sample of a larger graph.
	mostEdges = 12_000_000
	mostNames = 2_000_000
	// mostTangled is the most vertices for which a graph that is too dense to draw still gets positions.
	// The page then draws it without its edges.
	mostTangled = 1000
	paletteSize = 512
)

// scene is the head of the answer to GET /api/graph.
type scene struct {
	Vertices int          `json:"vertices"`
	Edges    int          `json:"edges"`   // how many follow the head
	Stride   int          `json:"stride"`  // one edge in so many is sent
	Names    []string     `json:"names"`   // null for numbers from 1
	Points   [][2]float64 `json:"points"`  // null where there is only the matrix
	Tangled  bool         `json:"tangled"` // the matrix shows more than the drawing
	Palette  []string     `json:"palette"`
}

func (s *Session) serveGraph(w http.ResponseWriter, _ *http.Request) error {
	var encoded func() []byte
	s.locked(func() { encoded = s.scene })
	if encoded == nil {
		return errNotYet
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	_, _ = w.Write(encoded())
	return nil
}

// encodeScene returns a line of JSON, and then the edges. Its vertices are the problem's items.
func encodeScene(p *problem.Problem, names format.Names) []byte {
	g := p.Clashes()
	head := scene{Vertices: g.N(), Stride: g.M()/(mostEdges+1) + 1, Tangled: !picture.Drawable(g)}
	head.Edges = (g.M() + head.Stride - 1) / head.Stride
	for _, c := range picture.Palette(paletteSize) {
		head.Palette = append(head.Palette, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B))
	}
	if !head.Tangled || g.N() <= mostTangled {
		head.Points = make([][2]float64, g.N())
		for v, at := range picture.Layout(context.Background(), g) {
			head.Points[v] = [2]float64{math.Round(at.X*1e5) / 1e5, math.Round(at.Y*1e5) / 1e5}
		}
	}
	if (p.Edges || !names.AreNumbers()) && g.N() <= mostNames {
		head.Names = make([]string, g.N())
		for item := range head.Names {
			if p.Edges {
				ends := p.Ends()[item]
				head.Names[item] = names.Of(int(ends[0])) + " – " + names.Of(int(ends[1]))
			} else {
				head.Names[item] = names.Of(item)
			}
		}
	}
	data, _ := json.Marshal(head) // all its numbers are finite
	return appendEdges(append(data, '\n'), g, head.Stride)
}

// appendEdges writes for each vertex the gaps up to its later neighbors, as varints, and then a 0.
func appendEdges(data []byte, g *graph.Graph, stride int) []byte {
	next := 0
	for v := range g.N() {
		later, last := g.Later(v), int32(v)
		for ; next < len(later); next += stride {
			data, last = binary.AppendUvarint(data, uint64(later[next]-last)), later[next]
		}
		data, next = append(data, 0), next-len(later)
	}
	return data
}
