package report

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/algebra/parallel"
)

// GaloisFormats are the formats of galois for a game.
var GaloisFormats = Formats[*GaloisDocument]{
	{"text", ".txt", WriteGaloisText},
	{"json", ".json", writeGaloisJSON},
	{"latex", ".tex", WriteGaloisLaTeX},
	{"html", ".html", WriteGaloisHTML},
}

// PolynomialFormats are the formats of galois for a polynomial.
var PolynomialFormats = Formats[*PolynomialDocument]{
	{"text", ".txt", WritePolynomialText},
	{"json", ".json", WriteJSON[*PolynomialDocument]},
	{"latex", ".tex", WritePolynomialLaTeX},
	{"html", ".html", WritePolynomialHTML},
}

// A GaloisDocument is the answer of galois for a game: that of solve, with more
// about each irrational equilibrium.
type GaloisDocument struct {
	*Document
	Equilibria List[GaloisEquilibrium] `json:"equilibria"`
	// Unfinished says that time ran out before all groups were computed.
	Unfinished bool `json:"unfinished,omitempty"`

	// withField holds, by position, the equilibria that have a group.
	withField map[int]GaloisEquilibrium
}

// A GaloisEquilibrium is an [Equilibrium] with closed forms. The fields from
// Group on are there if it is irrational.
type GaloisEquilibrium struct {
	Probabilities [][]GaloisNumber `json:"probabilities"`
	Payoffs       []GaloisNumber   `json:"payoffs"`
	Equilibrium
	Group *Group `json:"group,omitempty"`
	// Polynomial is the minimal polynomial of a generator of the field.
	Polynomial []string    `json:"polynomial,omitempty"`
	Conjugates []Conjugate `json:"conjugates,omitempty"`
}

// A GaloisNumber is a [Number] that may have a cosine form.
type GaloisNumber struct {
	Number
	Cosine string `json:"cosine,omitempty"`
}

// A Group is [exnash.GaloisGroup], written out. What is unknown is null in JSON,
// or absent if it is a list.
type Group struct {
	Order      *string    `json:"order"`
	Solvable   *bool      `json:"solvable"`
	Transitive *string    `json:"transitive"`
	Name       *string    `json:"name"`
	Degree     int        `json:"degree"`
	Generators [][]int    `json:"generators,omitzero"`
	Subfields  []Subfield `json:"subfields,omitzero"`
	Evidence   []string   `json:"evidence"`
}

// A Subfield is [exnash.Subfield], written out.
type Subfield struct {
	Degree     int      `json:"degree"`
	Polynomial []string `json:"polynomial"`
	Blocks     [][]int  `json:"blocks"`
}

// A Complex is [exnash.Complex], correctly rounded.
type Complex struct {
	Re string `json:"re"`
	Im string `json:"im"`

	Value exnash.Complex `json:"-"`
}

// A Conjugate is [exnash.Conjugate], written out.
type Conjugate struct {
	// Status names the Fate.
	Status string      `json:"status"`
	Fate   exnash.Fate `json:"-"`
	// Equilibrium is a position in the document's equilibria.
	Equilibrium *int `json:"equilibrium,omitempty"`
	// Player and Strategy name a negative probability or a better strategy.
	Player        *int        `json:"player,omitempty"`
	Strategy      *int        `json:"strategy,omitempty"`
	Probabilities [][]Complex `json:"probabilities"`
}

var fateNames = [...]string{
	exnash.IsEquilibrium:       "equilibrium",
	exnash.NotReal:             "complex",
	exnash.OutsideSimplex:      "outside-simplex",
	exnash.ProfitableDeviation: "profitable-deviation",
}

// A PolynomialDocument is the answer of galois for a polynomial.
type PolynomialDocument struct {
	Format      string   `json:"format"`
	Polynomial  []string `json:"polynomial"`
	Irreducible bool     `json:"irreducible"`
	// Group and Roots are there if the polynomial is irreducible, else Factors.
	Group   *Group   `json:"group,omitempty"`
	Roots   []Root   `json:"roots,omitempty"`
	Factors []Factor `json:"factors,omitempty"`
}

// A Factor is [exnash.PolynomialFactor], written out.
type Factor struct {
	Polynomial   []string `json:"polynomial"`
	Multiplicity int      `json:"multiplicity"`
	Group        *Group   `json:"group"`
	Roots        []Root   `json:"roots"`
}

// A Root is [exnash.PolynomialRoot], written out.
type Root struct {
	Complex
	Real bool `json:"real"`
	// Interval isolates a real root.
	Interval []string `json:"interval,omitempty"`
	Exact    string   `json:"exact,omitempty"`
	Cosine   string   `json:"cosine,omitempty"`
}

// NewGaloisDocument writes out a result with so many digits after the decimal
// point. It heeds ctx as [NewDocument] does, and leaves out the groups for whose
// conjugates there is no time.
func NewGaloisDocument(ctx context.Context, r *exnash.GaloisResult, digits int) *GaloisDocument {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	d := withoutFields(NewDocument(ctx, r.Result, digits))
	d.Unfinished = r.Unfinished
	for k, f := range r.Fields {
		if f == nil {
			continue
		}
		conjugates, err := parallel.Await(extended, func() ([]Conjugate, error) {
			return convertAll(f.Conjugates, func(c exnash.Conjugate) (Conjugate, error) {
				if err := extended.Err(); err != nil {
					return Conjugate{}, err
				}
				return newConjugate(extended, c, digits)
			})
		})
		if d.brief || err != nil {
			d.Unfinished = true
			break
		}
		d.withField[k] = newGaloisEquilibrium(d.Document.Equilibria.At(k), f, conjugates)
	}
	return d
}

// withoutFields returns a document with nothing added yet.
func withoutFields(base *Document) *GaloisDocument {
	d := &GaloisDocument{Document: base, withField: map[int]GaloisEquilibrium{}}
	d.Equilibria = List[GaloisEquilibrium]{base.Equilibria.Len(), func(k int) GaloisEquilibrium {
		if e, ok := d.withField[k]; ok {
			return e
		}
		return withoutField(base.Equilibria.At(k))
	}}
	return d
}

// newGaloisEquilibrium also writes the closed forms into e's own numbers.
func newGaloisEquilibrium(e Equilibrium, f *exnash.EquilibriumField, conjugates []Conjugate) GaloisEquilibrium {
	ge := withoutField(e)
	fill := func(plain []Number, numbers []GaloisNumber, forms []exnash.ClosedForm) {
		for k, form := range forms {
			if form.Radicals != "" {
				plain[k].Exact = form.Radicals
				numbers[k] = GaloisNumber{plain[k], form.Cosine}
			}
		}
	}
	for i, forms := range f.Probabilities {
		fill(e.Probabilities[i], ge.Probabilities[i], forms)
	}
	fill(e.Payoffs, ge.Payoffs, f.Payoffs)
	ge.Group, ge.Polynomial, ge.Conjugates = newGroup(f.Group), integerStrings(f.Polynomial), conjugates
	return ge
}

// withoutField returns e with nothing added.
func withoutField(e Equilibrium) GaloisEquilibrium {
	wrap := func(plain []Number) []GaloisNumber {
		numbers := make([]GaloisNumber, len(plain))
		for k, n := range plain {
			numbers[k].Number = n
		}
		return numbers
	}
	ge := GaloisEquilibrium{Equilibrium: e, Payoffs: wrap(e.Payoffs)}
	for _, row := range e.Probabilities {
		ge.Probabilities = append(ge.Probabilities, wrap(row))
	}
	return ge
}

func newGroup(g exnash.GaloisGroup) *Group {
	known := func(text string) *string {
		if text == "" {
			return nil
		}
		return &text
	}
	w := &Group{Transitive: known(g.Transitive), Name: known(g.Name), Degree: g.Degree, Evidence: append([]string{}, g.Evidence...)}
	if g.Order != nil {
		w.Order, w.Generators = new(g.Order.String()), append([][]int{}, g.Generators...)
	}
	if g.Solvable != exnash.Unknown {
		w.Solvable = new(g.Solvable == exnash.Proved)
	}
	if g.SubfieldsKnown {
		w.Subfields = make([]Subfield, len(g.Subfields))
		for k, s := range g.Subfields {
			w.Subfields[k] = Subfield{len(s.Blocks), integerStrings(s.Polynomial), s.Blocks}
		}
	}
	return w
}

func newConjugate(ctx context.Context, c exnash.Conjugate, digits int) (Conjugate, error) {
	w := Conjugate{Status: fateNames[c.Fate], Fate: c.Fate}
	if c.Equilibrium >= 0 {
		w.Equilibrium = &c.Equilibrium
	}
	if c.Fate == exnash.OutsideSimplex || c.Fate == exnash.ProfitableDeviation {
		w.Player, w.Strategy = &c.Player, &c.Strategy
	}
	var err error
	w.Probabilities, err = convertAll(c.Probabilities, func(row []exnash.Complex) ([]Complex, error) {
		return convertAll(row, func(z exnash.Complex) (Complex, error) { return newComplex(ctx, z, digits) })
	})
	return w, err
}

func newComplex(ctx context.Context, z exnash.Complex, digits int) (Complex, error) {
	re, err := z.Re.DecimalContext(ctx, digits)
	if err != nil {
		return Complex{}, err
	}
	im, err := z.Im.DecimalContext(ctx, digits)
	return Complex{re, im, z}, err
}

// NewPolynomialDocument writes out the factors of the polynomial with the given
// coefficients. It fails only if ctx ends.
func NewPolynomialDocument(
	ctx context.Context, coefficients []*big.Int, factors []exnash.PolynomialFactor, digits int,
) (*PolynomialDocument, error) {
	written, err := convertAll(factors, func(f exnash.PolynomialFactor) (Factor, error) {
		roots, err := convertAll(f.Roots, func(r exnash.PolynomialRoot) (Root, error) { return newRoot(ctx, r, digits) })
		return Factor{integerStrings(f.Polynomial), f.Multiplicity, newGroup(f.Group), roots}, err
	})
	if err != nil {
		return nil, err
	}
	d := &PolynomialDocument{Format: FormatVersion, Polynomial: integerStrings(coefficients), Factors: written}
	if f := written[0]; len(written) == 1 && f.Multiplicity == 1 {
		d.Irreducible, d.Group, d.Roots, d.Factors = true, f.Group, f.Roots, nil
	}
	return d, nil
}

func newRoot(ctx context.Context, r exnash.PolynomialRoot, digits int) (Root, error) {
	z, err := newComplex(ctx, r.Complex, digits)
	w := Root{Complex: z, Real: r.Real, Exact: r.Radicals, Cosine: r.Cosine}
	if lo, hi, ok := r.Re.Interval(); ok && r.Real {
		w.Interval = []string{lo.RatString(), hi.RatString()}
	}
	return w, err
}

// Partial reports whether the document answers less than was asked.
func (d *GaloisDocument) Partial() bool { return d.Unfinished || IsPartial(d.Result) }

// Shortfall says what a partial answer lacks.
func (d *GaloisDocument) Shortfall() string {
	if d.Complete {
		return d.Note()
	}
	return d.Coverage()
}

// shown returns the positions of the equilibria that get a section: those on the
// boundary of no family, and those with a group.
func (d *GaloisDocument) shown() []int {
	positions := slices.AppendSeq(d.standalone(), maps.Keys(d.withField))
	slices.Sort(positions)
	return slices.Compact(positions)
}
