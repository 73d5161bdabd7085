package compat

import (
	"encoding/base64"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/atoll-solver/atoll/internal/cluster/etcdtest"
)

func needOld(t *testing.T) {
	if old.binary == "" {
		t.Skip("OLD_ATOLL does not name a binary of the first release")
	}
}

func bothWays(t *testing.T, test func(m machine, one, other release)) {
	needOld(t)
	t.Run("old first", func(t *testing.T) { test(newMachine(t), old, current) })
	t.Run("new first", func(t *testing.T) { test(newMachine(t), current, old) })
}

func (p *process) address() string { return p.logs(`listening: address=(\S+)`) }

type result struct{ Colors int }

func TestIslandsWorkForTheOtherRelease(t *testing.T) {
	bothWays(t, func(m machine, one, other release) {
		m.writeConstraints()
		for _, question := range []string{"", "--fixed pins.txt"} {
			coordinator := m.start(one, "coordinator hard.col %s --listen 127.0.0.1:0 --out out.txt --json", question)
			join := "--join " + coordinator.address()
			foreign := m.start(other, "island %s --workers 1 --name foreign", join)
			coordinator.logs("best coloring.*island=foreign")
			native := m.start(one, "island %s --workers 1", join)
			m.statusUntil(other, join, "both islands at work", working(2))
			m.run(other, 0, "stop %s", join)
			foreign.exits(0)
			native.exits(0)
			verified := decode[result](m, m.run(other, 0, "verify hard.col out.txt %s --json", question).stdout())
			if got := decode[result](m, coordinator.exits(0).stdout()); got != verified {
				m.Errorf("got %v, and the file has %v", got, verified)
			}
			m.write("out.txt", "")
		}
	})
}

func TestOldIslandsFillOnePoolUnderANewCoordinator(t *testing.T) {
	needOld(t)
	m := newMachine(t)
	coordinator := m.start(current, "coordinator hard.col --listen 127.0.0.1:0 --algorithm extract --set remainder=50 --set decimation=off "+
		"--colors 16 --state state --checkpoint-interval 200ms")
	join := "--join " + coordinator.address()
	for range 2 {
		m.start(old, "island %s --workers 1", join)
	}
	// "led" is above 0 in the state of an island that has taken up its chief's classes.
	m.eventually("an island that follows the other", func() bool {
		for _, state := range regexp.MustCompile(`"state":"(.*?)"`).FindAllStringSubmatch(m.read("state/checkpoint"), -1) {
			if regexp.MustCompile(`"led":[1-9]`).Match(must(base64.StdEncoding.DecodeString(state[1]))) {
				return true
			}
		}
		return false
	})
	m.statusUntil(current, join, "shares", func(s runStatus) bool { return s.Shares > 0 })
}

func TestAStandbyOfTheOtherReleaseTakesOver(t *testing.T) {
	bothWays(t, func(m machine, one, other release) {
		etcd := "--etcd " + etcdtest.Start(m.T)
		leader := m.start(one, "coordinator hard.col --listen 127.0.0.1:0 %s", etcd)
		leader.logs("leading")
		standby := m.start(other, "coordinator hard.col --listen 127.0.0.1:0 %s --json", etcd)
		standby.logs("standing by")
		islands := []*process{m.start(one, "island %s --workers 1", etcd), m.start(other, "island %s --workers 1", etcd)}
		leader.logs("best coloring.*island=")
		before, _ := m.statusUntil(one, etcd, "both islands at work", working(2))
		leader.signal(syscall.SIGKILL).wait()
		m.statusUntil(one, etcd, "the standby's term", func(s runStatus) bool { return s.Epoch > before.Epoch && working(2)(s) })
		m.run(one, 0, "stop %s", etcd)
		got := decode[struct {
			Colors  int
			Resumed bool
		}](m, standby.exits(0).stdout())
		if got.Colors > before.Colors || !got.Resumed {
			m.Errorf("the standby ended with %+v, after %d colors", got, before.Colors)
		}
		for _, island := range islands {
			island.exits(0)
		}
	})
}

func TestListsAreRefusedAcrossReleases(t *testing.T) {
	bothWays(t, func(m machine, one, other release) {
		m.writeConstraints()
		join := "--join " + m.start(one, "coordinator hard.col --fixed lists.txt --listen 127.0.0.1:0").address()
		said := m.run(other, 2, "island %s --workers 1", join).stderr()
		if !strings.Contains(said, "lists of colors") || !strings.Contains(said, "use the same release") {
			m.Errorf("the island said %q", said)
		}
		m.Log(said)
		// The run goes on for islands of its own release.
		m.start(one, "island %s --workers 1", join)
		m.statusUntil(other, join, "an island at work", working(1))
	})
}
