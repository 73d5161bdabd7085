package extract

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
)

// message is what an island tells the hub, or the hub's answer.
type message struct {
	Sets   [][]int32
	Stages [][][]int32 // of a champion that the other side may lack
	Score  float64     // of the island's champion, or infinite

	Islands  int  // that take part
	Stranger bool // the hub has not heard from this island before
}

// An encoded message is unsigned varints: the bits of Score, Islands, Stranger, the sets, the number
// of stages and the sets of each. Sets are their number, and for each its length and its vertices.
func (m message) encode() []byte {
	out := binary.AppendUvarint(nil, math.Float64bits(m.Score))
	out = binary.AppendUvarint(out, uint64(m.Islands))
	stranger := uint64(0)
	if m.Stranger {
		stranger = 1
	}
	out = binary.AppendUvarint(out, stranger)
	out = binary.AppendUvarint(appendSets(out, m.Sets), uint64(len(m.Stages)))
	for _, stage := range m.Stages {
		out = appendSets(out, stage)
	}
	return out
}

func decode(share []byte) (m message, ok bool) {
	r := reader{rest: share}
	m.Score = math.Float64frombits(r.number(math.MaxUint64))
	m.Islands, m.Stranger, m.Sets = int(r.number(math.MaxInt32)), r.number(1) == 1, r.sets()
	for range r.count() {
		m.Stages = append(m.Stages, r.sets())
	}
	return m, r.done() && !math.IsNaN(m.Score)
}

func appendSets(out []byte, sets [][]int32) []byte {
	out = binary.AppendUvarint(out, uint64(len(sets)))
	for _, set := range sets {
		out = binary.AppendUvarint(out, uint64(len(set)))
		for _, v := range set {
			out = binary.AppendUvarint(out, uint64(v))
		}
	}
	return out
}

// reader takes varints apart. After a fault every number is 0, which ends all loops.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) number(most uint64) uint64 {
	x, size := binary.Uvarint(r.rest)
	r.failed = r.failed || size <= 0 || x > most
	if r.failed {
		return 0
	}
	r.rest = r.rest[size:]
	return x
}

// count reads the number of things that follow, each of which takes a byte at least.
func (r *reader) count() uint64 { return r.number(uint64(len(r.rest))) }

func (r *reader) sets() (sets [][]int32) {
	for range r.count() {
		set := make([]int32, r.count())
		for i := range set {
			set[i] = int32(r.number(math.MaxInt32))
		}
		sets = append(sets, set)
	}
	return sets
}

func (r *reader) done() bool { return !r.failed && len(r.rest) == 0 }

// setList is many sets in a checkpoint. As varints they take half the room of JSON's numbers, and a
// tenth of the time.
type setList [][]int32

func (l setList) MarshalJSON() ([]byte, error) { return json.Marshal(appendSets(nil, l)) }

func (l *setList) UnmarshalJSON(text []byte) error {
	var r reader
	if err := json.Unmarshal(text, &r.rest); err != nil {
		return err
	}
	*l = r.sets()
	if !r.done() {
		return errors.New("a list of sets is damaged")
	}
	return nil
}
