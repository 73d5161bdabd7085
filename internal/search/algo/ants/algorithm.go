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
	Params: bnppParameters, Construct: constructive.MXRLF.Construct, New: newBNPP, Unit: search.Unit{Name: "move", Nominal: 250 * time.Nanosecond},
	Needs: &search.Need{What: "a table of vertices by colors", Bytes: bnppBytes}, NoProbes: true,
}

// HZ is the registry's entry for ants-hz.
var HZ = &search.Algorithm{
	Name: "ants-hz", Summary: "colored ants that vertices exchange (Hertz and Zufferey 2006)",
	Params: hzParameters, Construct: search.FromGraph(greedy.Sequential), New: newHZ, Unit: search.Unit{Name: "scan", Nominal: 20 * time.Microsecond},
	Needs: &search.Need{What: "ants and trails by vertex and color", Bytes: hzBytes}, NoProbes: true,
}

// DT is the registry's entry for ants-dt.
var DT = &search.Algorithm{
	Name: "ants-dt", Summary: "ants that build classes along trails between vertices (Dowsland and Thompson 2008)",
	Params: dtParameters, Construct: search.FromGraph(singletons), New: newDT, Unit: search.Unit{Name: "piece", Nominal: 20 * time.Microsecond},
	Needs: &search.Need{What: "a trail for each pair of vertices", Bytes: dtBytes}, NoProbes: true,
}

// V is the registry's entry for ants-v.
var V = &search.Algorithm{
	Name: "ants-v", Summary: "ants that each carry one color between non-adjacent vertices (Vámošová 2010)",
	Params: vParameters, Construct: constructive.MXRLF.Construct, New: newV, Unit: search.Unit{Name: "move", Nominal: 2 * time.Microsecond},
	Needs: &search.Need{What: "trails by vertex and color", Bytes: vBytes}, NoProbes: true,
}
