package galois

import (
	"cmp"
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A monomial is a weight times the roots at the listed positions, which may
// repeat.
type monomial struct {
	weight int
	roots  []int
}

// An invariant is a polynomial in the roots. It stands for a structure on them,
// such as a pair or a pentagon: the permutations that keep the one keep the
// other.
type invariant []monomial

// sumOf returns the invariant of a set of roots.
func sumOf(roots ...int) invariant {
	f := make(invariant, len(roots))
	for k, i := range roots {
		f[k] = monomial{1, []int{i}}
	}
	return f
}

// tupleOf returns the invariant of an ordered list of roots.
func tupleOf(roots ...int) invariant {
	f := sumOf(roots...)
	for k := range f {
		f[k].weight = 1 << k
	}
	return f
}

// rename returns f with root number to[i] in place of each root i, in a
// canonical order.
func (f invariant) rename(to perm.Perm) invariant {
	g := make(invariant, len(f))
	for k, m := range f {
		g[k] = monomial{m.weight, make([]int, len(m.roots))}
		for j, i := range m.roots {
			g[k].roots[j] = to[i]
		}
		slices.Sort(g[k].roots)
	}
	slices.SortFunc(g, func(a, b monomial) int { return cmp.Or(a.weight-b.weight, slices.Compare(a.roots, b.roots)) })
	return g
}

// key identifies a canonical invariant among the images of one.
func (f invariant) key() string {
	var b []byte
	for _, m := range f {
		for _, i := range m.roots {
			b = append(b, byte(i))
		}
	}
	return string(b)
}

// images returns the distinct images of f under the group on n points that the
// permutations generate.
func (f invariant) images(n int, generators []perm.Perm) []invariant {
	return perm.OrbitOf(f.rename(perm.Identity(n)), generators, invariant.rename, invariant.key)
}

// valuesAt returns the invariants' values. Monomials that start alike share their
// partial products.
func valuesAt(list []invariant, z []interval.Complex, prec uint) []interval.Complex {
	products := map[string]interval.Complex{}
	var product func(roots []int) interval.Complex
	product = func(roots []int) interval.Complex {
		last := len(roots) - 1
		if last == 0 {
			return z[roots[0]]
		}
		key := invariant{{1, roots}}.key()
		if _, ok := products[key]; !ok {
			products[key] = product(roots[:last]).Mul(z[roots[last]], prec)
		}
		return products[key]
	}
	values := make([]interval.Complex, len(list))
	for k, f := range list {
		for _, m := range f {
			values[k] = values[k].Add(product(m.roots).Scale(interval.FromInt(int64(m.weight)), prec), prec)
		}
	}
	return values
}

// separate returns distinct values of distinct invariants, taken at a polynomial
// in the centered roots.
//
// The loop ends because polynomials of degree n−1 take arbitrary values at the
// roots, so only those in a hypersurface fail.
func (f *Field) separate(ctx context.Context, list []invariant) (*Values, error) {
	centered := f.Center().Field
	for attempt := 0; ; attempt++ {
		t := tschirnhaus(attempt, f.Degree())
		v := centered.Roots.Derive(func(y []interval.Complex, prec uint) []interval.Complex {
			for k := range y {
				y[k] = t.EvalComplex(y[k], prec)
			}
			return valuesAt(list, y, prec)
		})
		// Roots can be as close as the coefficients are long.
		z, err := v.Enclose(ctx, uint((attempt+1)*(guardBits+centered.Poly.BitLen()/f.Degree())))
		if err != nil {
			return nil, err
		}
		if distinct, _ := cluster(z); len(distinct) == len(list) {
			return v, nil
		}
	}
}

// tschirnhaus returns x and then seeded polynomials of slowly rising degree and
// height, since both lengthen the resolvent's coefficients.
func tschirnhaus(attempt, n int) poly.Poly {
	degree := min(1+(attempt+1)/2, n-1)
	r := rand.New(rand.NewPCG(uint64(attempt), 0))
	c := make([]*big.Int, degree+1)
	for k := range c {
		c[k] = big.NewInt(int64(r.Uint64()%uint64(4*attempt+1)) - int64(2*attempt))
	}
	c[degree].SetInt64(1)
	if attempt == 0 {
		c[0].SetInt64(0)
	}
	return poly.New(c...)
}

// orbits labels each invariant with its orbit under the Galois group, which must
// permute the list. Orbits are numbered from 0 in order of appearance.
func (f *Field) orbits(ctx context.Context, list []invariant) ([]int, error) {
	v, err := f.separate(ctx, list)
	if err != nil {
		return nil, err
	}
	_, owner, err := v.factor(ctx)
	return renumber(owner), err
}

// renumber numbers the distinct labels from 0 in order of appearance.
func renumber(labels []int) []int {
	number, fresh := map[int]int{}, make([]int, len(labels))
	for k, label := range labels {
		if _, ok := number[label]; !ok {
			number[label] = len(number)
		}
		fresh[k] = number[label]
	}
	return fresh
}

// classes returns, for each label from 0 on, the positions that carry it.
func classes(labels []int) [][]int {
	sets := make([][]int, slices.Max(labels)+1)
	for k, label := range labels {
		sets[label] = append(sets[label], k)
	}
	return sets
}
