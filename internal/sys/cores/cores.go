// Package cores counts the cores that this process can keep busy.
//
// GOMAXPROCS is not that count. The runtime never sets it below 2 for a CPU limit, and
// reads only the limit of the process's own cgroup, while systemd and batch systems often
// put theirs on a parent. The automaxprocs library does not look at parents either.
package cores

import (
	"io/fs"
	"os"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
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
	group, v1 := cpuGroup(read(root, "/proc/self/cgroup"))
	for _, dir := range directories(read(root, "/proc/self/mountinfo"), group, v1) {
		quota, period, _ := strings.Cut(read(root, dir+"/cpu.max"), " ")
		if v1 {
			quota, period = read(root, dir+"/cpu.cfs_quota_us"), read(root, dir+"/cpu.cfs_period_us")
		}
		tightest = lower(tightest, wholeCores(quota, period))
	}
	return tightest
}

// read returns "" for a file that is missing, as all of these are outside Linux.
func read(root fs.FS, name string) string {
	data, _ := fs.ReadFile(root, strings.TrimPrefix(path.Clean(name), "/"))
	return strings.TrimSpace(string(data))
}

// cpuGroup finds the cgroup that governs the CPU among lines of the form
// "ID:CONTROLLERS:PATH". A machine may have both versions, and then version 1 names the
// controllers that it has taken.
func cpuGroup(memberships string) (group string, v1 bool) {
	for line := range strings.SplitSeq(memberships, "\n") {
		switch fields := strings.SplitN(line, ":", 3); {
		case len(fields) < 3:
		case listsCPU(fields[1]):
			return fields[2], true
		case fields[0] == "0":
			group = fields[2]
		}
	}
	return group, false
}

func listsCPU(list string) bool { return slices.Contains(strings.Split(list, ","), "cpu") }

// unescape undoes the kernel's quoting of paths in mountinfo.
var unescape = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace

// directories returns where a cgroup and those of its parents that are visible are
// mounted. A container often has only its own part of the tree.
func directories(mountinfo, group string, v1 bool) (dirs []string) {
	for line := range strings.SplitSeq(mountinfo, "\n") {
		// A line is "ID PARENT DEVICE ROOT MOUNTPOINT ... - TYPE SOURCE OPTIONS".
		before, after, _ := strings.Cut(line, " - ")
		mount, system := strings.Split(before, " "), strings.Split(after, " ")
		if len(mount) < 5 || len(system) < 3 {
			continue
		}
		governsCPU := v1 && system[0] == "cgroup" && listsCPU(system[2]) || !v1 && system[0] == "cgroup2"
		below, inside := strings.CutPrefix(group+"/", strings.TrimSuffix(unescape(mount[3]), "/")+"/")
		if !governsCPU || !inside || strings.HasPrefix(below, "../") {
			continue
		}
		dir := unescape(mount[4])
		dirs = append(dirs, dir)
		for name := range strings.FieldsFuncSeq(below, func(r rune) bool { return r == '/' }) {
			dir = path.Join(dir, name)
			dirs = append(dirs, dir)
		}
	}
	return dirs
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
