//go:build !noasm

package kernel

func (t *sliceTable) exchange(added, gone []uint64) { t.exchangeGo(added, gone) }
