package gamefile

import (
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

// readGrid reads a grid that has so many payoffs in each cell: 2, or 1 for a
// single matrix.
func (p *parser) readGrid(t table, size int) (*game.Game, error) {
	isPayoff := isTuple
	if size == 1 {
		isPayoff = isNumber
	}
	g := findGrid(t, isPayoff)
	start := g.body[0].cell(g.left).at
	shape := []int{len(g.body), g.right - g.left}
	if err := p.checkShape(start, shape); err != nil {
		return nil, err
	}
	tokens, err := p.gridPayoffs(g, size)
	if err != nil {
		return nil, err
	}
	values, err := p.payoffs(tokens, t.usual)
	if err != nil {
		return nil, err
	}
	payoff := byProfile(shape, values)
	if size == 1 {
		if payoff, err = p.fromMatrix(start, shape, values); err != nil {
			return nil, err
		}
	}
	names, labels := g.labels(t.unaligned)
	return p.build("", namePlayers(shape, names, labels), payoff)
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
	labelled := -1 // the column of labels, if they look like payoffs
	if bottom > top+1 {
		first, second := t.rows[top], t.rows[top+1]
		if k := slices.IndexFunc(first, isPayoff) - 1; k >= 0 && isCorner(first[k]) && isFilled(second.cell(k)) && hasPayoff(second) {
			top, labelled = top+1, k
		} else if t.unaligned && first.filled() == second.filled()-1 && first.filled() > 1 && !isPayoff(second[0]) && isPayoff(first[0]) {
			top++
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

// isCorner reports whether c can only be the cell above the row labels.
func isCorner(c token) bool { return c.text == "" || strings.Contains(c.text, `\`) }

func (p *parser) gridPayoffs(g grid, size int) ([]token, error) {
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
	return tokens, nil
}

// labels returns what names the players and their strategies around the payoffs.
func (g grid) labels(unaligned bool) (names []string, labels [][]string) {
	names, labels = make([]string, 2), make([][]string, 2)
	text := func(c token) string { return norm.NFC.String(c.text) }
	for _, r := range g.body {
		if g.left > 0 {
			labels[0] = append(labels[0], text(r.cell(g.left-1)))
		}
		if g.left > 1 && isFilled(r.cell(g.left-2)) {
			names[0] = text(r.cell(g.left - 2))
		}
	}
	if len(g.above) == 0 {
		return names, labels
	}
	header, width := g.above[len(g.above)-1], g.right-g.left
	if unaligned && header.filled() == width {
		header = slices.Concat(make(row, g.left), header)
	}
	if len(header) < g.right || header[g.left:g.right].filled() < width {
		return names, labels
	}
	for _, c := range header[g.left:g.right] {
		labels[1] = append(labels[1], text(c))
	}
	if g.left == 0 {
		return names, labels
	}
	if len(g.above) > 1 {
		if r := g.above[len(g.above)-2]; r.filled() == 1 && slices.IndexFunc(r, isFilled) >= g.left {
			names[1] = text(r[slices.IndexFunc(r, isFilled)])
		}
	}
	if first, second, both := strings.Cut(text(header[g.left-1]), `\`); both {
		names = []string{strings.TrimSpace(first), strings.TrimSpace(second)}
	}
	return names, labels
}
