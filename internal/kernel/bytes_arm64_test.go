//go:build !noasm

package kernel

import (
	"bytes"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// Where the lines are in a block of madeUpTable.
const leftLine, joinedLine, leftBoundsLine = colorLines, colorLines + line, colorLines + 2*line

// madeUpTable has random bytes and no graph, whose bit matrix would be too large for a test. The
// bytes take few values, so that many vertices tie. One vertex in about rarity has a conflict.
func madeUpTable(blocks, rarity int, r *random.Source) *byteTable {
	t := &byteTable{isa: NEON, conflictStats: &conflictStats{}, blocks: blocks, stride: 5 * line, conflicted: make([]uint64, blocks)}
	t.cells = make([]byte, (blocks+2)*t.stride)
	values := []byte{1, 2, 2, 3, 3, maxCount - 1, barred + 1, 0xfe}
	for i := range t.cells {
		t.cells[i] = values[r.Intn(len(values))]
	}
	for v := range blocks * line {
		t.setOwn(v, barred)
		if r.Intn(rarity) == 0 {
			t.setOwn(v, byte(barred+1+r.Intn(2)))
		}
	}
	return t
}

// checkRanking holds the last ranking against that of the Go kernel.
func checkRanking(t *testing.T, table *byteTable, d tieBreak) {
	t.Helper()
	vertex, gain, stats := table.vertex, table.gain, *table.conflictStats
	table.rankGo(d)
	if gain != table.gain || gain > 0 && vertex != table.vertex || stats != *table.conflictStats {
		t.Fatalf("%d blocks, tie break %#x: vertex %d gains %d with %+v, want %d, %d and %+v",
			table.blocks, d, vertex, gain, stats, table.vertex, table.gain, *table.conflictStats)
	}
}

func TestNEONBreaksTiesFromAnyBlock(t *testing.T) {
	r := random.Source(1)
	for _, blocks := range []int{1, 2, 3, 255, 256, 257, 1600} {
		for _, rarity := range []int{1, 40, 32 * blocks, 1 << 40} {
			table := madeUpTable(blocks, rarity, &r)
			// The first two start from the first block and from the last.
			ties := []tieBreak{0, 1<<64 - 1}
			for range 10 {
				ties = append(ties, tieBreak(r.Uint64()))
			}
			for _, d := range ties {
				table.rank(d)
				checkRanking(t, table, d)
			}
		}
	}
}

func TestNEONShiftsAnyNumberOfBlocks(t *testing.T) {
	r := random.Source(1)
	for _, blocks := range []int{1, 2, 256, 257, 1600} {
		for _, octetLine := range []int{boundLine, leftBoundsLine} {
			table, row, d := madeUpTable(blocks, 10, &r), make([]uint64, blocks), tieBreak(r.Uint64())
			for i := range row {
				row[i] = r.Uint64()
			}
			want := slices.Clone(table.cells)
			for v := range blocks * line {
				cells, neighbor := want[table.lane(v):], byte(row[v>>6]>>(v&63)&1)
				cells[leftLine] -= neighbor
				cells[joinedLine] += 2 * neighbor // once by add and once by the shift
				cells[boundLine] = min(cells[boundLine], cells[leftLine])
				cells[octetLine] = min(cells[octetLine], cells[leftLine])
			}
			table.add(row, joinedLine)
			shiftNEON(table, d.block(blocks), d.lane(), &row[0], leftLine, joinedLine, octetLine)
			if !bytes.Equal(table.cells, want) {
				t.Fatalf("%d blocks, octet bounds at %d: the table is not as it should be", blocks, octetLine)
			}
			checkRanking(t, table, d)
		}
	}
}

// Above 512 colors the octets' bounds fill more than one octet of lines, and above 4,096 more than
// eight.
func TestNEONChoosesAmongThousandsOfColors(t *testing.T) {
	for _, k := range []int{512, 513, 4097} {
		follow(t, generate.GNP(65, 0.99, 1), randomColors(65, 2, 2), k, random.Source(k), 40, 1)
	}
}
