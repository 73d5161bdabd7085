package registry

import (
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/graph/generate"
)

func TestWhatDoesNotFitNamesWhatDoes(t *testing.T) {
	g := generate.GNP(100_000, 1e-5, 1)
	for _, c := range []struct {
		name     string
		k        int
		settings map[string]string
		fits     bool
	}{
		{"head", 600, nil, true},
		{"head", 700, nil, false},
		{"tabucol", 2000, nil, false},
		{"extract", 2000, nil, false},
		{"exact", 2000, nil, false},
		{"auto", 2000, nil, true},
		{"macol", 600, nil, true},
		{"macol", 700, nil, false},
		{"cuckoo", 70, nil, true},
		{"cuckoo", 80, nil, false},
		{"hpga", 5, nil, true},
		{"hpga", 5, map[string]string{"size": "1000"}, false},
	} {
		a, _ := Lookup(c.name)
		params, _ := a.Params.Resolve(c.settings)
		if err := fitsGraph(a, g, c.k, params); (err == nil) != c.fits || err != nil && !strings.Contains(err.Error(), "weighting") {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
