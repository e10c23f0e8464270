// Package ipie is Gandhi and Chatterji's algorithm for deciding whether every
// probability in every equilibrium of a game is irrational.
//
// The paper takes one system for all equilibria. That has infinitely many
// solutions even in its own example, so here each support has its own system,
// saturated where need be. For each probability a Gröbner basis gives a
// univariate polynomial. It is factored, each rational root is substituted back,
// and the solutions that result are verified. On any support but the full one,
// an unplayed strategy has the polynomial x, and every solution is verified.
//
// The paper's shortcut needs one polynomial in place of all. It is used only
// where its conditions are checked: see [fullSupportTest.shortcut]. A support that still
// has infinitely many complex solutions is outside the paper's algorithm, and is
// handed to package degenerate.
package ipie

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// An Outcome is what the algorithm has established. With neither a witness nor
// an undecided support, all probabilities are proved irrational.
type Outcome struct {
	// Witness is an equilibrium with a rational probability, on the first support
	// that has one.
	Witness *solution.Witness
	// Equilibria lists all equilibria if all probabilities are irrational.
	Equilibria []*solution.Point
	// Undecided lists the supports that are beyond reach.
	Undecided []solution.Undecided
	Steps     solution.Steps
}

// Decide runs the algorithm. It records its steps if explain is set. If ctx ends,
// it returns the outcome so far together with the context's error.
func Decide(ctx context.Context, g *game.Game, explain bool) (*Outcome, error) {
	out, log := &Outcome{}, &journal{on: explain}
	err := out.smallerSupports(ctx, g, log)
	if err == nil && out.Witness == nil {
		sys := system.New(g, g.FullSupport())
		var f finding
		if f, err = fullSupport(ctx, sys, log); err == nil {
			out.take(sys.Support, f)
			out.Equilibria = f.equilibria
		}
	}
	out.Steps = log.steps
	return out, err
}

// A ground is the reason why a support was settled as it was.
type ground int

const (
	dominated ground = iota
	unsolvable
	verified
	handedOver
	grounds
)

// A finding is what one support holds.
type finding struct {
	ground     ground
	equilibria []*solution.Point // all of them, or at least one witness
	undecided  string
}

func (o *Outcome) take(support game.Support, f finding) {
	if f.undecided != "" {
		o.Undecided = append(o.Undecided, solution.Undecided{Support: support, Reason: f.undecided})
	}
	o.Witness = solution.FirstWitness(f.equilibria)
}

const (
	// batchSize is how many supports are examined at once. It is fixed so that
	// the work done does not depend on the number of cores.
	batchSize = 16
	// supportCost stands for the cost of one, which always repays a goroutine.
	supportCost = 1 << 20
)

// smallerSupports examines all supports but the full one, until one has an
// equilibrium.
func (o *Outcome) smallerSupports(ctx context.Context, g *game.Game, log *journal) error {
	var counts [grounds]int
	for batch := range batches(g.Shape()) {
		findings, err := parallel.Map(ctx, len(batch), supportCost, func(k int) (finding, error) {
			return smallerSupport(ctx, system.New(g, batch[k]))
		})
		if err != nil {
			return err
		}
		for k, f := range findings {
			if o.take(batch[k], f); o.Witness != nil {
				log.smallerSupports(counts)
				log.smallerWitness(system.New(g, batch[k]))
				return nil
			}
			if f.undecided == "" {
				counts[f.ground]++
			}
		}
	}
	log.smallerSupports(counts)
	return nil
}

// batches yields every support but the full one, by rising size.
func batches(shape []int) iter.Seq[[]game.Support] {
	return func(yield func([]game.Support) bool) {
		var batch []game.Support
		total := 0
		for _, n := range shape {
			total += n
		}
		for size := len(shape); size < total; size++ {
			for support := range supports(shape, size) {
				if batch = append(batch, support); len(batch) == batchSize {
					if !yield(batch) {
						return
					}
					batch = nil
				}
			}
		}
		yield(batch)
	}
}

// supports yields the supports with so many strategies in all, in the order of
// [game.Support.Compare].
func supports(shape []int, size int) iter.Seq[game.Support] {
	return func(yield func(game.Support) bool) {
		support := make(game.Support, len(shape))
		// extend adds left more strategies, from player i's strategy from on.
		var extend func(i, from, left int) bool
		extend = func(i, from, left int) bool {
			if i == len(shape) {
				return left > 0 || yield(slices.Clone(support))
			}
			own := support[i]
			more := len(own) == 0 || extend(i+1, 0, left)
			for s := from; s < shape[i] && left >= len(shape)-i && more; s++ {
				support[i] = append(slices.Clip(own), s)
				more = extend(i, s+1, left-1)
			}
			support[i] = own
			return more
		}
		extend(0, 0, size)
	}
}

func smallerSupport(ctx context.Context, sys *system.System) (finding, error) {
	domain := sys.Domain()
	if slices.ContainsFunc(sys.Equations, func(eq mpoly.Poly) bool { return domain.Sign(eq) != 0 }) ||
		slices.ContainsFunc(sys.Deviations(), func(d system.Deviation) bool { return domain.Sign(d.Slack) < 0 }) {
		return finding{ground: dominated}, nil
	}
	f, err := solveAndVerify(ctx, sys, sys.Equations)
	if beyondBases(err) {
		return handOver(ctx, sys)
	}
	return f, err
}

func beyondBases(err error) bool {
	return errors.Is(err, zerodim.ErrInfinite) || errors.Is(err, budget.ErrSpent)
}

// solveAndVerify returns the solutions of eqs that are equilibria with exactly
// the system's support.
func solveAndVerify(ctx context.Context, sys *system.System, eqs []mpoly.Poly) (finding, error) {
	orbits, err := zerodim.Solve(ctx, eqs, sys.Probabilities())
	if err != nil {
		return finding{}, err
	}
	return verify(ctx, sys, orbits)
}

func verify(ctx context.Context, sys *system.System, orbits []*zerodim.Orbit) (finding, error) {
	if len(orbits) == 0 {
		return finding{ground: unsolvable}, nil
	}
	conditions := sys.Probabilities() // none is zero on the orbits
	for _, d := range sys.Deviations() {
		conditions = append(conditions, d.Slack)
	}
	f := finding{ground: verified}
	for _, orbit := range orbits {
		points, err := orbit.RealPoints(ctx)
		if err != nil {
			return finding{}, err
		}
		for _, x := range points {
			p, err := ifNonnegative(ctx, sys, x, conditions)
			if err != nil {
				return finding{}, err
			}
			if p != nil {
				f.equilibria = append(f.equilibria, p)
			}
		}
	}
	return f, nil
}

// ifNonnegative describes the point if no condition is negative there.
func ifNonnegative(ctx context.Context, sys *system.System, x zerodim.RealPoint, conditions []mpoly.Poly) (*solution.Point, error) {
	for _, c := range conditions {
		if sign, err := x.Sign(ctx, c); sign < 0 || err != nil {
			return nil, err
		}
	}
	return solution.FromRealPoint(ctx, sys, x)
}

// handOver settles a support by the general decision procedure. A continuum of
// equilibria takes rational values in some probability, and its sample is
// chosen so.
func handOver(ctx context.Context, sys *system.System) (finding, error) {
	outcome, err := degenerate.Decide(ctx, sys.Game, sys.Support)
	if limit, ok := errors.AsType[*degenerate.UndecidedError](err); ok {
		return finding{ground: handedOver, undecided: limit.Reason}, nil
	} else if err != nil {
		return finding{}, err
	}
	f := finding{ground: handedOver, equilibria: outcome.Points}
	for _, family := range outcome.Families {
		f.equilibria = append(f.equilibria, family.SamplePoint)
	}
	if len(outcome.Families) > 0 && solution.FirstWitness(f.equilibria) == nil {
		return finding{}, errors.New("internal error: a continuum has no sample with a rational probability")
	}
	return f, nil
}
