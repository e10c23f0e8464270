package gamefile

import (
	"math/big"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/internal/shapes"
)

// A profileTable has a row for each profile, in any order.
type profileTable struct {
	players             int
	strategies, payoffs []token // row by row; there is a strategy for each player
}

// A numbering gives each player's strategies numbers, in order of appearance.
type numbering struct {
	shape   []int
	labels  [][]string
	numbers []int // as profileTable.strategies
}

// number takes labels with the same key for one strategy, which gets the most
// frequent spelling.
func (t profileTable) number(key func(string) string) numbering {
	type usage struct{ strategy, uses int }
	n := numbering{make([]int, t.players), make([][]string, t.players), make([]int, len(t.strategies))}
	for i := range t.players {
		byLabel, byKey := map[string]*usage{}, map[string]int{}
		var labels []string
		for k := i; k < len(t.strategies); k += t.players {
			label := t.strategies[k].text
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
		n.shape[i], n.labels[i] = len(labels), labels
	}
	return n
}

// profile returns the number of a row's profile.
func (n numbering) profile(row int) int {
	profile := 0
	for i, size := range slices.Backward(n.shape) {
		profile = profile*size + n.numbers[row*len(n.shape)+i]
	}
	return profile
}

// firstRows returns the first row of each profile, or -1 where it has none. It
// returns nil if the shape is past the limits.
func (n numbering) firstRows() []int {
	if CheckShape(n.shape) != nil {
		return nil
	}
	rows := slices.Repeat([]int{-1}, product(n.shape))
	for row := len(n.numbers)/len(n.shape) - 1; row >= 0; row-- {
		rows[n.profile(row)] = row
	}
	return rows
}

// A profileIndex finds the payoffs of each profile in a complete table.
type profileIndex struct {
	numbering
	rowOf  []int
	values []big.Rat
	width  int // payoffs in a row
}

func (x profileIndex) payoff(column, profile int) *big.Rat {
	return &x.values[x.rowOf[profile]*x.width+column]
}

// indexProfiles checks that the table has each profile. Labels that differ only
// in case are different strategies if the table is complete that way, and else
// the same.
func (p *parser) indexProfiles(t profileTable, usual DecimalMark) (x profileIndex, err error) {
	if x.values, err = p.payoffs(t.payoffs, usual); err != nil {
		return x, err
	}
	x.width, x.numbering = len(t.payoffs)/(len(t.strategies)/t.players), t.number(norm.NFC.String)
	if x.rowOf = x.firstRows(); x.rowOf == nil || slices.Contains(x.rowOf, -1) {
		x.numbering = t.number(foldStrategy)
		x.rowOf = x.firstRows()
	}
	if x.rowOf == nil {
		return x, p.errorAt(t.strategies[0].at, CheckShape(x.shape))
	}
	for k := range x.values {
		row, column := k/x.width, k%x.width
		if first := x.rowOf[x.profile(row)]; first != row && x.values[k].Cmp(&x.values[first*x.width+column]) != 0 {
			return x, p.errorf(t.payoffs[k].at, "the profile %s has other payoffs in row %d", x.describe(x.profile(row)),
				p.placeOf(t.payoffs[first*x.width].at).Line)
		}
	}
	if missing := slices.Index(x.rowOf, -1); missing >= 0 {
		return x, p.missingRow(t, x.numbering, missing)
	}
	return x, nil
}

// inOrder reports whether the rows list the profiles as loops would, with the
// first or the last player's strategy moving fastest.
func (x profileIndex) inOrder() bool {
	first, last := true, true
	for profile, row := range x.rowOf {
		first, last = first && row == profile, last && row == lastFastest(x.shape, profile)
	}
	return first || last
}

// foldStrategy is [fold] that also takes 2 and 2.0 for one strategy.
func foldStrategy(label string) string {
	if isNumeral(label) {
		if value, err := ParseNumber(label); err == nil {
			return value.RatString()
		}
	}
	return fold(label)
}

func (n numbering) describe(profile int) string {
	labels := make([]string, len(n.shape))
	for i, size := range n.shape {
		labels[i] = quote(n.labels[i][profile%size])
		profile /= size
	}
	return "(" + strings.Join(labels, ", ") + ")"
}

// missingRow reports a profile without a row. A strategy that is in one row only,
// where it should be in several, is the likely cause.
func (p *parser) missingRow(t profileTable, n numbering, missing int) error {
	for i, size := range n.shape {
		rows, last := make([]int, size), make([]int, size)
		for k := i; k < len(n.numbers); k += t.players {
			rows[n.numbers[k]]++
			last[n.numbers[k]] = k
		}
		if s := slices.Index(rows, 1); s >= 0 && slices.Max(rows) > 1 && size > 2 {
			return p.errorf(t.strategies[last[s]].at, "no row gives the profile %s; the strategy %s is in this row only, so check its spelling",
				n.describe(missing), quote(n.labels[i][s]))
		}
	}
	return p.errorf(t.strategies[len(t.strategies)-t.players].at, "the table ends here, and no row gives the profile %s; a %s game needs %d rows",
		n.describe(missing), shapes.Name(n.shape), product(n.shape))
}
