package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/internal/shapes"
)

// This file puts the blocks of a table together: one for each player, or one for
// each strategy of the third player.

// matrices are blocks in the order of the game, with the rows and the columns of
// each in the order of the first.
type matrices struct {
	assemble.Outline
	blocks []block
}

// arrangeMatrices finds the game that some blocks make up.
func arrangeMatrices(in *input.File, blocks []block) matrices {
	first, size := blocks[0], blocks[0].cellSize()
	switch {
	case size > 3:
		in.Failf(first.start().At, "%s is %d payoffs, but grids are for two or three players; for more, give a row for each profile", input.Quote(first.start().Text), size)
	case size == 3 && len(blocks) == 1:
		in.Failf(first.start().At, "%s is 3 payoffs, but a grid is for two players; for three, give a grid for each strategy of the third, or a row for each profile", input.Quote(first.start().Text))
	case size == 2 && len(blocks) > 1:
		in.Failf(blocks[1].start().At, "a second grid starts at %s; keep one game in a file, with its rows together", input.Quote(blocks[1].start().Text))
	case size == 1 && len(blocks) > 2:
		in.Failf(blocks[2].start().At, "a third matrix starts at %s; two players have one each, and three need all payoffs in each cell, or a row for each profile", input.Quote(blocks[2].start().Text))
	}
	for _, b := range blocks[1:] {
		if b.cellSize() != size {
			in.Failf(b.start().At, "this grid has %d payoffs for each profile, but the first has %d", b.cellSize(), size)
		}
	}
	if in.Err != nil {
		return matrices{}
	}
	captions := distinctCaptions(blocks)
	m := matrices{blocks: blocks, Outline: assemble.Outline{Names: blocks[0].players()}}
	if size == 1 && len(blocks) == 2 {
		orderByOwner(in, &m, captions)
	}
	first = m.blocks[0]
	m.Shape, m.Labels = []int{first.rows.size(), first.columns.size()}, [][]string{first.rows.labels.Texts(), first.columns.labels.Texts()}
	if size == 3 {
		name, strategies := lexicon.SplitCaptions(captions)
		m.Shape, m.Names, m.Labels = append(m.Shape, len(blocks)), append(m.Names, name), append(m.Labels, strategies)
	}
	in.Fail(first.start().At, input.CheckShape(m.Shape))
	for k := 1; k < len(m.blocks); k++ {
		alignWith(in, first, &m.blocks[k])
	}
	if len(blocks) > 1 && size == 1 && slices.Contains(m.Shape, 1) && !in.Options.Layout.IsGrid() {
		in.Failf(blocks[1].start().At, "the payoffs from %s on stand apart from those before; keep a matrix together, or say with --layout that there are two", input.Quote(blocks[1].start().Text))
	}
	checkPlayerNumbers(in, m, size)
	return m
}

// orderByOwner puts the first player's matrix first, and takes the players' names
// from the captions if nothing else gives them.
func orderByOwner(in *input.File, m *matrices, captions []string) {
	if captions == nil {
		return
	}
	// Spaces do not show where one caption ends and its neighbour starts.
	if words := strings.Fields(captions[0]); captions[1] == "" && len(words) > 1 {
		if k := 1 + slices.Index(words[1:], words[0]); k > 0 {
			captions = []string{strings.Join(words[:k], " "), strings.Join(words[k:], " ")}
		}
	}
	order, known := lexicon.OwnerOrder(captions, m.Names)
	m.blocks = []block{m.blocks[order[0]], m.blocks[order[1]]}
	bare := len(lexicon.NameWords(lexicon.OwnerName(captions[0]))) == 1 && !strings.ContainsAny(captions[0], "0123456789")
	if sure := known && (lexicon.NamesOwners(captions) || bare || m.Names[0] != ""); !sure && in.Options.Layout == "" {
		in.Warnf(m.blocks[0].start().At, "the matrix %s is read as the payoffs of the player who picks the row, and %s as those of the other; --layout stacked confirms that",
			input.Quote(captions[order[0]]), input.Quote(captions[order[1]]))
	}
	if m.Names = m.blocks[0].players(); lexicon.NamesOwners(captions) || !known && !slices.Contains(captions, "") {
		for i, k := range order {
			m.Names[i] = cmp.Or(m.Names[i], lexicon.OwnerName(captions[k]))
		}
	}
}

// distinctCaptions returns a caption for each block, or nil. It compares the texts at
// one place around the blocks, such as their corners, and takes the first place where
// they all differ. Texts that name players are preferred.
func distinctCaptions(blocks []block) []string {
	places := []func(block) string{
		func(b block) string { return b.captions.group },
		func(b block) string { return b.table.Caption },
		func(b block) string { return b.captions.corner },
	}
	for k := range table.MaxTitleRows {
		places = append(places, func(b block) string { return append(slices.Clip(b.captions.above), "")[min(k, len(b.captions.above))] })
	}
	places = append(places, func(b block) string { return b.captions.below }, func(b block) string { return b.table.Name })
	// What looks like a player's name is a caption if it changes from block to block.
	if len(blocks) > 1 && !swapsPlayers(blocks[0], blocks[1]) {
		for _, d := range []direction{across, down} {
			if blocks[0].axis(d).player != blocks[1].axis(d).player && blocks[1].axis(d).player != "" {
				for k := range blocks {
					a := blocks[k].axis(d)
					blocks[k].captions.group, a.player = a.player, ""
				}
			}
		}
	}
	var found, partial []string
	for _, place := range places {
		var texts table.Row
		for _, b := range blocks {
			texts = append(texts, table.Cell{Text: place(b)})
		}
		switch {
		case texts.HasRepeats() || !texts.Has(table.IsFilled) || strings.Contains(texts[0].Text, `\`):
		case texts.All(table.IsFilled) && lexicon.NamesOwners(texts.Texts()):
			return texts.Texts()
		case texts.All(table.IsFilled) && found == nil:
			found = texts.Texts()
		case partial == nil && len(blocks) == 2 && (table.IsFilled(texts[1]) && texts[1].Text != blocks[1].captions.below || lexicon.NamesOwner(texts[0].Text)):
			partial = texts.Texts()
		}
	}
	if found == nil {
		return partial
	}
	return found
}

func swapsPlayers(a, b block) bool {
	return a.rows.player != a.columns.player && a.rows.player == b.columns.player && a.columns.player == b.rows.player
}

// alignWith makes b list the strategies as first does. It may have them in
// another order, or have the second player's in its rows.
func alignWith(in *input.File, first block, b *block) {
	match := func(rows, columns axis) (axis, axis, bool) {
		rows, sameRows := reorder(rows, first.rows)
		columns, sameColumns := reorder(columns, first.columns)
		return rows, columns, sameRows && sameColumns
	}
	if rows, columns, ok := match(b.rows, b.columns); ok && !swapsPlayers(first, *b) {
		b.rows, b.columns = rows, columns
		return
	}
	if columns, rows, ok := match(b.columns, b.rows); ok && b.cellSize() == 1 {
		b.rows, b.columns, b.transposed = rows, columns, true
		if b.rows.labels == nil || first.columns.labels == nil {
			assemble.WarnTransposed(in, b.start().At)
		}
		return
	}
	own, want := []int{b.rows.size(), b.columns.size()}, []int{first.rows.size(), first.columns.size()}
	if !slices.Equal(own, want) {
		in.Failf(b.start().At, "the matrix that starts at %s is %s, but the other is %s", input.Quote(b.start().Text), shapes.Name(own), shapes.Name(want))
		return
	}
	in.Failf(b.start().At, "the matrix that starts at %s has other labels than the one before", input.Quote(b.start().Text))
}

// reorder returns a with its strategies in the order of model, if it has the same.
// Without labels, it is enough that it has as many.
func reorder(a, model axis) (axis, bool) {
	if a.size() != model.size() {
		return a, false
	}
	if a.labels == nil || model.labels == nil || slices.Equal(a.labels.Texts(), model.labels.Texts()) {
		return a, true
	}
	position := map[string]int{}
	for k, c := range a.labels {
		position[lexicon.Fold(c.Text)] = k
	}
	var index []int
	for _, c := range model.labels {
		k, found := position[lexicon.Fold(c.Text)]
		if !found {
			return a, false
		}
		delete(position, lexicon.Fold(c.Text))
		index = append(index, a.index[k*a.step():(k+1)*a.step()]...)
	}
	a.index = index
	return a, true
}

// checkPlayerNumbers warns or fails if "Player 2" picks the row: then the first payoff
// in a cell could be either player's.
func checkPlayerNumbers(in *input.File, m matrices, size int) {
	for i, name := range m.Names {
		if n := lexicon.PlayerNumber(name); n == 0 || n == i+1 || n > len(m.Names) || size == 1 || lexicon.PlayerNumber(m.Names[0]) == 0 && strings.HasSuffix(m.Names[0], "0") {
			continue
		}
		place, at := []string{"row", "column", "matrix"}[i], m.blocks[0].start().At
		if size == 3 {
			in.Failf(at, "%s picks the %s, so the order of the payoffs is unclear; let the first player pick the row, the second the column and the third the matrix", input.Quote(name), place)
		}
		in.Warnf(at, "%s picks the %s, and the first payoff of each pair is read as that of the player who picks the row", input.Quote(name), place)
		break
	}
}
