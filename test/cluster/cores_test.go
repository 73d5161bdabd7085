package cluster

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestWorkersFollowTheContainersCPULimit(t *testing.T) {
	if runtime.NumCPU() < 2 {
		t.Skip("a limit of one CPU changes nothing on this machine")
	}
	check(t, build())
	ctx, image := lifetime(t), "atoll-cores-"+strings.ToLower(rand.Text()[:8])
	docker := func(args ...string) string {
		t.Helper()
		out, err := shell{}.command(ctx, append([]string{"docker"}, args...)...).CombinedOutput()
		if err != nil {
			t.Fatalf("docker %v: %v\n%s", args, err, out)
		}
		return string(out)
	}
	docker("build", "--quiet", "--file", deploy+"/Dockerfile", "--tag", image, binaries)
	defer docker("rmi", image)
	graph := filepath.Join(t.TempDir(), "graph.col")
	_, err := shell{}.run(ctx, atollPath(), "generate", "gnp", "100", "0.5", "--out", graph)
	check(t, err)
	check(t, os.Chmod(graph, 0o644))
	for limit, workers := range map[string]string{"--cpus=1": "1", "--cpus=2": "2", "--cpus=1 --env=GOMAXPROCS=2": "2"} {
		run := append([]string{"run", "--rm", "--network=none", "--volume", graph + ":/graph.col:ro"}, strings.Fields(limit)...)
		log := docker(append(run, image, "solve", "/graph.col", "--iterations=1000")...)
		if strings.Count(log, "island joined") != 1 || !strings.Contains(log, "workers="+workers) {
			t.Errorf("with %s, solve does not have one island of %s:\n%s", limit, workers, log)
		}
		if help := docker(append(run, image, "island", "--help")...); !strings.Contains(help, "CPU limit (default "+workers+")") {
			t.Errorf("with %s, an island's default is not %s:\n%s", limit, workers, help)
		}
	}
}
