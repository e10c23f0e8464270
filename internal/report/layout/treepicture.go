package layout

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

const (
	// DefaultLeaves is the most ends of a tree that are legible on a printed page.
	DefaultLeaves = 48
	// maxMarkedTrees is the most outcomes that a report draws.
	maxMarkedTrees = 12
	// A longer number is rounded. A family with a longer formula or constraint, or with more
	// constraints, is shown by one member.
	maxDrawnNumber, maxDrawnFormula, maxDrawnConstraint, maxDrawnConstraints = 20, 24, 60, 6
)

// TreePicture draws a tree with nothing marked, and with at most so many ends.
func TreePicture(g *form.Tree, leaves int) picture.Picture {
	t := plainTree(g, label.NewTreeNames(g), leaves)
	return t.Draw()
}

func plainTree(g *form.Tree, names *label.TreeNames, leaves int) picture.Tree {
	players := make([]string, g.NumPlayers())
	for i := range players {
		players[i] = label.Player(g, i)
	}
	t := picture.Tree{
		Game: g.Game, Leaves: leaves, Name: "tree", Title: "The game",
		Caption: "Play runs from left to right. A dashed line joins the nodes of an information set.",
		Notes:   []string{"Payoffs are those of " + strings.Join(players, ", ") + "."},
	}
	t.Node = func(n int) (player, belief, payoffs string) {
		set := g.SetAt(n)
		if set == tree.None {
			totals := make([]game.Value, len(players))
			for i := range totals {
				totals[i] = g.Payoff(n, i)
			}
			return "", "", drawnPayoffs(totals)
		}
		if own := g.Outcome(n).Payoffs; slices.ContainsFunc(own, func(u game.Value) bool { return u.Cmp(game.Value{}) != 0 }) {
			payoffs = "+(" + drawnPayoffs(own) + ")"
		}
		i := g.Set(set).Player
		if i == tree.Chance {
			return "Chance", "", payoffs
		}
		if player = players[i]; player == fmt.Sprint("Player ", i+1) {
			player = strconv.Itoa(i + 1)
		}
		return player, "", payoffs
	}
	t.Edge = func(m tree.Move) (action, probability string, chosen bool) {
		action = names.Action(m.Set, m.Action)
		if strings.TrimSpace(g.Set(m.Set).Actions[m.Action]) == "" && g.Set(m.Set).Player == tree.Chance {
			action = ""
		}
		if odds := g.Set(m.Set).Odds; odds != nil {
			return action, drawnRat(odds[m.Action], odds[m.Action].RatString()), odds[m.Action].Sign() > 0
		}
		return action, "", false
	}
	return t
}

func drawnPayoffs(payoffs []game.Value) string {
	return strings.Join(solution.Map(payoffs, func(u game.Value) string { return drawnRat(u.Rat(), gamefile.FormatNumber(u.Rat())) }), ", ")
}

// drawnRat returns the exact text of a number if that is short.
func drawnRat(x *big.Rat, exact string) string {
	if len(exact) > maxDrawnNumber {
		digits, exponent, scaled := strings.Cut(new(big.Float).SetPrec(64).SetRat(x).Text('g', 4), "e")
		if exact = "≈" + digits; scaled {
			power, _ := strconv.Atoi(exponent)
			exact += "×10" + superscript(power)
		}
	}
	return strings.ReplaceAll(exact, "-", "−")
}

func superscript(n int) string {
	return strings.Map(func(r rune) rune { return []rune("⁻  ⁰¹²³⁴⁵⁶⁷⁸⁹")[r-'-'] }, strconv.Itoa(n))
}

// drawnFormula writes a formula on one line, or returns "" if it is longer than a limit.
func drawnFormula(e *expr.Expr, most int) string {
	n := expr.Plain
	n.Neg, n.Sub, n.Mul, n.Juxtapose = expr.Mark{Before: "−"}, expr.Mark{Between: " − "}, expr.Mark{Between: "·"}, expr.Mark{}
	n.Pow = func(n int) expr.Mark { return expr.Mark{After: superscript(n)} }
	n.Root = func(int) expr.Mark { return expr.Mark{Before: "√"} }
	isAwkward := func(e *expr.Expr) bool { return e.Op == expr.OpRoot && (e.N != 2 || e.X.Op != expr.OpInt) }
	if e == nil || e.Contains(isAwkward) {
		return ""
	}
	if words := e.Format(&n); label.Width(words) <= most {
		return words
	}
	return ""
}

func drawnNumber(n document.Number) string {
	if exact := drawnFormula(n.Exact.Tree, maxDrawnNumber); exact != "" {
		return exact
	}
	x := new(big.Rat).SetFloat64(float(n))
	return drawnRat(x, strings.Repeat(" ", maxDrawnNumber+1))
}

// A marking is an equilibrium or a family, as it is written on a tree. Rows are those of a profile.
type marking struct {
	support     game.Support
	probability func(player, place int) string
	beliefs     [][]document.Number
	note        string
	constraints []string
}

func numberMarking(support game.Support, probabilities, beliefs [][]document.Number) marking {
	return marking{support: support, beliefs: beliefs, probability: func(i, k int) string { return drawnNumber(probabilities[i][k]) }}
}

// formulaMarking returns a whole family, if that is short enough.
func formulaMarking(f document.Family) (m marking, ok bool) {
	line := func(p Phrase) string {
		words := strings.Join(solution.Map(p, func(s Span) string {
			if s.Kind == Math {
				s.Text = drawnFormula(s.Formula, maxDrawnConstraint)
			}
			ok = ok && s.Text != "" && (s.Kind == Math || s.Kind == Words)
			return s.Text
		}), "")
		ok = ok && label.Width(words) <= maxDrawnConstraint
		return words
	}
	if ok = len(f.Parameters)+len(f.Conditions) <= maxDrawnConstraints; !ok {
		return m, false
	}
	for _, p := range f.Parameters {
		if len(p.Ranges) > 0 {
			m.constraints = append(m.constraints, line(join(solution.Map(p.Ranges, func(r solution.Range[document.Number]) Phrase { return within(name(p), r) }), " or ")))
		}
	}
	for _, c := range f.Conditions {
		m.constraints = append(m.constraints, line(relate(math(c.Left), relationSigns[c.Relation], math(c.Right))))
	}
	m.support, m.probability = f.Support, func(i, k int) string { return drawnFormula(f.Probabilities[i][k], maxDrawnFormula) }
	for i, own := range f.Support {
		ok = ok && !slices.ContainsFunc(own, func(k int) bool { return m.probability(i, k) == "" })
	}
	return m, ok
}

// MarkedTree draws the tree with one of the outcomes marked.
func MarkedTree(d *document.Solution, outcome, leaves int) picture.Picture {
	g, o := d.Tree, d.Outcomes[outcome]
	var m marking
	ok := false
	if len(o.Families) > 0 && d.Only != solve.OnlySequential {
		m, ok = formulaMarking(d.Families[o.Families[0]])
	}
	if !ok && len(o.Equilibria) > 0 {
		e := d.Equilibria.At(o.Equilibria[0])
		m = numberMarking(e.Support, e.Probabilities, e.Beliefs)
	} else if !ok {
		f := d.Families[o.Families[0]]
		m = numberMarking(game.Support(solution.Map(f.Sample, func(own []document.Number) (s []int) {
			for k, p := range own {
				if float(p) > 0 {
					s = append(s, k)
				}
			}
			return s
		})), f.Sample, f.SampleBeliefs)
	}
	t := plainTree(g, label.NewTreeNames(g), leaves)
	plain := t
	t.Marked, t.Formulas = true, m.constraints
	t.Name = fmt.Sprint("outcome-", outcome+1)
	t.Edge = func(move tree.Move) (action, probability string, chosen bool) {
		action, probability, chosen = plain.Edge(move)
		if s := g.Set(move.Set); s.Player != tree.Chance {
			if _, chosen = slices.BinarySearch(m.support[s.Player], s.First+move.Action); chosen {
				if probability = m.probability(s.Player, s.First+move.Action); probability == "1" {
					probability = ""
				}
			}
		}
		return action, probability, chosen
	}
	return t.Draw()
}
