package graph

// MaxMatrixWords bounds a row of the bit matrix: 16,320 vertices, 33 MB in all.
// The vector kernels count a row's words in a byte.
const MaxMatrixWords = 255

// overread is how many words past the end of a row a vector kernel may read.
const overread = 7

// Matrix is the adjacency matrix, one bit a pair.
type Matrix struct {
	n, words int
	bits     []uint64
}

// N is the number of vertices.
func (m *Matrix) N() int { return m.n }

// Words is the length of a row.
func (m *Matrix) Words() int { return m.words }

// Row returns v's neighbors: bit u%64 of word u/64 stands for vertex u.
func (m *Matrix) Row(v int) []uint64 { return m.bits[v*m.words:][:m.words] }

// Bit is 1 where u and v share an edge, and 0 elsewhere.
func (m *Matrix) Bit(u, v int) int { return int(m.bits[u*m.words+v>>6] >> (v & 63) & 1) }

// Induced returns the matrix of the subgraph on some vertices. Its vertex i is vertices[i].
func (m *Matrix) Induced(vertices []int32) *Matrix {
	sub := newMatrix(len(vertices))
	for i, v := range vertices {
		from, to := m.Row(int(v)), sub.Row(i)
		for j := range to {
			word := uint64(0)
			for bit, u := range vertices[64*j : min(64*j+64, len(vertices))] {
				word |= from[u>>6] >> (u & 63) & 1 << (bit & 63)
			}
			to[j] = word
		}
	}
	return sub
}

func newMatrix(n int) *Matrix {
	words := (n + 63) / 64
	return &Matrix{n: n, words: words, bits: make([]uint64, words*n+overread)}
}

// MatrixPays reports whether the graph gets a bit matrix. It does if it is small enough, and a pass
// over a row of bits costs about as little as a walk along an average list of neighbors.
func (g *Graph) MatrixPays() bool {
	words := (g.N() + 63) / 64
	return words <= MaxMatrixWords && (words-32)*g.N() <= 4*g.M()
}

// Matrix returns the bit matrix, which is built on first use, or nil unless MatrixPays.
func (g *Graph) Matrix() *Matrix {
	g.matrixOnce.Do(func() {
		if !g.MatrixPays() {
			return
		}
		g.matrix = newMatrix(g.N())
		for v := range g.N() {
			row := g.matrix.Row(v)
			for _, u := range g.Neighbors(v) {
				row[u>>6] |= 1 << (u & 63)
			}
		}
	})
	return g.matrix
}
