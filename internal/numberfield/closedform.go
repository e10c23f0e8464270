package numberfield

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/radical"
)

// A ClosedForm writes a number in radicals and, for a cubic with three real roots, with
// cosines. A form that was not found is nil.
type ClosedForm struct{ Radicals, Cosine *expr.Expr }

// newClosedForms returns an entry for each root, empty if there is no formula.
func newClosedForms(ctx context.Context, f *galois.Field, hints ...*big.Int) ([]ClosedForm, error) {
	forms := make([]ClosedForm, f.Degree())
	radicals, err := radical.Roots(ctx, f, hints...)
	for k, e := range radicals {
		forms[k].Radicals = e
	}
	for k, e := range radical.Cosines(f.Poly) {
		forms[k].Cosine = e
	}
	return forms, err
}

// A formCache remembers, by the text of a polynomial, the forms of its roots.
// Symmetric games repeat the same few numbers.
type formCache map[string]solvedField

type solvedField struct {
	roots *galois.Values
	forms []ClosedForm
}

// A formFinder finds closed forms for the numbers of one field.
type formFinder struct {
	known formCache
	// unsolvableDegree is the field's degree if its group is not solvable: a number of that
	// degree generates the field, and has no closed form.
	unsolvableDegree int
	// hints holds the field's discriminant times a square.
	hints []*big.Int
}

func (f formFinder) ofNumbers(ctx context.Context, rows [][]qbar.Real) (forms [][]ClosedForm, err error) {
	forms = make([][]ClosedForm, len(rows))
	for i, row := range rows {
		forms[i] = make([]ClosedForm, len(row))
		for s, x := range row {
			if x.Degree() <= 1 {
				forms[i][s].Radicals = x.ClosedForm()
			} else if x.Degree() != f.unsolvableDegree {
				if forms[i][s], err = f.of(ctx, x); err != nil {
					return nil, err
				}
			}
		}
	}
	return forms, nil
}

func (f formFinder) of(ctx context.Context, x qbar.Real) (ClosedForm, error) {
	p, _ := x.MinPoly()
	solved, ok := f.known[p.String()]
	if !ok {
		field := galois.NewField(p)
		forms, err := newClosedForms(ctx, field, f.hints...)
		if err != nil {
			return ClosedForm{}, err
		}
		solved = solvedField{field.Roots, forms}
		f.known[p.String()] = solved
	}
	k, err := solved.roots.Locate(ctx, galois.NewValues(func(_ context.Context, bits uint) ([]interval.Complex, error) {
		return []interval.Complex{{Re: x.Enclose(bits)}}, nil
	}))
	if err != nil {
		return ClosedForm{}, err
	}
	return solved.forms[k[0]], nil
}
