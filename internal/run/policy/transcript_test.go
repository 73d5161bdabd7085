package policy

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

var rewrite = flag.Bool("rewrite", false, "rewrite the transcripts' orders; review the diff")

// A transcript has a line of events, separated by ";", and under it the indented orders
// of the Deal that follows.
func TestTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("no transcripts")
	}
	for _, path := range paths {
		want, _ := os.ReadFile(path)
		if got := play(t, string(want)); *rewrite {
			_ = os.WriteFile(path, []byte(got), 0o644)
		} else if got != string(want) {
			t.Errorf("%s went another way:\n%s", path, got)
		}
	}
}

func play(t *testing.T, script string) string {
	var out strings.Builder
	var p *Policy
	var now time.Duration
	for line := range strings.Lines(script) {
		if strings.HasPrefix(line, " ") {
			continue
		}
		if out.WriteString(line); line == "\n" || line[0] == '#' {
			continue
		}
		for event := range strings.SplitSeq(line, ";") {
			words := append(strings.Fields(event), "0", "0")
			number := func(i int) int {
				_, value, _ := strings.Cut(words[i], "=")
				n, _ := strconv.Atoi(value)
				return n
			}
			switch words[0] {
			case "ladder", "adaptive":
				p = New(Config{Kind: Kind(words[0]), Lower: number(2), Fixed: number(3)}, number(1), Memory{}, now)
			case "failover":
				p = New(p.config, p.upper, p.Memory, now)
			case "join":
				p.Join(words[1], number(2))
			case "leave":
				p.Leave(words[1])
			case "report":
				p.Progress(words[1], number(2), number(3))
			case "solved":
				p.Solved(number(1), now)
			case "wait":
				d, _ := time.ParseDuration(words[1])
				now += d
			default:
				t.Fatalf("unknown event %q", event)
			}
		}
		for _, o := range p.Deal(now) {
			switch {
			case o.K == 0:
				fmt.Fprintf(&out, "  %s is suspended\n", o.Island)
			case o.Probe:
				fmt.Fprintf(&out, "  %s probes %d\n", o.Island, o.K)
			default:
				fmt.Fprintf(&out, "  %s works on %d\n", o.Island, o.K)
			}
		}
	}
	return out.String()
}
