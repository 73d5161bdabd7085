package graph

import (
	"encoding/binary"
	"io"
	"iter"
)

// Packed yields a graph that is BitsOnly as it travels to another host: for each vertex v, the first
// v/64+1 words of its row, little-endian. That is half of the matrix. Each piece is overwritten by
// the next.
func (g *Graph) Packed() iter.Seq[[]byte] {
	return g.inPieces(nil, func(out []byte, v int) []byte {
		for _, word := range g.matrix.Row(v)[:v/64+1] {
			out = binary.LittleEndian.AppendUint64(out, word)
		}
		return out
	})
}

// Unpack is the inverse of Packed for n vertices. It uses only the bits below the diagonal, so any
// bytes give a proper graph. It takes MatrixBytes(n) before it reads them.
func Unpack(n int, from io.Reader) (*Graph, error) {
	m := newMatrix(n)
	packed := make([]byte, 8*m.words)
	for v := range n {
		row := m.Row(v)[:v/64+1]
		if _, err := io.ReadFull(from, packed[:8*len(row)]); err != nil {
			return nil, err
		}
		for i := range row {
			row[i] = binary.LittleEndian.Uint64(packed[8*i:])
		}
		row[v/64] &= 1<<(v%64) - 1
	}
	m.mirror()
	return overMatrix(m), nil
}

// Relocate has the matrix use other memory, such as a mapping that processes share. move returns
// that memory with the same contents. Nothing else may use the matrix meanwhile.
func (m *Matrix) Relocate(move func(words []uint64) []uint64) { m.bits = move(m.bits) }

// OverWords returns the graph of n vertices whose matrix another process has relocated to words.
// Only their number is checked.
func OverWords(n int, words []uint64) (*Graph, error) {
	if 8*len(words) != MatrixBytes(n) {
		return nil, errEncoding
	}
	return overMatrix(&Matrix{n: n, words: (n + 63) / 64, bits: words}), nil
}
