package extract

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/sys/portable"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// A packing is a choice of disjoint sets from a pool. Its score is the vertices that they cover, less
// a price for each color that they use, less a price for each edge that the remainder has beyond its
// share. The search for a good one is a tabu search with noise that cools: a move adds a set that
// overlaps no chosen one, swaps in a set that overlaps exactly one, or drops a set.
//
// The remainder's edges depend on all chosen sets at once. They are therefore counted exactly only
// between blocks of moves, and within a block each set has a fixed gain.
//
// The constants were tuned on the sets of 16 of C2000.5. A long tenure mattered most.
const (
	blockMoves = 500
	// stepsPerMove is how many steps of the set finder take as long as a move.
	stepsPerMove = 25
	// A dropped set stays out for between a half and one and a half times this many moves. In a small
	// pool it is shorter, or all sets would soon be barred.
	longestTenure, setsPerTenure = 60, 5
	// The noise falls between these, in vertices.
	hottest, coldest = 0.15, 0.05
	// A color costs this many vertices less than the estimate says, since each stage does a little
	// worse than that assumes, and at least this many less than the pool's sets are worth.
	discount, leastGain = 0.45, 0.2
)

// gumbel is the noise. Adding it to each gain and taking the highest picks a move with a chance that
// grows exponentially with its gain.
var gumbel = func() (table [1 << 12]float32) {
	for i := range table {
		table[i] = float32(-math.Log(-math.Log((float64(i) + 0.5) / float64(len(table)))))
	}
	return table
}()

// packer is what all annealers of one pool share. It never changes.
type packer struct {
	rest     *remainder
	sets     [][]int32
	room     int // no set is added once so many vertices are covered
	prices   prices
	words    int
	overlaps []uint64 // for each set a row, with a bit for each set that shares a vertex with it
}

func newPacker(r *remainder, sets [][]int32, room int) *packer {
	p := &packer{rest: r, sets: sets, room: room, words: (len(sets) + 63) / 64}
	holders, worth := make([]uint64, len(r.vertices)*p.words), 0.0
	for i, set := range sets {
		worth += r.worth(set) / float64(len(sets))
		for _, v := range set {
			holders[int(v)*p.words+i>>6] |= 1 << (i & 63)
		}
	}
	p.overlaps = make([]uint64, len(sets)*p.words)
	for i, set := range sets {
		row := p.row(int32(i))
		for _, v := range set {
			for j, word := range holders[int(v)*p.words:][:p.words] {
				row[j] |= word
			}
		}
	}
	// Prices are those where the packing is going to end: where about one set still fits.
	n := float64(len(r.vertices))
	p.prices = pricesAt(max(n*portable.Exp(-portable.Log(float64(len(sets)))/max(worth, 1)), n-float64(room)), r.density)
	p.prices.color = min(p.prices.color-discount, worth-leastGain)
	return p
}

func (p *packer) row(i int32) []uint64 { return p.overlaps[int(i)*p.words:][:p.words] }

// rate returns the score of a packing, and what each set would add to it.
func (p *packer) rate(chosen []int32) (score float64, gains []float32) {
	r := p.rest
	left, n := allVertices(len(r.vertices)), len(r.vertices)
	for _, i := range chosen {
		left.remove(p.sets[i])
		n -= len(p.sets[i])
	}
	worths, ends := make([]float32, len(r.vertices)), 0
	for v := range int32(len(worths)) {
		degree, others := left.common(r.matrix.Row(int(v))), n
		if left.has(v) {
			ends, others = ends+degree, n-1
		}
		worths[v] = float32(1 + float64(p.prices.edge*(float64(degree)-float64(r.density*float64(others)))))
	}
	gains = make([]float32, len(p.sets))
	for i, set := range p.sets {
		gain := float32(-p.prices.color)
		for _, v := range set {
			gain += worths[v]
		}
		gains[i] = gain
	}
	excess := (float64(ends) - float64(r.density*float64(n)*float64(n-1))) / 2
	return float64(len(r.vertices)-n) - float64(p.prices.color*float64(len(chosen))) - float64(p.prices.edge*excess), gains
}

// classes returns a packing's sets, those that gain most first.
func (p *packer) classes(chosen []int32) (sets [][]int32) {
	_, gains := p.rate(chosen)
	for _, i := range slices.SortedStableFunc(slices.Values(chosen), func(a, b int32) int { return cmp.Compare(gains[b], gains[a]) }) {
		sets = append(sets, p.sets[i])
	}
	return sets
}

// annealer is one worker's search for a packing.
type annealer struct {
	Chosen []int32       `json:"chosen"`
	Best   []int32       `json:"best"`
	Score  float64       `json:"score"` // of Best
	Rand   random.Source `json:"rand"`

	gains []float32 // as Chosen stands; nil until they are needed
}

// block makes some moves, at a progress of the cooling from 0 to 1, and goes on from the best packing
// that they have led to.
func (a *annealer) block(p *packer, progress float64) {
	if a.gains == nil {
		_, a.gains = p.rate(a.Chosen)
	}
	s := newPacking(p, a.Chosen)
	temperature := float32(hottest + float64((coldest-hottest)*progress))
	tenure := min(longestTenure, 1+len(p.sets)/setsPerTenure)
	gain, highest := float32(0), float32(math.Inf(-1))
	for move := range int32(blockMoves) {
		in, out := s.choose(a.gains, temperature, move, uint64(a.Rand.Split()))
		if out >= 0 {
			s.drop(out)
			s.barredUntil[out], gain = move+int32(1+tenure/2+a.Rand.Intn(tenure)), gain-a.gains[out]
		}
		if in >= 0 {
			s.add(in)
			gain += a.gains[in]
		}
		// The first moves do not count, or the search would rarely leave the packing that it began with.
		if gain > highest && (move >= blockMoves/10 || a.Best == nil) {
			highest, a.Chosen = gain, append(a.Chosen[:0], s.chosen...)
		}
	}
	var score float64
	score, a.gains = p.rate(a.Chosen)
	if len(a.Chosen) > 0 && (a.Best == nil || score > a.Score) {
		a.Best, a.Score = slices.Clone(a.Chosen), score
	}
}

// packing is the state within a block.
type packing struct {
	*packer
	chosen  []int32
	covered int
	owner   []int32 // of each vertex: its chosen set plus 1, or 0
	// counts has, bit-sliced, how many chosen sets each set overlaps.
	counts      [][7]uint64
	unavailable []uint64 // the chosen sets, and the bits past the last set
	barredUntil []int32
}

func newPacking(p *packer, chosen []int32) *packing {
	s := &packing{
		packer: p, owner: make([]int32, len(p.rest.vertices)), counts: make([][7]uint64, p.words),
		unavailable: make([]uint64, p.words), barredUntil: make([]int32, len(p.sets)),
	}
	s.unavailable[p.words-1] = ^uint64(1) << ((len(p.sets) - 1) & 63)
	for _, i := range chosen {
		s.add(i)
	}
	return s
}

func (s *packing) add(i int32) {
	s.chosen, s.covered = append(s.chosen, i), s.covered+len(s.sets[i])
	s.count(i, 0, i+1)
}

func (s *packing) drop(i int32) {
	at, last := slices.Index(s.chosen, i), len(s.chosen)-1
	s.chosen[at] = s.chosen[last]
	s.chosen, s.covered = s.chosen[:last], s.covered-len(s.sets[i])
	s.count(i, ^uint64(0), 0)
}

// count adds a set's row to the counts, or subtracts it if minus is all ones.
func (s *packing) count(i int32, minus uint64, owner int32) {
	for j, carry := range s.row(i) {
		planes := &s.counts[j]
		for k := 0; k < len(planes) && (k < 4 || carry != 0); k++ {
			planes[k], carry = planes[k]^carry, carry&(planes[k]^minus)
		}
	}
	s.unavailable[i>>6] ^= 1 << (i & 63)
	for _, v := range s.sets[i] {
		s.owner[v] = owner
	}
}

// choose returns the set to add and the one to drop, either of which may be -1.
func (s *packing) choose(gains []float32, temperature float32, move int32, seed uint64) (in, out int32) {
	noise := func() float32 {
		seed = seed*6364136223846793005 + 1442695040888963407 // Knuth's generator, whose top bits are good
		return float32(gumbel[seed>>52] * temperature)
	}
	best, in, out := float32(math.Inf(-1)), -1, -1
	for j := range s.counts {
		c := &s.counts[j]
		for open := ^(c[1] | c[2] | c[3] | c[4] | c[5] | c[6] | s.unavailable[j]); open != 0; open &= open - 1 {
			bit := bits.TrailingZeros64(open)
			i, swaps := int32(j<<6|bit), c[0]>>bit&1 == 1
			if s.barredUntil[i] > move || !swaps && s.covered >= s.room {
				continue
			}
			gain, rival := gains[i]+noise(), int32(0)
			if swaps {
				for _, v := range s.sets[i] {
					rival |= s.owner[v] // all that are not 0 are the same
				}
				gain -= gains[rival-1]
			}
			if gain > best {
				best, in, out = gain, i, rival-1
			}
		}
	}
	for _, i := range s.chosen {
		if gain := noise() - gains[i]; gain > best {
			best, in, out = gain, -1, i
		}
	}
	return in, out
}
