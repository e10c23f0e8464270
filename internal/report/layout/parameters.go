package layout

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
)

// parameterNames renames the parameters of a tree's family that are shown, so that the hidden
// ones leave no gaps.
type parameterNames map[string]parameterName

type parameterName struct {
	name  string
	place int
}

// add names the new parameters in some formulas as they appear: by the letters if these are
// enough, and else by the first with numbers.
func (n parameterNames) add(formulas []*expr.Expr, letters string) {
	var added []string
	eachParameter(func(name string) {
		if _, ok := n[name]; !ok {
			n[name], added = parameterName{place: len(n)}, append(added, name)
		}
	}, formulas...)
	for k, name := range added {
		renamed := letters[:1] + strconv.Itoa(k+1)
		if len(added) <= len(letters) {
			renamed = letters[k : k+1]
		}
		n[name] = parameterName{renamed, n[name].place}
	}
}

// rename recurses as deep as writing the formula does.
func (n parameterNames) rename(e *expr.Expr) *expr.Expr {
	if e == nil {
		return nil
	}
	renamed := *e
	renamed.Name, renamed.X, renamed.Y = cmp.Or(n[e.Name].name, e.Name), n.rename(e.X), n.rename(e.Y)
	return &renamed
}

func (n parameterNames) write(e *expr.Expr) Phrase {
	return shortened(math(n.rename(e)), "a long formula")
}

func (n parameterNames) inOrder(parameters []parameter) []parameter {
	return slices.SortedFunc(slices.Values(parameters), func(p, q parameter) int { return n[p.Name].place - n[q.Name].place })
}

// forAny introduces some parameters, or the first ones and the last.
func (n parameterNames) forAny(parameters []parameter) Phrase {
	names := solution.Map(n.inOrder(parameters), func(p parameter) Phrase { return n.write(expr.Var(p.Name)) })
	if len(names) > maxNamesInSentence {
		names = []Phrase{names[0], names[1], text("…"), names[len(names)-1]}
	}
	if len(names) == 1 {
		return append(text("for any probability "), names[0]...)
	}
	return append(text("for any probabilities "), join(names, ", ")...)
}

// constraints writes the ranges that say more than that a parameter is a probability, and the
// conditions. Of very many it gives the short ones.
func (n parameterNames) constraints(c constraints) (lines []Phrase) {
	for _, p := range n.inOrder(c.parameters) {
		if len(p.Ranges) > 1 || len(p.Ranges) == 1 && (!isEnd(p.Ranges[0].Lower, 0) || !isEnd(p.Ranges[0].Upper, 1)) {
			lines = append(lines, withinAny(n.write(expr.Var(p.Name)), p.Ranges))
		}
	}
	for _, c := range c.conditions {
		lines = append(lines, relate(math(n.rename(c.Left)), relationSigns[c.Relation], math(n.rename(c.Right))))
	}
	if len(lines) > maxShown {
		slices.SortStableFunc(lines, func(a, b Phrase) int { return len(a.String()) - len(b.String()) })
	}
	shown, more := firstOf(lines)
	lines = solution.Map(shown, func(line Phrase) Phrase { return shortened(line, "a long condition") })
	if more > 0 {
		lines = append(lines, append(text("… and "), leftOut(more, "conditions")...))
	}
	return lines
}

// isEnd reports whether a bound is missing, or includes one end of the interval from 0 to 1.
func isEnd(b *solution.Bound[document.Number], end int64) bool {
	if b == nil {
		return true
	}
	f, ok := b.Value.Value.Fraction()
	return ok && b.Included && f.Cmp(big.NewRat(end, 1)) == 0
}

func (c constraints) variables() []*expr.Expr {
	return solution.Map(c.parameters, func(p parameter) *expr.Expr { return expr.Var(p.Name) })
}
