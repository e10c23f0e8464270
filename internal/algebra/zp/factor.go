package zp

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"
)

// gcdBatch is how many degrees share one gcd in the distinct-degree search. It is a guess at
// how many products cost as much as a gcd.
const gcdBatch = 8

// frobenius raises polynomials to the power P in a ring. The map is linear, and
// rows holds its matrix.
type frobenius struct {
	ring *Ring
	rows [][]uint64
}

func (f Field) newFrobenius(m Poly) frobenius {
	ring, n := f.NewRing(m), m.Degree()
	rows := make([][]uint64, n)
	for i := range rows {
		rows[i] = make([]uint64, n)
	}
	step, power := ring.Pow(Poly{0, 1}, f.P), Poly{1}
	for j := range n {
		for i, c := range power {
			rows[i][j] = c
		}
		power = ring.Mul(power, step)
	}
	return frobenius{ring, rows}
}

func (m frobenius) apply(a Poly) Poly {
	r := make(Poly, len(m.rows))
	for i, row := range m.rows {
		r[i] = m.ring.field.Dot(a, row)
	}
	return r.Trim()
}

// A degreeClass is the product of all irreducible factors of one degree.
type degreeClass struct {
	degree  int
	product Poly
}

// distinctDegrees splits the monic, square-free modulus by the degrees of its
// factors: those whose degree divides d are the ones that divide x^(P^d) − x.
func (m frobenius) distinctDegrees() []degreeClass {
	f, rest, x := m.ring.field, m.ring.modulus, Poly{0, 1}
	var classes []degreeClass
	for d, power := 1, x; 2*d <= rest.Degree(); {
		var batch []Poly
		first, product := d, Poly{1}
		for ; len(batch) < gcdBatch && 2*d <= rest.Degree(); d++ {
			power = m.apply(power)
			batch = append(batch, f.SubPoly(power, x))
			product = m.ring.Mul(product, batch[len(batch)-1])
		}
		common := f.GCD(rest, product)
		rest, _ = f.DivRem(rest, common)
		for k := 0; common.Degree() > 0; k++ {
			if g := f.GCD(batch[k], common); g.Degree() > 0 {
				classes = append(classes, degreeClass{first + k, g})
				common, _ = f.DivRem(common, g)
			}
		}
	}
	if rest.Degree() > 0 {
		classes = append(classes, degreeClass{rest.Degree(), rest})
	}
	return classes
}

// DegreePattern returns the degrees of the irreducible factors of an integer
// polynomial modulo P, in rising order. It fails if the polynomial is constant
// or P is unlucky for it: if P divides the leading coefficient or the
// discriminant.
func (f Field) DegreePattern(coeffs []*big.Int) (degrees []int, ok bool) {
	a := f.Reduce(coeffs)
	if len(a) != len(coeffs) || a.Degree() < 1 || !f.IsSquareFree(a) {
		return nil, false
	}
	for _, class := range f.newFrobenius(f.Monic(a)).distinctDegrees() {
		degrees = append(degrees, slices.Repeat([]int{class.degree}, class.product.Degree()/class.degree)...)
	}
	return degrees, true
}

// A DegreeSet says for each degree from 0 to n whether a factor over the integers of a
// polynomial of degree n may have it.
type DegreeSet []bool

// AllDegrees returns the set that allows every degree up to n.
func AllDegrees(n int) DegreeSet { return slices.Repeat(DegreeSet{true}, n+1) }

// AllowsUpTo reports whether a degree from 1 to most is left.
func (s DegreeSet) AllowsUpTo(most int) bool { return slices.Contains(s[1:most+1], true) }

// Restrict keeps the degrees that are sums of some of those in a [Field.DegreePattern].
func (s DegreeSet) Restrict(pattern []int) (changed bool) {
	sums := make([]bool, len(s))
	sums[0] = true
	for _, d := range pattern {
		for k := len(s) - 1; k >= d; k-- {
			sums[k] = sums[k] || sums[k-d]
		}
	}
	for k := range s {
		if s[k] && !sums[k] {
			s[k], changed = false, true
		}
	}
	return changed
}

// Factor returns the monic irreducible factors of a square-free polynomial,
// ordered by degree and then by coefficients.
func (f Field) Factor(a Poly) []Poly {
	if a.Degree() < 1 {
		return nil
	}
	m := f.newFrobenius(f.Monic(a))
	random := rand.New(rand.NewPCG(f.P, 0))
	var factors []Poly
	for _, class := range m.distinctDegrees() {
		factors = append(factors, m.equalDegree(class, random)...)
	}
	slices.SortFunc(factors, func(a, b Poly) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
	return factors
}

// equalDegree splits a class as Cantor and Zassenhaus do. Modulo each factor,
// the trace of a random polynomial is a random element of the prime field, and
// whether it is a square tells factors apart.
func (m frobenius) equalDegree(class degreeClass, random *rand.Rand) []Poly {
	f := m.ring.field
	parts := []Poly{class.product}
	// Each round splits each composite part with a chance of about a half or more.
	for len(parts) < class.product.Degree()/class.degree {
		term := make(Poly, class.product.Degree())
		for i := range term {
			term[i] = random.Uint64N(f.P)
		}
		trace := term.Trim()
		for range class.degree - 1 {
			term = m.apply(term)
			trace = f.AddPoly(trace, term)
		}
		for i, part := range parts {
			if part.Degree() == class.degree {
				continue
			}
			sign := f.NewRing(part).Pow(f.Rem(trace, part), f.P/2)
			if g := f.GCD(part, f.SubPoly(sign, Poly{1})); g.Degree() > 0 && len(g) < len(part) {
				parts[i], _ = f.DivRem(part, g)
				parts = append(parts, g)
			}
		}
	}
	return parts
}
