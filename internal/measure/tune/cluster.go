package tune

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/measure"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Cluster is a running cluster, and the islands that were at work when tuning began. The others are
// never touched, so what the user has suspended stays so.
type Cluster struct {
	remote    *launch.Remote
	names     []string
	suspended map[string]bool // by tune, including those whose request failed
}

// OnCluster looks for overload, which is when fewer islands do more iterations a second. It gives
// no other advice, since more iterations need not bring a coloring sooner. Given no counts, it tries
// those that are worth it. It leaves islands suspended, so the caller must Restore the cluster.
func (r Race) OnCluster(ctx context.Context, c *Cluster, counts []int, log hclog.Logger) (Report, error) {
	candidates, err := chooseCounts(counts, len(c.names))
	if err != nil {
		return Report{}, run.Misuse{Err: err}
	}
	log.Info("islands will be suspended and resumed; should tune be killed, 'atoll resume' frees them", "run", c.remote.Run, "islands", len(c.names))
	report, err := r.run(ctx, candidates, func(i, _ int) (Trial, error) {
		rate, err := c.rate(ctx, candidates[i].Islands, r.Trial)
		return Trial{Rate: rate, Cost: -rate}, err
	})
	if err != nil {
		return Report{}, err
	}
	report.Cluster, report.Suspend = true, c.names[report.Islands:]
	if len(report.Suspend) == 0 {
		report.decline(onlySpeed)
	}
	return report, nil
}

func chooseCounts(counts []int, all int) (candidates []Candidate, err error) {
	if len(counts) == 0 {
		counts = Counts(all)
	}
	if slices.Min(counts) < 1 || slices.Max(counts) > all {
		return nil, fmt.Errorf("--counts must be from 1 to %d, the islands at work", all)
	}
	for _, n := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(append(counts, all))))) {
		candidates = append(candidates, Candidate{Name: strconv.Itoa(n), Islands: n, Flags: []string{}})
	}
	return candidates, nil
}

func (c *Cluster) status(ctx context.Context) (*atollv1.StatusResponse, error) {
	s, err := c.remote.Status(ctx)
	if err == nil && s.GetState() != "running" {
		err = fmt.Errorf("tune needs a run at work, and the state of %s is %s", s.GetRun(), s.GetState())
	}
	return s, err
}

// FindCluster finds a run and the islands that are at work for it. It also returns the run's status.
func FindCluster(ctx context.Context, remote *launch.Remote) (*Cluster, *atollv1.StatusResponse, error) {
	c := &Cluster{remote: remote, suspended: map[string]bool{}}
	s, err := c.status(ctx)
	if err != nil {
		return nil, nil, err
	}
	for _, island := range s.GetIslands() {
		if slices.Contains(c.names, island.GetName()) {
			return nil, nil, run.Misusef("several islands are named %q, so they cannot be suspended one by one", island.GetName())
		}
		if island.GetState() != "suspended" {
			c.names = append(c.names, island.GetName())
		}
	}
	if len(c.names) < 2 {
		few := []string{"0 islands", "1 island"}[len(c.names)]
		return nil, nil, run.Misusef("the run %s has %s at work, and tune needs two or more", s.GetRun(), few)
	}
	return c, s, nil
}

// useOnly lets the first n islands work, and suspends the rest.
func (c *Cluster) useOnly(ctx context.Context, n int) error {
	return c.remote.Call(ctx, func(ctx context.Context, client atollv1.CoordinatorServiceClient) error {
		var gone error
		for i, name := range c.names {
			var err error
			switch {
			case i >= n && !c.suspended[name]:
				c.suspended[name] = true // even a call that fails may have had its effect
				_, err = client.Suspend(ctx, &atollv1.SuspendRequest{Island: name})
			case i < n && c.suspended[name]:
				_, err = client.Resume(ctx, &atollv1.ResumeRequest{Island: name})
				if err == nil {
					delete(c.suspended, name)
				}
			}
			if status.Code(err) == codes.NotFound {
				gone = leftTheRun(name) // reported at the end, so that the others are still resumed
			} else if err != nil {
				return err
			}
		}
		return gone
	})
}

func leftTheRun(name string) error { return fmt.Errorf("the island %s has left the run", name) }

// rate returns the iterations a second of the first n islands together.
func (c *Cluster) rate(ctx context.Context, n int, length time.Duration) (float64, error) {
	if err := c.useOnly(ctx, n); err != nil {
		return 0, err
	}
	var work [2]int64
	var at [2]float64
	// The first wait lets the orders arrive, and resumed islands rebuild their tables.
	for i, wait := range []time.Duration{min(length/3, 2*time.Second), length} {
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return 0, measure.ErrCutShort
		}
		s, err := c.status(ctx)
		if err != nil {
			return 0, err
		}
		done := map[string]int64{}
		for _, island := range s.GetIslands() {
			done[island.GetName()] = island.GetIterations()
		}
		at[i] = s.GetSeconds()
		for _, name := range c.names[:n] {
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

// Restore resumes the islands that tuning has suspended. It waits out a failover.
func (c *Cluster) Restore() error {
	for began := time.Now(); len(c.suspended) > 0; time.Sleep(500 * time.Millisecond) {
		err := c.useOnly(context.Background(), len(c.names))
		if err == nil {
			break
		}
		if !c.remote.MayFailOver() || time.Since(began) > launch.FailoverPatience {
			return fmt.Errorf("cannot resume %s (%w); if the run goes on, 'atoll resume' frees all its islands",
				strings.Join(slices.Sorted(maps.Keys(c.suspended)), ", "), err)
		}
	}
	return nil
}
