package extract

// HEAD's pairs can help each other only on the same remainder at the same time. So an island whose
// descents have used their budget does not begin to color. It tells the hub that it is ready, and makes
// more descents. Once most islands are, the hub calls all to the champion's remainder.
const (
	quorum = 0.75 // of the islands. The rest lose the descent that they are in, though not its sets.
	// An island that has had no call after this many budgets colors alone.
	longestWait = 2
	// An attempt whose budget has time for fewer exchanges than this is made alone.
	leastExchanges = 4
)

// call has all islands color one remainder.
type call struct {
	Number    int64 // counts a hub's calls
	Effort    int64 // of the attempt, for an island that has joined late
	Allowance int64 // HEAD's steps, which also decide the expansion
	Stages    [][][]int32
}

// In a call, steps are those of one worker, since islands may differ in size.
func (x *extract) workers() int64 { return int64(x.env.Workers.Size()) }

// awaitsCall reports whether the island should go on with descents, although it could begin to color.
func (x *extract) awaitsCall() bool {
	return x.outbox.islands > 1 && x.budget() >= leastExchanges*x.exchangeInterval() && x.Cost < longestWait*x.budget() && !x.hurried()
}

// proposal is what the island says about the next call.
func (x *extract) proposal() call {
	c := call{Number: x.outbox.lastCall}
	if x.outbox.ready && x.Descent != nil {
		c.Effort, c.Allowance = max(x.Effort/x.workers(), 1), min(max(x.allowance()/x.workers(), 1), stagesPerBudget*mostEffort)
	}
	return c
}

// follow obeys a call, if it is new and makes sense.
func (x *extract) follow(c call) {
	isNew := c.Number != x.outbox.lastCall
	x.outbox.lastCall = c.Number
	if !isNew || c.Allowance < 1 || x.Listed || x.solved() {
		return
	}
	if chosen := x.believe(c.Stages); chosen != nil {
		x.Effort, x.Paused = min(max(x.Effort, c.Effort*x.workers()), mostEffort), nil
		x.color(chosen.classes(), nil, min(c.Allowance, stagesPerBudget*mostEffort)*x.workers())
	}
}
