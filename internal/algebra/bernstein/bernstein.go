// Package bernstein writes polynomials in a basis whose members are all
// positive inside a product of simplices.
//
// For one simplex with the variables x₁, …, xₘ and the remainder
// x₀ = 1 − x₁ − … − xₘ, the basis of degree d holds the products of d of
// x₀, …, xₘ. For several simplices it holds the products of one member from
// each. A polynomial whose coefficients all have one sign, apart from zeros, has
// that sign throughout the interior. For a multilinear polynomial the
// coefficients are the values at the vertices.
package bernstein

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A Domain is an open product of simplices, given as disjoint groups of
// variables. Within a group every variable is positive and their sum is below 1.
// A variable in no group is not restricted.
type Domain [][]int

// Within returns the projection of d on the variables that pass the test.
func (d Domain) Within(keep func(v int) bool) Domain {
	var kept Domain
	for _, group := range d {
		if group = slices.DeleteFunc(slices.Clone(group), func(v int) bool { return !keep(v) }); len(group) > 0 {
			kept = append(kept, group)
		}
	}
	return kept
}

// Group returns the group that holds v, or nil.
func (d Domain) Group(v int) []int {
	for _, group := range d {
		if slices.Contains(group, v) {
			return group
		}
	}
	return nil
}

// Remainder returns one minus the sum of a group, as a polynomial in n variables.
func Remainder(n int, group []int) mpoly.Poly {
	rest := mpoly.Int(n, 1)
	for _, v := range group {
		rest = rest.Sub(mpoly.Var(n, v))
	}
	return rest
}

// Walls returns the polynomials in n variables whose being positive defines d.
func (d Domain) Walls(n int) []mpoly.Poly {
	var walls []mpoly.Poly
	for _, group := range d {
		for _, v := range group {
			walls = append(walls, mpoly.Var(n, v))
		}
		walls = append(walls, Remainder(n, group))
	}
	return walls
}

// maxSignBasis is the largest basis that [Domain.Sign] will use. It is a limit on work.
const maxSignBasis = 1 << 13

// Sign returns +1 or −1 if the coefficients prove that p has this sign
// throughout d, and otherwise 0.
func (d Domain) Sign(p mpoly.Poly) int {
	if p.TotalDegree() == 1 {
		return d.linearSign(p)
	}
	b, ok := d.Basis([]mpoly.Poly{p}, maxSignBasis)
	if !ok {
		return 0
	}
	sign := 0
	for _, c := range b.Coefficients(p) {
		if c != nil && c.Sign() != 0 {
			if sign == -c.Sign() {
				return 0
			}
			sign = c.Sign()
		}
	}
	return sign
}

// linearSign is [Domain.Sign] for degree 1. The least and the greatest coefficient are the values
// at the vertices that are best for each simplex by itself.
func (d Domain) linearSign(p mpoly.Poly) int {
	low, high := new(big.Int), new(big.Int)
	least, most := bigint.Zeros(len(d)), bigint.Zeros(len(d))
	for _, t := range p.Terms() {
		v := slices.Index(t.Exp, 1)
		switch j := slices.IndexFunc(d, func(group []int) bool { return slices.Contains(group, v) }); {
		case v < 0:
			low.Set(t.Coeff)
			high.Set(t.Coeff)
		case j < 0:
			return 0
		case t.Coeff.Cmp(least[j]) < 0:
			least[j] = t.Coeff
		case t.Coeff.Cmp(most[j]) > 0:
			most[j] = t.Coeff
		}
	}
	for j := range d {
		low.Add(low, least[j])
		high.Add(high, most[j])
	}
	switch {
	case low.Sign() >= 0:
		return 1
	case high.Sign() <= 0:
		return -1
	}
	return 0
}

// A Basis is the Bernstein basis of one degree for each simplex.
type Basis struct {
	simplices []simplex
	size      int
}

// A simplex is one factor of a [Basis]. Its members are numbered like the
// monomials of at most its degree, whose exponents they share.
type simplex struct {
	vars   []int
	degree int
	exps   [][]int
	// stride is the step in the basis from one member to the next.
	stride int
}

// Basis returns the smallest basis that spans the polynomials. It fails if one
// has a variable outside d, or if the basis has more than limit members.
func (d Domain) Basis(polys []mpoly.Poly, limit int) (b Basis, ok bool) {
	occurs := func(v int) bool {
		return slices.ContainsFunc(polys, func(p mpoly.Poly) bool { return p.Degree(v) > 0 })
	}
	for v := range polys[0].NumVars() {
		if d.Group(v) == nil && occurs(v) {
			return Basis{}, false
		}
	}
	b.size = 1
	for _, group := range d.Within(occurs) {
		s := simplex{vars: group, stride: b.size}
		for _, p := range polys {
			s.degree = max(s.degree, p.DegreeIn(group))
		}
		count := new(big.Int).Binomial(int64(len(group)+s.degree), int64(s.degree))
		if !count.IsInt64() || count.Int64() > int64(limit/b.size) {
			return Basis{}, false
		}
		s.exps = exponents(len(group), s.degree)
		b.simplices, b.size = append(b.simplices, s), b.size*len(s.exps)
	}
	return b, true
}

// Size returns the number of members.
func (b Basis) Size() int { return b.size }

// IsMultilinear reports whether the degree is at most 1 for every simplex.
func (b Basis) IsMultilinear() bool {
	return !slices.ContainsFunc(b.simplices, func(s simplex) bool { return s.degree > 1 })
}

// exponents lists the vectors of length m with a sum of at most d, in
// lexicographic order.
func exponents(m, d int) [][]int {
	if m == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for e := 0; e <= d; e++ {
		for _, rest := range exponents(m-1, d-e) {
			all = append(all, append([]int{e}, rest...))
		}
	}
	return all
}

func (s simplex) find(exp []int) int {
	k, _ := slices.BinarySearchFunc(s.exps, exp, slices.Compare)
	return k
}

// Coefficients returns those of p, which the basis must span. A nil stands for
// zero.
func (b Basis) Coefficients(p mpoly.Poly) []*big.Int {
	coeffs := make([]*big.Int, b.size)
	var exp []int
	for _, t := range p.Terms() {
		at := 0
		for _, s := range b.simplices {
			exp = exp[:0]
			for _, v := range s.vars {
				exp = append(exp, t.Exp[v])
			}
			at += s.stride * s.find(exp)
		}
		coeffs[at] = new(big.Int).Set(t.Coeff)
	}
	for _, s := range b.simplices {
		s.homogenize(coeffs)
	}
	return coeffs
}

// homogenize multiplies each monomial by the power of 1 = x₀ + … + xₘ that
// brings it to the full degree. It follows Horner's rule: round r multiplies
// all that has a degree below r once.
func (s simplex) homogenize(coeffs []*big.Int) {
	for round := 1; round <= s.degree; round++ {
		for k, exp := range slices.Backward(s.exps) {
			if sum(exp) >= round {
				continue
			}
			for j := range exp {
				higher := slices.Clone(exp)
				higher[j]++
				s.addSlice(coeffs, s.find(higher), k)
			}
		}
	}
}

// addSlice adds the coefficients of member from to those of member to, for all
// members of the other simplices.
func (s simplex) addSlice(coeffs []*big.Int, to, from int) {
	for base := 0; base < len(coeffs); base += s.stride * len(s.exps) {
		for at := base; at < base+s.stride; at++ {
			c, target := coeffs[at+from*s.stride], &coeffs[at+to*s.stride]
			switch {
			case c == nil:
			case *target == nil:
				*target = new(big.Int).Set(c)
			default:
				(*target).Add(*target, c)
			}
		}
	}
}

func sum(exp []int) int { return mpoly.Term{Exp: exp}.Degree() }

// Multipliers returns the members of the basis of the degrees that p lacks to
// fill b, in the order of coefficients. Each is positive in the domain, and b
// spans its product with p.
func (b Basis) Multipliers(p mpoly.Poly) []mpoly.Poly {
	n := p.NumVars()
	products := []mpoly.Poly{mpoly.Int(n, 1)}
	for _, s := range b.simplices {
		lack := s.degree - p.DegreeIn(s.vars)
		var next []mpoly.Poly
		for _, exp := range exponents(len(s.vars), lack) {
			member := Remainder(n, s.vars).Pow(lack - sum(exp))
			for j, v := range s.vars {
				member = member.Mul(mpoly.Var(n, v).Pow(exp[j]))
			}
			for _, q := range products {
				next = append(next, q.Mul(member))
			}
		}
		products = next
	}
	return products
}
