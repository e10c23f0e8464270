package gamefile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/shapes"
)

// This file puts the blocks of a table together: one for each player, or one for
// each strategy of the third player.

// matrices are blocks in the order of the game, with the rows and the columns of
// each in the order of the first.
type matrices struct {
	outline
	blocks []block
}

// arrangeMatrices finds the game that some blocks make up.
func (p *parser) arrangeMatrices(blocks []block) (matrices, error) {
	first, size := blocks[0], blocks[0].cellSize()
	switch {
	case size > 3:
		return matrices{}, p.errorf(first.start().at, "%s is %d payoffs, but grids are for two or three players; for more, give a row for each profile", quote(first.start().text), size)
	case size == 3 && len(blocks) == 1:
		return matrices{}, p.errorf(first.start().at, "%s is 3 payoffs, but a grid is for two players; for three, give a grid for each strategy of the third, or a row for each profile", quote(first.start().text))
	case size == 2 && len(blocks) > 1:
		return matrices{}, p.errorf(blocks[1].start().at, "a second grid starts at %s; keep one game in a file, with its rows together", quote(blocks[1].start().text))
	case size == 1 && len(blocks) > 2:
		return matrices{}, p.errorf(blocks[2].start().at, "a third matrix starts at %s; two players have one each, and three need all payoffs in each cell, or a row for each profile", quote(blocks[2].start().text))
	}
	for _, b := range blocks[1:] {
		if b.cellSize() != size {
			return matrices{}, p.errorf(b.start().at, "this grid has %d payoffs for each profile, but the first has %d", b.cellSize(), size)
		}
	}
	captions := distinguish(blocks)
	m := matrices{blocks: blocks, outline: outline{names: blocks[0].players()}}
	if size == 1 && len(blocks) == 2 {
		p.orderByOwner(&m, captions)
	}
	first = m.blocks[0]
	m.shape, m.labels = []int{first.rows.size(), first.columns.size()}, [][]string{first.rows.labels.texts(), first.columns.labels.texts()}
	if size == 3 {
		name, strategies := splitCaptions(captions)
		m.shape, m.names, m.labels = append(m.shape, len(blocks)), append(m.names, name), append(m.labels, strategies)
	}
	if err := p.errorAt(first.start().at, CheckShape(m.shape)); err != nil {
		return m, err
	}
	for k := 1; k < len(m.blocks); k++ {
		if err := p.alignWith(first, &m.blocks[k]); err != nil {
			return m, err
		}
	}
	if len(blocks) > 1 && size == 1 && slices.Contains(m.shape, 1) && !p.opts.Layout.isGrid() {
		return m, p.errorf(blocks[1].start().at, "the payoffs from %s on stand apart from those before; keep a matrix together, or say with --layout that there are two", quote(blocks[1].start().text))
	}
	return m, p.checkPlayerNumbers(m, size)
}

// orderByOwner puts the first player's matrix first, and takes the players' names
// from the captions if nothing else gives them.
func (p *parser) orderByOwner(m *matrices, captions []string) {
	if captions == nil {
		return
	}
	// Spaces do not show where one caption ends and its neighbour starts.
	if words := strings.Fields(captions[0]); captions[1] == "" && len(words) > 1 {
		if k := 1 + slices.Index(words[1:], words[0]); k > 0 {
			captions = []string{strings.Join(words[:k], " "), strings.Join(words[k:], " ")}
		}
	}
	order, known := ownerOrder(captions, m.names)
	m.blocks = []block{m.blocks[order[0]], m.blocks[order[1]]}
	bare := len(nameWords(ownerName(captions[0]))) == 1 && !strings.ContainsAny(captions[0], "0123456789")
	if sure := known && (namesOwners(captions) || bare || m.names[0] != ""); !sure && p.opts.Layout == "" {
		p.warnf(m.blocks[0].start().at, "the matrix %s is read as the payoffs of the player who picks the row, and %s as those of the other; --layout stacked confirms that",
			quote(captions[order[0]]), quote(captions[order[1]]))
	}
	if m.names = m.blocks[0].players(); namesOwners(captions) || !known && !slices.Contains(captions, "") {
		for i, k := range order {
			m.names[i] = cmp.Or(m.names[i], ownerName(captions[k]))
		}
	}
}

// distinguish returns a caption for each block, or nil: the texts from the place
// around them in which they all differ. Texts that name players come first.
func distinguish(blocks []block) []string {
	places := []func(block) string{
		func(b block) string { return b.captions.group },
		func(b block) string { return b.table.caption },
		func(b block) string { return b.captions.corner },
	}
	for k := range maxTitleRows {
		places = append(places, func(b block) string { return append(slices.Clip(b.captions.above), "")[min(k, len(b.captions.above))] })
	}
	places = append(places, func(b block) string { return b.captions.below }, func(b block) string { return b.table.name })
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
		var texts row
		for _, b := range blocks {
			texts = append(texts, cell{text: place(b)})
		}
		switch {
		case texts.hasRepeats() || !texts.has(isFilled) || strings.Contains(texts[0].text, `\`):
		case texts.all(isFilled) && namesOwners(texts.texts()):
			return texts.texts()
		case texts.all(isFilled) && found == nil:
			found = texts.texts()
		case partial == nil && len(blocks) == 2 && (isFilled(texts[1]) && texts[1].text != blocks[1].captions.below || namesOwner(texts[0].text)):
			partial = texts.texts()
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
func (p *parser) alignWith(first block, b *block) error {
	match := func(rows, columns axis) (axis, axis, bool) {
		rows, sameRows := reorder(rows, first.rows)
		columns, sameColumns := reorder(columns, first.columns)
		return rows, columns, sameRows && sameColumns
	}
	if rows, columns, ok := match(b.rows, b.columns); ok && !swapsPlayers(first, *b) {
		b.rows, b.columns = rows, columns
		return nil
	}
	if columns, rows, ok := match(b.columns, b.rows); ok && b.cellSize() == 1 {
		b.rows, b.columns, b.transposed = rows, columns, true
		if b.rows.labels == nil || first.columns.labels == nil {
			p.warnTransposed(b.start().at)
		}
		return nil
	}
	own, want := []int{b.rows.size(), b.columns.size()}, []int{first.rows.size(), first.columns.size()}
	if !slices.Equal(own, want) {
		return p.errorf(b.start().at, "the matrix that starts at %s is %s, but the other is %s", quote(b.start().text), shapes.Name(own), shapes.Name(want))
	}
	return p.errorf(b.start().at, "the matrix that starts at %s has other labels than the one before", quote(b.start().text))
}

func (p *parser) warnTransposed(at int) {
	p.warnf(at, "this matrix has the shape of the other transposed, so its rows are read as the second player's strategies")
}

// reorder returns a with its strategies in the order of model, if it has the same.
// Without labels, it is enough that it has as many.
func reorder(a, model axis) (axis, bool) {
	if a.size() != model.size() {
		return a, false
	}
	if a.labels == nil || model.labels == nil || slices.Equal(a.labels.texts(), model.labels.texts()) {
		return a, true
	}
	position := map[string]int{}
	for k, c := range a.labels {
		position[fold(c.text)] = k
	}
	var index []int
	for _, c := range model.labels {
		k, found := position[fold(c.text)]
		if !found {
			return a, false
		}
		delete(position, fold(c.text))
		index = append(index, a.index[k*a.step():(k+1)*a.step()]...)
	}
	a.index = index
	return a, true
}

// checkPlayerNumbers speaks up if "Player 2" picks the row: then the first payoff
// in a cell could be either player's.
func (p *parser) checkPlayerNumbers(m matrices, size int) error {
	for i, name := range m.names {
		if n := playerNumber(name); n == 0 || n == i+1 || n > len(m.names) || size == 1 || playerNumber(m.names[0]) == 0 && strings.HasSuffix(m.names[0], "0") {
			continue
		}
		place, at := []string{"row", "column", "matrix"}[i], m.blocks[0].start().at
		if size == 3 {
			return p.errorf(at, "%s picks the %s, so the order of the payoffs is unclear; let the first player pick the row, the second the column and the third the matrix", quote(name), place)
		}
		p.warnf(at, "%s picks the %s, and the first payoff of each pair is read as that of the player who picks the row", quote(name), place)
		break
	}
	return nil
}
