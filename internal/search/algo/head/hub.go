package head

import (
	"maps"
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
)

// hub groups the islands by the cooling that they make together, and passes elites within a group.
// Elites must not cross from one cooling to another: one from a late stage has so few conflicts that
// it would take over a young population, and lead it to where the old one has already failed.
type hub struct {
	seats  map[string]*seat
	opened int // groups so far
	rand   random.Source
}

// seat is an island's place in a group.
type seat struct {
	serial int64
	*group
}

type group struct {
	number    int // later groups have higher ones
	k, budget int64
	heard     int      // messages so far
	reports   []report // the latest of each island, the newest last
}

type report struct {
	from  string
	at    int // the group's count of messages
	spent int64
	elite []int32
}

const (
	// A group remembers the reports of this many islands, which bounds the hub's memory.
	mostReports  = 32
	silentRounds = 3
	// An island has little to add to a cooling that is past this progress, unless it is as far itself.
	lastJoining = 0.75
	// Islands whose progress differs by less than this are in step.
	inStep = 0.15
)

// NewHub returns the coordinator's half of HEAD.
func NewHub() search.Hub { return &hub{seats: map[string]*seat{}} }

func (h *hub) Merge(from string, share []byte, members []string) []search.Delivery {
	m, ok := decode(share)
	if !ok || len(m.Elites) != 1 || !slices.Contains(members, from) {
		return nil
	}
	if s := h.seats[from]; s == nil || s.serial != m.Serial || s.k != m.K {
		h.forgetAllBut(members)
		h.seats[from] = &seat{m.Serial, h.choose(m, s)}
	}
	g := h.seats[from].group
	g.forget(from)
	answer := message{Serial: m.Serial, Budget: g.budget, Spent: m.Spent, Islands: int64(len(members))}
	for _, i := range h.rand.Perm(len(g.reports))[:min(len(g.reports), tournament)] {
		answer.Elites = append(answer.Elites, g.reports[i].elite)
	}
	// An island's first report was made for a cooling of its own, and counts only if that was much like this one.
	if m.Budget == g.budget && (len(g.reports) == 0 || g.keepsStepWith(m)) {
		g.reports = append(g.reports[max(len(g.reports)+1-mostReports, 0):], report{from, g.heard, m.Spent, m.Elites[0]})
	}
	if len(g.reports) > 0 {
		answer.Spent = g.spent()
	}
	return []search.Delivery{{To: []string{from}, Body: answer.encode()}}
}

// forget drops the last report of an island that speaks again, and those of islands that have been
// silent for several rounds. They may have died or moved on, and would hold the clock back.
func (g *group) forget(speaker string) {
	g.heard++
	oldest := g.heard - silentRounds*(len(g.reports)+1)
	g.reports = slices.DeleteFunc(g.reports, func(r report) bool { return r.from == speaker || r.at < oldest })
}

func (h *hub) forgetAllBut(members []string) {
	present := make(map[string]bool, len(members))
	for _, id := range members {
		present[id] = true
	}
	maps.DeleteFunc(h.seats, func(id string, _ *seat) bool { return !present[id] })
}

// choose returns the newest group that suits an island, or a new one. It is never the one that the
// island has left, nor an older one.
func (h *hub) choose(m message, left *seat) *group {
	var newest *group
	after := 0
	if left != nil && left.k == m.K {
		after = left.number
	}
	for _, s := range h.seats {
		if s.number > after && s.suits(m) {
			newest, after = s.group, s.number
		}
	}
	if newest == nil {
		h.opened++
		newest = &group{number: h.opened, k: m.K, budget: m.Budget}
	}
	return newest
}

// suits reports whether the cooling is about as slow as an island wants or slower, and ends in the
// time that the island has.
func (g *group) suits(m message) bool {
	if g.k != m.K || len(g.reports) == 0 || g.budget < m.Budget/2 || m.Horizon > 0 && g.budget-g.spent() > m.Horizon {
		return false
	}
	return g.progress() < lastJoining || g.keepsStepWith(m)
}

func (g *group) keepsStepWith(m message) bool { return m.inStepWith(g.progress()) }

func (g *group) progress() float64 { return float64(g.spent()) / float64(g.budget) }

// spent is the median of the islands' steps, and the higher of two. It is the group's clock.
func (g *group) spent() int64 {
	all := make([]int64, len(g.reports))
	for i, r := range g.reports {
		all[i] = r.spent
	}
	slices.Sort(all)
	return all[len(all)/2]
}
