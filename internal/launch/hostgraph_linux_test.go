package launch

import (
	"bytes"
	"crypto/rand"
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
)

func TestIslandsOfOneHostDownloadOnce(t *testing.T) {
	want, hash := generate.GNP(700, 0.5, 1), rand.Text()
	var downloads atomic.Int32
	obtain := func(fault error) (*graph.Graph, error) {
		h := &hostGraph{log: hclog.NewNullLogger()}
		t.Cleanup(h.withdraw)
		return h.obtain(t.Context(), hash, want.N(), func() (*graph.Graph, error) {
			downloads.Add(1)
			return want.AsBits(), fault
		})
	}
	// A download that fails must not keep the others waiting.
	broken := errors.New("broken")
	if _, err := obtain(broken); !errors.Is(err, broken) {
		t.Fatalf("got %v", err)
	}
	var islands sync.WaitGroup
	for range 4 {
		islands.Go(func() {
			if g, err := obtain(nil); err != nil || !bytes.Equal(g.Encode(), want.Encode()) {
				t.Errorf("another graph, or %v", err)
			}
		})
	}
	islands.Wait()
	if got := downloads.Load(); got != 2 {
		t.Errorf("%d downloads, want the broken one and one more", got)
	}
}
