package hostmap

import (
	"context"
	"crypto/rand"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/fstest"
	"time"
)

func claimed(t *testing.T) (*Claim, string) {
	name := rand.Text()
	claim, err := NewClaim(name)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(claim.Release)
	return claim, name
}

func TestAnArrayReachesThoseWhoAsk(t *testing.T) {
	want := make([]uint64, 3<<20+5) // more than one piece, and no whole number of pages
	for i := range want {
		want[i] = uint64(i) + 1
	}
	claim, name := claimed(t)
	if _, err := NewClaim(name); err == nil {
		t.Fatal("the name was claimed twice")
	}
	a, err := Move(slices.Clone(want))
	if err != nil {
		t.Fatal(err)
	}
	defer a.Close()
	var offering sync.WaitGroup
	offering.Go(func() { claim.Offer(a) })
	defer offering.Wait()
	defer claim.Release()
	for range 2 {
		got, err := Ask(t.Context(), name)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(got.Words, want) || !slices.Equal(a.Words, want) {
			t.Error("the words have changed")
		}
		got.Close()
	}
}

func TestAskingEndsWithoutAnOffer(t *testing.T) {
	claim, name := claimed(t)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Ask(ended, name); err == nil {
		t.Error("an array came though none was offered")
	}
	go claim.Release()
	if _, err := Ask(t.Context(), name); err == nil {
		t.Error("an array came from a released claim")
	}
}

func TestAStoppedProcessIsNotWaitedFor(t *testing.T) {
	const variable = "HOSTMAP_TEST_CLAIM"
	if name := os.Getenv(variable); name != "" {
		claim, err := NewClaim(name)
		if err != nil {
			t.Fatal(err)
		}
		defer claim.Release()
		_ = os.Stdout.Close()
		_, _ = io.Copy(io.Discard, os.Stdin)
		return
	}
	name := rand.Text()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	child := exec.CommandContext(ctx, os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), variable+"="+name)
	_, _ = child.StdinPipe() // keeps it waiting
	out, _ := child.StdoutPipe()
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(io.Discard, out) // until it has the name
	_ = child.Process.Signal(syscall.SIGSTOP)
	if _, err := Ask(ctx, name); err == nil || !strings.Contains(err.Error(), "is stopped") {
		t.Errorf("got %v", err)
	}
	cancel()
	_ = child.Wait()
}

func TestNobodyInAUserNamespaceMayBeAnybody(t *testing.T) {
	const host, container = "         0          0 4294967295\n", "0 100000 65536\n"
	for _, c := range []struct {
		uid     uint32
		mapping string
		want    bool
	}{{1000, host, true}, {1000, container, true}, {65534, host, true}, {65534, container, false}, {65534, "", false}} {
		if got := isOneUser(c.uid, fstest.MapFS{"proc/self/uid_map": {Data: []byte(c.mapping)}}); got != c.want {
			t.Errorf("user %d with the map %q: got %t", c.uid, c.mapping, got)
		}
	}
}
