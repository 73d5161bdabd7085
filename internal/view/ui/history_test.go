package ui

import (
	"encoding/binary"
	"fmt"
	"slices"
	"testing"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func TestASeriesGivesWhatIsNewAndPublished(t *testing.T) {
	var s series[string]
	for i, version := range []int{1, 2, 2, 3, 5} {
		s.add(version, fmt.Sprint(i), 4)
	}
	for versions, want := range map[[2]int][]string{{0, 4}: {"1", "2", "3"}, {2, 5}: {"3", "4"}, {5, 5}: {}, {9, 2}: {}} {
		if got := s.between(versions[0], versions[1]); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", versions, got, want)
		}
	}
}

func TestIslandsThatComeAndGoTakeBoundedRoom(t *testing.T) {
	h := newHistory()
	for i := range 2 * mostSamples {
		h.noteIslands(float64(i), []*atollv1.IslandStatus{{Name: "twin", State: "searching"}, {Name: "twin"}, {Name: fmt.Sprint(i)}})
	}
	if len(h.islands) != 3+mostGone || len(h.byKey) != len(h.islands) || len(h.islands[0].samples.entries) != mostSamples {
		t.Errorf("%d islands, %d keys, %d samples", len(h.islands), len(h.byKey), len(h.islands[0].samples.entries))
	}
}

func TestASampleOfTheEdgesHasOneInSoMany(t *testing.T) {
	var all [][2]int
	for v := range hard.N() {
		for _, u := range hard.Later(v) {
			all = append(all, [2]int{v, int(u)})
		}
	}
	for _, stride := range []int{1, 7, 200} {
		count := 0
		for data, v, last := appendEdges(nil, hard, stride), 0, 0; len(data) > 0; {
			gap, size := binary.Uvarint(data)
			if data, last = data[size:], last+int(gap); gap == 0 {
				v, last = v+1, v+1
			} else if count++; all[(count-1)*stride] != [2]int{v, last} {
				t.Fatalf("stride %d: edge %d is %d %d", stride, count, v, last)
			}
		}
		if want := (len(all) + stride - 1) / stride; count != want {
			t.Errorf("stride %d: got %d edges, want %d", stride, count, want)
		}
	}
}
