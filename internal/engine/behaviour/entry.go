package behaviour

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// A Kind is one of equilibrium.
type Kind int

// The kinds, of which each implies those before it.
const (
	Nash Kind = iota
	Perfect
	Sequential
)

// An Entry is a set of equilibria: the product of choices and parts, which share no information set.
type Entry struct {
	Choices []Choice
	Parts   []*Part
	// Payoffs is nil if they are those of the first part.
	Payoffs []game.Value
}

// dimension returns that of the entry's profiles.
func (e Entry) dimension() (d int) {
	for _, c := range e.Choices {
		d += max(len(c.Actions)-1, 0)
	}
	for _, p := range e.Parts {
		d += p.dimension
	}
	return d
}

// AddTo describes an entry that covers all sets of a game, and lists it.
func (e Entry) AddTo(ctx context.Context, l *solution.Listing, g *tree.Game, kind Kind) {
	point := e.sample(g)
	if kind == Sequential {
		point.Beliefs = e.sampleBeliefs(g)
	} else if kind == Nash || len(e.Parts) > 0 {
		leaveOpen(g, kind, point)
	}
	if e.dimension() == 0 {
		for _, p := range e.Parts {
			point.BeliefRanges = p.beliefRanges(ctx, g, point.BeliefRanges, make([]string, p.n))
		}
		l.Points = append(l.Points, point)
		return
	}
	f := solution.Family[qbar.Real]{Dimension: e.dimension(), Sample: point.Probabilities, SampleBeliefs: point.Beliefs}
	f.Support = supportOf(g, e)
	e.describe(ctx, g, &f)
	l.Families = append(l.Families, f)
}

// rows returns a value for each action.
func rows[T any](g *tree.Game, value T) [][]T {
	return solution.Map(perm.Identity(g.NumPlayers()), func(i int) []T { return slices.Repeat([]T{value}, g.NumActions(i)) })
}

// at returns the entries of a set's actions.
func at[T any](g *tree.Game, rows [][]T, set int) []T {
	s := g.Set(set)
	return rows[s.Player][s.First : s.First+len(s.Actions)]
}

// actions returns those that may be played.
func (c Choice) actions(g *tree.Game) []int {
	if c.Actions == nil {
		return perm.Identity(len(g.Set(c.Set).Actions))
	}
	return c.Actions
}

func supportOf(g *tree.Game, e Entry) game.Support {
	support := make(game.Support, g.NumPlayers())
	add := func(set int, actions []int) {
		for s, k := g.Set(set), 0; k < len(actions); k++ {
			support[s.Player] = append(support[s.Player], s.First+actions[k])
		}
	}
	for _, c := range e.Choices {
		add(c.Set, c.actions(g))
	}
	for _, p := range e.Parts {
		for k, s := range p.simplices {
			if s.set != stem.None {
				add(s.set, p.played(k))
			}
		}
	}
	for i, own := range support {
		support[i] = append([]int{}, own...)
		slices.Sort(support[i])
	}
	return support
}

// sample returns one equilibrium of the entry.
func (e Entry) sample(g *tree.Game) *solution.Point {
	point := &solution.Point{Support: supportOf(g, e), Probabilities: rows(g, qbar.Real{})}
	uniform := map[int]qbar.Real{}
	for _, c := range e.Choices {
		actions := c.actions(g)
		if _, ok := uniform[len(actions)]; !ok {
			uniform[len(actions)] = qbar.SharingRat(big.NewRat(1, int64(len(actions))))
		}
		for _, a := range actions {
			at(g, point.Probabilities, c.Set)[a] = uniform[len(actions)]
		}
	}
	for _, p := range e.Parts {
		for k, s := range p.simplices {
			for j := 0; s.set != stem.None && j < len(s.members); j++ {
				at(g, point.Probabilities, s.set)[s.members[j]] = p.coordinates[k][j].sample
			}
		}
	}
	if point.Payoffs = solution.Map(e.Payoffs, func(u game.Value) qbar.Real { return qbar.SharingRat(u.Rat()) }); e.Payoffs == nil {
		point.Payoffs = solution.Map(e.Parts[0].earnings, func(u quantity) qbar.Real { return u.sample })
	}
	if point.Degree = e.degree(); point.Degree != 1 {
		qbar.ShareRadicands(append(slices.Clone(point.Probabilities), point.Payoffs)...)
	}
	return point
}

// leaveOpen makes a sample uniform at the sets that own moves in their stem rule out. Those may be
// more than its choices say, if it lies on an edge, or if a stem above has narrowed a part.
func leaveOpen(g *tree.Game, kind Kind, p *solution.Point) {
	var roots []int
	if kind == Perfect {
		roots = stem.RootsBySet(g)
	}
	out := make([]bool, g.NumSets())
	for set := range out {
		s := g.Set(set)
		if s.After.Set == tree.None || kind == Perfect && roots[set] != roots[s.After.Set] {
			continue
		}
		x, ok := at(g, p.Probabilities, s.After.Set)[s.After.Action].Fraction()
		if out[set] = out[s.After.Set] || ok && x.Sign() == 0; out[set] {
			for a := range s.Actions {
				p.Probabilities[s.Player][s.First+a] = qbar.SharingRat(big.NewRat(1, int64(len(s.Actions))))
				p.Support[s.Player] = append(p.Support[s.Player], s.First+a)
			}
		}
	}
	for i, own := range p.Support {
		slices.Sort(own)
		p.Support[i] = slices.Compact(own)
	}
}

// degree returns that of the field of the sample's probabilities, or 0 if it is not plain.
func (e Entry) degree() int {
	degree := 1
	for _, p := range e.Parts {
		highest, hasBeliefs := 1, false
		for k, s := range p.simplices {
			hasBeliefs = hasBeliefs || s.set == stem.None
			for j := 0; s.set != stem.None && j < len(s.members); j++ {
				if d := p.coordinates[k][j].sample.Degree(); d == 0 {
					return 0
				} else if d > highest {
					highest = d
				}
			}
		}
		if highest == 1 {
			continue
		}
		if degree > 1 || hasBeliefs && highest < p.sample.Root.Orbit.Degree() {
			return 0
		}
		degree = p.sample.Root.Orbit.Degree()
	}
	return degree
}
