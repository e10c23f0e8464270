package layout

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/shapes"
	"github.com/exnash/exnash/internal/solution"
)

// gamePage returns a page that is headed by the game's title and size.
func gamePage(h document.Header) *Page {
	g, shape := h.Game, h.Game.Shape()
	size := fmt.Sprintf("%d players, %s", len(shape), shapes.Name(shape))
	if h.HeadCounts != nil {
		size = headCountSize(h.HeadCounts)
	} else if h.Tree != nil {
		size = label.Count(len(shape), "player", "players") + ", a tree of " + bigCount(big.NewInt(int64(h.Tree.NumNodes())), "node", "nodes")
	} else if len(shape) == 1 {
		size = "1 player, " + label.Count(shape[0], "strategy", "strategies")
	}
	return &Page{
		Title: cmp.Or(label.Escape(strings.Join(strings.Fields(g.Title()), " ")), "Game"), Subtitle: size,
		Comment: label.Message(strings.ReplaceAll(strings.TrimSpace(g.Comment()), "\r\n", "\n")),
	}
}

// Payoffs is a game's table: a matrix of the first two players' strategies for each profile
// of the others.
type Payoffs struct {
	Players []game.Player
	// Columns names those of each matrix. The rows are the first player's strategies.
	Columns []string
	// Count is the number of payoffs. If they are too many, Matrices and List are nil.
	Count    int
	Matrices []Matrix
	// List takes the place of the matrices in a game that is no table. It has rows.
	List *Section
}

// A Matrix holds the cells in which the players from the third on play as in Profile.
type Matrix struct {
	Profile []int
	Rows    [][]Cell
}

// A Cell holds each player's payoff, and whether it is that of a best response.
type Cell struct {
	Payoffs []string
	Best    []bool
}

// maxTablePayoffs is the most payoffs that are laid out.
const maxTablePayoffs = 25_000

func newPayoffs(h document.Header) Payoffs {
	if h.HeadCounts != nil {
		return headCountPayoffs(h.HeadCounts, maxTablePayoffs)
	}
	return tablePayoffs(h.Table)
}

func tablePayoffs(g *game.Game) Payoffs {
	p := Payoffs{Players: label.Players(g), Columns: []string{"Payoff"}, Count: g.NumProfiles() * g.NumPlayers()}
	if p.Count > maxTablePayoffs {
		return p
	}
	if g.NumPlayers() > 1 {
		p.Columns = p.Players[1].Strategies
	}
	cells, height := newCells(g), g.NumStrategies(0)
	for first := 0; first < len(cells); first += height * len(p.Columns) {
		m := Matrix{g.Profile(first), make([][]Cell, height)}
		for k, cell := range cells[first:][:height*len(p.Columns)] {
			m.Rows[k%height] = append(m.Rows[k%height], cell)
		}
		p.Matrices = append(p.Matrices, m)
	}
	return p
}

// newCells returns a cell for each pure profile.
func newCells(g *game.Game) []Cell {
	cells := make([]Cell, g.NumProfiles())
	for i := range g.NumPlayers() {
		payoffs, stride := make([]*big.Rat, g.NumStrategies(i)), g.Stride(i)
		for first := range cells {
			if first/stride%len(payoffs) != 0 {
				continue
			}
			for s := range payoffs {
				payoffs[s] = g.Payoff(i, first+s*stride)
			}
			most := slices.MaxFunc(payoffs, (*big.Rat).Cmp)
			for s, u := range payoffs {
				c := &cells[first+s*stride]
				c.Payoffs, c.Best = append(c.Payoffs, gamefile.FormatNumber(u)), append(c.Best, u.Cmp(most) == 0)
			}
		}
	}
	return cells
}

// Limits on what [GameAsRead] shows.
const (
	maxShownProfiles = 64
	maxShownWidth    = 120 // columns of a payoff table
)

// GameAsRead lays out the players and strategies, and the payoffs if they are few, so that
// the author of a table can see that it was read as meant.
func GameAsRead(h document.Header) *Page {
	var e Entry
	if h.HeadCounts != nil {
		e = headCountsAsRead(h.HeadCounts)
	} else {
		e = tableAsRead(h.Table)
	}
	e.Title = text("The game as it was read")
	return &Page{Sections: []Section{listed("", e)}}
}

func tableAsRead(g *game.Game) Entry {
	var players Table
	for _, p := range label.Players(g) {
		players.Rows = append(players.Rows, []Phrase{text(p.Name), text(strategyList(p.Strategies))})
	}
	e := Entry{Blocks: []Block{players}}
	if g.NumProfiles() <= maxShownProfiles {
		if grid := tablePayoffs(g).grid(); tableWidth(grid) <= maxShownWidth {
			e.add(Gap{}, Table{Rows: solution.MapRows(grid, text)})
		}
	}
	return e
}

// strategyList names a player's strategies, or the first ones and the last.
func strategyList(names []string) string {
	list := strings.Join(solution.Map(abridge(names, maxNamesInSentence), quoteWithComma), ", ")
	if len(names) > maxNamesInSentence {
		list += fmt.Sprintf(" (%d strategies)", len(names))
	}
	return list
}

// quoteWithComma puts a name in quotes if it has a comma.
func quoteWithComma(name string) string {
	if strings.Contains(name, ",") {
		return `"` + name + `"`
	}
	return name
}

// grid returns all matrices as the rows of one table.
func (p Payoffs) grid() (rows [][]string) {
	corner := p.Players[0].Name
	if len(p.Players) > 1 {
		corner += ` \ ` + p.Players[1].Name
	}
	for k, m := range p.Matrices {
		var others []string
		for i := 2; i < len(m.Profile); i++ {
			others = append(others, p.Players[i].Name+": "+p.Players[i].Strategies[m.Profile[i]])
		}
		if k > 0 {
			rows = append(rows, nil)
		}
		if others != nil {
			rows = append(rows, []string{strings.Join(others, ", ")})
		}
		rows = append(rows, append([]string{corner}, p.Columns...))
		for r, cells := range m.Rows {
			tuples := solution.Map(cells, func(c Cell) string { return strings.Join(c.Payoffs, ", ") })
			rows = append(rows, append([]string{p.Players[0].Strategies[r]}, tuples...))
		}
	}
	return rows
}

// tableWidth returns about how many columns of text a table needs.
func tableWidth(rows [][]string) int {
	var widths []int
	total := 0
	for _, row := range rows {
		for c, cell := range row {
			if c == len(widths) {
				widths = append(widths, 0)
			}
			if more := label.Width(cell) + 2 - widths[c]; more > 0 && len(row) > 1 {
				widths[c], total = widths[c]+more, total+more
			}
		}
	}
	return total
}
