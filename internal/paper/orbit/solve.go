package orbit

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

const (
	// Each round doubles the precision, and ends once fruitlessStarts starts in a row,
	// times the round's number, have brought nothing new.
	rounds, fruitlessStarts = 5, 12
	// basisRound is the round from which a Gröbner basis is computed even if the
	// root bound seems to be attained, since some solutions may be multiple.
	basisRound = 2
)

// An Outcome holds the orbits that were found. They are proved and disjoint.
type Outcome struct {
	System *system.System
	Orbits []*Orbit
	// Undecided is empty if it is proved that every totally mixed equilibrium lies
	// in one of the orbits. Otherwise it says why there may be others.
	Undecided string

	count   count
	reached int
}

// Equilibria returns the conjugates that are equilibria.
func (o *Outcome) Equilibria() (points []*solution.Point) {
	for _, orbit := range o.Orbits {
		for _, c := range orbit.Conjugates {
			if c.Equilibrium != nil {
				points = append(points, c.Equilibrium)
			}
		}
	}
	return points
}

// Share returns the part of all possible solutions that was found, from 0 to 1.
func (o *Outcome) Share() float64 {
	if o.Undecided == "" {
		return 1
	}
	return float64(o.reached) / float64(max(o.count.most, 1))
}

// An origin says where a sample came from.
type origin struct {
	start  int
	sample vector
}

type solver struct {
	*Outcome
	sys        *system.System
	equations  *squareSystem
	payoffBits int
	random     *rand.Rand
	progress   func(found, most int)

	round, starts int
	// basisFailure is why no basis could be had, once that was tried.
	basisFailure error
}

// Solve finds the orbits of solutions of a game's totally mixed system, which
// must have a variable. It calls progress with the solutions found and the most
// there can be. If ctx ends, it returns what was proved together with the error.
// The outcome depends on the game alone.
func Solve(ctx context.Context, sys *system.System, progress func(found, most int)) (*Outcome, error) {
	s := &solver{
		Outcome: &Outcome{System: sys, count: rootBound(sys)},
		sys:     sys, equations: newSquareSystem(sys.Equations), random: rand.New(rand.NewPCG(1, 0)), progress: progress,
	}
	for _, f := range sys.Equations {
		s.payoffBits = max(s.payoffBits, f.NormBits())
	}
	err := s.run(ctx)
	switch {
	case errors.Is(err, errTooLarge):
		s.Undecided = fmt.Sprintf("a sample's degree may be as high as %d, and lattice reduction is not tried beyond %d",
			s.count.most-s.reached, MaxDegree)
	case err != nil:
		s.Undecided = "the run was stopped before every orbit was found"
		return s.Outcome, err
	case s.done():
	case errors.Is(s.basisFailure, budget.ErrSpent):
		s.Undecided = "the root bound was not reached, and a Gröbner basis for an exact count needs too much work"
	case s.basisFailure != nil:
		s.Undecided = s.basisFailure.Error()
	default:
		s.Undecided = fmt.Sprintf("%d starts of Newton's method reached only %d of %d solutions", s.starts, s.reached, s.count.most)
	}
	return s.Outcome, nil
}

// done reports whether no orbit is left. A root bound of 0 limits isolated
// solutions only.
func (s *solver) done() bool {
	return s.reached == s.count.most && (s.count.most > 0 || s.count.basis != nil)
}

// precision is the working precision of this round, in bits.
func (s *solver) precision() uint { return uint(96+4*s.payoffBits) << s.round }

func (s *solver) run(ctx context.Context) error {
	for ; s.round < rounds && !s.done() && s.basisFailure == nil; s.round++ {
		for _, o := range s.Orbits {
			if err := s.locate(ctx, o); err != nil {
				return err
			}
		}
		if s.round > 0 || s.count.most > MaxDegree || s.count.most == 0 {
			if err := s.useExactCount(ctx); err != nil {
				return err
			}
		}
		if err := s.sampleUntilFruitless(ctx); err != nil {
			return err
		}
	}
	return nil
}

// useExactCount replaces the root bound by the exact count, unless that seems useless.
func (s *solver) useExactCount(ctx context.Context) error {
	if s.count.basis != nil {
		return nil
	}
	attained, err := s.seemsAttained(ctx)
	if err == nil && (!attained || s.round >= basisRound || s.count.most == 0) {
		var c count
		if c, err = exactCount(ctx, s.sys); err == nil {
			s.count = c
		}
	}
	if errors.Is(err, budget.ErrSpent) || errors.Is(err, errInfinite) {
		s.basisFailure, err = err, nil
	}
	return err
}

func (s *solver) recount(ctx context.Context) error {
	reached, err := s.count.reached(ctx, s.Orbits)
	if err != nil {
		return err
	}
	if reached > s.count.most {
		return fmt.Errorf("internal error: %d solutions, but there can be only %d", reached, s.count.most)
	}
	s.reached = reached
	s.progress(s.reached, s.count.most)
	return nil
}

func (s *solver) sampleUntilFruitless(ctx context.Context) error {
	err := s.recount(ctx)
	for idle := 0; err == nil && idle < fruitlessStarts*(s.round+1) && !s.done(); idle++ {
		var o *Orbit
		if o, err = s.newOrbit(ctx); errors.Is(err, errNoOrbit) {
			err = ctx.Err()
		} else if err == nil {
			s.Orbits, idle = append(s.Orbits, o), -1
			err = s.recount(ctx)
		}
	}
	return err
}

// newOrbit tries one start. It returns errNoOrbit unless that leads to a new orbit.
func (s *solver) newOrbit(ctx context.Context) (*Orbit, error) {
	x, box, err := s.newSample(ctx)
	if err != nil {
		return nil, err
	}
	o, err := s.recoverOrbit(ctx, x, s.count.most-s.reached)
	if err != nil {
		return nil, err
	}
	// Two orbits are equal or disjoint, so one point apart proves this one new.
	if s.known(o.Conjugates[0].box) {
		return nil, errNoOrbit
	}
	o.origin = origin{s.starts, box}
	return o, s.markEquilibria(ctx, o)
}

// newSample runs Newton's method from the next start. It returns errNoOrbit unless
// that seems to reach a solution which is wanted and not yet known.
func (s *solver) newSample(ctx context.Context) (x *sample, box vector, err error) {
	prec := s.precision()
	x = &sample{system: s.equations, guard: prec, good: int(prec) / 4}
	var ok bool
	if s.count.simple == nil {
		x.x, ok = s.equations.approach(ctx, s.start(), x.good, prec)
	} else if x.x, ok = s.equations.approach(ctx, s.start(), x.good/3, prec); ok {
		// This is the deflation: near a multiple root, change to regular equations.
		x.system = s.count.simple
		x.x, ok = x.system.approach(ctx, x.x, x.good, 2*prec)
	}
	if !ok {
		return nil, nil, errNoOrbit
	}
	if box, err = x.enclose(ctx, prec); err != nil {
		return nil, nil, err
	}
	mayVanish := func(f mpoly.Poly) bool { return f.EvalComplex(box, prec).ContainsZero() }
	unsolved := slices.ContainsFunc(s.sys.Equations, func(f mpoly.Poly) bool { return !mayVanish(f) })
	if unsolved || s.known(box) || slices.ContainsFunc(s.count.units, mayVanish) {
		return nil, nil, errNoOrbit
	}
	return x, box, nil
}

func (s *solver) known(box vector) bool {
	return slices.ContainsFunc(s.Orbits, func(o *Orbit) bool { return o.near(box) })
}
