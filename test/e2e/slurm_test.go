package e2e

import (
	"context"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// slurmCommands stand in for Slurm on one machine. The job has one task, and the time
// that it has left is in LEFT.
var slurmCommands = map[string]string{
	"squeue":   `[ "$*" = "--noheader --jobs=${JOB:-7} --format=%L" ] && [ -n "$LEFT" ] && echo "$LEFT"`,
	"scontrol": `echo "   NodeAddr=127.0.0.1 NodeHostName=node1"`,
	"srun":     `echo $$ >task.pid; while [ "${1#-}" != "$1" ]; do shift; done; exec "$@"`,
	"scancel":  `kill "$(cat task.pid)"`,
}

// sbatch runs the job script on hard.col. Its coordinator is kept to the loopback address.
func (b *box) sbatch(env []string, flags string) *process {
	b.Helper()
	_ = os.Mkdir(b.path("bin"), 0o755)
	for name, body := range slurmCommands {
		if err := os.WriteFile(b.path("bin/"+name), []byte("#!/bin/sh\n"+body+"\n"), 0o755); err != nil {
			b.Fatal(err)
		}
	}
	script, _ := filepath.Abs("../../deploy/slurm/atoll.sbatch")
	address := freeAddress(b.T)
	_, port, _ := net.SplitHostPort(address)
	cmd := exec.CommandContext(context.Background(), "bash", append([]string{script, "hard.col", "job", "--json", "--listen", address}, strings.Fields(flags)...)...)
	path := strings.Join([]string{b.path("bin"), filepath.Dir(binary), os.Getenv("PATH")}, ":")
	return b.launch(cmd, slices.Concat(b.env, []string{"PATH=" + path, "PORT=" + port, "SLURM_JOB_ID=7", "SLURMD_NODENAME=node1"}, env))
}

func TestTheSearchKnowsASlurmJobsTimeLimit(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		env, flags string
		seconds    float64
	}{
		"days":          {env: "LEFT=2-08:09:08", seconds: 2*86400 + 8*3600 + 9*60 + 8 - 130},
		"hours":         {env: "LEFT=1:00:00", seconds: 3470},
		"array":         {env: "LEFT=9:00 JOB=7_3 SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=3", seconds: 410},
		"unlimited":     {env: "LEFT=UNLIMITED"},
		"squeue fails":  {env: "LEFT="},
		"the user's":    {env: "LEFT=1:00:00", flags: "--time 20m", seconds: 1200},
		"as a variable": {env: "LEFT=1:00:00 ATOLL_TIME=10m", seconds: 600},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBox(t)
			job := b.sbatch(strings.Fields(c.env), c.flags)
			job.logs("island joined")
			got := decode[struct {
				Seconds float64 `json:"time_limit_seconds"`
			}](b.run(0, "status --json"))
			if warned := strings.Contains(job.stderr.String(), "squeue does not tell"); got.Seconds != c.seconds || warned != (c.env == "LEFT=") {
				t.Errorf("the limit is %v s, want %v; warned=%v", got.Seconds, c.seconds, warned)
			}
			job.signal(syscall.SIGTERM).exits(0)
		})
	}
}

func TestASlurmJobEndsAtItsLimitWithoutFailing(t *testing.T) {
	b := newBox(t)
	job := b.sbatch([]string{"LEFT=0:04"}, "--stop-at 20").exits(0)
	if out := job.stdout.String(); !strings.Contains(out, `"stop_reason":"time"`) {
		t.Errorf("got %s", out)
	}
	b.verified("job/best.txt")
	b.sbatch([]string{"LEFT=1:00:00"}, "--colors 2").exits(1)
}
