package degenerate

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/relabel"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/system"
)

// Copy returns the copy of a family, with an empty boundary. The error is [budget.ErrSpent] or
// that of the context.
func (f *Family) Copy(ctx context.Context, view *relabel.View) (_ *Family, err error) {
	c := *f
	if c.SamplePoint, err = view.Point(ctx, f.SamplePoint); err != nil {
		return nil, err
	}
	if c.original, c.view = cmp.Or(f.original, f), view; f.view != nil {
		c.view = view.After(f.view)
	}
	c.Support, c.Sample, c.Boundary = c.SamplePoint.Support, c.SamplePoint.Probabilities, solution.Boundary{}
	probabilities, payoffs := symmetry.Pull(view.Map, f.Probabilities), solution.Map(view.Map.Players, func(j int) *expr.Expr { return f.Payoffs[j] })
	if !view.KeepsPayoffs {
		if payoffs, err = c.payoffFormulas(ctx); err != nil {
			return nil, err
		}
	}
	describe := func(d solution.Description[qbar.Real]) solution.Description[qbar.Real] {
		d.Probabilities, d.Payoffs = probabilities, payoffs
		d.Parameters = solution.Map(d.Parameters, func(p solution.Parameter[qbar.Real]) solution.Parameter[qbar.Real] {
			p.Player, p.Strategy = view.Back.Players[p.Player], view.Back.Strategies[p.Player][p.Strategy]
			return p
		})
		return d
	}
	if c.Description = describe(f.Description); f.Closed != nil {
		c.Closed = new(describe(*f.Closed))
	}
	return &c, nil
}

// payoffFormulas works out the payoffs of a copy.
func (f *Family) payoffFormulas(ctx context.Context) (formulas []*expr.Expr, err error) {
	own, w := system.NewVariables(f.Support), newFormulaWriter(ctx, f.sys, f.piece)
	coordinates := f.view.Coordinates(f.sys.Variables, own)
	for i := range f.Support {
		num, den := own.PayoffIn(f.view.Copy, i)
		payoff, err := f.piece.Express(budget.New(ctx, workLimit), num.Compose(coordinates))
		if err != nil {
			return nil, err
		}
		payoff.Scale = new(big.Rat).Quo(payoff.Scale, new(big.Rat).SetInt(den))
		formulas = append(formulas, w.Fraction(payoff))
	}
	return formulas, ctx.Err()
}

// probability returns one of the family's probabilities in the variables of its piece.
func (f *Family) probability(player, strategy int) mpoly.Poly {
	if f.view == nil {
		return f.sys.Probability(player, strategy)
	}
	return f.view.Probability(f.sys.Variables, player, strategy)
}

// variables returns the probability that each variable of the family's piece stands for.
func (f *Family) variables() []system.Var {
	if f.view == nil {
		return f.sys.Vars
	}
	return solution.Map(f.sys.Vars, func(x system.Var) system.Var {
		return system.Var{Player: f.view.Back.Players[x.Player], Strategy: f.view.Back.Strategies[x.Player][x.Strategy]}
	})
}

// Original returns the family that f is a copy of and that is none itself, and the view between them; or else f and nil.
func (f *Family) Original() (*Family, *relabel.View) { return cmp.Or(f.original, f), f.view }

// IsWithinOneOf says whether all of f lies in one of some families with its support.
func (f *Family) IsWithinOneOf(ctx context.Context, others []*Family) (solution.Verdict, error) {
	verdict := solution.Refuted
	for _, other := range others {
		switch within, err := f.piece.IsWithin(budget.New(ctx, compareLimit), other.restate(other.piece.Constraints(), f.probability)); {
		case errors.Is(err, budget.ErrSpent):
			verdict = solution.Unknown
		case err != nil:
			return solution.Unknown, err
		case within:
			return solution.Proved, nil
		}
	}
	return verdict, nil
}

// Limits on the operations for comparing two families, and on the images of one.
const compareLimit, maxImages = 100_000_000, 1000

// Images returns f and its distinct images under symmetries that keep its
// support. Their payoffs mean nothing. Unless counted, some images may be missing.
func (f *Family) Images(ctx context.Context, generators []symmetry.Map) (images []*Family, counted bool, err error) {
	images, counted = []*Family{f}, true
	for k := 0; k < len(images); k++ {
		for _, m := range generators {
			image, err := images[k].Copy(ctx, relabel.New(f.sys.Game, f.sys.Game, m, true))
			if err != nil {
				return nil, false, err
			}
			// Some power of a symmetry is the identity, so an image that lies in another equals it.
			switch known, err := image.IsWithinOneOf(ctx, images); {
			case err != nil:
				return nil, false, err
			case known == solution.Refuted && len(images) < maxImages:
				images = append(images, image)
			case known != solution.Proved:
				counted = false
			}
		}
	}
	return images, counted, nil
}
