package galois

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/roots"
)

// A Field is an irreducible polynomial with its roots in a fixed order. It
// remembers what has been proved about it, so only one goroutine may call its
// methods at a time.
type Field struct {
	// Poly is primitive and has a positive leading coefficient.
	Poly  poly.Poly
	Roots *Values

	centering *Centering
	subfields []Subfield
	group     *Group
}

// NewField returns the field of an irreducible polynomial. Its roots are in the
// order of [roots.Complex].
func NewField(irreducible poly.Poly) *Field {
	p := irreducible.Primitive()
	var set *roots.Set
	return &Field{Poly: p, Roots: NewValues(func(ctx context.Context, bits uint) (z []interval.Complex, err error) {
		if set == nil {
			if set, err = roots.Isolate(ctx, p); err != nil {
				return nil, err
			}
		}
		// The surplus serves the slightly higher demands that tend to follow.
		return set.Enclose(ctx, bits+bits/8+guardBits)
	})}
}

// Degree returns the number of roots.
func (f *Field) Degree() int { return f.Poly.Degree() }

// Reciprocal returns the field of the roots' inverses, for a degree of at least 2.
func (f *Field) Reciprocal() *Field {
	return &Field{Poly: f.Poly.Reverse().Primitive(), Roots: NewValues(
		func(ctx context.Context, bits uint) (inverses []interval.Complex, err error) {
			one := interval.Complex{Re: interval.FromInt(1)}
			err = f.Roots.Until(ctx, bits+guardBits, func(z []interval.Complex, prec uint) bool {
				inverses = z
				for k := range z {
					var ok bool
					if z[k], ok = one.Quo(z[k], prec); !ok || !z[k].Narrow(bits) {
						return false
					}
				}
				return true
			})
			return inverses, err
		})}
}

// A Centering writes the k-th root of a field as Shift + Scale·y, where y is the
// k-th root of Field: an algebraic integer of trace zero, with no integer factor
// that could be found. Scale is positive.
type Centering struct {
	Field        *Field
	Shift, Scale *big.Rat
}

// Center returns the centering of a field of degree at least 2. Numbers that
// differ by rational shifts and positive factors share its polynomial, which is
// often much shorter than theirs.
func (f *Field) Center() Centering {
	if f.centering != nil {
		return *f.centering
	}
	n := f.Degree()
	// y₀ = stretch·x + offset is an algebraic integer of trace zero.
	stretch, offset := bigint.Mul(big.NewInt(int64(n)), f.Poly.Lead()), f.Poly.Coeff(n-1)
	p := f.Poly.ComposeFrac(poly.New(new(big.Int).Neg(offset), big.NewInt(1)), poly.New(stretch)).Primitive()
	p, divisor := shrink(p, f.Poly.Lead())
	scale, shift := new(big.Rat).SetFrac(divisor, stretch), new(big.Rat).SetFrac(new(big.Int).Neg(offset), stretch)
	inverse := new(big.Rat).Inv(scale)
	centered := &Field{Poly: p, group: f.group, Roots: f.Roots.Derive(func(x []interval.Complex, prec uint) []interval.Complex {
		a, b := interval.Complex{Re: interval.FromRat(shift, prec)}, interval.FromRat(inverse, prec)
		y := make([]interval.Complex, len(x))
		for k := range x {
			y[k] = x[k].Sub(a, prec).Scale(b, prec)
		}
		return y
	})}
	centered.centering = &Centering{centered, new(big.Rat), big.NewRat(1, 1)}
	f.centering = &Centering{centered, shift, scale}
	return *f.centering
}

// shrink divides the roots of a monic polynomial by the largest integer it finds
// that leaves them algebraic integers.
func shrink(p poly.Poly, hint *big.Int) (shrunk poly.Poly, divisor *big.Int) {
	n := p.Degree()
	divisor = big.NewInt(1)
	for _, d := range bigint.Split(poly.New(p[:n]...).Content(), hint) {
		// A step of several powers is tried first, since d.Exp can be in the thousands.
		for step, left := d.Exp, d.Exp; step > 0; {
			power := bigint.Pow(d.Base, step)
			if q, ok := divideRoots(p, power); ok {
				p, divisor, left = q, bigint.Mul(divisor, power), left-step
				step = min(step, left)
			} else {
				step /= 2
			}
		}
	}
	return p, divisor
}

// divideRoots returns the monic polynomial whose roots are p's divided by d, if
// its coefficients are integers.
func divideRoots(p poly.Poly, d *big.Int) (poly.Poly, bool) {
	c, power, rest := p.Coefficients(), big.NewInt(1), new(big.Int)
	for k := p.Degree() - 1; k >= 0; k-- {
		power.Mul(power, d)
		if power.BitLen() > p.BitLen() {
			return nil, false // the constant term is not zero
		}
		if c[k].QuoRem(c[k], power, rest); rest.Sign() != 0 {
			return nil, false
		}
	}
	return poly.New(c...), true
}

// Period returns the largest m such that p is a polynomial in x^m.
func Period(p poly.Poly) int {
	m := 0
	for k, c := range p {
		for c.Sign() != 0 && k != 0 {
			m, k = k, m%k
		}
	}
	return m
}

// Deflate returns q such that p(x) = q(x^m).
func Deflate(p poly.Poly, m int) poly.Poly {
	var c []*big.Int
	for k := 0; k < len(p); k += m {
		c = append(c, p[k])
	}
	return poly.New(c...)
}
