// Pagecost measures what an open page costs the search. It starts two equal runs, one of them
// with --ui, and gives them the machine in turns of half a second. During that one's turns a client
// makes the requests of a page that shows an island's graph, and draws nothing.
//
//	go run ./scripts/pagecost -atoll bin/atoll C4000.5.col.b [FLAGS OF SOLVE]
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"
)

var (
	atoll   = flag.String("atoll", "bin/atoll", "the binary")
	pairs   = flag.Int("pairs", 40, "pairs of runs, at least 2")
	rounds  = flag.Int("rounds", 6, "turns for each run")
	control = flag.Bool("control", false, "give neither run a page, to see the noise")
)

const (
	// turnTime is short, so that a drift in the machine's speed hits both runs alike.
	turnTime = 500 * time.Millisecond
	// warmUp is not measured. In it the page loads the graph, which it does once.
	warmUp = time.Second
)

// steady keeps both runs at one k, which they cannot reach on C4000.5, with one kind of step.
// HEAD has a population, so its diversity is measured too.
var steady = []string{"--algorithm=head", "--colors=260", "--seed=1", "--time=0"}

func main() {
	if flag.Parse(); flag.NArg() == 0 || *pairs < 2 || *rounds < 1 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := measure(ctx, append(steady, flag.Args()...))
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "pagecost:", err)
		os.Exit(1)
	}
}

// measure takes the error over fresh pairs, because two equal processes can differ in speed for life.
func measure(ctx context.Context, args []string) error {
	var losses []float64
	for range *pairs {
		loss, err := measurePair(ctx, args)
		if err != nil {
			return err
		}
		losses = append(losses, loss)
	}
	loss, deviation := stat.MeanStdDev(losses, nil)
	fmt.Printf("loss %.2f%% ± %.2f (standard error of %d pairs)\n", loss, deviation/math.Sqrt(float64(*pairs)), *pairs)
	return nil
}

// measurePair returns the percentage of steps that the second run loses.
func measurePair(ctx context.Context, args []string) (float64, error) {
	var runs [2]*solver
	for i := range runs {
		runs[i] = &solver{name: fmt.Sprintf("pagecost-%d-%d", os.Getpid(), i)}
		var extra []string
		if i == 1 && !*control {
			extra = []string{"--ui=0"}
		}
		stop, err := runs[i].start(ctx, append(extra, args...))
		defer stop()
		if err != nil {
			return 0, err
		}
	}
	var speeds [2]float64
	for round := range *rounds {
		for _, i := range []int{round % 2, 1 - round%2} {
			speed, err := runs[i].turn(ctx)
			if err != nil {
				return 0, err
			}
			speeds[i] += speed / float64(*rounds)
		}
	}
	loss := 100 * (1 - speeds[1]/speeds[0])
	fmt.Printf("%.0f and %.0f steps/s: %5.2f%%", speeds[0], speeds[1], loss)
	if p := runs[1].page; p != nil {
		fmt.Printf(", for %d states and %d views", p.states, p.views)
	}
	fmt.Println()
	return loss, nil
}

// solver is a run that is suspended between its turns.
type solver struct {
	name string
	page *page // nil without one
	work int64
}

func (s *solver) start(ctx context.Context, args []string) (stop func(), err error) {
	cmd := exec.Command(*atoll, append([]string{"solve", "--run", s.name, "--log-level=info"}, args...)...)
	log, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return func() {}, err
	}
	stop = func() {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
	}
	last := ""
	for lines := bufio.NewScanner(log); !strings.Contains(last, "island joined"); last = lines.Text() {
		if !lines.Scan() {
			return stop, fmt.Errorf("solve ended early: %s", last)
		}
		if link, ok := strings.CutPrefix(lines.Text(), "The page is at "); ok {
			s.page = newPage(link)
		}
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
	err = s.runFor(ctx, warmUp)
	_, restless := s.rest(ctx)
	return stop, errors.Join(err, restless)
}

func (s *solver) tell(ctx context.Context, args ...string) ([]byte, error) {
	out, err := exec.CommandContext(ctx, *atoll, append(args, "--quiet", "--run", s.name)...).CombinedOutput()
	if err != nil {
		err = fmt.Errorf("atoll %s: %w: %s", args[0], err, out)
	}
	return out, err
}

// rest suspends the run, and returns when it did. Its islands then report all their work.
func (s *solver) rest(ctx context.Context) (time.Time, error) {
	_, err := s.tell(ctx, "suspend")
	at := time.Now()
	time.Sleep(100 * time.Millisecond)
	out, noStatus := s.tell(ctx, "status", "--json")
	var status struct{ Iterations int64 }
	if err = errors.Join(err, noStatus); err == nil {
		err = json.Unmarshal(out, &status)
	}
	s.work = status.Iterations
	return at, err
}

// turn returns the steps a second.
func (s *solver) turn(ctx context.Context) (float64, error) {
	_, err := s.tell(ctx, "resume")
	began, before := time.Now(), s.work
	if err == nil {
		err = s.runFor(ctx, turnTime)
	}
	ended, restless := s.rest(ctx)
	return float64(s.work-before) / ended.Sub(began).Seconds(), errors.Join(err, restless)
}

func (s *solver) runFor(ctx context.Context, d time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, d)
	defer cancel()
	if s.page != nil {
		return s.page.watch(ctx)
	}
	<-ctx.Done()
	return nil
}
