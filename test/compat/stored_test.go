package compat

import (
	"fmt"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

// writeConstraints writes lists.txt and pins.txt for hard.col, and tight.txt, whose lists are
// too short for any coloring to be found.
func (m machine) writeConstraints() {
	var lists, tight strings.Builder
	for v := 1; v <= 150; v++ {
		fmt.Fprint(&lists, v)
		fmt.Fprint(&tight, v)
		for color := 1; color <= 30; color++ {
			if (v+color)%4 != 0 {
				fmt.Fprint(&lists, " ", color)
			}
			if color <= 16 && (v+color)%16 != 0 {
				fmt.Fprint(&tight, " ", color)
			}
		}
		fmt.Fprintln(&lists)
		fmt.Fprintln(&tight)
	}
	m.write("lists.txt", lists.String())
	m.write("tight.txt", tight.String())
	m.write("pins.txt", "1 7\n2 9\n3 30\n")
}

type checkpoint struct {
	Best    struct{ Coloring []int }
	Work    int
	Islands []struct{ K int }
}

func (m machine) checkpoint() checkpoint {
	_, body, _ := strings.Cut(m.read("state/checkpoint"), "\n")
	return decode[checkpoint](m, body)
}

func TestStatesOpenWhole(t *testing.T) {
	for name, c := range map[string]struct {
		question string
		status   int
	}{
		"lists":     {"hard.col --fixed lists.txt", 0},
		"uncolored": {"hard.col --fixed tight.txt", 1},
		"pins":      {"hard.col --fixed pins.txt", 0},
		"edges":     {"complete.col --edges", 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m, fixture := newMachine(t), "testdata/state-v1-"+name
			m.writeConstraints()
			m.run(current, 0, "generate gnp 15 1 --out complete.col") // its edges need a color more than any clique shows
			const solve = "solve %s --state state --seed 1 --islands 1 --workers 1 --iterations %d --out %s --log-level debug"
			if recording(fixture) {
				m.run(old, c.status, solve, c.question, 50_000, "old.txt")
				_ = os.Mkdir(fixture, 0o755)
				_ = os.WriteFile(fixture+"/checkpoint", []byte(m.read("state/checkpoint")), 0o644)
				_ = os.WriteFile(fixture+"/answer.txt", []byte(m.read("old.txt")), 0o644)
				_ = os.RemoveAll(m.path("state"))
			}
			_ = os.Mkdir(m.path("state"), 0o755)
			m.write("state/checkpoint", string(must(os.ReadFile(fixture+"/checkpoint"))))
			before := m.checkpoint()
			log := m.run(current, c.status, solve, c.question, 1, "out.txt").stderr()
			if !regexp.MustCompile(fmt.Sprintf(`search restored:.* k=%d\b`, before.Islands[0].K)).MatchString(log) || strings.Contains(log, "WARN") {
				t.Error("the search was not restored as it stood")
			}
			if after := m.checkpoint(); !reflect.DeepEqual(after.Best, before.Best) || after.Work != before.Work+1 {
				t.Errorf("the state was %v, and is %v", before, after)
			}
			if m.read("out.txt") != string(must(os.ReadFile(fixture+"/answer.txt"))) {
				t.Errorf("the answer is now\n%s", m.read("out.txt"))
			}
		})
	}
}

func TestAJournalOpensWhole(t *testing.T) {
	t.Parallel()
	m := newMachine(t)
	const bench = "bench hard.col -a tabucol,rlf --seeds 2 --iterations 2000 --islands 1 --workers 1 --journal journal --any-build --json"
	const journal, report = "testdata/journal-v1.jsonl", "testdata/report-v1.json"
	if recording(journal) {
		_ = os.WriteFile(report, []byte(m.run(old, 0, bench).stdout()), 0o644)
		_ = os.WriteFile(journal, []byte(m.read("journal")), 0o644)
	}
	m.write("journal", string(must(os.ReadFile(journal))))
	type campaign struct {
		Reused int
		Rows   []struct {
			Entry string
			Runs  []struct {
				Seed, Colors, Iterations int
				Seconds                  float64
				FoundBy                  string `json:"found_by"`
			}
		}
	}
	before, now := decode[campaign](m, string(must(os.ReadFile(report)))), decode[campaign](m, m.run(current, 0, bench).stdout())
	if now.Reused != 4 || !reflect.DeepEqual(now.Rows, before.Rows) {
		t.Errorf("the campaign was %+v, and is %+v", before, now)
	}
}
