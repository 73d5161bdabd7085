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
	newTopic bool
}

type line struct {
	topic         string
	usedAt, dueAt time.Duration
	arrived       [][]byte
	unsent        *atollv1.Share
	task          *atollv1.Task // perhaps of an earlier topic
	unsentResult  *atollv1.TaskResult
}

func appendBounded[T any](waiting []T, next T) []T {
	return append(waiting[max(len(waiting)+1-mostWaiting, 0):], next)
}

func (c *channels) connect(topic string) search.Channel { return channel{c, topic} }

// read passes on what the coordinator has sent.
func (c *channels) read(in inbox) {
	for hub, l := range c.byHub {
		if in.newStream {
			l.task, c.newTopic = nil, true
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

// flush ends a slice of the search. It returns what is to be sent, by its slot in the outbox, and
// whether the coordinator has a topic to learn of.
func (c *channels) flush(slice time.Duration) (messages map[string]*atollv1.AttachRequest, newTopic bool) {
	c.clock += slice
	messages = map[string]*atollv1.AttachRequest{}
	for hub, l := range c.byHub {
		if l.unsent != nil {
			messages["share for "+hub] = &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Share{Share: l.unsent}}
		}
		if l.unsentResult != nil {
			messages["result for "+hub] = &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Result{Result: l.unsentResult}}
		}
		l.unsent, l.unsentResult = nil, nil
	}
	newTopic, c.newTopic = c.newTopic, false
	return messages, newTopic
}

// topics are those that the island takes part in.
func (c *channels) topics() (topics []string) {
	for _, hub := range slices.Sorted(maps.Keys(c.byHub)) {
		if l := c.byHub[hub]; c.clock-l.usedAt < topicTimeout {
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
	if l.topic != ch.topic {
		l.topic, l.arrived, c.newTopic = ch.topic, nil, true
	}
	l.usedAt = c.clock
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
	if task := ch.use().task; task.GetTopic() == ch.topic {
		return task.GetBody()
	}
	return nil
}

func (ch channel) Finish(result []byte) {
	if l := ch.use(); l.task.GetTopic() == ch.topic {
		l.unsentResult, l.task = &atollv1.TaskResult{Id: l.task.GetId(), Body: result}, nil
	}
}
