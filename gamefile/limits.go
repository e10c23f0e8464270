package gamefile

import (
	"errors"
	"fmt"

	"github.com/exnash/exnash/internal/shapes"
)

// Limits on input. They lie far above any game that can be solved, and keep a
// small or damaged file from using up the memory.
const (
	MaxFileSize     = 64 << 20    // bytes in a file
	MaxUnpackedSize = 256 << 20   // bytes in a workbook or an .npz file, unpacked
	MaxPlayers      = 32          // players
	MaxProfiles     = 2_000_000   // pure strategy profiles
	MaxPayoffs      = 5_000_000   // players times profiles
	MaxNesting      = 64          // levels of lists, XML elements or LaTeX groups
	MaxDigits       = 10_000      // characters in one number
	MaxExponent     = 5_000       // the size of n in 1e±n
	MaxTotalDigits  = 200_000_000 // digits of all payoffs, written out as fractions
)

// CheckShape reports why a game in which the players have these numbers of
// strategies is impossible or past a limit, or nil if it is neither.
func CheckShape(shape []int) error {
	if len(shape) == 0 {
		return errors.New("the game has no players")
	}
	if len(shape) > MaxPlayers {
		return fmt.Errorf("%d players are more than the limit of %d", len(shape), MaxPlayers)
	}
	profiles := 1
	for i, size := range shape {
		if size < 1 {
			return fmt.Errorf("player %d has no strategies", i+1)
		}
		if size > MaxProfiles/profiles {
			return fmt.Errorf("a %s game has more strategy profiles than the limit of %d", shapes.Name(shape), MaxProfiles)
		}
		profiles *= size
	}
	if profiles*len(shape) > MaxPayoffs {
		return fmt.Errorf("a %s game has more payoffs than the limit of %d", shapes.Name(shape), MaxPayoffs)
	}
	return nil
}

// product returns the number of profiles of a shape that is within the limits.
func product(shape []int) int {
	profiles := 1
	for _, size := range shape {
		profiles *= size
	}
	return profiles
}

// The causes of errors for input that is past a limit.
var (
	errTooLarge        = fmt.Errorf("the file is larger than the limit of %d MiB", MaxFileSize>>20)
	errUnpacksTooLarge = fmt.Errorf("the file unpacks to more than the limit of %d MiB", MaxUnpackedSize>>20)
	errTooManyDigits   = fmt.Errorf("the payoffs together have more digits than the limit of %d", MaxTotalDigits)
	errTooManyPayoffs  = fmt.Errorf("the file has more payoffs than the limit of %d", MaxPayoffs)
	errTooDeep         = fmt.Errorf("the file is nested deeper than the limit of %d levels", MaxNesting)
)
