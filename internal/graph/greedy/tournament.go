package greedy

import "math/bits"

// fanout is the number of keys in a cache line.
const fanout = 8

// tournament is a priority queue of vertices, in the form of a tournament tree. On a large graph
// the time goes to cache misses. So all that an edge updates is in one struct, and the tree is not
// updated when a key falls: pop corrects such stale entries when it meets them.
type tournament struct {
	vertices []vertex
	// Each entry is at least the highest of fanout keys on the level below. The last is the root.
	levels [][]uint64
	// These are the amounts that a vertex's key gains for each uncolored neighbor, and for each
	// different color among its neighbors.
	neighbor, color uint64
}

type vertex struct {
	key    uint64 // saturation, uncolored neighbors and the inverted number; 0 once colored
	around uint64 // the colors below 64 that its neighbors have
}

func newTournament(n, maxDegree int) *tournament {
	groups := n/fanout + 1
	t := &tournament{vertices: make([]vertex, groups*fanout), neighbor: 1 << bits.Len(uint(n))}
	t.color = t.neighbor << bits.Len(uint(maxDegree))
	for groups > 1 {
		groups = (groups + fanout - 1) / fanout
		t.levels = append(t.levels, make([]uint64, groups*fanout))
	}
	t.levels = append(t.levels, make([]uint64, 1))
	return t
}

// enter sets a vertex's score. Of equal scores the lowest number wins.
func (t *tournament) enter(v int32, score int) {
	t.vertices[v].key = uint64(score+1)*t.neighbor - 1 - uint64(v)
	t.promote(v)
}

// raise adds 1 to a vertex's score, unless it has been popped.
func (t *tournament) raise(v int32) {
	if t.vertices[v].key != 0 {
		t.vertices[v].key += t.neighbor
		t.promote(v)
	}
}

func (t *tournament) saturate(v int32) {
	t.vertices[v].key += t.color
	t.promote(v)
}

func (t *tournament) promote(v int32) {
	key, i := t.vertices[v].key, uint(v)
	for _, level := range t.levels {
		i /= fanout
		if level[i] >= key {
			return
		}
		level[i] = key
	}
}

// pop takes out the vertex with the highest key, and corrects the stale ones that it meets.
func (t *tournament) pop() int32 {
	for {
		root := t.levels[len(t.levels)-1][0]
		v := ^root & (t.neighbor - 1)
		current := t.vertices[v].key == root
		if current {
			t.vertices[v].key = 0
		}
		i, top := v/fanout, uint64(0)
		for _, s := range t.vertices[i*fanout:][:fanout] {
			top = max(top, s.key)
		}
		for _, level := range t.levels[:len(t.levels)-1] {
			level[i] = top
			i /= fanout
			k := (*[fanout]uint64)(level[i*fanout:])
			top = max(max(k[0], k[1]), max(k[2], k[3]), max(k[4], k[5]), max(k[6], k[7]))
		}
		t.levels[len(t.levels)-1][0] = top
		if current {
			return int32(v)
		}
	}
}
