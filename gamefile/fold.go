package gamefile

import (
	"slices"
)

// This file takes apart a block that is more than one matrix: several that touch,
// or a matrix with each profile's payoffs in neighbouring cells.

// A direction is one axis of blocks, with the layouts that divide it.
type direction struct {
	noun         string
	apart, pairs Layout
}

var (
	down   = direction{"rows", Stacked, PairedRows}
	across = direction{"columns", SideBySide, PairedColumns}
)

func (b *block) axis(d direction) *axis {
	if d == down {
		return &b.rows
	}
	return &b.columns
}

// unfold returns the matrices in the blocks, as far as one direction shows them.
func (p *parser) unfold(blocks []block, d direction) ([]block, error) {
	var matrices []block
	for _, b := range blocks {
		a := b.axis(d)
		length, step, err := p.division(b, d, len(blocks) == 1)
		if err != nil {
			return nil, err
		}
		if step > 0 {
			*a = a.gather(step)
			if _, known := ownerOrder(a.owners, b.players()); !known && p.opts.Layout == "" && (d == down || a.owners[0] != "") {
				p.warnf(b.start().at, "%s is read as a payoff of the player who picks the row; --layout %s confirms that", quote(b.start().text), d.pairs)
			}
		}
		if length == 0 {
			matrices = append(matrices, b)
			continue
		}
		parts, captions := a.cut(length)
		for k, part := range parts {
			if *a, b.captions.group = part, captions[k]; part.outerOwns && isDigits(captions[k]) {
				b.captions.group = "Player " + captions[k]
			}
			matrices = append(matrices, b)
		}
		if len(matrices) > maxBlocks {
			return nil, p.errorf(b.start().at, "the table falls into more pieces than the limit of %d", maxBlocks)
		}
	}
	return matrices, nil
}

// division says how an axis divides: into matrices of some length, or into
// profiles of step cells. Both are 0 if it is one matrix.
func (p *parser) division(b block, d direction, alone bool) (length, step int, err error) {
	a, layout := *b.axis(d), p.opts.Layout
	n, period, group, piece := len(a.index), a.period(), a.groupSize(), a.equalPieces()
	switch {
	case b.tuples || b.cellSize() > 1:
		if b.cellSize() > 2 && a.labels == nil && piece > 1 {
			return piece, 0, nil
		}
		if period > 0 && layout != Grid && (a.outer == nil || d == across || piece > 0 || layout == d.apart) {
			return period, 0, nil
		}
		return 0, 0, p.checkDistinct(a, d, b.tuples)
	case layout == d.pairs || layout == d.apart && alone:
		if n%2 != 0 {
			return 0, 0, p.errorf(b.start().at, "--layout %s needs an even number of %s, but there are %d", layout, d.noun, n)
		}
		if layout == d.pairs {
			return 0, 2, nil
		}
		return n / 2, 0, nil
	case layout.isGrid():
		return 0, 0, nil
	case period > 0:
		return p.divideRepeats(b, d)
	case group > 0 && n == 2*group && namesPlayers(groupLabels(a.labels, group).texts()):
		return group, 0, nil
	case group == 2 && (n > 4 || piece == 0) && (d == across || b.columns.labels != nil && b.captions.corner == ""), group == 3 && !alone:
		if labels := groupLabels(a.labels, group); n == 4 && d == across && !namesStrategies(labels.texts()) && !slices.Equal(labels.texts(), b.rows.labels.texts()) {
			p.warnf(labels[0].at, "%s is read as a strategy above a pair of payoffs (--layout paired-columns); if it is a player above a matrix, add --layout side-by-side", quote(labels[0].text))
		}
		return 0, group, nil
	case group > 0 && !a.labels.all(isFilled):
		return 0, 0, p.twoDivisions(a.labels.first(isFilled), d)
	case a.labels == nil && piece > 1 && n == 2*piece && (piece > 2 || d == down):
		return piece, 0, nil
	case a.labels == nil && piece == 2 && d == across:
		return 0, 0, p.twoDivisions(b.start(), d)
	}
	return 0, 0, p.checkDistinct(a, d, d == across)
}

// divideRepeats is division for labels that repeat. Either they are the players
// and the tier outside has the strategies, or the other way round.
func (p *parser) divideRepeats(b block, d direction) (length, step int, err error) {
	a := *b.axis(d)
	period := a.period()
	groups, inner, outer := len(a.index)/period, a.labels[:period].texts(), groupLabels(a.outer, period).texts()
	mentionsPlayers := func(names []string) bool { return len(names) == 2 && slices.Min(matchNames(b.players(), names)) >= 0 }
	innerOwns := a.labelsOwn || namesOwners(inner) || mentionsPlayers(inner)
	outerOwns := a.outerOwns || namesOwners(outer) || mentionsPlayers(outer)
	if !innerOwns && !outerOwns && a.outer != nil && d == across {
		// The other tier is then the one with the strategies.
		innerOwns = namesStrategies(outer) || slices.Equal(outer, b.rows.labels.texts())
		outerOwns = namesStrategies(inner) || slices.Equal(inner, b.rows.labels.texts())
	} else if !innerOwns && !outerOwns && a.outer != nil && b.captions.corner == "" && namesStrategies(b.columns.labels.texts()) {
		innerOwns, outerOwns = namesStrategies(outer), namesStrategies(inner)
	}
	// Rows with two tiers of labels are more often a row for each profile.
	mayBeLong := d == down && (a.outer == nil && a.equalPieces() != period || a.outer != nil && (b.columns.labels == nil || b.captions.corner != ""))
	switch {
	case innerOwns && !outerOwns && period <= 3:
		return 0, period, nil
	case outerOwns && !innerOwns:
		return period, 0, nil
	case mayBeLong:
	case a.outer == nil || groups == 2 && period > 2:
		return period, 0, nil
	case period == 2 && groups > 2:
		return 0, period, nil
	}
	return 0, 0, p.twoDivisions(a.labels[period], d)
}

// namesPlayers is namesOwners that also knows "Row" and "Column".
func namesPlayers(texts []string) bool {
	return namesOwners(texts) || !slices.ContainsFunc(texts, func(text string) bool { return !vocabulary(" row col column ").spells(text) })
}

func (p *parser) twoDivisions(c cell, d direction) error {
	return p.errorf(c.at, "the %s come in groups, as at %s; say whether they are a matrix for each player (--layout %s) or each pair of payoffs in two %[1]s (--layout %[4]s)",
		d.noun, quote(c.text), d.apart, d.pairs)
}

// checkDistinct refuses labels in groups that nothing explains. A label that
// merely occurs twice draws a warning, if that is harmless.
func (p *parser) checkDistinct(a axis, d direction, harmless bool) error {
	c, repeats := a.labels.repeated()
	switch {
	case !repeats || p.opts.Layout == Grid && a.outer == nil:
		return nil
	case harmless && a.outer == nil:
		p.warnf(c.at, "%s is the label of two %s, which are read as different strategies; --layout grid confirms that", quote(c.text), d.noun)
		return nil
	}
	return p.errorf(c.at, "%s is the label of two %s; give each its own, or say what the table is with --layout", quote(c.text), d.noun)
}
