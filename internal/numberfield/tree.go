package numberfield

import (
	"context"
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/internal/system"
)

// mostJoinedDegree limits the degree of a field that is put together from a tree's probabilities.
// It doubles with each subgame that has a square root of its own.
const mostJoinedDegree = 128

// Paths holds the irrational paths of play that the members of some families share.
type Paths struct {
	// Outcomes holds their positions in the answer.
	Outcomes []int
	// Points have the probability 0 at the information sets off the path.
	Points []*solution.Point
	Fields Fields
}

// ofTree finds the fields of an answer's points and paths, and fills in the degrees that it lacks.
func ofTree(ctx context.Context, g *form.Tree, a *solve.Answer, maxDegree int) (Fields, error) {
	for _, p := range a.Equilibria {
		if err := findDegree(ctx, g, p, maxDegree); err != nil && ctx.Err() == nil {
			return Fields{}, err
		} else if err != nil {
			return Fields{Of: make([]*Field, len(a.Equilibria)), Unfinished: true}, nil
		}
	}
	fields, err := OfEquilibria(ctx, g, a.Only, a.Equilibria)
	if err != nil || fields.Unfinished {
		return fields, err
	}
	if fields.Paths, err = ofPaths(ctx, g, a, maxDegree); err != nil && ctx.Err() == nil {
		return Fields{}, err
	}
	fields.Unfinished = err != nil || fields.Paths != nil && fields.Paths.Fields.Unfinished
	return fields, nil
}

// irrationalMixes returns the played actions of each set at which some probability is irrational.
func irrationalMixes(g *form.Tree, p *solution.Point) (mixes [][]system.Var) {
	for i, row := range p.Probabilities {
		for _, set := range g.SetsOf(i) {
			s := g.Set(set)
			if !slices.ContainsFunc(row[s.First:][:len(s.Actions)], func(x qbar.Real) bool { return x.Degree() != 1 }) {
				continue
			}
			var mix []system.Var
			for place := s.First; place < s.First+len(s.Actions); place++ {
				if p.Support.Has(i, place) {
					mix = append(mix, system.Var{Player: i, Strategy: place})
				}
			}
			mixes = append(mixes, mix)
		}
	}
	return mixes
}

// findDegree fills in a point's degree, unless that is too high or a minimal polynomial is hidden.
func findDegree(ctx context.Context, g *form.Tree, p *solution.Point, maxDegree int) error {
	if p.Degree != 0 {
		return nil
	}
	coordinates := variables(p, irrationalMixes(g, p))
	if slices.ContainsFunc(coordinates, func(x qbar.Real) bool { return x.Degree() == 0 }) {
		return nil
	}
	x, err := commonField(ctx, coordinates, min(maxDegree, mostJoinedDegree))
	if err == nil {
		p.Degree = x.Orbit.Degree()
	} else if !errors.Is(err, budget.ErrSpent) {
		return err
	}
	return nil
}

// inTree returns the conjugation of a point whose degree is known, or nil if that is too much work.
func inTree(ctx context.Context, g *form.Tree, p *solution.Point, j judge) (*conjugation, error) {
	mixes := irrationalMixes(g, p)
	x, err := commonField(ctx, variables(p, mixes), p.Degree)
	if errors.Is(err, budget.ErrSpent) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return newConjugation(ctx, p, mixes, x.Orbit, j)
}

// verify gives a conjugate the fate of a profile, for a kind of equilibrium.
func (c *Conjugate) verify(ctx context.Context, g *form.Tree, only solve.Only, profile [][]qbar.Real) error {
	r, err := regret.Of(ctx, g, profile)
	switch isSequential := only == solve.OnlySequential; {
	case errors.Is(err, budget.ErrSpent) || errors.Is(err, regret.ErrTooHard):
		c.Fate = Undecided
	case err != nil:
		return err
	case len(r.Deviations) > 0:
		c.Fate, c.Player, c.Strategy = ProfitableDeviation, r.Deviations[0].Player, r.Deviations[0].Strategy
	case (isSequential || only == solve.OnlySubgamePerfect) && r.Kinds.Subgame != nil:
		c.Fate, c.Player, c.Strategy = ProfitableDeviation, r.Kinds.Subgame.Player, r.Kinds.Subgame.Strategy
	case isSequential && r.Kinds.Sequential == solution.Refuted:
		c.Fate = Unsupported
	case isSequential && r.Kinds.Sequential == solution.Unknown:
		c.Fate = Undecided
	default:
		c.Fate = IsEquilibrium
	}
	return nil
}

// sampleOf returns one equilibrium of an outcome.
func sampleOf(a *solve.Answer, o solution.Outcome) [][]qbar.Real {
	if len(o.Equilibria) > 0 {
		return a.Equilibria[o.Equilibria[0]].Probabilities
	}
	return a.TreeFamilies[o.Families[0]].Sample
}

// pathOf returns the path of an outcome that is fixed, without payoffs and degree.
func pathOf(a *solve.Answer, o solution.Outcome) *solution.Point {
	p := &solution.Point{Support: o.Path}
	for i, row := range sampleOf(a, o) {
		p.Probabilities = append(p.Probabilities, make([]qbar.Real, len(row)))
		for _, place := range o.Path[i] {
			p.Probabilities[i][place] = row[place]
		}
	}
	return p
}

func ofPaths(ctx context.Context, g *form.Tree, a *solve.Answer, maxDegree int) (*Paths, error) {
	var paths Paths
	for k, o := range a.Outcomes {
		if !o.Fixed || len(o.Families) == 0 {
			continue
		}
		p := pathOf(a, o)
		if err := findDegree(ctx, g, p, maxDegree); err != nil || ctx.Err() != nil {
			return nil, errors.Join(err, ctx.Err())
		} else if p.Degree <= 1 {
			continue
		}
		r, err := regret.Of(ctx, g, sampleOf(a, o))
		for i := 0; err == nil && i < len(r.Payoffs); i++ {
			r.Payoffs[i], err = r.Payoffs[i].Resolve(ctx)
		}
		if err != nil {
			return nil, err
		}
		p.Payoffs, paths.Outcomes, paths.Points = r.Payoffs, append(paths.Outcomes, k), append(paths.Points, p)
	}
	if paths.Points == nil {
		return nil, nil
	}
	var err error
	paths.Fields, err = ofPoints(ctx, paths.Points, func(k int) (*conjugation, error) {
		return inTree(ctx, g, paths.Points[k], func(ctx context.Context, c *Conjugate, _ zerodim.RealPoint) error {
			return c.lookUpPath(ctx, a, a.Outcomes[paths.Outcomes[k]])
		})
	})
	return &paths, err
}

// lookUpPath decides the fate of a conjugate of an outcome's path. A complete answer has each path
// that some play off it supports: as a fixed one, or in a family whose path varies.
func (c *Conjugate) lookUpPath(ctx context.Context, a *solve.Answer, of solution.Outcome) error {
	if c.Fate = Unsupported; !a.Complete {
		c.Fate = Undecided
	}
	for _, o := range a.Outcomes {
		if !solution.IsWithin(of.Path, o.Path) {
			continue
		}
		if !o.Fixed {
			c.Fate = Undecided
		} else if same, err := c.matches(ctx, of.Path, pathOf(a, o)); same || err != nil {
			c.Fate = IsEquilibrium
			return err
		}
	}
	return nil
}
