package poly

import "github.com/exnash/exnash/internal/algebra/interval"

// EvalInterval returns an interval that holds p(t) for every t in x.
func (p Poly) EvalInterval(x interval.Real, prec uint) interval.Real {
	var v interval.Real
	for i := len(p) - 1; i >= 0; i-- {
		v = v.Mul(x, prec).Add(interval.FromBig(p[i]), prec)
	}
	return v
}

// EvalComplex returns a box that holds p(t) for every t in z. Each step can
// widen the box by √2 beyond what the true values need, so allow half a bit of
// precision for each degree.
func (p Poly) EvalComplex(z interval.Complex, prec uint) interval.Complex {
	var v interval.Complex
	for i := len(p) - 1; i >= 0; i-- {
		v = v.Mul(z, prec)
		v.Re = v.Re.Add(interval.FromBig(p[i]), prec)
	}
	return v
}
