// Package measure compares ways to run Atoll by running them. This package has what its two users
// share: Solve hands a run.Spec to a child process, and returns the figures of that run.
//
//	bench/  campaigns of graphs × entries × seeds, their journals and their reports
//	tune/   the choice among layouts of a machine, or among numbers of islands on a cluster
//
// This layer may import view, launch and every layer below those. It prints nothing by itself.
package measure
