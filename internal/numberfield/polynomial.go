package numberfield

import (
	"context"
	"errors"
	"fmt"

	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A Factor is an irreducible factor of a polynomial, with its Galois group.
type Factor struct {
	factor.Factor
	Group *galois.Group
	// Roots lists the real ones first and rising.
	Roots []Root
}

// A Root is a complex root of a polynomial.
type Root struct {
	Complex
	ClosedForm
	Real bool
}

// Parse reads a polynomial in one variable, and returns a multiple over the integers.
func Parse(text string) (poly.Poly, error) {
	p, err := galois.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("cannot read the polynomial: %w", err)
	}
	return p, nil
}

// OfPolynomial describes each irreducible factor of p. It fails if p is constant or ctx ends.
func OfPolynomial(ctx context.Context, p poly.Poly) ([]Factor, error) {
	if p.Degree() < 1 {
		return nil, errors.New("the polynomial is constant, so it has no Galois group: its degree must be at least 1")
	}
	factors, err := factor.Over(ctx, p)
	if err != nil {
		return nil, err
	}
	described := make([]Factor, len(factors))
	for k, f := range factors {
		if described[k], err = newFactor(ctx, f); err != nil {
			return nil, err
		}
	}
	return described, nil
}

func newFactor(ctx context.Context, f factor.Factor) (Factor, error) {
	field := galois.NewField(f.Poly)
	group, err := field.Group(ctx)
	if err != nil {
		return Factor{}, err
	}
	boxes, err := field.Roots.Enclose(ctx, firstBits)
	if err != nil {
		return Factor{}, err
	}
	forms := make([]ClosedForm, len(boxes))
	if group.Solvability != galois.NotSolvable {
		if forms, err = newClosedForms(ctx, field); err != nil {
			return Factor{}, err
		}
	}
	roots := make([]Root, len(boxes))
	for k, box := range boxes {
		roots[k] = Root{newComplex(f.Poly, field.Roots.Entry(k), box.IsReal()), forms[k], box.IsReal()}
	}
	return Factor{f, group, roots}, nil
}
