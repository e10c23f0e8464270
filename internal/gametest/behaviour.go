package gametest

import (
	"math"
	"slices"

	"github.com/exnash/exnash/tree"
)

// Tolerance is the least difference that the checks of small trees notice. They use floating
// point and the plainest methods, and share no code with the engines that they test.
const Tolerance = 1e-7

// A Behaviour holds the probabilities at each set of a shallow tree, those of chance too.
type Behaviour struct {
	Game *tree.Game
	At   [][]float64
}

// NewBehaviour cuts the rows of a profile into sets, which share their memory.
func NewBehaviour(g *tree.Game, rows [][]float64) Behaviour {
	b := Behaviour{g, make([][]float64, g.NumSets())}
	for k := range b.At {
		s := g.Set(k)
		for _, odds := range s.Odds {
			p, _ := odds.Float64()
			b.At[k] = append(b.At[k], p)
		}
		if s.Player != tree.Chance {
			b.At[k] = rows[s.Player][s.First:][:len(s.Actions)]
		}
	}
	return b
}

// With returns b with other probabilities at one set.
func (b Behaviour) With(set int, probabilities []float64) Behaviour {
	b.At = slices.Clone(b.At)
	b.At[set] = probabilities
	return b
}

// PureBehaviours returns all profiles in which nobody mixes, or nil if there are more than most.
func PureBehaviours(g *tree.Game, most int) []Behaviour {
	rows := make([][]float64, g.NumPlayers())
	for i := range rows {
		rows[i] = make([]float64, g.NumActions(i))
	}
	all := []Behaviour{NewBehaviour(g, rows)}
	for k := range g.NumSets() {
		if s := g.Set(k); s.Player != tree.Chance {
			if len(all)*len(s.Actions) > most {
				return nil
			}
			var longer []Behaviour
			for action := range s.Actions {
				unit := make([]float64, len(s.Actions))
				unit[action] = 1
				for _, b := range all {
					longer = append(longer, b.With(k, unit))
				}
			}
			all = longer
		}
	}
	return all
}

// RulesOut reports whether its player's own moves after a node keep play away from a set.
func (b Behaviour) RulesOut(set, root int) bool {
	s := b.Game.Set(set)
	for n := s.Nodes[0]; n != root; {
		parent, action := b.Game.Parent(n)
		if before := b.Game.SetAt(parent); b.Game.Set(before).Player == s.Player && b.At[before][action] == 0 {
			return true
		}
		n = parent
	}
	return false
}

// Reduced returns b with the uniform distribution at the sets that own moves rule out.
func (b Behaviour) Reduced() Behaviour {
	for k, at := range b.At {
		if b.Game.Set(k).Player != tree.Chance && b.RulesOut(k, 0) {
			b = b.With(k, slices.Repeat([]float64{1 / float64(len(at))}, len(at)))
		}
	}
	return b
}

// Value returns what a player expects from a node on.
func (b Behaviour) Value(player, node int) (value float64) {
	set := b.Game.SetAt(node)
	if set == tree.None {
		value, _ = b.Game.Payoff(node, player).Rat().Float64()
	}
	for action, child := range b.Game.Children(node) {
		if p := b.At[set][action]; p != 0 {
			value += p * b.Value(player, child)
		}
	}
	return value
}

// Gain returns what a player adds by the best change of plan from some weighted nodes on.
func (b Behaviour) Gain(player int, weights map[int]float64) float64 {
	gain := b.best(player, weights)
	for node, weight := range weights {
		gain -= weight * b.Value(player, node)
	}
	return gain
}

// best follows the others' moves up to the player's next sets, and tries each action at those.
func (b Behaviour) best(player int, weights map[int]float64) (value float64) {
	next := map[int][]map[int]float64{} // by set and action
	var follow func(node int, weight float64)
	follow = func(node int, weight float64) {
		set := b.Game.SetAt(node)
		if set == tree.None {
			value += weight * b.Value(player, node)
			return
		}
		own := b.Game.Set(set).Player == player
		for action, child := range b.Game.Children(node) {
			if own && len(next[set]) == action {
				next[set] = append(next[set], map[int]float64{})
			}
			if own {
				next[set][action][child] = weight
			} else if p := b.At[set][action]; p != 0 {
				follow(child, weight*p)
			}
		}
	}
	for node, weight := range weights {
		follow(node, weight)
	}
	for _, actions := range next {
		most := math.Inf(-1)
		for _, children := range actions {
			most = max(most, b.best(player, children))
		}
		value += most
	}
	return value
}

// Regret returns the most that any player gains by another plan in the subgames at some nodes.
func (b Behaviour) Regret(roots ...int) (regret float64) {
	for _, root := range roots {
		for i := range b.Game.NumPlayers() {
			regret = max(regret, b.Gain(i, map[int]float64{root: 1}))
		}
	}
	return regret
}
