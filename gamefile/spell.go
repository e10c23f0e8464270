package gamefile

import "math/big"

// FormatNumber spells a payoff exactly, so that [ParseNumber] reads it back: as
// a decimal if it is a short one, and else as a fraction.
func FormatNumber(r *big.Rat) string { return formatNumber(r) }
