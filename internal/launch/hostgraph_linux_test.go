package launch

import (
	"bytes"
	"crypto/rand"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/graph/generate"
)

func TestIslandsOfOneHostDownloadOnce(t *testing.T) {
	want, hash := generate.GNP(700, 0.5, 1), rand.Text()
	var downloads atomic.Int32
	obtain := func(during func() error) (*graph.Graph, error) {
		h := &hostGraph{log: hclog.NewNullLogger()}
		t.Cleanup(h.withdraw)
		return h.obtain(t.Context(), hash, want.N(), func() (*graph.Graph, error) {
			downloads.Add(1)
			return want.AsBits(), during()
		})
	}
	// When a download fails, one of those who wait for it takes over.
	var islands sync.WaitGroup
	broken := errors.New("broken")
	_, err := obtain(func() error {
		for range 4 {
			islands.Go(func() {
				if g, err := obtain(func() error { return nil }); err != nil || !bytes.Equal(g.Encode(), want.Encode()) {
					t.Errorf("another graph, or %v", err)
				}
			})
		}
		time.Sleep(10 * time.Millisecond) // the outcome is the same for those who come later
		return broken
	})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	islands.Wait()
	if got := downloads.Load(); got != 2 {
		t.Errorf("%d downloads, want the broken one and one more", got)
	}
}
