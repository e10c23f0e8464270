package layout

import (
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

func TestTheVerdictSaysWhatIsProved(t *testing.T) {
	undecided := []solution.Undecided{{Support: game.Support{{0}, {0, 1}, {1}}, Reason: "too hard"}}
	for _, c := range []struct {
		result  solve.Answer
		partial bool
		want    string
	}{
		{solve.Answer{Complete: true}, false, "Proved complete."},
		{solve.Answer{Complete: true, Ending: solve.TimedOut}, true, "Proved complete, but"},
		{solve.Answer{Undecided: undecided}, true, "No equilibrium found. Not complete: 1 support is undecided."},
		{solve.Answer{Ending: solve.EnoughFound}, false, "Not complete: the search stopped early"},
		{solve.Answer{Ending: solve.Interrupted, Searched: 0.999}, true, "interrupted with 99% of the search done"},
		{solve.Answer{Ending: solve.ShardsMissing, MissingShards: []int{2, 3, 4}}, true, "no finished result for shards 2-4"},
	} {
		c.result.Game = gametest.Nau()
		p := Solution(document.NewSolution(t.Context(), &c.result, document.Precision{}))
		got := p.Verdict.Headline + " " + p.Verdict.Ground
		if !strings.Contains(got, c.want) || strings.Contains(got, "Proved complete") != c.result.Complete || p.Verdict.Settled != c.result.Complete {
			t.Errorf("got %q, want %q in it", got, c.want)
		}
		if (p.Shortfall != "") != c.partial {
			t.Errorf("%q: partial should be %v", c.want, c.partial)
		}
	}
}

// words returns the titles, paragraphs and plain tables of entries, on one line.
func words(entries ...Entry) string {
	var phrases []Phrase
	for _, e := range entries {
		phrases = append(phrases, e.Title, text(e.Kind))
		for _, block := range e.Blocks {
			switch b := block.(type) {
			case Paragraph:
				phrases = append(phrases, b.Text)
			case Table:
				phrases = append(phrases, slices.Concat(b.Rows...)...)
			}
		}
	}
	return join(phrases, " | ").String()
}

func TestTheAllZeroGameReadsAsOneFamily(t *testing.T) {
	a, err := solve.Solve(t.Context(), gametest.Random(0, 0, 2, 2, 2), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	page := Solution(document.NewSolution(t.Context(), a, document.Precision{}))
	var entries []Entry
	for _, s := range page.Sections {
		for n := range s.Count {
			entries = append(entries, s.Entry(n))
		}
	}
	const want = "Family 1 of 1 | dimension 3 | for any p, q, r with | 0 ≤ p ≤ 1 | 0 ≤ q ≤ 1 | 0 ≤ r ≤ 1 | " +
		"For example, p = 1/2, q = 1/2, r = 1/2. | This includes 8 equilibria and 18 families in which fewer strategies are played."
	if got := words(entries...); got != want || page.Verdict.Headline != "Infinitely many equilibria: 1 family." {
		t.Errorf("got %q and %q", got, page.Verdict.Headline)
	}
}

// writtenOut returns a number as a document has it.
func writtenOut(t *testing.T, x qbar.Real) document.Number {
	t.Helper()
	a := &solve.Answer{Game: gametest.Nau(), Equilibria: []*solution.Point{{Payoffs: []qbar.Real{x}}}}
	return document.NewSolution(t.Context(), a, document.Precision{Digits: 3}).Equilibria.At(0).Payoffs[0]
}

func parse(t *testing.T, formula string) qbar.Real {
	t.Helper()
	x, err := algebraic.Parse(formula)
	if err != nil {
		t.Fatal(err)
	}
	return qbar.Real(x)
}

func TestConstraints(t *testing.T) {
	type ranges = []solution.Range[document.Number]
	bound := func(formula string, included bool) *solution.Bound[document.Number] {
		return &solution.Bound[document.Number]{Value: writtenOut(t, parse(t, formula)), Included: included}
	}
	p, q, r := expr.Var("p"), expr.Var("q"), expr.Var("r")
	var e Entry
	addConstraints(&e, solution.Description[document.Number]{
		Parameters: []parameter{
			{Name: "p", Ranges: ranges{{Lower: bound("0", false), Upper: bound("sqrt(2)/4", true)}, {Lower: bound("1/2", true), Upper: bound("1/2", true)}}},
			{Name: "q", Ranges: ranges{{Upper: bound("4^(1/3) - 2^(1/3)", false)}}},
			{Name: "r"},
		},
		Conditions: []solution.Condition{{Left: p, Relation: solution.NotEqual, Right: r}, {Left: expr.Add(q, r), Relation: solution.LessOrEqual, Right: expr.Small(1)}},
	})
	const want = "for any p, q, r with | 0 < p ≤ sqrt(2)/4 or p = 1/2 | q < 0.327… (root of x^3 + 6*x - 2) | p ≠ r | q + r ≤ 1"
	if got := words(e); !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestExactValues(t *testing.T) {
	for _, c := range []struct {
		x    qbar.Real
		want string
	}{
		{parse(t, "2/5").WithoutMinPoly(), ""},
		{parse(t, "2/5"), "2/5"},
		{parse(t, "4^(1/3) - 2^(1/3)"), "root of x^3 + 6*x - 2"},
		{parse(t, "(4^(1/3) - 2^(1/3))*10^50"), "root of a polynomial of degree 3 (151-digit coefficients)"},
		{parse(t, "1/10^199"), "a fraction with 200 digits"},
	} {
		if got := exactValue(writtenOut(t, c.x)).String(); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
