package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// pureEquilibria lays out one line for each, since there can be thousands.
func (l *solutionLayout) pureEquilibria() Section {
	if l.Equilibria.Len() == 0 {
		return Section{}
	}
	profile, cells := "("+l.cast.names(slices.Concat(l.cast.parts...), maxNamesInCell)+")", l.pureProfile
	if l.HeadCounts != nil {
		profile, cells = "Head count", l.pureHeadCount
	}
	s := Section{
		Heading: "Pure equilibria", Count: l.Equilibria.Len(), Columns: []string{"", profile, "Payoffs", "Kind"},
		Intro: text("A pure equilibrium is strict if every player loses by any change, and else weak."),
	}
	if l.Symmetry != nil {
		s.Columns = append(s.Columns, "Copies")
	}
	s.Row = func(k int) []Phrase {
		e, kind := l.Equilibria.At(k), "weak"
		if *e.Strict {
			kind = "strict"
		}
		played, payoffs := cells(e)
		row := []Phrase{textf("%d", k+1), text(played), payoffs, text(kind)}
		if l.Symmetry != nil {
			row = append(row, text(wholeNumber(e.Copies.Int())))
		}
		return row
	}
	return s
}

// pureProfile writes each player's strategy, as in "(Swerve, Straight)", and their payoffs.
func (l *solutionLayout) pureProfile(e document.Equilibrium) (played string, payoffs Phrase) {
	names := make([]string, len(e.Support))
	for i, own := range e.Support {
		names[i] = quoteWithComma(l.cast.players[i].Strategies[own[0]])
	}
	return "(" + strings.Join(names, ", ") + ")", join(solution.Map(e.Payoffs, purePayoff), ", ")
}

// pureHeadCount writes how many play each strategy, as in "3 enter, 197 stay out", and what each
// of those strategies pays.
func (l *solutionLayout) pureHeadCount(e document.Equilibrium) (played string, payoffs Phrase) {
	roles, first := label.Players(l.HeadCounts), 0
	counts, paid := make([]string, len(roles)), make([]Phrase, len(roles))
	for r, role := range l.HeadCounts.Roles() {
		var groups []string
		var each []Phrase
		for s, count := range e.Counts[r] {
			if count > 0 {
				member := first + slices.IndexFunc(e.Support[first:], func(own []int) bool { return own[0] == s })
				groups, each = append(groups, headsOn(count, roles[r].Strategies[s])), append(each, purePayoff(e.Payoffs[member]))
			}
		}
		if counts[r], paid[r], first = strings.Join(groups, ", "), join(each, ", "), first+role.Players; len(roles) > 1 {
			counts[r] = roles[r].Name + ": " + counts[r]
		}
	}
	return strings.Join(counts, "; "), join(paid, "; ")
}

// headsOn writes "3 enter", or "3 on 5" where the strategy's name would run into the count.
func headsOn(count int, strategy string) string {
	if strings.ContainsAny(strategy[:1], "0123456789+-.#") {
		return fmt.Sprint(count, " on ", quoteWithComma(strategy))
	}
	return fmt.Sprint(count, " ", quoteWithComma(strategy))
}

// purePayoff spells a payoff as the game's table does.
func purePayoff(n document.Number) Phrase {
	if u, ok := n.Value.Fraction(); ok {
		return decimal(gamefile.FormatNumber(u))
	}
	return inlineValue(n)
}
