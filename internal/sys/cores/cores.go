// Package cores counts the cores that this process can keep busy, and spreads work over them.
//
// GOMAXPROCS is not that count. The runtime never sets it below 2 for a CPU limit, and
// reads only the limit of the process's own cgroup, while systemd and batch systems often
// put theirs on a parent. The automaxprocs library does not look at parents either.
package cores

import (
	"io/fs"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"github.com/atoll-solver/atoll/internal/sys/cgroup"
)

// Usable returns GOMAXPROCS, or the CPU limit of the process's cgroups if that is lower.
// A GOMAXPROCS in the environment is the user's own choice, and overrides the limit.
func Usable() int {
	procs := runtime.GOMAXPROCS(0)
	chosen, _ := strconv.Atoi(os.Getenv("GOMAXPROCS"))
	if chosen > 0 {
		return procs
	}
	return lower(procs, ownLimit())
}

var ownLimit = sync.OnceValue(func() int { return limit(os.DirFS("/")) })

// lower returns the tighter of two limits, where 0 stands for none.
func lower(a, b int) int {
	if a == 0 || b == 0 {
		return max(a, b)
	}
	return min(a, b)
}

// limit returns the tightest CPU limit on this process in whole cores, or 0 if it finds none.
func limit(root fs.FS) (tightest int) {
	dirs, v1 := cgroup.Directories(root, "cpu")
	for _, dir := range dirs {
		quota, period, _ := strings.Cut(cgroup.Read(root, dir+"/cpu.max"), " ")
		if v1 {
			quota, period = cgroup.Read(root, dir+"/cpu.cfs_quota_us"), cgroup.Read(root, dir+"/cpu.cfs_period_us")
		}
		tightest = lower(tightest, wholeCores(quota, period))
	}
	return tightest
}

// wholeCores rounds a quota up, so that all of it can be used. The kernel writes "max" or
// -1 for no quota, which gives 0.
func wholeCores(quota, period string) int {
	q, errQuota := strconv.Atoi(quota)
	p, errPeriod := strconv.Atoi(period)
	if errQuota != nil || errPeriod != nil || q <= 0 || p <= 0 {
		return 0
	}
	return (q-1)/p + 1
}
