package galois

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// guardBits is the precision added to every estimate of what a step needs. Too
// little only causes another round.
const guardBits = 64

// Values is a list of complex numbers that can be enclosed to any accuracy. Any
// number of goroutines may use it.
type Values struct {
	compute func(ctx context.Context, bits uint) ([]interval.Complex, error)

	mu   sync.Mutex
	bits uint
	best []interval.Complex
}

// NewValues returns the list that compute encloses, in boxes with sides of at
// most 2^−bits.
func NewValues(compute func(ctx context.Context, bits uint) ([]interval.Complex, error)) *Values {
	return &Values{compute: compute}
}

// Enclose returns a box around each number, with sides of at most 2^−bits.
func (v *Values) Enclose(ctx context.Context, bits uint) ([]interval.Complex, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.bits < bits+2 {
		best, err := v.compute(ctx, bits+2)
		if err != nil {
			return nil, err
		}
		v.bits, v.best = uint(interval.LeastAccuracy(best)), best
	}
	boxes := make([]interval.Complex, len(v.best))
	for k, z := range v.best {
		boxes[k] = z.Coarsen(int(bits) + 2)
	}
	return boxes, nil
}

// Derive returns the numbers that formula computes from v with prec significant bits. They
// must depend continuously on v, so that more precision makes them narrow.
func (v *Values) Derive(formula func(z []interval.Complex, prec uint) []interval.Complex) *Values {
	loss := uint(guardBits)
	return NewValues(func(ctx context.Context, bits uint) ([]interval.Complex, error) {
		for {
			z, err := v.Enclose(ctx, bits+loss)
			if err != nil {
				return nil, err
			}
			w := formula(z, bits+loss+magnitude(z))
			lack := int(bits) - interval.LeastAccuracy(w)
			if lack <= 0 {
				return w, nil
			}
			loss += uint(lack) + guardBits
		}
	})
}

// Pick returns the numbers at the given positions.
func (v *Values) Pick(positions []int) *Values {
	return NewValues(func(ctx context.Context, bits uint) ([]interval.Complex, error) {
		z, err := v.Enclose(ctx, bits)
		if err != nil {
			return nil, err
		}
		picked := make([]interval.Complex, len(positions))
		for k, position := range positions {
			picked[k] = z[position]
		}
		return picked, nil
	})
}

// Until calls settle on ever narrower boxes, starting with sides of 2^−bits,
// until it reports success.
func (v *Values) Until(ctx context.Context, bits uint, settle func(z []interval.Complex, prec uint) bool) error {
	for ; ; bits *= 2 {
		z, err := v.Enclose(ctx, bits)
		if err != nil {
			return err
		}
		if settle(z, bits+magnitude(z)+guardBits) {
			return nil
		}
	}
}

// magnitude bounds the length in bits of the numbers' integer parts.
func magnitude(z []interval.Complex) uint {
	most := 0
	for _, box := range z {
		most = max(most, box.Magnitude())
	}
	return uint(most)
}

// coefficientBits estimates the length of the coefficients of the monic
// polynomial with the roots z.
func coefficientBits(z []interval.Complex) uint {
	bits := 0
	for _, box := range z {
		bits += max(box.Magnitude(), 0) + 1
	}
	return uint(bits)
}

// resolvent returns the monic polynomial whose roots are the numbers. They must
// be algebraic integers that every automorphism permutes, so that its
// coefficients are integers.
func (v *Values) resolvent(ctx context.Context) (poly.Poly, error) {
	rough, err := v.Enclose(ctx, guardBits)
	if err != nil {
		return nil, err
	}
	var p poly.Poly
	err = v.Until(ctx, coefficientBits(rough)+guardBits, func(z []interval.Complex, prec uint) bool {
		p = expand(ctx, z, prec)
		return p != nil
	})
	return p, err
}

// expand returns the product of all y − z[k], if each coefficient's enclosure
// holds just one integer, and else nil.
func expand(ctx context.Context, z []interval.Complex, prec uint) poly.Poly {
	c := make([]interval.Complex, len(z)+1) // the leading coefficient first
	c[0].Re = interval.FromInt(1)
	for k, root := range z {
		if ctx.Err() != nil {
			return nil
		}
		for j := k + 1; j > 0; j-- {
			c[j] = c[j].Sub(c[j-1].Mul(root, prec), prec)
		}
	}
	coefficients := make([]*big.Int, len(c))
	for j := range c {
		var ok bool
		if coefficients[len(z)-j], ok = c[j].Re.Integer(); !ok {
			return nil
		}
	}
	return poly.New(coefficients...)
}

// A Place is one root of a field's polynomial.
type Place struct {
	Field *Field
	Root  int
}

// Identify finds each number's minimal polynomial and its place among that
// polynomial's roots. The numbers must be algebraic integers that every
// automorphism permutes; they need not be distinct.
func (v *Values) Identify(ctx context.Context) ([]Place, error) {
	factors, owner, err := v.factor(ctx)
	if err != nil {
		return nil, err
	}
	places := make([]Place, len(owner))
	for k, members := range classes(owner) {
		f := factors[k]
		var distinct, root []int
		err := v.Pick(members).Until(ctx, guardBits, func(z []interval.Complex, _ uint) bool {
			distinct, root = cluster(z)
			return len(distinct) == f.Poly.Degree()
		})
		if err != nil {
			return nil, err
		}
		field := &Field{Poly: f.Poly, Roots: v.Pick(members).Pick(distinct)}
		for j, member := range members {
			places[member] = Place{field, root[j]}
		}
	}
	return places, nil
}

// factor returns the irreducible factors of the resolvent, and for each number
// the position of the factor that vanishes there.
func (v *Values) factor(ctx context.Context) (factors []factor.Factor, owner []int, err error) {
	p, err := v.resolvent(ctx)
	if err != nil {
		return nil, nil, err
	}
	if factors, err = factor.Over(ctx, p); err != nil {
		return nil, nil, err
	}
	owner = make([]int, p.Degree())
	if len(factors) == 1 {
		return factors, owner, nil
	}
	err = v.Until(ctx, guardBits+uint(p.Degree()), func(z []interval.Complex, prec uint) bool {
		for k, box := range z {
			owner[k] = only(factors, func(f factor.Factor) bool { return f.Poly.EvalComplex(box, prec).ContainsZero() })
			if owner[k] < 0 {
				return false
			}
		}
		return true
	})
	return factors, owner, err
}

// cluster returns the positions of some disjoint boxes, and for each box the
// number of the only one of these that it meets; or nil if some box meets two.
func cluster(z []interval.Complex) (distinct, class []int) {
	var boxes []interval.Complex
	for k, box := range z {
		if !slices.ContainsFunc(boxes, box.Overlaps) {
			boxes, distinct = append(boxes, box), append(distinct, k)
		}
	}
	class = make([]int, len(z))
	for k, box := range z {
		if class[k] = only(boxes, box.Overlaps); class[k] < 0 {
			return nil, nil
		}
	}
	return distinct, class
}

// Locate returns the position in v of each of the numbers, which must be known to
// be there just once.
func (v *Values) Locate(ctx context.Context, numbers *Values) ([]int, error) {
	for bits := uint(guardBits); ; bits *= 2 {
		z, err := v.Enclose(ctx, bits)
		if err != nil {
			return nil, err
		}
		boxes, err := numbers.Enclose(ctx, bits)
		if err != nil {
			return nil, err
		}
		positions := make([]int, len(boxes))
		for k, box := range boxes {
			positions[k] = only(z, box.Overlaps)
		}
		if !slices.Contains(positions, -1) {
			return positions, nil
		}
	}
}

// only returns the position of the only item that passes the test, or −1.
func only[T any](items []T, test func(T) bool) int {
	k := slices.IndexFunc(items, test)
	if k < 0 || slices.ContainsFunc(items[k+1:], test) {
		return -1
	}
	return k
}

// Entry returns a function that encloses the k-th number and cannot be cancelled.
// It suits numbers that have been enclosed once, which are only refined.
func (v *Values) Entry(k int) func(bits uint) interval.Complex {
	return func(bits uint) interval.Complex {
		z, _ := v.Enclose(context.Background(), bits) // only a context can make it fail
		return z[k]
	}
}
