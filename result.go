package exnash

import (
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// A Verdict is what has been established about a claim.
type Verdict int

const (
	// Unknown, the zero value, claims nothing.
	Unknown = Verdict(solution.Unknown)
	// Proved says that the claim holds.
	Proved = Verdict(solution.Proved)
	// Refuted says that it does not.
	Refuted = Verdict(solution.Refuted)
)

// An Ending says why a computation stopped.
type Ending int

const (
	// Finished means that every support was examined.
	Finished = Ending(solve.Finished)
	// EnoughFound means that [Options.StopAfter] was reached.
	EnoughFound = Ending(solve.EnoughFound)
	// ShardFinished means that every support of [Options.Shard] was examined.
	ShardFinished = Ending(solve.ShardFinished)
	// ShardsMissing means that [Merge] lacked the shards in [Result.MissingShards].
	ShardsMissing = Ending(solve.ShardsMissing)
	// TimedOut means that the context's deadline passed.
	TimedOut = Ending(solve.TimedOut)
	// Interrupted means that the context was cancelled.
	Interrupted = Ending(solve.Interrupted)
	// OutOfMemory means that [Options.MaxMemory] was reached.
	OutOfMemory = Ending(solve.OutOfMemory)
)

// Stopped reports whether a limit or a cancellation cut the computation short.
func (e Ending) Stopped() bool { return solve.Ending(e).Stopped() }

// A Result holds what was proved about a game's equilibria. Every entry is
// proved even where the list is not complete.
type Result struct {
	// Game is nil if the game was given by HeadCounts, and not expanded, or is a Tree. See
	// [SolveHeadCounts] and [SolveTree].
	Game       *game.Game
	HeadCounts *headcount.Game
	Tree       *tree.Game
	// Only is the kind of equilibrium that was sought, of which all other fields speak.
	Only Only
	// Roles lists the players of each role, with [OnlySymmetric] or [Options.UpToSymmetry]. A role
	// is a largest set of players of whom any two can be swapped, each strategy keeping its
	// place. It is nil if a profile's rows are roles already.
	Roles [][]int
	// Symmetry is nil unless the lists hold one entry for each set of symmetric copies. The full
	// answer is then their images under this group, and each entry's Copies counts its distinct
	// images, itself included. Copies is nil otherwise, and where they could not be counted.
	Symmetry *SymmetryGroup

	// Complete says that the game provably has no other equilibrium.
	Complete bool
	// Finite is the claim that the game has finitely many equilibria.
	Finite Verdict
	Ending Ending
	// Searched is the share of the search's tasks that is finished, from 0 to 1.
	Searched float64

	// Equilibria holds, for two players without Only, the extreme equilibria.
	// Otherwise it holds the equilibria on every support that has finitely many.
	// They are ordered by support and then by probabilities, except in a tree.
	Equilibria []Equilibrium
	// Families describes the supports that have infinitely many equilibria. It
	// is empty for a table of two players, except with [OnlySymmetric].
	Families []Family
	// Components groups the extreme equilibria of a two-player game.
	Components []Component
	// Outcomes groups the entries of a tree by their path of play.
	Outcomes []Outcome
	// Undecided lists the supports that were examined but not settled.
	Undecided []Undecided

	// Part is what [Merge] needs from a run with [Options.Shard], else nil.
	Part *Part
	// MissingShards lists the shards that [Merge] lacked or found unfinished.
	MissingShards []int
	// Steps is the worked example that [Options.Explain] asks for.
	Steps []Step

	// rows is the game whose rows the profiles have.
	rows form.Game
}

// An Equilibrium is one proved Nash equilibrium.
type Equilibrium struct {
	Support game.Support
	// Probabilities[i][s] is the probability that player i plays strategy s. Equilibria
	// in which a player plays alike may share that player's slices.
	Probabilities [][]algebraic.Number
	// Payoffs holds each player's expected payoff.
	Payoffs []algebraic.Number
	// Degree is that of the field which the probabilities generate, or 0 if it
	// was not computed.
	Degree int
	// Index is +1 or −1 for a regular equilibrium, and 0 for any other.
	Index  int
	Copies *big.Int
	// Beliefs is nil unless a tree was solved with [OnlySequential]. A player's row then has a
	// probability for each node of each information set. They are consistent and support the
	// equilibrium, and BeliefRanges gives all such beliefs off the path.
	Beliefs      [][]algebraic.Number
	BeliefRanges []BeliefRange

	point *solution.Point
}

// IsStrict reports whether every player loses by any change. Only a pure equilibrium can be
// strict; one that is not is called weak. It is false for every equilibrium of a tree, where
// this is not decided.
func (e Equilibrium) IsStrict() bool { return e.Index != 0 && e.Support.Size() == len(e.Support) }

// A Component is a connected set of equilibria of a two-player game.
type Component struct {
	// Equilibria holds the positions of its extreme points in [Result.Equilibria].
	// Up to symmetry, they are those of which it holds a copy.
	Equilibria []int
	// Subsets are the maximal Nash subsets whose union it is. Up to symmetry, one stands
	// for all its copies.
	Subsets []NashSubset
	Copies  *big.Int
	// Families holds, for a tree, the positions of its families in [Result.Families]. If their
	// corners are too many to list, it has nothing else.
	Families []int
}

// A NashSubset is a maximal set of interchangeable equilibria: any mixture of
// player 1's strategies in its extreme points, against any mixture of player
// 2's, is an equilibrium.
type NashSubset struct {
	// Equilibria holds the positions of its extreme points in [Result.Equilibria].
	Equilibria []int
	// Dimension is that of the set; 0 for a single point.
	Dimension int
	// Symmetries is nil unless the result is up to symmetry. Extreme point k is then the image
	// under Symmetries[k] of the equilibrium at Equilibria[k], and a position can recur.
	Symmetries []Symmetry
	Copies     *big.Int
}

// Undecided is a support whose equilibria may not all be listed.
type Undecided struct {
	Support game.Support
	Reason  string
	Copies  *big.Int
}

// A Step is one paragraph of a worked example, in plain text.
type Step struct {
	Title string
	Lines []string
}

func newResult(a *solve.Answer, err error) (*Result, error) {
	if err != nil {
		return nil, err
	}
	r := &Result{
		Only: Only(a.Only), Roles: a.Roles, Symmetry: newSymmetryGroup(a.Symmetry), rows: a.Game,
		Complete: a.Complete, Finite: Verdict(a.Finite), Ending: Ending(a.Ending), Searched: a.Searched,
		Equilibria: newEquilibria(a.Equilibria...), Families: convert(a.Families, newFamily), Components: convert(a.Components, newComponent),
		Undecided: convert(a.Undecided, newUndecided), MissingShards: a.MissingShards, Steps: convert(a.Steps, newStep),
	}
	r.Game, _ = a.Game.(*game.Game)
	if g, ok := a.Game.(*form.Tree); ok {
		r.addTree(g.Game, a)
	}
	if a.Part != nil {
		r.Part = &Part{*a.Part}
	}
	return r, nil
}

// convert converts each item. Its list is nil if it is empty.
func convert[From, To any](items []From, each func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	return solution.Map(items, each)
}

func newNumber(x qbar.Real) algebraic.Number { return algebraic.Number(x) }

func newEquilibria(points ...*solution.Point) []Equilibrium {
	profile := solution.MapShared(newNumber)
	return convert(points, func(p *solution.Point) Equilibrium {
		return Equilibrium{
			Support: p.Support, Probabilities: profile(p.Probabilities), Payoffs: convert(p.Payoffs, newNumber),
			Degree: p.Degree, Index: p.Index, Copies: p.Copies.Int(), point: p,
		}
	})
}

func newComponent(c solution.Component) Component {
	return Component{c.Equilibria, convert(c.Subsets, newSubset), c.Copies.Int(), c.Families}
}

func newSubset(s solution.NashSubset) NashSubset {
	return NashSubset{s.Equilibria, s.Dimension, convert(s.Symmetries, newSymmetry), s.Copies.Int()}
}

func newUndecided(u solution.Undecided) Undecided {
	return Undecided{u.Support, u.Reason, u.Copies.Int()}
}

func newStep(s solution.Step) Step {
	return Step{s.Title, convert(s.Lines, func(l solution.Line) string { return l.Text })}
}
