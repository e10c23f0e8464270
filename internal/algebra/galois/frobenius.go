package galois

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// How many Frobenius elements are examined. More never changes what is proved,
// only how much.
const (
	// fewSamples is for degrees up to 7, where resolvents settle the rest.
	fewSamples = 24
	// manySamples is for higher degrees. Up to degree 1000 about one element in
	// ten of S_n proves it alone, so all fail with a chance below 10^−8.
	manySamples = 200
)

// A witness is the cycle type of the Frobenius element at a prime.
type witness struct {
	prime  uint64
	cycles perm.CycleType
}

func (w witness) String() string {
	if len(w.cycles) == 1 {
		return fmt.Sprintf("Modulo %d the polynomial is irreducible", w.prime)
	}
	return fmt.Sprintf("Modulo %d the polynomial has factors of degrees %s", w.prime, listInts(w.cycles))
}

// witnesses yields the cycle types at the first count primes that give one. It
// stops early if ctx ends.
func (f *Field) witnesses(ctx context.Context, count int) iter.Seq[witness] {
	return func(yield func(witness) bool) {
		seen := 0
		for field := range zp.PrimesFrom(2) {
			if seen == count || ctx.Err() != nil {
				return
			}
			if degrees, ok := field.DegreePattern(f.Poly); ok {
				if seen++; !yield(witness{field.P, degrees}) {
					return
				}
			}
		}
	}
}

// hasCycleAsPower reports whether some power of the element is one cycle of the prime
// length q.
func (w witness) hasCycleAsPower(q int) bool {
	k := only(w.cycles, func(length int) bool { return length%q == 0 })
	return k >= 0 && w.cycles[k] == q && zp.IsPrime(uint64(q))
}

// primitivity returns why no transitive group with this element keeps a proper
// partition of the n roots, or "".
func (w witness) primitivity(n int) string {
	switch longest := slices.Max(w.cycles); {
	case longest == n-1:
		return fmt.Sprintf("%v, so the group has an element that fixes one root and cycles the others.", w)
	case 2*longest > n && zp.IsPrime(uint64(longest)):
		return fmt.Sprintf("%v, so the group has a cycle of the prime length %d, more than half of %d.", w, longest, n)
	}
	return ""
}

// jordan returns why a primitive group with this element contains A_n, or "". By
// Jordan's theorem one cycle of prime length q is enough, if q ≤ 3 or q ≤ n−3.
func (w witness) jordan(n int) string {
	for _, q := range slices.Backward(w.cycles) {
		if (q <= 3 || q <= n-3) && w.hasCycleAsPower(q) {
			return fmt.Sprintf("%v, so the group has a cycle of the prime length %d that fixes all other roots.", w, q)
		}
	}
	return ""
}

// symmetricOrAlternating returns the symmetric or alternating group of degree n ≥ 4, if Frobenius
// elements prove that it is the Galois group, and else nil.
func (f *Field) symmetricOrAlternating(ctx context.Context, samples int) (*Group, error) {
	n := f.Degree()
	var primitive, jordan, odd string
	if zp.IsPrime(uint64(n)) {
		primitive = fmt.Sprintf("The degree %d is prime.", n)
	}
	paritySamples := fewSamples
	for w := range f.witnesses(ctx, samples) {
		primitive, jordan = cmp.Or(primitive, w.primitivity(n)), cmp.Or(jordan, w.jordan(n))
		if !w.cycles.IsEven() {
			odd = cmp.Or(odd, fmt.Sprintf("%v, which is an odd permutation.", w))
		}
		if paritySamples--; primitive != "" && jordan != "" && (odd != "" || paritySamples <= 0) {
			break
		}
	}
	if primitive == "" || jordan == "" || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	even, parity := false, odd
	if odd == "" {
		var err error
		if even, parity, err = f.parity(ctx); err != nil {
			return nil, err
		}
	}
	g := newSymmetricOrAlternating(n, even)
	g.Evidence = slices.Insert(g.Evidence, 0,
		primitive+" Hence the group is primitive: it keeps no division of the roots into blocks.",
		jordan+" By Jordan's theorem a primitive group with such a cycle holds all even permutations.",
		parity)
	return g, nil
}

// transitiveCounts[n] is the number of transitive groups of degree n. The last is
// S_n, and the one before it A_n.
var transitiveCounts = [...]int{4: 5, 5, 16, 7, 50, 34, 45, 8, 301, 9, 63, 104, 1954}

// newSymmetricOrAlternating returns A_n or S_n, for n ≥ 4.
func newSymmetricOrAlternating(n int, alternating bool) *Group {
	g := &Group{
		Order:          new(big.Int).MulRange(1, int64(n)),
		Name:           "S" + strconv.Itoa(n),
		Generators:     perm.SymmetricGenerators(n),
		SubfieldsKnown: true,
	}
	fromEnd := 0
	if alternating {
		g.Order.Rsh(g.Order, 1)
		g.Name, g.Generators, fromEnd = "A"+strconv.Itoa(n), perm.AlternatingGenerators(n), 1
	}
	if n < len(transitiveCounts) {
		g.Label = fmt.Sprintf("%dT%d", n, transitiveCounts[n]-fromEnd)
	}
	if n == 4 {
		g.conclude(Solvable, "Every group of permutations of four roots is solvable.")
	} else {
		g.conclude(NotSolvable, fmt.Sprintf(
			"The even permutations form the simple group A%d, which is not abelian, so the group is not solvable.", n))
	}
	return g
}

// parity reports whether every element of the group is even, and why.
func (f *Field) parity(ctx context.Context) (even bool, evidence string, err error) {
	d, err := f.Poly.DiscriminantContext(ctx)
	if err != nil {
		return false, "", err
	}
	if isSquare(d) {
		return true, "The discriminant is a square, so every permutation in the group is even.", nil
	}
	return false, "The discriminant is not a square, so the group holds odd permutations.", nil
}

func isSquare(n *big.Int) bool {
	_, ok := bigint.ExactRoot(n, 2)
	return ok
}
