package listed

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/problem/lists"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// cover is a palette that changes one color at a time, in search of one that meets every
// list. A list gains weight while the palette misses it, as in local searches for set
// covers. Colors are places on the shelf, and higher ones are unnamed.
type cover struct {
	options lists.Lists
	users   [][]int32
	pinned  []bool

	palette []int32
	in      []bool
	// score is the weight of the lists that would be missed without a color of the
	// palette, or that another color would newly meet.
	score   []int64
	changed []int64 // the time at which each color last came or went
	clock   int64
	stays   []int64 // the time until which a color of the palette is the last to go

	demands []demand
	missed  []int32 // vertices whose list has no color of the palette
	looks   int     // work since it was last counted
}

// demand is what the cover knows of one list.
type demand struct {
	met    int32 // how many of its colors the palette has
	xor    int32 // of those colors, which is the color itself if there is only one
	weight int32
	place  int32 // among the missed
}

// newCover returns an empty palette, out of so many colors.
func newCover(s *lists.Index, options lists.Lists, colors int) *cover {
	c := &cover{
		options: options, users: make([][]int32, colors), pinned: make([]bool, colors), in: make([]bool, colors),
		score: make([]int64, colors), changed: make([]int64, colors), stays: make([]int64, colors),
		demands: make([]demand, len(options)),
	}
	copy(c.users, s.Users)
	for v, list := range options {
		c.demands[v].weight = 1
		if list != nil {
			c.miss(int32(v))
		}
		if len(list) == 1 {
			c.pinned[list[0]] = true
		}
	}
	return c
}

func (c *cover) credit(v int32, weight int32) {
	for _, color := range c.options[v] {
		c.score[color] += int64(weight)
	}
	c.looks += len(c.options[v])
}

func (c *cover) miss(v int32) {
	c.demands[v].place, c.missed = int32(len(c.missed)), append(c.missed, v)
	c.credit(v, c.demands[v].weight)
}

func (c *cover) meet(v int32) {
	at, last := c.demands[v].place, c.missed[len(c.missed)-1]
	c.missed[at], c.demands[last].place = last, at
	c.missed = c.missed[:len(c.missed)-1]
	c.credit(v, -c.demands[v].weight)
}

func (c *cover) add(color int32) {
	gain := c.score[color]
	for _, v := range c.users[color] {
		d := &c.demands[v]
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
		d := &c.demands[v]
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
	c.looks += 2 * len(c.users[color])
}

// cheapest returns the position of the color that the lists would miss least, or -1 if all
// are pinned. Of colors that no list needs it takes the smallest class, and of other equals the oldest.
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
	c.looks += len(c.palette)
	return best
}

// insist adds a color, and keeps it for so many changes of the palette.
func (c *cover) insist(color int32, changes int) {
	c.add(color)
	c.stays[color] = c.clock + int64(changes)
}

// mend adds the most useful color of a missed list, other than the one that has just gone.
// The lists that are still missed then weigh more.
func (c *cover) mend(r *random.Source) {
	best := slices.MaxFunc(c.options[c.missed[r.Intn(len(c.missed))]], func(a, b int32) int {
		if c.changed[a] == c.clock || c.changed[b] == c.clock {
			return cmp.Compare(c.changed[b], c.changed[a])
		}
		return cmp.Or(cmp.Compare(c.score[a], c.score[b]), cmp.Compare(c.changed[b], c.changed[a]))
	})
	c.insist(best, 0)
	for _, v := range c.missed {
		if d := &c.demands[v]; d.weight < heaviest {
			d.weight++
			c.credit(v, 1)
		}
	}
}
