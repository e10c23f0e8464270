package factor

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/internal/algebra/lll"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// Van Hoeij's method, in the form of Hart, van Hoeij and Novocin.
//
// Let f have the monic factors f₁, …, fᵣ modulo m. The map g ↦ f·g′/g turns
// products into sums, and for a true factor g its coefficients are far smaller
// than m. So the vector of zeros and ones that selects g's pieces, extended by the
// leading digits of such coefficients over m, is a short vector of a lattice.
// Reduction and exact trimming shrink the lattice without losing any short vector.
// If two pieces then have equal coordinates in every basis vector, they belong to
// the same true factor, and are merged.

const (
	// subsetThreshold is the number of pieces up to which trying subsets is quicker than the
	// lattice. BenchmarkRecombine measures it.
	subsetThreshold = 10
	// digitBits is the number of bits that the lattice gets at a time.
	digitBits = 24
)

// A knapsack is the lattice. The first r coordinates count pieces, times weight.
type knapsack struct {
	basis  lll.Basis
	r      int
	weight int64
}

// lattice finds the irreducible factors, or reports that the modulus is too
// small to tell them.
func (s *search) lattice(ctx context.Context) (factors []poly.Poly, ok bool, err error) {
	r := len(s.pieces)
	k := knapsack{r: r, weight: int64(r/4 + 1)}
	k.basis = lll.Identity(r, k.weight)
	logs := make([]poly.Poly, r)
	for i, piece := range s.pieces {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		cofactor, _ := s.divRem(s.rest, piece)
		logs[i] = s.mul(cofactor, piece.Derivative())
	}
	tried := r + 1
	for _, c := range columns(s.rest) {
		if err := k.addColumn(ctx, logs, c.index, s.m, s.m.BitLen()-1-c.bound); err != nil {
			return nil, false, err
		}
		classes := k.classes()
		if len(classes) <= subsetThreshold {
			factors, err = s.merged(classes).subsets(ctx)
			return factors, true, err
		}
		if len(classes) <= len(k.basis) && len(classes) < tried {
			if factors, ok = s.merged(classes).takeEach(); ok {
				return factors, true, nil
			}
			tried = len(classes)
		}
	}
	return nil, false, nil
}

// merged returns a new search with one piece for each class.
func (s *search) merged(classes [][]int) *search {
	t := &search{modulus: s.modulus, degrees: s.degrees, rest: s.rest}
	for _, class := range classes {
		t.pieces = append(t.pieces, s.product(s.pick(class)))
	}
	return t
}

// takeEach returns the factors if every piece by itself is a true one.
func (s *search) takeEach() (factors []poly.Poly, ok bool) {
	for len(s.pieces) > 1 {
		if !s.take([]int{0}) {
			return nil, false
		}
	}
	return append(s.found, s.rest), true
}

// A column says that the coefficient of x^index in f·g′/g is below 2^bound for
// every true factor g.
type column struct{ index, bound int }

// columns returns the bounds, the best first.
//
// f·g′/g is the sum of f/(x − α) over the roots α of g. The coefficient of xʲ in
// that is both Σ aₖαᵏ⁻ʲ⁻¹ over k > j and −Σ aₖαᵏ⁻ʲ⁻¹ over k ≤ j. For any ρ, the first
// sum serves for |α| ≤ ρ and the second for |α| ≥ ρ, and all their terms are at
// most the largest |aₖ|·ρᵏ⁻ʲ⁻¹.
func columns(f poly.Poly) []column {
	var all []column
	for j := range f.Degree() - 1 {
		term := func(logRho int) (largest int) {
			for k, a := range f {
				if a.Sign() != 0 {
					largest = max(largest, a.BitLen()+logRho*(k-j-1))
				}
			}
			return largest
		}
		// term is convex, so descending finds its least value.
		logRho := 0
		for _, direction := range []int{1, -1} {
			for term(logRho+direction) < term(logRho) {
				logRho += direction
			}
		}
		all = append(all, column{j, term(logRho) + 2*bits.Len(uint(len(f)))})
	}
	slices.SortStableFunc(all, func(a, b column) int { return cmp.Compare(a.bound, b.bound) })
	return all
}

// addColumn extends the lattice by the first binary digits of the fractions
// logs[i][index]/m, taken modulo 1. It adds at most room bits, and stops when more digits
// leave all basis vectors short. A true factor's entry is at most r + 1: up to 1 from the
// bound and the rest from cutting the digits off.
func (k *knapsack) addColumn(ctx context.Context, logs []poly.Poly, index int, m *big.Int, room int) error {
	if room < digitBits {
		return nil
	}
	last := len(k.basis[0])
	for i := range k.basis {
		k.basis[i] = append(k.basis[i], new(big.Int))
	}
	k.basis = slices.Insert(k.basis, 0, lll.Identity(last+1, 1)[last])
	weight, entry := big.NewInt(k.weight), big.NewInt(int64(k.r+1))
	bound := big.NewInt(int64(k.r)*k.weight*k.weight + int64((last+1-k.r)*(k.r+1)*(k.r+1)))
	digits, rests := make([]*big.Int, k.r), make([]*big.Int, k.r)
	for i, log := range logs {
		digits[i], rests[i] = new(big.Int), new(big.Int).Set(log.Coeff(index))
	}
	for first := true; room >= digitBits; first, room = false, room-digitBits {
		for i, rest := range rests {
			digits[i].QuoRem(rest.Lsh(rest, digitBits), m, rest)
		}
		informative := false
		for _, row := range k.basis {
			sum := lll.Dot(row, digits)
			row[last].Add(row[last].Lsh(row[last], digitBits), sum.Quo(sum, weight))
			informative = informative || new(big.Int).Rsh(row[last], digitBits/2).CmpAbs(entry) > 0
		}
		if !informative && !first {
			break
		}
		if err := k.shrink(ctx, bound); err != nil {
			return err
		}
	}
	return nil
}

func (k *knapsack) shrink(ctx context.Context, bound *big.Int) (err error) {
	if err = lll.Reduce(ctx, k.basis); err == nil {
		k.basis, err = lll.Trim(ctx, k.basis, bound)
	}
	return err
}

// classes groups the pieces whose coordinates agree in every basis vector.
func (k *knapsack) classes() (classes [][]int) {
	seen := map[string]int{}
	for i := range k.r {
		var key []byte
		for _, row := range k.basis {
			key = fmt.Append(key, row[i], " ")
		}
		at, ok := seen[string(key)]
		if !ok {
			at, classes = len(classes), append(classes, nil)
			seen[string(key)] = at
		}
		classes[at] = append(classes[at], i)
	}
	return classes
}
