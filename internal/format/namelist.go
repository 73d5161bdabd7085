package format

import (
	"bytes"
	"cmp"
	"hash/maphash"
	"slices"
	"strconv"
)

// nameList numbers names in the order of their arrival. Small numbers, which most large
// files use, index a table directly. All other names are hashed.
type nameList struct {
	text  []byte
	ends  []int
	pages []*[pageSize]int32 // a number's vertex, plus 1
	slots []uint64           // 32 bits of hash, then the vertex plus 1
	used  int                // of the slots
}

const (
	pageSize    = 1 << 12
	smallNumber = 1 << 25
)

var nameSeed = maphash.MakeSeed()

func (l *nameList) len() int { return len(l.ends) }

func (l *nameList) at(v int) []byte {
	if v == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[v-1]:l.ends[v]]
}

// smallInt returns the number that a name spells without sign or leading zeros, if that is below
// smallNumber, and otherwise -1.
func smallInt(name []byte) int {
	if len(name) == 0 || len(name) > 8 || name[0] == '0' && len(name) > 1 {
		return -1
	}
	x := 0
	for _, b := range name {
		b -= '0'
		if b > 9 {
			return -1
		}
		x = x*10 + int(b)
	}
	if x >= smallNumber {
		return -1
	}
	return x
}

// numbered returns a number's vertex, or -1.
func (l *nameList) numbered(x int) int32 {
	page := uint(x) / pageSize
	if page >= uint(len(l.pages)) || l.pages[page] == nil {
		return -1
	}
	return l.pages[page][uint(x)%pageSize] - 1
}

// slot returns the place that a name has in the hash table, or would get, and its hash.
func (l *nameList) slot(name []byte) (*uint64, uint64) {
	hash, mask := maphash.Bytes(nameSeed, name)>>32, uint64(len(l.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if s := l.slots[i]; s == 0 || s>>32 == hash && bytes.Equal(l.at(int(uint32(s))-1), name) {
			return &l.slots[i], hash
		}
	}
}

func (l *nameList) find(name []byte) (int, bool) {
	if x := smallInt(name); x >= 0 {
		v := l.numbered(x)
		return int(v), v >= 0
	}
	if l.used == 0 {
		return 0, false
	}
	s, _ := l.slot(name)
	return int(uint32(*s)) - 1, *s != 0
}

// findAll is find for a batch, except that it may give -1 for a name that is in the list. The work
// is split into loops that each have one load that is likely to miss the cache, so that the misses
// for different names overlap.
func (l *nameList) findAll(names [][]byte, vertices []int32) {
	var hashes, slots [batchSize]uint64
	var known [batchSize][]byte
	if l.used == 0 {
		for i := range vertices {
			vertices[i] = -1
		}
		return
	}
	mask := uint64(len(l.slots) - 1)
	for i, name := range names {
		hashes[i] = maphash.Bytes(nameSeed, name) >> 32
	}
	for i := range names {
		slots[i] = l.slots[hashes[i]&mask]
	}
	for i := range names {
		s := slots[i]
		for at := hashes[i] + 1; s != 0 && s>>32 != hashes[i]; at++ {
			s = l.slots[at&mask]
		}
		vertices[i] = int32(uint32(s)) - 1
	}
	for i, v := range vertices {
		known[i] = l.at(int(max(v, 0)))
	}
	for i, name := range names {
		if known[i][0] != name[0] {
			vertices[i] = -1
		}
	}
	for i, name := range names {
		if !bytes.Equal(known[i], name) {
			vertices[i] = -1
		}
	}
}

// intern returns a name's vertex, and first adds the name if it is new.
func (l *nameList) intern(name []byte) int {
	if x := smallInt(name); x >= 0 {
		if v := l.numbered(x); v >= 0 {
			return int(v)
		}
		page := x / pageSize
		l.pages = append(l.pages, make([]*[pageSize]int32, max(0, page+1-len(l.pages)))...)
		if l.pages[page] == nil {
			l.pages[page] = new([pageSize]int32)
		}
		l.pages[page][x%pageSize] = int32(l.len() + 1)
	} else {
		if 2*l.used >= len(l.slots) {
			l.grow()
		}
		s, hash := l.slot(name)
		if *s != 0 {
			return int(uint32(*s)) - 1
		}
		*s = hash<<32 | uint64(l.len()+1)
		l.used++
	}
	if n := l.len(); n == cap(l.ends) { // doubling copies far less than append would
		l.text, l.ends = slices.Grow(l.text, len(l.text)), slices.Grow(l.ends, n)
	}
	l.text = append(l.text, name...)
	l.ends = append(l.ends, len(l.text))
	return l.len() - 1
}

func (l *nameList) grow() {
	old := l.slots
	l.slots = make([]uint64, max(16, 2*len(old)))
	mask := uint64(len(l.slots) - 1)
	for _, s := range old {
		if s == 0 {
			continue
		}
		i := s >> 32 & mask
		for l.slots[i] != 0 {
			i = (i + 1) & mask
		}
		l.slots[i] = s
	}
}

// names returns the list as Names, after which nothing may be added. If the names are just 1 to n,
// the result does not keep the list.
func (l *nameList) names() Names {
	for v := range l.len() {
		if smallInt(l.at(v)) != v+1 {
			return Names{n: l.len(), list: l, text: true}
		}
	}
	return Names{n: l.len(), text: true}
}

// sorted returns the list in numerical order if all names consist of digits, and in rank each
// vertex's new number. Any other list keeps its order, and rank is nil. The receiver must not be
// used afterwards.
func (l *nameList) sorted() (_ *nameList, rank []int32) {
	if slices.ContainsFunc(l.text, func(b byte) bool { return b-'0' > 9 }) {
		return l.detach(), nil
	}
	rank = make([]int32, l.len())
	if l.used == 0 { // the pages have the order
		l.text, l.ends = l.text[:0], l.ends[:0]
		for p, page := range l.pages {
			for i := 0; page != nil && i < pageSize; i++ {
				if v := page[i] - 1; v >= 0 {
					rank[v], page[i] = int32(l.len()), int32(l.len()+1)
					l.text = strconv.AppendInt(l.text, int64(p*pageSize+i), 10)
					l.ends = append(l.ends, len(l.text))
				}
			}
		}
		return l.detach(), rank
	}
	order := make([]int32, l.len())
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortFunc(order, func(u, v int32) int {
		a, b := l.at(int(u)), l.at(int(v))
		return cmp.Or(len(a)-len(b), bytes.Compare(a, b))
	})
	to := &nameList{text: make([]byte, 0, len(l.text)), ends: make([]int, 0, l.len())}
	for _, v := range order {
		rank[v] = int32(to.intern(l.at(int(v))))
	}
	return to, rank
}

// detach returns a shallow copy. A pointer to the list itself would keep alive the whole reader
// that it is a field of.
func (l *nameList) detach() *nameList {
	moved := *l
	return &moved
}
