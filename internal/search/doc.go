// Package search says what an island asks of an algorithm (Search), what it offers one (Env), and
// how an algorithm describes itself (Algorithm). Algorithms know nothing of networks, clocks or
// logs. They count work in a unit of their own and draw from a seed, so that a run can be repeated.
//
// Below it are the algorithms, and what they have in common:
//
//	algo/       a package for each method
//	portfolio/  auto, the default, which divides its time among several of those
//	registry/   the list of all that --algorithm can name
//	reduced/    runs any search on what the reductions leave of a graph
//	listed/     makes any search keep to lists of allowed colors
//	walkers/    makes a Search of a local search, with one copy on each worker
//	packet/     writes and reads what searches and their hubs tell each other
//	hubtest/    joins searches straight to their hubs, in tests
//	gm/         makes good individuals greedily, for hpga and for the restarts of auto
//
// This layer may import bound, problem, kernel, graph and sys. It never imports format, gRPC, etcd,
// the protocol or a logger.
//
// # Words
//
// An attempt is a search at one number of colors, k. An individual is a coloring that may have
// conflicts, which are edges with both ends in one class; without any it is legal. Founders are the
// colorings that an attempt starts from, and a migrant is one that arrives from another island. To
// project a coloring is to cut it down to k colors.
//
// # Adding an algorithm
//
//  1. Make a package in algo/ that implements [Search]; algo/tabucol is a short example. A local
//     search can implement the smaller walkers.Walker instead, as algo/edgeweight does.
//  2. Declare an [Algorithm] in its algorithm.go, with a name, a [Unit] of work and a [Table] of
//     parameters. Give it Needs if its memory can outgrow the graph. If its islands cooperate, give
//     it a [Hub], and talk to that through [Env.Channel].
//  3. Add a line to registry.All.
//
// It then runs on islands and under lists, is saved in checkpoints and takes migrants. The tests in
// registry/ hold it to the contract of Search. Describe it in docs/algorithms.md, and then write
// docs/parameters.md and pin its course:
//
//	make generate
//	go test ./test/signature -rewrite
package search
