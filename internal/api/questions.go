package api

import (
	"cmp"
	"context"
	"errors"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/numberfield"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/export"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/solve"
)

// The kinds of result.
var (
	solutions = kind[*document.Solution]{"equilibria", layout.Solution, []writer[*document.Solution]{
		{Text, nil}, {JSON, export.SolutionJSON}, {Gambit, export.Gambit}, {CSV, export.CSV}, {LaTeX, nil}, {HTML, nil},
	}}
	groups = kind[*document.Galois]{"galois", layout.Galois, []writer[*document.Galois]{
		{Text, nil}, {JSON, export.GaloisJSON}, {LaTeX, nil}, {HTML, nil},
	}}
	factorizations = kind[*document.Factorization]{"polynomial", layout.Factorization, []writer[*document.Factorization]{
		{Text, nil}, {JSON, export.JSON[*document.Factorization]}, {LaTeX, nil}, {HTML, nil},
	}}
	classifications = kind[*document.Classification]{"classification", layout.Classification, []writer[*document.Classification]{
		{Text, nil}, {JSON, export.JSON[*document.Classification]},
	}}
	verifications = kind[*document.Verification]{"verification", layout.Verification, []writer[*document.Verification]{
		{Text, nil}, {JSON, export.JSON[*document.Verification]},
	}}
	systems = kind[*document.System]{"system", layout.System, []writer[*document.System]{
		{Text, nil}, {JSON, export.JSON[*document.System]}, {Format{"singular", ".sing"}, export.Singular},
		{Format{"macaulay2", ".m2"}, export.Macaulay2}, {Format{"msolve", ".ms"}, export.Msolve}, {Format{"sympy", ".py"}, export.SymPy},
	}}
)

// The questions.
var (
	// Solve finds the equilibria.
	Solve = solutions.question(solveGame)
	// Merge joins the request's Parts.
	Merge = solutions.question(merge)
	// Galois finds the equilibria with their groups: of head counts, the symmetric ones.
	Galois = groups.question(galois)
	// Factor finds the groups of the polynomial in the request's Text.
	Factor = factorizations.question(factor)
	// Classify decides whether the game is IPIE.
	Classify = classifications.question(classify)
	// Explain follows the paper's method of solving. Where that does not apply, it follows the
	// paper's membership test, which shows why; the reply then has the formats of Classify.
	Explain = Question{Solve.Formats, explain}
	// Verify checks the profiles in the request's Text.
	Verify = verifications.question(verify)
	// System gives the polynomials of the request's Support, or of all equilibria if that is nil.
	System = systems.question(system)
)

// options leaves out the work on polynomials that the format cannot show.
func (r Request) options() solve.Options {
	if r.precision().DecimalsOnly {
		r.Options.MaxDegree = solve.NoPolynomials
	}
	return r.Options
}

func solveGame(ctx context.Context, r Request) (*document.Solution, error) {
	a, err := solve.Solve(ctx, r.Game, r.options())
	if err != nil {
		return nil, err
	}
	d := document.NewSolution(ctx, a, r.precision())
	if a.Part != nil {
		d.Settings = &document.Settings{
			Digits: r.Digits, MaxDegree: max(cmp.Or(r.Options.MaxDegree, solve.DefaultMaxDegree), 0), UpToSymmetry: r.Options.UpToSymmetry,
		}
	}
	return d, nil
}

func merge(ctx context.Context, r Request) (*document.Solution, error) {
	a, err := solve.Merge(ctx, r.Parts, r.options())
	if err != nil {
		return nil, err
	}
	return document.NewSolution(ctx, a, r.precision()), nil
}

func galois(ctx context.Context, r Request) (*document.Galois, error) {
	r.Options.UpToSymmetry = false // a conjugate is named by its place in the full list
	if _, byRole := r.Game.(*headcount.Game); byRole {
		r.Options.Only = cmp.Or(r.Options.Only, solve.OnlySymmetric)
	}
	a, fields, err := numberfield.Solve(ctx, r.Game, r.Options)
	if err != nil {
		return nil, err
	}
	return document.NewGalois(ctx, a, fields, r.precision()), nil
}

func factor(ctx context.Context, r Request) (*document.Factorization, error) {
	p, err := numberfield.Parse(r.Text)
	if err != nil {
		return nil, err
	}
	factors, err := numberfield.OfPolynomial(ctx, p)
	if err != nil {
		return nil, err
	}
	return document.NewFactorization(ctx, p, factors, r.precision())
}

func classify(ctx context.Context, r Request) (*document.Classification, error) {
	r.Options.StopAfter, r.Options.Only, r.Options.UpToSymmetry = 0, "", false
	table, err := form.Table(r.Game)
	if err != nil {
		return nil, err
	}
	c, err := solve.Classify(ctx, table, r.Options)
	if err != nil {
		return nil, err
	}
	return document.NewClassification(ctx, c, r.precision()), nil
}

func explain(ctx context.Context, r Request) (*Reply, error) {
	r.Options.Method, r.Options.Explain, r.Options.StopAfter = solve.Paper, true, 0
	r.Options.Only, r.Options.UpToSymmetry = "", false
	reply, err := Solve.Ask(ctx, r)
	if errors.Is(err, solve.ErrNotIPIE) {
		return Classify.Ask(ctx, r)
	}
	return reply, err
}

func system(_ context.Context, r Request) (*document.System, error) {
	table, err := form.Table(r.Game)
	switch {
	case err != nil:
		return nil, err
	case r.Support == nil:
		return document.NewWholeSystem(table)
	}
	return document.NewSupportSystem(table, r.Support)
}
