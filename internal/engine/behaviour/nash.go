package behaviour

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/stem"
)

// Nash returns plays that hold all Nash equilibria of a pattern whose path is decided. The error
// is [budget.ErrSpent] or that of the context.
func (s Stem) Nash(m *budget.Meter, p stem.Pattern) (plays []Play, err error) {
	// Each further pattern has more actions that are Unplayed.
	for queue, k := []stem.Pattern{p}, 0; k < len(queue); k++ {
		b := s.nashProblem(m, queue[k])
		if b.err != nil {
			return nil, b.err
		}
		parts, err := b.solve(m, s)
		if err != nil {
			return nil, err
		}
		for _, part := range parts {
			narrow, changed := b.withoutIdle(part)
			if !changed {
				plays = append(plays, Play{b.choices, part})
			} else if !slices.ContainsFunc(queue, func(q stem.Pattern) bool { return slices.Equal(q, narrow) }) {
				queue = append(queue, narrow)
			}
		}
	}
	return plays, nil
}

// withoutIdle returns the pattern less the actions that are never played in a part, and that
// lead to another set of their player. That set is then ruled out, and needs no parameters.
func (b *builder) withoutIdle(part *Part) (narrow stem.Pattern, changed bool) {
	t := b.stem.Tree
	narrow = slices.Clone(b.pattern)
	for _, s := range t.Sets {
		if s.After == stem.None || narrow[s.After] == stem.Unplayed {
			continue
		}
		before := t.SetOf[s.After]
		if at, ok := b.simplexAt[before]; ok && !slices.Contains(part.played(at), s.After-t.Sets[before].First) {
			narrow[s.After], changed = stem.Unplayed, true
		}
	}
	return narrow, changed
}

func (s Stem) nashProblem(m *budget.Meter, p stem.Pattern) *builder {
	t := s.Tree
	_, onPath := t.Path(p)
	ruledOut, deterring := t.RuledOut(p), deterringSets(t, p)
	b := newBuilder(s, p, func(set int) bool { return !ruledOut[set] && (onPath[set] || deterring[set]) })
	open := map[int]bool{}
	for k, set := range t.Sets {
		open[set.Origin] = ruledOut[k]
	}
	for k, c := range b.choices {
		if open[c.Set] {
			b.choices[k].Actions = nil
		}
	}
	b.begin(m)
	for player := 0; player < t.Players && b.err == nil; player++ {
		b.payoffs = append(b.payoffs, b.requireBestPlan(player, onPath, ruledOut))
	}
	return b
}

// deterringSets reports which sets can be reached if at most one player deviates.
func deterringSets(t *stem.Tree, p stem.Pattern) []bool {
	const several = stem.None - 1
	sets, deviator := make([]bool, len(t.Sets)), make([]int, len(t.Nodes))
	for k, n := range t.Nodes {
		switch {
		case n.Parent == stem.None:
			deviator[k] = stem.None
		case n.Action == stem.None && n.Odds.Sign() == 0:
			deviator[k] = several
		case n.Action == stem.None || p[n.Action] != stem.Unplayed:
			deviator[k] = deviator[n.Parent]
		default:
			if deviator[k] = t.Sets[t.SetOf[n.Action]].Player; deviator[n.Parent] != stem.None && deviator[n.Parent] != deviator[k] {
				deviator[k] = several
			}
		}
		if n.Set != stem.None && deviator[k] != several {
			sets[n.Set] = true
		}
	}
	return sets
}

// requireBestPlan requires that a player cannot gain, and returns the player's payoff.
func (b *builder) requireBestPlan(player int, onPath, ruledOut []bool) ratio {
	t := b.stem.Tree
	// worth[1+a] holds what own action a brings, and worth[0] what the whole stem does. After
	// a deviation there is a value for each plan that may be best, and otherwise just one.
	worth := b.earnings(player)
	for k, s := range slices.Backward(t.Sets) {
		if s.Player != player || !onPath[k] && !ruledOut[k] { // the others then never lead here
			continue
		}
		var values []ratio
		if ruledOut[k] {
			values = b.undominated(slices.Concat(worth[1+s.First : 1+s.First+s.Size]...))
		} else {
			values = worth[1+b.reference(s)]
			var deviations []ratio
			for a := s.First; a < s.First+s.Size; a++ {
				if b.pattern[a] == stem.Unplayed {
					deviations = append(deviations, worth[1+a]...)
				} else {
					b.require(b.sub(values[0], worth[1+a][0]), semialg.Zero)
				}
			}
			for _, deviation := range b.undominated(deviations) {
				b.require(b.sub(values[0], deviation), semialg.NonNegative)
			}
		}
		var sums []ratio
		for _, before := range worth[1+s.After] {
			for k := 0; k < len(values) && (b.spend(1) || len(sums) == 0); k++ {
				sums = append(sums, b.Add(before, values[k]))
			}
		}
		if worth[1+s.After] = sums; b.err != nil {
			break
		}
	}
	return worth[0][0]
}

// earnings returns, as the first worth of [builder.requireBestPlan], what the leaves pay a player
// that follow each action with no further move of that player.
func (b *builder) earnings(player int) [][]ratio {
	t := b.stem.Tree
	earned := make([][]ratio, 1+len(t.SetOf))
	for k := range earned {
		earned[k] = []ratio{b.zero()}
	}
	reach, last := make([]ratio, len(t.Nodes)), make([]int, len(t.Nodes))
	for k, n := range t.Nodes {
		switch {
		case n.Parent == stem.None:
			reach[k], last[k] = b.FromInt(big.NewInt(1)), stem.None
		case n.Action != stem.None && t.Sets[t.SetOf[n.Action]].Player == player:
			reach[k], last[k] = reach[n.Parent], n.Action
		default:
			reach[k], last[k] = b.Mul(reach[n.Parent], b.step(n)), last[n.Parent]
		}
		if n.Low != nil && !reach[k].num.IsZero() {
			earned[1+last[k]][0] = b.Add(earned[1+last[k]][0], b.Mul(reach[k], b.payoff(k, player)))
		}
	}
	return earned
}

// undominated drops the values that are plainly nowhere above another.
func (b *builder) undominated(values []ratio) (kept []ratio) {
	isBelow := func(f, g ratio) bool { return b.isNonNegative(b.sub(g, f)) }
	for _, f := range values {
		if !slices.ContainsFunc(kept, func(g ratio) bool { return isBelow(f, g) }) {
			kept = append(slices.DeleteFunc(kept, func(g ratio) bool { return isBelow(g, f) }), f)
		}
		if b.err != nil {
			break
		}
	}
	return kept
}
