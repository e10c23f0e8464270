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
	"github.com/exnash/exnash/tree"
)

// DefaultLeaves is the most ends of a tree that are legible on a printed page.
const DefaultLeaves = 48

// Limits that are guesses: a number of more characters is rounded, and information sets are named
// only if there are few, and all names of their player's are short.
const maxDrawnNumber, maxNamedSets, maxDrawnSetName = 20, 200, 8

// TreePicture draws a tree with nothing marked, and with at most so many ends.
func TreePicture(g *form.Tree, leaves int) picture.Picture {
	return plainTree(g, label.NewTreeNames(g), leaves).Draw()
}

func plainTree(g *form.Tree, names *label.TreeNames, leaves int) *picture.Tree {
	players := make([]string, g.NumPlayers())
	for i := range players {
		players[i] = label.Player(g, i)
	}
	t := &picture.Tree{
		Game: g.Game, Leaves: leaves, Name: "tree", Title: "The game",
		Caption: "Play runs from left to right. A dashed line joins the nodes of an information set.",
		Notes:   []string{"Payoffs are those of " + strings.Join(players, ", ") + "."},
	}
	setNames := drawnSetNames(g, names)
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
		if setNames[set] != "" && n == g.Set(set).Nodes[0] {
			player += ": " + setNames[set]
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

// drawnSetNames returns the names that the user gave and that the text of an answer quotes.
func drawnSetNames(g *form.Tree, names *label.TreeNames) map[int]string {
	drawn := map[int]string{}
	for i := 0; i < g.NumPlayers() && g.NumSets() <= maxNamedSets; i++ {
		if slices.ContainsFunc(g.SetsOf(i), func(set int) bool { return label.Width(g.Set(set).Name) > maxDrawnSetName }) {
			continue
		}
		for _, set := range g.SetsOf(i) {
			if name := label.Escape(g.Set(set).Name); strings.Contains(names.Set(set), `"`+name+`"`) {
				drawn[set] = name
			}
		}
	}
	return drawn
}

func drawnPayoffs(payoffs []game.Value) string {
	return strings.Join(solution.Map(payoffs, func(u game.Value) string { return drawnRat(u.Rat(), gamefile.FormatNumber(u.Rat())) }), ", ")
}

// drawnRat returns the exact text of a number if that is short.
func drawnRat(x *big.Rat, exact string) string {
	if len(exact) > maxDrawnNumber {
		return rounded(new(big.Float).SetPrec(64).SetRat(x))
	}
	return strings.ReplaceAll(exact, "-", "−")
}

func rounded(x *big.Float) string {
	digits, exponent, isScaled := strings.Cut(x.Text('g', 4), "e")
	if power, _ := strconv.Atoi(exponent); isScaled {
		digits += "×10" + superscript(power)
	}
	return "≈" + strings.ReplaceAll(digits, "-", "−")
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
	isDivOrRoot := func(e *expr.Expr) bool { return e.Op == expr.OpDiv || e.Op == expr.OpRoot }
	if e.Contains(func(e *expr.Expr) bool { return e.Op == expr.OpMul && e.X.Contains(isDivOrRoot) }) {
		n.Juxtapose = n.Mul // 2/3p and √2p could be read in two ways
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
	return rounded(big.NewFloat(float(n)))
}
