package orbit

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/roots"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/solution"
)

// An Orbit is a solution of the equations with all its Galois conjugates.
type Orbit struct {
	Exact *zerodim.Orbit
	// Form is the primitive element, the parameter of Exact.
	Form mpoly.Poly
	// Conjugates has one entry for each root of the form's minimal polynomial, in
	// the order of [roots.Complex].
	Conjugates []Conjugate

	origin  origin
	roots   *roots.Set
	regular bool // proved; false proves nothing
}

// A Conjugate is one solution, and the verdict on it.
type Conjugate struct {
	// Real is nil for a solution that is not real.
	Real *zerodim.RealPoint
	// Equilibrium is nil unless it is a totally mixed equilibrium.
	Equilibrium *solution.Point
	// For a real solution that is none, this strategy's probability is not positive.
	Player, Strategy int

	box vector
}

// confirm proves that a guessed orbit solves the equations, or returns errNoOrbit.
func (s *solver) confirm(ctx context.Context, exact *zerodim.Orbit, form mpoly.Poly) (*Orbit, error) {
	if solves, err := exact.Vanishes(ctx, s.sys.Equations...); err != nil {
		return nil, err
	} else if !solves {
		return nil, errNoOrbit
	}
	set, err := roots.Isolate(ctx, exact.MinPoly())
	if err != nil {
		return nil, err
	}
	o := &Orbit{Exact: exact, Form: form, Conjugates: make([]Conjugate, exact.Degree()), roots: set}
	return o, s.locate(ctx, o)
}

// locate encloses the conjugates as closely as this round tells solutions apart.
// A Jacobian matrix that is regular at one of them is regular at all.
func (s *solver) locate(ctx context.Context, o *Orbit) error {
	bits := s.precision()
	for prec, done := 2*bits, false; !done; prec *= 2 {
		parameters, err := o.roots.Enclose(ctx, prec)
		if err != nil {
			return err
		}
		done = true
		for k := 0; k < len(parameters) && done; k++ {
			box, ok := o.Exact.ComplexBox(parameters[k], prec+uint(max(parameters[k].Magnitude(), 0)))
			o.Conjugates[k].box, done = box, ok && vector(box).accuracy() >= int(bits)
		}
	}
	o.regular = o.regular || slices.ContainsFunc(o.Conjugates, func(c Conjugate) bool {
		_, regular := s.equations.step(c.box, bits)
		return regular
	})
	return nil
}

// near reports whether the box meets one around a conjugate. If it does not, it
// is proved to hold none.
func (o *Orbit) near(box vector) bool {
	return slices.ContainsFunc(o.Conjugates, func(c Conjugate) bool { return c.box.overlaps(box) })
}

// markEquilibria decides which conjugates are equilibria. All of them make every player
// indifferent, and no strategy is left to deviate to, so it remains to see that
// the probabilities are real and positive. A parameter that is not real gives a
// point that differs from its complex conjugate.
func (s *solver) markEquilibria(ctx context.Context, o *Orbit) error {
	points, err := o.Exact.RealPoints(ctx)
	for k := 0; k < len(points) && err == nil; k++ {
		c := &o.Conjugates[k]
		c.Real = &points[k]
		var positive bool
		if positive, err = s.positive(ctx, c); positive {
			c.Equilibrium, err = solution.FromRealPoint(ctx, s.sys, points[k])
		}
	}
	return err
}

// positive reports whether all probabilities are, or notes the first that is not.
func (s *solver) positive(ctx context.Context, c *Conjugate) (bool, error) {
	for i, own := range s.sys.Support {
		for _, strategy := range own {
			if sign, err := c.Real.Sign(ctx, s.sys.Probability(i, strategy)); sign <= 0 || err != nil {
				c.Player, c.Strategy = i, strategy
				return false, err
			}
		}
	}
	return true, nil
}

var one = big.NewInt(1)
