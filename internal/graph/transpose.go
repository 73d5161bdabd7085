package graph

import "github.com/atoll-solver/atoll/internal/sys/cores"

// tile is a square of 64 by 64 bits: the same word of 64 rows.
type tile [64]uint64

// transpose swaps the two quarters beside the diagonal, then does so within each quarter, and so on.
func (t *tile) transpose() {
	for size, mask := 32, uint64(1<<32-1); size > 0; size, mask = size/2, mask^mask<<(size/2) {
		for i := 0; i < 64; i = (i + size + 1) &^ size {
			upper, lower := &t[i&63], &t[(i+size)&63]
			swapped := (*upper>>(size&63) ^ *lower) & mask
			*upper ^= swapped << (size & 63)
			*lower ^= swapped
		}
	}
}

// eachBand divides the blocks of 64 vertices among all cores. A band has eight blocks, whose words
// in a row are about one cache line.
func (m *Matrix) eachBand(do func(first, end int)) {
	const band = 8
	cores.Spread((m.words+band-1)/band, func(job int) { do(job*band, min(job*band+band, m.words)) })
}

// mirror makes a symmetric matrix of one that has only the bits below its diagonal.
func (m *Matrix) mirror() {
	m.eachBand(func(first, end int) {
		for word := range end {
			for block := max(first, word); block < end; block++ {
				m.mirrorTile(block, word)
			}
		}
	})
}

func (m *Matrix) mirrorTile(block, word int) {
	var t tile
	for i := range min(64, m.n-64*block) {
		t[i] = m.bits[(64*block+i)*m.words+word]
	}
	t.transpose()
	for i := range min(64, m.n-64*word) {
		m.bits[(64*word+i)*m.words+block] |= t[i]
	}
}

// inducedByTiles picks the rows of 64 of the vertices at a time. Transposed, they have a word for
// each vertex of m, and those of the chosen vertices are words of the result. Unless few are chosen,
// that is many times quicker than picking single bits.
func (m *Matrix) inducedByTiles(vertices []int32) *Matrix {
	index, sub := Blank(m.n), newMatrix(len(vertices))
	for i, v := range vertices {
		index[v] = int32(i)
	}
	sub.eachBand(func(first, end int) {
		for word := range m.words {
			for block := first; block < end; block++ {
				var t tile
				for i, v := range vertices[64*block : min(64*block+64, sub.n)] {
					t[i] = m.Row(int(v))[word]
				}
				t.transpose()
				for bit, i := range index[64*word : min(64*word+64, m.n)] {
					if i >= 0 {
						sub.Row(int(i))[block] = t[bit]
					}
				}
			}
		}
	})
	return sub
}
