// Package sys holds no code. Below it are the services that know nothing of graphs:
//
//	atomicfile/  files that are replaced whole, and streams that cannot be
//	cgroup/      where Linux states the limits of this process
//	cores/       how many cores this process may use, and loops that use them all
//	hostmap/     a large array that the processes of one host share
//	logging/     the logs of etcd, gRPC and child processes, led into Atoll's own
//	memory/      whether a large allocation fits
//	portable/    logarithms and powers that have the same bits on every processor
//	random/      the random number generator of all searches
//
// This is the lowest layer, and imports no other.
package sys
