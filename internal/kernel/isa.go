package kernel

import (
	"fmt"
	"slices"

	"github.com/atoll-solver/atoll/internal/graph"
)

// ISA is an instruction set that the byte tables have routines for.
type ISA uint8

// The instruction sets. On each architecture, available lists those that the machine can run,
// slowest first.
const (
	Go ISA = iota
	AVX2
	AVX512
	NEON
)

var isaNames = []string{"go", "avx2", "avx512", "neon"}

func (isa ISA) String() string { return isaNames[isa] }

// NameFor is the name of the kernel that a search of g starts on.
func (isa ISA) NameFor(g *graph.Graph) string {
	if !g.MatrixPays() {
		return "wide"
	}
	return isa.String()
}

func fastest() ISA { return slices.Max(available()) }

// Select returns the named instruction set, or for "" the fastest on this machine.
func Select(name string) (ISA, error) {
	if name == "" {
		return fastest(), nil
	}
	i := slices.Index(isaNames, name)
	if i < 0 {
		return Go, fmt.Errorf("unknown kernel %q: choose go, avx2, avx512 or neon", name)
	}
	if !slices.Contains(available(), ISA(i)) {
		return Go, fmt.Errorf("this machine cannot run the %s kernel; its fastest is %s", name, fastest())
	}
	return ISA(i), nil
}
