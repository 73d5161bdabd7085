package extract

import (
	"encoding/json"
	"errors"
	"math"

	"github.com/atoll-solver/atoll/internal/search/packet"
)

// message is what an island tells the hub, or the hub's answer.
type message struct {
	Sets   [][]int32
	Stages [][][]int32 // of a champion that the other side may lack
	Score  float64     // of the island's champion, or infinite

	Islands  int  // that take part
	Stranger bool // the hub has not heard from this island before

	// Call is the hub's latest, or the island's proposal. Without stages it is only a number.
	Call call
}

func (m message) encode() []byte {
	var w packet.Writer
	w.Number(math.Float64bits(m.Score))
	w.Int(int64(m.Islands))
	w.Flag(m.Stranger)
	w.Lists(m.Sets)
	writeStages(&w, m.Stages)
	w.Int(m.Call.Number)
	w.Number(math.Float64bits(m.Call.Score))
	w.Int(m.Call.Effort)
	w.Int(m.Call.Allowance)
	w.Int(int64(m.Call.Size))
	writeStages(&w, m.Call.Stages)
	return w
}

func decode(share []byte) (m message, ok bool) {
	r := packet.NewReader(share)
	m.Score = math.Float64frombits(r.Number(math.MaxUint64))
	m.Islands, m.Stranger, m.Sets, m.Stages = int(r.Int(math.MaxInt32)), r.Flag(), r.Lists(), readStages(r)
	c := &m.Call
	c.Number, c.Score, c.Effort = r.Int(math.MaxInt32), math.Float64frombits(r.Number(math.MaxUint64)), r.Int(mostEffort)
	c.Allowance, c.Size, c.Stages = r.Int(mostAllowance), int(r.Int(math.MaxInt32)), readStages(r)
	return m, r.Done() && !math.IsNaN(m.Score) && !math.IsNaN(c.Score)
}

func writeStages(w *packet.Writer, stages [][][]int32) {
	w.Int(int64(len(stages)))
	for _, stage := range stages {
		w.Lists(stage)
	}
}

func readStages(r *packet.Reader) (stages [][][]int32) {
	for range r.Count() {
		stages = append(stages, r.Lists())
	}
	return stages
}

// setList is many sets in a checkpoint. As a packet they take half the room of JSON's numbers, and a
// tenth of the time.
type setList [][]int32

func (l setList) MarshalJSON() ([]byte, error) {
	var w packet.Writer
	w.Lists(l)
	return json.Marshal([]byte(w))
}

func (l *setList) UnmarshalJSON(text []byte) error {
	var raw []byte
	if err := json.Unmarshal(text, &raw); err != nil {
		return err
	}
	r := packet.NewReader(raw)
	*l = r.Lists()
	if !r.Done() {
		return errors.New("a list of sets is damaged")
	}
	return nil
}
