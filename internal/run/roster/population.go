package roster

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// SnapshotBudget bounds the bytes of all populations in memory, and so in a checkpoint.
const SnapshotBudget = 256 << 20

// population is what the roster knows of an island's own search, which a probe leaves alone.
type population struct {
	k           int // 0 while it has none
	snapshot    *run.Snapshot
	inherited   bool // the snapshot is another island's, and has yet to be sent
	awaitsFresh bool // a snapshot has been asked for
}

func (p *population) takeInheritance() *atollv1.Snapshot {
	if !p.inherited {
		return nil
	}
	p.inherited = false
	message := &atollv1.Snapshot{Algorithm: p.snapshot.Algorithm, K: int32(p.snapshot.K), State: p.snapshot.State}
	for _, colors := range p.snapshot.Population {
		message.Population = append(message.Population, &atollv1.Coloring{Colors: colors})
	}
	return message
}

// spares are the populations of islands that have gone, oldest first, kept for those that come.
type spares []*run.Snapshot

func (p *spares) add(s *run.Snapshot) {
	if s != nil {
		*p = append(*p, s)
	}
}

func (p *spares) take(i int) *run.Snapshot {
	if i < 0 {
		return nil
	}
	s := (*p)[i]
	*p = slices.Delete(*p, i, i+1)
	return s
}

// reclaim gives a returning island its own population back, so that no other gets a copy.
func (p *spares) reclaim(id string) *run.Snapshot {
	return p.take(slices.IndexFunc(*p, func(s *run.Snapshot) bool { return s.Island == id }))
}

// AddSpares takes over the populations of a checkpoint.
func (r *Roster) AddSpares(all []*run.Snapshot) { r.spares = append(r.spares, all...) }

// inherit gives an island without a population the spare that is nearest to the next k.
func (r *Roster) inherit(s *island) {
	if s.population.k > 0 {
		return
	}
	next := r.ledger.Upper() - 1
	distance := func(spare *run.Snapshot) int { return max(spare.K-next, next-spare.K) }
	nearest := -1
	for i, spare := range r.spares {
		if r.config.Algorithm.Continues(spare.Algorithm) && (nearest < 0 || distance(spare) < distance(r.spares[nearest])) {
			nearest = i
		}
	}
	if nearest >= 0 {
		own := *r.spares.take(nearest) // a copy, since a checkpoint may be writing the original
		own.Island = s.ID
		s.population = population{k: own.K, snapshot: &own, inherited: true}
	}
}

// AskForSnapshots asks each island that has a population to send it.
func (r *Roster) AskForSnapshots() {
	for _, s := range r.islands {
		if s.population.k > 0 {
			s.population.awaitsFresh = true
			r.send(s, "checkpoint", &atollv1.AttachResponse{Body: &atollv1.AttachResponse_Checkpoint{Checkpoint: &atollv1.Checkpoint{}}})
		}
	}
}

// SnapshotsIn reports whether all that were asked for have come.
func (r *Roster) SnapshotsIn() bool {
	return !slices.ContainsFunc(r.islands, func(s *island) bool { return s.population.awaitsFresh })
}

// KeepSnapshot takes an island's population, and reports whether the budget had room for it.
// Spares make way for it, the oldest first.
func (r *Roster) KeepSnapshot(snapshot *run.Snapshot) (fits bool) {
	p := &r.byID[snapshot.Island].population
	*p = population{k: p.k}
	if !r.config.Checkpoints {
		return true
	}
	room := SnapshotBudget - snapshot.Size()
	for _, other := range r.Snapshots() {
		room -= other.Size()
	}
	for room < 0 && len(r.spares) > 0 {
		room += r.spares.take(0).Size()
	}
	if room >= 0 {
		p.snapshot = snapshot
	}
	return room >= 0
}

// Snapshots are the populations for a checkpoint.
func (r *Roster) Snapshots() []*run.Snapshot {
	all := slices.Clone(r.spares)
	for _, s := range r.islands {
		all.add(s.population.snapshot)
	}
	return all
}

// Migrate passes individuals to the next searching island of the ring, or to a random one. It
// returns that island's name, or "" if there is none.
func (r *Roster) Migrate(id string, migrants *atollv1.Migrants) string {
	at := slices.Index(r.islands, r.byID[id])
	others := slices.DeleteFunc(slices.Concat(r.islands[at+1:], r.islands[:at]), func(s *island) bool { return !s.searching() })
	if len(others) == 0 || r.term == nil || r.config.Topology == run.NoMigration {
		return ""
	}
	to := others[0]
	if r.config.Topology == run.Random {
		to = others[r.config.Seed.At(^uint64(r.tally.migrations))%uint64(len(others))]
	}
	r.tally.migrations++
	r.send(to, "migrants", &atollv1.AttachResponse{Body: &atollv1.AttachResponse_Immigrants{Immigrants: migrants}})
	return to.Name
}
