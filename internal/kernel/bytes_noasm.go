//go:build !(amd64 || arm64) || noasm

package kernel

func available() []ISA { return []ISA{Go} }

type pass struct{}

func (t *byteTable) add(row []uint64, offset int)            { t.addGo(row, offset) }
func (t *byteTable) shift(m Move, from int32, next tieBreak) { t.shiftGo(m, from, next) }
func (t *byteTable) rank(d tieBreak)                         { t.rankGo(d) }
func (t *sliceTable) exchange(added, gone []uint64)          { t.exchangeGo(added, gone) }
func (t *byteTable) refresh(v int, d tieBreak) int           { return t.refreshGo(v, d) }
