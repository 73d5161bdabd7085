package hpga

import "github.com/atoll-solver/atoll/internal/search"

// parameters has the paper's values where it gives any. The sizes of subpopulations and GM batches,
// the nominees, the cut points and the limit on generations are not in the paper, and were chosen by
// hand.
var parameters = search.Table{
	{Name: "size", Default: "50", Min: 4, Max: 100000, Whole: true, Help: "individuals in each worker's subpopulation"},
	{Name: "top", Default: "0.3", Min: 0.01, Max: 0.9, Help: "share of the fittest that become parents"},
	{Name: "lucky", Default: "0.1", Max: 0.5, Help: "share of the subpopulation picked at random to be parents too"},
	{Name: "nominees", Default: "2", Max: 1000, Whole: true, Help: "best individuals that the master hands to every worker"},
	{Name: "points", Default: "4", Min: 1, Max: 100000, Whole: true, Help: "most cut points of a crossover"},
	{Name: "mutation", Default: "0.2", Max: 1, Help: "chance that a child mutates"},
	{Name: "minimizing", Default: "0.66", Max: 1, Help: "share of mutations that minimize conflicts; the rest are stochastic"},
	{Name: "mutated", Default: "0.1", Max: 1, Help: "share of the vertices that a mutation picks"},
	{Name: "recolor", Default: "least-conflicting", Choices: []string{"least-conflicting", "random"}, Help: "the color that a minimizing mutation gives a neighbor"},
	{Name: "gm", Default: "on", Choices: search.Switch, Help: "genetic modification (GM), which adds individuals that are colored greedily"},
	{Name: "gm-size", Default: "10", Min: 1, Max: 10000, Whole: true, Help: "individuals in a GM batch"},
	{Name: "gm-period", Default: "10", Min: 1, Max: 1e6, Whole: true, Help: "generations between GM batches, at least"},
	{Name: "gm-thrift", Default: "0", Max: 1, Help: "chance that GM takes the lowest free color instead of a random one"},
	{Name: "generations", Default: "20000", Min: 1, Max: 1e12, Whole: true, Help: "generations after which an attempt ends"},
}

type params struct {
	size, top, lucky, nominees    int
	points, mutated               int
	mutation, minimizing          float64
	recolorRandomly, gm           bool
	gmSize, gmPeriod, generations int
	gmLowestChance                float64
}

func readParams(v search.Values, n int) params {
	size := v.Int("size")
	top := max(1, int(v.Float("top")*float64(size)))
	return params{
		size: size, top: top, nominees: v.Int("nominees"),
		lucky:  min(int(v.Float("lucky")*float64(size)), size-top-1),
		points: v.Int("points"), mutated: max(1, int(v.Float("mutated")*float64(n))),
		mutation: v.Float("mutation"), minimizing: v.Float("minimizing"),
		recolorRandomly: v["recolor"] == "random", gm: v.On("gm"),
		gmSize: v.Int("gm-size"), gmPeriod: v.Int("gm-period"), gmLowestChance: v.Float("gm-thrift"),
		generations: v.Int("generations"),
	}
}
