package extract

// Islands gain most from each other while they work on the same remainder. The sets that one samples
// then fill the pools of all, and HEAD's pairs can exchange elites. So the hub calls them to one
// remainder after another: after each stage of an attempt's first descent, and then for HEAD.
//
// An island that is ready proposes the next call, with its own packing or its champion. Once a quorum
// has, the hub calls all to the best of the proposals. Nobody waits for that: an island goes on with its
// own descents meanwhile, which is also what it does if no call comes.
const (
	quorum = 0.6 // of the islands. The rest lose the annealing that they are in, though not their sets.
	// An island that has had no call to HEAD after this many budgets colors alone.
	longestWait = 2
	// An attempt is made alone if a stage has time for fewer exchanges than this.
	leastExchanges = 2
	// A call raises the effort to at most this multiple, and gives HEAD at most so many budgets.
	mostLeap      = 32
	mostAllowance = 1 << 48
)

// call sends all islands to the remainder of some stages. Its steps are those of one worker, since
// islands may differ in size.
type call struct {
	Number int64 // counts a hub's calls. A proposal has that of the last call.
	Stages [][][]int32
	Score  float64 // compares the proposals for one call; lower is better
	Effort int64   // of the attempt, for an island that has joined late
	terms          // for HEAD, or zero if the descent is to go on
}

func (x *extract) workers() int64 { return int64(x.env.Workers.Size()) }

// together reports whether this attempt follows calls.
func (x *extract) together() bool {
	return x.outbox.islands > 1 && !x.Listed && x.Effort >= leastExchanges*x.exchangeInterval()
}

// proposeStage offers the packing that the island has just made, if it is the first since the last call.
func (x *extract) proposeStage(stages [][][]int32, score float64) {
	if x.together() && x.Latest == nil && x.outbox.proposal.Stages == nil {
		x.propose(call{Stages: stages, Score: -score})
	}
}

// proposeColoring offers the champion, and reports whether a call is worth waiting for.
func (x *extract) proposeColoring() bool {
	if !x.together() || x.hurried() || x.Cost >= longestWait*x.budget() || len(x.Champion.Stages) == 0 {
		return false
	}
	t := x.terms()
	t.Allowance = min(t.Allowance/x.workers()+1, mostAllowance)
	x.propose(call{Stages: x.Champion.Stages, Score: x.Champion.Score, terms: t})
	return true
}

func (x *extract) propose(c call) {
	c.Effort = x.Effort / x.workers()
	x.outbox.proposal, x.outbox.urgent = c, true
}

// follow obeys a call, if it is new and makes sense.
func (x *extract) follow(c call) {
	if c.Number == x.outbox.lastCall {
		return
	}
	x.outbox.lastCall, x.outbox.proposal = c.Number, call{}
	called := &chain{Stages: c.Stages}
	if x.Listed || x.solved() || len(c.Stages) == 0 || !called.sound(x.env.Graph) {
		return
	}
	x.Effort, x.Paused = min(max(x.Effort, c.Effort*x.workers()), mostLeap*x.Effort, mostEffort), nil
	switch complete := called.leaves(x.env.Graph) <= x.remainder; {
	case c.Allowance > 0 && complete:
		x.handOver(called.classes(), terms{min(c.Allowance*x.workers(), mostLeap*x.budget()), min(c.Size, x.env.Graph.N()-1)})
	case c.Allowance == 0 && !complete && !x.hurried():
		x.descendFrom(called)
	}
}
