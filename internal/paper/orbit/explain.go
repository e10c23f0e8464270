package orbit

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/solution"
)

const (
	// shownDigits is the number of decimals, as in the paper's appendix.
	shownDigits = 10
	// longestFormula is the length from which a formula is only described.
	longestFormula = 400
	// A lexicographic basis is shown if it has at most shownSolutions and takes
	// at most shownEffort.
	shownSolutions, shownEffort = 4, 1 << 22
)

// An explainer writes steps, and keeps the first error.
type explainer struct {
	*Outcome
	solution.Steps
	ctx   context.Context
	names []string
	err   error
}

// Explain writes the outcome as a worked example.
func (o *Outcome) Explain(ctx context.Context) (solution.Steps, error) {
	e := &explainer{Outcome: o, ctx: ctx, names: o.System.Names()}
	e.system()
	e.basis()
	for k, orbit := range o.Orbits {
		e.sample(k+1, orbit)
		e.polynomials(k+1, orbit)
		e.orbit(k+1, orbit)
	}
	e.conclusion()
	return e.Steps, e.err
}

// ok notes an error, and reports whether there is none.
func (e *explainer) ok(err error) bool {
	if e.err == nil {
		e.err = err
	}
	return err == nil
}

func (e *explainer) strategy(player, strategy int) string {
	g := e.System.Game
	return fmt.Sprintf("player %s plays %s", g.PlayerName(player), g.StrategyName(player, strategy))
}

func (e *explainer) system() {
	e.Beginf("The totally mixed system")
	for k, v := range e.System.Vars {
		e.Linef("%s is the probability that %s.", e.names[k], e.strategy(v.Player, v.Strategy))
	}
	e.Linef("Each of these strategies must pay what its player's last one does:")
	for _, f := range e.System.Equations {
		e.Add(solution.Equation("  ", mpoly.Expr(f.Primitive().Terms(), e.names), expr.Small(0)))
	}
	e.Linef("Root bound: there are at most %v isolated complex solutions.", e.System.RootBound())
}

// basis shows the count that a basis gave, and a short triangular basis, which
// the paper's appendix has too.
func (e *explainer) basis() {
	var triangular []mpoly.Poly
	if e.count.most <= shownSolutions && e.Undecided == "" {
		meter, basis, err := budget.New(e.ctx, shownEffort), e.count.basis, error(nil)
		if basis == nil {
			basis, err = groebner.Compute(meter, len(e.names), e.System.Equations, groebner.Grevlex)
		}
		if err == nil {
			basis, err = basis.Convert(meter, groebner.Lex)
		}
		if !errors.Is(err, budget.ErrSpent) && e.ok(err) {
			triangular = basis.Polys
		}
	}
	switch {
	case e.count.basis != nil:
		e.Beginf("Gröbner basis")
		e.Linef("A verified basis gives the exact count: %s.", e.counted())
	case triangular != nil:
		e.Beginf("Gröbner basis")
		e.Linef("For comparison only, since the samples reach the root bound:")
	}
	for _, f := range triangular {
		e.vanishing("  ", mpoly.Expr(f.Terms(), e.names), "a long polynomial")
	}
}

// counted says what the count is a count of.
func (e *explainer) counted() string {
	text := fmt.Sprintf("%d distinct complex solutions", e.count.most)
	if len(e.count.units) > 0 {
		text += ", besides infinitely many with a zero probability"
	}
	return text
}

func (e *explainer) sample(number int, o *Orbit) {
	from := fmt.Sprintf("seeded start %d", o.origin.start)
	switch o.origin.start {
	case 1:
		from = "all zeros"
	case 2:
		from = "equal probabilities"
	}
	e.Beginf("Sample %d, by Newton's method from %s", number, from)
	e.Linef("%s", e.approximate(o.origin.sample))
}

func (e *explainer) polynomials(number int, o *Orbit) {
	if o.Exact.Degree() == 1 {
		return
	}
	e.Beginf("Minimal polynomials of sample %d", number)
	for v, name := range e.names {
		if f, err := o.Exact.MinPolyOf(e.ctx, mpoly.Var(len(e.names), v), one); e.ok(err) {
			e.univariate("", f, name)
		}
	}
	e.Linef("Lattice reduction (KLL) writes all coordinates in t = %s:", o.Form.Format(e.names))
	e.univariate("  ", o.Exact.MinPoly(), "t")
	for v := range e.names {
		if !o.Form.Equal(mpoly.Var(len(e.names), v)) {
			e.coordinate(o, v)
		}
	}
	e.Linef("The polynomial is irreducible, and exact substitution confirms the formulas.")
}

// coordinate writes a coordinate in t; at degree 2, without t below the bar.
func (e *explainer) coordinate(o *Orbit, v int) {
	num, den := o.Exact.Coordinate(v)
	if f := o.Exact.MinPoly(); f.Degree() == 2 {
		// f′ squared is constant modulo f.
		num, den = num.Mul(den), den.Mul(den)
		if num.Degree() < 2 {
			num = num.Scale(f.Lead())
		}
		num, den = num.PseudoRem(f), den.PseudoRem(f)
	}
	common := new(big.Int).GCD(nil, nil, num.Content(), den.Content())
	if den.Lead().Sign() < 0 {
		common.Neg(common)
	}
	num, den = num.QuoInt(common), den.QuoInt(common)
	formula, text := expr.Div(num.Expr("t"), den.Expr("t")), fmt.Sprintf("(%v)/(%v)", num.Expr("t"), den.Expr("t"))
	if den.Equal(poly.FromInts(1)) {
		formula, text = formula.X, formula.X.String()
	} else if den.Degree() == 0 {
		text = fmt.Sprintf("(%v)/%v", formula.X, den)
	}
	if len(text) > longestFormula {
		e.Linef("  %s = (a long rational function of t)", e.names[v])
	} else {
		e.Add(solution.Line{Text: "  " + e.names[v] + " = " + text, Left: expr.Var(e.names[v]), Right: formula})
	}
}

func (e *explainer) orbit(number int, o *Orbit) {
	if o.Exact.Degree() == 1 {
		e.Beginf("Orbit %d: a rational solution, which has no conjugates and is set aside", number)
	} else {
		e.Beginf("Orbit %d: %d conjugate solutions, one for each root t", number, o.Exact.Degree())
	}
	for k, c := range o.Conjugates {
		label := fmt.Sprintf("%d. ", k+1)
		indent := strings.Repeat(" ", len(label))
		if c.Real != nil && o.Exact.Degree() <= 2 {
			e.Linef("%s%s", label, e.closedForms(c))
			label = indent
		}
		e.Linef("%s%s", label, e.approximate(c.box))
		e.Linef("%s%s", indent, e.verdict(c))
	}
}

func (e *explainer) verdict(c Conjugate) string {
	switch {
	case c.Equilibrium != nil:
		return "Kept: every probability is positive, so this is an equilibrium."
	case c.Real == nil:
		return "Rejected: it is not real."
	}
	what := "negative"
	if sign, err := c.Real.Sign(e.ctx, e.System.Probability(c.Player, c.Strategy)); e.ok(err) && sign == 0 {
		what = "zero"
	}
	return fmt.Sprintf("Rejected: the probability that %s, %s, is %s.",
		e.strategy(c.Player, c.Strategy), e.System.Probability(c.Player, c.Strategy).Format(e.names), what)
}

func (e *explainer) conclusion() {
	e.Beginf("Root count")
	switch {
	case e.Undecided != "":
		e.Linef("Other orbits may be left: %s.", e.Undecided)
	case e.count.basis != nil:
		e.Linef("The orbits hold all %s. None is left.", e.counted())
	default:
		e.Linef("The orbits hold %d regular solutions, which is the root bound. None is left.", e.reached)
	}
}

func (e *explainer) closedForms(c Conjugate) string {
	parts := make([]string, len(e.names))
	for v, name := range e.names {
		x, err := c.Real.Value(e.ctx, mpoly.Var(len(e.names), v), one)
		e.ok(err)
		text := x.ClosedForm().String()
		if len(text) > longestFormula {
			text = "(a long expression)"
		}
		parts[v] = name + " = " + text
	}
	return strings.Join(parts, ", ")
}

func (e *explainer) approximate(x vector) string {
	parts := make([]string, len(x))
	for v, z := range x {
		parts[v] = e.names[v] + " ≈ " + decimal(z.Re)
		if im := decimal(z.Im.Abs()); im != decimal(interval.Real{}) {
			sign := " + "
			if z.Im.Less(interval.Real{}) {
				sign = " - "
			}
			parts[v] += sign + im + "*I"
		}
	}
	return strings.Join(parts, ", ")
}

// decimal writes a point of a narrow interval, and never "-0.0".
func decimal(x interval.Real) string {
	text := x.Mid().FloatString(shownDigits)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

func (e *explainer) univariate(indent string, f poly.Poly, name string) {
	e.vanishing(indent, f.Expr(name), fmt.Sprintf("a polynomial of degree %d in %s with %d-bit coefficients", f.Degree(), name, f.BitLen()))
}

// vanishing says that a polynomial is zero. One that is too long is only described.
func (e *explainer) vanishing(indent string, polynomial *expr.Expr, description string) {
	if len(polynomial.String()) > longestFormula {
		e.Linef("%s(%s) = 0", indent, description)
	} else {
		e.Add(solution.Equation(indent, polynomial, expr.Small(0)))
	}
}
