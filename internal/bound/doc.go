// Package bound proves lower bounds on the number of colors. A Bound rests on a clique, on an odd
// cycle, or on an exact search that has refuted fewer colors. Quick finds a first one, and Improve
// raises it while the islands search. Effort is counted in units of work that take about a
// nanosecond each, and never read from a clock, so the result is the same on every machine.
//
// Below it are the searches:
//
//	clique/  large cliques: greedily, by branch and bound, and by tabu search
//	exact/   whether k colors suffice, by DSATUR branch and bound
//
// This layer may import problem, kernel, graph and sys.
package bound
