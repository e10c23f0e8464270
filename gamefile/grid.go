package gamefile

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// This file reads games as textbooks print them: the first player picks the row,
// the second the column, and a third the matrix.

// readGrids reads the game in the grids of some tables, taking their cells first
// for what most of them look like: tuples or single numbers.
func (p *parser) readGrids(tables []*table) (*game.Game, error) {
	var tuples, numbers, either int
	for _, t := range tables {
		tuples += t.count(isPlainTuple)
		numbers += t.count(func(c cell) bool { return c.kind == numberCell })
		either += t.count(func(c cell) bool { return c.kind == numberOrPair })
	}
	commasSplit := tables[0].commasSplit || p.opts.Decimal == Point && p.opts.Matrix == "" || tuples > 0
	mayBeTuples := tuples > 0 || either > 0 && (commasSplit || p.opts.Matrix == "" && p.opts.Decimal != Comma)
	as := func(tuples bool) attempt {
		return p.try(func(p *parser) (*game.Game, error) { return p.readBlocks(tables, tuples, commasSplit) })
	}
	first := mayBeTuples && 2*(tuples+either) >= numbers
	a := as(first)
	if !a.plausible() && mayBeTuples && numbers > 0 {
		if b := as(!first); b.plausible() || a.err != nil && b.singleMatrix && numbers > tuples+either {
			a = b
		}
	}
	return p.adopt(a)
}

// readBlocks reads tables whose payoffs are all tuples or all single numbers.
func (p *parser) readBlocks(tables []*table, tuples, commasSplit bool) (*game.Game, error) {
	var blocks []block
	tables = slices.Clone(tables)
	for k := range tables {
		tables[k] = tables[k].fresh()
		found, err := blockFinder{p, tables[k], tuples}.blocks()
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, p.notInGrid(tables[k].rows[0].first(isFilled), tuples)
		}
		blocks = append(blocks, found...)
	}
	for k := 0; k < len(blocks) && p.opts.Layout != Grid; k++ {
		if err := p.dropSummaries(&blocks[k]); err != nil {
			return nil, err
		}
	}
	blocks, err := p.unfold(blocks, across)
	if err == nil {
		blocks, err = p.unfold(blocks, down)
	}
	if err != nil {
		return nil, err
	}
	m, err := p.arrangeMatrices(blocks)
	if err != nil && tuples && !commasSplit {
		return nil, withHint(err, "if the commas are decimal marks, add --decimal comma")
	} else if err != nil {
		return nil, err
	}
	tokens, err := p.gridTokens(m)
	for k := 0; k < len(tables) && err == nil; k++ {
		err = p.account(tables[k])
	}
	if err != nil {
		return nil, err
	}
	if first := blocks[0].start(); tuples && !commasSplit {
		p.warnf(first.at, "%s is read as two payoffs; if it is one, with a decimal comma, add --decimal comma", quote(first.text))
	}
	p.warnDoubts(blocks)
	return p.gridGame(m, tokens)
}

// start returns the block's first payoff.
func (b block) start() cell { return b.table.rows[b.rows.index[0]].cell(b.columns.index[0]) }

// cellSize returns the number of payoffs that the block has for each profile.
func (b block) cellSize() int {
	size := 1
	for k := 0; b.tuples && size == 1 && k < len(b.rows.index); k++ {
		size = len(payoffCells(b.crossing(down, b.rows.index[k]).first(isTuple), true))
	}
	return size * b.rows.step() * b.columns.step()
}

// gridTokens returns the payoffs matrix by matrix and row by row, with those of a
// cell together, and claims their cells.
func (p *parser) gridTokens(m matrices) ([]token, error) {
	size := m.blocks[0].cellSize()
	tokens := make([]token, 0, len(m.blocks)*m.shape[0]*m.shape[1]*size)
	for _, b := range m.blocks {
		order, _ := ownerOrder(slices.Concat(b.rows.owners, b.columns.owners), m.names)
		for k := range m.shape[0] * m.shape[1] {
			i, j := k/m.shape[1], k%m.shape[1]
			if b.transposed {
				i, j = j, i
			}
			start := len(tokens)
			for n := range b.rows.step() * b.columns.step() {
				member := 0
				if len(order) > 0 {
					member = order[n]
				}
				c := b.table.rows[b.rows.index[i*b.rows.step()+member%b.rows.step()]].claim(b.columns.index[j*b.columns.step()+member%b.columns.step()])
				if b.tuples && !isTuple(c) || !b.tuples && !isNumber(c) {
					return nil, p.notInGrid(c, b.tuples)
				}
				if !b.tuples {
					tokens = append(tokens, unmarked(c).token())
					continue
				}
				for _, part := range payoffCells(c, true) {
					tokens = append(tokens, part.token())
				}
				if len(tokens)-start != size {
					return nil, p.errorf(c.at, "%s is %d payoffs, but the first cell has %d", quote(c.text), len(tokens)-start, size)
				}
			}
		}
	}
	return tokens, nil
}

// warnDoubts speaks of payoffs that could be labels, and of empty rows that could
// be meant to part matrices.
func (p *parser) warnDoubts(blocks []block) {
	b := blocks[0]
	// Labels would be the same in every matrix.
	shared := func(d direction) bool {
		last := blocks[len(blocks)-1]
		return slices.Equal(b.crossing(d, b.axis(d).index[0]).texts(), last.crossing(d, last.axis(d).index[0]).texts())
	}
	if c := b.rows.doubt; isFilled(c) && shared(down) {
		p.warnf(c.at, "the row that starts with %s is read as payoffs, but could be the columns' labels; --labels says where the labels are", quote(c.text))
	} else if c := b.columns.doubt; isFilled(c) && shared(across) {
		p.warnf(c.at, "the column that starts with %s is read as payoffs, but could be the rows' labels; --labels says where the labels are", quote(c.text))
	}
	if pieces := b.rows.pieces(); len(pieces) > 1 && slices.Min(pieces) > 1 && b.rows.labels == nil && p.opts.Layout == "" {
		p.warnf(b.table.rows[b.rows.index[pieces[0]]][0].at, "the rows before and after this gap are read as one grid; --layout grid confirms that")
	}
}

// gridGame makes the game from the tokens of gridTokens.
func (p *parser) gridGame(m matrices, tokens []token) (*game.Game, error) {
	first := m.blocks[0]
	single := len(m.blocks) == 1 && first.cellSize() == 1
	if single && p.opts.Matrix == "" {
		p.singleMatrix = true
		return nil, p.errorf(first.start().at, "%s%s", matrixHint(m.shape), otherLayouts(first, tokens))
	}
	if !single && !first.tuples && p.opts.Matrix != "" {
		return nil, p.errorf(first.start().at, "this table gives every player's payoffs, so leave out --%s; if it is a single matrix, add --layout grid", p.opts.Matrix)
	}
	saysSecond := func(text string) bool { return playerWords.occursIn(text) && namesSecondPlayer(text, m.names) }
	if k := slices.IndexFunc(first.captions.above, saysSecond); single && k >= 0 {
		p.warnf(first.start().at, "the matrix under %s is read as the payoffs of the player who picks the row", quote(first.captions.above[k]))
	}
	values, err := p.payoffs(tokens, first.table.usual)
	if err != nil {
		return nil, err
	}
	switch {
	case single:
		return p.fromMatrix(first.start().at, m.outline, values)
	case first.cellSize() == 1:
		return p.build(m.outline, byPlayer(m.shape, values))
	}
	cells := m.shape[0] * m.shape[1]
	return p.build(m.outline, func(player, profile int) *big.Rat {
		return &values[(profile/cells*cells+lastFastest(m.shape[:2], profile%cells))*len(m.shape)+player]
	})
}

// otherLayouts returns the end of a message about a single matrix: what else its
// cells could be, so that nobody follows the hint into another game.
func otherLayouts(b block, tokens []token) string {
	var hints []string
	if n := len(b.rows.index); n >= 4 && b.rows.labels == nil {
		if pieces := b.rows.pieces(); len(pieces) > 1 && slices.Min(pieces) > 1 {
			hints = append(hints, fmt.Sprintf("if the gaps part matrices, there must be two of one size, but these have %s rows", strings.ReplaceAll(shapes.Name(pieces[:min(len(pieces), 5)]), "x", ", ")))
		} else if n%2 == 0 {
			hints = append(hints, "if it is a matrix for each player, one above the other, add --layout stacked")
		}
	}
	if n := len(b.columns.index); n >= 4 && n%2 == 0 {
		hints = append(hints, "if each pair of payoffs is in two cells, add --layout paired-columns", "if two matrices stand side by side, add --layout side-by-side")
	}
	if !slices.ContainsFunc(tokens, func(t token) bool { return !strings.Contains(t.text, "/") }) {
		hints = append(hints, "if "+quote(tokens[0].text)+" is a pair, write it with a comma")
	}
	return strings.Join(slices.Insert(hints, 0, ""), "; ")
}
