// Package measure compares ways to run Atoll by running them. This package has what its users
// share: Solve hands a run.Spec to a child process, and Quantile sums up runs of which some missed.
//
//	bench/     campaigns of graphs × entries × seeds, their journals and their reports
//	lockstep/  a run with any number of islands, simulated on a clock of counted work
//	tune/      the choice among layouts, from real or simulated runs, and a cluster's test for overload
//
// This layer may import view, launch and every layer below those. It prints nothing by itself.
package measure
