// Package numberfield gives the Galois theory of equilibria that are found already, and of
// polynomials: groups, conjugates and closed forms in radicals.
package numberfield

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// A Field describes the number field that the probabilities of an irrational equilibrium
// generate. The fields mean what those of exnash.EquilibriumField do.
type Field struct {
	Polynomial    poly.Poly
	Group         *galois.Group
	Conjugates    []Conjugate
	Self          int
	Probabilities [][]ClosedForm
	Payoffs       []ClosedForm
}

// Fields has one entry for each of a list of equilibria. It is nil where the equilibrium is
// rational or shows no minimal polynomials, and where the context ended first.
type Fields struct {
	Of []*Field
	// Unfinished says that the context ended first.
	Unfinished bool
	// Paths is nil unless a tree has families whose path of play is one irrational point.
	Paths *Paths
}

// Solve solves a game, with no limit on the degree unless the options set one, and finds the
// fields of its equilibria. If ctx ends, it returns what is proved so far and no error.
// Of a game given by head counts it takes the symmetric equilibria, unless the options name a kind.
func Solve(ctx context.Context, g form.Game, opts solve.Options) (*solve.Answer, Fields, error) {
	if _, counted := g.(*headcount.Game); counted {
		opts.Only = cmp.Or(opts.Only, solve.OnlySymmetric)
	}
	opts.MaxDegree = cmp.Or(opts.MaxDegree, math.MaxInt)
	ctx, release := opts.Limit(ctx)
	defer release()
	a, err := solve.Solve(ctx, g, opts)
	if err != nil {
		return nil, Fields{}, err
	}
	if t, isTree := a.Game.(*form.Tree); isTree {
		fields, err := ofTree(ctx, t, a, opts.MaxDegree)
		return a, fields, err
	}
	fields, err := OfEquilibria(ctx, a.Game, a.Only, a.Equilibria)
	return a, fields, err
}

// OfEquilibria finds the fields of a game's equilibria of a kind. It passes over those that are nil.
func OfEquilibria(ctx context.Context, g form.Game, only solve.Only, equilibria []*solution.Point) (Fields, error) {
	return ofPoints(ctx, equilibria, func(k int) (*conjugation, error) {
		if t, isTree := g.(*form.Tree); isTree {
			return inTree(ctx, t, equilibria[k], func(ctx context.Context, c *Conjugate, _ zerodim.RealPoint) error {
				return c.verify(ctx, t, only, solution.MapRows(c.Probabilities, func(z Complex) qbar.Real { return z.Re }))
			})
		} else if equilibria[k].Exact == nil {
			return nil, nil
		}
		return inTable(ctx, g, equilibria[k])
	})
}

// ofPoints finds the fields of the irrational points, except where conjugationOf gives none.
func ofPoints(ctx context.Context, points []*solution.Point, conjugationOf func(k int) (*conjugation, error)) (Fields, error) {
	fields, known := Fields{Of: make([]*Field, len(points))}, formCache{}
	for k, p := range points {
		if fields.Of[k] != nil || p == nil || p.Degree <= 1 {
			continue
		}
		o, err := conjugationOf(k)
		if err == nil && o != nil {
			err = fields.addOrbit(ctx, o, points, known)
		}
		if err != nil && ctx.Err() == nil {
			return Fields{}, err
		} else if err != nil {
			fields.Unfinished = true
			break
		}
	}
	return fields, nil
}

// addOrbit fills in the fields of the listed equilibria that are among some conjugates.
func (fields Fields) addOrbit(ctx context.Context, o *conjugation, listed []*solution.Point, known formCache) error {
	group, err := o.field.Group(ctx)
	if err != nil {
		return err
	}
	conjugates, err := o.conjugates(ctx, listed)
	if err != nil {
		return err
	}
	finder := formFinder{known: known}
	if group.Solvability == galois.NotSolvable {
		finder.unsolvableDegree = o.point.Degree
	} else if o.point.Degree <= galois.MaxSubfieldDegree {
		finder.hints = []*big.Int{o.field.Poly.Discriminant()}
	}
	for self, c := range conjugates {
		if c.Equilibrium < 0 {
			continue
		}
		point := listed[c.Equilibrium]
		forms, err := finder.ofNumbers(ctx, append(slices.Clone(point.Probabilities), point.Payoffs))
		if err != nil {
			return err
		}
		last := len(forms) - 1
		fields.Of[c.Equilibrium] = &Field{o.field.Poly, group, conjugates, self, forms[:last], forms[last]}
	}
	return nil
}

// Solvable returns the claim that a group is solvable.
func Solvable(g *galois.Group) solution.Verdict {
	return [...]solution.Verdict{galois.Unknown: solution.Unknown, galois.Solvable: solution.Proved, galois.NotSolvable: solution.Refuted}[g.Solvability]
}

// A Complex is a complex algebraic number.
type Complex struct{ Re, Im qbar.Real }

// firstBits is the accuracy of the first enclosures. It covers the digits that
// are usually asked for, so that they come while the context still counts.
const firstBits = 192

// newComplex returns the enclosed root of an irreducible polynomial.
func newComplex(minPoly poly.Poly, enclose func(bits uint) interval.Complex, isReal bool) Complex {
	if isReal || minPoly.Degree() == 1 {
		return Complex{Re: qbar.RootIn(minPoly, func(bits uint) interval.Real { return enclose(bits).Re })}
	}
	re, im := galois.Parts(minPoly, enclose)
	return Complex{re, im}
}
