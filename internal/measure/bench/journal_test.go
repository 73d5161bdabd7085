package bench

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestAJournalCutAnywhereKeepsItsWholeRuns(t *testing.T) {
	path := filepath.Join(t.TempDir(), "journal")
	j, err := OpenJournal(path, Build{})
	if err != nil {
		t.Fatal(err)
	}
	defer j.Close()
	for seed := range uint64(2) {
		if err := j.Add(Job{Cell: &Cell{Graph: &Graph{Hash: "h"}}}, Run{Seed: seed, StopReason: "time"}); err != nil {
			t.Fatal(err)
		}
	}
	data, _ := os.ReadFile(path)
	for cut := range len(data) + 1 {
		entries, sound, err := parseJournal(path, data[:cut])
		if lines := bytes.Count(data[:cut], []byte("\n")); err != nil || len(entries) != max(lines-1, 0) || sound > 0 && data[sound-1] != '\n' {
			t.Fatalf("cut at %d: %d runs in %d bytes, %v", cut, len(entries), sound, err)
		}
	}
	if _, _, err := parseJournal("j", bytes.Replace(data, []byte(`"run"`), []byte("run"), 1)); err == nil || err.Error()[:4] != "j:2:" {
		t.Errorf("a damaged line gave %v", err)
	}
}
