package exnash

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/radical"
)

// Galois finds all equilibria, as [Solve] does, and for each irrational one its
// Galois group, its conjugates, and closed forms in radicals where they exist.
// If ctx ends, it returns what is proved so far and a nil error.
func Galois(ctx context.Context, g *game.Game, opts Options) (*GaloisResult, error) {
	if opts.MaxDegree == 0 {
		opts.MaxDegree = math.MaxInt
	}
	ctx, release := opts.limit(ctx)
	defer release()
	r, err := Solve(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	return GaloisOfResult(ctx, r)
}

// GaloisOfResult is [Galois] for a game that is solved already. It covers the
// equilibria whose Degree was computed.
func GaloisOfResult(ctx context.Context, r *Result) (*GaloisResult, error) {
	gr := &GaloisResult{Result: r, Fields: make([]*EquilibriumField, len(r.Equilibria))}
	known := closedForms{}
	for k, e := range r.Equilibria {
		if gr.Fields[k] != nil || e.point == nil || e.point.Exact == nil || e.Degree < 2 {
			continue
		}
		if err := gr.addOrbit(ctx, e, known); err != nil && ctx.Err() == nil {
			return nil, err
		} else if err != nil {
			gr.Unfinished = true
			break
		}
	}
	return gr, nil
}

// addOrbit fills in the fields of e and of the equilibria conjugate to it.
func (gr *GaloisResult) addOrbit(ctx context.Context, e Equilibrium, known closedForms) error {
	o, err := newConjugation(ctx, gr.Game, e.point)
	if err != nil {
		return err
	}
	group, err := o.field.Group(ctx)
	if err != nil {
		return err
	}
	conjugates, err := o.conjugates(ctx, gr.Equilibria)
	if err != nil {
		return err
	}
	finder := formFinder{known: known}
	if group.Solvability == galois.NotSolvable {
		finder.hopeless = e.Degree
	} else if e.Degree <= galois.MaxSubfieldDegree {
		finder.hints = []*big.Int{o.field.Poly.Discriminant()}
	}
	for self, c := range conjugates {
		if c.Equilibrium < 0 {
			continue
		}
		f := &EquilibriumField{
			Polynomial: leadingFirst(o.field.Poly), Group: newGaloisGroup(o.field, group), Conjugates: conjugates, Self: self,
		}
		point := gr.Equilibria[c.Equilibrium].point
		forms, err := finder.ofNumbers(ctx, append(slices.Clone(point.Probabilities), point.Payoffs))
		if err != nil {
			return err
		}
		f.Probabilities, f.Payoffs = slices.Clip(forms[:len(forms)-1]), forms[len(forms)-1]
		gr.Fields[c.Equilibrium] = f
	}
	return nil
}

// ParsePolynomial reads a polynomial in one variable with rational coefficients,
// such as "x^5 - 5*x + 12" or "(2t-1)^3/7 + 0.5". It returns the coefficients of
// a multiple over the integers, the leading one first. The degree may be at most
// 1000, and a coefficient may have at most 20000 digits.
func ParsePolynomial(text string) ([]*big.Int, error) {
	p, err := galois.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("cannot read the polynomial: %w", err)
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
	p := poly.New(leadingFirst(coefficients)...) // reversed again
	if p.Degree() < 1 {
		return nil, errors.New("the polynomial is constant, so it has no Galois group: its degree must be at least 1")
	}
	factors, err := factor.Over(ctx, p)
	if err != nil {
		return nil, err
	}
	described := make([]PolynomialFactor, len(factors))
	for k, f := range factors {
		if described[k], err = newPolynomialFactor(ctx, f); err != nil {
			return nil, err
		}
	}
	return described, nil
}

func newPolynomialFactor(ctx context.Context, f factor.Factor) (PolynomialFactor, error) {
	field := galois.NewField(f.Poly)
	group, err := field.Group(ctx)
	if err != nil {
		return PolynomialFactor{}, err
	}
	boxes, err := field.Roots.Enclose(ctx, firstBits)
	if err != nil {
		return PolynomialFactor{}, err
	}
	forms := make([]ClosedForm, len(boxes))
	if group.Solvability != galois.NotSolvable {
		if forms, err = newClosedForms(ctx, field); err != nil {
			return PolynomialFactor{}, err
		}
	}
	roots := make([]PolynomialRoot, len(boxes))
	for k, box := range boxes {
		roots[k] = PolynomialRoot{newComplex(f.Poly, field.Roots.Entry(k), box.IsReal()), forms[k], box.IsReal()}
	}
	return PolynomialFactor{leadingFirst(f.Poly), f.Power, newGaloisGroup(field, group), roots}, nil
}

// firstBits is the accuracy of the first enclosures. It covers the digits that
// are usually asked for, so that they come while the context still counts.
const firstBits = 192

// newComplex returns the enclosed root of an irreducible polynomial.
func newComplex(minPoly poly.Poly, enclose func(bits uint) interval.Complex, isReal bool) Complex {
	if isReal || minPoly.Degree() == 1 {
		return Complex{Re: algebraic.Number(qbar.RootIn(minPoly, func(bits uint) interval.Real { return enclose(bits).Re }))}
	}
	re, im := galois.Parts(minPoly, enclose)
	return Complex{algebraic.Number(re), algebraic.Number(im)}
}

// leadingFirst returns a copy of the coefficients in the opposite order.
func leadingFirst(p poly.Poly) []*big.Int {
	coefficients := p.Coefficients()
	slices.Reverse(coefficients)
	return coefficients
}

func newGaloisGroup(f *galois.Field, g *galois.Group) GaloisGroup {
	public := GaloisGroup{
		Degree: f.Degree(), Name: g.Name, Transitive: g.Label,
		Solvable:       [...]Verdict{galois.Unknown: Unknown, galois.Solvable: Proved, galois.NotSolvable: Refuted}[g.Solvability],
		SubfieldsKnown: g.SubfieldsKnown, Evidence: g.Evidence, Order: g.Order,
	}
	for _, p := range g.Generators {
		public.Generators = append(public.Generators, p)
	}
	for _, s := range g.Subfields {
		public.Subfields = append(public.Subfields, Subfield{leadingFirst(s.Field.Poly), s.Blocks})
	}
	return public
}

// newClosedForms returns an entry for each root, empty if there is no formula.
func newClosedForms(ctx context.Context, f *galois.Field, hints ...*big.Int) ([]ClosedForm, error) {
	forms := make([]ClosedForm, f.Degree())
	radicals, err := radical.Roots(ctx, f, hints...)
	for k, e := range radicals {
		forms[k].Radicals = e.String()
	}
	for k, e := range radical.Cosines(f.Poly) {
		forms[k].Cosine = e.String()
	}
	return forms, err
}

// closedForms remembers, by the text of a polynomial, the forms of its roots.
// Symmetric games repeat the same few numbers.
type closedForms map[string]solvedField

type solvedField struct {
	roots *galois.Values
	forms []ClosedForm
}

// A formFinder finds closed forms for the numbers of one field.
type formFinder struct {
	known closedForms
	// hopeless is the field's degree if its group is not solvable: a number of that
	// degree generates the field, and has no closed form.
	hopeless int
	// hints holds the field's discriminant times a square.
	hints []*big.Int
}

func (f formFinder) ofNumbers(ctx context.Context, rows [][]qbar.Real) (forms [][]ClosedForm, err error) {
	forms = make([][]ClosedForm, len(rows))
	for i, row := range rows {
		forms[i] = make([]ClosedForm, len(row))
		for s, x := range row {
			if x.Degree() <= 1 {
				forms[i][s].Radicals = x.ClosedForm().String()
			} else if x.Degree() != f.hopeless {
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
