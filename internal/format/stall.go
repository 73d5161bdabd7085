package format

import (
	"io"
	"os"
	"runtime"
	"sync"
	"time"
)

// Input has stalled when stallTime of waiting has brought fewer than stallBytes. Input that
// flows is read to its end however late it is, since a late coloring is better than none.
const (
	stallTime  = time.Second
	stallBytes = 64 << 10
)

// withFile calls read with a file, or standard input for "-", and the name that messages call it
// by. Once the deadline has passed it gives up on input that stalls. A zero deadline never passes.
func withFile[T any](path string, deadline time.Time, read func(r io.Reader, name string) (T, error)) (none T, _ error) {
	name := path
	if path == "-" {
		name = "standard input"
	}
	in := &watchedFile{file: os.Stdin}
	work := func() (T, error) {
		if path != "-" {
			var err error
			in.wait(func() int { // opening a named pipe waits for its writer
				in.file, err = os.Open(path)
				return 0
			})
			if err != nil {
				return none, &Error{File: path, Cause: describe(err)}
			}
			defer func() { _ = in.file.Close() }()
		}
		return read(in, name)
	}
	if deadline.IsZero() {
		return work()
	}
	// Not every kind of read can be interrupted, so the reading has a goroutine that can be
	// abandoned.
	var value T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	for look := time.Until(deadline); ; look = stallTime / 20 {
		select {
		case err := <-done:
			return value, err
		case <-time.After(look):
		}
		if in.abandonIfStalled() {
			return none, &Error{File: name, Cause: "the time limit passed while waiting for the rest of this input"}
		}
	}
}

// watchedFile knows how long its reader has been kept waiting.
type watchedFile struct {
	file *os.File

	mu           sync.Mutex
	waitingSince time.Time     // zero between two reads
	waited       time.Duration // for the bytes below
	bytes        int
	abandoned    bool
}

func (f *watchedFile) Read(p []byte) (n int, err error) {
	f.wait(func() int {
		n, err = f.file.Read(p)
		return n
	})
	return n, err
}

// wait times a call that returns a number of bytes. If the file was abandoned meanwhile, it ends
// the goroutine, which must no longer touch what it was filling in.
func (f *watchedFile) wait(call func() int) {
	f.mu.Lock()
	f.waitingSince = time.Now()
	f.mu.Unlock()
	n := call()
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.abandoned {
		runtime.Goexit()
	}
	f.waited, f.bytes, f.waitingSince = f.waited+time.Since(f.waitingSince), f.bytes+n, time.Time{}
	if f.bytes >= stallBytes {
		f.waited, f.bytes = 0, 0
	}
}

func (f *watchedFile) abandonIfStalled() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.abandoned = !f.waitingSince.IsZero() && f.waited+time.Since(f.waitingSince) >= stallTime
	return f.abandoned
}
