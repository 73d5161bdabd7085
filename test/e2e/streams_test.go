package e2e

import (
	"context"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// shell runs a script in bash with atoll on the path, and returns what it printed.
func (b *box) shell(status int, script string) string {
	b.Helper()
	if _, err := exec.LookPath("bash"); err != nil {
		b.Skip("needs bash")
	}
	ctx, cancel := context.WithTimeout(b.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, "bash", "-e", "-o", "pipefail", "-c", script)
	cmd.Dir, cmd.Env = b.dir, append([]string{"PATH=" + filepath.Dir(binary) + ":" + os.Getenv("PATH")}, b.env...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	said, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		b.Fatalf("%s: %v, want status %d\n%s", script, err, status, said)
	}
	return string(said)
}

// Each script puts what the command W writes into the file got, between two other lines.
var redirections = map[string]string{
	"stdout":       `{ echo before; W /dev/stdout; echo after; } >got`,
	"appended":     `echo before >got; W /dev/stdout >>got; echo after >>got`,
	"pipe":         `{ echo before; W /dev/stdout; echo after; } | cat >got`,
	"stderr":       `{ echo before >&2; W /dev/stderr; echo after >&2; } 2>got`,
	"descriptor":   `{ echo before >&7; W /dev/fd/7; echo after >&7; } 7>got`,
	"duplicate":    `{ echo before; W /dev/fd/7 7>&1; echo after; } >got`,
	"links":        `ln -sf /dev/fd/1 one; ln -sf one two; { echo before; W two; echo after; } >got`,
	"named pipe":   `rm -f fifo; mkfifo fifo; { echo before; cat fifo; echo after; } >got & W fifo; wait`,
	"substitution": `{ echo before; W >(cat >&7) >/dev/null; } 7>&1 | cat >got; echo after >>got`,
	"proc self":    `{ echo before; W /proc/self/fd/1; echo after; } >got`,
	"proc shell":   `{ echo before; W /proc/$$/fd/1; echo after; } >got`,
	"proc other":   `echo before >got; exec 7>>got; W /proc/$$/fd/7; echo after >&7`,
}

// redirected returns what a command wrote to the stream that it was given as its last argument.
func (b *box) redirected(command, redirection string) string {
	b.Helper()
	if strings.HasPrefix(redirection, "proc") && runtime.GOOS != "linux" {
		b.Skip("needs /proc")
	}
	b.shell(0, `W() { atoll --quiet `+command+` "$1"; }; `+redirections[redirection])
	got, begins := strings.CutPrefix(b.read("got"), "before\n")
	got, ends := strings.CutSuffix(got, "after\n")
	if strays, _ := filepath.Glob(b.path("*deleted*")); !begins || !ends || len(strays) > 0 {
		b.Fatalf("%s: the first line is kept: %v, the last: %v, stray files: %v", command, begins, ends, strays)
	}
	return got
}

func TestAStreamGetsWhatAFileWould(t *testing.T) {
	// This search repeats exactly, and improves on its first coloring.
	const solve = "solve hard.col -a tabucol --seed 1 --islands 1 --workers 1 --iterations 3000 --out"
	b := newBox(t)
	if announced := b.run(0, "%s best.txt", solve).announced(); len(announced) < 2 {
		t.Fatalf("the search announced only %v", announced)
	}
	b.run(0, "generate mycielski 4 --out small.col")
	b.run(0, "solve small.col -a dsatur --out small.txt")
	for _, command := range []string{solve, "generate queen 4 --out", "convert --to dot small.col", "draw small.col small.txt --out-format png --out"} {
		b.run(0, "%s want", command)
		// All commands share the code that tells streams apart, so one of them tries every kind.
		names := []string{"appended", "pipe", "named pipe"}
		if command == solve {
			names = slices.Sorted(maps.Keys(redirections))
		}
		for _, name := range names {
			t.Run(strings.Fields(command)[0]+" "+name, func(t *testing.T) {
				b := &box{T: t, dir: b.dir, env: b.env}
				if got, want := b.redirected(command, name), b.read("want"); got != want {
					t.Errorf("got %d bytes, want %d: %.200q", len(got), len(want), got)
				}
			})
		}
	}
}

func TestPagesAndPicturesGoToStreams(t *testing.T) {
	b := newBox(t)
	b.run(0, "solve hard.col -a dsatur --out c.txt")
	for _, c := range [][3]string{
		{"solve hard.col -a dsatur --report", "appended", "</html>"},
		{"solve hard.col -a dsatur --report", "named pipe", "</html>"},
		{"draw hard.col c.txt --out", "stdout", "</svg>"},
		{"bench hard.col -a dsatur --seeds 1 --plot", "descriptor", "</svg>"},
	} {
		if got := strings.TrimSpace(b.redirected(c[0], c[1])); !strings.HasPrefix(got, "<") || !strings.HasSuffix(got, c[2]) {
			t.Errorf("%s, %s: got %.50q … %q", c[0], c[1], got, got[max(len(got)-50, 0):])
		}
	}
}

func TestAStreamsNameChoosesTheForm(t *testing.T) {
	b := newBox(t)
	b.shell(0, `ln -s /dev/stdout link.csv.gz; atoll solve hard.col -a dsatur --out link.csv.gz | gzip -d >got.csv`)
	if b.verified("got.csv"); !strings.HasPrefix(b.read("got.csv"), "vertex,color") {
		t.Errorf("got %.50q", b.read("got.csv"))
	}
	b.shell(0, `atoll solve hard.col -a dsatur --json --out /dev/null --report /dev/null >/dev/null`)
}

func TestUnusableStreamsAreRefusedBeforeTheRun(t *testing.T) {
	b := newBox(t)
	for command, want := range map[string]string{
		"solve hard.col --out /dev/stdout --json":           "both need standard output",
		"solve hard.col --report /dev/stdout --json":        "standard output has the result",
		"solve hard.col --report /dev/fd/1 --out -":         "standard output has the result",
		"solve hard.col --report /dev/fd/7 --out held 7>&1": "is the --out file",
		"solve hard.col --out /dev/fd/7 7<held":             "only for reading",
		"solve hard.col --out /dev/fd/3 3>&-":               "not open",
		"solve hard.col --out /dev/fd/99":                   "not open",
		"solve hard.col --out /dev/fd/7 7>>hard.col":        "the graph itself",
		"bench hard.col --plot /dev/stdout":                 "standard output has the results",
		"bench hard.col --journal /dev/stdout":              "needs a file",
	} {
		said := b.shell(2, "echo held >held; { atoll "+command+"; } >>held")
		if !strings.Contains(said, want) || b.read("held") != "held\n" {
			t.Errorf("%s said %q, and left %.50q", command, said, b.read("held"))
		}
	}
	b.shell(2, "atoll bench hard.col --journal /dev/stderr 2>log")
}

func TestAColoringThatNobodyReadsIsRescued(t *testing.T) {
	b := newBox(t)
	if err := syscall.Mkfifo(b.path("fifo"), 0o600); err != nil {
		t.Fatal(err)
	}
	waiting := b.start("solve hard.col -a dsatur --out fifo")
	terminated := b.start("solve hard.col --time 0 --islands 1 --workers 1 --out fifo")
	terminated.logs("best coloring")
	terminated.signal(syscall.SIGTERM)
	waiting.logs("waiting for a reader")
	waiting.signal(syscall.SIGINT)
	for _, p := range []*process{waiting, terminated} {
		b.verified(p.exits(3).logs(`copy.* file="?([^\s"]+)`))
	}
}
