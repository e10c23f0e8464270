package referee

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/tree"
)

// Logarithms of probabilities: the most that a tremble has, and that of a move which chance never makes.
const tiny, never = -30, -1e4

// beliefs holds a probability for each node of some information sets.
type beliefs map[int][]float64

// trembles is a profile in which each action has a positive probability.
type trembles struct {
	gametest.Behaviour
	// logs holds their logarithms, by set and action.
	logs [][]float64
}

// supportingBeliefs looks for trembles of b under which Bayes' rule gives the known beliefs, and
// makes b optimal at every set. It returns all those beliefs, or nil if its tries find none.
func supportingBeliefs(r *rand.Rand, b gametest.Behaviour, known beliefs, tries int) beliefs {
	t := trembles{b, make([][]float64, len(b.At))}
	var unknowns []*float64
	var constraints []constraint
	for set, at := range b.At {
		t.logs[set] = make([]float64, len(at))
		isChance := b.Game.Set(set).Player == tree.Chance
		for action, p := range at {
			if t.logs[set][action] = max(math.Log(p), never); p == 0 && !isChance {
				x := &t.logs[set][action]
				unknowns, constraints = append(unknowns, x), append(constraints, func() float64 { return *x - tiny })
			}
		}
		if belief, ok := known[set]; ok {
			constraints = append(constraints, t.believing(set, belief)...)
		} else if !isChance {
			constraints = append(constraints, t.optimal(set)...)
		}
	}
	for try := range tries {
		for _, x := range unknowns {
			*x = 2*tiny + 4*r.NormFloat64()
		}
		if project(unknowns, constraints, 1e-8, 50*(try+1)) {
			return t.beliefsIfOptimal()
		}
	}
	return nil
}

// logReach returns the logarithm of a node's probability.
func (t trembles) logReach(node int) (sum float64) {
	for node != 0 {
		parent, action := t.Game.Parent(node)
		sum, node = sum+t.logs[t.Game.SetAt(parent)][action], parent
	}
	return sum
}

// logSum returns the logarithm of the sum of the nodes' probabilities times the positive factors.
func (t trembles) logSum(nodes []int, factors []float64) float64 {
	top, sum := math.Inf(-1), 0.0
	for k, node := range nodes {
		if factors[k] <= 0 {
			continue
		}
		term := t.logReach(node) + math.Log(factors[k])
		higher := max(top, term)
		sum, top = sum*math.Exp(top-higher)+math.Exp(term-higher), higher
	}
	return top + math.Log(sum)
}

// believing returns the constraints that Bayes' rule gives a belief.
func (t trembles) believing(set int, belief []float64) (constraints []constraint) {
	nodes, likeliest := t.Game.Set(set).Nodes, slices.Index(belief, slices.Max(belief))
	for k, node := range nodes {
		excess := func() float64 {
			return t.logReach(node) - t.logReach(nodes[likeliest]) - max(math.Log(belief[k]/belief[likeliest]), tiny)
		}
		if constraints = append(constraints, excess); belief[k] > 0 {
			constraints = append(constraints, equal(excess)[1])
		}
	}
	return constraints
}

// optimal returns the constraints that no action at a set gains more than it loses against one that is played.
func (t trembles) optimal(set int) (constraints []constraint) {
	s := t.Game.Set(set)
	values := make([][]float64, len(s.Actions)) // by action and node
	for _, node := range s.Nodes {
		for action, child := range t.Game.Children(node) {
			values[action] = append(values[action], t.Value(s.Player, child))
		}
	}
	for played, p := range t.At[set] {
		for other := 0; p > 0 && other < len(values); other++ {
			gains, losses := make([]float64, len(s.Nodes)), make([]float64, len(s.Nodes))
			for k := range s.Nodes {
				gains[k] = values[other][k] - values[played][k] - gametest.Tolerance/10
				losses[k] = -gains[k]
			}
			constraints = append(constraints, func() float64 { return t.logSum(s.Nodes, gains) - t.logSum(s.Nodes, losses) })
		}
	}
	return constraints
}

// beliefsIfOptimal applies Bayes' rule, and returns nil if anybody then gains by a change of plan.
func (t trembles) beliefsIfOptimal() beliefs {
	all := beliefs{}
	for i := range t.Game.NumPlayers() {
		for _, set := range t.Game.SetsOf(i) {
			nodes, weights := t.Game.Set(set).Nodes, map[int]float64{}
			total := t.logSum(nodes, slices.Repeat([]float64{1}, len(nodes)))
			for _, node := range nodes {
				weights[node] = math.Exp(t.logReach(node) - total)
				all[set] = append(all[set], weights[node])
			}
			if t.Gain(i, weights) > 100*gametest.Tolerance {
				return nil
			}
		}
	}
	return all
}
