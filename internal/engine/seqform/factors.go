package seqform

import (
	"encoding/binary"
	"math/big"
	"slices"
)

// A product is a number times some factors, given by their rising numbers in a [factoring].
type product struct {
	scale   *big.Rat
	factors []int
}

// A factor is a polynomial in the parameters.
type factor struct {
	// parameter is the free sequence whose last action has the factor as its probability, or 0.
	parameter int
	// terms add up to any other factor. Their scales are coprime integers.
	terms []product
}

// A factoring writes the forms of a polytope as products of polynomials in its parameters. It
// never multiplies them out, which would give a chain of n moves 2ⁿ terms.
type factoring struct {
	*polytope
	factors []factor
	numbers map[string]int
	// products holds the weight of each sequence in the support.
	products []product
}

func newFactoring(p *polytope) *factoring {
	w := &factoring{polytope: p, numbers: map[string]int{}, products: make([]product, len(p.weights))}
	w.products[0].scale = whole(1)
	for s, weight := range p.weights {
		switch {
		case s == 0 || len(weight) == 0:
		case weight.last() == s:
			before := w.products[p.after(s)]
			w.products[s] = product{before.scale, slices.Concat(before.factors, []int{len(w.factors)})}
			w.factors = append(w.factors, factor{parameter: s})
		default:
			w.products[s] = w.product(weight)
		}
	}
	return w
}

// product returns f as the factors that its terms share, times one more. If f is positive
// at the cell's centre, so are the scale and all factors.
func (w *factoring) product(f linear) product {
	if len(f) == 0 {
		return product{scale: new(big.Rat)}
	}
	terms := w.terms(f)
	if len(terms) == 1 {
		return terms[0]
	}
	shared, scales := terms[0].factors, make(linear, len(terms))
	for k, t := range terms {
		shared, scales[k] = without(shared, without(shared, t.factors)), term{k, t.scale}
	}
	integers := scales.primitive()
	key := []byte(integers.key())
	for k, t := range terms {
		terms[k] = product{integers[k].c, without(t.factors, shared)}
		for _, n := range terms[k].factors {
			key = binary.AppendUvarint(key, uint64(n+1))
		}
		key = append(key, 0)
	}
	n, known := w.numbers[string(key)]
	if !known {
		n = len(w.factors)
		w.numbers[string(key)], w.factors = n, append(w.factors, factor{terms: terms})
	}
	return product{new(big.Rat).Quo(scales[0].c, integers[0].c), slices.Sorted(slices.Values(slices.Concat(shared, []int{n})))}
}

// terms returns products that add up to f. If its first terms are a multiple of the weight of
// a sequence on the way to its last, and that weight divides the others, they become one.
func (w *factoring) terms(f linear) []product {
	times := func(c *big.Rat, s int) product {
		return product{new(big.Rat).Mul(c, w.products[s].scale), w.products[s].factors}
	}
	terms := make([]product, len(f))
	for k, t := range f {
		terms[k] = times(t.c, t.v)
	}
	for s := f.last(); s != 0; {
		s = w.after(s)
		weight := w.weights[s]
		n := len(weight)
		if n < 2 || n >= len(f) || f[n-1].v != weight.last() {
			continue
		}
		ratio := new(big.Rat).Quo(f[0].c, weight[0].c)
		lacks := func(t product) bool { return len(without(w.products[s].factors, t.factors)) > 0 }
		if !slices.ContainsFunc(terms[n:], lacks) && len(weight.plus(new(big.Rat).Quo(whole(-1), ratio), f[:n])) == 0 {
			return slices.Replace(terms, 0, n, times(ratio, s))
		}
	}
	return terms
}

// without returns the numbers of one rising list that another lacks.
func without(list, other []int) (rest []int) {
	for _, n := range list {
		for len(other) > 0 && other[0] < n {
			other = other[1:]
		}
		if len(other) == 0 || other[0] != n {
			rest = append(rest, n)
		}
	}
	return rest
}

// asLinear returns a factor as a form in the parameters, each named by its sequence, if it is one.
func (w *factoring) asLinear(n int) (f linear, ok bool) {
	for _, t := range w.factors[n].terms {
		v := 0
		if len(t.factors) > 0 {
			if v = w.factors[t.factors[0]].parameter; v == 0 || len(t.factors) > 1 {
				return nil, false
			}
		}
		f = f.plus(t.scale, variable(v))
	}
	return f, true
}
