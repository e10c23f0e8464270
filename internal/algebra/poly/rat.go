package poly

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A Rat is the polynomial Num/Den over the rationals. Den is positive, and the quotient
// need not be in lowest terms.
type Rat struct {
	Num Poly
	Den *big.Int
}

// Rat returns p/1.
func (p Poly) Rat() Rat { return Rat{p, big.NewInt(1)} }

// Add returns r + s over the least common multiple of their denominators.
func (r Rat) Add(s Rat) Rat {
	if r.Den.Cmp(s.Den) == 0 {
		return Rat{r.Num.Add(s.Num), r.Den}
	}
	den := bigint.LCM(r.Den, s.Den)
	return Rat{r.Num.Scale(new(big.Int).Quo(den, r.Den)).Add(s.Num.Scale(new(big.Int).Quo(den, s.Den))), den}
}

// Reduce returns r modulo a prime, unless that divides the denominator.
func (r Rat) Reduce(f zp.Field) (zp.Poly, bool) {
	den := f.FromBig(r.Den)
	if den == 0 {
		return nil, false
	}
	return f.ScalePoly(f.Reduce(r.Num), f.Inv(den)), true
}
