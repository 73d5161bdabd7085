package checkpoint

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
)

func numbered(work int64) *run.Checkpoint {
	return &run.Checkpoint{
		Record:  run.Record{Work: work, Best: run.Best{Colors: 2, Coloring: graph.Coloring{0, 1}}},
		Islands: []*run.Snapshot{{K: 1, Population: []graph.Coloring{{0, 0}}, State: []byte("{}")}},
	}
}

// filled returns a directory with the checkpoints 1 and 2, and its log.
func filled(t *testing.T) (*Dir, *bytes.Buffer) {
	var logged bytes.Buffer
	d, err := Open(t.TempDir(), hclog.New(&hclog.LoggerOptions{Output: &logged}))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(d.Close)
	expect(t, d, nil)
	if err := errors.Join(d.Save(numbered(1)), d.Save(numbered(2))); err != nil {
		t.Fatal(err)
	}
	expect(t, d, numbered(2))
	return d, &logged
}

func expect(t *testing.T, d *Dir, want *run.Checkpoint) {
	t.Helper()
	if got, err := d.Load(); err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestAnyDamageFallsBackWithAWarning(t *testing.T) {
	d, logged := filled(t)
	sound, _ := os.ReadFile(d.newest)
	for i := range sound {
		flipped := bytes.Clone(sound)
		flipped[i] ^= 2
		for _, damaged := range [][]byte{flipped, sound[:i]} {
			logged.Reset()
			_ = os.WriteFile(d.newest, damaged, 0o644)
			if expect(t, d, numbered(1)); !strings.Contains(logged.String(), "falling back") {
				t.Fatalf("no warning for damage at byte %d", i)
			}
		}
	}
	// The next checkpoint must not put the damaged one in place of the sound one.
	if err := errors.Join(d.Save(numbered(3)), os.Remove(d.newest)); err != nil {
		t.Fatal(err)
	}
	expect(t, d, numbered(1))
}

func TestRefusals(t *testing.T) {
	d, _ := filled(t)
	if _, err := Open(d.path, hclog.NewNullLogger()); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("a second lock: %v", err)
	}
	_ = os.WriteFile(d.newest, fmt.Appendf(nil, header+"?", 2, sum(2, []byte("?"))), 0o644)
	if _, err := d.Load(); err == nil || !strings.Contains(err.Error(), "upgrade") {
		t.Errorf("a later version: %v", err)
	}
	_ = errors.Join(os.WriteFile(d.newest, nil, 0o644), os.WriteFile(d.previous, nil, 0o644))
	if _, err := d.Load(); err == nil || !strings.Contains(err.Error(), "no sound checkpoint") {
		t.Errorf("both damaged: %v", err)
	}
}

func TestAWriteThatRunsOutOfRoomSpoilsNothing(t *testing.T) {
	d, _ := filled(t)
	var usual syscall.Rlimit
	_ = syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual)
	large := numbered(3)
	large.Islands[0].State = make([]byte, 2<<20)
	_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max})
	err := d.Save(large)
	_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual)
	if entries, _ := os.ReadDir(d.path); !errors.Is(err, syscall.EFBIG) || len(entries) != 3 {
		t.Fatalf("got %v and the files %v", err, entries)
	}
	expect(t, d, numbered(2))
	_ = os.Remove(d.newest)
	expect(t, d, numbered(1))
}

func FuzzDecode(f *testing.F) {
	head, body, _ := encode(numbered(1))
	f.Add(head, body)
	f.Add([]byte{}, []byte(`{"islands":[null]}`))
	f.Fuzz(func(t *testing.T, head, body []byte) {
		// With a right sum too, or the fuzzer would never get past it.
		for _, head := range [][]byte{head, fmt.Appendf(nil, header, 1, sum(1, body))} {
			c, err := decode(append(bytes.Clone(head), body...))
			if (c == nil) == (err == nil) {
				t.Fatalf("got %v and %v", c, err)
			}
			for i := 0; c != nil && i < len(c.Islands); i++ {
				if c.Islands[i] == nil {
					t.Fatal("a nil snapshot came through")
				}
			}
		}
	})
}
