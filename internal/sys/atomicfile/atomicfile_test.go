package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAFailedWriteLeavesOnlyTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path, failure := filepath.Join(dir, "out"), errors.New("disk on fire")
	if err := Write(path, Bytes([]byte("old"))); err != nil {
		t.Fatal(err)
	}
	err := Write(path, func(w io.Writer) error { return errors.Join(Bytes([]byte("ne"))(w), failure) })
	data, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(dir)
	if !errors.Is(err, failure) || string(data) != "old" || len(entries) != 1 {
		t.Fatalf("got %v, %q and %v", err, data, entries)
	}
}

func TestLinksAndModesSurvive(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink("target", link), Write(link, Bytes([]byte("new")))); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(target)
	if info, _ := os.Stat(target); string(data) != "new" || info.Mode().Perm() != 0o600 {
		t.Fatalf("the target holds %q with mode %v", data, info.Mode())
	}
}

func TestCheck(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "absent", "out"), os.DevNull} {
		if Check(path) == nil {
			t.Errorf("%s passed", path)
		}
	}
	err := Check(filepath.Join(dir, "out"))
	if entries, _ := os.ReadDir(dir); err != nil || len(entries) > 0 {
		t.Errorf("got %v and the files %v", err, entries)
	}
}
