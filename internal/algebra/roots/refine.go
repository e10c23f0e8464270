package roots

import (
	"math/big"
	"sync"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A Root is one real root of a square-free polynomial. It is safe for
// concurrent use.
type Root struct {
	mu sync.Mutex
	evaluator
	// The root is the only one in [lo, hi]·2^exp, and is lo if lo = hi.
	// Otherwise atLo and atHi, once computed, are values of opposite signs.
	lo, hi     *big.Int
	exp        int
	atLo, atHi interval.Real
	// gain is the number of bits that the next step tries to gain.
	gain int
}

func newRoot(p poly.Poly, x interval.Real) *Root {
	r := &Root{evaluator: evaluator{p: p}, gain: 2}
	r.lo, r.hi, r.exp = x.Dyadic()
	return r
}

// Enclose returns an interval of width at most 2^−bits that holds the root and
// no other.
func (r *Root) Enclose(bits uint) interval.Real {
	r.mu.Lock()
	defer r.mu.Unlock()
	// A step that fails halves the gain, and with a gain of 1 each step halves the interval.
	for {
		x := interval.FromDyadic(r.lo, r.hi, r.exp)
		if x.Narrow(bits) {
			return x
		}
		r.step(min(r.gain, int(bits)-x.Accuracy()))
	}
}

// step cuts the interval into 2^gain parts and tests the one that the secant
// points to. Each success doubles the gain, so convergence is quadratic (Abbott).
func (r *Root) step(gain int) {
	accuracy := 2*gain + 8 // the values also serve the next step
	if r.atLo.IsZero() {
		r.atLo = r.value(point{r.lo, zero, r.exp}, accuracy).Re
		r.atHi = r.value(point{r.hi, zero, r.exp}, accuracy).Re
	}
	prec := uint(gain + 8)
	share, _ := r.atLo.Center().Quo(r.atLo.Center().Sub(r.atHi.Center(), prec), prec)
	part := new(big.Int).Sub(r.hi, r.lo)
	r.lo, r.hi, r.exp = new(big.Int).Lsh(r.lo, uint(gain)), new(big.Int).Lsh(r.hi, uint(gain)), r.exp-gain

	guess := centerOf(interval.Complex{Re: share}, gain).re
	guess.Add(guess.Mul(guess, part), r.lo)
	r.probe(guess, accuracy)
	r.probe(new(big.Int).Add(guess, part), accuracy)
	r.probe(new(big.Int).Sub(guess, part), accuracy)
	if new(big.Int).Sub(r.hi, r.lo).Cmp(part) <= 0 {
		r.gain = max(r.gain, 2*gain)
	} else {
		r.gain = max(gain/2, 1)
	}
}

// probe moves one end of the interval to m, if m lies inside.
func (r *Root) probe(m *big.Int, accuracy int) {
	if m.Cmp(r.lo) <= 0 || m.Cmp(r.hi) >= 0 {
		return
	}
	v := r.value(point{m, zero, r.exp}, accuracy).Re
	sign, _ := v.Sign()
	left, _ := r.atLo.Sign()
	switch sign {
	case 0:
		r.lo, r.hi = m, m
	case left:
		r.lo, r.atLo = m, v
	default:
		r.hi, r.atHi = m, v
	}
}
