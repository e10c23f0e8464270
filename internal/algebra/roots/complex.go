package roots

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A Set holds all roots of a polynomial, ready to be refined. It is safe for
// concurrent use.
type Set struct {
	mu       sync.Mutex
	p, slope evaluator
	upper    []*disc // the roots that are not below the real axis
}

// A disc holds exactly one root within 2^radius of its centre. No other root lies in the
// wider box isolating.
type disc struct {
	center    point
	radius    int
	isolating interval.Complex
	gain      int // the bits that the next Newton step should gain
}

func (d *disc) real() bool { return d.center.im.Sign() == 0 }

// square returns the box that reaches 2^radius from z.
func square(z point, radius int) interval.Complex {
	if radius <= -interval.Unbounded/2 {
		return z.box()
	}
	prec := uint(max(z.re.BitLen(), z.im.BitLen()) + max(z.exp-radius, 0) + 2)
	box, r := z.box(), interval.FromInt(1).Shift(radius)
	return interval.Complex{Re: box.Re.Widen(r, prec), Im: box.Im.Widen(r, prec)}
}

func (d *disc) box() interval.Complex {
	box := square(d.center, d.radius)
	if d.real() {
		box.Im = interval.Real{}
	}
	return box
}

// Isolate separates the roots of a square-free polynomial.
func Isolate(ctx context.Context, p poly.Poly) (*Set, error) {
	set := &Set{p: evaluator{p: p}, slope: evaluator{p: p.Derivative()}}
	if p.Degree() < 1 {
		return set, nil
	}
	if len(p.SquareFree()) != len(p) {
		return nil, errors.New("the polynomial has a repeated root")
	}
	s := newSecular(p)
	// The iteration is not proved to converge. It gets a round for each bit by which the
	// roots can agree, and usually needs a handful.
	wanted := 2*lengthOf(p.Degree()) + 20
	for range 1000 + 2*p.Degree()*(p.BitLen()+lengthOf(p.Degree())) {
		separation, err := s.computeWeights(ctx)
		if err != nil {
			return nil, err
		}
		if separation >= wanted {
			if set.certify(s.nodes) {
				return set, set.sort(ctx)
			}
			wanted += floatBits
		}
		s.advance(ctx, wanted+4)
	}
	return nil, budget.ErrSpent
}

// newton returns the Newton step at z to the given relative accuracy, and a
// radius such that some root lies within 2^radius of z. For any z, one lies
// within n·|p(z)/p′(z)|.
func (s *Set) newton(z point, accuracy int) (step interval.Complex, radius int, ok bool) {
	v, d := s.p.value(z, accuracy), s.slope.value(z, accuracy)
	step, ok = v.Quo(d, uint(accuracy+8))
	return step, step.Magnitude() + 1 + lengthOf(s.p.p.Degree()), ok
}

// certify proves that the nodes isolate the roots. Each of n disjoint isolating boxes holds
// a root, so each holds exactly one, and that is real if the box is its own mirror image.
// These boxes are so much wider than the discs that Newton's method converges quadratically
// from each centre.
func (s *Set) certify(nodes []node) bool {
	n, count := s.p.p.Degree(), 0
	s.upper = nil
	for _, b := range nodes {
		z := b.point
		if n == 1 || (point{zero, z.im, z.exp}).wide().magnitude() < b.nearest-5 {
			z.im = zero
		} else if z.im.Sign() < 0 {
			continue
		}
		_, radius, ok := s.newton(z, 8)
		d := &disc{z, radius, square(z, radius+lengthOf(n)+3), 32}
		overlaps := func(e *disc) bool { return d.isolating.Overlaps(e.isolating) }
		if !ok || !d.real() && d.isolating.Im.ContainsZero() || slices.ContainsFunc(s.upper, overlaps) {
			return false
		}
		s.upper = append(s.upper, d)
		if count++; !d.real() {
			count++
		}
	}
	return count == n
}

// refine shrinks a disc until its box has sides of at most 2^−bits.
func (s *Set) refine(ctx context.Context, d *disc, bits int) error {
	const spare = 16
	target := -bits - 2
	for z, expected := d.center, d.radius; d.radius > target; {
		if err := ctx.Err(); err != nil {
			return err
		}
		accuracy := max(min(d.gain, expected-target), 0) + spare
		step, radius, ok := s.newton(z, accuracy)
		if !ok || !d.isolating.Encloses(square(z, radius)) {
			return errors.New("internal error: Newton's method left an isolated root")
		}
		if radius < d.radius {
			d.gain = max(d.gain, 2*(d.radius-radius))
			d.center, d.radius = z, radius
		}
		if radius > target {
			unit := step.Magnitude() - accuracy
			from, by := centerOf(z.box(), -unit), centerOf(step, -unit)
			z, expected = point{from.re.Sub(from.re, by.re), from.im.Sub(from.im, by.im), unit}, radius-accuracy
		}
	}
	return nil
}

// sort puts the discs in the order that [Set.Enclose] describes.
func (s *Set) sort(ctx context.Context) (err error) {
	slices.SortFunc(s.upper, func(a, b *disc) int {
		if a.real() != b.real() {
			return a.center.im.Sign() - b.center.im.Sign()
		}
		for bits := max(-max(a.radius, b.radius, -256), 0) + 32; a != b && err == nil; bits *= 2 {
			x, y := a.key(bits), b.key(bits)
			switch {
			case x.Less(y):
				return -1
			case y.Less(x):
				return 1
			}
			err = errors.Join(s.refine(ctx, a, bits), s.refine(ctx, b, bits), ctx.Err())
		}
		return 0
	})
	return err
}

// key encloses Re + θ·Im, where θ is the Liouville number Σ 2^−k! over k ≥ 4.
func (d *disc) key(bits int) interval.Real {
	theta := new(big.Int)
	for k, factorial := 4, 24; factorial <= bits; k, factorial = k+1, factorial*(k+1) {
		theta.SetBit(theta, bits-factorial, 1)
	}
	box := d.box()
	prec := uint(bits + max(box.Magnitude(), 0))
	return box.Re.Add(box.Im.Mul(interval.FromDyadic(theta, new(big.Int).Add(theta, big.NewInt(2)), -bits), prec), prec)
}

// Enclose returns disjoint boxes, with sides of at most 2^−bits, that hold one
// root each. A root is real if and only if its box
// [interval.Complex.IsReal].
//
// The order depends on the polynomial alone. Real roots come first, rising. Then
// each root above the real axis is followed by its conjugate. These pairs rise by
// Re + θ·Im, where θ ≈ 2⁻²⁴ is transcendental so that no two roots tie.
func (s *Set) Enclose(ctx context.Context, bits uint) ([]interval.Complex, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var boxes []interval.Complex
	for _, d := range s.upper {
		if err := s.refine(ctx, d, int(bits)); err != nil {
			return nil, err
		}
		boxes = append(boxes, d.box())
		if !d.real() {
			boxes = append(boxes, d.box().Conj())
		}
	}
	return boxes, nil
}
