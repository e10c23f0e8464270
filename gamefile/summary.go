package gamefile

import (
	"math/big"
	"slices"
)

// This file sets aside the totals, minima and the like at the edge of a grid.

// An aggregate makes one number of several, as a sum or a minimum does.
type aggregate func([]*big.Rat) *big.Rat

// A summary is what a label such as "Row minimum" promises.
type summary struct {
	of            aggregate // nil if the table cannot confirm it
	mayBeStrategy bool      // as "Max" may
}

func sum(values []*big.Rat) *big.Rat {
	total := new(big.Rat)
	for _, x := range values {
		total.Add(total, x)
	}
	return total
}

func mean(values []*big.Rat) *big.Rat {
	return new(big.Rat).Quo(sum(values), big.NewRat(int64(len(values)), 1))
}

func least(values []*big.Rat) *big.Rat    { return slices.MinFunc(values, (*big.Rat).Cmp) }
func greatest(values []*big.Rat) *big.Rat { return slices.MaxFunc(values, (*big.Rat).Cmp) }

// summaryOf returns what a label promises, or nil if it has any other word.
func summaryOf(label string) *summary {
	const (
		filler    vocabulary = payoffWords + "row rows col column columns of the grand value case "
		ambiguous vocabulary = " total all min minimum max maximum average worst "
	)
	var s *summary
	words := nameWords(label)
	for _, word := range words {
		switch {
		case vocabulary(" total totals all sum sums summe gesamt somme suma σ ").has(word):
			s = &summary{of: sum}
		case vocabulary(" min minimum minima maximin maxmin worst ").has(word):
			s = &summary{of: least}
		case vocabulary(" max maximum maxima minimax minmax ").has(word):
			s = &summary{of: greatest}
		case vocabulary(" mean average avg ").has(word):
			s = &summary{of: mean, mayBeStrategy: word == "mean"}
		case vocabulary(" probability probabilities prob expected ev ").has(word):
			s = &summary{}
		case !filler.has(word):
			return nil
		}
	}
	if s != nil && len(words) == 1 && ambiguous.has(words[0]) {
		s.mayBeStrategy = true
	}
	return s
}

// cellValue returns the number in a cell, or nil.
func cellValue(c cell) *big.Rat {
	if !isNumber(c) {
		return nil
	}
	value, _ := ParseNumber(withoutMarks(c.text))
	return value
}

// dropSummaries takes from a block its last rows and columns, if their labels say
// that they sum up the others and their numbers bear that out.
func (p *parser) dropSummaries(b *block) error {
	core := *b
	for _, d := range []direction{down, across} {
		a := core.axis(d)
		for n := len(a.labels); n > 2 && len(b.axis(d).labels)-n < maxTitleRows && summaryOf(a.labels[n-1].text) != nil; n-- {
			*a = a.slice(0, n-1)
		}
	}
	for _, d := range []direction{down, across} {
		a := b.axis(d)
		for n := len(a.index); n > len(core.axis(d).index); n-- {
			label := a.labels[n-1]
			s := summaryOf(label.text)
			if s.of == nil || !core.summedUpBy(d, a.index[n-1], s.of) {
				if !s.mayBeStrategy {
					return p.errorf(label.at, "%s does not look like a strategy; remove it, or keep it as one with --layout grid", quote(label.text))
				}
				p.warnf(label.at, "%s is read as a strategy, since its numbers do not sum up the others; --layout grid confirms that", quote(label.text))
				break
			}
			p.warnf(label.at, "%s sums up the other %s and is ignored; --layout grid keeps it as a strategy", quote(label.text), d.noun)
			b.claimLine(d, a.index[n-1])
			*a = a.slice(0, n-1)
		}
		if len(a.index) == len(core.axis(d).index) {
			p.warnUnnamedSummary(*b, d)
		}
	}
	return nil
}

// warnUnnamedSummary speaks of a last row or column that sums up the others, though
// no known word says so. It takes a label much longer than the others, or a sum
// that holds in three places.
func (p *parser) warnUnnamedSummary(b block, d direction) {
	a := *b.axis(d)
	n := len(a.index)
	if n < 3 {
		return
	}
	*b.axis(d) = a.slice(0, n-1)
	cells := b.crossing(d, a.index[n-1])
	var functions []aggregate
	if a.labels != nil && len(cells) > 1 && !a.labels[:n-1].has(func(c cell) bool { return 2*len(c.text) > len(a.labels[n-1].text) }) {
		functions = append(functions, sum, least, greatest, mean)
	} else if len(cells) > 2 {
		functions = append(functions, sum)
	}
	if slices.ContainsFunc(functions, func(of aggregate) bool { return b.summedUpBy(d, a.index[n-1], of) }) {
		p.warnf(cells[0].at, "the last of the %s sums up the others, but is read as a strategy; --layout grid confirms that", d.noun)
	}
}

// crossing returns the cells in which a row or a column of the table crosses the
// block.
func (b block) crossing(d direction, index int) row {
	if d == down {
		return b.table.rows[index].pick(b.columns.index)
	}
	var cells row
	for _, k := range b.rows.index {
		cells = append(cells, b.table.rows[k].cell(index))
	}
	return cells
}

func (b block) claimLine(d direction, index int) {
	*b.axis(d) = axis{index: []int{index}}
	for _, r := range b.rows.index {
		for _, c := range b.columns.index {
			b.table.rows[r].claim(c)
		}
	}
}

// summedUpBy reports whether a row or a column outside the block is a function of
// those inside, for each player.
func (b block) summedUpBy(d direction, index int, of aggregate) bool {
	other := down
	if d == down {
		other = across
	}
	for k, claim := range b.crossing(d, index) {
		cells := b.crossing(other, b.axis(other).index[k])
		for i, want := range payoffCells(claim, b.tuples) {
			var own row
			for _, c := range cells {
				own = append(own, payoffCells(c, b.tuples).cell(i))
			}
			if !own.gives(of, want) {
				return false
			}
		}
	}
	return true
}

// gives reports whether the cells are numbers, and a function of them is the number
// in another cell. It does not try long fractions, since the denominator of their
// sum grows without bound.
func (r row) gives(of aggregate, result cell) bool {
	const mostBits = 1 << 14
	values, bits := make([]*big.Rat, len(r)), 0
	for k, c := range r {
		if values[k] = cellValue(c); values[k] == nil {
			return false
		}
		bits += values[k].Denom().BitLen() - 1
	}
	x := cellValue(result)
	return x != nil && bits <= mostBits && of(values).Cmp(x) == 0
}
