// Scale measures one real coordinator, with its embedded etcd, under many simulated
// islands. Each holds a real lease and a real stream, reports and emigrates as a real
// island does, and searches nothing. Linux only, since it reads /proc.
//
//	go run ./scripts/scale -atoll bin/atoll 10 100 1000
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

var (
	atoll     = flag.String("atoll", "bin/atoll", "the binary")
	solutions = flag.Int("solutions", 10, "solutions to time, three seconds apart")
)

// The graph has the size of C4000.5 and hides a coloring, from which the islands make
// a legal one with any number of colors above it.
const vertices, hidden = 4000, 200

func planted() *graph.Graph {
	var b graph.Builder
	all := generate.GNP(vertices, 0.5, 1)
	for u := range vertices {
		for _, v := range all.Later(u) {
			if u%hidden != int(v)%hidden {
				b.Add(u, int(v))
			}
		}
	}
	g, _ := b.Build(vertices)
	return g
}

func coloring(k int) graph.Coloring {
	colors := make(graph.Coloring, vertices)
	for v := range colors {
		if colors[v] = int32(v); v >= k {
			colors[v] %= hidden
		}
	}
	return colors
}

func main() {
	flag.Parse()
	if err := measureAll(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "scale:", err)
		os.Exit(1)
	}
}

func measureAll(sizes []string) error {
	dir, err := os.MkdirTemp("", "scale")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	g, path := planted(), filepath.Join(dir, "graph.col")
	if err := atomicfile.Write(path, func(w io.Writer) error { return format.WriteDIMACS(w, g, "planted") }); err != nil {
		return err
	}
	fmt.Println("islands\tjoining s\tcores\tresident MB\tpeak MB\treassign ms: median\tworst")
	for _, size := range sizes {
		islands, err := strconv.Atoi(size)
		if err != nil || islands < 1 || *solutions < 1 {
			return errors.New("usage: scale [-atoll PATH] [-solutions N] ISLANDS [ISLANDS]")
		}
		if err := measure(path, run.Hash(g.Encode()), islands); err != nil {
			return fmt.Errorf("%d islands: %w", islands, err)
		}
	}
	return nil
}

func measure(path, hash string, islands int) error {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute+time.Duration(*solutions)*10*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, *atoll, "coordinator", path, "--listen", "127.0.0.1:0", "--out", path+".out")
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	address, err := launch(cmd)
	if err != nil {
		return err
	}
	var running sync.WaitGroup
	defer func() {
		cancel()
		running.Wait()
		_ = cmd.Wait()
	}()
	began := time.Now()
	f := &fleet{address: address, hash: hash, news: make(chan int, 2*islands), found: make(chan graph.Coloring)}
	for i := range islands {
		running.Go(func() { f.simulate(ctx, i) })
	}
	best, err := f.awaitOrders(ctx, islands)
	if err != nil {
		return err
	}
	joining := time.Since(began)

	began, cpuBefore := time.Now(), cpuSeconds(cmd.Process.Pid)
	var delays []time.Duration
	for range *solutions {
		time.Sleep(3 * time.Second)
		solved := time.Now()
		f.found <- coloring(best - 1)
		if best, err = f.awaitOrders(ctx, islands); err != nil {
			return err
		}
		delays = append(delays, time.Since(solved))
	}
	cores := (cpuSeconds(cmd.Process.Pid) - cpuBefore) / time.Since(began).Seconds()
	slices.Sort(delays)
	fmt.Printf("%d\t%.2f\t%.3f\t%d\t%d\t%d\t%d\n", islands, joining.Seconds(), cores,
		megabytes(cmd.Process.Pid, "VmRSS"), megabytes(cmd.Process.Pid, "VmHWM"),
		delays[len(delays)/2].Milliseconds(), slices.Max(delays).Milliseconds())
	return nil
}

// launch starts the coordinator and returns the address that it logs.
func launch(cmd *exec.Cmd) (string, error) {
	logs, err := cmd.StderrPipe()
	if err != nil {
		return "", err
	}
	if err := cmd.Start(); err != nil {
		return "", err
	}
	listening, lines := regexp.MustCompile(`listening: address=(\S+)`), bufio.NewScanner(logs)
	for lines.Scan() {
		if found := listening.FindStringSubmatch(lines.Text()); found != nil {
			go func() { _, _ = io.Copy(io.Discard, logs) }()
			return found[1], nil
		}
	}
	return "", fmt.Errorf("the coordinator did not start: %w", cmd.Wait())
}

func cpuSeconds(pid int) float64 {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := strings.Fields(string(stat))
	user, _ := strconv.ParseFloat(fields[13], 64)
	system, _ := strconv.ParseFloat(fields[14], 64)
	return (user + system) / 100
}

func megabytes(pid int, field string) int {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, rest, _ := strings.Cut(string(status), field+":")
	kilobytes, _ := strconv.Atoi(strings.Fields(rest)[0])
	return kilobytes / 1024
}
