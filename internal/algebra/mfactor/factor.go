// Package mfactor factors integer polynomials in several variables and
// eliminates a variable from two of them, counting its work on a meter.
//
// To factor p, choose the variable v of least degree. A factor free of v divides
// every coefficient of p, so factoring the smallest coefficient finds it. A
// repeated factor divides ∂p/∂v, so factoring that finds it. What is left stays
// square-free, with the same degree in v, at almost all integer values of the
// other variables. Each factor of p is there a product of factors of the
// univariate image, and Hensel lifting recovers it from that product. If no
// product lifts, p is irreducible.
package mfactor

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// Factors returns the irreducible factors of p, each as often as it divides p.
// They are primitive with a positive first term, so p is their product times an
// integer that has the sign of p's first term. A constant has none.
func Factors(m *budget.Meter, p mpoly.Poly) ([]mpoly.Poly, error) {
	c := calculator{meter: m}
	factors := c.factors(p)
	return factors, c.err
}

func (c *calculator) factors(p mpoly.Poly) []mpoly.Poly {
	vars := Variables(p)
	if len(vars) == 0 || !c.spend(int64(len(p.Terms()))) {
		return nil
	}
	if p = p.Normal(); p.TotalDegree() == 1 {
		return []mpoly.Poly{p}
	}
	v := slices.MinFunc(vars, func(a, b int) int { return p.Degree(a) - p.Degree(b) })
	if len(vars) == 1 {
		var factors []mpoly.Poly
		for _, f := range c.univariateFactors(Restrict(p, v, nil)) {
			factors = append(factors, mpoly.FromUnivariate(p.NumVars(), v, f))
		}
		return factors
	}
	coeffs := slices.DeleteFunc(p.Coeffs(v), mpoly.Poly.IsZero)
	smallest := slices.MinFunc(coeffs, func(a, b mpoly.Poly) int { return len(a.Terms()) - len(b.Terms()) })
	found, rest := c.divideOut(p, append(c.factors(smallest), mpoly.Var(p.NumVars(), v)))
	switch {
	case len(found) > 0:
		return append(found, c.factors(rest)...)
	case p.Degree(v) == 1:
		return []mpoly.Poly{p}
	}
	return c.primitiveFactors(p, v)
}

// univariateFactors returns the irreducible factors of p, with repetition.
func (c *calculator) univariateFactors(p poly.Poly) []poly.Poly {
	d := int64(p.Degree())
	if !c.spend(d * d * (d + 8) * budget.Product(p.BitLen(), 256)) {
		return nil
	}
	var powers []factor.Factor
	powers, c.err = factor.Over(c.meter.Context(), p)
	var factors []poly.Poly
	for _, f := range powers {
		for range f.Power {
			factors = append(factors, f.Poly)
		}
	}
	return factors
}

// divideOut divides p by the candidates as often as they go.
func (c *calculator) divideOut(p mpoly.Poly, candidates []mpoly.Poly) (found []mpoly.Poly, rest mpoly.Poly) {
	for _, f := range candidates {
		for q, ok := c.quo(p, f); ok; q, ok = c.quo(p, f) {
			found, p = append(found, f), q
		}
	}
	return found, p
}

// An image is a polynomial at integer values of all variables but one.
type image struct {
	at      []*big.Rat
	factors []poly.Poly
}

const (
	// imagesCompared is how many images are factored, of which the one with the fewest
	// factors is lifted. It is a guess.
	imagesCompared = 3
	// maxRepeatedImages is how many images with a repeated factor suggest that the
	// polynomial itself has one.
	maxRepeatedImages = 4
)

// primitiveFactors factors a polynomial all of whose factors contain v.
func (c *calculator) primitiveFactors(p mpoly.Poly, v int) []mpoly.Poly {
	random := rand.New(rand.NewPCG(1, 0))
	var best image
	for try, good, squares := int64(0), 0, 0; good < imagesCompared && len(best.factors) != 1; try++ {
		if !c.spend(int64(len(p.Terms()) * p.NumVars())) {
			return nil
		}
		at := make([]*big.Rat, p.NumVars())
		for w := range at {
			at[w] = big.NewRat(random.Int64N(4*try+9)-2*try-4, 1)
		}
		u := Restrict(p, v, at)
		switch {
		case u.Degree() < p.Degree(v):
		case u.SquareFree().Degree() == u.Degree():
			good++
			if factors := c.univariateFactors(u); good == 1 || len(factors) < len(best.factors) {
				best = image{at, factors}
			}
		default:
			if squares++; squares == maxRepeatedImages && good == 0 {
				if found, rest := c.divideOut(p, c.factors(p.Derivative(v))); len(found) > 0 {
					return append(found, c.factors(rest)...)
				}
			}
		}
	}
	return c.recombine(p, v, best, 1)
}

// recombine tries to lift the products of the image's factors, the shortest
// first, so that a product which lifts is irreducible. The recursion ends because each
// factor that is found takes at least one of the image's with it.
func (c *calculator) recombine(p mpoly.Poly, v int, im image, leastSize int) []mpoly.Poly {
	for size := leastSize; 2*size <= len(im.factors); size++ {
		for chosen := range perm.Subsets(len(im.factors), size) {
			if c.err != nil {
				return nil
			}
			g, others := poly.FromInts(1), []poly.Poly(nil)
			for k, f := range im.factors {
				if slices.Contains(chosen, k) {
					g = g.Mul(f)
				} else {
					others = append(others, f)
				}
			}
			if f, rest, ok := c.lift(p, v, im.at, g); ok {
				return append([]mpoly.Poly{f}, c.recombine(rest, v, image{im.at, others}, size)...)
			}
		}
	}
	return []mpoly.Poly{p}
}
