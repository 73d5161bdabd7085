package ui

import (
	"context"
	"errors"
	"math"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	mostTrails = 5000
	// lookPatience is enough for an island that shows a huge graph only now and then.
	lookPatience = 15 * time.Second
)

// view is the answer to GET /api/view. It has no colors while there is nothing to show.
type view struct {
	Colors    graph.Coloring `json:"colors"`
	Conflicts int64          `json:"conflicts"`
	K         int            `json:"k"`
	Available int            `json:"available"`
	Cycle     int64          `json:"cycle"`
	Sliced    bool           `json:"sliced"`
	HasTrails bool           `json:"has_trails"`
	Trails    [][3]float64   `json:"trails"`  // two vertices and a strength
	NextMs    int64          `json:"next_ms"` // when to ask again
}

// lookLimiter spaces out the looks at the islands, however many pages ask and however fast.
type lookLimiter struct {
	mu   sync.Mutex
	next time.Time
}

func (l *lookLimiter) await(ctx context.Context, gap time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	select {
	case <-time.After(time.Until(l.next)):
		l.next = time.Now().Add(gap)
	case <-ctx.Done():
	}
}

// frameTime is the time between two looks. It is short only when the search has time to spare.
func frameTime(vertices int, pacing run.Pacing) time.Duration {
	least := 250 * time.Millisecond
	if pacing.Paused {
		least = 100 * time.Millisecond
	} else if pacing.Delay > 0 {
		least = 40 * time.Millisecond
	}
	return min(least+time.Duration(vertices)*20*time.Microsecond, 10*time.Second)
}

// serveView shows an island's search, or without an island the best coloring.
func (s *Session) serveView(w http.ResponseWriter, r *http.Request) error {
	query, look := r.URL.Query(), &atollv1.Look{}
	if query.Has("trails") {
		threshold, err := strconv.ParseFloat(query.Get("trails"), 64)
		if err != nil || !(threshold >= 0 && threshold <= 1) {
			return errors.New("trails is a threshold from 0 to 1")
		}
		look.Threshold, look.MostTrails = threshold, mostTrails
	}
	var best run.Best
	var pacing run.Pacing
	s.locked(func() { best, pacing = s.result.Best, s.pacing })
	if query.Get("island") == "" {
		return answer(w, view{Colors: best.Answer, K: best.Colors, Available: best.Colors})
	}
	// An island may leave and a run may end at any moment. Neither is the page's fault.
	nothing := view{NextMs: sampleTime.Milliseconds()}
	console, err := s.live()
	if err != nil {
		return answer(w, nothing)
	}
	ctx, cancel := context.WithTimeout(r.Context(), lookPatience)
	defer cancel()
	defer context.AfterFunc(s.ctx, cancel)()
	gap := frameTime(s.plan.Problem.Search.N(), pacing)
	s.looks.await(ctx, gap)
	sight, err := console.Look(ctx, query.Get("island"), look)
	if err != nil || len(sight.GetColoring().GetColors()) == 0 {
		return answer(w, nothing)
	}
	v := viewOf(s.plan.Problem, sight)
	v.NextMs = gap.Milliseconds()
	return answer(w, v)
}

// viewOf turns a sight of the searched graph into a view of the problem's items.
func viewOf(p *problem.Problem, sight *atollv1.Sight) view {
	v := view{
		Colors: p.Unfold(sight.GetColoring().GetColors()), Conflicts: sight.GetConflicts(), K: int(sight.GetK()),
		Available: int(sight.GetAvailable()), Cycle: sight.GetCycle(), Sliced: sight.GetSliced(), HasTrails: sight.GetHasTrails(),
	}
	if len(sight.GetTrails()) == 0 {
		return v
	}
	// Pins merge several items into a vertex, and one of them stands for it.
	vertices, items := make(graph.Coloring, p.Search.N()), graph.Blank(p.Search.N())
	for i := range vertices {
		vertices[i] = int32(i)
	}
	for item, vertex := range p.Unfold(vertices) {
		items[vertex] = int32(item)
	}
	for _, t := range sight.GetTrails() {
		if a, b := items[t.GetU()], items[t.GetV()]; min(a, b) >= 0 {
			v.Trails = append(v.Trails, [3]float64{float64(a), float64(b), math.Round(float64(t.GetStrength())*1000) / 1000})
		}
	}
	return v
}
