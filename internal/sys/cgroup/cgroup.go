// Package cgroup finds the files in which Linux states the limits of this process.
package cgroup

import (
	"io/fs"
	"path"
	"slices"
	"strings"
)

// Directories lists the cgroups whose limits on a controller, such as "cpu" or "memory", apply to
// this process: its own and its parents. v1 says that their files have the names of version 1.
func Directories(root fs.FS, controller string) (dirs []string, v1 bool) {
	group, v1 := find(Read(root, "/proc/self/cgroup"), controller)
	return mounted(Read(root, "/proc/self/mountinfo"), group, controller, v1), v1
}

// Read returns "" for a file that is missing, as all of these are outside Linux.
func Read(root fs.FS, name string) string {
	data, _ := fs.ReadFile(root, strings.TrimPrefix(path.Clean(name), "/"))
	return strings.TrimSpace(string(data))
}

// find returns the cgroup that has a controller, among lines of the form
// "ID:CONTROLLERS:PATH". A machine may have both versions, and then version 1 names the
// controllers that it has taken.
func find(memberships, controller string) (group string, v1 bool) {
	for line := range strings.SplitSeq(memberships, "\n") {
		switch fields := strings.SplitN(line, ":", 3); {
		case len(fields) < 3:
		case lists(fields[1], controller):
			return fields[2], true
		case fields[0] == "0":
			group = fields[2]
		}
	}
	return group, false
}

func lists(list, controller string) bool {
	return slices.Contains(strings.Split(list, ","), controller)
}

// unescape undoes the kernel's quoting of paths in mountinfo.
var unescape = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace

// mounted returns where a cgroup and those of its parents that are visible are
// mounted. A container often has only its own part of the tree.
func mounted(mountinfo, group, controller string, v1 bool) (dirs []string) {
	for line := range strings.SplitSeq(mountinfo, "\n") {
		// A line is "ID PARENT DEVICE ROOT MOUNTPOINT ... - TYPE SOURCE OPTIONS".
		before, after, _ := strings.Cut(line, " - ")
		mount, system := strings.Split(before, " "), strings.Split(after, " ")
		if len(mount) < 5 || len(system) < 3 {
			continue
		}
		governs := v1 && system[0] == "cgroup" && lists(system[2], controller) || !v1 && system[0] == "cgroup2"
		below, inside := strings.CutPrefix(group+"/", strings.TrimSuffix(unescape(mount[3]), "/")+"/")
		if !governs || !inside || strings.HasPrefix(below, "../") {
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
