package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// A solution of the CG:SHOP 2022 challenge is a JSON object. Its array "colors" has a color for each
// segment in the instance's order, counted from 0, and "num_colors" is how many there are.

const cgshopSolutionType = "Solution_CGSHOP2022"

// cgshopSolution matches no coloring in Atoll's own JSON, where only a number is the key of an array.
var cgshopSolution = regexp.MustCompile(`"type"\s*:\s*"` + cgshopSolutionType + `"|"colors"\s*:\s*\[`)

func (p *coloringReader) readCGSHOP(j *jsonReader) error {
	listed, stated := -1, math.MaxInt
	err := j.document('{', func(key string, first json.Token) {
		switch key = plainKey(key); {
		case key == "colors" && first == json.Delim('['):
			listed = 0
			j.each(first, func(_ string, color json.Token) {
				c, err := inRange(withoutPoint(j.text(color)), "color", 0, math.MaxInt32-1)
				j.fail(err)
				if listed < len(p.colors) {
					p.colors[listed] = int32(c)
				}
				listed++
			})
		case key == "num_colors":
			var err error
			stated, err = inRange(withoutPoint(j.text(first)), "number of colors", 0, math.MaxInt32)
			j.fail(err)
		default:
			j.skip(key, first)
		}
	})
	switch {
	case err != nil:
	case listed < 0:
		err = errors.New(`a CG:SHOP solution needs the array "colors"`)
	case listed != len(p.colors):
		err = fmt.Errorf("the solution colors %s, and the graph has %d; is it for another instance?", plural(listed, "segment"), len(p.colors))
	case countColors(p.colors) > stated:
		err = fmt.Errorf(`"num_colors" is %d, but the solution uses %d`, stated, countColors(p.colors))
	}
	return j.at.s.fault(0, err)
}

func countColors(colors graph.Coloring) int {
	return len(slices.Compact(slices.Sorted(slices.Values(colors))))
}

func (w *writer) writeCGSHOPSolution(instance string) {
	w.printf("{\n  \"type\": %q,\n  \"instance\": %s,\n  \"num_colors\": %d,\n  \"colors\": [",
		cgshopSolutionType, appendJSON(nil, []byte(instance)), countColors(w.colors))
	for v, c := range w.colors {
		w.text(","[:min(v, 1)])
		w.number(int(c))
	}
	w.text("]\n}\n")
}
