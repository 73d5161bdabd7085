package memory

import (
	"math"

	"golang.org/x/sys/unix"
)

// installed is all of the machine's memory. macOS compresses and swaps, so it has no figure for
// what is free.
func installed() int {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return math.MaxInt
	}
	return int(size)
}
