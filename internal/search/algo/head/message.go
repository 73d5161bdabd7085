package head

import (
	"math"

	"github.com/atoll-solver/atoll/internal/search/packet"
)

// message is what an island tells the hub of its cooling, or the hub's answer about the cooling
// that the island is part of. Steps are those of one child's line.
type message struct {
	Serial        int64 // counts the island's coolings, so that a late answer can be told apart
	Budget, Spent int64
	Elites        [][]int32

	K       int64 // from the island
	Horizon int64 // from the island: the steps that it has left, or 0 for no limit
	Islands int64 // from the hub: how many take part in the topic
}

func (m message) encode() []byte {
	var w packet.Writer
	for _, x := range []int64{m.Serial, m.Budget, m.Spent, m.K, m.Horizon, m.Islands} {
		w.Int(x)
	}
	w.Lists(m.Elites)
	return w
}

func decode(share []byte) (m message, ok bool) {
	r := packet.NewReader(share)
	m.Serial, m.Budget, m.Spent = r.Int(math.MaxInt64), r.Int(mostBudget), r.Int(2*mostBudget)
	m.K, m.Horizon, m.Islands, m.Elites = r.Int(math.MaxInt32), r.Int(math.MaxInt64), r.Int(math.MaxInt32), r.Lists()
	return m, r.Done() && m.Budget > 0
}

func (m message) progress() float64 { return float64(m.Spent) / float64(m.Budget) }

func (m message) inStepWith(progress float64) bool { return math.Abs(m.progress()-progress) < inStep }
