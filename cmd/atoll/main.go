// Atoll colors graphs with as few colors as it can, on one machine or many.
package main

import (
	"os"

	"github.com/atoll-solver/atoll/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
