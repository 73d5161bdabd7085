// Package atomicfile replaces files so that a reader, even after a power cut,
// finds the whole old contents or the whole new ones. It also tells files from
// streams, which cannot be replaced.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

// Draft is a temporary file beside its destination, written and synced, but not yet renamed.
type Draft struct{ temp, path string }

// draftPrefix starts the names of the drafts for a path.
func draftPrefix(path string) string { return fmt.Sprintf(".%.100s.draft-", filepath.Base(path)) }

// resolve follows symbolic links, so that replacing a file keeps the links to it. It stops at
// a descriptor, whose link only describes the open file and may read "FILE (deleted)".
func resolve(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if _, _, isDescriptor := descriptor(path); err != nil || isDescriptor {
			break
		}
		if !filepath.IsAbs(target) {
			// Join would clean "..", which is wrong below a linked directory.
			target = filepath.Dir(path) + string(filepath.Separator) + target
		}
		path = target
	}
	return path
}

// Prepare writes a draft. If it fails, nothing is left behind.
func Prepare(path string, write func(io.Writer) error) (Draft, error) {
	if _, isStream := FindStream(path); isStream {
		return Draft{}, fmt.Errorf("%s is not a regular file", path)
	}
	path = resolve(path)
	dir, _ := filepath.Split(path)
	d := Draft{dir + draftPrefix(path) + rand.Text()[:8], path}
	f, err := os.OpenFile(d.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return d, d.blame(err)
	}
	if old, err := os.Stat(path); err == nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err = write(f); err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		d.Discard()
	}
	return d, d.blame(err)
}

// blame rewrites an error to name the user's file instead of the draft.
func (d Draft) blame(err error) error {
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return &fs.PathError{Op: "write", Path: d.path, Err: errno}
	}
	return err
}

// Discard removes the draft.
func (d Draft) Discard() { _ = os.Remove(d.temp) }

// Commit renames the draft to its destination.
func (d Draft) Commit() error {
	if err := os.Rename(d.temp, d.path); err != nil {
		d.Discard()
		return d.blame(err)
	}
	// Not every file system can open or sync a directory, and the data is safe without.
	if dir, err := os.Open(filepath.Dir(d.path)); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

// Write replaces the file at path with what write produces.
func Write(path string, write func(io.Writer) error) error {
	d, err := Prepare(path, write)
	if err != nil {
		return err
	}
	return d.Commit()
}

// Bytes is a write function for data that is at hand.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// Check reports why path could not be replaced, without touching it. It also
// removes old drafts that a killed process left beside it.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return fmt.Errorf("%s is not a regular file", path)
		}
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_ = f.Close()
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	d, err := Prepare(path, Bytes([]byte{'\n'}))
	if err != nil {
		return err
	}
	d.Discard()
	Sweep(path, time.Minute)
	return nil
}

// Sweep removes the drafts for path that are older than age.
func Sweep(path string, age time.Duration) {
	path = resolve(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, e := range entries {
		if !strings.HasPrefix(e.Name(), draftPrefix(path)) {
			continue
		}
		if info, err := e.Info(); err == nil && time.Since(info.ModTime()) >= age {
			_ = os.Remove(filepath.Join(filepath.Dir(path), e.Name()))
		}
	}
}
