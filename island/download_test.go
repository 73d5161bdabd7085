package island

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func TestBitsMustMatchTheHashAndFit(t *testing.T) {
	var packed []byte
	for piece := range board.AsBits().Packed() {
		packed = append(packed, piece...)
	}
	job := &atollv1.Job{GraphHash: run.Hash(board.Encode())}
	if g, err := readBits(bytes.NewReader(packed), board.N(), job); err != nil || !g.BitsOnly() || g.M() != board.M() {
		t.Fatalf("the graph did not arrive: %v", err)
	}
	packed[8] ^= 1 // the edge between the first two vertices
	if _, err := readBits(bytes.NewReader(packed), board.N(), job); !errors.Is(err, errWrongHash) {
		t.Errorf("with one edge changed: got %v", err)
	}
	if _, err := readBits(bytes.NewReader(packed), graph.Capacity, job); err == nil || !strings.Contains(err.Error(), "MiB of memory are needed") {
		t.Errorf("with too many vertices: got %v", err)
	}
}
