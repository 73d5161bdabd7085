package cores

import (
	"testing"
	"testing/fstest"
)

const (
	mountV2     = "30 22 0:26 / /cg rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
	mountV1     = "32 31 0:29 / /cg/cpu rw - cgroup cgroup rw,cpu,cpuacct\n34 31 0:31 / /cg/cpuset rw - cgroup cgroup rw,cpuset\n"
	mountDocker = "32 31 0:29 /docker/abc /cg/cpu ro - cgroup cgroup rw,cpu\n"
)

func machine(memberships, mounts string, files map[string]string) fstest.MapFS {
	root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(memberships)}, "proc/self/mountinfo": {Data: []byte(mounts)}}
	for name, text := range files {
		root[name] = &fstest.MapFile{Data: []byte(text + "\n")}
	}
	return root
}

func TestLimit(t *testing.T) {
	type files = map[string]string
	v1 := func(dir, quota string) files {
		return files{dir + "/cpu.cfs_quota_us": quota, dir + "/cpu.cfs_period_us": "100000"}
	}
	for name, c := range map[string]struct {
		root fstest.MapFS
		want int
	}{
		"no cgroups":       {fstest.MapFS{}, 0},
		"v2 container":     {machine("0::/\n", mountV2, files{"cg/cpu.max": "100000 100000"}), 1},
		"v2 no limit":      {machine("0::/\n", mountV2, files{"cg/cpu.max": "max 100000"}), 0},
		"v2 half a core":   {machine("0::/\n", mountV2, files{"cg/cpu.max": "25000 50000"}), 1},
		"v2 rounds up":     {machine("0::/\n", mountV2, files{"cg/cpu.max": "250000 100000"}), 3},
		"v2 tight parent":  {machine("0::/a/b/c\n", mountV2, files{"cg/a/cpu.max": "300000 100000", "cg/a/b/c/cpu.max": "800000 100000"}), 3},
		"v2 tight child":   {machine("0::/a/b:c\n", mountV2, files{"cg/a/cpu.max": "300000 100000", "cg/a/b:c/cpu.max": "200000 100000"}), 2},
		"v2 sibling":       {machine("0::/a\n", mountV2, files{"cg/b/cpu.max": "100000 100000"}), 0},
		"v2 out of sight":  {machine("0::/../a\n", mountV2, files{"cg/cpu.max": "100000 100000"}), 0},
		"space in a mount": {machine("0::/\n", `1 2 0:3 / /c\040g rw - cgroup2 none rw`, files{"c g/cpu.max": "100000 100000"}), 1},
		"v1 beside v2":     {machine("0::/\n3:cpuset:/x\n1:cpu,cpuacct:/job\n", mountV2+mountV1, v1("cg/cpu/job", "400000")), 4},
		"v1 no limit":      {machine("1:cpu,cpuacct:/job\n", mountV1, v1("cg/cpu/job", "-1")), 0},
		"v1 container":     {machine("1:cpu:/docker/abc\n", mountDocker, v1("cg/cpu", "100000")), 1},
		"v1 another's":     {machine("1:cpu:/docker/abcd\n", mountDocker, v1("cg/cpu", "100000")), 0},
	} {
		if got := limit(c.root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func FuzzLimit(f *testing.F) {
	f.Add("0::/a\n", mountV2, "150000 100000")
	f.Add("1:cpu:/docker/abc\n", mountDocker, "9223372036854775807")
	f.Fuzz(func(t *testing.T, memberships, mounts, quota string) {
		files := map[string]string{"cg/a/cpu.max": quota, "cg/cpu/cpu.cfs_quota_us": quota, "cg/cpu/cpu.cfs_period_us": "7"}
		if got := limit(machine(memberships, mounts, files)); got < 0 {
			t.Errorf("got %d cores", got)
		}
	})
}
