package bench

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/atoll-solver/atoll/internal/run"
)

// spell writes the settings that the user chose as flags of solve, in one fixed form and order. No
// process is started with them. A journal recognizes a run by this spelling, so it must never change,
// and a new setting may appear in it only when it is set.
func spell(s run.Spec) []string {
	flags := []string{"--algorithm=" + s.Algorithm, "--time=" + s.Time.String()}
	for name, value := range map[string]any{
		"stop-at": s.StopAt, "colors": s.Colors, "iterations": s.Iterations, "islands": s.Layout.Islands, "workers": s.Layout.Workers,
		"policy": s.Policy, "migration": s.Migration.Topology, "migration-interval": s.Migration.Interval, "migrants": s.Migration.Migrants,
	} {
		if !reflect.ValueOf(value).IsZero() {
			flags = append(flags, fmt.Sprintf("--%s=%v", name, value))
		}
	}
	for name, value := range s.Params {
		flags = append(flags, "--set="+name+"="+value)
	}
	slices.Sort(flags)
	return flags
}
