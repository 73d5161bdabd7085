package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/segments"
)

// An instance of the CG:SHOP 2022 challenge is a JSON object. It has n points, as the arrays "x" and
// "y", and m segments, as the arrays "edge_i" and "edge_j" of places among the points. The segments
// are the vertices of the graph.

const cgshopInstanceType = "Instance_CGSHOP2022"

// cgshopInstance collects the keys of an instance. They come in any order, and the type often
// last, so the reader of node-link JSON collects them too until it knows which it has.
type cgshopInstance struct {
	*jsonReader
	numbers  map[string][]int64 // n and m as arrays of one
	kind, id string
	flaw     error // the first value that an instance cannot have
}

func newCGSHOPInstance(j *jsonReader) *cgshopInstance {
	return &cgshopInstance{jsonReader: j, numbers: map[string][]int64{}}
}

func readCGSHOP(r *reader) error {
	c := newCGSHOPInstance(newJSONReader(r.source))
	if err := c.document('{', func(key string, first json.Token) { c.take(plainKey(key), first) }); err != nil {
		return err
	}
	return c.finish(r)
}

// take reads the value of any key.
func (c *cgshopInstance) take(key string, first json.Token) {
	text, _ := first.(string)
	switch key {
	case "type":
		c.kind = text
	case "id":
		c.id = text
	case "n", "m":
		c.numbers[key] = []int64{c.whole(key, first)}
	case "x", "y", "edge_i", "edge_j":
		if first == json.Delim('[') {
			c.array(key)
			return
		}
		c.note(fmt.Errorf("%q is not an array", key))
	}
	c.skip(key, first)
}

func (c *cgshopInstance) array(key string) {
	all, limits := []int64{}, c.at.s.o.Limits
	most := limits.Vertices
	if key == "x" || key == "y" {
		most *= 2 // each segment may have points of its own
	}
	c.each(json.Delim('['), func(_ string, first json.Token) {
		if len(all) == most {
			c.note(limits.tooManyVertices()) // only a flaw, since node-link JSON may have any such array
		} else {
			all = append(all, c.whole(key, first))
		}
		c.skip(key, first)
	})
	c.numbers[key] = all
}

// whole returns a whole number. The challenge's own files spell their coordinates as 7.0.
func (c *cgshopInstance) whole(key string, value json.Token) int64 {
	text, isNumber := value.(json.Number)
	x, _ := strconv.ParseFloat(string(text), 64)
	switch {
	case c.flaw != nil:
	case !isNumber:
		c.note(fmt.Errorf("%q holds something other than a number", key))
	case math.Abs(x) > segments.MaxCoordinate:
		c.note(fmt.Errorf("%.30s in %q is out of range: the exact geometry takes numbers up to %d", text, key, segments.MaxCoordinate))
	case x != math.Trunc(x):
		c.note(fmt.Errorf("%.30s in %q is not a whole number; the geometry is exact, so scale the points until all are", text, key))
	default:
		return int64(x)
	}
	return 0
}

func (c *cgshopInstance) note(flaw error) {
	if c.flaw == nil {
		c.flaw = c.at.s.fault(c.at.line, flaw)
	}
}

// recognized reports whether the object is meant as an instance, or as one's solution.
func (c *cgshopInstance) recognized() bool {
	return c.kind == cgshopInstanceType || c.kind == cgshopSolutionType || c.numbers["edge_i"] != nil || c.numbers["edge_j"] != nil
}

func (c *cgshopInstance) finish(r *reader) error {
	all, err := c.segments()
	if err == nil {
		err = fitsAsBits(len(all), graph.MatrixBytes(len(all)))
	}
	if err != nil {
		return r.fault(0, err)
	}
	r.Graph = segments.Graph(all)
	if r.Graph.M() > r.mostBitEdges {
		return r.fault(0, r.o.Limits.tooManyEdges())
	}
	r.Format, r.Names, r.Segments, r.Instance = "cgshop", Names{n: len(all), zero: true}, all, c.id
	return nil
}

func (c *cgshopInstance) segments() ([]segments.Segment, error) {
	if c.kind == cgshopSolutionType {
		return nil, errors.New("this is a CG:SHOP solution; the graph is in its instance")
	}
	if c.kind != "" && c.kind != cgshopInstanceType {
		return nil, fmt.Errorf("the type is %s, and only %s is read", excerpt([]byte(c.kind)), cgshopInstanceType)
	}
	if err := cmp.Or(c.flaw, c.checkLengths("n", "x", "y"), c.checkLengths("m", "edge_i", "edge_j")); err != nil {
		return nil, err
	}
	x, y := c.numbers["x"], c.numbers["y"]
	all := make([]segments.Segment, len(c.numbers["edge_i"]))
	for v := range all {
		i, j := c.numbers["edge_i"][v], c.numbers["edge_j"][v]
		if min(i, j) < 0 || max(i, j) >= int64(len(x)) {
			return nil, fmt.Errorf("segment %d joins the points %d and %d, but there are %s, counted from 0", v, i, j, plural(len(x), "point"))
		}
		all[v] = segments.Segment{A: segments.Point{X: x[i], Y: y[i]}, B: segments.Point{X: x[j], Y: y[j]}}
	}
	return all, nil
}

// checkLengths compares two arrays with each other, and with their count if the file has one.
func (c *cgshopInstance) checkLengths(count, first, second string) error {
	a, b, stated := c.numbers[first], c.numbers[second], c.numbers[count]
	switch {
	case a == nil || b == nil:
		return fmt.Errorf("a CG:SHOP instance needs the arrays %q and %q", first, second)
	case len(a) != len(b):
		return fmt.Errorf("%q has %s and %q has %d", first, plural(len(a), "number"), second, len(b))
	case stated != nil && stated[0] != int64(len(a)):
		return fmt.Errorf("%q is %d, but %q has %s", count, stated[0], first, plural(len(a), "number"))
	}
	return nil
}
