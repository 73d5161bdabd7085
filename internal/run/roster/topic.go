package roster

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// topic is where the searches of one kind, on one graph, meet: see search.Channel.
type topic struct {
	name        string
	hub         search.Hub
	subscribers int
	orphans     []*atollv1.Task // dealt once and never finished, so they go out first
}

// subscription is an island's part in a topic.
type subscription struct {
	*topic
	task *atollv1.Task // the one that it holds, or nil
}

type topics struct {
	byName map[string]*topic
	idle   []*topic // without subscribers, the oldest first
	tasks  int64    // dealt so far
}

// mostIdleTopics bounds the hubs that are kept in case an island comes back to their graph.
const mostIdleTopics = 16

// Subscribe replaces the topics that an island takes part in. It has at most one for each hub,
// and a topic of a hub that this release does not know is ignored.
func (r *Roster) Subscribe(id string, names []string) {
	var wanted []*topic
	for _, name := range names {
		hub := search.HubOf(name)
		create := r.config.Hubs[hub]
		if create == nil || slices.ContainsFunc(wanted, func(t *topic) bool { return search.HubOf(t.name) == hub }) {
			continue
		}
		if r.topics.byName[name] == nil {
			r.topics.byName[name] = &topic{name: name, hub: create()}
		}
		wanted = append(wanted, r.topics.byName[name])
	}
	s := r.byID[id]
	for i := range s.topics {
		if !slices.Contains(wanted, s.topics[i].topic) {
			r.takeBack(s, &s.topics[i])
		}
	}
	r.topics.subscribe(s, wanted)
}

func (all *topics) subscribe(s *island, wanted []*topic) {
	for _, t := range wanted {
		if s.subscription(t.name) == nil {
			s.topics = append(s.topics, subscription{topic: t})
			t.subscribers++
			all.idle = slices.DeleteFunc(all.idle, func(idle *topic) bool { return idle == t })
		}
	}
	var kept []subscription
	for _, sub := range s.topics {
		if slices.Contains(wanted, sub.topic) {
			kept = append(kept, sub)
			continue
		}
		sub.returnTask()
		sub.subscribers--
		if sub.subscribers == 0 {
			all.idle = append(all.idle, sub.topic)
		}
	}
	s.topics = kept
	for len(all.idle) > mostIdleTopics {
		delete(all.byName, all.idle[0].name)
		all.idle = slices.Delete(all.idle, 0, 1)
	}
}

func (s *island) subscription(name string) *subscription {
	if i := slices.IndexFunc(s.topics, func(sub subscription) bool { return sub.name == name }); i >= 0 {
		return &s.topics[i]
	}
	return nil
}

func (sub *subscription) returnTask() {
	if sub.task != nil {
		sub.orphans, sub.task = append(sub.orphans, sub.task), nil
	}
}

// takeBack has an island's task dealt again, and tells the island to stop working on it.
func (r *Roster) takeBack(s *island, sub *subscription) {
	if sub.task != nil {
		sub.returnTask()
		r.sendTask(s, &atollv1.Task{Topic: sub.name})
	}
}

// sendTask uses a slot for each hub, since an island can go through any number of topics.
func (r *Roster) sendTask(s *island, task *atollv1.Task) {
	r.send(s, "task from "+search.HubOf(task.GetTopic()), &atollv1.AttachResponse{Body: &atollv1.AttachResponse_Task{Task: task}})
}

// Share gives an island's share to the hub of its topic, and sends what the hub makes of it.
func (r *Roster) Share(id string, share *atollv1.Share) {
	name := share.GetTopic()
	sub := r.byID[id].subscription(name)
	if sub == nil || r.term == nil {
		return
	}
	isMember := func(s *island) bool { return s.cooperates() && s.subscription(name) != nil }
	slot := "share for " + search.HubOf(name) + " from " + id
	var members []string
	for _, s := range r.islands {
		if isMember(s) {
			members = append(members, s.ID)
		}
	}
	for _, d := range sub.hub.Merge(id, share.GetBody(), members) {
		body := &atollv1.AttachResponse_Share{Share: &atollv1.Share{Topic: name, Body: d.Body}}
		for _, to := range d.To {
			// A hub may remember an island that is no longer a member.
			if s := r.byID[to]; s != nil && isMember(s) {
				r.tally.shares++
				r.send(s, slot, &atollv1.AttachResponse{Body: body})
			}
		}
	}
}

// dealTasks gives a working island a task on each topic where it has none, and takes back those
// of an island that no longer works.
func (r *Roster) dealTasks(s *island) {
	for i := range s.topics {
		sub := &s.topics[i]
		switch {
		case !s.cooperates():
			r.takeBack(s, sub)
		case sub.task == nil:
			sub.task = r.topics.nextTask(sub.topic)
			if sub.task != nil {
				r.sendTask(s, sub.task)
			}
		}
	}
}

// nextTask returns nil if the topic has none. A task that is dealt again gets a new id, so that
// only its new holder can finish it.
func (all *topics) nextTask(t *topic) *atollv1.Task {
	var body []byte
	if len(t.orphans) > 0 {
		body, t.orphans = t.orphans[0].GetBody(), t.orphans[1:]
	} else if dealer, deals := t.hub.(search.Dealer); deals {
		body = dealer.Deal()
	}
	if len(body) == 0 { // on the wire, an empty body is the same as none
		return nil
	}
	all.tasks++
	return &atollv1.Task{Id: all.tasks, Topic: t.name, Body: body}
}

// Finish gives the result of a task to its hub, unless the task was taken from the island.
func (r *Roster) Finish(id string, result *atollv1.TaskResult) {
	s := r.byID[id]
	for i := range s.topics {
		if sub := &s.topics[i]; sub.task != nil && sub.task.GetId() == result.GetId() {
			sub.hub.(search.Dealer).Finish(sub.task.GetBody(), result.GetBody())
			sub.task = nil
		}
	}
}
