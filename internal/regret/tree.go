package regret

import (
	"context"
	"fmt"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// Limits on work: the operations on the polynomials of one stem, those of the search for the beliefs
// of one of its parts, and those of all searches beyond an allowance for each node.
const stemEffort, partEffort, searchEffort, nodeEffort = 100_000_000, 100_000_000, 400_000_000, 1000

// maxNesting limits how many subgames within each other may pay numbers that are given by those
// of the next, and so the depth of the recursion that encloses them.
const maxNesting = 100

// Payoffs grow longer with each mixed move below them. Beyond maxBits they are not worth computing
// only to tell whether a profile fails where own moves do not rule that out.
const maxBits = 1 << 10

// Kinds says whether a profile of a tree is subgame-perfect, and whether it is sequential.
type Kinds struct {
	// Subgame is nil if it is subgame-perfect.
	Subgame    *Subgame
	Sequential solution.Verdict
	// Beliefs support it if it is sequential. A player's row has one for each node of each set.
	Beliefs [][]qbar.Real
	// Sets, if it is subgame-perfect and not sequential, are some information sets at which no
	// consistent beliefs make all its actions best ones, or at which that is undecided.
	Sets []int
	// OnlyRuledOut says that it is a Nash equilibrium and not sequential, but would pass both
	// tests if they skipped, for each player, the subgames and sets that own moves rule out.
	// It is false where that is not known.
	OnlyRuledOut bool
}

// A Subgame is one in which a player gains by a deviation.
type Subgame struct {
	Root int
	Deviation
}

// A checker goes through the stems of a tree, the last first.
type checker struct {
	game *form.Tree
	rows [][]qbar.Real
	// For each set of the game, ruledOut says whether own moves do so, and best holds the action
	// of its player's best plan, or None if the profile is as good.
	ruledOut []bool
	best     []int
	// below holds the checked subgames whose parent stem is yet to come.
	below map[int]subgame
	// beliefs holds those of the sets with several nodes.
	beliefs map[int][]qbar.Real
	search  *budget.Meter

	// The first failure of each test, by whether own moves rule its place out.
	subgames  map[bool]*Subgame
	sets      map[bool][]int
	undecided []int
	// remote is nil until the tests of the kinds have been given up for their long numbers, after a
	// subgame failed. It then marks the nodes that no one player's deviation reaches.
	remote []bool
}

// A subgame is what one passes on: its payoffs, and the gains of those players who have one.
type subgame struct {
	payoffs []qbar.Real
	gains   []gain
	nesting int
}

type gain struct {
	player int
	size   qbar.Real
	// ruledOut says that the player's own moves rule the subgame out.
	ruledOut bool
}

func ofTree(ctx context.Context, g *form.Tree, rows [][]qbar.Real) (*Report, error) {
	if err := g.CheckRecall(); err != nil {
		return nil, err
	}
	if err := CheckShape(g, rows); err != nil {
		return nil, err
	}
	c := &checker{
		game: g, rows: rows, ruledOut: make([]bool, g.NumSets()), best: make([]int, g.NumSets()),
		below: map[int]subgame{}, beliefs: map[int][]qbar.Real{}, subgames: map[bool]*Subgame{}, sets: map[bool][]int{},
		search: budget.New(ctx, searchEffort+nodeEffort*int64(g.NumNodes())),
	}
	if err := c.readSigns(ctx); err != nil {
		return nil, err
	}
	roots := g.SubgameRoots()
	for n, isRoot := range slices.Backward(roots) {
		if isRoot || n == 0 {
			if err := c.check(budget.New(ctx, stemEffort), stem.Cut(g.Game, n, func(n int) bool { return roots[n] })); err != nil {
				return nil, err
			}
		}
	}
	r := &Report{Payoffs: c.below[0].payoffs, Kinds: c.kinds()}
	for _, gain := range c.below[0].gains {
		r.Deviations = append(r.Deviations, c.deviation(0, gain))
	}
	return r, r.sort(ctx)
}

// at returns the probabilities at a player's set.
func (c *checker) at(set int) []qbar.Real {
	s := c.game.Set(set)
	return c.rows[s.Player][s.First : s.First+len(s.Actions)]
}

// isZero is for a probability that has passed through readSigns.
func isZero(x qbar.Real) bool { return x == qbar.Real{} }

// readSigns refuses negative numbers, makes each 0 the zero value, and finds the sets that are ruled out.
func (c *checker) readSigns(ctx context.Context) error {
	c.rows = solution.Map(c.rows, slices.Clone)
	for set := range c.game.NumSets() {
		s := c.game.Set(set)
		if s.Player == tree.Chance {
			continue
		}
		for a, x := range c.at(set) {
			switch sign, err := x.Sign(ctx); {
			case err != nil:
				return err
			case sign < 0:
				return fmt.Errorf("the probability of action %d %s is negative", a+1, Place(c.game, set))
			case sign == 0:
				c.at(set)[a] = qbar.Real{}
			}
		}
		c.ruledOut[set] = s.After.Set != tree.None && (c.ruledOut[s.After.Set] || isZero(c.at(s.After.Set)[s.After.Action]))
	}
	return nil
}

// Place names an information set in a message.
func Place(g *form.Tree, set int) string {
	s := g.Set(set)
	return fmt.Sprintf("at player %d's information set %d %.20q", s.Player+1, s.Index+1, s.Actions[:min(len(s.Actions), 10)])
}

// check decides a stem whose subgames are checked.
func (c *checker) check(m *budget.Meter, t *stem.Tree) error {
	e, nesting := c.evaluate(m, t)
	if err := e.checkSums(); err != nil {
		return err
	}
	root, result := t.Nodes[0].Origin, subgame{payoffs: make([]qbar.Real, t.Players)}
	passOn := func(a amount) qbar.Real {
		if c.remote == nil && len(c.subgames) > 0 && a.scale != nil && a.scale.Denom().BitLen() > maxBits {
			c.remote = c.remoteNodes()
		}
		if c.remote != nil && c.remote[root] {
			return qbar.Real{}
		}
		x := e.result(a, maxResolvedDegree)
		if _, isFraction := x.Fraction(); !isFraction && x.Degree() != 2 {
			if result.nesting = max(result.nesting, nesting); !slices.Contains(e.coords, x) {
				result.nesting = nesting + 1
			}
		}
		return x
	}
	for i := range t.Players {
		result.payoffs[i] = passOn(e.values[i][0])
		if size, ruledOut := e.bestPlan(i); e.sign(size) > 0 {
			result.gains = append(result.gains, gain{i, passOn(size), ruledOut})
		}
	}
	if e.err == nil && result.nesting > maxNesting {
		return fmt.Errorf("%w: more than %d subgames within each other pay numbers of degree above 2", budget.ErrSpent, maxNesting)
	}
	for _, gain := range result.gains {
		if c.subgames[gain.ruledOut] == nil && e.err == nil && c.remote == nil {
			c.subgames[gain.ruledOut] = &Subgame{root, c.deviation(root, gain)}
		}
	}
	for _, n := range t.Nodes {
		delete(c.below, n.Origin)
	}
	c.below[root] = result
	// A set at the root asks nothing that the subgame does not.
	if e.err != nil || len(t.Sets) == 0 || len(t.Sets) == 1 && t.Nodes[0].Set != stem.None || c.hasFailed() {
		return e.err
	}
	return e.findBeliefs()
}

// hasFailed reports whether a search for beliefs can no longer change a verdict.
func (c *checker) hasFailed() bool {
	return c.subgames[false] != nil || c.sets[false] != nil || c.remote != nil
}

// remoteNodes marks the nodes after unplayed actions of two players.
func (c *checker) remoteNodes() []bool {
	g := c.game
	remote, deviators := make([]bool, g.NumNodes()), slices.Repeat([]int{tree.None}, g.NumNodes())
	for n := 1; n < len(remote); n++ {
		parent, action := g.Parent(n)
		remote[n], deviators[n] = remote[parent], deviators[parent]
		if set := g.SetAt(parent); g.Set(set).Player != tree.Chance && isZero(c.at(set)[action]) {
			deviators[n] = g.Set(set).Player
			remote[n] = remote[n] || deviators[parent] != tree.None && deviators[parent] != deviators[n]
		}
	}
	return remote
}

// kinds prefers a failure at a place that own moves do not rule out.
func (c *checker) kinds() *Kinds {
	k := &Kinds{Sequential: solution.Refuted}
	k.OnlyRuledOut = !c.hasFailed() && c.undecided == nil
	switch {
	case c.subgames[false] != nil:
		k.Subgame = c.subgames[false]
	case c.subgames[true] != nil:
		k.Subgame = c.subgames[true]
	case c.sets[false] != nil:
		k.Sets = c.sets[false]
	case c.sets[true] != nil:
		k.Sets = c.sets[true]
	case c.undecided != nil:
		k.Sequential, k.Sets = solution.Unknown, c.undecided
	default:
		k.Sequential, k.OnlyRuledOut, k.Beliefs = solution.Proved, false, make([][]qbar.Real, len(c.rows))
		sure := []qbar.Real{qbar.FromInt(1)}
		for i := range k.Beliefs {
			for _, set := range c.game.SetsOf(i) {
				own, ok := c.beliefs[set]
				if !ok {
					own = sure
				}
				k.Beliefs[i] = append(k.Beliefs[i], own...)
			}
		}
	}
	return k
}
