// Package grid reads games as textbooks print them: the first player picks the row,
// the second the column, and a third the matrix. It finds the blocks of payoffs and
// their labels, drops totals, divides blocks that are several matrices, and then
// arranges the matrices as one game.
package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/internal/shapes"
)

// Read reads the game in the grids of some tables, taking their cells first
// for what most of them look like: tuples or single numbers.
func Read(in *input.File, tables []*table.Table) (*game.Game, error) {
	var tuples, numbers, either int
	for _, t := range tables {
		tuples += t.Count(table.IsPlainTuple)
		numbers += t.Count(func(c table.Cell) bool { return c.Kind == table.NumberCell })
		either += t.Count(func(c table.Cell) bool { return c.Kind == table.NumberOrPair })
	}
	commasSplit := tables[0].CommasSplit || in.Options.Decimal == input.Point && in.Options.Matrix == "" || tuples > 0
	mayBeTuples := tuples > 0 || either > 0 && (commasSplit || in.Options.Matrix == "" && in.Options.Decimal != input.Comma)
	as := func(tuples bool) assemble.Attempt {
		return assemble.Try(in, func(in *input.File) (*game.Game, error) { return readBlocks(in, tables, tuples, commasSplit) })
	}
	first := mayBeTuples && 2*(tuples+either) >= numbers
	a := as(first)
	if !a.Plausible() && mayBeTuples && numbers > 0 {
		if b := as(!first); b.Plausible() || a.Err != nil && b.SingleMatrix && numbers > tuples+either {
			a = b
		}
	}
	return assemble.Adopt(in, a)
}

// readBlocks reads tables whose payoffs are all tuples or all single numbers.
func readBlocks(in *input.File, tables []*table.Table, tuples, commasSplit bool) (*game.Game, error) {
	var blocks []block
	tables = slices.Clone(tables)
	for k := range tables {
		tables[k] = tables[k].UnclaimedCopy()
		found := blockFinder{in, tables[k], tuples}.blocks()
		if blocks = append(blocks, found...); len(found) == 0 {
			notInGrid(in, tables[k].Rows[0].First(table.IsFilled), tuples)
		}
	}
	if in.Err != nil {
		return nil, in.Err
	}
	for k := 0; k < len(blocks) && in.Options.Layout != input.Grid; k++ {
		dropSummaries(in, &blocks[k])
	}
	if blocks = divideBlocks(in, divideBlocks(in, blocks, across), down); in.Err != nil {
		return nil, in.Err
	}
	m := arrangeMatrices(in, blocks)
	if in.Err != nil && tuples && !commasSplit {
		return nil, input.WithHint(in.Err, "if the commas are decimal marks, add --decimal comma")
	} else if in.Err != nil {
		return nil, in.Err
	}
	tokens := gridTokens(in, m)
	for _, t := range tables {
		table.CheckUnclaimed(in, t)
	}
	if in.Err != nil {
		return nil, in.Err
	}
	if first := blocks[0].start(); tuples && !commasSplit {
		in.Warnf(first.At, "%s is read as two payoffs; if it is one, with a decimal comma, add --decimal comma", input.Quote(first.Text))
	}
	warnDoubts(in, blocks)
	return gridGame(in, m, tokens)
}

// gridTokens returns the payoffs matrix by matrix and row by row, with those of a
// cell together, and claims their cells.
func gridTokens(in *input.File, m matrices) []input.Token {
	size := m.blocks[0].cellSize()
	tokens := make([]input.Token, 0, len(m.blocks)*m.Shape[0]*m.Shape[1]*size)
	for _, b := range m.blocks {
		order, _ := lexicon.OwnerOrder(slices.Concat(b.rows.owners, b.columns.owners), m.Names)
		for k := range m.Shape[0] * m.Shape[1] {
			i, j := k/m.Shape[1], k%m.Shape[1]
			if b.transposed {
				i, j = j, i
			}
			start := len(tokens)
			for n := range b.rows.step() * b.columns.step() {
				member := 0
				if len(order) > 0 {
					member = order[n]
				}
				c := b.table.Rows[b.rows.index[i*b.rows.step()+member%b.rows.step()]].Claim(b.columns.index[j*b.columns.step()+member%b.columns.step()])
				if b.tuples && !table.IsTuple(c) || !b.tuples && !table.IsNumber(c) {
					notInGrid(in, c, b.tuples)
					return nil
				}
				if !b.tuples {
					tokens = append(tokens, table.Unmarked(c).Token())
					continue
				}
				for _, part := range table.PayoffCells(c, true) {
					tokens = append(tokens, part.Token())
				}
				if len(tokens)-start != size {
					in.Failf(c.At, "%s is %d payoffs, but the first cell has %d", input.Quote(c.Text), len(tokens)-start, size)
					return nil
				}
			}
		}
	}
	return tokens
}

// warnDoubts warns of payoffs that could be labels, and of empty rows that could
// be meant to part matrices.
func warnDoubts(in *input.File, blocks []block) {
	b := blocks[0]
	// Labels would be the same in every matrix.
	shared := func(d direction) bool {
		last := blocks[len(blocks)-1]
		return slices.Equal(b.crossing(d, b.axis(d).index[0]).Texts(), last.crossing(d, last.axis(d).index[0]).Texts())
	}
	if c := b.rows.possibleLabel; table.IsFilled(c) && shared(down) {
		in.Warnf(c.At, "the row that starts with %s is read as payoffs, but could be the columns' labels; --labels says where the labels are", input.Quote(c.Text))
	} else if c := b.columns.possibleLabel; table.IsFilled(c) && shared(across) {
		in.Warnf(c.At, "the column that starts with %s is read as payoffs, but could be the rows' labels; --labels says where the labels are", input.Quote(c.Text))
	}
	if pieces := b.rows.pieces(); len(pieces) > 1 && slices.Min(pieces) > 1 && b.rows.labels == nil && in.Options.Layout == "" {
		in.Warnf(b.table.Rows[b.rows.index[pieces[0]]][0].At, "the rows before and after this gap are read as one grid; --layout grid confirms that")
	}
}

// gridGame makes the game from the tokens of gridTokens.
func gridGame(in *input.File, m matrices, tokens []input.Token) (*game.Game, error) {
	first := m.blocks[0]
	single := len(m.blocks) == 1 && first.cellSize() == 1
	if single && in.Options.Matrix == "" {
		in.SingleMatrix = true
		return nil, in.Errorf(first.start().At, "%s%s", assemble.MatrixHint(m.Shape), otherLayouts(first, tokens))
	}
	if !single && !first.tuples && in.Options.Matrix != "" {
		return nil, in.Errorf(first.start().At, "this table gives every player's payoffs, so leave out --%s; if it is a single matrix, add --layout grid", in.Options.Matrix)
	}
	saysSecond := func(text string) bool {
		return lexicon.PlayerWords.OccursIn(text) && lexicon.NamesSecondPlayer(text, m.Names)
	}
	if k := slices.IndexFunc(first.captions.above, saysSecond); single && k >= 0 {
		in.Warnf(first.start().At, "the matrix under %s is read as the payoffs of the player who picks the row", input.Quote(first.captions.above[k]))
	}
	values := number.Payoffs(in, input.ListOf(tokens), first.table.UsualMark)
	switch {
	case single:
		return assemble.FromMatrix(in, first.start().At, m.Outline, values)
	case first.cellSize() == 1:
		return assemble.Game(in, m.Outline, assemble.ByPlayer(m.Shape, values))
	}
	cells := m.Shape[0] * m.Shape[1]
	return assemble.Game(in, m.Outline, func(player, profile int) game.Value {
		return values.At((profile/cells*cells+input.LastFastest(m.Shape[:2], profile%cells))*len(m.Shape) + player)
	})
}

// otherLayouts returns the end of a message about a single matrix: what else its
// cells could be, so that nobody follows the hint into another game.
func otherLayouts(b block, tokens []input.Token) string {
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
	if !slices.ContainsFunc(tokens, func(t input.Token) bool { return !strings.Contains(t.Text, "/") }) {
		hints = append(hints, "if "+input.Quote(tokens[0].Text)+" is a pair, write it with a comma")
	}
	return strings.Join(slices.Insert(hints, 0, ""), "; ")
}
