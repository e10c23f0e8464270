package zerodim

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// A RealPoint is the point of an orbit at a real root of its polynomial.
type RealPoint struct {
	Orbit *Orbit
	// Root is the value of the orbit's parameter.
	Root qbar.Real

	best *enclosure
}

// An enclosure is the narrowest box found so far.
type enclosure struct {
	sync.Mutex
	box  []interval.Real
	bits uint
}

// At returns the point at a root of the orbit's polynomial.
func (o *Orbit) At(root qbar.Real) RealPoint { return RealPoint{o, root, new(enclosure)} }

// RealPoints returns the orbit's real points, by rising parameter.
func (o *Orbit) RealPoints(ctx context.Context) ([]RealPoint, error) {
	roots, err := qbar.RootsOfIrreducible(ctx, o.minPoly)
	if err != nil {
		return nil, err
	}
	points := make([]RealPoint, len(roots))
	for k, root := range roots {
		points[k] = o.At(root)
	}
	return points, nil
}

// Map returns the point's image under [Orbit.Map].
func (p RealPoint) Map(ctx context.Context, nums, dens []mpoly.Poly) (RealPoint, error) {
	o, err := p.Orbit.Map(ctx, nums, dens)
	if err != nil {
		return RealPoint{}, err
	}
	return o.At(p.Root), nil
}

// Affine is [RealPoint.Map] for polynomials of degree at most 1 that determine the point. It
// needs no proof, and so takes no time.
func (p RealPoint) Affine(forms []mpoly.Poly) RealPoint {
	o := p.Orbit
	image := parametrisation{minPoly: o.minPoly, den: o.den}
	for _, f := range forms {
		sum := poly.Rat{Den: big.NewInt(1)}
		for _, t := range f.Terms() {
			c := o.den.Rat()
			if v := slices.Index(t.Exp, 1); v >= 0 {
				c = o.coords[v]
			}
			common := bigint.LCM(sum.Den, c.Den)
			factor := new(big.Int).Quo(common, c.Den)
			sum = poly.Rat{Num: sum.Num.Scale(new(big.Int).Quo(common, sum.Den)).Add(c.Num.Scale(factor.Mul(factor, t.Coeff))), Den: common}
		}
		image.coords = append(image.coords, sum)
	}
	return newOrbit(image).At(p.Root)
}

// guardBits is the precision carried beyond what is asked for, at the first try.
const guardBits = 32

// Enclose returns a box around the point with sides of at most 2^−bits.
func (p RealPoint) Enclose(bits uint) []interval.Real {
	if p.Orbit.rational != nil {
		box := make([]interval.Real, p.Orbit.NumVars())
		for v, x := range p.Orbit.rational {
			box[v] = interval.Fixed(x, int(bits))
		}
		return box
	}
	p.best.Lock()
	defer p.best.Unlock()
	// The denominator is not zero at the root, so the boxes shrink to the point.
	for prec := bits + guardBits; p.best.box == nil || p.best.bits < bits; prec *= 2 {
		if box, ok := p.Orbit.box(p.Root.Enclose(prec), prec+guardBits); ok && interval.LeastAccuracy(box) >= int(bits) {
			p.best.box, p.best.bits = box, uint(interval.LeastAccuracy(box))
		}
	}
	box := make([]interval.Real, len(p.best.box))
	for v, x := range p.best.box {
		if box[v] = x; p.best.bits > bits+guardBits {
			box[v] = x.Coarsen(int(bits) + guardBits)
		}
	}
	return box
}

// box encloses the points with a parameter in t, unless t is too wide for that.
func (p parametrisation) box(t interval.Real, prec uint) ([]interval.Real, bool) {
	den := p.den.EvalInterval(t, prec)
	box := make([]interval.Real, len(p.coords))
	for v, c := range p.coords {
		var ok bool
		if box[v], ok = c.Num.EvalInterval(t, prec).Quo(den.MulInt(c.Den, prec), prec); !ok {
			return nil, false
		}
	}
	return box, true
}

// ComplexBox encloses the orbit's points with a parameter in t, unless t is too
// wide for that.
func (o *Orbit) ComplexBox(t interval.Complex, prec uint) ([]interval.Complex, bool) {
	den := o.den.EvalComplex(t, prec)
	box := make([]interval.Complex, len(o.coords))
	for v, c := range o.coords {
		var ok bool
		if box[v], ok = c.Num.EvalComplex(t, prec).Quo(den.Scale(interval.FromBig(c.Den), prec), prec); !ok {
			return nil, false
		}
	}
	return box, true
}

// firstBits is the precision at which signs are tried first.
const firstBits = 64

// Sign returns the sign of q at the point.
func (p RealPoint) Sign(ctx context.Context, q mpoly.Poly) (int, error) {
	if p.Orbit.rational != nil {
		return q.EvalRat(p.Orbit.rational).Sign(), nil
	}
	return p.sign(ctx, func(box []interval.Real, prec uint) (int, bool) {
		return q.EvalInterval(box, prec).Sign()
	}, firstBits, func() (mpoly.Poly, error) { return q, nil })
}

// determinantBits is the precision at which a determinant that still may be zero is
// expanded, which costs much more than intervals do. It is a guess at a precision that few
// determinants other than zero need.
const determinantBits = 16 * firstBits

// DetSign returns the sign of a square matrix's determinant at the point.
func (p RealPoint) DetSign(ctx context.Context, matrix [][]mpoly.Poly) (int, error) {
	return p.sign(ctx, func(box []interval.Real, prec uint) (int, bool) {
		rows := make([][]interval.Real, len(matrix))
		for i, row := range matrix {
			for _, entry := range row {
				rows[i] = append(rows[i], entry.EvalInterval(box, prec))
			}
		}
		return interval.DetSign(rows, prec)
	}, determinantBits, func() (mpoly.Poly, error) { return mpoly.DeterminantWithin(budget.Unlimited(ctx), matrix) })
}

// sign narrows the point's box until try knows a sign. On reaching exactBits it
// asks whether the polynomial, whose sign that is, vanishes.
func (p RealPoint) sign(ctx context.Context, try func(box []interval.Real, prec uint) (int, bool), exactBits uint, exact func() (mpoly.Poly, error)) (int, error) {
	// Past exactBits the value is not zero, so a narrow enough box shows its sign.
	for bits := uint(firstBits); ctx.Err() == nil; bits *= 2 {
		if sign, known := try(p.Enclose(bits), bits+guardBits); known {
			return sign, nil
		}
		if bits != exactBits {
			continue
		}
		q, err := exact()
		if err != nil {
			return 0, err
		}
		if zero, err := p.Orbit.Vanishes(ctx, q); zero || err != nil {
			return 0, err
		}
	}
	return 0, ctx.Err()
}

// Value returns num/den at the point, with its minimal polynomial.
func (p RealPoint) Value(ctx context.Context, num mpoly.Poly, den *big.Int) (qbar.Real, error) {
	if c, ok := num.Constant(); ok {
		return qbar.FromRat(new(big.Rat).SetFrac(c, den)), nil
	}
	minPoly, err := p.Orbit.MinPolyOf(ctx, num, den)
	if err != nil {
		return qbar.Real{}, err
	}
	return qbar.RootIn(minPoly, valueEnclosures(p.Enclose, num, den)), nil
}

// LazyValue is [RealPoint.Value] for a point that is known by its boxes, as from
// [RealPoint.Enclose]. It calls locate for the point itself only if a question about the
// value cannot be settled by intervals.
func LazyValue(boxes func(bits uint) []interval.Real, locate func(context.Context) (RealPoint, error),
	num mpoly.Poly, den *big.Int,
) qbar.Real {
	if c, ok := num.Constant(); ok {
		return qbar.FromRat(new(big.Rat).SetFrac(c, den))
	}
	return qbar.Lazy(valueEnclosures(boxes, num, den), func(ctx context.Context) (qbar.Real, error) {
		p, err := locate(ctx)
		if err != nil {
			return qbar.Real{}, err
		}
		// The question is usually about a tie, and zero needs no characteristic polynomial.
		if zero, err := p.Orbit.Vanishes(ctx, num); zero || err != nil {
			return qbar.Real{}, err
		}
		return p.Value(ctx, num, den)
	})
}

// valueEnclosures returns enclosures, to any width, of num/den at the point in the boxes.
func valueEnclosures(boxes func(bits uint) []interval.Real, num mpoly.Poly, den *big.Int) func(bits uint) interval.Real {
	return interval.Refined(func(prec uint) (interval.Real, bool) {
		return num.EvalInterval(boxes(prec), prec).Quo(interval.FromBig(den), prec)
	})
}
