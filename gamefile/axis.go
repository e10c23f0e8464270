package gamefile

import (
	"slices"
)

// An axis is the rows or the columns of a block.
type axis struct {
	index  []int // in the table
	gaps   []int // the empty rows or columns before each
	labels row   // one for each index, or nil
	outer  row   // a second tier of labels, for groups, or nil
	player string

	// owners is set where a profile's payoffs stand in neighbouring cells. It has
	// the cells' headings, which may be empty. Then there are len(owners) indices
	// for each label.
	owners []string

	labelsOwn, outerOwns bool // a heading says that this tier names players
	doubt                cell // the first payoff, if it could be a label
}

// step returns the number of indices for each strategy.
func (a axis) step() int { return max(1, len(a.owners)) }

// size returns the number of strategies.
func (a axis) size() int { return len(a.index) / a.step() }

// period returns the number of labels after which they repeat, as in L R L R, or
// 0 if they do not.
func (a axis) period() int {
	labels := a.labels
	if len(labels) < 4 || !labels.all(isFilled) {
		return 0
	}
	period := 1 + slices.IndexFunc(labels[1:], func(c cell) bool { return c.text == labels[0].text })
	sameText := func(a, b cell) bool { return a.text == b.text }
	if period < 2 || len(labels)%period != 0 || !slices.EqualFunc(labels[period:], labels[:len(labels)-period], sameText) {
		return 0
	}
	return period
}

// groupSize returns n if there is one label for every n places, as merged cells
// leave them, or else 0.
func (a axis) groupSize() int {
	groups, previous := 0, ""
	for _, c := range a.labels {
		if isFilled(c) && c.text != previous {
			groups, previous = groups+1, c.text
		}
	}
	if n := len(a.labels); groups > 1 && groups < n && n%groups == 0 && groupLabels(a.labels, n/groups) != nil {
		return n / groups
	}
	return 0
}

// groupLabels returns the one label in each run of so many cells, or nil.
func groupLabels(cells row, size int) row {
	var labels row
	for group := range slices.Chunk(cells, size) {
		if group.sole() == "" {
			return nil
		}
		labels = append(labels, group.first(isFilled))
	}
	return labels
}

// pieces returns the lengths of the runs into which the widest gaps cut the axis.
// Gaps that are all alike, as in double-spaced text, cut nothing.
func (a axis) pieces() []int {
	if len(a.gaps) < 2 || slices.Min(a.gaps[1:]) == slices.Max(a.gaps[1:]) {
		return []int{len(a.index)}
	}
	widest, lengths := slices.Max(a.gaps[1:]), []int{1}
	for _, gap := range a.gaps[1:] {
		if gap == widest {
			lengths = append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return lengths
}

// equalPieces returns the length of the pieces, if there are several and all are
// as long, or else 0.
func (a axis) equalPieces() int {
	if lengths := a.pieces(); len(lengths) > 1 && slices.Min(lengths) == slices.Max(lengths) {
		return lengths[0]
	}
	return 0
}

// slice returns the part of the axis from up to to.
func (a axis) slice(from, to int) axis {
	a.index, a.gaps = a.index[from:to], a.gaps[from:to]
	if a.labels != nil {
		a.labels = a.labels[from:to]
	}
	if a.outer != nil {
		a.outer = a.outer[from:to]
	}
	return a
}

// cut divides the axis into parts of a length, and returns their captions too.
func (a axis) cut(length int) (parts []axis, captions []string) {
	if a.groupSize() == length {
		a.labels, a.outer = nil, a.labels
	}
	for from := 0; from < len(a.index); from += length {
		part := a.slice(from, from+length)
		captions = append(captions, part.outer.sole())
		part.outer = nil
		parts = append(parts, part)
	}
	return parts, captions
}

// gather takes every step neighbours for the payoffs of one profile.
func (a axis) gather(step int) axis {
	a.owners = make([]string, step)
	if a.period() == step {
		a.owners, a.labels = a.labels[:step].texts(), a.outer
	}
	a.labels, a.outer = groupLabels(a.labels, step), nil
	return a
}
