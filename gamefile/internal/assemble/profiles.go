package assemble

import (
	"math/big"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/internal/shapes"
)

// A ProfileTable has a row for each profile, in any order.
type ProfileTable struct {
	Players             int
	Strategies, Payoffs []input.Token // row by row; there is a strategy for each player
}

// A numbering gives each player's strategies numbers, in order of appearance.
type numbering struct {
	Shape   []int
	Labels  [][]string
	numbers []int // as ProfileTable.strategies
}

// number takes labels with the same key for one strategy, which gets the most
// frequent spelling.
func (t ProfileTable) number(key func(string) string) numbering {
	type usage struct{ strategy, uses int }
	n := numbering{make([]int, t.Players), make([][]string, t.Players), make([]int, len(t.Strategies))}
	for i := range t.Players {
		byLabel, byKey := map[string]*usage{}, map[string]int{}
		var labels []string
		for k := i; k < len(t.Strategies); k += t.Players {
			label := t.Strategies[k].Text
			own := byLabel[label]
			if own == nil {
				s, known := byKey[key(label)]
				if !known {
					s, labels = len(labels), append(labels, label)
					byKey[key(label)] = s
				}
				own = &usage{strategy: s}
				byLabel[label] = own
			}
			if own.uses++; own.uses > byLabel[labels[own.strategy]].uses {
				labels[own.strategy] = label
			}
			n.numbers[k] = own.strategy
		}
		for s, label := range labels {
			labels[s] = norm.NFC.String(label)
		}
		n.Shape[i], n.Labels[i] = len(labels), labels
	}
	return n
}

// profile returns the number of a row's profile.
func (n numbering) profile(row int) int {
	profile := 0
	for i, size := range slices.Backward(n.Shape) {
		profile = profile*size + n.numbers[row*len(n.Shape)+i]
	}
	return profile
}

// firstRows returns the first row of each profile, or -1 where it has none. It
// returns nil if the shape is past the limits.
func (n numbering) firstRows() []int {
	if input.CheckShape(n.Shape) != nil {
		return nil
	}
	rows := slices.Repeat([]int{-1}, input.NumProfiles(n.Shape))
	for row := len(n.numbers)/len(n.Shape) - 1; row >= 0; row-- {
		rows[n.profile(row)] = row
	}
	return rows
}

// A ProfileIndex finds the payoffs of each profile in a complete table.
type ProfileIndex struct {
	numbering
	RowOf  []int
	values []big.Rat
	width  int // payoffs in a row
}

func (x ProfileIndex) Payoff(column, profile int) *big.Rat {
	return &x.values[x.RowOf[profile]*x.width+column]
}

// IndexProfiles checks that the table has each profile. Labels that differ only
// in case are different strategies if the table is complete that way, and else
// the same.
func IndexProfiles(in *input.File, t ProfileTable, usual input.DecimalMark) (x ProfileIndex) {
	if x.values = number.Payoffs(in, t.Payoffs, usual); in.Err != nil {
		return x
	}
	x.width, x.numbering = len(t.Payoffs)/(len(t.Strategies)/t.Players), t.number(norm.NFC.String)
	if x.RowOf = x.firstRows(); x.RowOf == nil || slices.Contains(x.RowOf, -1) {
		x.numbering = t.number(foldStrategy)
		x.RowOf = x.firstRows()
	}
	if x.RowOf == nil {
		in.Fail(t.Strategies[0].At, input.CheckShape(x.Shape))
		return x
	}
	for k := range x.values {
		row, column := k/x.width, k%x.width
		if first := x.RowOf[x.profile(row)]; first != row && x.values[k].Cmp(&x.values[first*x.width+column]) != 0 {
			in.Failf(t.Payoffs[k].At, "the profile %s has other payoffs in row %d", x.describe(x.profile(row)),
				in.PlaceOf(t.Payoffs[first*x.width].At).Line)
			return x
		}
	}
	if missing := slices.Index(x.RowOf, -1); missing >= 0 {
		missingRow(in, t, x.numbering, missing)
	}
	return x
}

// InOrder reports whether the rows list the profiles as loops would, with the
// first or the last player's strategy moving fastest.
func (x ProfileIndex) InOrder() bool {
	first, last := true, true
	for profile, row := range x.RowOf {
		first, last = first && row == profile, last && row == input.LastFastest(x.Shape, profile)
	}
	return first || last
}

// foldStrategy is [lexicon.Fold] that also takes 2 and 2.0 for one strategy.
func foldStrategy(label string) string {
	if number.IsNumeral(label) {
		if value, err := number.Parse(label); err == nil {
			return value.RatString()
		}
	}
	return lexicon.Fold(label)
}

func (n numbering) describe(profile int) string {
	labels := make([]string, len(n.Shape))
	for i, size := range n.Shape {
		labels[i] = input.Quote(n.Labels[i][profile%size])
		profile /= size
	}
	return "(" + strings.Join(labels, ", ") + ")"
}

// missingRow reports a profile without a row. A strategy that is in one row only,
// where it should be in several, is the likely cause.
func missingRow(in *input.File, t ProfileTable, n numbering, missing int) {
	for i, size := range n.Shape {
		rows, last := make([]int, size), make([]int, size)
		for k := i; k < len(n.numbers); k += t.Players {
			rows[n.numbers[k]]++
			last[n.numbers[k]] = k
		}
		if s := slices.Index(rows, 1); s >= 0 && slices.Max(rows) > 1 && size > 2 {
			in.Failf(t.Strategies[last[s]].At, "no row gives the profile %s; the strategy %s is in this row only, so check its spelling",
				n.describe(missing), input.Quote(n.Labels[i][s]))
		}
	}
	in.Failf(t.Strategies[len(t.Strategies)-t.Players].At, "the table ends here, and no row gives the profile %s; a %s game needs %d rows",
		n.describe(missing), shapes.Name(n.Shape), input.NumProfiles(n.Shape))
}
