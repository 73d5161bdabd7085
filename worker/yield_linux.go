package worker

import "golang.org/x/sys/unix"

// yield offers the core to another process, for machines with more workers than
// cores. Unlike Gosched it keeps the worker on its thread, and its tables in cache.
func yield() { unix.RawSyscallNoError(unix.SYS_SCHED_YIELD, 0, 0, 0) }
