// Package rundir keeps the private directories of running processes. Each is locked
// while its owner lives, so those that a kill -9 left behind can be recognized and removed.
package rundir

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

const (
	prefix     = "atoll-run-"
	socketName = "socket"
	// A Unix socket's whole path may have only about 100 bytes, which limits the directory above it.
	longestBase = 64
	// writeAndEnter is W_OK and X_OK, for access(2).
	writeAndEnter = 3
)

// Dir is a directory that only its owner can enter.
type Dir struct {
	Path string
	lock *os.File
}

// bases are the places for sockets, best first.
func bases() (all []string) {
	for _, base := range []string{os.Getenv("XDG_RUNTIME_DIR"), os.TempDir()} {
		// The path becomes part of a URL, in which %, ? and # have a meaning of their own.
		if filepath.IsAbs(base) && len(base) <= longestBase && !strings.ContainsAny(base, "%?#") && syscall.Access(base, writeAndEnter) == nil {
			all = append(all, filepath.Clean(base))
		}
	}
	if len(all) == 0 {
		return []string{"/tmp"}
	}
	return slices.Compact(all)
}

// ForSocket makes a directory in the user's runtime directory, where Sockets finds it.
func ForSocket() (*Dir, error) { return create(bases()[0]) }

// ForData makes a directory among the temporary files. The runtime directory would
// not do: it is removed at logout, while a run may go on for days.
func ForData() (*Dir, error) { return create(os.TempDir()) }

// create first removes the directories of dead processes, which are those that it can lock.
func create(base string) (*Dir, error) {
	for _, path := range owned(base) {
		if d, err := acquire(path); err == nil {
			d.Remove()
		}
	}
	var err error
	// Another process may sweep the new directory away before it is locked.
	for range 10 {
		var path string
		if path, err = os.MkdirTemp(base, prefix); err != nil {
			break
		}
		var d *Dir
		if d, err = acquire(path); err == nil {
			return d, nil
		}
		if !errors.Is(err, syscall.EWOULDBLOCK) && !errors.Is(err, os.ErrNotExist) {
			return &Dir{Path: path}, nil // no locks here, so nobody sweeps it either
		}
	}
	return nil, fmt.Errorf("cannot make a temporary directory (TMPDIR chooses the place): %w", err)
}

func acquire(path string) (*Dir, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if err = syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		_ = f.Close()
		return nil, err
	}
	return &Dir{path, f}, nil
}

// owned lists this user's run directories. The name alone is not trusted, since anyone can write to /tmp.
func owned(base string) (paths []string) {
	entries, _ := os.ReadDir(base)
	for _, e := range entries {
		suffix, ok := strings.CutPrefix(e.Name(), prefix)
		if !ok || suffix == "" || strings.Trim(suffix, "0123456789") != "" {
			continue
		}
		if info, err := e.Info(); err == nil && info.IsDir() && info.Mode().Perm() == 0o700 {
			if stat, ok := info.Sys().(*syscall.Stat_t); ok && int(stat.Uid) == os.Getuid() {
				paths = append(paths, filepath.Join(base, e.Name()))
			}
		}
	}
	return paths
}

// Socket is where the directory's owner listens.
func (d *Dir) Socket() string { return filepath.Join(d.Path, socketName) }

// Remove deletes the directory.
func (d *Dir) Remove() {
	_ = os.RemoveAll(d.Path)
	_ = d.lock.Close()
}

// Sockets lists the sockets of this user's runs. Some may be dead.
func Sockets() (sockets []string) {
	for _, base := range bases() {
		for _, path := range owned(base) {
			socket := filepath.Join(path, socketName)
			if _, err := os.Stat(socket); err == nil {
				sockets = append(sockets, socket)
			}
		}
	}
	return sockets
}
