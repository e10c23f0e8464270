package assemble

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/internal/shapes"
)

// A ProfileTable has a row for each profile, in any order.
type ProfileTable struct {
	Players             int
	Strategies, Payoffs input.Tokens // row by row; there is a strategy for each player
}

// NewProfileTable returns an empty table for the tokens of a file.
func NewProfileTable(in *input.File, players int) *ProfileTable {
	return &ProfileTable{players, input.Tokens{Source: in.Source}, input.Tokens{Source: in.Source}}
}

// A numbering gives each player's strategies numbers, in order of appearance.
type numbering struct {
	Shape   []int
	Labels  [][]string
	numbers []int32 // as ProfileTable.strategies
}

// number takes labels with the same key for one strategy, which gets the most
// frequent spelling. It stops at a player who has too many.
func (t *ProfileTable) number(key func(string) string) numbering {
	type usage struct {
		label          string
		strategy, uses int
	}
	n := numbering{make([]int, t.Players), make([][]string, t.Players), make([]int32, t.Strategies.Len())}
	for i := range t.Players {
		byLabel, byKey := map[string]*usage{}, map[string]int{}
		var usual []*usage // by strategy
		for k := i; k < len(n.numbers); k += t.Players {
			label := t.Strategies.At(k).Text
			own := byLabel[label]
			if own == nil {
				own = &usage{label: label, strategy: len(usual)}
				if s, known := byKey[key(label)]; known {
					own.strategy = s
				} else {
					byKey[key(label)], usual = own.strategy, append(usual, own)
				}
				if byLabel[label] = own; len(byLabel) > input.MaxStrategies {
					n.Shape = append(n.Shape[:i], len(byLabel))
					return n
				}
			}
			if own.uses++; own.uses > usual[own.strategy].uses {
				usual[own.strategy] = own
			}
			n.numbers[k] = int32(own.strategy)
		}
		labels := make([]string, len(usual))
		for s, u := range usual {
			labels[s] = norm.NFC.String(u.label)
		}
		n.Shape[i], n.Labels[i] = len(labels), labels
	}
	return n
}

// profile returns the number of a row's profile.
func (n numbering) profile(row int) int {
	profile := 0
	for i, size := range slices.Backward(n.Shape) {
		profile = profile*size + int(n.numbers[row*len(n.Shape)+i])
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
	values *game.Values
	width  int // payoffs in a row
}

func (x ProfileIndex) Payoff(column, profile int) game.Value {
	return x.values.At(x.RowOf[profile]*x.width + column)
}

// IndexProfiles checks that the table has each profile. Labels that differ only
// in case are different strategies if the table is complete that way, and else
// the same.
func IndexProfiles(in *input.File, t *ProfileTable, usual input.DecimalMark) (x ProfileIndex) {
	if x.values = number.Payoffs(in, t.Payoffs.List(), usual); in.Err != nil {
		return x
	}
	x.width, x.numbering = t.Payoffs.Len()/(t.Strategies.Len()/t.Players), t.number(norm.NFC.String)
	if x.RowOf = x.firstRows(); x.RowOf == nil || slices.Contains(x.RowOf, -1) {
		x.numbering = t.number(foldStrategy)
		x.RowOf = x.firstRows()
	}
	if x.RowOf == nil {
		in.Fail(t.Strategies.At(0).At, input.CheckShape(x.Shape))
		return x
	}
	for k := range x.values.Len() {
		row, column := k/x.width, k%x.width
		if first := x.RowOf[x.profile(row)]; first != row && x.values.At(k).Cmp(x.values.At(first*x.width+column)) != 0 {
			in.Failf(t.Payoffs.At(k).At, "the profile %s has other payoffs in row %d", x.describe(x.profile(row)),
				in.PlaceOf(t.Payoffs.At(first*x.width).At).Line)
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
func missingRow(in *input.File, t *ProfileTable, n numbering, missing int) {
	for i, size := range n.Shape {
		rows, last := make([]int, size), make([]int, size)
		for k := i; k < len(n.numbers); k += t.Players {
			rows[n.numbers[k]]++
			last[n.numbers[k]] = k
		}
		if s := slices.Index(rows, 1); s >= 0 && slices.Max(rows) > 1 && size > 2 {
			in.Failf(t.Strategies.At(last[s]).At, "no row gives the profile %s; the strategy %s is in this row only, so check its spelling",
				n.describe(missing), input.Quote(n.Labels[i][s]))
		}
	}
	in.Failf(t.Strategies.At(t.Strategies.Len()-t.Players).At, "the table ends here, and no row gives the profile %s; a %s game needs %d rows",
		n.describe(missing), shapes.Name(n.Shape), input.NumProfiles(n.Shape))
}
