package roster

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/bound"
	"github.com/atoll-solver/atoll/internal/graph"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/run/ledger"
	"github.com/atoll-solver/atoll/internal/run/policy"
	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

var rewrite = flag.Bool("rewrite", false, "rewrite the indented lines of the transcripts; review the diff")

// A transcript drives a ledger and a roster as the coordinator does. Each line has events,
// separated by ";". After them the ledger judges and the roster deals, and the indented lines
// under it are all that came of that. An event is a verb, perhaps an island, and settings.
func TestTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("no transcripts")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			got := (&player{T: t}).play(string(want))
			if *rewrite {
				_ = os.WriteFile(path, []byte(got), 0o644)
			} else if got != string(want) {
				t.Errorf("it went another way:\n%s", got)
			}
		})
	}
}

type event struct {
	verb, subject string
	settings      map[string]string
}

func parse(text string) event {
	words := strings.Fields(text)
	e := event{verb: words[0], settings: map[string]string{}}
	for _, word := range words[1:] {
		if key, value, isSetting := strings.Cut(word, "="); isSetting {
			e.settings[key] = value
		} else {
			e.subject = word
		}
	}
	return e
}

func (e event) number(key string) int {
	n, _ := strconv.Atoi(e.settings[key])
	return n
}

func (e event) yes(key string) bool { return e.settings[key] == "yes" }

// player stands in for the coordinator, its disk and etcd.
type player struct {
	*testing.T
	out     strings.Builder
	config  Config
	ledger  *ledger.Ledger
	roster  *Roster
	now     time.Duration
	epoch   int64
	leases  map[string]bool
	serials map[string]int64 // of each island's last order
	stored  run.Checkpoint
}

func (p *player) say(format string, args ...any) { fmt.Fprintf(&p.out, "  "+format+"\n", args...) }

func (p *player) play(script string) string {
	for line := range strings.Lines(script) {
		if strings.HasPrefix(line, " ") {
			continue
		}
		p.out.WriteString(line)
		if line == "\n" || line[0] == '#' {
			continue
		}
		for text := range strings.SplitSeq(line, ";") {
			e := parse(text)
			known := p.coordinatorEvent(e) || p.islandEvent(e) || p.userEvent(e)
			if !known {
				p.Fatalf("unknown event %q", text)
			}
		}
		reason := p.ledger.Judge(ledger.Situation{Now: p.now, Decides: p.roster.term != nil, SearchEnded: p.roster.AllEnded()})
		if reason == "" {
			p.roster.Deal(p.now)
		} else {
			p.say("the run stops: %s", reason)
		}
		for _, m := range p.roster.Ready() {
			p.say("%s: %s", m.To, p.describe(m))
		}
	}
	return p.out.String()
}

// best stands for a coloring. The ledger and the roster never look into one.
func best(colors int) run.Best {
	if colors == 0 {
		return run.Best{}
	}
	return run.Best{Colors: colors, Coloring: graph.Coloring{int32(colors)}}
}

// begin starts a run as a coordinator does, and elects it unless it is to stand by.
func (p *player) begin(e event) {
	limit, _ := time.ParseDuration(e.settings["time"])
	p.config = Config{
		Limits: run.Limits{Time: limit, Iterations: int64(e.number("iterations")), StopAt: e.number("stop-at"), Colors: e.number("colors")},
		// A grant is then 1000 steps.
		Algorithm: &search.Algorithm{Name: "ours", Unit: search.Unit{Nominal: grantTime / 1000}},
		Policy:    policy.Ladder, Topology: run.Ring, SendsBest: e.yes("sends-best"), Checkpoints: true,
		Hubs: map[string]func() search.Hub{
			"relay": func() search.Hub { return &relay{} },
			"count": func() search.Hub { return &counter{tasks: e.number("tasks"), say: p.say} },
		},
	}
	p.now, p.epoch, p.leases = 0, 0, map[string]bool{}
	p.launch()
	p.ledger.SetEnough(e.number("enough"))
	p.ledger.Offer(best(e.number("best")), "", 0)
	_, _ = p.ledger.Raise(bound.Bound{Colors: e.number("lower"), Proof: bound.ByExhaustion, Clique: make([]int32, e.number("clique"))})
	p.ledger.AnnounceBound(0)
	if !e.yes("standby") {
		p.lead()
		p.store()
	}
}

func (p *player) launch() {
	p.ledger, p.serials = ledger.New(p.config.Limits), map[string]int64{}
	p.roster = New(p.config, p.ledger)
}

func (p *player) lead() {
	p.epoch++
	p.roster.Lead(p.epoch, false, p.now)
	p.publishLeases()
}

func (p *player) publishLeases() {
	if p.roster.term == nil {
		return
	}
	for _, id := range p.roster.SetMembers(maps.Clone(p.leases)) {
		p.say("%s is cut off", id)
		p.roster.Leave(id)
	}
}

func (p *player) store() (newBest, newBound bool) {
	entry := p.ledger.Current()
	p.stored = run.Checkpoint{Record: run.Record{Best: entry.Best, Bound: entry.Bound, Work: p.ledger.TotalWork()}, Islands: p.roster.Snapshots()}
	p.roster.Describe(&p.stored.Record)
	p.ledger.Tried(entry)
	return p.ledger.Announce(entry, p.now)
}

func (p *player) coordinatorEvent(e event) (known bool) {
	switch e.verb {
	case "run":
		p.begin(e)
	case "wait":
		d, _ := time.ParseDuration(e.subject)
		p.now += d
	case "prove":
		if _, err := p.ledger.Raise(bound.Bound{Colors: e.number("lower"), Proof: bound.ByExhaustion}); err != nil {
			p.say("error: %v", err)
		}
	case "store":
		newBest, newBound := p.store()
		if newBest {
			p.say("announced: %d colors", p.ledger.Announced().Best.Colors)
		}
		if newBound {
			p.say("announced: at least %d", p.ledger.Announced().Bound.Colors)
		}
	case "store-fails":
		p.ledger.Tried(p.ledger.Current())
	case "checkpoint":
		p.roster.AskForSnapshots()
	case "lead":
		p.lead()
	case "step-down":
		p.roster.StepDown()
	case "failover": // to another process, which has only what was stored
		p.launch()
		p.ledger.Adopt(&p.stored.Record, p.now)
		p.roster.Adopt(&p.stored.Record)
		p.roster.AddSpares(p.stored.Islands)
		p.lead()
	default:
		return false
	}
	return true
}

func (p *player) islandEvent(e event) (known bool) {
	id, work := e.subject, int64(e.number("work"))
	switch e.verb {
	case "register":
		p.leases[id] = true
		p.publishLeases()
	case "expire":
		delete(p.leases, id)
		p.publishLeases()
	case "join":
		p.roster.Join(Identity{ID: id, Name: id}, e.number("k"), work, p.now)
		if e.settings["lease"] != "no" {
			p.islandEvent(event{verb: "register", subject: id})
		}
	case "leave":
		p.roster.Leave(id)
		p.islandEvent(event{verb: "expire", subject: id})
	case "report":
		report := &atollv1.Report{K: int32(e.number("k")), Conflicts: int64(e.number("conflicts")), Work: work, Ended: e.yes("ended")}
		if topics := e.settings["topics"]; topics != "" {
			report.Topics = strings.Split(topics, ",")
		}
		report.FinishedOrder = map[string]int64{"last": p.serials[id], "earlier": p.serials[id] - 1}[e.settings["finished"]]
		p.roster.Report(id, report, p.now)
	case "found":
		taken := p.ledger.Offer(best(e.number("colors")), id, p.now)
		p.roster.Solved(id, work, taken, p.now)
	case "snapshot":
		p.roster.KeepSnapshot(&run.Snapshot{Island: id, K: e.number("k"), Algorithm: cmp.Or(e.settings["algorithm"], "ours"), State: []byte(id)})
	case "share":
		p.roster.Share(id, &atollv1.Share{Topic: e.settings["topic"], Body: []byte(e.settings["body"])})
	case "finish":
		p.roster.Finish(id, &atollv1.TaskResult{Id: int64(e.number("id")), Body: []byte(id)})
	default:
		return false
	}
	return true
}

func (p *player) userEvent(e event) (known bool) {
	var err error
	switch e.verb {
	case "suspend":
		err = p.roster.Suspend(e.subject)
	case "resume":
		err = p.roster.Resume(e.subject)
	case "dismiss":
		p.roster.Dismiss(run.Stopped, strings.Fields(e.subject)...)
	case "stop":
		p.ledger.Stop(e.subject)
	case "status":
		status, announced := &atollv1.StatusResponse{}, p.ledger.Announced()
		p.roster.Status(status)
		p.say("status: %s, colors=%d lower=%d work=%d shares=%d populations=%d",
			status.GetState(), announced.Best.Colors, announced.Bound.Colors, p.ledger.TotalWork(), status.GetShares(), len(p.roster.Snapshots()))
		for _, s := range status.GetIslands() {
			p.say("status: %s is %s, k=%d conflicts=%d", s.GetName(), s.GetState(), s.GetK(), s.GetConflicts())
		}
	default:
		return false
	}
	if err != nil {
		p.say("error: %v", err)
	}
	return true
}

func (p *player) describe(m Message) string {
	switch body := m.GetBody().(type) {
	case *atollv1.AttachResponse_Order:
		o := body.Order
		p.serials[m.To] = o.GetSerial()
		text := fmt.Sprintf("order k=%d stored=%d", o.GetK(), o.GetStoredColors())
		if m.GetEpoch() > 1 {
			text += fmt.Sprintf(" epoch=%d", m.GetEpoch())
		}
		if p.config.Iterations > 0 {
			text += fmt.Sprintf(" limit=%d", o.GetWorkLimit())
		}
		if colors := o.GetIncumbent().GetColors(); colors != nil {
			text += fmt.Sprintf(", with the coloring of %d", colors[0])
		}
		if from := o.GetResumeFrom(); from != nil {
			text += fmt.Sprintf(", with %s's population at %d", from.GetState(), from.GetK())
		}
		return text
	case *atollv1.AttachResponse_Dismissal:
		return fmt.Sprintf("dismissal stored=%d", body.Dismissal.GetStoredColors())
	case *atollv1.AttachResponse_Share:
		return fmt.Sprintf("share %q on %s", body.Share.GetBody(), body.Share.GetTopic())
	case *atollv1.AttachResponse_Task:
		if body.Task.GetId() == 0 {
			return "no task on " + body.Task.GetTopic()
		}
		return fmt.Sprintf("task %q on %s, id=%d", body.Task.GetBody(), body.Task.GetTopic(), body.Task.GetId())
	}
	return m.Slot
}

// relay passes a share to all other members, and to the sender of the share before, member or not.
type relay struct{ last string }

func (r *relay) Merge(from string, share []byte, members []string) []search.Delivery {
	var to []string
	for _, id := range members {
		if id != from && id != r.last {
			to = append(to, id)
		}
	}
	if r.last != "" && r.last != from {
		to = append(to, r.last)
	}
	r.last = from
	return []search.Delivery{{To: to, Body: share}}
}

// counter deals the tasks t1, t2 and so on.
type counter struct {
	relay
	tasks, dealt int
	say          func(string, ...any)
}

func (c *counter) Deal() []byte {
	if c.dealt == c.tasks {
		return []byte{}
	}
	c.dealt++
	return fmt.Appendf(nil, "t%d", c.dealt)
}

func (c *counter) Finish(task, result []byte) { c.say("the hub has %s from %s", task, result) }
