package kernel

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// The vector routines take at most 255 or 256 words of a row at a time, so these need two and three calls.
var longRows = []int{16_385, 33_000}

func TestKernelsAgreeOnLongRows(t *testing.T) {
	for _, n := range longRows {
		g := generate.GNP(n, 12/float64(n), 1).AsBits()
		// With 2 colors nearly all vertices have a conflict, and with 70 few have.
		for _, k := range []int{2, 70} {
			var first Walk
			for i, kernel := range everyKernel(g) {
				var w Walk
				w.Reset(randomColors(n, k, 2), k, Tenure{Spread: 10, Factor: 0.002}, 3)
				kernel.Run(&w, 300)
				if i == 0 {
					first = w
				} else if kernel.table != table(kernel.bytes) || !slices.Equal(w.colors, first.colors) || w.wheel.horizon != first.wheel.horizon {
					t.Errorf("%s and wide part ways on %d vertices and %d colors", kernel.name, n, k)
				}
			}
		}
	}
}

func TestTheSetTableFindsTheLastVertexOfALongRow(t *testing.T) {
	for _, n := range longRows {
		for _, kernel := range everyKernel(generate.GNP(1, 0, 1))[1:] {
			for _, spared := range []int{0, 16_383, 16_384, n - 1} {
				words := (n + 63) / 64
				row, none := slices.Repeat([]uint64{^uint64(0)}, words+chunkWords)[:words], make([]uint64, words+chunkWords)[:words]
				row[spared/64] &^= 1 << (spared % 64)
				var table setTable
				table.reset(n, kernel.bytes.isa)
				table.exchange(row, none)
				if v := table.lowest(tieBreak(random.Source(n).At(uint64(spared)))); int(v) != spared {
					t.Errorf("%s chose %d of %d vertices, want %d", kernel.name, v, n, spared)
				}
			}
		}
	}
}
