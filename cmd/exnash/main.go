// Exnash finds every Nash equilibrium of a finite game exactly, and proves that
// none is missing. Run "exnash help" for its commands.
package main

import (
	"os"

	"github.com/exnash/exnash/internal/cli"
)

func main() {
	os.Exit(cli.Main())
}
