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
	f.Add(message{Pool: [][]int32{{1, 300}, {}}}.encode())
	f.Add(stamped(message{Classes: [][]int32{{0, 2}, {1}}, Size: 9, Effort: 1 << 40, Left: 5}.encode(), fromChief))
	f.Add([]byte{fromChief, 0, 0, 0, 0xff, 0xff, 0xff, 0xff, 0x0f})
	f.Fuzz(func(t *testing.T, share []byte) {
		m, ok := decode(share)
		if !ok {
			return
		}
		numbers := 0
		for _, set := range slices.Concat(m.Pool, m.Classes) {
			numbers += 1 + len(set)
			for _, v := range set {
				if v < 0 {
					t.Fatalf("decoded the vertex %d", v)
				}
			}
		}
		if numbers > len(share) || m.Size < 0 || m.Effort < 0 || m.Left < 0 {
			t.Fatalf("%d bytes gave %+v", len(share), m)
		}
		if again, ok := decode(stamped(m.encode(), share[0])); !ok || !reflect.DeepEqual(again, m) {
			t.Fatalf("%+v came back as %+v", m, again)
		}
	})
}
