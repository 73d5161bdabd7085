package launch

import (
	"bytes"
	"compress/gzip"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/hashicorp/go-hclog"

	"github.com/atoll-solver/atoll/internal/run"
)

// rescuer saves a coloring that may be nowhere else, as its process exits.
type rescuer struct {
	dir   string // the user's choice, if any
	state string // the run's directory of checkpoints, if any
	log   hclog.Logger
}

// PrepareRescue makes the directory for rescued colorings, if the user has named one. Call it at the
// start, while a wrong one can still be corrected.
func PrepareRescue(dir string) error {
	if dir == "" {
		return nil
	}
	const writeAndEnter = 3
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		err = syscall.Access(dir, writeAndEnter)
	}
	if err != nil {
		return run.Misusef("cannot write to --rescue-dir %s: %w", dir, err)
	}
	return nil
}

// lastingPlaces lists the directories that outlive this process, best first.
func (r rescuer) lastingPlaces() []string {
	service, _, _ := strings.Cut(os.Getenv("STATE_DIRECTORY"), ":") // from systemd
	var user string
	if base := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(base) {
		user = filepath.Join(base, "atoll")
	} else if home := os.Getenv("HOME"); filepath.IsAbs(home) && home != "/" { // a container's user has no home but /
		user = filepath.Join(home, ".local", "state", "atoll")
	}
	return slices.DeleteFunc([]string{r.dir, r.state, service, user, "."}, func(dir string) bool { return dir == "" })
}

// save puts the coloring into the first lasting place that takes it. Failing that it goes
// to a temporary file, and to the log too, since systemd, Kubernetes and batch systems
// delete temporary files when the process ends.
func (r rescuer) save(colors int, text []byte) {
	const saved = "the best coloring may not be stored, so here is a copy"
	var failures []string
	for _, dir := range r.lastingPlaces() {
		file, err := writeCopy(dir, colors, text)
		if err == nil {
			r.log.Error(saved, "colors", colors, "file", file)
			return
		}
		failures = append(failures, err.Error())
	}
	if file, err := writeCopy(os.TempDir(), colors, text); err == nil {
		r.log.Error(saved, "colors", colors, "file", file)
	}
	mark := "copy-" + rand.Text()[:6] + ":"
	r.log.Error("no lasting directory takes the best coloring, so it follows in this log", "colors", colors, "cause", strings.Join(failures, "; "),
		"recover", "grep -o '"+mark+"[A-Za-z0-9+/=][A-Za-z0-9+/=]*' LOG | cut -d: -f2 | base64 -d | gunzip")
	for _, line := range logLines(text) {
		r.log.Error(mark + line)
	}
}

// writeCopy writes a new file in dir, and returns its full path. If it fails, no part is left.
func writeCopy(dir string, colors int, text []byte) (string, error) {
	dir, err := filepath.Abs(dir)
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err != nil {
		return "", err
	}
	f, err := os.CreateTemp(dir, fmt.Sprintf("atoll-%d-colors-*.txt", colors))
	if err != nil {
		return "", err
	}
	_, err = f.Write(text)
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		_ = os.Remove(f.Name())
	}
	return f.Name(), err
}

// logLines packs text with gzip and base64, in lines of 12 kB that journald and Docker keep whole.
func logLines(text []byte) (lines []string) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, _ = zip.Write(text) // a buffer takes everything
	_ = zip.Close()
	// A multiple of three bytes needs no padding, so the lines decode as one text.
	for part := range slices.Chunk(packed.Bytes(), 9000) {
		lines = append(lines, base64.StdEncoding.EncodeToString(part))
	}
	return lines
}
