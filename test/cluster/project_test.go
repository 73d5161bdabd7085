package cluster

import (
	"context"
	"crypto/rand"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

var composeFlag = flag.String("compose", "", `the Compose command (default: "docker compose" if it works, else "docker-compose")`)

// container is one of a project's, under a name such as "etcd2" or "island3".
type container struct{ id, name string }

// project is deploy's Compose file, brought up under a name of its own.
type project struct {
	t                   *testing.T
	ctx                 context.Context
	shell               shell
	name, graph         string
	compose             []string
	etcd                []container
	coordinators, fleet []container // the fleet is the islands
	history             history
	shown               int // the fewest colors in any status
}

// launch prepares a run as a user does, and starts it. All of it ends with the test.
func launch(t *testing.T, graph string, islands int, settings ...string) *project {
	check(t, build())
	p := &project{t: t, ctx: lifetime(t), graph: graph, name: "atoll-test-" + strings.ToLower(rand.Text()[:10])}
	dir := filepath.Join(t.TempDir(), "run")
	t.Cleanup(p.remove)
	p.buildImages()
	p.shell.env = []string{"IMAGE=" + p.name + ":atoll", "ETCD_IMAGE=" + p.name + ":etcd"}
	p.must(deploy+"/compose/prepare.sh", graph, dir)
	p.shell = shell{dir: dir}

	file := filepath.Join(dir, "settings.env")
	settings = append(settings, "ATOLL_LOG_JSON=true", "ATOLL_LOG_LEVEL=debug", "ATOLL_WORKERS=1")
	check(t, os.WriteFile(file, []byte(readFile(t, file)+strings.Join(settings, "\n")+"\n"), 0o644))

	if p.compose = strings.Fields(*composeFlag); len(p.compose) == 0 {
		p.compose = []string{"docker", "compose"}
		if _, err := p.shell.run(p.ctx, "docker", "compose", "version"); err != nil {
			p.compose = []string{"docker-compose"}
		}
	}
	t.Log(p.composeDo("version", "--short"), "is the version of Compose")
	p.up(islands)
	return p
}

func (p *project) buildImages() {
	check(p.t, os.WriteFile(filepath.Join(binaries, ".dockerignore"), []byte(readFile(p.t, repository+"/.dockerignore")+"!etcd\n"), 0o644))
	image := func(tag, file string, options ...string) {
		p.must(slices.Concat([]string{"docker", "build", "--force-rm", "--tag", p.name + ":" + tag, "--file", file}, options, []string{binaries})...)
	}
	// Without a tag, the first stage would stay behind as a dangling image.
	image("empty", deploy+"/Dockerfile", "--target", "empty")
	image("atoll", deploy+"/Dockerfile")
	image("etcd", "testdata/etcd.Dockerfile")
}

func (p *project) must(args ...string) string {
	p.t.Helper()
	out, err := p.shell.run(p.ctx, args...)
	check(p.t, err)
	return out
}

func (p *project) composeDo(args ...string) string {
	p.t.Helper()
	return p.must(slices.Concat(p.compose, []string{"--project-name", p.name}, args)...)
}

// docker runs a command, such as "network connect NAME", on some containers.
func (p *project) docker(command string, on ...container) string {
	p.t.Helper()
	args := strings.Fields("docker " + command)
	for _, c := range on {
		args = append(args, c.id)
	}
	return p.must(args...)
}

func (p *project) label() string { return "label=com.docker.compose.project=" + p.name }

func (p *project) network(name string) string { return p.name + "_" + name }

func (p *project) up(islands int) {
	p.composeDo("up", "--detach", "--scale", "island="+strconv.Itoa(islands))
	p.etcd, p.coordinators, p.fleet = nil, nil, nil
	const format = `{{.Label "com.docker.compose.service"}} {{.Label "com.docker.compose.container-number"}} {{.ID}}`
	for _, line := range slices.Sorted(strings.Lines(p.must("docker", "ps", "--all", "--filter", p.label(), "--format", format))) {
		switch f := strings.Fields(line); {
		case f[0] == "island":
			p.fleet = append(p.fleet, container{f[2], f[0] + f[1]})
		case strings.HasPrefix(f[0], "coordinator"):
			p.coordinators = append(p.coordinators, container{f[2], f[0]})
		default:
			p.etcd = append(p.etcd, container{f[2], f[0]})
		}
	}
	if len(p.etcd) != 3 || len(p.coordinators) != 2 || len(p.fleet) != islands {
		p.t.Fatalf("Compose made %v", p.all())
	}
}

func (p *project) atolls() []container { return slices.Concat(p.coordinators, p.fleet) }
func (p *project) all() []container    { return slices.Concat(p.etcd, p.atolls()) }

func without(all []container, gone container) []container {
	return slices.DeleteFunc(slices.Clone(all), func(c container) bool { return c == gone })
}

func (p *project) logs(ctx context.Context, c container, options ...string) (string, error) {
	out, err := p.shell.command(ctx, slices.Concat([]string{"docker", "logs"}, options, []string{c.id})...).CombinedOutput()
	if err != nil {
		err = fmt.Errorf("the log of %s: %w: %s", c.name, err, out)
	}
	return string(out), err
}

// remove finds things by label, so that it also works after half a launch.
func (p *project) remove() {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	if p.t.Failed() {
		for _, c := range p.all() {
			out, _ := p.logs(ctx, c, "--tail", "25")
			p.t.Logf("the end of the log of %s:\n%s", c.name, out)
		}
	}
	for _, kind := range []struct{ list, remove string }{
		{"container ls --all --quiet --filter " + p.label(), "container rm --force --volumes"},
		{"network ls --quiet --filter " + p.label(), "network rm"},
		{"image ls --format {{.Repository}}:{{.Tag}} " + p.name, "image rm"},
	} {
		found, err := shell{}.run(ctx, strings.Fields("docker "+kind.list)...)
		if err == nil && found != "" {
			_, err = shell{}.run(ctx, strings.Fields("docker "+kind.remove+" "+found)...)
		}
		if err != nil {
			p.t.Errorf("cleaning up: %v", err)
		}
	}
}

// await polls until a condition has no objection left.
func (p *project) await(what string, objection func() error) {
	p.t.Helper()
	for began := time.Now(); ; time.Sleep(500 * time.Millisecond) {
		err := objection()
		if err == nil {
			return
		}
		if p.ctx.Err() != nil || time.Since(began) > patience {
			p.t.Fatalf("waiting for %s: %v", what, err)
		}
	}
}

// awaitExit waits for containers to be down, and wants exit status 0 of each.
func (p *project) awaitExit(on ...container) {
	p.t.Helper()
	p.await("clean exits", func() error {
		for _, c := range on {
			if state := p.docker("inspect --format {{.State.Status}}:{{.State.ExitCode}}", c); state != "exited:0" {
				return fmt.Errorf("%s is %s", c.name, state)
			}
		}
		return nil
	})
}

// usage is one reading of docker stats.
type usage struct{ percentOfCore, mebibytes float64 }

func (p *project) usage(on ...container) map[container]usage {
	all := map[container]usage{}
	units := map[string]float64{"B": 1.0 / (1 << 20), "KiB": 1.0 / (1 << 10), "MiB": 1, "GiB": 1 << 10}
	for line := range strings.Lines(p.docker("stats --no-stream --format {{.ID}},{{.CPUPerc}},{{.MemUsage}}", on...)) {
		f := strings.Split(line, ",")
		memory := strings.Fields(f[2])[0]
		number := strings.TrimRight(memory, "KMGiB")
		// A container that is down has zeros or dashes.
		cpu, _ := strconv.ParseFloat(strings.TrimSuffix(f[1], "%"), 64)
		size, _ := strconv.ParseFloat(number, 64)
		if i := slices.IndexFunc(on, func(c container) bool { return c.id == f[0] }); i >= 0 {
			all[on[i]] = usage{cpu, size * units[memory[len(number):]]}
		}
	}
	return all
}
