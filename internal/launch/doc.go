// Package launch turns a run.Spec into a run. Load reads the graph and the files that go with it,
// and returns a Prepared. Its Run opens the sockets, starts etcd and the island processes, and runs the
// coordinator. Its Deliver sees to it that the best coloring is not lost afterwards.
//
// It also has the other two ends of a cluster: Island joins a run, and Remote finds one to steer it.
//
//	local/      a coordinator and its islands as goroutines, for the library; it links no etcd
//	output/     files and streams that results are written to
//	rundir/     the private directories of running processes
//	supervise/  child processes that are replaced when they die
//
// This layer may import coordinator, island, cluster and every layer below those. It does not
// import view: whoever wants to watch a run passes an Observer or a Monitor.
package launch
