package behaviour

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/formula"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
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
func (e Entry) AddTo(ctx context.Context, l *solution.Listing, g *tree.Game, sequential bool) {
	point := e.sample(g, sequential)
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
func (e Entry) sample(g *tree.Game, sequential bool) *solution.Point {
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
	if sequential {
		point.Beliefs = e.sampleBeliefs(g)
	}
	return point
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

// describe gives a family its formulas.
func (e Entry) describe(ctx context.Context, g *tree.Game, f *solution.Family[qbar.Real]) {
	declared := make([][]int, len(e.Parts))
	count := 0
	for k, p := range e.Parts {
		declared[k] = p.familyVariables(k == 0 && e.Payoffs == nil)
		count += len(declared[k])
	}
	for _, c := range e.Choices {
		count += max(len(c.Actions)-1, 0)
	}
	f.Probabilities = rows(g, expr.Small(0))
	f.Payoffs = solution.Map(e.Payoffs, func(u game.Value) *expr.Expr { return expr.Rat(u.Rat()) })
	for k, p := range e.Parts {
		w := formula.At(ctx, p.sample, make([]string, p.n))
		for _, v := range declared[k] {
			w.Names[v] = solution.ParameterName(len(f.Parameters), count)
			f.Parameters = append(f.Parameters, p.parameter(g, v, w.Names[v]))
		}
		for k, s := range p.simplices {
			for j := 0; s.set != stem.None && j < len(s.members); j++ {
				at(g, f.Probabilities, s.set)[s.members[j]] = p.write(w, p.coordinates[k][j])
			}
		}
		if k == 0 && e.Payoffs == nil {
			f.Payoffs = solution.Map(p.earnings, func(u quantity) *expr.Expr { return p.write(w, u) })
		}
		f.Conditions = append(f.Conditions, solution.Map(p.relations(false), w.Condition)...)
		f.BeliefRanges = p.beliefRanges(ctx, g, f.BeliefRanges, w.Names)
	}
	one := expr.Small(1)
	for _, c := range e.Choices {
		switch own := at(g, f.Probabilities, c.Set); len(c.Actions) {
		case 0:
			copy(own, slices.Repeat([]*expr.Expr{expr.Rat(big.NewRat(1, int64(len(own))))}, len(own)))
		case 1:
			own[c.Actions[0]] = one
		default:
			c.describe(g.Set(c.Set), own, &f.Description, count)
		}
	}
}

// describe gives a mixture its parameters, which are some of count in all.
func (c Choice) describe(s tree.InfoSet, own []*expr.Expr, d *solution.Description[qbar.Real], count int) {
	last := len(c.Actions) - 1
	bounds := solution.Range[qbar.Real]{Lower: &solution.Bound[qbar.Real]{Included: true}}
	if last == 1 {
		bounds.Upper = &solution.Bound[qbar.Real]{Value: qbar.FromInt(1), Included: true}
	}
	var sum *expr.Expr
	own[c.Actions[last]] = expr.Small(1)
	for _, a := range c.Actions[:last] {
		name := solution.ParameterName(len(d.Parameters), count)
		d.Parameters = append(d.Parameters, solution.Parameter[qbar.Real]{Name: name, Player: s.Player, Strategy: s.First + a, Ranges: []solution.Range[qbar.Real]{bounds}})
		own[a] = expr.Var(name)
		own[c.Actions[last]], sum = expr.Sub(own[c.Actions[last]], own[a]), expr.AddProduct(sum, big.NewInt(1), own[a])
	}
	if last > 1 {
		d.Conditions = append(d.Conditions, solution.Condition{Left: sum, Relation: solution.LessOrEqual, Right: expr.Small(1)})
	}
}

// closedForm returns that of a quantity which is constant, or nil.
func (p *Part) closedForm(q quantity) *expr.Expr {
	if !p.isConstant(q.formula) {
		return nil
	}
	return q.sample.ClosedForm()
}

func (p *Part) write(w formula.Writer, q quantity) *expr.Expr {
	if e := p.closedForm(q); e != nil {
		return e
	}
	return w.Fraction(q.formula)
}

// relations returns those that say something of the profiles, or those that bound only the beliefs.
func (p *Part) relations(ofBeliefs bool) []semialg.Relation {
	if p.piece == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(p.piece.Region.Relations), func(r semialg.Relation) bool {
		vars := variablesOf(r.Factors...)
		return !slices.ContainsFunc(vars, p.varies) || ofBeliefs != (p.separable && slices.ContainsFunc(vars, p.isFreeBelief))
	})
}

// needed returns some variables, and all that are needed to write some quantities and relations.
func (p *Part) needed(vars []int, quantities []quantity, relations []semialg.Relation) []int {
	for _, q := range quantities {
		if p.closedForm(q) == nil {
			vars = append(vars, formulaVariables(q.formula)...)
		}
	}
	for _, r := range relations {
		vars = append(vars, variablesOf(r.Factors...)...)
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

// familyVariables returns the variables that are parameters of a family with this part.
func (p *Part) familyVariables(withPayoffs bool) []int {
	var written []quantity
	for k, s := range p.simplices {
		if s.set != stem.None {
			written = append(written, p.coordinates[k]...)
		}
	}
	if withPayoffs {
		written = append(written, p.earnings...)
	}
	return p.needed(p.parameters(func(v int) bool { return p.isFreeMove(v) || p.varies(v) && !p.separable }), written, p.relations(false))
}

func (p *Part) parameter(g *tree.Game, v int, name string) solution.Parameter[qbar.Real] {
	k := p.simplexOf(v)
	s := p.simplices[k]
	x := solution.Parameter[qbar.Real]{Name: name, Player: solution.OfBeliefs, Strategy: solution.OfBeliefs}
	if s.set != stem.None {
		x.Player, x.Strategy = g.Set(s.set).Player, g.Set(s.set).First+s.members[v-s.first]
	}
	if p.pinned[v] {
		only := &solution.Bound[qbar.Real]{Value: p.coordinates[k][v-s.first].sample, Included: true}
		x.Ranges = []solution.Range[qbar.Real]{{Lower: only, Upper: only}}
	} else {
		x.Ranges = formula.Ranges(p.piece.Region.Ranges[slices.Index(p.piece.Parameters, v)])
	}
	return x
}

// sampleBeliefs returns the beliefs that go with the sample.
func (e Entry) sampleBeliefs(g *tree.Game) [][]qbar.Real {
	shares := map[int][]quantity{}
	for _, p := range e.Parts {
		for k, s := range p.beliefs {
			shares[s.set] = p.shares[k]
		}
	}
	beliefs, one := make([][]qbar.Real, g.NumPlayers()), qbar.FromInt(1)
	for i := range beliefs {
		beliefs[i] = make([]qbar.Real, 0, len(g.SetsOf(i)))
		for _, set := range g.SetsOf(i) {
			if shares[set] == nil {
				beliefs[i] = append(beliefs[i], one)
			}
			for _, q := range shares[set] {
				beliefs[i] = append(beliefs[i], q.sample)
			}
		}
	}
	return beliefs
}

// beliefRanges appends the range of the part's beliefs off the path, if it has any there. The
// names are those of the family's parameters.
func (p *Part) beliefRanges(ctx context.Context, g *tree.Game, ranges []solution.BeliefRange[qbar.Real], names []string) []solution.BeliefRange[qbar.Real] {
	var r solution.BeliefRange[qbar.Real]
	for _, set := range p.setsOffPath() {
		r.Sets = append(r.Sets, solution.SetIndex{Player: g.Set(set).Player, Set: g.Set(set).Index})
	}
	if r.Sets == nil {
		return ranges
	}
	used := 0 // names, by the ranges before
	for _, before := range ranges {
		used += slices.Max(solution.Map(before.Cases, func(c solution.BeliefCase[qbar.Real]) int { return len(c.Parameters) }))
	}
	for k, q := range append([]*Part{p}, p.others...) {
		own := make([]string, q.n)
		for v := range own {
			if k == 0 || q.isFreeMove(v) {
				own[v] = names[v]
			}
		}
		r.Cases = append(r.Cases, q.beliefCase(g, formula.At(ctx, q.sample, own), used))
	}
	return append(ranges, r)
}

func (p *Part) setsOffPath() (sets []int) {
	for _, s := range p.beliefs {
		if s.offPath {
			sets = append(sets, s.set)
		}
	}
	return sets
}

// beliefCase describes the part's own beliefs off the path. It names the variables that w does
// not know mu, mu2, …, leaving out the first few that are used.
func (p *Part) beliefCase(g *tree.Game, w formula.Writer, used int) (c solution.BeliefCase[qbar.Real]) {
	var shares [][]quantity
	for k, s := range p.beliefs {
		if s.offPath {
			shares = append(shares, p.shares[k])
		}
	}
	for _, v := range p.needed(p.parameters(p.isFreeBelief), slices.Concat(shares...), p.relations(true)) {
		if w.Names[v] != "" {
			continue
		}
		if w.Names[v], used = "mu", used+1; used > 1 {
			w.Names[v] += strconv.Itoa(used)
		}
		c.Parameters = append(c.Parameters, p.parameter(g, v, w.Names[v]))
	}
	c.Beliefs = solution.MapRows(shares, func(q quantity) *expr.Expr { return p.write(w, q) })
	c.Conditions = solution.Map(p.relations(true), w.Condition)
	return c
}
