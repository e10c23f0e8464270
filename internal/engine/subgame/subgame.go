// Package subgame finds the equilibria of a tree with any number of players, stem by stem from
// the leaves up.
//
// A profile is subgame-perfect, or sequential, exactly if it is so in each subgame below the first
// stem, and in that stem when those subgames pay what the profile gives them. So the equilibria of
// a subgame are grouped by what they pay, and the stem above is solved for each choice of a group
// in each of its subgames. A group whose payoffs vary or are irrational is one family or point,
// and passes its variables on. For Nash equilibria the whole game is one stem.
//
// A stem that is a single move is settled by comparing payoffs, so that backward induction takes
// linear time. In others, package paths finds the patterns and package behaviour their equilibria.
// Only at the root are the groups multiplied out.
package subgame

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// A group holds equilibria of a subgame that pay alike.
type group struct {
	// It has payoffs if they are rational constants, and is otherwise varying.
	payoffs []game.Value
	*varying
	ways []way
}

// A varying group pays what its part does, which is between low and high.
type varying struct {
	part      *behaviour.Part
	low, high []*big.Rat
}

// A way is a set of equilibria of a stem, with the groups that are played in the subgames below it.
type way struct {
	choices []behaviour.Choice
	part    *behaviour.Part
	below   []*group
}

// A solver is one pass through a game.
type solver struct {
	solution.TreeRequest
	game      *tree.Game
	kind      behaviour.Kind
	maxDegree int
	// roots marks the nodes at which a stem begins, and groups holds what is found there.
	roots  []bool
	groups [][]*group
	// stems counts them all, and solved those that are done.
	stems, solved int
	// breaksTies says that a single move takes the first of its best actions.
	breaksTies bool
	// cut says that some stem may have more ways than StopAfter allowed.
	cut bool
	// absorbed says that some part has taken over another, so that entries may repeat.
	absorbed  bool
	undecided []solution.Undecided
	// places lists 0, 1, 2, …, for choices to share.
	places []int
	// box and allowance are nil unless the equilibria are sought near a profile.
	box       *behaviour.Box
	allowance *allowance
}

// Solve finds the equilibria of a game with perfect recall. Points of a degree above maxDegree
// may lack their minimal polynomials.
func Solve(ctx context.Context, g *tree.Game, kind behaviour.Kind, maxDegree int, r solution.TreeRequest) (solution.Listing, error) {
	whole := newSolver(g, kind, maxDegree, r)
	if whole.stems == 1 || r.StopAfter > 0 {
		return whole.run(ctx)
	}
	// A pass that is stopped below the root has nothing to show, so a quick one goes first.
	quick := *whole
	quick.StopAfter, quick.Progress = 1, func(float64, int) {}
	first, err := quick.run(ctx)
	if first.Finished || err != nil {
		return first, err
	}
	all, err := whole.run(ctx)
	if len(all.Points)+len(all.Families) == 0 {
		all.Points, all.Families = first.Points, first.Families
	}
	return all, err
}

func newSolver(g *tree.Game, kind behaviour.Kind, maxDegree int, r solution.TreeRequest) *solver {
	s := &solver{TreeRequest: r, game: g, kind: kind, maxDegree: maxDegree, roots: make([]bool, g.NumNodes())}
	if kind != behaviour.Nash {
		s.roots = g.SubgameRoots()
	}
	s.roots[0] = true
	s.stems = len(slices.DeleteFunc(slices.Clone(s.roots), func(root bool) bool { return !root }))
	return s
}

// solveStems finds the groups of the root. The only error is that of ctx.
func (s *solver) solveStems(ctx context.Context) (err error) {
	s.groups = make([][]*group, s.game.NumNodes())
	for n := s.game.NumNodes() - 1; n >= 0 && err == nil; n-- {
		if s.roots[n] {
			err = s.solveStem(ctx, n)
			s.solved++
		}
	}
	return err
}

func (s *solver) run(ctx context.Context) (solution.Listing, error) {
	err := s.solveStems(ctx)
	l, listed := s.list(ctx)
	if l.Undecided, l.Finished = s.undecided, err == nil && listed && !s.cut; l.Finished {
		return l, nil
	}
	return l, ctx.Err()
}

// solveStem finds the groups of the subgame at a node. On an error it keeps those that it has.
func (s *solver) solveStem(ctx context.Context, root int) error {
	c := collector{solver: s, root: root}
	solve, ends := s.newMove(&c)
	if solve == nil {
		solve, ends = s.newStem(&c)
	}
	below := solution.Map(ends, func(n int) []*group { return s.groups[n] })
	c.choices = 1
	for k, n := range ends {
		c.choices, s.groups[n] = c.choices*float64(len(below[k])), nil
	}
	// This counts through the choices of a group in each subgame, the last subgame fastest.
	for picks := make([]int, len(ends)); c.choices > 0; c.tried++ {
		if c.isFull() {
			break
		}
		picked := make([]*group, len(ends))
		for k := range picked {
			picked[k] = below[k][picks[k]]
		}
		if err := solve(ctx, picked); err != nil {
			return err
		}
		if !advance(picks, func(k int) int { return len(below[k]) }) {
			break
		}
	}
	if s.solved%progressStep == 0 {
		c.report(0)
	}
	return ctx.Err()
}

// progressStep is the number of stems after which progress is told in any case.
const progressStep = 1 << 12

// advance moves to the next list of picks, each below its count, or reports that there is none.
func advance(picks []int, count func(k int) int) bool {
	for k := len(picks) - 1; k >= 0; k-- {
		if picks[k]++; picks[k] < count(k) {
			return true
		}
		picks[k] = 0
	}
	return false
}

// A collector gathers the ways of one stem into groups.
type collector struct {
	*solver
	root int
	ways int
	// choices counts those of the groups below, and tried those that are done.
	choices, tried float64
	byPayoffs      map[string]*group
}

// isFull reports whether there are enough ways. It must be asked only if there may be more.
func (c *collector) isFull() bool { return c.isFullWith(0) }

func (c *collector) isFullWith(more int) bool {
	full := c.StopAfter > 0 && c.ways+more >= c.StopAfter
	c.cut = c.cut || full
	return full
}

// report tells the progress, given the share that is done of the current choice.
func (c *collector) report(share float64) {
	found := 0
	if c.root == 0 {
		found = c.ways
	}
	c.Progress((float64(c.solved)+(c.tried+share)/max(c.choices, 1))/float64(c.stems), found)
}

// add files a way under what it pays, which the group says.
func (c *collector) add(paid group, w way) {
	groups := &c.groups[c.root]
	if c.ways++; paid.payoffs != nil && c.ways > 1 {
		if c.byPayoffs == nil {
			c.byPayoffs = map[string]*group{}
			if first := (*groups)[0]; first.payoffs != nil {
				c.byPayoffs[key(first.payoffs)] = first
			}
		}
		if g := c.byPayoffs[key(paid.payoffs)]; g != nil {
			g.ways = append(g.ways, w)
			return
		}
		c.byPayoffs[key(paid.payoffs)] = &paid
	}
	paid.ways = []way{w}
	*groups = append(*groups, &paid)
}

func key(payoffs []game.Value) string {
	return strings.Join(solution.Map(payoffs, func(u game.Value) string { return u.Rat().RatString() }), " ")
}

// bounds returns those of what a group pays a player.
func (g *group) bounds(player int) (low, high *big.Rat) {
	if g.payoffs == nil {
		return g.low[player], g.high[player]
	}
	u := g.payoffs[player].Rat()
	return u, u
}
