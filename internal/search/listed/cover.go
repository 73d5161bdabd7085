package listed

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// cover is a palette that changes one color at a time, in search of one that has a color of every
// list. That is a set cover problem, and this is the usual weighting search for one: a list gains
// weight while the palette misses it, until meeting it is worth more than what must be given up.
// Colors are the numbers of the index, and higher ones are those that no list names.
type cover struct {
	options lists.Lists
	users   [][]int32
	pinned  []bool

	palette []int32
	in      []bool
	// The score of a color in the palette is the weight of the lists that only it meets. That of any
	// other color is the weight of the missed lists that have it.
	score   []int64
	changed []int64 // the time at which each color last came or went
	clock   int64   // counts the changes of the palette
	stays   []int64 // the time until which a color is dropped only as a last resort

	states []listState
	missed []int32 // vertices whose list has no color of the palette
	reads  int     // table entries read since the work was last counted
}

// listState is what the cover knows of one list.
type listState struct {
	met      int32 // how many of its colors the palette has
	xor      int32 // the exclusive or of those colors, which is the color itself if there is only one
	weight   int32
	position int32 // in missed, while met is 0
}

// newCover returns an empty palette, out of so many colors.
func newCover(s *lists.Index, options lists.Lists, colors int) *cover {
	c := &cover{
		options: options, users: make([][]int32, colors), pinned: make([]bool, colors), in: make([]bool, colors),
		score: make([]int64, colors), changed: make([]int64, colors), stays: make([]int64, colors),
		states: make([]listState, len(options)),
	}
	copy(c.users, s.Users)
	for v, list := range options {
		c.states[v].weight = 1
		if list != nil {
			c.miss(int32(v))
		}
		if len(list) == 1 {
			c.pinned[list[0]] = true
		}
	}
	return c
}

// credit adds a weight to the score of each color on v's list.
func (c *cover) credit(v int32, weight int32) {
	for _, color := range c.options[v] {
		c.score[color] += int64(weight)
	}
	c.reads += len(c.options[v])
}

func (c *cover) miss(v int32) {
	c.states[v].position, c.missed = int32(len(c.missed)), append(c.missed, v)
	c.credit(v, c.states[v].weight)
}

func (c *cover) meet(v int32) {
	at, last := c.states[v].position, c.missed[len(c.missed)-1]
	c.missed[at], c.states[last].position = last, at
	c.missed = c.missed[:len(c.missed)-1]
	c.credit(v, -c.states[v].weight)
}

func (c *cover) add(color int32) {
	gain := c.score[color]
	for _, v := range c.users[color] {
		d := &c.states[v]
		switch d.met {
		case 0:
			c.meet(v)
		case 1:
			c.score[d.xor] -= int64(d.weight)
		}
		d.met, d.xor = d.met+1, d.xor^color
	}
	c.palette = append(c.palette, color)
	c.flip(color, gain)
}

// drop takes out the color at a position of the palette.
func (c *cover) drop(at int) {
	color := c.palette[at]
	loss := c.score[color]
	for _, v := range c.users[color] {
		d := &c.states[v]
		d.met, d.xor = d.met-1, d.xor^color
		switch d.met {
		case 0:
			c.miss(v)
		case 1:
			c.score[d.xor] += int64(d.weight)
		}
	}
	c.palette = slices.Delete(c.palette, at, at+1)
	c.flip(color, loss)
}

func (c *cover) flip(color int32, score int64) {
	c.clock++
	c.in[color], c.score[color], c.changed[color] = !c.in[color], score, c.clock
	c.reads += 2 * len(c.users[color])
}

// cheapest returns the position in the palette of the color that the lists would miss least, or -1
// if all are pinned. Among colors that no list depends on it takes the one with the smallest class,
// and among other equals the oldest.
func (c *cover) cheapest(sizes []int32) int {
	best, lowest := -1, int64(0)
	for at, color := range c.palette {
		cost := c.score[color]
		if c.stays[color] >= c.clock {
			cost = math.MaxInt64
		} else if cost == 0 {
			cost = int64(sizes[color]) - math.MaxInt32
		}
		if !c.pinned[color] && (best < 0 || cost < lowest) {
			best, lowest = at, cost
		}
	}
	c.reads += len(c.palette)
	return best
}

// addAndHold adds a color, and keeps it for so many changes of the palette.
func (c *cover) addAndHold(color int32, changes int) {
	c.add(color)
	c.stays[color] = c.clock + int64(changes)
}

// coverMissed picks a random missed list and adds its color with the best score, but not the one
// that has just been dropped. The lists that are still missed then gain weight.
func (c *cover) coverMissed(r *random.Source) {
	best := slices.MaxFunc(c.options[c.missed[r.Intn(len(c.missed))]], func(a, b int32) int {
		if c.changed[a] == c.clock || c.changed[b] == c.clock {
			return cmp.Compare(c.changed[b], c.changed[a])
		}
		return cmp.Or(cmp.Compare(c.score[a], c.score[b]), cmp.Compare(c.changed[b], c.changed[a]))
	})
	c.addAndHold(best, 0)
	for _, v := range c.missed {
		if d := &c.states[v]; d.weight < heaviest {
			d.weight++
			c.credit(v, 1)
		}
	}
}
