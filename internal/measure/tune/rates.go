package tune

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/measure/lockstep"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// storedRates is the file of --rates. Rates hold only for the graph and the algorithm that they
// were measured with.
type storedRates struct {
	Vertices    int            `json:"vertices"`
	Edges       int            `json:"edges"`
	Algorithm   string         `json:"algorithm"`
	Nanoseconds lockstep.Rates `json:"nanoseconds"`
}

// slowest is an hour, in nanoseconds. A rate above it could overflow the clock.
const slowest = 3600e9

// rates returns those in the question's file. Without one, they are measured on this machine in a
// tenth of the budget at most.
func (q Question) rates(ctx context.Context, log hclog.Logger) (lockstep.Rates, error) {
	g, path := q.Plan.Problem.Search, q.RatesFile
	ours := storedRates{Vertices: g.N(), Edges: g.M(), Algorithm: q.Plan.Algorithm.Name}
	if path != "" {
		data, err := os.ReadFile(path)
		if err == nil {
			return ours.read(path, data)
		}
		if errors.Is(err, fs.ErrNotExist) {
			err = atomicfile.Check(path)
		}
		if err != nil {
			return nil, run.Misusef("--rates: %w", err)
		}
	}
	log.Info("measuring how long the work takes on this machine")
	rates, err := lockstep.Calibrate(ctx, lockstep.Config{Plan: q.Plan, Layout: run.Layout(q.Layouts[0]), ISA: q.ISA}, q.Budget/10)
	if ctx.Err() != nil {
		return nil, errNoRound
	}
	if err != nil || path == "" {
		return rates, err
	}
	ours.Nanoseconds = rates
	data, err := json.MarshalIndent(ours, "", "  ")
	if err != nil {
		return nil, err
	}
	return rates, atomicfile.Write(path, atomicfile.Bytes(append(data, '\n')))
}

func (ours storedRates) read(path string, data []byte) (lockstep.Rates, error) {
	var theirs storedRates
	if err := json.Unmarshal(data, &theirs); err != nil {
		return nil, run.Misusef("%s is no file of rates: %w", path, err)
	}
	rates := slices.Collect(maps.Values(theirs.Nanoseconds))
	if len(rates) == 0 || slices.Min(rates) < 0 || slices.Max(rates) > slowest {
		return nil, run.Misusef("%s has no rates, or one that is negative or above an hour", path)
	}
	if theirs.Vertices != ours.Vertices || theirs.Edges != ours.Edges || theirs.Algorithm != ours.Algorithm {
		return nil, run.Misusef("%s has the rates of %q on %d vertices and %d edges; remove it, or name another file",
			path, theirs.Algorithm, theirs.Vertices, theirs.Edges)
	}
	return theirs.Nanoseconds, nil
}
