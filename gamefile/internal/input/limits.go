package input

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/exnash/exnash/internal/shapes"
)

// The limits that package gamefile publishes and explains.
const (
	MaxFileSize     = 512 << 20
	MaxUnpackedSize = 512 << 20
	MaxPlayers      = 32
	MaxStrategies   = 2_000_000
	MaxProfiles     = 10_000_000
	MaxPayoffs      = 30_000_000
	MaxNesting      = 64
	MaxDigits       = 10_000
	MaxExponent     = 5_000
	MaxTotalDigits  = 1_200_000_000
)

// Lower limits, on what takes much more memory for each payoff.
const (
	MaxBulkySize    = 64 << 20   // bytes in a file that calls [File.CheckBulkySize]
	MaxWorkbookSize = 256 << 20  // bytes in a workbook, unpacked
	MaxLongPayoffs  = 10_000_000 // payoffs that are no small game.Value
)

// CheckBulkySize reports whether a text is within [MaxBulkySize], and else records the
// fault. The message calls its kind what.
func (in *File) CheckBulkySize(what string) bool {
	// Decoding can make three bytes of one.
	if len(in.Source) > MaxBulkySize && utf8.RuneCountInString(in.Source) > MaxBulkySize {
		in.Failf(Nowhere, "the file is larger than the limit of %d MiB for %s", MaxBulkySize>>20, what)
	}
	return in.Err == nil
}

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
		if size > MaxStrategies {
			return fmt.Errorf("player %d has more strategies than the limit of %d", i+1, MaxStrategies)
		}
		profiles *= size
	}
	if profiles*len(shape) > MaxPayoffs {
		return fmt.Errorf("a %s game has more payoffs than the limit of %d", shapes.Name(shape), MaxPayoffs)
	}
	return nil
}

// NumProfiles returns the number of profiles of a shape that is within the limits.
func NumProfiles(shape []int) int {
	profiles := 1
	for _, size := range shape {
		profiles *= size
	}
	return profiles
}

// The causes of errors for input that is past a limit.
var (
	errTooLarge        = fmt.Errorf("the file is larger than the limit of %d MiB", MaxFileSize>>20)
	ErrUnpacksTooLarge = UnpacksTooLarge(MaxWorkbookSize)
	ErrTooManyLong     = fmt.Errorf("more payoffs than the limit of %d have a numerator or denominator of over 18 digits", MaxLongPayoffs)
	ErrTooManyDigits   = fmt.Errorf("the payoffs together have more digits than the limit of %d", MaxTotalDigits)
	ErrTooManyPayoffs  = fmt.Errorf("the file has more payoffs than the limit of %d", MaxPayoffs)
	ErrTooDeep         = fmt.Errorf("the file is nested deeper than the limit of %d levels", MaxNesting)
)

// UnpacksTooLarge returns the cause of the error for an archive past a limit.
func UnpacksTooLarge(limit int) error {
	return fmt.Errorf("the file unpacks to more than the limit of %d MiB", limit>>20)
}

// LastFastest returns a profile's position in a nested array, where the last
// player's strategy moves fastest.
func LastFastest(shape []int, profile int) int {
	position := 0
	for _, size := range shape {
		position = position*size + profile%size
		profile /= size
	}
	return position
}
