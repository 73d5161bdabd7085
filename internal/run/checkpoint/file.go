package checkpoint

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/atoll-solver/atoll/internal/run"
)

// version is the format of the file. Every earlier one must stay readable.
const version = 1

// A file is this line and then a run.Checkpoint in JSON. The checksum covers the version too, so
// that a file with a damaged version is reported as damaged, and not as one from a later release.
const header = "atoll checkpoint %d sha256 %s\n"

func sum(version int, body []byte) string {
	return run.Hash(fmt.Appendf(nil, "%d %s", version, run.Hash(body)))
}

func encode(c *run.Checkpoint) (head, body []byte, err error) {
	if body, err = json.Marshal(c); err != nil {
		return nil, nil, err
	}
	body = append(body, '\n')
	return fmt.Appendf(nil, header, version, sum(version, body)), body, nil
}

func decode(data []byte) (*run.Checkpoint, error) {
	line, body, _ := bytes.Cut(data, []byte("\n"))
	var theirs int
	var claimed string
	if _, err := fmt.Sscanf(fmt.Sprintf("%.200s\n", line), header, &theirs, &claimed); err != nil {
		return nil, fmt.Errorf("%w: it does not start like a checkpoint", run.ErrDamaged)
	}
	if claimed != sum(theirs, body) {
		return nil, fmt.Errorf("%w: it does not match its checksum", run.ErrDamaged)
	}
	if theirs > version {
		return nil, fmt.Errorf("of format version %d, and this release reads up to %d: upgrade atoll", theirs, version)
	}
	c := &run.Checkpoint{}
	if err := json.Unmarshal(body, c); err != nil || slices.Contains(c.Islands, nil) {
		return nil, fmt.Errorf("%w: its contents are not a checkpoint", run.ErrDamaged)
	}
	return c, nil
}
