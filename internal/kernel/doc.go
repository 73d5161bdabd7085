// Package kernel is TabuCol's inner loop (Hertz and de Werra 1987, with the
// tenure of Galinier and Hao 1999).
//
// A Walk is the state of one tabu run, plain data that can be saved. A Tabu is
// a worker's tables; it advances whichever walk it is handed.
//
// Each step makes the allowed move of a conflicting vertex that lowers the
// conflicts most. A forbidden move is made instead if it is better still and
// sets a record for the walk (aspiration). Ties go by an order that the step's
// random number fixes; see dice. A move thus depends on the walk alone, not on
// how the tables are kept, so the AVX-512, AVX2, Go and wide forms all make the
// same moves, and a walk can change from one to another between any two steps.
package kernel
