// Package checkpoint keeps the --state directory. That holds the newest checkpoint, the one before
// it in case the newest is damaged, and a lock that the system releases when the process ends.
package checkpoint

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// Dir is a locked state directory.
type Dir struct {
	path, newest, previous string
	lock                   *os.File
	log                    hclog.Logger
	// newestDamaged makes the next Save set the newest checkpoint aside. Otherwise it would
	// become the previous one, and replace the only sound checkpoint.
	newestDamaged bool
}

// Open makes the directory if need be, and locks it until Close.
func Open(path string, log hclog.Logger) (*Dir, error) {
	d := &Dir{path: path, newest: filepath.Join(path, "checkpoint"), previous: filepath.Join(path, "checkpoint.previous"), log: log}
	err := os.MkdirAll(path, 0o777)
	if err == nil {
		d.lock, err = os.OpenFile(filepath.Join(path, "lock"), os.O_RDWR|os.O_CREATE, 0o666)
	}
	if err != nil {
		return nil, err
	}
	err = syscall.Flock(int(d.lock.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	switch {
	case errors.Is(err, syscall.EWOULDBLOCK):
		err = fmt.Errorf("%s is in use by another atoll process; each coordinator needs a state of its own", path)
	case err != nil:
		// Some network file systems have no locks. Refusing them would rule out many clusters.
		log.Warn("cannot lock the state; make sure that only one coordinator uses it", "state", path, "cause", err)
		fallthrough
	default:
		atomicfile.Sweep(d.newest, 0)
		err = atomicfile.Check(d.newest)
	}
	if err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

// Close releases the lock.
func (d *Dir) Close() { _ = d.lock.Close() }

func (d *Dir) String() string { return d.path }

// Load returns the newest sound checkpoint, or nil if there never was one.
func (d *Dir) Load() (*run.Checkpoint, error) {
	c, err := read(d.newest)
	d.newestDamaged = errors.Is(err, run.ErrDamaged)
	if c == nil && (err == nil || d.newestDamaged) {
		// The newest is also missing after a crash in the middle of Save.
		older, olderErr := read(d.previous)
		if older != nil {
			if d.newestDamaged {
				d.log.Warn("falling back to the checkpoint before", "cause", err)
			}
			return older, nil
		}
		err = errors.Join(err, olderErr)
		if errors.Is(err, run.ErrDamaged) {
			err = fmt.Errorf("%w\nno sound checkpoint is left; to start afresh, move %s away", err, d.path)
		}
	}
	if err != nil {
		return nil, run.Misuse{Err: err}
	}
	return c, nil
}

func read(path string) (*run.Checkpoint, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	c, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s is %w", path, err)
	}
	return c, nil
}

// Save adds a checkpoint. No earlier file is touched until the new one is on the disk.
func (d *Dir) Save(c *run.Checkpoint) error {
	head, body, err := encode(c)
	if err != nil {
		return err
	}
	draft, err := atomicfile.Prepare(d.newest, func(w io.Writer) error {
		_, err := io.Copy(w, io.MultiReader(bytes.NewReader(head), bytes.NewReader(body)))
		return err
	})
	if err != nil {
		return err
	}
	aside := d.previous
	if d.newestDamaged {
		aside = d.newest + ".damaged"
	}
	if err := os.Rename(d.newest, aside); err != nil && !errors.Is(err, fs.ErrNotExist) {
		draft.Discard()
		return err
	}
	d.newestDamaged = false
	return draft.Commit()
}
