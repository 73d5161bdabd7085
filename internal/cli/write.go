package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/atoll-solver/atoll/internal/sys/atomicfile"
)

var errBzip2 = errors.New("bzip2 is only read; choose .gz, .zst or .xz")

func isBzip2(path string) bool { return strings.EqualFold(filepath.Ext(path), ".bz2") }

// writeFile writes a file or a stream, compressed as its ending says. "" and "-" are standard output.
func (a *app) writeFile(path, role string, write func(io.Writer) error) error {
	path = cmp.Or(path, "-")
	if isBzip2(path) {
		return misusef("cannot write %s: %w", role, errBzip2)
	}
	if err := checkOutput(path); err != nil {
		return misuse(fmt.Errorf("cannot write %s: %w", role, err))
	}
	return a.writeOutput(context.Background(), path, func(w io.Writer) error { return pack(w, path, write) })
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

func packed(path string, text []byte) []byte {
	var out bytes.Buffer
	_ = pack(&out, path, atomicfile.Bytes(text)) // into memory
	return out.Bytes()
}
