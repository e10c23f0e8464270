package exnash

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/numberfield"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// Galois finds all equilibria, as [Solve] does, and for each irrational one its
// Galois group, its conjugates, and closed forms in radicals where they exist.
// If ctx ends, it returns what is proved so far and a nil error.
func Galois(ctx context.Context, g *game.Game, opts Options) (*GaloisResult, error) {
	return solveWithFields(ctx, g, opts)
}

func solveWithFields(ctx context.Context, g form.Game, opts Options) (*GaloisResult, error) {
	a, fields, err := numberfield.Solve(ctx, g, opts.internal())
	r, err := newResult(a, err)
	return newGaloisResult(r, fields, err)
}

// GaloisOfResult is [Galois] for a game that is solved already. It covers the
// equilibria whose Degree was computed.
func GaloisOfResult(ctx context.Context, r *Result) (*GaloisResult, error) {
	fields, err := numberfield.OfEquilibria(ctx, cmp.Or[form.Game](r.rows, r.Game), solve.Only(r.Only), convert(r.Equilibria, func(e Equilibrium) *solution.Point { return e.point }))
	return newGaloisResult(r, fields, err)
}

// ParsePolynomial reads a polynomial in one variable with rational coefficients,
// such as "x^5 - 5*x + 12" or "(2t-1)^3/7 + 0.5". It returns the coefficients of
// a multiple over the integers, the leading one first. The degree may be at most
// 1000, and a coefficient may have at most 20000 digits.
func ParsePolynomial(text string) ([]*big.Int, error) {
	p, err := numberfield.Parse(text)
	if err != nil {
		return nil, err
	}
	return leadingFirst(p), nil
}

// GaloisOfPolynomial factors a polynomial, given by its coefficients with the
// leading one first. It returns each irreducible factor's Galois group and roots,
// with closed forms where they exist. It fails if the polynomial is constant or
// ctx ends.
func GaloisOfPolynomial(ctx context.Context, coefficients []*big.Int) ([]PolynomialFactor, error) {
	if slices.Contains(coefficients, nil) {
		return nil, errors.New("a coefficient of the polynomial is nil")
	}
	factors, err := numberfield.OfPolynomial(ctx, poly.New(leadingFirst(coefficients)...)) // reversed again
	return convert(factors, func(f numberfield.Factor) PolynomialFactor {
		return PolynomialFactor{leadingFirst(f.Poly), f.Power, newGaloisGroup(f.Poly, f.Group), convert(f.Roots, func(r numberfield.Root) PolynomialRoot {
			return PolynomialRoot{newComplex(r.Complex), newClosedForm(r.ClosedForm), r.Real}
		})}
	}), err
}

// leadingFirst returns a copy of the coefficients in the opposite order.
func leadingFirst(p poly.Poly) []*big.Int {
	coefficients := p.Coefficients()
	slices.Reverse(coefficients)
	return coefficients
}

func newGaloisResult(r *Result, fields numberfield.Fields, err error) (*GaloisResult, error) {
	if err != nil {
		return nil, err
	}
	result := &GaloisResult{Result: r, Fields: solution.Map(fields.Of, newField), Unfinished: fields.Unfinished}
	for k := 0; fields.Paths != nil && k < len(fields.Paths.Outcomes); k++ {
		result.Paths = append(result.Paths, PathField{fields.Paths.Outcomes[k], newField(fields.Paths.Fields.Of[k])})
	}
	return result, nil
}

func newField(f *numberfield.Field) *EquilibriumField {
	if f == nil {
		return nil
	}
	conjugates := convert(f.Conjugates, func(c numberfield.Conjugate) Conjugate {
		return Conjugate{solution.MapRows(c.Probabilities, newComplex), Fate(c.Fate), c.Player, c.Strategy, c.Equilibrium}
	})
	return &EquilibriumField{
		Polynomial: leadingFirst(f.Polynomial), Group: newGaloisGroup(f.Polynomial, f.Group), Conjugates: conjugates, Self: f.Self,
		Probabilities: solution.MapRows(f.Probabilities, newClosedForm), Payoffs: convert(f.Payoffs, newClosedForm),
	}
}

func newGaloisGroup(p poly.Poly, g *galois.Group) GaloisGroup {
	return GaloisGroup{
		Degree: p.Degree(), Order: g.Order, Name: g.Name, Transitive: g.Label, Solvable: Verdict(numberfield.Solvable(g)),
		Generators:     convert(g.Generators, func(p perm.Perm) []int { return p }),
		Subfields:      convert(g.Subfields, func(s galois.Subfield) Subfield { return Subfield{leadingFirst(s.Field.Poly), s.Blocks} }),
		SubfieldsKnown: g.SubfieldsKnown, Evidence: g.Evidence,
	}
}

func newComplex(z numberfield.Complex) Complex { return Complex{newNumber(z.Re), newNumber(z.Im)} }

func newClosedForm(f numberfield.ClosedForm) ClosedForm {
	return ClosedForm{f.Radicals.String(), f.Cosine.String()}
}
