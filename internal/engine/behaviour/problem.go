package behaviour

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
)

// A simplex holds the probabilities of some actions of a set, or coordinates of the beliefs.
// Each member but the last is a variable, from first on.
type simplex struct {
	// set is its number in the game, or None for beliefs.
	set     int
	members []int
	first   int
	closed  bool
}

func (s simplex) vars() []int {
	return solution.Map(perm.Identity(len(s.members)-1), func(k int) int { return s.first + k })
}

// coordinates returns the members as polynomials in n variables.
func (s simplex) coordinates(n int) []mpoly.Poly {
	return append(solution.Map(s.vars(), func(v int) mpoly.Poly { return mpoly.Var(n, v) }), bernstein.Remainder(n, s.vars()))
}

// A beliefSet gives the beliefs in a set with several nodes, as their shares of some weights.
type beliefSet struct {
	set     int
	offPath bool
	weights []ratio
	total   ratio
}

// A problem says which points of some simplices are equilibria.
type problem struct {
	n           int
	simplices   []simplex
	constraints []semialg.Constraint
	payoffs     []ratio
	beliefs     []beliefSet
	// sufficient says that the constraints make an equilibrium on the walls of the simplices too.
	sufficient bool
	// absorbed holds the parts of subgames whose variables it has taken over.
	absorbed []*Part
}

// addSimplex returns a new simplex, after the others.
func (p *problem) addSimplex(set int, members []int, closed bool) simplex {
	s := simplex{set, members, p.n, closed}
	p.n, p.simplices = p.n+len(members)-1, append(p.simplices, s)
	return s
}

// domain returns the simplices that pass a test.
func (p *problem) domain(keep func(simplex) bool) (d bernstein.Domain) {
	for _, s := range p.simplices {
		if keep(s) {
			d = append(d, s.vars())
		}
	}
	return d
}

func isOpen(s simplex) bool { return !s.closed }

func isAny(simplex) bool { return true }

// walls returns the constraints that keep a point in the closure of a domain.
func (p *problem) walls(d bernstein.Domain) []semialg.Constraint {
	return solution.Map(d.Walls(p.n), func(f mpoly.Poly) semialg.Constraint {
		return semialg.Constraint{Poly: f, Signs: semialg.NonNegative}
	})
}

// set returns the points that solve the problem.
func (p *problem) set() semialg.Set {
	walls := p.walls(p.domain(func(s simplex) bool { return s.closed }))
	return semialg.Set{Vars: p.n, Domain: p.domain(isOpen), Constraints: slices.Concat(walls, p.constraints)}
}

// A Stem is a stem with what is played in the subgames below it.
type Stem struct {
	Tree *stem.Tree
	// Below holds, by leaf, the part of each subgame whose payoffs are no rational constants.
	Below map[int]*Part
	// IsRoot says that it begins at the root of the game.
	IsRoot bool
	// MaxDegree is the degree of a point beyond which no minimal polynomials are needed.
	MaxDegree int
	// Box confines the parts, but not the choices.
	Box *Box
}

// A builder states the problem of one pattern.
type builder struct {
	*problem
	*ring
	stem    Stem
	pattern stem.Pattern
	// choices holds the sets that have no variables.
	choices []Choice
	// offsets holds, by leaf, the first variable of each part below, and simplexAt the place of each set's simplex.
	offsets, simplexAt map[int]int
	// probability holds that of each action.
	probability []ratio
}

// newBuilder lays out the variables of the parts below, and of the sets that matter. Further
// simplices may be added until begin is called.
func newBuilder(s Stem, p stem.Pattern, matters func(set int) bool) *builder {
	b := &builder{problem: &problem{sufficient: true}, stem: s, pattern: p, offsets: map[int]int{}, simplexAt: map[int]int{}}
	for k := range s.Tree.Nodes {
		if part := s.Below[k]; part != nil {
			b.offsets[k], b.absorbed = b.problem.n, append(b.absorbed, part)
			b.sufficient = b.sufficient && part.closed && (part.piece != nil || part.sample.Root == nil)
			for _, below := range part.simplices {
				b.addSimplex(below.set, below.members, below.closed || part.closed && part.piece != nil)
			}
		}
	}
	for k, set := range s.Tree.Sets {
		members := slices.DeleteFunc(perm.Identity(set.Size), func(a int) bool { return p[set.First+a] == stem.Unplayed })
		if len(members) == 1 || !matters(k) {
			b.choices = append(b.choices, Choice{set.Origin, members})
			continue
		}
		b.simplexAt[k] = len(b.simplices)
		b.addSimplex(set.Origin, members, p[set.First+members[0]] != stem.Played)
	}
	return b
}

// begin fixes the number of variables, and takes over what holds in the parts below.
func (b *builder) begin(m *budget.Meter) {
	b.ring = &ring{meter: m, n: b.problem.n}
	t := b.stem.Tree
	if !b.spend(len(t.SetOf) + len(t.Nodes)*t.Players) {
		return
	}
	b.probability = slices.Repeat([]ratio{b.zero()}, len(t.SetOf))
	for k, set := range t.Sets {
		if at, ok := b.simplexAt[k]; ok {
			coordinates := b.simplices[at].coordinates(b.ring.n)
			for j, f := range coordinates {
				b.probability[set.First+b.simplices[at].members[j]] = whole(f)
			}
			b.confine(b.simplices[at], coordinates)
			continue
		}
		for a := set.First; a < set.First+set.Size; a++ {
			if b.pattern[a] != stem.Unplayed { // where there are several, no condition depends on them
				b.probability[a] = b.FromInt(big.NewInt(1))
				break
			}
		}
	}
	for k := range t.Nodes {
		if part := b.stem.Below[k]; part != nil {
			for _, c := range part.defining {
				b.require(b.shift(k, whole(c.Poly)), c.Signs)
			}
			for _, s := range part.beliefs {
				s.weights, s.total = solution.Map(s.weights, func(w ratio) ratio { return b.shift(k, w) }), b.shift(k, s.total)
				b.beliefs = append(b.beliefs, s)
			}
		}
	}
}

// shift moves a ratio from the variables of the part below a leaf to those of the problem.
func (b *builder) shift(leaf int, f ratio) ratio {
	if !b.spend(len(f.num.Terms())) {
		return b.zero()
	}
	to := solution.Map(perm.Identity(f.num.NumVars()), func(v int) int { return v + b.offsets[leaf] })
	return ratio{f.num.Rename(b.ring.n, to), f.den}
}

// payoff returns what a leaf pays a player.
func (b *builder) payoff(leaf, player int) ratio {
	if n := b.stem.Tree.Nodes[leaf]; n.Low[player].Cmp(n.High[player]) == 0 {
		return b.constant(n.Low[player])
	}
	return b.shift(leaf, b.stem.Below[leaf].payoffs[player])
}

// step returns the probability of the move that leads to a node.
func (b *builder) step(n stem.Node) ratio {
	if n.Action == stem.None {
		return b.constant(n.Odds)
	}
	return b.probability[n.Action]
}

func (b *builder) require(f ratio, signs semialg.Signs) {
	if signs.Has(0) && (f.num.IsZero() || signs.Has(1) && b.isNonNegative(f)) {
		return
	}
	b.constraints = append(b.constraints, semialg.Constraint{Poly: f.num.Primitive(), Signs: signs})
}

// isNonNegative reports whether f is plainly so on all the closed simplices.
func (b *builder) isNonNegative(f ratio) bool {
	return f.num.IsZero() || b.spend(len(f.num.Terms())) && b.domain(isAny).Sign(f.num) > 0
}

// reference returns the last best action of a decided set.
func (b *builder) reference(s stem.Set) int {
	a := s.First + s.Size - 1
	for !b.pattern.IsBest(a) {
		a--
	}
	return a
}
