// Package kernel has the tuned inner loops: the steps of the tabu search for colorings (tabu.go),
// and those of the tabu search for independent sets (set.go). The algorithms that use them are in
// the layer search.
//
// The search for colorings is TabuCol (Hertz and de Werra 1987), with the tenure of Galinier and
// Hao (1999). It works at a fixed number of colors and lowers the number of conflicting edges.
// Each step recolors the conflicting vertex for which that gains most, and forbids the way back
// for a while, which lets the search leave a local minimum. A forbidden move is made all the same
// if it is better than every allowed one and sets a record for the run (aspiration). Several of
// Atoll's algorithms spend their time here, so the step is written for vector instructions.
//
// A Walk is the state of one tabu run, as plain data that can be saved. A Tabu is one worker's
// tables, and advances whichever walk it is handed. The tables count each vertex's neighbors of
// each color, in one of two layouts: bytes.go has a byte for each count, with routines in AVX-512,
// AVX2, NEON and Go, and wide.go has 32 bits, for sparse graphs and high counts.
//
// Ties are broken in an order that the step's random number fixes; see tieBreak. A move therefore
// depends on the walk alone, and not on how the tables are kept. All five forms make the same
// moves, and a walk can change from one to another between any two steps.
//
// This layer may import graph and sys.
package kernel
