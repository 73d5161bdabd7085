// Package cluster holds no code. Below it is what lets the processes of a run find each other and
// talk:
//
//	etcd/      the election, the islands' leases and the stored record; it implements run.Cluster
//	embedded/  an etcd server inside the coordinator, for runs that have no other
//	etcdtest/  a real etcd for tests
//	wire/      what both ends of a gRPC connection agree on: versions, limits, queues and retries
//	secure/    mutual TLS, its certificates, and the rule for where plain text is allowed
//
// This layer may import run, search, bound, format, problem, kernel, graph and sys, and the
// generated code in proto.
package cluster
