// Island lets an emulated "atoll solve" start its islands on a host that does not know how to run
// arm64 programs by itself (binfmt_misc).
//
// Solve starts an island by running its own process's program with the arguments "island ...".
// Under qemu-user that program is the emulator, which takes "island" for the file to run. This is
// that file. It hands the arguments to the atoll in the working directory, under the same emulator.
package main

import (
	"fmt"
	"os"
	"syscall"
)

func main() {
	emulator := fmt.Sprintf("/proc/%d/exe", os.Getppid())
	err := syscall.Exec(emulator, append([]string{"qemu-aarch64", "./atoll", "island"}, os.Args[1:]...), os.Environ())
	fmt.Fprintln(os.Stderr, "island:", err)
	os.Exit(1)
}
