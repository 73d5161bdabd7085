package island

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/sys/memory"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

var errWrongHash = errors.New("the downloaded graph does not match its hash")

// download reads the graph that follows the job, in whichever form the coordinator sends it.
func (s *island) download(ctx context.Context, stream atollv1.CoordinatorService_GetJobClient, job *atollv1.Job) (*graph.Graph, error) {
	first, err := stream.Recv()
	if err != nil {
		return nil, err
	}
	chunks := &chunkReader{stream: stream, rest: first.GetGraphChunk()}
	if first.GetGraphBits() == nil {
		return readCanonical(chunks, job)
	}
	n := int(first.GetGraphBits().GetVertices())
	if n > graph.Capacity {
		return nil, unsupported(fmt.Errorf("its graph has %d vertices", n))
	}
	read := func() (*graph.Graph, error) { return readBits(chunks, n, job) }
	if s.Obtain == nil {
		return read()
	}
	return s.Obtain(ctx, job.GetGraphHash(), n, read)
}

func readCanonical(chunks io.Reader, job *atollv1.Job) (*graph.Graph, error) {
	var encoded bytes.Buffer
	if _, err := encoded.ReadFrom(io.LimitReader(chunks, job.GetGraphBytes()+1)); err != nil {
		return nil, err
	}
	if run.Hash(encoded.Bytes()) != job.GetGraphHash() {
		return nil, errWrongHash
	}
	g, err := graph.Decode(encoded.Bytes())
	if err != nil {
		return nil, unsupported(errors.New("its graph is in another form, as one with lists of colors is in the first release"))
	}
	return g, nil
}

func readBits(chunks io.Reader, n int, job *atollv1.Job) (*graph.Graph, error) {
	if err := memory.Check(graph.MatrixBytes(n)); err != nil {
		return nil, run.Misusef("the run's graph of %d vertices does not fit on this island: %w", n, err)
	}
	g, err := graph.Unpack(n, chunks)
	if err != nil {
		return nil, err
	}
	if hash, _ := run.HashPieces(g.Encoding()); hash != job.GetGraphHash() {
		return nil, errWrongHash
	}
	return g, nil
}

// chunkReader joins the chunks of a stream.
type chunkReader struct {
	stream atollv1.CoordinatorService_GetJobClient
	rest   []byte
}

func (c *chunkReader) Read(p []byte) (int, error) {
	for len(c.rest) == 0 {
		part, err := c.stream.Recv()
		if err != nil {
			return 0, err
		}
		c.rest = part.GetGraphChunk()
	}
	n := copy(p, c.rest)
	c.rest = c.rest[n:]
	return n, nil
}
