// Package qbar holds real algebraic numbers.
//
// A number is rational, or a root of an irreducible integer polynomial that is
// told from the other roots by enclosures of any width, or lazy: known by its
// enclosures, with an exact form that is computed only if they cannot settle a
// question. Signs, comparisons and roundings are always exact.
package qbar

import (
	"context"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/roots"
)

// A Real is a real algebraic number. It never changes and is safe for concurrent
// use. The zero value is 0.
type Real struct {
	rat          *big.Rat // the value if src is nil; nil stands for 0
	src          *source
	hidesMinPoly bool
	// radicand, if known, is a quadratic's discriminant divided by a square.
	radicand *big.Int
}

// A source yields enclosures of a number, and keeps the best so far. Either
// minpoly, of degree at least 2, or exact is set.
type source struct {
	minpoly poly.Poly
	exact   func(context.Context) (Real, error)

	mu      sync.Mutex
	enclose func(bits uint) interval.Real
	best    atomic.Pointer[interval.Real]

	isolateOnce sync.Once
	isolating   interval.Real

	exactMu  sync.Mutex
	resolved *Real
}

// FromRat returns r.
func FromRat(r *big.Rat) Real { return Real{rat: new(big.Rat).Set(r)} }

// SharingRat is [FromRat] without a copy, for an r that never changes.
func SharingRat(r *big.Rat) Real { return Real{rat: r} }

// FromBig returns n.
func FromBig(n *big.Int) Real { return Real{rat: new(big.Rat).SetInt(n)} }

// FromInt returns n.
func FromInt(n int64) Real { return Real{rat: new(big.Rat).SetInt64(n)} }

// RootIn returns the root of an irreducible polynomial that enclose converges
// to. enclose(bits) must hold that root and be at most 2^−bits wide; it is
// called by one goroutine at a time.
func RootIn(irreducible poly.Poly, enclose func(bits uint) interval.Real) Real {
	p := irreducible.Primitive()
	switch p.Degree() {
	case 1:
		return Real{rat: p.LinearRoot()}
	case 2:
		return quadraticRoot(p, signAt(p.Derivative(), enclose)) // the slope is positive at the upper root
	}
	return Real{src: &source{minpoly: p, enclose: enclose}}
}

// Lazy returns a number whose minimal polynomial is not computed. enclose is as
// for [RootIn]. exact returns the same number with its minimal polynomial; it is
// the last resort when refinement cannot settle a rounding tie or a comparison,
// and never changes what [Real.MinPoly] reports.
func Lazy(enclose func(bits uint) interval.Real, exact func(context.Context) (Real, error)) Real {
	return Real{src: &source{enclose: enclose, exact: exact}, hidesMinPoly: true}
}

// WithoutMinPoly returns the same value as a number that reports no minimal polynomial.
func (x Real) WithoutMinPoly() Real {
	x.hidesMinPoly = true
	return x
}

// Resolve returns the same value with its minimal polynomial, which for a lazy
// number can take long.
func (x Real) Resolve(ctx context.Context) (Real, error) {
	if !x.lazy() {
		return Real{rat: x.rat, src: x.src}, nil
	}
	s := x.src
	s.exactMu.Lock()
	defer s.exactMu.Unlock()
	if s.resolved == nil {
		y, err := s.exact(ctx)
		if err == nil {
			y, err = y.Resolve(ctx)
		}
		if err != nil {
			return Real{}, err
		}
		s.resolved = &y
	}
	return *s.resolved, nil
}

func (x Real) lazy() bool { return x.src != nil && x.src.minpoly == nil }

var ratZero = new(big.Rat)

// value returns a rational x, not to be changed.
func (x Real) value() *big.Rat {
	if x.rat == nil {
		return ratZero
	}
	return x.rat
}

// Rat returns the value, if x has a minimal polynomial of degree 1.
func (x Real) Rat() (r *big.Rat, ok bool) {
	if x.src != nil || x.hidesMinPoly {
		return nil, false
	}
	return new(big.Rat).Set(x.value()), true
}

// Fraction returns the value itself, which must not be changed, if x is stored as a
// fraction. It may hide its minimal polynomial.
func (x Real) Fraction() (r *big.Rat, ok bool) { return x.value(), x.src == nil }

// MinPoly returns the minimal polynomial, primitive and with a positive leading
// coefficient, unless x hides it.
func (x Real) MinPoly() (p poly.Poly, ok bool) {
	switch {
	case x.hidesMinPoly:
		return nil, false
	case x.src == nil:
		return poly.Linear(x.value()), true
	}
	return x.src.minpoly, true
}

// Degree returns the degree of the minimal polynomial, or 0 if x hides it.
func (x Real) Degree() int {
	if x.src == nil && !x.hidesMinPoly {
		return 1
	}
	p, _ := x.MinPoly()
	return max(p.Degree(), 0)
}

// Enclose returns an interval of width at most 2^−bits that holds x. Unless x is
// lazy, it depends on the value and on bits alone.
func (x Real) Enclose(bits uint) interval.Real {
	switch {
	case x.src == nil:
		return interval.Fixed(x.value(), int(bits))
	case x.lazy():
		return x.src.narrow(bits + 1).Coarsen(int(bits) + 2)
	}
	lo := x.src.floor(bits)
	return interval.FromDyadic(lo, new(big.Int).Add(lo, big.NewInt(1)), -int(bits))
}

// narrow returns the best enclosure, once it is at most 2^−bits wide. It does not wait
// for a refinement that it has no need of.
func (s *source) narrow(bits uint) interval.Real {
	if best := s.best.Load(); best != nil && best.Narrow(bits) {
		return *best
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if best := s.best.Load(); best == nil || !best.Narrow(bits) {
		s.best.Store(new(s.enclose(bits)))
	}
	return *s.best.Load()
}

// floor returns ⌊2^bits·x⌋ for an irrational x.
func (s *source) floor(bits uint) *big.Int {
	// x is no multiple of 2^−bits, so its enclosures come to lie between two.
	for guard := uint(8); ; guard *= 4 {
		lo, hi := s.narrow(bits + guard).Scaled(int(bits))
		if hi.Sub(hi, lo).BitLen() <= 1 {
			return lo
		}
	}
}

// Isolate returns a short interval that holds x and no other root of its
// minimal polynomial, unless x hides it. The interval depends on the
// value alone; for a rational number it is a point.
func (x Real) Isolate() (lo, hi *big.Rat, ok bool) {
	switch {
	case x.hidesMinPoly:
		return nil, nil, false
	case x.src == nil:
		return new(big.Rat).Set(x.value()), new(big.Rat).Set(x.value()), true
	}
	return x.src.isolate().Lo(), x.src.isolate().Hi(), true
}

func (s *source) isolate() interval.Real {
	s.isolateOnce.Do(func() { s.isolating = roots.Canonical(s.minpoly, s.floor) })
	return s.isolating
}
