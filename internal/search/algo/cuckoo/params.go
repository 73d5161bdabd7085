package cuckoo

import "github.com/atoll-solver/atoll/internal/search"

// The variants of section 5.
const (
	randomStart = "bcscol1"
	standardBSR = "bcscol3"
)

// parameters are the cuckoo search's settings. The paper gives the first three, and the others were
// chosen by hand.
var parameters = search.Table{
	{
		Name: "variant", Default: "bcscol2", Choices: []string{randomStart, "bcscol2", standardBSR},
		Help: "bcscol1 starts from random nests; bcscol3 reads nests without regard to neighbors",
	},
	{Name: "nests", Default: "8", Min: 2, Max: 1000, Whole: true, Help: "host nests, N"},
	{Name: "abandon", Default: "0.65", Max: 1, Help: "share of the nests that is built anew in a generation, pa"},
	{Name: "step", Default: "1", Max: 100, Help: "scale of a Lévy flight, alpha"},
	{Name: "exponent", Default: "2.5", Min: 1.1, Max: 3, Help: "power by which long flights are rarer, lambda"},
	{Name: "bound", Default: "3", Min: 0.1, Max: 100, Help: "largest magnitude of a nest's numbers, and that of an encoded coloring's"},
	{Name: "generations", Default: "5000", Min: 1, Max: 1e9, Whole: true, Help: "generations that end an attempt, MaxGeneration"},
}
