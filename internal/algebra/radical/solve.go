package radical

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

const (
	// maxPerBlockSize limits how many partitions with blocks of one size are tried, since
	// each costs a recursion and a field of degree 16 can have 65.
	maxPerBlockSize = 3
	// complexPenalty is how many times longer a formula for a real number counts
	// if it passes through complex ones.
	complexPenalty = 3
	// maxUnityRatio bounds N/φ(N) for every N below 30030.
	maxUnityRatio = 5
)

// A solver writes the roots of fields as forms. Its methods return no forms and
// no error where they do not apply.
type solver struct {
	// hints are likely to share large factors with the radicands.
	hints []*big.Int
}

// solve returns the shortest forms that it finds for the roots of f.
func (s solver) solve(ctx context.Context, f *galois.Field) ([]form, error) {
	if f.Degree() == 1 {
		return []form{rational(f.Poly.LinearRoot())}, nil
	}
	c := f.Center()
	candidates, err := s.candidates(ctx, c.Field)
	if err != nil {
		return nil, err
	}
	for _, forms := range candidates {
		for k, y := range forms {
			forms[k] = rational(c.Shift).plus(y.times(c.Scale))
		}
	}
	if n, power := rationalPower(f); n > 0 {
		forms, err := s.byPower(ctx, f, poly.Linear(new(big.Rat).SetInt(power)), n)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, forms)
	}
	return choose(ctx, c.Field, candidates)
}

// candidates returns several ways to write the roots of a centered field.
func (s solver) candidates(ctx context.Context, f *galois.Field) (found [][]form, err error) {
	add := func(forms []form, err error) error {
		if forms != nil {
			found = append(found, forms)
		}
		return err
	}
	if m := galois.Period(f.Poly); m > 1 {
		if err := add(s.byPower(ctx, f, galois.Deflate(f.Poly, m), m)); err != nil || m == f.Degree() {
			return found, err
		}
	}
	if f.Degree() > galois.MaxSubfieldDegree {
		return found, nil
	}
	partitions, err := promisingPartitions(ctx, f)
	if err != nil {
		return nil, err
	}
	for _, blocks := range partitions {
		if err := add(s.byLagrange(ctx, f, blocks)); err != nil {
			return nil, err
		}
	}
	if f.Degree() == 4 && len(partitions) == 1 {
		err = add(s.byFerrari(ctx, f))
	}
	return found, err
}

// promisingPartitions returns the blocks of the subfields with the shortest
// polynomials, the smallest blocks first, and then all roots as one block.
func promisingPartitions(ctx context.Context, f *galois.Field) ([][][]int, error) {
	subfields, err := f.Subfields(ctx)
	if err != nil {
		return nil, err
	}
	subfields = slices.Clone(subfields)
	slices.SortStableFunc(subfields, func(a, b galois.Subfield) int {
		if len(a.Blocks) != len(b.Blocks) {
			return len(b.Blocks) - len(a.Blocks)
		}
		return a.Field.Poly.BitLen() - b.Field.Poly.BitLen()
	})
	var partitions [][][]int
	for k, sub := range subfields {
		if k < maxPerBlockSize || len(subfields[k-maxPerBlockSize].Blocks) != len(sub.Blocks) {
			partitions = append(partitions, sub.Blocks)
		}
	}
	if len(subfields) == 0 || f.Degree() == 4 {
		partitions = append(partitions, [][]int{perm.Identity(f.Degree())})
	}
	return partitions, nil
}

// choose returns the first of the cheapest candidates, or nil.
func choose(ctx context.Context, centered *galois.Field, candidates [][]form) ([]form, error) {
	if len(candidates) == 1 {
		return candidates[0], nil
	}
	z, err := centered.Roots.Enclose(ctx, roughBits)
	if err != nil {
		return nil, err
	}
	var best []form
	least := 0
	for _, forms := range candidates {
		cost := 0
		for k, f := range forms {
			n := len(f.expr().String())
			if z[k].Im.ContainsZero() && f.usesComplex() {
				n *= complexPenalty
			}
			cost += n
		}
		if best == nil || cost < least {
			best, least = forms, cost
		}
	}
	return best, nil
}

// rationalPower returns a small N such that the roots of a monic polynomial of
// degree above 2 have a rational N-th power, as roots of unity do, and that
// power; or 0. It is found modulo one prime and confirmed exactly.
func rationalPower(f *galois.Field) (int, *big.Int) {
	n := f.Degree()
	if n <= 2 || f.Poly.Lead().BitLen() > 1 {
		return 0, nil
	}
	field := zp.NewField(1<<61 - 1)
	modulus, power := field.Reduce(f.Poly), zp.Poly{1}
	for k := 1; k <= maxUnityRatio*n; k++ {
		if power = field.Rem(slices.Insert(slices.Clone(power), 0, 0), modulus); power.Degree() != 0 {
			continue
		}
		if exact := poly.FromInts(0, 1).Pow(k).PseudoRem(f.Poly); exact.Degree() == 0 {
			return k, exact[0]
		}
	}
	return 0, nil
}

// byPower solves a field whose roots' n-th powers are roots of the irreducible q.
func (s solver) byPower(ctx context.Context, f *galois.Field, q poly.Poly, n int) ([]form, error) {
	base := galois.NewField(q)
	forms, err := s.solve(ctx, base)
	if forms == nil {
		return nil, err
	}
	positions, err := base.Roots.Locate(ctx, powersOf(f.Roots, n))
	if err != nil {
		return nil, err
	}
	powers := make([]form, len(positions))
	for k, position := range positions {
		powers[k] = forms[position]
	}
	return s.branches(ctx, f.Roots, powers, n)
}

// express returns forms for algebraic integers that automorphisms permute.
func (s solver) express(ctx context.Context, v *galois.Values) ([]form, error) {
	places, err := v.Identify(ctx)
	if err != nil {
		return nil, err
	}
	solved := map[*galois.Field][]form{}
	forms := make([]form, len(places))
	for k, p := range places {
		if solved[p.Field] == nil {
			if solved[p.Field], err = s.solve(ctx, p.Field); solved[p.Field] == nil {
				return nil, err
			}
		}
		forms[k] = solved[p.Field][p.Root]
	}
	return forms, nil
}

// extract writes each number as a root of unity times a root of its n-th power.
// These powers must be algebraic integers that automorphisms permute.
func (s solver) extract(ctx context.Context, v *galois.Values, n int) ([]form, error) {
	powers, err := s.express(ctx, powersOf(v, n))
	if powers == nil {
		return nil, err
	}
	return s.branches(ctx, v, powers, n)
}

func powersOf(v *galois.Values, n int) *galois.Values {
	return v.Derive(func(z []interval.Complex, prec uint) []interval.Complex {
		for k := range z {
			z[k] = z[k].Pow(n, prec)
		}
		return z
	})
}

// byLagrange takes the step that the package comment describes.
func (s solver) byLagrange(ctx context.Context, f *galois.Field, blocks [][]int) ([]form, error) {
	a, ok, err := f.Affine(ctx, blocks)
	if !ok || err != nil {
		return nil, err
	}
	m := len(blocks[0])
	sums, err := s.express(ctx, resolvents(f, a, 0, 1))
	if sums == nil {
		return nil, err
	}
	r, err := s.extract(ctx, resolvents(f, a, 1, m), a.P)
	if r == nil {
		return nil, err
	}
	forms := make([]form, f.Degree())
	for b, block := range a.Blocks {
		for v, i := range block {
			x := sums[b]
			for chi := 1; chi < m; chi++ {
				x = x.plus(r[b*(m-1)+chi-1].turned(ratio(-2*dot(chi, v, a.P), a.P)))
			}
			forms[i] = x.times(ratio(1, m))
		}
	}
	return forms, nil
}

// resolvents returns, block by block, the numbers r_χ for from ≤ χ < to.
func resolvents(f *galois.Field, a galois.Affine, from, to int) *galois.Values {
	return f.Roots.Derive(func(x []interval.Complex, prec uint) (r []interval.Complex) {
		zeta := []interval.Complex{unity(new(big.Rat), prec), unity(ratio(2, a.P), prec)}
		for k := 2; k < a.P; k++ {
			zeta = append(zeta, zeta[k-1].Mul(zeta[1], prec))
		}
		for _, block := range a.Blocks {
			for chi := from; chi < to; chi++ {
				var sum interval.Complex
				for v, i := range block {
					sum = sum.Add(x[i].Mul(zeta[dot(chi, v, a.P)], prec), prec)
				}
				r = append(r, sum)
			}
		}
		return r
	})
}

// dot returns the scalar product modulo p of the base-p digits of u and v.
func dot(u, v, p int) (sum int) {
	for ; u > 0; u, v = u/p, v/p {
		sum += u % p * (v % p)
	}
	return sum % p
}
