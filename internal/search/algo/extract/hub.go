package extract

import (
	"maps"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
)

// hub has an archive and a champion like an island's. It knows no graph, so it checks neither.
type hub struct {
	archive  archive
	champion message                // only its Stages and Score
	seen     map[string]map[int]int // by island, how far it has read the archive
	call     call                   // the latest
	ready    map[string]bool        // the islands that wait for the next
}

func newHub() search.Hub {
	return &hub{champion: message{Score: math.Inf(1)}, seen: map[string]map[int]int{}, ready: map[string]bool{}}
}

func (h *hub) Merge(from string, share []byte, members []string) []search.Delivery {
	m, ok := decode(share)
	if !ok || !slices.Contains(members, from) {
		return nil
	}
	answer := message{Islands: len(members), Stranger: h.seen[from] == nil}
	if answer.Stranger {
		h.seen[from] = map[int]int{}
	}
	if len(h.seen) > 2*len(members) {
		maps.DeleteFunc(h.seen, func(id string, _ map[int]int) bool { return !slices.Contains(members, id) })
	}
	answer.Sets = h.archive.since(h.seen[from], mostShared)
	for _, set := range m.Sets[:min(len(m.Sets), mostShared)] {
		if len(set) > 0 && len(set) <= maxPacked {
			h.archive.add(set)
		}
	}
	if len(answer.Sets) < mostShared {
		h.archive.since(h.seen[from], math.MaxInt) // it has all others, and need not hear its own
	}
	if len(m.Stages) > 0 && m.Score < h.champion.Score {
		h.champion = message{Stages: m.Stages, Score: m.Score}
	}
	if h.champion.Score < m.Score {
		answer.Stages = h.champion.Stages
	}
	if m.Call.Number == h.call.Number && m.Call.Allowance > 0 {
		h.ready[from] = true
		h.callIfReady(m.Call, members)
	}
	answer.Call.Number = h.call.Number
	if m.Call.Number != h.call.Number && !answer.Stranger {
		answer.Call = h.call
	}
	return []search.Delivery{{To: []string{from}, Body: answer.encode()}}
}

// callIfReady makes the next call, on the terms that an island has proposed, once a quorum waits for it.
func (h *hub) callIfReady(proposal call, members []string) {
	if float64(len(h.ready)) < quorum*float64(len(members)) || h.champion.Stages == nil {
		return
	}
	h.call = call{Number: h.call.Number + 1, Effort: proposal.Effort, Allowance: proposal.Allowance, Stages: h.champion.Stages}
	clear(h.ready)
}
