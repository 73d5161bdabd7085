package lists

import (
	"errors"
	"reflect"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
)

// One pin forces a color of its own on each vertex of a path.
func TestForcedColorsCountAgainstTheLimit(t *testing.T) {
	var b graph.Builder
	l := Lists{{0}}
	for v := int32(1); v < 10; v++ {
		b.Add(int(v-1), int(v))
		l = append(l, []int32{v - 1, v})
	}
	l = append(l, []int32{20, 21})
	g, _ := b.Build(len(l))
	if f, err := Merge(g, l, 45); err != nil || f.Graph.M() != 45 {
		t.Errorf("want only the clique of 10 anchors, got %v, %v", f, err)
	}
	if _, err := Merge(g, l, 44); !errors.Is(err, ErrTooManyPins) {
		t.Errorf("got %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(Lists{nil, {0, 300}, {7}}.Append(nil))
	f.Fuzz(func(t *testing.T, data []byte) {
		if l, err := Decode(data, 3); err == nil {
			if again, err := Decode(l.Append(nil), 3); err != nil || !reflect.DeepEqual(again, l) {
				t.Errorf("%v came back as %v, %v", l, again, err)
			}
		}
	})
}
