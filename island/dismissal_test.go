package island

import (
	"testing"

	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// The coordinator exits right after the dismissal, so the stream never ends cleanly. etcd's news
// of the end comes at the same time.
func TestADismissalConfirmsWhatIsStored(t *testing.T) {
	for stored, wantsRescue := range map[int32]bool{7: false, 8: true, 0: true} {
		p := newPuppet(t, "a", 1)
		p.crashed = make(chan struct{})
		views, leave := launch(t, p.leader)
		p.order(1, &atollv1.Order{K: 7})
		p.hear(isSolution)
		views <- run.ClusterState{Leader: p.leader, Over: run.Optimal}
		dismissal := &atollv1.Dismissal{Reason: run.Optimal, StoredColors: stored}
		p.says <- &atollv1.AttachResponse{Epoch: 1, Body: &atollv1.AttachResponse_Dismissal{Dismissal: dismissal}}
		<-p.crashed
		if rescued := leave(); (rescued.Coloring != nil) != wantsRescue {
			t.Errorf("with %d colors stored, the island rescued %+v", stored, rescued)
		}
	}
}
