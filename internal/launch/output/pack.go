package output

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/hashicorp/go-hclog"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

// ErrBzip2 refuses the one compression that Atoll reads and cannot write.
var ErrBzip2 = errors.New("bzip2 is only read; choose .gz, .zst or .xz")

// IsBzip2 reports whether a path's ending asks for bzip2.
func IsBzip2(path string) bool { return strings.EqualFold(filepath.Ext(path), ".bz2") }

// WritePacked checks a path and writes to it, compressed as its ending says. "" and "-" are standard
// output. Errors call the path by its role, such as "--out".
func WritePacked(log hclog.Logger, path, role string, write func(io.Writer) error) error {
	path = cmp.Or(path, "-")
	if IsBzip2(path) {
		return run.Misusef("cannot write %s: %w", role, ErrBzip2)
	}
	if err := Check(path); err != nil {
		return run.Misusef("cannot write %s: %w", role, err)
	}
	return Write(context.Background(), log, path, func(w io.Writer) error { return pack(w, path, write) })
}

// pack compresses what is written, if the path's ending asks for it.
func pack(w io.Writer, path string, write func(io.Writer) error) (err error) {
	var packer io.WriteCloser
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		packer = gzip.NewWriter(w)
	case ".zst", ".zstd":
		packer, err = zstd.NewWriter(w)
	case ".xz":
		packer, err = xz.NewWriter(w)
	default:
		return write(w)
	}
	if err != nil {
		return err
	}
	return cmp.Or(write(packer), packer.Close())
}

// Packed returns the text compressed as the path's ending asks.
func Packed(path string, text []byte) []byte {
	var out bytes.Buffer
	_ = pack(&out, path, atomicfile.Bytes(text)) // into memory
	return out.Bytes()
}
