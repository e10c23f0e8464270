package document

import (
	"context"

	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/numberfield"
	"github.com/exnash/exnash/internal/solution"
)

// A Factorization is the answer of galois for a polynomial.
type Factorization struct {
	Format      string     `json:"format"`
	Polynomial  Polynomial `json:"polynomial"`
	Irreducible bool       `json:"irreducible"`
	// Group and Roots are there if the polynomial is irreducible, else Factors.
	Group   *Group   `json:"group,omitempty"`
	Roots   []Root   `json:"roots,omitempty"`
	Factors []Factor `json:"factors,omitempty"`
}

// A Factor is a [numberfield.Factor], written out.
type Factor struct {
	Polynomial   Polynomial `json:"polynomial"`
	Multiplicity int        `json:"multiplicity"`
	Group        *Group     `json:"group"`
	Roots        []Root     `json:"roots"`
}

// A Root is a [numberfield.Root], written out.
type Root struct {
	Complex
	Real bool `json:"real"`
	// Interval isolates a real root.
	Interval []string `json:"interval,omitempty"`
	Exact    Formula  `json:"exact,omitzero"`
	Cosine   Formula  `json:"cosine,omitzero"`
}

// NewFactorization writes out the factors of p. It fails only if ctx ends.
func NewFactorization(ctx context.Context, p poly.Poly, factors []numberfield.Factor, precision Precision) (*Factorization, error) {
	w := &numberWriter{ctx: ctx, Precision: precision}
	d := &Factorization{Format: FormatVersion, Polynomial: Polynomial{p}}
	for _, f := range factors {
		d.Factors = append(d.Factors, Factor{Polynomial{f.Poly}, f.Power, newGroup(f.Poly, f.Group), solution.Map(f.Roots, w.root)})
	}
	if f := d.Factors[0]; len(factors) == 1 && f.Multiplicity == 1 {
		d.Irreducible, d.Group, d.Roots, d.Factors = true, f.Group, f.Roots, nil
	}
	return d, w.err
}

func (w *numberWriter) root(r numberfield.Root) Root {
	written := Root{Complex: w.complex(r.Complex), Real: r.Real, Exact: NewFormula(r.Radicals), Cosine: NewFormula(r.Cosine)}
	if r.Real && w.err == nil {
		written.Interval = isolatingInterval(r.Re)
	}
	return written
}

// Status is Answered.
func (*Factorization) Status() Status { return Answered }
