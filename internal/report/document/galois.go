package document

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/numberfield"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// A Galois is the answer of galois for a game: that of solve, with a [Field] for each
// irrational equilibrium.
type Galois struct {
	*Solution
	// Equilibria is the solution's own list. Here it comes last in JSON.
	Equilibria List[Equilibrium] `json:"equilibria"`
	// Unfinished says that time ran out before all groups were computed.
	Unfinished bool `json:"unfinished,omitempty"`
	// Paths is nil unless a tree has families whose path of play is one irrational point.
	// OfPaths lists the same as the equilibria of a document.
	Paths   []Path  `json:"paths,omitempty"`
	OfPaths *Galois `json:"-"`

	// WithField holds the rising positions of the equilibria that have one.
	WithField []int `json:"-"`
}

// A Path is the play on the path of an outcome, with the probability 0 off it.
type Path struct {
	Outcome int `json:"outcome"`
	Equilibrium
}

// A Field is a [numberfield.Field], written out.
type Field struct {
	Group *Group `json:"group"`
	// Polynomial is the minimal polynomial of a generator of the field.
	Polynomial Polynomial  `json:"polynomial"`
	Conjugates []Conjugate `json:"conjugates"`
}

// A Polynomial is a list of coefficients in JSON, the leading one first.
type Polynomial struct{ poly.Poly }

// MarshalJSON implements [json.Marshaler].
func (p Polynomial) MarshalJSON() ([]byte, error) { return json.Marshal(coefficients(p.Poly)) }

// A Group is a [galois.Group], written out. What is unknown is null in JSON, or absent if it
// is a list.
type Group struct {
	Order      *string     `json:"order"`
	Solvable   Verdict     `json:"solvable"`
	Transitive *string     `json:"transitive"`
	Name       *string     `json:"name"`
	Degree     int         `json:"degree"`
	Generators []perm.Perm `json:"generators,omitzero"`
	Subfields  []Subfield  `json:"subfields,omitzero"`
	Evidence   []string    `json:"evidence"`
}

// A Subfield is a [galois.Subfield], written out.
type Subfield struct {
	Degree     int        `json:"degree"`
	Polynomial Polynomial `json:"polynomial"`
	Blocks     [][]int    `json:"blocks"`
}

// A Complex is a [numberfield.Complex], correctly rounded.
type Complex struct {
	Re string `json:"re"`
	Im string `json:"im"`

	Value numberfield.Complex `json:"-"`
}

// A Conjugate is a [numberfield.Conjugate], written out.
type Conjugate struct {
	// Status names the Fate.
	Status string           `json:"status"`
	Fate   numberfield.Fate `json:"-"`
	// Equilibrium is a position in the document's equilibria.
	Equilibrium *int `json:"equilibrium,omitempty"`
	// Player and Strategy name a negative probability or a better strategy.
	Player        *int        `json:"player,omitempty"`
	Strategy      *int        `json:"strategy,omitempty"`
	Probabilities [][]Complex `json:"probabilities"`
}

var fateNames = [...]string{
	numberfield.IsEquilibrium:       "equilibrium",
	numberfield.NotReal:             "complex",
	numberfield.OutsideSimplex:      "outside-simplex",
	numberfield.ProfitableDeviation: "profitable-deviation",
	numberfield.Unsupported:         "unsupported",
	numberfield.Undecided:           "undecided",
}

// NewGalois writes out an answer with its fields. It heeds ctx as [NewSolution] does, and
// leaves out the fields for whose conjugates there is no time.
func NewGalois(ctx context.Context, a *solve.Answer, fields numberfield.Fields, precision Precision) *Galois {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	d := &Galois{Solution: NewSolution(ctx, a, precision), Unfinished: fields.Unfinished}
	plain, withField := d.Solution.Equilibria, map[int]Equilibrium{}
	for k, f := range fields.Of {
		if f == nil {
			continue
		}
		conjugates, err := parallel.Await(extended, func() ([]Conjugate, error) {
			w := &numberWriter{ctx: extended, Precision: precision}
			written := solution.Map(f.Conjugates, w.conjugate)
			return written, w.err
		})
		if d.late || err != nil {
			d.Unfinished = true
			break
		}
		e := plain.At(k)
		e.Field, e.Payoffs = &Field{newGroup(f.Polynomial, f.Group), Polynomial{f.Polynomial}, conjugates}, withForms(e.Payoffs, f.Payoffs)
		for i, forms := range f.Probabilities {
			e.Probabilities[i] = withForms(e.Probabilities[i], forms)
		}
		withField[k], d.WithField = e, append(d.WithField, k)
	}
	d.Equilibria = List[Equilibrium]{plain.Len(), func(k int) Equilibrium {
		if e, ok := withField[k]; ok {
			return e
		}
		return plain.At(k)
	}}
	d.Solution.Equilibria = d.Equilibria
	if paths := fields.Paths; paths != nil {
		d.OfPaths = NewGalois(ctx, &solve.Answer{Game: a.Game, Complete: a.Complete, Equilibria: paths.Points}, paths.Fields, precision)
		for k, outcome := range paths.Outcomes {
			d.Paths = append(d.Paths, Path{outcome, d.OfPaths.Equilibria.At(k)})
		}
		d.Unfinished = d.Unfinished || d.OfPaths.Unfinished
	}
	return d
}

// Status is Answered or Partial.
func (d *Galois) Status() Status {
	if d.Unfinished {
		return Partial
	}
	return d.Solution.Status()
}

// withForms returns a copy of the numbers with the closed forms that were found.
func withForms(numbers []Number, forms []numberfield.ClosedForm) []Number {
	numbers = slices.Clone(numbers)
	for k, form := range forms {
		if form.Radicals != nil {
			numbers[k].Exact, numbers[k].Cosine = NewFormula(form.Radicals), NewFormula(form.Cosine)
		}
	}
	return numbers
}

func newGroup(p poly.Poly, g *galois.Group) *Group {
	known := func(text string) *string {
		if text == "" {
			return nil
		}
		return &text
	}
	w := &Group{
		Solvable: Verdict{numberfield.Solvable(g)}, Transitive: known(g.Label), Name: known(g.Name),
		Degree: p.Degree(), Evidence: append([]string{}, g.Evidence...),
	}
	if g.Order != nil {
		w.Order, w.Generators = new(g.Order.String()), append([]perm.Perm{}, g.Generators...)
	}
	if g.SubfieldsKnown {
		w.Subfields = solution.Map(g.Subfields, func(s galois.Subfield) Subfield { return Subfield{len(s.Blocks), Polynomial{s.Field.Poly}, s.Blocks} })
	}
	return w
}

func (w *numberWriter) conjugate(c numberfield.Conjugate) Conjugate {
	written := Conjugate{Status: fateNames[c.Fate], Fate: c.Fate, Probabilities: solution.MapRows(c.Probabilities, w.complex)}
	if c.Equilibrium >= 0 {
		written.Equilibrium = &c.Equilibrium
	}
	if c.Fate == numberfield.OutsideSimplex || c.Fate == numberfield.ProfitableDeviation {
		written.Player, written.Strategy = &c.Player, &c.Strategy
	}
	return written
}

func (w *numberWriter) complex(z numberfield.Complex) Complex {
	return Complex{w.decimal(z.Re), w.decimal(z.Im), z}
}
