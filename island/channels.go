package island

import (
	"maps"
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	// sharesPerReport ties the rate of shares to that of reports, which the coordinator lowers
	// as the run gains islands.
	sharesPerReport = 8
	// topicTimeout is how long the search may go without using a channel and still take part in
	// its topic. An arm of the portfolio can wait a second or two for its turn.
	topicTimeout = 10 * time.Second
	// mostWaiting bounds the shares that wait for a busy search.
	mostWaiting = 4096
)

// channels is the island's end of every search.Channel. It has one line to each hub, on the
// topic that was used last. Only the master's goroutine uses it.
type channels struct {
	byHub    map[string]*line
	clock    time.Duration // spent searching, so that a suspension ends no topic
	interval time.Duration // between two shares on a line
	newTopic bool          // the coordinator has yet to be told of one
}

// line is the connection to one hub.
type line struct {
	topic         string
	inUse         bool // during the current slice
	usedAt, dueAt time.Duration
	arrived       [][]byte
	unsent        *atollv1.Share

	task         *atollv1.Task // the last that was dealt, perhaps on an earlier topic
	begun        *atollv1.Task // the one that the search is working on
	unsentResult *atollv1.TaskResult
}

// appendBounded drops the oldest if there would be more than mostWaiting.
func appendBounded[T any](waiting []T, next T) []T {
	return append(waiting[max(len(waiting)+1-mostWaiting, 0):], next)
}

func (c *channels) connect(topic string) search.Channel { return channel{c, topic} }

// read passes on what the coordinator has sent.
func (c *channels) read(in inbox) {
	for hub, l := range c.byHub {
		if in.newStream {
			// The old stream's tasks are dealt again, and a new coordinator reuses their ids.
			l.task, l.unsentResult, c.newTopic = nil, nil, true
		}
		for _, task := range in.tasks {
			if search.HubOf(task.GetTopic()) == hub {
				l.task = task
			}
		}
		for _, share := range in.shares {
			if share.GetTopic() == l.topic {
				l.arrived = appendBounded(l.arrived, share.GetBody())
			}
		}
	}
}

// endSlice moves the clock. A line that the slice has used stays alive, however long that took.
func (c *channels) endSlice(took time.Duration) {
	c.clock += took
	for _, l := range c.byHub {
		if l.inUse {
			l.inUse, l.usedAt = false, c.clock
		}
	}
}

// flush returns what is to be sent, by hub, and whether the coordinator has a topic to learn of.
func (c *channels) flush() (results map[string]*atollv1.TaskResult, newTopic bool, shares map[string]*atollv1.Share) {
	results, shares = map[string]*atollv1.TaskResult{}, map[string]*atollv1.Share{}
	for hub, l := range c.byHub {
		if l.unsentResult != nil {
			results[hub] = l.unsentResult
		}
		if l.unsent != nil {
			shares[hub] = l.unsent
		}
		l.unsent, l.unsentResult = nil, nil
	}
	newTopic, c.newTopic = c.newTopic, false
	return results, newTopic, shares
}

func (c *channels) lapsed(l *line) bool { return c.clock-l.usedAt >= topicTimeout }

// topics are those that the island takes part in.
func (c *channels) topics() (topics []string) {
	for _, hub := range slices.Sorted(maps.Keys(c.byHub)) {
		if l := c.byHub[hub]; !c.lapsed(l) {
			topics = append(topics, l.topic)
		}
	}
	return topics
}

// channel implements search.Channel.
type channel struct {
	all   *channels
	topic string
}

// use returns the line to the channel's hub, and moves that to the channel's topic.
func (ch channel) use() *line {
	c, hub := ch.all, search.HubOf(ch.topic)
	if c.byHub == nil {
		c.byHub = map[string]*line{}
	}
	if c.byHub[hub] == nil {
		c.byHub[hub] = &line{}
	}
	l := c.byHub[hub]
	if l.topic != ch.topic || c.lapsed(l) {
		l.topic, l.arrived, c.newTopic = ch.topic, nil, true
	}
	l.inUse, l.usedAt = true, c.clock
	return l
}

func (ch channel) Due() bool { return ch.all.clock >= ch.use().dueAt }

func (ch channel) Send(share []byte) {
	l := ch.use()
	l.unsent, l.dueAt = &atollv1.Share{Topic: ch.topic, Body: share}, ch.all.clock+ch.all.interval
}

func (ch channel) Receive() (shares [][]byte) {
	l := ch.use()
	shares, l.arrived = l.arrived, nil
	return shares
}

func (ch channel) Task() []byte {
	l := ch.use()
	if l.task.GetTopic() != ch.topic {
		return nil
	}
	l.begun = l.task
	return l.task.GetBody()
}

// Finish drops the result of a task that was taken back. The hub would take it for the result of
// the task that has replaced it.
func (ch channel) Finish(result []byte) {
	l := ch.use()
	if l.task == l.begun && l.task.GetTopic() == ch.topic && l.task.GetBody() != nil {
		l.unsentResult, l.task = &atollv1.TaskResult{Id: l.task.GetId(), Body: result}, nil
	}
}
