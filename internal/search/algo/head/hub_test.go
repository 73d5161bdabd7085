package head

import (
	"fmt"
	"reflect"
	"testing"
)

type meeting struct {
	*hub
	members []string
}

// tell sends a report whose elite is the island's number, and returns the answer.
func (m meeting) tell(island int, serial, budget, spent int64) message {
	share := message{Serial: serial, Budget: budget, Spent: spent, K: 9, Elites: [][]int32{{int32(island)}}}
	answer, _ := decode(m.Merge(m.members[island], share.encode(), m.members)[0].Body)
	return answer
}

func meetingOf(islands int) meeting {
	m := meeting{hub: NewHub().(*hub)}
	for i := range islands {
		m.members = append(m.members, fmt.Sprint(i))
	}
	return m
}

func TestElitesStayInTheirCooling(t *testing.T) {
	m := meetingOf(4)
	for i, step := range []struct {
		island                int
		serial, budget, spent int64
		wantBudget            int64
		want                  [][]int32
	}{
		{0, 1, 1000, 100, 1000, nil},
		{1, 5, 1500, 100, 1000, [][]int32{{0}}}, // joins one that is a little quicker than it wanted
		{2, 1, 9000, 100, 9000, nil},            // but not one that is much quicker
		{0, 1, 1000, 900, 1000, nil},            // island 1 has not reported in this budget yet
		{0, 2, 2000, 10, 9000, [][]int32{{2}}},  // the next cooling is never the one that it has left
		{2, 2, 9000, 10, 9000, nil},
		{3, 1, 1000, 10, 9000, [][]int32{{2}}}, // the newest that suits
	} {
		if got := m.tell(step.island, step.serial, step.budget, step.spent); got.Budget != step.wantBudget || !reflect.DeepEqual(got.Elites, step.want) || got.Serial != step.serial {
			t.Fatalf("step %d: got %+v", i, got)
		}
	}
}

func TestASilentIslandDoesNotHoldTheClockBack(t *testing.T) {
	m := meetingOf(2)
	m.tell(0, 1, 1000, 100)
	spent := int64(100)
	for range 40 {
		spent = m.tell(1, 1, 1000, spent+50).Spent
	}
	if spent < 1000 {
		t.Errorf("the cooling stands at %d", spent)
	}
}

func TestTheHubsAnswersAndMemoryAreBounded(t *testing.T) {
	m := meetingOf(1000)
	for i := range m.members {
		if answer := m.tell(i, 1, 1000, 100); len(answer.Elites) != min(i, tournament) {
			t.Fatalf("island %d got %d elites", i, len(answer.Elites))
		}
	}
	if kept := len(m.seats["0"].reports); kept != mostReports {
		t.Errorf("it keeps %d reports", kept)
	}
	m.members = m.members[:2]
	if m.tell(0, 2, 1000, 0); len(m.seats) != 2 {
		t.Errorf("it keeps %d seats", len(m.seats))
	}
}

// A share may come from a faulty island.
func FuzzHub(f *testing.F) {
	f.Add(message{Budget: 1, K: 9, Elites: [][]int32{{1, 300}}}.encode())
	f.Add(message{Serial: 3, Budget: mostBudget, Spent: 2 * mostBudget, K: 9, Horizon: 5, Elites: [][]int32{{}}}.encode())
	f.Fuzz(func(t *testing.T, share []byte) {
		m := meetingOf(2)
		m.tell(0, 1, 1000, 100)
		for _, d := range m.Merge("1", share, m.members) {
			if _, ok := decode(d.Body); !ok {
				t.Fatal("the answer cannot be read")
			}
		}
		if answer := m.tell(0, 1, 1000, 110); answer.Budget != 1000 {
			t.Fatalf("the other island is told %+v", answer)
		}
	})
}
