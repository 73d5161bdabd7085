package cluster

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var flagInHelp = regexp.MustCompile(`(?m)^ +(?:-\w, )?--([a-z0-9-]+)`)

// flagsOf returns the flags in the help of a command.
func flagsOf(t *testing.T, command ...string) map[string]bool {
	t.Helper()
	check(t, build())
	help, err := shell{}.command(interrupted, append(command, "--help")...).CombinedOutput()
	check(t, err)
	flags := map[string]bool{}
	for _, match := range flagInHelp.FindAllStringSubmatch(string(help), -1) {
		flags[match[1]] = true
	}
	return flags
}

// Both programs ignore a variable that they do not know, so a misspelled one would go unseen.
func TestVariablesAreFlags(t *testing.T) {
	coordinator, island, etcd := flagsOf(t, atollPath(), "coordinator"), flagsOf(t, atollPath(), "island"), flagsOf(t, etcdPath())
	variable, found := regexp.MustCompile(`\b(ATOLL|ETCD)_([A-Z_]+)`), 0
	check(t, filepath.WalkDir(deploy, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		for _, match := range variable.FindAllStringSubmatch(readFile(t, path), -1) {
			name := strings.ToLower(strings.ReplaceAll(match[2], "_", "-"))
			known := coordinator[name] || island[name]
			if match[1] == "ETCD" {
				known = etcd[name] || match[0] == "ETCD_IMAGE" // which is for Compose
			}
			if found++; !known {
				t.Errorf("%s: %s is no flag", path, match[0])
			}
		}
		return nil
	}))
	if found == 0 {
		t.Error("found no variables")
	}
}
