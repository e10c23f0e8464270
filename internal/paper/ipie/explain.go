package ipie

import (
	"cmp"
	"context"
	"fmt"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A journal writes the worked example, if it is on.
type journal struct {
	on    bool
	steps solution.Steps
	names []string // of the latest system's variables
}

func (j *journal) step(title string, lines ...string) {
	if j.on {
		j.steps.Beginf("%s", title)
	}
	for _, line := range lines {
		j.line("%s", line)
	}
}

// line adds to the latest step.
func (j *journal) line(format string, args ...any) {
	if j.on {
		j.steps.Linef(format, args...)
	}
}

// maxText is the length beyond which a polynomial is described and not shown.
const maxText = 400

// formula returns nil for a polynomial that is too long.
func (j *journal) formula(p mpoly.Poly) *expr.Expr {
	if len(p.Terms())+p.NormBits() <= 2*maxText {
		if e := mpoly.Expr(p.Terms(), j.names); len(e.String()) <= maxText {
			return e
		}
	}
	return nil
}

func (j *journal) show(p mpoly.Poly) string {
	return cmp.Or(j.formula(p).String(), fmt.Sprintf("[a polynomial of degree %d with %d terms]", p.TotalDegree(), len(p.Terms())))
}

// showIn shows u as a polynomial in the probability p, or in t if that has no
// name of its own.
func (j *journal) showIn(p mpoly.Poly, u poly.Poly) string {
	symbol := journal{names: []string{"t"}}
	if len(p.Terms()) == 1 && p.TotalDegree() == 1 {
		symbol.names[0] = j.show(p)
	}
	return symbol.show(mpoly.FromUnivariate(1, 0, u))
}

func (j *journal) smallerSupports(counts [grounds]int) {
	if counts == [grounds]int{} {
		return
	}
	j.step("Smaller supports", "An equilibrium on one of them would have the rational probability 0.")
	for g, what := range [grounds]string{
		dominated:  "a strategy is dominated",
		unsolvable: "the Gröbner basis shows no solution with that support",
		verified:   "no solution passes verification",
		handedOver: "the general decision procedure finds no equilibrium",
	} {
		if counts[g] > 0 {
			j.line("On %d, %s.", counts[g], what)
		}
	}
}

func (j *journal) smallerWitness(sys *system.System) {
	if len(sys.Vars) == 0 {
		j.step("A pure profile", "Its probabilities are 0 and 1, and it is verified to be an equilibrium.")
		return
	}
	j.system("A support with an equilibrium", sys)
	j.line("An unplayed strategy has the univariate polynomial t, with the rational root 0.")
	j.line("Substituting it back gives a solution that is an equilibrium.")
}

func (j *journal) system(title string, sys *system.System) {
	j.step(title)
	j.names = sys.Names()
	for v, x := range sys.Vars {
		j.line("%s = probability that player %s plays %s", j.names[v], sys.Game.PlayerName(x.Player), sys.Game.StrategyName(x.Player, x.Strategy))
	}
	j.line("Each player's last strategy in the support gets the rest, and all pay the same:")
	for _, eq := range sys.Equations {
		if e := j.formula(eq.Primitive()); j.on && e != nil {
			j.steps.Add(solution.Equation("", e, expr.Small(0)))
		} else {
			j.line("%s = 0", j.show(eq.Primitive()))
		}
	}
}

// lexEffort limits the work on a lexicographic basis, which is only shown.
const lexEffort = 1 << 24

func (j *journal) basis(ctx context.Context, b *groebner.Basis, saturatedBy []mpoly.Poly) error {
	if !j.on {
		return nil
	}
	if lex, err := b.Convert(budget.New(ctx, lexEffort), groebner.Lex); err == nil {
		b = lex
		j.step("Gröbner basis, in lexicographic order")
	} else {
		j.step("Gröbner basis, in graded reverse lexicographic order")
	}
	for _, p := range saturatedBy {
		j.line("Of infinitely many complex solutions, those with %s = 0 were removed.", j.show(p))
	}
	for _, p := range b.Polys {
		j.line("%s", j.show(p))
	}
	j.line("Complex solutions, with multiplicity: %d.", b.Size())
	return ctx.Err()
}

func (j *journal) modular(orbits []*zerodim.Orbit) {
	count := 0
	for _, o := range orbits {
		count += o.Degree()
	}
	j.step("Gröbner bases modulo primes",
		"The basis over the rationals is too long. What the primes give is proved by",
		"exact substitution, and by a count that leaves room for no other solution.")
	j.line("Complex solutions without a zero probability: %d.", count)
}

func (j *journal) shortcut(last mpoly.Poly, u poly.Poly, obstacle string) {
	j.step("The shape lemma", j.showIn(last, u))
	if obstacle != "" {
		j.line("This polynomial %s.", obstacle)
		j.line("So the shortcut does not apply, and each probability is examined.")
		return
	}
	j.line("This polynomial is irreducible and has one root for each solution, and the")
	j.line("basis gives no probability a constant value. So none is rational.")
}

func (j *journal) factors(probability mpoly.Poly, factors []factor.Factor) {
	title := j.show(probability)
	if len(probability.Terms()) > 1 || probability.TotalDegree() < 1 {
		title = "t = " + title
	}
	j.step("Irreducible factors of the univariate polynomial in " + title)
	linear := false
	for _, f := range factors {
		linear = linear || f.Poly.Degree() == 1
		j.line("%s", j.showIn(probability, f.Poly))
	}
	if !linear {
		j.line("There is no rational root.")
	}
}
