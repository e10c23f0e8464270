package behaviour

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A ratio is a polynomial over a positive whole number.
type ratio struct {
	num mpoly.Poly
	den *big.Int
}

func whole(f mpoly.Poly) ratio { return ratio{f, big.NewInt(1)} }

// A ring computes with ratios in n variables. After its first error, which is that of its
// meter, every result is zero.
type ring struct {
	meter *budget.Meter
	n     int
	err   error
}

func (r *ring) zero() ratio { return whole(mpoly.Zero(r.n)) }

func (r *ring) constant(x *big.Rat) ratio { return ratio{mpoly.Const(r.n, x.Num()), x.Denom()} }

// spend charges for making so many terms, and reports whether to go on.
func (r *ring) spend(terms int) bool {
	if r.err == nil {
		r.err = r.meter.Spend(int64(1+terms) * int64(1+r.n))
	}
	return r.err == nil
}

// FromInt implements [mpoly.Ring].
func (r *ring) FromInt(c *big.Int) ratio { return whole(mpoly.Const(r.n, c)) }

// Add implements [mpoly.Ring].
func (r *ring) Add(a, b ratio) ratio {
	switch {
	case a.num.IsZero():
		return b
	case b.num.IsZero():
		return a
	case !r.spend(len(a.num.Terms()) + len(b.num.Terms())):
		return r.zero()
	case a.den.Cmp(b.den) == 0:
		return ratio{a.num.Add(b.num), a.den}
	}
	den := bigint.LCM(a.den, b.den)
	return ratio{a.num.Scale(new(big.Int).Quo(den, a.den)).Add(b.num.Scale(new(big.Int).Quo(den, b.den))), den}
}

func (r *ring) sub(a, b ratio) ratio { return r.Add(a, ratio{b.num.Neg(), b.den}) }

// Mul implements [mpoly.Ring].
func (r *ring) Mul(a, b ratio) (product ratio) {
	if !r.spend(len(a.num.Terms()) * len(b.num.Terms())) {
		return r.zero()
	}
	if product.num, r.err = mfactor.Mul(r.meter, a.num, b.num); r.err != nil || product.num.IsZero() {
		return r.zero()
	}
	product.den = new(big.Int).Mul(a.den, b.den)
	return product
}
