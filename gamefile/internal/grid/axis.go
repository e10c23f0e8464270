package grid

import (
	"slices"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file takes apart a block that is more than one matrix: several that touch,
// or a matrix with each profile's payoffs in neighbouring cells.

// An axis is the rows or the columns of a block.
type axis struct {
	index  []int     // in the table
	gaps   []int     // the empty rows or columns before each
	labels table.Row // one for each index, or nil
	outer  table.Row // a second tier of labels, for groups, or nil
	player string

	// owners is set where a profile's payoffs stand in neighbouring cells. It has
	// the cells' headings, which may be empty. Then there are len(owners) indices
	// for each label.
	owners []string

	labelsNameOwners, outerNamesOwners bool       // a heading says that this tier names players
	possibleLabel                      table.Cell // the first payoff, if it could be a label
}

// step returns the number of rows or columns for each strategy.
func (a axis) step() int { return max(1, len(a.owners)) }

// size returns the number of strategies.
func (a axis) size() int { return len(a.index) / a.step() }

// period returns the number of labels after which they repeat, as in L R L R, or
// 0 if they do not.
func (a axis) period() int {
	labels := a.labels
	if len(labels) < 4 || !labels.All(table.IsFilled) {
		return 0
	}
	period := 1 + slices.IndexFunc(labels[1:], func(c table.Cell) bool { return c.Text == labels[0].Text })
	sameText := func(a, b table.Cell) bool { return a.Text == b.Text }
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
		if table.IsFilled(c) && c.Text != previous {
			groups, previous = groups+1, c.Text
		}
	}
	if n := len(a.labels); groups > 1 && groups < n && n%groups == 0 && groupLabels(a.labels, n/groups) != nil {
		return n / groups
	}
	return 0
}

// groupLabels returns the one label in each run of so many cells, or nil.
func groupLabels(cells table.Row, size int) table.Row {
	var labels table.Row
	for group := range slices.Chunk(cells, size) {
		if group.CommonText() == "" {
			return nil
		}
		labels = append(labels, group.First(table.IsFilled))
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
		captions = append(captions, part.outer.CommonText())
		part.outer = nil
		parts = append(parts, part)
	}
	return parts, captions
}

// groupPayoffs takes every step neighbours for the payoffs of one profile.
func (a axis) groupPayoffs(step int) axis {
	a.owners = make([]string, step)
	if a.period() == step {
		a.owners, a.labels = a.labels[:step].Texts(), a.outer
	}
	a.labels, a.outer = groupLabels(a.labels, step), nil
	return a
}

// A direction is down the rows or across the columns. Its layouts divide that axis
// into matrices, or into pairs of cells.
type direction struct {
	noun            string
	matrices, pairs input.Layout
}

var (
	down   = direction{"rows", input.Stacked, input.PairedRows}
	across = direction{"columns", input.SideBySide, input.PairedColumns}
)

func (b *block) axis(d direction) *axis {
	if d == down {
		return &b.rows
	}
	return &b.columns
}

// divideBlocks returns the matrices in the blocks, as far as one direction shows them.
func divideBlocks(in *input.File, blocks []block, d direction) []block {
	var matrices []block
	for _, b := range blocks {
		a := b.axis(d)
		length, step := division(in, b, d, len(blocks) == 1)
		if step > 0 {
			*a = a.groupPayoffs(step)
			if _, known := lexicon.OwnerOrder(a.owners, b.players()); !known && in.Options.Layout == "" && (d == down || a.owners[0] != "") {
				in.Warnf(b.start().At, "%s is read as a payoff of the player who picks the row; --layout %s confirms that", input.Quote(b.start().Text), d.pairs)
			}
		}
		if length == 0 {
			matrices = append(matrices, b)
			continue
		}
		parts, captions := a.cut(length)
		for k, part := range parts {
			if *a, b.captions.group = part, captions[k]; part.outerNamesOwners && number.IsDigits(captions[k]) {
				b.captions.group = "Player " + captions[k]
			}
			matrices = append(matrices, b)
		}
		if len(matrices) > table.MaxPieces {
			in.Failf(b.start().At, "the table falls into more pieces than the limit of %d", table.MaxPieces)
			return nil
		}
	}
	return matrices
}

// division says how an axis divides: into matrices of some length, or into
// profiles of step cells. Both are 0 if it is one matrix.
func division(in *input.File, b block, d direction, alone bool) (length, step int) {
	a, layout := *b.axis(d), in.Options.Layout
	n, period, group, piece := len(a.index), a.period(), a.groupSize(), a.equalPieces()
	switch {
	case b.tuples || b.cellSize() > 1:
		if b.cellSize() > 2 && a.labels == nil && piece > 1 {
			return piece, 0
		}
		if period > 0 && layout != input.Grid && (a.outer == nil || d == across || piece > 0 || layout == d.matrices) {
			return period, 0
		}
		checkDistinct(in, a, d, b.tuples)
	case n%2 != 0 && (layout == d.pairs || layout == d.matrices && alone):
		in.Failf(b.start().At, "--layout %s needs an even number of %s, but there are %d", layout, d.noun, n)
	case layout == d.pairs:
		return 0, 2
	case layout == d.matrices && alone:
		return n / 2, 0
	case layout.IsGrid():
	case period > 0:
		return divideRepeats(in, b, d)
	case group > 0 && n == 2*group && namesPlayers(groupLabels(a.labels, group).Texts()):
		return group, 0
	case group == 2 && (n > 4 || piece == 0) && (d == across || b.columns.labels != nil && b.captions.corner == ""), group == 3 && !alone:
		if labels := groupLabels(a.labels, group); n == 4 && d == across && !lexicon.NamesStrategies(labels.Texts()) && !slices.Equal(labels.Texts(), b.rows.labels.Texts()) {
			in.Warnf(labels[0].At, "%s is read as a strategy above a pair of payoffs (--layout paired-columns); if it is a player above a matrix, add --layout side-by-side", input.Quote(labels[0].Text))
		}
		return 0, group
	case group > 0 && !a.labels.All(table.IsFilled):
		twoDivisions(in, a.labels.First(table.IsFilled), d)
	case a.labels == nil && piece > 1 && n == 2*piece && (piece > 2 || d == down):
		return piece, 0
	case a.labels == nil && piece == 2 && d == across:
		twoDivisions(in, b.start(), d)
	default:
		checkDistinct(in, a, d, d == across)
	}
	return 0, 0
}

// divideRepeats is division for labels that repeat. Either they are the players
// and the tier outside has the strategies, or the other way round.
func divideRepeats(in *input.File, b block, d direction) (length, step int) {
	a := *b.axis(d)
	period := a.period()
	groups, inner, outer := len(a.index)/period, a.labels[:period].Texts(), groupLabels(a.outer, period).Texts()
	mentionsPlayers := func(names []string) bool {
		return len(names) == 2 && slices.Min(lexicon.MatchNames(b.players(), names)) >= 0
	}
	innerOwns := a.labelsNameOwners || lexicon.NamesOwners(inner) || mentionsPlayers(inner)
	outerOwns := a.outerNamesOwners || lexicon.NamesOwners(outer) || mentionsPlayers(outer)
	if !innerOwns && !outerOwns && a.outer != nil && d == across {
		// The other tier is then the one with the strategies.
		innerOwns = lexicon.NamesStrategies(outer) || slices.Equal(outer, b.rows.labels.Texts())
		outerOwns = lexicon.NamesStrategies(inner) || slices.Equal(inner, b.rows.labels.Texts())
	} else if !innerOwns && !outerOwns && a.outer != nil && b.captions.corner == "" && lexicon.NamesStrategies(b.columns.labels.Texts()) {
		innerOwns, outerOwns = lexicon.NamesStrategies(outer), lexicon.NamesStrategies(inner)
	}
	// Rows with two tiers of labels are more often a row for each profile.
	mayBeLong := d == down && (a.outer == nil && a.equalPieces() != period || a.outer != nil && (b.columns.labels == nil || b.captions.corner != ""))
	switch {
	case innerOwns && !outerOwns && period <= 3:
		return 0, period
	case outerOwns && !innerOwns:
		return period, 0
	case mayBeLong:
	case a.outer == nil || groups == 2 && period > 2:
		return period, 0
	case period == 2 && groups > 2:
		return 0, period
	}
	twoDivisions(in, a.labels[period], d)
	return 0, 0
}

// namesPlayers is NamesOwners that also knows "Row" and "Column".
func namesPlayers(texts []string) bool {
	return lexicon.NamesOwners(texts) || !slices.ContainsFunc(texts, func(text string) bool { return !lexicon.Vocabulary(" row col column ").Matches(text) })
}

func twoDivisions(in *input.File, c table.Cell, d direction) {
	in.Failf(c.At, "the %s come in groups, as at %s; say whether they are a matrix for each player (--layout %s) or each pair of payoffs in two %[1]s (--layout %[4]s)",
		d.noun, input.Quote(c.Text), d.matrices, d.pairs)
}

// checkDistinct refuses labels in groups that nothing explains. A label that
// merely occurs twice draws a warning, if that is harmless.
func checkDistinct(in *input.File, a axis, d direction, harmless bool) {
	switch c := a.labels.Repeated(); {
	case !table.IsFilled(c) || in.Options.Layout == input.Grid && a.outer == nil:
	case harmless && a.outer == nil:
		in.Warnf(c.At, "%s is the label of two %s, which are read as different strategies; --layout grid confirms that", input.Quote(c.Text), d.noun)
	default:
		in.Failf(c.At, "%s is the label of two %s; give each its own, or say what the table is with --layout", input.Quote(c.Text), d.noun)
	}
}
