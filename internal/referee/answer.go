package referee

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// An answer is that for one kind of equilibrium, in floating point.
type answer struct {
	*solve.Answer
	game   *tree.Game
	random *rand.Rand
	// entries holds the points and then the families.
	entries []entry
	// roots are those of the subgames in which the kind is an equilibrium.
	roots []int
}

func newAnswer(r *rand.Rand, g *tree.Game, solved *solve.Answer) *answer {
	a := &answer{Answer: solved, game: g, random: r, roots: []int{0}}
	for k, p := range solved.Equilibria {
		f := solution.Family[qbar.Real]{Support: p.Support, Sample: p.Probabilities, SampleBeliefs: p.Beliefs, BeliefRanges: p.BeliefRanges}
		a.entries = append(a.entries, entry{solution.ConvertFamily(f, qbar.Real.Float64), fmt.Sprint("point ", k+1)})
	}
	for k, f := range solved.TreeFamilies {
		a.entries = append(a.entries, entry{solution.ConvertFamily(f, qbar.Real.Float64), fmt.Sprint("family ", k+1)})
	}
	for n := 1; n < g.NumNodes() && (a.Only == solve.OnlySubgamePerfect || a.Only == solve.OnlySequential); n++ {
		if beginsSubgame(g, n) {
			a.roots = append(a.roots, n)
		}
	}
	return a
}

func beginsSubgame(g *tree.Game, root int) bool {
	for n := root; n < g.End(root); n++ {
		if set := g.SetAt(n); set != tree.None && g.Set(set).Player != tree.Chance &&
			slices.ContainsFunc(g.Set(set).Nodes, func(m int) bool { return m < root || m >= g.End(root) }) {
			return false
		}
	}
	return g.SetAt(root) != tree.None
}

// leftOpen reports for each set whether the kind says nothing of it.
func (a *answer) leftOpen(b gametest.Behaviour) []bool {
	open := make([]bool, len(b.At))
	for set := range open {
		s := a.game.Set(set)
		for _, root := range a.roots {
			if root <= s.Nodes[0] && s.Nodes[0] < a.game.End(root) {
				open[set] = a.Only != solve.OnlySequential && s.Player != tree.Chance && b.RulesOut(set, root)
			}
		}
	}
	return open
}

// members checks each entry's sample and some members that it draws, and returns them all.
func (a *answer) members(draws int) (members []gametest.Behaviour, err error) {
	for k, e := range a.entries {
		b := gametest.NewBehaviour(a.game, e.Sample)
		if err := a.checkSample(k, b); err != nil {
			return nil, fmt.Errorf("%s, at %.6g: %w", e.name, b.At, err)
		}
		members = append(members, b)
		for range draws {
			at := scope{}.draw(a.random, e.Parameters, e.Conditions)
			if at == nil || e.Probabilities == nil && e.BeliefRanges == nil {
				continue
			}
			if e.Probabilities != nil {
				b = gametest.NewBehaviour(a.game, at.values(e.Probabilities))
				for set, open := range a.leftOpen(b) {
					if open && !isDistribution(b.At[set]) { // a formula may be 0/0 there
						b = b.With(set, members[0].At[set])
					}
				}
				members = append(members, b)
			}
			held := e.drawBeliefs(a.random, a.game, at)
			if hasFaint(slices.Collect(maps.Values(held)), nearby) {
				continue // rounding may have made a fainter one 0
			}
			if err := a.checkMember(b, solution.Map(e.Payoffs, at.value), held); err != nil {
				return nil, fmt.Errorf("%s, at the member %.6g: %w", e.name, b.At, err)
			}
		}
	}
	return members, nil
}

func isDistribution(x []float64) bool {
	sum := 0.0
	for _, p := range x {
		sum += math.Abs(p)
	}
	return slices.Min(x) >= 0 && math.Abs(sum-1) < gametest.Tolerance
}

// checkMember tests that a profile is of the kind, with the given payoffs and beliefs.
func (a *answer) checkMember(b gametest.Behaviour, payoffs []float64, held beliefs) error {
	const tries = 40
	if slices.ContainsFunc(b.At, func(x []float64) bool { return !isDistribution(x) }) {
		return errors.New("the probabilities are no distributions")
	}
	for _, belief := range held {
		if !isDistribution(belief) {
			return fmt.Errorf("the beliefs %.6g are no distribution", belief)
		}
	}
	for i, u := range payoffs {
		if !(math.Abs(u-b.Value(i, 0)) < nearby) {
			return fmt.Errorf("player %d gets %g, and not %g", i+1, b.Value(i, 0), u)
		}
	}
	if regret := b.Regret(a.roots...); regret > gametest.Tolerance {
		return fmt.Errorf("a player gains %g", regret)
	}
	if a.Only == solve.OnlySequential && supportingBeliefs(a.random, b, held, tries) == nil {
		return fmt.Errorf("no trembles were found that support it with the beliefs %v", held)
	}
	return nil
}

// checkSample tests a point, or the sample of a family, and its place in the answer.
func (a *answer) checkSample(k int, b gametest.Behaviour) error {
	e, open, held := a.entries[k], a.leftOpen(b), beliefs{}
	if (e.SampleBeliefs != nil) != (a.Only == solve.OnlySequential) {
		return fmt.Errorf("it has the beliefs %v", e.SampleBeliefs)
	}
	for i, row := range e.SampleBeliefs {
		for _, set := range a.game.SetsOf(i) {
			size := len(a.game.Set(set).Nodes)
			held[set], row = row[:size], row[size:]
		}
	}
	at := e.locate(a.random, b, open)
	if at == nil || !e.allows(a.random, a.game, at, held) {
		return fmt.Errorf("it is not within its own description, with the beliefs %v", held)
	}
	for set, x := range b.At {
		if open[set] && slices.Min(x) != slices.Max(x) {
			return fmt.Errorf("set %d is left open but is not uniform", set)
		}
	}
	payoffs := solution.Map(e.Payoffs, at.value)
	if k < len(a.Equilibria) {
		payoffs = solution.Map(a.Equilibria[k].Payoffs, qbar.Real.Float64)
		others := a.entries[k+1:]
		if a.Only == solve.OnlySequential || a.Components != nil {
			others = a.entries[k+1 : len(a.Equilibria)]
		}
		for _, other := range others {
			if other.locate(a.random, b, open) != nil {
				return fmt.Errorf("it lies in %s", other.name)
			}
		}
	}
	if err := a.checkOutcome(k, b); err != nil {
		return err
	}
	return a.checkMember(b, payoffs, held)
}

// checkOutcome tests that one outcome lists an entry, and has the actions on its path.
func (a *answer) checkOutcome(k int, b gametest.Behaviour) error {
	listing := slices.DeleteFunc(slices.Clone(a.Outcomes), func(o solution.Outcome) bool {
		return !slices.Contains(o.Equilibria, k) && !slices.Contains(o.Families, k-len(a.Equilibria))
	})
	if len(listing) != 1 {
		return fmt.Errorf("%d outcomes list it", len(listing))
	}
	reached := map[int]bool{0: true}
	for n := 1; n < a.game.NumNodes(); n++ {
		parent, action := a.game.Parent(n)
		set := a.game.SetAt(parent)
		s := a.game.Set(set)
		if reached[n] = reached[parent] && b.At[set][action] > 0; reached[n] && s.Player != tree.Chance && !listing[0].Path.Has(s.Player, s.First+action) {
			return fmt.Errorf("its outcome has the path %v", listing[0].Path)
		}
	}
	return nil
}

// checkListed tests that an entry has a profile, if that is an equilibrium of the kind.
func (a *answer) checkListed(b gametest.Behaviour) error {
	const tries = 2
	// The tolerance could hide what follows a faint probability.
	if hasFaint(b.At, 1e-3) || b.Regret(a.roots...) > gametest.Tolerance/1000 {
		return nil
	}
	open, held := a.leftOpen(b), beliefs(nil)
	switch a.Only {
	case solve.OnlySequential:
		if held = supportingBeliefs(a.random, b, nil, tries); held == nil {
			return nil
		}
	case solve.OnlyPure:
		for set, x := range b.At {
			if !open[set] && a.game.Set(set).Player != tree.Chance && slices.Max(x) < 1 {
				return nil
			}
		}
	}
	// The search for the parameters starts at random, and can miss them.
	const rounds = 20
	fault := "is missing"
	for k := range rounds * len(a.entries) {
		e := a.entries[k%len(a.entries)]
		if at := e.locate(a.random, b, open); at != nil && e.allows(a.random, a.game, at, held) {
			return nil
		} else if at != nil {
			fault = fmt.Sprint("lacks the beliefs ", held)
		}
	}
	return fmt.Errorf("the equilibrium %.6g %s", b.At, fault)
}
