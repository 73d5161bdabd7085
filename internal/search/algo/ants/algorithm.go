package ants

import (
	"time"

	"github.com/atoll-solver/atoll/internal/graph/greedy"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/algo/constructive"
)

// BNPP is the registry's entry for ants-bnpp.
var BNPP = &search.Algorithm{
	Name: "ants-bnpp", Summary: "ants that walk to conflicts and recolor them (Bui, Nguyen, Patel and Phan 2008)",
	Params: BNPPParams, Construct: constructive.MXRLF.Construct, New: NewBNPP, Unit: search.Unit{Name: "move", Nominal: 250 * time.Nanosecond},
	Needs: &search.Need{What: "a table of vertices by colors", Bytes: BNPPBytes}, NoProbes: true,
}

// HZ is the registry's entry for ants-hz.
var HZ = &search.Algorithm{
	Name: "ants-hz", Summary: "colored ants that vertices exchange (Hertz and Zufferey 2006)",
	Params: HZParams, Construct: search.FromGraph(greedy.Sequential), New: NewHZ, Unit: search.Unit{Name: "scan", Nominal: 20 * time.Microsecond},
	Needs: &search.Need{What: "ants and trails by vertex and color", Bytes: HZBytes}, NoProbes: true,
}

// DT is the registry's entry for ants-dt.
var DT = &search.Algorithm{
	Name: "ants-dt", Summary: "ants that build classes along trails between vertices (Dowsland and Thompson 2008)",
	Params: DTParams, Construct: search.FromGraph(Singletons), New: NewDT, Unit: search.Unit{Name: "piece", Nominal: 20 * time.Microsecond},
	Needs: &search.Need{What: "a trail for each pair of vertices", Bytes: DTBytes}, NoProbes: true,
}

// V is the registry's entry for ants-v.
var V = &search.Algorithm{
	Name: "ants-v", Summary: "ants that each carry one color between non-adjacent vertices (Vámošová 2010)",
	Params: VParams, Construct: constructive.MXRLF.Construct, New: NewV, Unit: search.Unit{Name: "move", Nominal: 2 * time.Microsecond},
	Needs: &search.Need{What: "trails by vertex and color", Bytes: VBytes}, NoProbes: true,
}
