package roster

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/sys/random"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// checker is a Dealer that expects each task back once, with its own body as the result.
type checker struct {
	counter
	*testing.T
	finished map[string]bool
}

func (c *checker) Finish(task, result []byte) {
	if c.finished[string(task)] || string(task) != string(result) {
		c.Fatalf("%s came back twice, or with the result of %s", task, result)
	}
	c.finished[string(task)] = true
}

// Islands come, go, pause and wander between topics, and hand in any task that they were ever
// given, at any time. Once all is calm, those that are left must get through every task.
func TestNoTaskIsLostOrFinishedTwice(t *testing.T) {
	const tasks = 30
	ids, topics := []string{"a", "b", "c", "d"}, []string{"count/1", "count/2"}
	for seed := range 300 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r, p := random.Source(seed), &player{T: t}
			p.begin(parse("run best=20 lower=16")) // which leaves a k for each island
			var hubs []*checker
			p.config.Hubs["count"] = func() search.Hub {
				hubs = append(hubs, &checker{counter: counter{tasks: tasks}, T: t, finished: map[string]bool{}})
				return hubs[len(hubs)-1]
			}
			given := map[string][]*atollv1.Task{}
			do := func(format string, args ...any) {
				for text := range strings.SplitSeq(fmt.Sprintf(format, args...), ";") {
					e := parse(text)
					_ = p.coordinatorEvent(e) || p.islandEvent(e) || p.userEvent(e)
				}
				p.roster.Deal(p.now)
				for _, m := range p.roster.Ready() {
					if task := m.GetTask(); task.GetId() != 0 {
						given[m.To] = append(given[m.To], task)
					}
				}
			}
			finish := func(id string, age int) {
				if i := len(given[id]) - 1 - age; i >= 0 {
					p.roster.Finish(id, &atollv1.TaskResult{Id: given[id][i].GetId(), Body: given[id][i].GetBody()})
				}
				do("wait 50ms")
			}
			for range 200 {
				id, topic := ids[r.Intn(len(ids))], topics[r.Intn(len(topics))]
				s := p.roster.byID[id]
				switch choice := r.Intn(20); {
				case s == nil || choice == 0:
					do("join %s", id)
				case choice < 8:
					finish(id, max(r.Intn(6)-3, 0))
				case choice < 12:
					do("report %s k=%d topics=%s", id, s.assignment.K, topic)
				case choice == 12:
					do("report %s k=%d topics=%s ended=yes", id, s.assignment.K, topic)
				case choice == 13:
					do("step-down; lead")
				default:
					do([]string{"leave %s", "expire %s", "suspend %s", "resume %s", "dismiss %s", "report %s"}[choice-14], id)
				}
			}
			// Only the newcomer works now, so a task that is left with another is lost.
			do("resume; wait 5s; leave a; join z")
			// A suspension can move an island that had ended to a new k, so this takes several rounds.
			for _, id := range slices.Repeat(ids, len(ids)) {
				if s := p.roster.byID[id]; s != nil && s.working() && !s.progress.ended {
					do("suspend %s", id)
				}
			}
			for _, topic := range topics {
				do("report z topics=%s", topic)
				for range tasks {
					finish("z", 0)
				}
			}
			if len(hubs) != len(topics) || len(hubs[0].finished) != tasks || len(hubs[1].finished) != tasks {
				t.Fatalf("of %d tasks on each topic, %d and %d were finished", tasks, len(hubs[0].finished), len(hubs[1].finished))
			}
		})
	}
}
