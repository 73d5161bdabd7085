package worker

import (
	"runtime"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/kernel"
	"github.com/atoll-solver/atoll/internal/search"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestEachJobRunsOnceOnItsWorker(t *testing.T) {
	for _, size := range []int{1, 2, 3, 9} {
		p := NewPool(generate.Queen(3, 3), kernel.Go, size, true)
		for round := range 600 {
			ran := make([][]*search.Worker, round%12)
			p.Run(len(ran), func(job int, w *search.Worker) { ran[job] = append(ran[job], w) })
			for job, by := range ran {
				if len(by) != 1 || by[0] != &p.members[job%size].Worker {
					t.Fatalf("size %d: job %d ran %d times, or on the wrong worker", size, job, len(by))
				}
			}
			if round%100 == 0 {
				time.Sleep(3 * spinTime) // the slaves fall asleep
			}
		}
		p.Close()
	}
}

func TestJobsRunSideBySide(t *testing.T) {
	p := NewPool(generate.Queen(3, 3), kernel.Go, 4, true)
	defer p.Close()
	var arrivals sync.WaitGroup
	arrivals.Add(4)
	all := make(chan struct{})
	go func() {
		arrivals.Wait()
		close(all)
	}()
	p.Run(4, func(job int, _ *search.Worker) {
		arrivals.Done()
		select {
		case <-all:
		case <-time.After(20 * time.Second):
			t.Errorf("job %d never met the others", job)
		}
	})
}

func TestOnlyAnInexactPoolWorksOvertime(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	for exact, wait := range map[bool]time.Duration{true: 20 * time.Millisecond, false: 20 * time.Second} {
		p, worked := NewPool(generate.Queen(3, 3), kernel.Go, 2, exact), make(chan int, 1)
		early := -1
		p.Race(func(job int, _ *search.Worker) {
			if job == 0 {
				select {
				case early = <-worked:
				case <-time.After(wait):
				}
			}
		}, func(job int, _ *search.Worker) bool {
			worked <- job
			return false
		})
		p.Close()
		if (early == 1) == exact {
			t.Errorf("exact=%v: overtime by worker %d", exact, early)
		}
	}
}
