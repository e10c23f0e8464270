package layout

import (
	"fmt"
	"math/big"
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
	s := Section{
		Heading: "Pure equilibria", Intro: text("A pure equilibrium is strict if no player has another best response."),
		Columns: []string{"", "(" + l.cast.names(slices.Concat(l.cast.parts...), maxNamesInCell) + ")", "Payoffs", "Kind"},
	}
	positions, cells, copies := l.shown, l.pureProfile, l.CopiesOf
	if l.HeadCounts != nil {
		s.Columns[1], cells = "Head count", l.pureHeadCount
	}
	switch {
	case l.Symmetry != nil:
		s.Columns = append(s.Columns, "Copies")
	case l.HeadCounts != nil:
		s.Columns = append(s.Columns, "Profiles")
		positions, copies = l.onePerHeadCount()
	}
	s.Count, s.Row = len(positions), func(n int) []Phrase {
		e, kind, count := l.Equilibria.At(positions[n]), "weak", "not counted"
		if *e.Strict {
			kind = "strict"
		}
		if c := copies(positions[n]); c != nil {
			count = wholeNumber(c.Int())
		}
		played, payoffs := cells(e)
		return []Phrase{textf("%d", n+1), text(played), payoffs, text(kind), text(count)}[:len(s.Columns)]
	}
	return s
}

// onePerHeadCount returns the position of the first equilibrium of each head count, and how
// many are listed with the head count of such a one. Their lines would all be the same.
func (l *solutionLayout) onePerHeadCount() (positions []int, profiles func(k int) *solution.Count) {
	listed := map[string]int64{}
	for k := range l.Equilibria.Len() {
		key := fmt.Sprint(l.HeadCountOf(k))
		if listed[key]++; listed[key] == 1 {
			positions = append(positions, k)
		}
	}
	return positions, func(k int) *solution.Count {
		return (*solution.Count)(big.NewInt(listed[fmt.Sprint(l.HeadCountOf(k))]))
	}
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
