package ui

import (
	"fmt"
	"math"
	"slices"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// These bound what is kept, however long the run. The oldest entries are dropped.
const (
	mostSamples = 600 // five minutes
	mostEvents  = 500
	mostGone    = 100 // islands that have left
	mostBounds  = 2000
)

// history is the run over time. Each entry has the version that it first appeared in, so that
// a page gets only what it lacks.
type history struct {
	version    int // the last that was published
	bounds     series[[3]float64]
	events     series[event]
	migrations series[migration]
	islands    []*track
	byKey      map[string]*track
}

func newHistory() history { return history{byKey: map[string]*track{}} }

// series is a list of entries, each with the version in which it appeared.
type series[T any] struct {
	versions []int
	entries  []T
}

func (s *series[T]) add(version int, entry T, most int) {
	drop := max(len(s.entries)+1-most, 0)
	s.versions, s.entries = append(s.versions[drop:], version), append(s.entries[drop:], entry)
}

// between returns the entries after one version, up to another.
func (s *series[T]) between(after, last int) []T {
	from, _ := slices.BinarySearch(s.versions, after+1)
	to, _ := slices.BinarySearch(s.versions, last+1)
	return append([]T{}, s.entries[min(from, to):to]...)
}

type event struct {
	Seconds float64 `json:"seconds"`
	Level   string  `json:"level"`
	Text    string  `json:"text"`
	Details string  `json:"details"`
	// Sentence is what the page shows. Text and Details are the log's own words, for programs.
	Sentence string `json:"sentence"`
}

type migration struct {
	Seconds float64 `json:"seconds"`
	From    string  `json:"from"`
	To      string  `json:"to"`
}

// track is the history of one island, which may have left.
type track struct {
	key            string // its name, made unique
	status         *atollv1.IslandStatus
	gone           bool
	sent, received int
	samples        series[[3]float64] // seconds, k, conflicts
}

func rounded(seconds float64) float64 { return math.Round(seconds*1000) / 1000 }

func (h *history) noteBounds(seconds float64, colors, lower int) {
	point := [3]float64{rounded(seconds), float64(colors), float64(lower)}
	if all := h.bounds.entries; len(all) == 0 || !slices.Equal(all[len(all)-1][1:], point[1:]) {
		h.bounds.add(h.version+1, point, mostBounds)
	}
}

func (h *history) noteMigration(m migration) {
	h.migrations.add(h.version+1, m, mostEvents)
	if from := h.byKey[m.From]; from != nil {
		from.sent++
	}
	if to := h.byKey[m.To]; to != nil {
		to.received++
	}
}

func (h *history) noteIslands(seconds float64, islands []*atollv1.IslandStatus) {
	present, namesakes := make([]*track, 0, len(islands)), map[string]int{}
	for _, t := range h.islands {
		t.gone = true
	}
	for _, status := range islands {
		key := status.GetName()
		namesakes[key]++
		if namesakes[key] > 1 {
			key = fmt.Sprintf("%s\n%d", key, namesakes[key]) // no name has a line break
		}
		t := h.byKey[key]
		if t == nil {
			t = &track{key: key}
			h.byKey[key] = t
		}
		t.status, t.gone, present = status, false, append(present, t)
		// A probe tries far fewer colors, so its conflicts would dwarf the rest of the chart.
		if state := status.GetState(); status.GetConflicts() >= 0 && (state == "searching" || state == "paused") {
			t.samples.add(h.version+1, [3]float64{rounded(seconds), float64(status.GetK()), float64(status.GetConflicts())}, mostSamples)
		}
	}
	for _, t := range h.islands {
		if t.gone && len(present) < len(islands)+mostGone {
			present = append(present, t)
		} else if t.gone {
			delete(h.byKey, t.key)
		}
	}
	h.islands = present
}
