package grid

import (
	"slices"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// dropSummaries takes from a block its last rows and columns, if their labels say
// that they sum up the others and their numbers bear that out.
func dropSummaries(in *input.File, b *block) {
	core := *b
	for _, d := range []direction{down, across} {
		a := core.axis(d)
		for n := len(a.labels); n > 2 && len(b.axis(d).labels)-n < table.MaxTitleRows && table.SummaryOf(a.labels[n-1].Text) != nil; n-- {
			*a = a.slice(0, n-1)
		}
	}
	for _, d := range []direction{down, across} {
		a := b.axis(d)
		for n := len(a.index); n > len(core.axis(d).index); n-- {
			label := a.labels[n-1]
			s := table.SummaryOf(label.Text)
			if s.Of == nil || !core.summedUpBy(d, a.index[n-1], s.Of) {
				if !s.MayBeStrategy {
					in.Failf(label.At, "%s does not look like a strategy; remove it, or keep it as one with --layout grid", input.Quote(label.Text))
				}
				in.Warnf(label.At, "%s is read as a strategy, since its numbers do not sum up the others; --layout grid confirms that", input.Quote(label.Text))
				break
			}
			in.Warnf(label.At, "%s sums up the other %s and is ignored; --layout grid keeps it as a strategy", input.Quote(label.Text), d.noun)
			b.claimLine(d, a.index[n-1])
			*a = a.slice(0, n-1)
		}
		if len(a.index) == len(core.axis(d).index) {
			warnUnnamedSummary(in, *b, d)
		}
	}
}

// warnUnnamedSummary warns of a last row or column that sums up the others, though no
// known word says so. So that chance does not set it off, it needs a label at least
// twice as long as the others, or a sum that holds in three places.
func warnUnnamedSummary(in *input.File, b block, d direction) {
	a := *b.axis(d)
	n := len(a.index)
	if n < 3 {
		return
	}
	*b.axis(d) = a.slice(0, n-1)
	cells := b.crossing(d, a.index[n-1])
	var functions []table.Aggregate
	if a.labels != nil && len(cells) > 1 && !a.labels[:n-1].Has(func(c table.Cell) bool { return 2*len(c.Text) > len(a.labels[n-1].Text) }) {
		functions = append(functions, table.Sum, table.Least, table.Greatest, table.Mean)
	} else if len(cells) > 2 {
		functions = append(functions, table.Sum)
	}
	if slices.ContainsFunc(functions, func(of table.Aggregate) bool { return b.summedUpBy(d, a.index[n-1], of) }) {
		in.Warnf(cells[0].At, "the last of the %s sums up the others, but is read as a strategy; --layout grid confirms that", d.noun)
	}
}

// summedUpBy reports whether a row or a column outside the block is a function of
// those inside, for each player.
func (b block) summedUpBy(d direction, index int, of table.Aggregate) bool {
	other := down
	if d == down {
		other = across
	}
	for k, summary := range b.crossing(d, index) {
		cells := b.crossing(other, b.axis(other).index[k])
		for i, want := range table.PayoffCells(summary, b.tuples) {
			var own table.Row
			for _, c := range cells {
				own = append(own, table.PayoffCells(c, b.tuples).Cell(i))
			}
			if !own.HasAggregate(of, want) {
				return false
			}
		}
	}
	return true
}
