package exnash

import (
	"context"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// ErrNeedsTable is wrapped in the error with which a tree is refused for the [Paper] method,
// [OnlySymmetric], [Options.UpToSymmetry], [Options.Shard] or [Options.Checkpoint].
var ErrNeedsTable = form.ErrTree

// SolveTree is [Solve] for a game in extensive form, in behaviour strategies. A player's row
// lists the actions of all their information sets, as package tree describes, and these stand
// where a table has strategies. [Options.Only] may be [OnlySubgamePerfect] or [OnlySequential].
//
// An information set that its player's own moves rule out has the uniform distribution, which
// stands for any. With OnlySubgamePerfect, only moves within the smallest subgame around the set
// rule it out, and with OnlySequential none do.
//
// The error wraps [tree.ErrImperfectRecall] if a player forgets.
func SolveTree(ctx context.Context, g *tree.Game, opts Options) (*Result, error) {
	return newResult(solve.Solve(ctx, treeOrNil(g), opts.internal()))
}

// GaloisOfTree is [Galois] for a game in extensive form.
func GaloisOfTree(ctx context.Context, g *tree.Game, opts Options) (*GaloisResult, error) {
	return solveWithFields(ctx, treeOrNil(g), opts)
}

func treeOrNil(g *tree.Game) form.Game {
	if g == nil {
		return nil
	}
	return form.NewTree(g)
}

// An Outcome holds the entries of a tree's result that play the same probabilities on the path.
// A family in which those vary is an outcome by itself.
type Outcome struct {
	// Path holds the actions that are played at the information sets that play reaches.
	Path game.Support
	// Equilibria and Families hold positions in the [Result].
	Equilibria, Families []int
}

// OfBeliefs is the Player and the Strategy of a [Parameter] that is no probability of an action,
// but a coordinate of the beliefs.
const OfBeliefs = solution.OfBeliefs

// A BeliefRange holds all consistent beliefs that support a sequential equilibrium at some
// information sets off the path. Those of different ranges can be chosen independently.
type BeliefRange struct {
	// Sets holds numbers for [tree.Game.Set].
	Sets []int
	// Cases are alternatives.
	Cases []BeliefCase
}

// A BeliefCase gives beliefs by formulas, as a [Description] gives probabilities. In a family
// they may use its parameters too.
type BeliefCase struct {
	Parameters []Parameter
	// Beliefs has a row for each set of the range, with a formula for each node.
	Beliefs    [][]string
	Conditions []Condition
}

// addTree adds to a result what only that of a tree has.
func (r *Result) addTree(g *tree.Game, a *solve.Answer) {
	r.Tree, r.Outcomes = g, convert(a.Outcomes, func(o solution.Outcome) Outcome { return Outcome{o.Path, o.Equilibria, o.Families} })
	for k, p := range a.Equilibria {
		if p.Beliefs != nil {
			r.Equilibria[k].Beliefs, r.Equilibria[k].BeliefRanges = solution.MapRows(p.Beliefs, newNumber), newBeliefRanges(g, p.BeliefRanges)
		}
	}
	r.Families = convert(a.TreeFamilies, func(f solution.Family[qbar.Real]) Family {
		family := describeFamily(f)
		family.BeliefRanges, family.ofTree = newBeliefRanges(g, f.BeliefRanges), true
		return family
	})
}

func newBeliefRanges(g *tree.Game, ranges []solution.BeliefRange[qbar.Real]) []BeliefRange {
	return convert(solution.ConvertBeliefRanges(ranges, newNumber), func(r solution.BeliefRange[algebraic.Number]) BeliefRange {
		return BeliefRange{
			Sets: convert(r.Sets, func(s solution.SetIndex) int { return g.SetsOf(s.Player)[s.Set] }),
			Cases: convert(r.Cases, func(c solution.BeliefCase[algebraic.Number]) BeliefCase {
				return BeliefCase{convert(c.Parameters, newParameter), solution.MapRows(c.Beliefs, (*expr.Expr).String), convert(c.Conditions, newCondition)}
			}),
		}
	})
}
