package mpoly

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/interval"
)

// A Ring is the arithmetic that [Eval] needs.
type Ring[T any] interface {
	FromInt(c *big.Int) T
	Add(a, b T) T
	Mul(a, b T) T
}

// Eval returns the value of p at a point of any commutative ring. Horner's rule
// needs about one multiplication for each term.
func Eval[T any](p Poly, ring Ring[T], point []T) T {
	if p.IsZero() {
		return ring.FromInt(new(big.Int))
	}
	return horner(p.terms, 0, ring, point)
}

// horner evaluates terms that agree in the variables before v, leaving those out.
func horner[T any](terms []Term, v int, ring Ring[T], point []T) T {
	for v < len(point) && terms[0].Exp[v] == 0 {
		v++
	}
	if v == len(point) {
		return ring.FromInt(terms[0].Coeff)
	}
	var sum T
	for first := true; len(terms) > 0; first = false {
		e, run, next := terms[0].Exp[v], 1, 0
		for run < len(terms) && terms[run].Exp[v] == e {
			run++
		}
		if part := horner(terms[:run], v+1, ring, point); first {
			sum = part
		} else {
			sum = ring.Add(sum, part)
		}
		if terms = terms[run:]; len(terms) > 0 {
			next = terms[0].Exp[v]
		}
		for range e - next {
			sum = ring.Mul(sum, point[v])
		}
	}
	return sum
}

type rationals struct{}

func (rationals) FromInt(c *big.Int) *big.Rat { return new(big.Rat).SetInt(c) }
func (rationals) Add(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func (rationals) Mul(a, b *big.Rat) *big.Rat  { return new(big.Rat).Mul(a, b) }

// EvalRat returns the value of p at a rational point.
func (p Poly) EvalRat(point []*big.Rat) *big.Rat { return Eval(p, rationals{}, point) }

// reals and complexes are interval arithmetic at a precision.
type reals uint

func (reals) FromInt(c *big.Int) interval.Real          { return interval.FromBig(c) }
func (prec reals) Add(a, b interval.Real) interval.Real { return a.Add(b, uint(prec)) }
func (prec reals) Mul(a, b interval.Real) interval.Real { return a.Mul(b, uint(prec)) }

// EvalInterval returns an interval that holds the value of p at every point of
// the box.
func (p Poly) EvalInterval(box []interval.Real, prec uint) interval.Real {
	return Eval(p, reals(prec), box)
}

type complexes uint

func (complexes) FromInt(c *big.Int) interval.Complex {
	return interval.Complex{Re: interval.FromBig(c)}
}
func (prec complexes) Add(a, b interval.Complex) interval.Complex { return a.Add(b, uint(prec)) }
func (prec complexes) Mul(a, b interval.Complex) interval.Complex { return a.Mul(b, uint(prec)) }

// EvalComplex is [Poly.EvalInterval] for a complex box.
func (p Poly) EvalComplex(box []interval.Complex, prec uint) interval.Complex {
	return Eval(p, complexes(prec), box)
}

// Compose returns p with each variable replaced by a polynomial. There must be at least one.
func (p Poly) Compose(values []Poly) Poly { return Eval(p, polynomials(values[0].NumVars()), values) }

// polynomials is the ring of polynomials in so many variables.
type polynomials int

func (n polynomials) FromInt(c *big.Int) Poly { return Const(int(n), c) }
func (polynomials) Add(p, q Poly) Poly        { return p.Add(q) }
func (polynomials) Mul(p, q Poly) Poly        { return p.Mul(q) }
