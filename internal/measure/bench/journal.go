package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"syscall"

	"github.com/atoll-solver/atoll/internal/format"
)

// A journal is lines of JSON: a header with the version, then an entry for each finished
// run. It is only ever appended to, so a crash can tear no line but the last.
const (
	journalVersion = 1
	journalHeader  = `{"atoll_bench_journal":1}` + "\n"
)

// Build is what decides a run's outcome besides its graph, flags and seed.
type Build struct {
	Release string `json:"release"`
	Program string `json:"program"` // the binary's SHA-256
	Kernel  string `json:"kernel"`
	Cores   int    `json:"cores"`
}

type journalEntry struct {
	Name  string   `json:"name"`  // for people
	Graph string   `json:"graph"` // its hash
	Flags []string `json:"flags"`
	Build Build    `json:"build"`
	Run   Run      `json:"run"`
}

// Journal remembers finished runs in a file. A nil one remembers nothing.
type Journal struct {
	file    *os.File
	build   Build
	earlier map[string][]journalEntry
}

func runKey(hash string, flags []string, seed uint64) string {
	return fmt.Sprintf("%s %d %q", hash, seed, flags)
}

// OpenJournal reads or starts a journal, and locks it until Close or the process's death.
func OpenJournal(path string, build Build) (*Journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	j := &Journal{file: file, build: build, earlier: map[string][]journalEntry{}}
	if err := j.load(path); err != nil {
		j.Close()
		return nil, err
	}
	return j, nil
}

func (j *Journal) load(path string) error {
	// Any other error comes from a file system without locks, where the campaign does without one.
	if err := syscall.Flock(int(j.file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); errors.Is(err, syscall.EWOULDBLOCK) {
		return fmt.Errorf("%s is in use by another campaign", path)
	}
	data, err := io.ReadAll(j.file)
	if err != nil {
		return err
	}
	entries, sound, err := parseJournal(path, data)
	if err != nil {
		return err
	}
	for _, e := range entries {
		key := runKey(e.Graph, e.Flags, e.Run.Seed)
		j.earlier[key] = append(j.earlier[key], e)
	}
	if err := j.file.Truncate(int64(sound)); err != nil || sound > 0 {
		return err
	}
	return j.write([]byte(journalHeader))
}

// parseJournal returns the entries, and the length of the data up to the end of its last whole line.
func parseJournal(path string, data []byte) (entries []journalEntry, sound int, err error) {
	if len(data) < len(journalHeader) && bytes.HasPrefix([]byte(journalHeader), data) {
		return nil, 0, nil
	}
	first, _, ended := bytes.Cut(data, []byte("\n"))
	var header struct {
		Version int `json:"atoll_bench_journal"`
	}
	if json.Unmarshal(first, &header) != nil || header.Version < 1 || !ended {
		return nil, 0, &format.Error{File: path, Line: 1, Cause: "this is not a journal of atoll bench"}
	}
	if header.Version > journalVersion {
		return nil, 0, &format.Error{File: path, Line: 1, Cause: fmt.Sprintf("the journal has version %d, which needs a later release of atoll", header.Version)}
	}
	sound = bytes.LastIndexByte(data, '\n') + 1
	for i, line := range bytes.Split(data[:sound], []byte("\n"))[1:] {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var e journalEntry
		if json.Unmarshal(line, &e) != nil || e.Graph == "" || e.Run.StopReason == "" {
			return nil, 0, &format.Error{File: path, Line: i + 2, Cause: "the line is damaged; delete it, and its run is made again"}
		}
		entries = append(entries, e)
	}
	return entries, sound, nil
}

// Recall counts what became of the runs in a journal when a campaign was resumed.
type Recall struct {
	Reused     int
	OtherBuild int // of this campaign, but made by another build
	Unrelated  int // of other graphs, flags or seeds
}

// Replay fills a campaign's cells with the runs that were made before, each used once,
// and returns the jobs that are left.
func (j *Journal) Replay(c *Campaign, anyBuild bool) (left []Job, r Recall) {
	if j == nil {
		return slices.Collect(c.Jobs()), r
	}
	for job := range c.Jobs() {
		key := runKey(job.Hash, job.Flags, job.Seed)
		found := j.earlier[key]
		at := slices.IndexFunc(found, func(e journalEntry) bool { return e.Build == j.build })
		if at < 0 && anyBuild {
			at = len(found) - 1
		}
		switch {
		case at >= 0:
			job.Runs = append(job.Runs, found[at].Run)
			r.Reused++
		case len(found) > 0:
			at, left = 0, append(left, job)
			r.OtherBuild++
		default:
			left = append(left, job)
			continue
		}
		j.earlier[key] = slices.Delete(found, at, at+1)
	}
	for _, rest := range j.earlier {
		r.Unrelated += len(rest)
	}
	return left, r
}

// Add puts a run on the disk.
func (j *Journal) Add(job Job, r Run) error {
	if j == nil {
		return nil
	}
	line, err := json.Marshal(journalEntry{job.Name, job.Hash, job.Flags, j.build, r})
	if err != nil {
		return err
	}
	return j.write(append(line, '\n'))
}

func (j *Journal) write(line []byte) error {
	if _, err := j.file.Write(line); err != nil {
		return err
	}
	return j.file.Sync()
}

// Close gives up the lock.
func (j *Journal) Close() {
	if j != nil {
		_ = j.file.Close() // every write was synced
	}
}
