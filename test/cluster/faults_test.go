package cluster

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"
)

// drill is one run that goes through fault after fault. Each begins and ends with all
// containers at work, and reports its times.
type drill struct {
	*project
	reign
}

func TestFaults(t *testing.T) {
	check(t, build())
	// On a graph of this size, better colorings keep coming while the faults strike.
	graph := filepath.Join(t.TempDir(), "random.col")
	_, err := shell{}.run(interrupted, atollPath(), "generate", "gnp", "2000", "0.5", "--seed", "1", "--out", graph)
	check(t, err)
	d := &drill{project: launch(t, graph, 3, "ATOLL_CHECKPOINT_INTERVAL=3s", "ATOLL_MIGRATION_INTERVAL=5s")}
	d.recover(0)
	first := d.best()
	t.Logf("started: epoch %d, %d colors", d.epoch, first)
	for _, fault := range []struct {
		name   string
		strike func() string
	}{
		{"kill the leader", d.killLeader},
		{"freeze the leader", d.freezeLeader},
		{"cut the leader from etcd", d.cutLeader},
		{"kill an island", d.killIsland},
		{"cut an island off", d.cutIsland},
		{"terminate the leader", d.terminateLeader},
		{"freeze each follower of etcd", d.freezeFollowers},
		{"lose an etcd member, then the quorum", d.loseEtcd},
		{"kill everything", d.killAll},
		{"stop everything", d.stopAll},
	} {
		t.Log(fault.name)
		times := fault.strike()
		t.Logf("    %s; epoch %d, %d colors", times, d.epoch, d.best())
	}
	// In a container of its own: any of the run's could end before the command does.
	d.composeDo("run", "--rm", "--no-deps", "-T", "island", "stop", "--join", "coordinator1-orders,coordinator2-orders")
	d.awaitEnd()
	t.Logf("ended with %d colors, from %d", d.best(), first)
}

// recover waits for all containers to be at work, in an epoch above after.
func (d *drill) recover(after int64) {
	d.t.Helper()
	d.reign = d.settle(d.coordinators, d.fleet, after)
}

// failOver waits for the standby to take the place of a leader that was struck.
func (d *drill) failOver(struck time.Time) string {
	d.t.Helper()
	d.reign = d.settle(without(d.coordinators, d.leader), d.fleet, d.epoch)
	return fmt.Sprintf("a new leader after %s, all islands under it after %s", between(struck, d.elected), between(struck, d.obeyed))
}

func between(from, to time.Time) string { return fmt.Sprintf("%.1f s", to.Sub(from).Seconds()) }

func (d *drill) killLeader() string {
	old, struck := d.leader, time.Now()
	d.docker("kill", old)
	times := d.failOver(struck)
	d.docker("start", old)
	d.recover(0)
	return times
}

func (d *drill) terminateLeader() string {
	old, struck := d.leader, time.Now()
	d.docker("stop", old)
	d.awaitExit(old)
	times := d.failOver(struck)
	d.docker("start", old)
	d.recover(0)
	return times
}

// freezeLeader thaws the leader only once it has a successor, so its lease has expired.
func (d *drill) freezeLeader() string {
	old, struck := d.leader, time.Now()
	d.docker("pause", old)
	times := d.failOver(struck)
	thawed := time.Now()
	d.docker("unpause", old)
	deposed := d.awaitSaid(old, saidDeposed, thawed)
	d.recover(0)
	return fmt.Sprintf("%s; the old one stepped down %s after the thaw", times, between(thawed, deposed))
}

// cutLeader leaves the leader its way to the islands.
func (d *drill) cutLeader() string {
	old, struck := d.leader, time.Now()
	d.docker("network disconnect "+d.network("store"), old)
	times := d.failOver(struck)
	deposed := d.awaitSaid(old, saidDeposed, struck)
	d.docker("network connect "+d.network("store"), old)
	d.recover(0)
	return fmt.Sprintf("%s; the old one stepped down after %s", times, between(struck, deposed))
}

// lastDeparture is when a coordinator last gave up an island.
func (d *drill) lastDeparture() (at time.Time) {
	for _, c := range d.coordinators {
		if e := d.history.last(c, saidIslandLeft); e.At.After(at) {
			at = e.At
		}
	}
	return at
}

func (d *drill) killIsland() string {
	victim, struck := d.fleet[0], time.Now()
	d.docker("kill", victim)
	d.reign = d.settle(d.coordinators, without(d.fleet, victim), 0)
	dropped := d.lastDeparture()
	started := time.Now()
	d.docker("start", victim)
	d.recover(0)
	return fmt.Sprintf("dropped after %s, under orders %s after its restart", between(struck, dropped), between(started, d.obeyed))
}

func (d *drill) cutIsland() string {
	victim, struck := d.fleet[1], time.Now()
	networks := []string{d.network("orders"), d.network("store")}
	for _, network := range networks {
		d.docker("network disconnect "+network, victim)
	}
	d.reign = d.settle(d.coordinators, without(d.fleet, victim), 0)
	dropped := d.lastDeparture()
	d.awaitSaid(victim, saidOrphaned, struck)
	d.awaitBusy(victim)
	healed := time.Now()
	for _, network := range networks {
		d.docker("network connect "+network, victim)
	}
	d.recover(0)
	return fmt.Sprintf("dropped after %s, under orders %s after the healing", between(struck, dropped), between(healed, d.obeyed))
}

var etcdElected = regexp.MustCompile(`became leader at term (\d+)`)

// etcdLeader is the member whose loss hurts most.
func (d *drill) etcdLeader() (leader container) {
	latest := 0
	for _, c := range d.etcd {
		text, err := d.logs(d.ctx, c)
		check(d.t, err)
		for _, match := range etcdElected.FindAllStringSubmatch(text, -1) {
			if term, _ := strconv.Atoi(match[1]); term > latest {
				leader, latest = c, term
			}
		}
	}
	if latest == 0 {
		d.t.Fatal("no member of etcd has logged its election")
	}
	return leader
}

// freezeFollowers takes one after the other, since any of them may be the member that a
// process relies on. Nobody may lose a lease over it.
func (d *drill) freezeFollowers() string {
	epoch, struck := d.epoch, time.Now()
	for _, follower := range without(d.etcd, d.etcdLeader()) {
		d.docker("pause", follower)
		// This outlasts both a lease and gRPC's wait for an answer to its ping.
		time.Sleep(15 * time.Second)
		d.recover(0)
		d.docker("unpause", follower)
		d.recover(0)
	}
	for _, c := range d.atolls() {
		if e := d.history.last(c, saidDeposed, saidStandby, saidIslandLeft, saidOrphaned); e.At.After(struck) {
			d.t.Fatalf("%s said %q while etcd had its quorum", c.name, e.Message)
		}
	}
	if d.epoch != epoch {
		d.t.Fatalf("the epoch went from %d to %d", epoch, d.epoch)
	}
	return "the leader and all islands stayed"
}

func (d *drill) loseEtcd() string {
	first, epoch := d.etcdLeader(), d.epoch
	d.docker("kill", first)
	// Only after a lease's 8 s is it known that the two others renew it.
	time.Sleep(10 * time.Second)
	d.recover(0)
	kept := "the leader stayed"
	if d.epoch != epoch {
		kept = "the leader changed"
	}

	second, struck := without(d.etcd, first)[0], time.Now()
	d.docker("kill", second)
	deposed := d.awaitSaid(d.leader, saidDeposed, struck)
	d.awaitBusy(d.fleet...)
	d.observe()
	for _, c := range d.coordinators {
		if d.history.last(c, saidLeading).At.After(deposed) {
			d.t.Fatalf("%s took the lead without a quorum", c.name)
		}
	}
	d.verify(d.leader, d.best())

	restored := time.Now()
	d.docker("start", first, second)
	d.recover(d.epoch)
	return fmt.Sprintf("with two members %s; with one it stepped down after %s; all islands under orders %s after the restart",
		kept, between(struck, deposed), between(restored, d.obeyed))
}

// killAll brings back the standby alone at first. What was found since it last led can
// then come only from etcd.
func (d *drill) killAll() string {
	old, standby := d.leader, without(d.coordinators, d.leader)
	d.docker("kill", d.all()...)
	d.observe()
	started := time.Now()
	d.docker("start", d.etcd...)
	d.docker("start", standby...)
	d.reign = d.settle(standby, nil, d.epoch)
	elected := d.elected
	joined := time.Now()
	d.docker("start", d.fleet...)
	d.docker("start", old)
	for _, c := range d.fleet {
		d.awaitSaid(c, saidObeying, joined)
	}
	d.recover(0)
	return fmt.Sprintf("a leader %s after the restart", between(started, elected))
}

// stopAll starts again in new containers, and with another number of islands.
func (d *drill) stopAll() string {
	d.composeDo("stop")
	d.awaitExit(d.atolls()...)
	d.observe()
	d.composeDo("down")
	started := time.Now()
	d.up(len(d.fleet) - 1)
	d.recover(d.epoch)
	for _, c := range d.coordinators {
		d.awaitSaid(c, saidResuming, started)
	}
	return fmt.Sprintf("all islands under orders %s after Compose began to start them", between(started, d.obeyed))
}
