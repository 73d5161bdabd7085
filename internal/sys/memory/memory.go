// Package memory tells whether a large allocation fits. Go cannot recover from one that does not:
// the process dies, or Linux kills it later without a word.
package memory

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/sys/cgroup"
)

// Check returns an error with both figures if the process cannot take so many more bytes.
func Check(bytes int) error {
	if bytes < negligible {
		return nil
	}
	if left := min(available(os.DirFS("/")), installed()); bytes > left {
		return fmt.Errorf("%d MiB of memory are needed, and %d are available", (bytes-1)>>20+1, left>>20)
	}
	return nil
}

// negligible is less than the program needs for itself, and so not worth a look at the system.
const negligible = 16 << 20

// available is the least that the machine, the process's cgroups and its ulimit -v leave, or
// math.MaxInt where none of them can be read.
func available(root fs.FS) int {
	left := math.MaxInt
	machine := cgroup.Read(root, "/proc/meminfo")
	if free, known := field(machine, "MemAvailable:"); known {
		swap, _ := field(machine, "SwapFree:")
		left = (free + swap) << 10
	}
	if limit, known := field(cgroup.Read(root, "/proc/self/limits"), "Max address space"); known {
		used, _ := field(cgroup.Read(root, "/proc/self/status"), "VmSize:")
		left = min(left, limit-used<<10)
	}
	dirs, v1 := cgroup.Directories(root, "memory")
	limitFile, usedKey := "/memory.max", "anon "
	if v1 {
		limitFile, usedKey = "/memory.limit_in_bytes", "total_rss "
	}
	for _, dir := range dirs {
		if limit, known := field(cgroup.Read(root, dir+limitFile), ""); known {
			// The cache of files counts toward the limit too, but gives way.
			used, _ := field(cgroup.Read(root, dir+"/memory.stat"), usedKey)
			left = min(left, limit-used)
		}
	}
	return max(left, 0)
}

// field returns the number that follows a key at the start of a line.
func field(text, key string) (int, bool) {
	for line := range strings.Lines(text) {
		if rest, found := strings.CutPrefix(line, key); found {
			word, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			number, err := strconv.Atoi(word)
			return number, err == nil
		}
	}
	return 0, false
}
