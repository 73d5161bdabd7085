package island

import (
	"slices"
	"testing"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

func dealt(id int64, body string) inbox {
	task := &atollv1.Task{Id: id, Topic: "hub/1"}
	if body != "" {
		task.Body = []byte(body)
	}
	return inbox{tasks: []*atollv1.Task{task}}
}

func TestAChannelCarriesOnlyItsOwnTopic(t *testing.T) {
	c := &channels{interval: 10}
	first, second := c.connect("hub/1"), c.connect("hub/2")
	first.Send([]byte("replaced"))
	first.Send([]byte("sent"))
	if _, newTopic, shares := c.flush(); !newTopic || len(shares) != 1 || string(shares["hub"].GetBody()) != "sent" || first.Due() {
		t.Fatalf("flushed %v, with a new topic: %v", shares, newTopic)
	}
	c.endSlice(10)
	if _, newTopic, shares := c.flush(); newTopic || len(shares) != 0 || !first.Due() {
		t.Fatalf("then flushed %v, with a new topic: %v", shares, newTopic)
	}

	arriving := inbox{shares: []*atollv1.Share{{Topic: "hub/2", Body: []byte("2")}, {Topic: "hub/1", Body: []byte("1")}, {Topic: "other/1"}}}
	c.read(arriving)
	if got := first.Receive(); len(got) != 1 || string(got[0]) != "1" || first.Receive() != nil {
		t.Errorf("received %q", got)
	}
	c.read(arriving)
	c.read(dealt(1, "task"))
	if second.Receive() != nil || second.Task() != nil || !slices.Equal(c.topics(), []string{"hub/2"}) {
		t.Errorf("something of the first topic is left in %v", c.topics())
	}
}

func TestSharesForABusySearchAreBounded(t *testing.T) {
	c := &channels{}
	ch := c.connect("hub/1")
	ch.Receive()
	for i := range mostWaiting + 1 {
		c.read(inbox{shares: []*atollv1.Share{{Topic: "hub/1", Body: []byte{byte(i)}}}})
	}
	if got := ch.Receive(); len(got) != mostWaiting || got[0][0] != 1 {
		t.Errorf("%d shares waited, from %v on", len(got), got[0])
	}
}

func TestATopicLastsWhileItIsUsed(t *testing.T) {
	c := &channels{}
	ch := c.connect("hub/1")
	ch.Receive()
	c.endSlice(2 * topicTimeout)
	if c.flush(); c.topics() == nil {
		t.Error("a long slice ended the topic that it used")
	}
	c.endSlice(topicTimeout)
	if c.topics() != nil {
		t.Error("an unused topic lasts")
	}
	ch.Send([]byte("back"))
	if _, newTopic, _ := c.flush(); !newTopic || c.topics() == nil {
		t.Error("the coordinator does not learn that the topic is used again")
	}
}

func TestAResultGoesOnlyToTheTaskThatWasWorkedOn(t *testing.T) {
	for name, c := range map[string]struct {
		meanwhile, afterwards inbox
		finished              int64
		next                  string
	}{
		"undisturbed":             {finished: 1},
		"replaced":                {meanwhile: dealt(2, "second"), next: "second"},
		"taken back":              {meanwhile: dealt(0, "")},
		"a new stream":            {meanwhile: inbox{newStream: true}},
		"a new stream afterwards": {afterwards: inbox{newStream: true}},
	} {
		all := &channels{}
		ch := all.connect("hub/1")
		ch.Task()
		all.read(dealt(1, "first"))
		if got := string(ch.Task()); got != "first" {
			t.Fatalf("the task is %q", got)
		}
		all.read(c.meanwhile)
		ch.Finish([]byte("result"))
		all.read(c.afterwards)
		results, _, _ := all.flush()
		if results["hub"].GetId() != c.finished || len(results) != int(c.finished) || string(ch.Task()) != c.next {
			t.Errorf("%s: sent %v, and goes on with %q", name, results, ch.Task())
		}
	}
}
