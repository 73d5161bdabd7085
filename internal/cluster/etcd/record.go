package etcd

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	clientv3 "go.etcd.io/etcd/client/v3"

	"github.com/atoll-solver/atoll/internal/run"
)

// recordVersion is the format of the record. Every earlier one must stay readable.
const recordVersion = 1

// chunkSize leaves room under etcd's limit of 1.5 MiB for a request.
const chunkSize = 1 << 20

// head names the chunks that make up the record. It changes last, in one transaction
// with the removal of the older chunks, so a reader sees one whole record.
type head struct {
	Version int    `json:"version"`
	SHA256  string `json:"sha256"`
	Chunks  int    `json:"chunks"`
}

func (k keys) chunk(sum string, i int) string { return fmt.Sprintf("%s%s/%06d", k.chunks(), sum, i) }

func (t *term) Store(ctx context.Context, record *run.Record) error {
	data, err := json.Marshal(record)
	if err != nil {
		return err
	}
	h := head{Version: recordVersion, SHA256: run.Hash(data)}
	var ops []clientv3.Op
	for chunk := range slices.Chunk(data, chunkSize) {
		if len(ops) > 0 {
			if err := t.write(ctx, ops...); err != nil {
				return err
			}
		}
		ops = []clientv3.Op{clientv3.OpPut(t.chunk(h.SHA256, h.Chunks), string(chunk))}
		h.Chunks++
	}
	encoded, _ := json.Marshal(h)
	ours := t.chunks() + h.SHA256 + "/"
	return t.write(ctx, append(ops,
		clientv3.OpPut(t.head(), string(encoded)),
		clientv3.OpDelete(t.chunks(), clientv3.WithRange(ours)),
		clientv3.OpDelete(clientv3.GetPrefixRangeEnd(ours), clientv3.WithRange(clientv3.GetPrefixRangeEnd(t.chunks()))),
	)...)
}

func (c *cluster) Load(ctx context.Context) (*run.Record, error) {
	p, err := c.readPrefix(ctx, c.record())
	if err != nil || p.keys[c.head()] == nil {
		return nil, err
	}
	var h head
	if err := json.Unmarshal(p.keys[c.head()].Value, &h); err != nil {
		return nil, fmt.Errorf("%s is %w: %w", c.head(), run.ErrDamaged, err)
	}
	if h.Version > recordVersion {
		return nil, run.Misuse{Err: fmt.Errorf("%s has format version %d, and this release reads up to %d: upgrade atoll", c.head(), h.Version, recordVersion)}
	}
	var data []byte
	for i := range min(h.Chunks, len(p.keys)) {
		data = append(data, p.keys[c.chunk(h.SHA256, i)].GetValue()...)
	}
	record := &run.Record{}
	if run.Hash(data) != h.SHA256 || json.Unmarshal(data, record) != nil {
		return nil, fmt.Errorf("%s is %w: its chunks do not match its checksum", c.head(), run.ErrDamaged)
	}
	return record, nil
}
