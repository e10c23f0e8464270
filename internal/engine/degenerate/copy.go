package degenerate

import (
	"context"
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

// Copy returns the copy of a family that is no copy itself, with an empty boundary. The error
// is [budget.ErrSpent] or that of the context.
func (f *Family) Copy(ctx context.Context, view *relabel.View) (*Family, error) {
	payoffs, err := relabel.Payoffs(view, f.Support, f.Payoffs, func(num mpoly.Poly, den *big.Int) (*expr.Expr, error) {
		payoff, err := f.piece.Express(budget.New(ctx, workLimit), num)
		if err != nil {
			return nil, err
		}
		payoff.Scale = new(big.Rat).Quo(payoff.Scale, new(big.Rat).SetInt(den))
		return newFormulaWriter(ctx, f.sys, f.piece).fraction(payoff), ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	c := *f
	if c.SamplePoint, err = view.Point(ctx, f.SamplePoint); err != nil {
		return nil, err
	}
	probabilities := symmetry.Pull(view.Map, f.Probabilities)
	describe := func(d solution.Description[qbar.Real]) solution.Description[qbar.Real] {
		d.Probabilities, d.Payoffs = probabilities, payoffs
		d.Parameters = solution.Map(d.Parameters, func(p solution.Parameter[qbar.Real]) solution.Parameter[qbar.Real] {
			p.Player, p.Strategy = view.Back.Players[p.Player], view.Back.Strategies[p.Player][p.Strategy]
			return p
		})
		return d
	}
	c.view, c.Support, c.Sample, c.Boundary = view, c.SamplePoint.Support, c.SamplePoint.Probabilities, solution.Boundary{}
	if c.Description = describe(f.Description); f.Closed != nil {
		c.Closed = new(describe(*f.Closed))
	}
	return &c, nil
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
