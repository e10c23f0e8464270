package gamefile

import (
	"math/big"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/game"
)

// A grid is a two-player table as textbooks print it: the first player picks the
// row, and the second the column. Labels are optional.
type grid struct {
	above       []row // titles and the column labels
	body        []row
	left, right int // the payoffs' first column, and the one after their last
}

// readPairs reads a grid with a pair of payoffs in each cell.
func (p *parser) readPairs(t table) (*game.Game, error) {
	g := findGrid(t, isTuple)
	shape := []int{len(g.body), g.right - g.left}
	values, err := p.gridPayoffs(g, shape, 2, t.usual)
	if err != nil {
		return nil, err
	}
	return p.build("", g.players(shape), byProfile(shape, values))
}

// readMatrix reads a grid with one number in each cell: a single matrix, or pairs
// side by side under one label for every two columns.
func (p *parser) readMatrix(t table) (*game.Game, error) {
	g := findGrid(t, isNumber)
	start := g.body[0].cell(g.left).at
	shape := []int{len(g.body), g.right - g.left}
	paired := p.opts.Matrix == "" && g.left > 0 && shape[1]%2 == 0 && shape[1] > 2 && g.columnLabels(shape[1]/2) != nil
	if paired {
		shape[1] /= 2
	} else if p.opts.Matrix == "" {
		return nil, p.errorf(start, "%s, or give a pair in each cell, or a row for each profile", singleMatrix)
	}
	values, err := p.gridPayoffs(g, shape, 1, t.usual)
	if err != nil {
		return nil, err
	}
	payoff := byProfile(shape, values)
	if !paired {
		if payoff, err = p.fromMatrix(start, shape, values); err != nil {
			return nil, err
		}
	}
	if g.left > 0 && isFilled(g.body[0][g.left-1]) && g.columnLabels(shape[1]) == nil {
		p.warnf(start, "this row is read as payoffs; if it holds the columns' labels, leave its first cell empty")
	}
	return p.build("", g.players(shape), payoff)
}

// findGrid finds the block of payoffs in a table that has at least one. It errs
// on the large side: a cell too many is then reported, and none is dropped.
func findGrid(t table, isPayoff func(token) bool) grid {
	hasPayoff := func(r row) bool { return slices.ContainsFunc(r, isPayoff) }
	top, bottom := max(0, slices.IndexFunc(t.rows, hasPayoff)), len(t.rows)
	for bottom > top+1 && t.rows[bottom-1].filled() == 1 && t.rows[bottom-1].count(isNumber) == 0 && !hasPayoff(t.rows[bottom-1]) {
		bottom-- // a footnote
	}
	g := grid{left: maxCells}
	labelled := -1 // the column of labels, if the header looks like payoffs
	if bottom > top+1 && (top == 0 || t.rows[top-1].filled() < max(2, t.rows[top].count(isPayoff))) {
		if corner, ok := findCorner(t.rows[top], t.rows[top+1], isPayoff); ok {
			top, labelled = top+1, corner
		}
	}
	g.above, g.body = t.rows[:top], t.rows[top:bottom]
	for _, r := range g.body {
		for k, c := range r {
			if k > labelled && isPayoff(c) {
				g.left = min(g.left, k)
			}
			if isPayoff(c) || isNumber(c) {
				g.right = max(g.right, k+1)
			}
		}
	}
	if g.left >= g.right {
		g.left, g.right = labelled+1, labelled+2
	}
	return g
}

// findCorner reports whether the first row with payoffs is really a header of
// labels such as 10 or (1,0). It returns the column of the rows' labels.
func findCorner(first, second row, isPayoff func(token) bool) (corner int, ok bool) {
	corner = slices.IndexFunc(first, isPayoff) - 1
	if corner < 0 {
		return 0, first.filled() > 1 && first.filled() == second.filled()-1 && !isPayoff(second[0])
	}
	below := second.cell(corner)
	namesPlayers := strings.Contains(first[corner].text, `\`) && isPayoff(below)
	return corner, slices.ContainsFunc(second, isPayoff) && (namesPlayers || !isFilled(first[corner]) && isFilled(below))
}

// gridPayoffs reads the payoffs row by row, so many from each cell.
func (p *parser) gridPayoffs(g grid, shape []int, size int, usual DecimalMark) ([]big.Rat, error) {
	if err := p.checkShape(g.body[0][0].at, shape); err != nil {
		return nil, err
	}
	var tokens []token
	for _, r := range g.body {
		for k := g.left; k < g.right; k++ {
			c := r.cell(k)
			numbers := []token{c}
			if size > 1 {
				numbers = splitTuple(c)
			}
			switch {
			case c.text == "":
				return nil, p.errorf(c.at, "a payoff is missing: its cell is empty")
			case len(numbers) > size:
				return nil, p.errorf(c.at, "%s is %d payoffs, but a grid is for two players; for more, give a row for each profile", quote(c.text), len(numbers))
			case len(numbers) < size:
				return nil, p.errorf(c.at, "expected a pair of payoffs such as 3, 4, but found %s", quote(c.text))
			}
			tokens = append(tokens, numbers...)
		}
	}
	p.warnBeside(g)
	return p.payoffs(tokens, usual)
}

// warnBeside points at the first text to the right of the payoffs.
func (p *parser) warnBeside(g grid) {
	for _, r := range g.body {
		beside := r[min(g.right, len(r)):]
		if k := slices.IndexFunc(beside, isFilled); k >= 0 {
			p.warnf(beside[k].at, "%s and all else to the right of the payoffs is ignored; labels of rows go on the left", quote(beside[k].text))
			return
		}
	}
}

// columnLabels returns the n labels in the row above the payoffs, or nil if it
// does not have so many. They may start in the first column, with no corner.
func (g grid) columnLabels(n int) []string {
	if len(g.above) == 0 {
		return nil
	}
	header := g.above[len(g.above)-1]
	if n == 1 || header.filled() != n {
		header = header[min(g.left, len(header)):min(g.right, len(header))]
	}
	if header.filled() != n {
		return nil
	}
	var labels []string
	for _, c := range header {
		if isFilled(c) {
			labels = append(labels, norm.NFC.String(c.text))
		}
	}
	return labels
}

// players returns the names that stand around the payoffs: a player's is left of
// or above the strategies, or in the corner as in "Worker \ Boss".
func (g grid) players(shape []int) []game.Player {
	names, labels := make([]string, 2), [][]string{nil, g.columnLabels(shape[1])}
	text := func(c token) string { return norm.NFC.String(c.text) }
	if g.left == 0 {
		return namePlayers(shape, nil, labels)
	}
	for _, r := range g.body {
		labels[0] = append(labels[0], text(r.cell(g.left-1)))
		if g.left > 1 && isFilled(r.cell(g.left-2)) {
			names[0] = text(r.cell(g.left - 2))
		}
	}
	if labels[1] == nil {
		return namePlayers(shape, names, labels)
	}
	if len(g.above) > 1 {
		r := g.above[len(g.above)-2]
		if k := slices.IndexFunc(r, isFilled); r.filled() == 1 && k >= g.left {
			names[1] = text(r[k])
		}
	}
	if first, second, both := strings.Cut(text(g.above[len(g.above)-1].cell(g.left-1)), `\`); both {
		names = []string{strings.TrimSpace(first), strings.TrimSpace(second)}
	}
	return namePlayers(shape, names, labels)
}
