package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/measure/tune"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// fleet is the islands that were at work when tune began. It never touches the others,
// so what the user has suspended stays so.
type fleet struct {
	*remote
	names []string
	held  map[string]bool // by tune, or perhaps so
}

func (a *app) tuneCluster(f *tuneFlags, graphs []string) error {
	ctx, _ := untilSignal()
	islands := &fleet{remote: &f.remote, held: map[string]bool{}}
	s, err := islands.muster(ctx)
	if err != nil {
		return err
	}
	for _, path := range graphs {
		in, err := a.readGraph(path, inputFlags{})
		if err != nil {
			return err
		}
		if int64(in.Graph.N()) != s.GetVertices() || int64(in.Graph.M()) != s.GetEdges() {
			return misusef("the run %s works on %s, not on %s; on a cluster, tune needs no GRAPH", s.GetRun(), s.GetGraph(), path)
		}
	}
	candidates, err := chooseCounts(f.counts, len(islands.names))
	if err != nil {
		return misuse(err)
	}
	a.log.Info("islands will be suspended and resumed; should tune be killed, 'atoll resume' frees them", "run", s.GetRun(), "islands", len(islands.names))
	report, err := a.race(ctx, f, candidates, func(ctx context.Context, i, _ int) (tune.Trial, error) {
		rate, err := islands.measure(ctx, candidates[i].Islands, f.trial)
		return tune.Trial{Rate: rate, Cost: -rate}, err
	})
	unrestored := islands.restore()
	if err == nil {
		report.Cluster, report.Suspend = true, islands.names[report.Islands:]
		advice := fmt.Sprintf("%s, as now", count(report.Islands, "island"))
		if len(report.Suspend) > 0 {
			advice = fmt.Sprintf("%s; 'atoll suspend' or 'atoll stop' each of: %s", count(report.Islands, "island"), strings.Join(report.Suspend, " "))
		}
		err = f.print(report, advice)
	}
	return errors.Join(err, unrestored)
}

func chooseCounts(counts []int, all int) (candidates []tune.Candidate, err error) {
	if len(counts) == 0 {
		counts = tune.Counts(all)
	}
	if slices.Min(counts) < 1 || slices.Max(counts) > all {
		return nil, fmt.Errorf("--counts must be from 1 to %d, the islands at work", all)
	}
	for _, n := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(append(counts, all))))) {
		candidates = append(candidates, tune.Candidate{Name: strconv.Itoa(n), Islands: n, Flags: []string{}})
	}
	return candidates, nil
}

func (f *fleet) status(ctx context.Context) (s *atollv1.StatusResponse, err error) {
	err = f.call(ctx, func(ctx context.Context, c atollv1.CoordinatorServiceClient) (err error) {
		s, err = c.Status(ctx, &atollv1.StatusRequest{})
		return err
	})
	if err == nil && s.GetState() != "running" {
		err = fmt.Errorf("tune needs a run at work, and the state of %s is %s", s.GetRun(), s.GetState())
	}
	return s, err
}

func (f *fleet) muster(ctx context.Context) (*atollv1.StatusResponse, error) {
	s, err := f.status(ctx)
	if err != nil {
		return nil, err
	}
	for _, island := range s.GetIslands() {
		if slices.Contains(f.names, island.GetName()) {
			return nil, misusef("several islands are named %q, so they cannot be suspended one by one", island.GetName())
		}
		if island.GetState() != "suspended" {
			f.names = append(f.names, island.GetName())
		}
	}
	if len(f.names) < 2 {
		return nil, misusef("the run %s has %s at work, and tune needs two or more", s.GetRun(), count(len(f.names), "island"))
	}
	return s, nil
}

// employ lets the first n islands work, and suspends the rest.
func (f *fleet) employ(ctx context.Context, n int) error {
	return f.call(ctx, func(ctx context.Context, c atollv1.CoordinatorServiceClient) error {
		var gone error
		for i, name := range f.names {
			var err error
			switch {
			case i >= n && !f.held[name]:
				f.held[name] = true // even a call that fails may have had its effect
				_, err = c.Suspend(ctx, &atollv1.SuspendRequest{Island: name})
			case i < n && f.held[name]:
				if _, err = c.Resume(ctx, &atollv1.ResumeRequest{Island: name}); err == nil {
					delete(f.held, name)
				}
			}
			if status.Code(err) == codes.NotFound {
				gone = leftTheRun(name) // which must not keep the others suspended
			} else if err != nil {
				return err
			}
		}
		return gone
	})
}

func leftTheRun(name string) error { return fmt.Errorf("the island %s has left the run", name) }

// measure returns the iterations a second of the first n islands together.
func (f *fleet) measure(ctx context.Context, n int, length time.Duration) (float64, error) {
	if err := f.employ(ctx, n); err != nil {
		return 0, err
	}
	var work [2]int64
	var at [2]float64
	// The first wait lets the orders arrive, and resumed islands rebuild their tables.
	for i, wait := range []time.Duration{min(length/3, 2*time.Second), length} {
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return 0, errCutShort
		}
		s, err := f.status(ctx)
		if err != nil {
			return 0, err
		}
		done := map[string]int64{}
		for _, island := range s.GetIslands() {
			done[island.GetName()] = island.GetIterations()
		}
		at[i] = s.GetSeconds()
		for _, name := range f.names[:n] {
			if _, present := done[name]; !present {
				return 0, leftTheRun(name)
			}
			work[i] += done[name]
		}
	}
	if work[1] < work[0] || at[1] <= at[0] {
		return 0, errors.New("an island or the coordinator started anew during a trial")
	}
	return float64(work[1]-work[0]) / (at[1] - at[0]), nil
}

// restore resumes what tune has suspended. On a cluster it waits out a failover.
func (f *fleet) restore() error {
	for began := time.Now(); len(f.held) > 0; time.Sleep(500 * time.Millisecond) {
		err := f.employ(context.Background(), len(f.names))
		if err == nil {
			break
		}
		if len(f.join)+len(f.etcd) == 0 || time.Since(began) > watchPatience {
			return fmt.Errorf("cannot resume %s (%w); if the run goes on, 'atoll resume' frees all its islands",
				strings.Join(slices.Sorted(maps.Keys(f.held)), ", "), err)
		}
	}
	return nil
}
