package poly

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/zp"
)

// Up to this degree and length, Euclid's algorithm finds a common factor faster than primes
// do. BenchmarkGCD measures it.
const (
	euclidDegree = 3
	euclidBits   = 256
)

// coprimalityPrime is tried first, to show at little cost that there is no common factor.
const coprimalityPrime = 1<<61 - 1

// GCD returns the greatest common divisor over the rationals, as a primitive
// polynomial with a positive leading coefficient.
func GCD(p, q Poly) Poly {
	if len(p) < len(q) {
		p, q = q, p
	}
	switch {
	case q.IsZero():
		return p.Primitive()
	case q.Degree() == 0:
		return FromInts(1)
	case p.Degree() <= euclidDegree && p.BitLen() <= euclidBits:
		return GCD(q, p.PseudoRem(q).Primitive())
	}
	if g, ok := gcdModulo(zp.NewField(coprimalityPrime), p, q); ok && g.Degree() == 0 {
		return FromInts(1)
	}
	return modularGCD(p.Primitive(), q.Primitive())
}

// gcdModulo returns the gcd modulo a prime, unless that lowers a degree. Its
// degree is then at least that of the true gcd.
func gcdModulo(f zp.Field, p, q Poly) (g zp.Poly, ok bool) {
	a, b := f.Reduce(p), f.Reduce(q)
	return f.GCD(a, b), len(a) == len(p) && len(b) == len(q)
}

// modularGCD joins the images of least degree until they stop changing and
// the result divides both primitive polynomials, which proves it the gcd.
func modularGCD(p, q Poly) Poly {
	lead := new(big.Int).GCD(nil, nil, p.Lead(), q.Lead())
	var images zp.CRT
	degree := len(q)
	for f := range zp.Primes() {
		image, ok := gcdModulo(f, p, q)
		if !ok || image.Degree() > degree {
			continue
		}
		if image.Degree() < degree {
			images, degree = zp.CRT{}, image.Degree()
		}
		if images.Add(f, f.ScalePoly(image, f.FromBig(lead))) {
			continue
		}
		if g := New(images.Values()...).Primitive(); g.Divides(q) && g.Divides(p) {
			return g
		}
	}
	panic("poly: out of primes")
}

// Divides reports whether q/p is a polynomial over the integers.
func (p Poly) Divides(q Poly) bool {
	_, ok := q.DivExact(p)
	return ok
}

// SquareFree returns the primitive polynomial that has each root of p once.
func (p Poly) SquareFree() Poly {
	p = p.Primitive()
	if g := GCD(p, p.Derivative()); g.Degree() > 0 {
		p, _ = p.DivExact(g)
	}
	return p
}

// SquareFreeParts returns primitive, square-free, coprime polynomials such that
// p is a constant times the product of all parts[k]^(k+1). Some may be 1. It
// follows Yun's algorithm.
func (p Poly) SquareFreeParts() []Poly {
	if p = p.Primitive(); p.Degree() < 1 {
		return nil
	}
	d := p.Derivative()
	g := GCD(p, d)
	if g.Degree() == 0 {
		return []Poly{p}
	}
	var parts []Poly
	// Each round takes out the factors of the next multiplicity, which is at most the degree.
	for {
		p, _ = p.DivExact(g)
		if p.Degree() == 0 {
			return parts
		}
		d, _ = d.DivExact(g)
		d = d.Sub(p.Derivative())
		g = GCD(p, d)
		parts = append(parts, g)
	}
}
