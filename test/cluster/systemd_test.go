package cluster

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// loadUnit has systemd load a unit of deploy/, and returns a way to look up what it made of it.
func loadUnit(t *testing.T, file, name string) (setting func(pattern string) string) {
	check(t, build())
	dir := t.TempDir()
	text := strings.ReplaceAll(readFile(t, deploy+"/systemd/"+file), "/usr/local/bin/atoll", atollPath())
	check(t, os.WriteFile(filepath.Join(dir, file), []byte(text), 0o644))
	// At this log level, verify prints all the settings of the unit.
	dump, err := shell{env: []string{"SYSTEMD_LOG_LEVEL=debug", "SYSTEMD_UNIT_PATH=" + dir + ":"}}.run(lifetime(t), "systemd-analyze", "verify", name)
	check(t, err)
	return func(pattern string) string {
		t.Helper()
		found := regexp.MustCompile(`(?m)^\s*` + pattern + `$`).FindStringSubmatch(dump)
		if found == nil {
			t.Fatalf("%s has no %s", name, pattern)
		}
		return found[1]
	}
}

func TestSystemdUnits(t *testing.T) {
	if _, err := exec.LookPath("systemd-analyze"); err != nil {
		t.Skip("systemd-analyze is not installed")
	}
	coordinator := loadUnit(t, "atoll-coordinator.service", "atoll-coordinator.service")
	island := loadUnit(t, "atoll-island@.service", "atoll-island@1.service")
	if ours, theirs := island(`Slice: (.*)`), coordinator(`Slice: (.*)`); ours != theirs || island(`CPUWeight: (.*)`) != "20" {
		t.Errorf("an island in %s does not yield to a coordinator in %s", ours, theirs)
	}
	const rescueDir = `Environment: ATOLL_RESCUE_DIR=(.*)`
	if got := coordinator(rescueDir); got != "/var/log/"+coordinator(`LogsDirectory: (.*)`) {
		t.Errorf("systemd does not keep the coordinator's %s", got)
	}
	if got := island(rescueDir); got != "/var/lib/"+island(`StateDirectory: (.*)`) {
		t.Errorf("systemd does not keep the island's %s", got)
	}
}
