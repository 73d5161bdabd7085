package extract

import (
	"reflect"
	"slices"
	"testing"
)

// A share may come from a faulty island. Whatever decode accepts must survive encoding
// unchanged, and must not be larger than its bytes.
func FuzzDecode(f *testing.F) {
	f.Add([]byte{})
	f.Add(message{}.encode())
	f.Add(message{Sets: [][]int32{{1, 300}, {}}, Stages: [][][]int32{{{0, 2}, {1}}}, Score: 9.5, Islands: 8, Stranger: true}.encode())
	f.Add(message{Call: call{Number: 2, Stages: [][][]int32{{{1}}}, Score: -3, Effort: 9, terms: terms{5, 600}}}.encode())
	f.Add([]byte{0, 0, 0, 0xff, 0xff, 0xff, 0xff, 0x0f})
	f.Fuzz(func(t *testing.T, share []byte) {
		newHub().Merge("a", share, []string{"a"})
		m, ok := decode(share)
		if !ok {
			return
		}
		numbers := 0
		for _, set := range slices.Concat(m.Sets, slices.Concat(m.Stages...)) {
			numbers += 1 + len(set)
			for _, v := range set {
				if v < 0 {
					t.Fatalf("decoded the vertex %d", v)
				}
			}
		}
		if numbers > len(share) || m.Islands < 0 {
			t.Fatalf("%d bytes gave %+v", len(share), m)
		}
		if again, ok := decode(m.encode()); !ok || !reflect.DeepEqual(again, m) {
			t.Fatalf("%+v came back as %+v", m, again)
		}
	})
}
