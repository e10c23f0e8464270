package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
)

// A cast names the rows of a profile. Players who are known to play alike are shown as one.
type cast struct {
	// players holds the labels of each row.
	players []game.Player
	// parts lists the rows that are shown together, and together names each such part.
	parts    [][]int
	together []game.Player
}

// newCast shows each row alone if alike is nil.
func newCast(g form.Game, alike [][]int) cast {
	c := cast{players: label.Players(g), parts: alike}
	if alike == nil {
		for i := range c.players {
			c.parts = append(c.parts, []int{i})
		}
	}
	c.together = solution.Map(c.parts, func(rows []int) game.Player {
		if len(rows) == 1 {
			return c.players[rows[0]]
		}
		p := game.Player{Name: c.names(rows, maxNamesInCell)}
		for s := range c.players[rows[0]].Strategies {
			names := slices.Compact(solution.Map(rows, func(i int) string { return c.players[i].Strategies[s] }))
			p.Strategies = append(p.Strategies, strings.Join(abridge(names, maxNamesInCell), " / "))
		}
		return p
	})
	return c
}

// The most names that are listed in a cell of a table, and in a sentence.
const maxNamesInCell, maxNamesInSentence = 3, 12

// names lists some players, or the first ones and the last.
func (c cast) names(rows []int, most int) string {
	return strings.Join(abridge(solution.Map(rows, func(i int) string { return c.players[i].Name }), most), ", ")
}

// support describes a support, as in "Row {Top, Bottom}, Column {Left}".
func (c cast) support(support game.Support) string {
	parts := make([]string, len(c.parts))
	for k, p := range c.together {
		played := solution.Map(support[c.parts[k][0]], func(s int) string { return p.Strategies[s] })
		parts[k] = fmt.Sprintf("%s {%s}", p.Name, strings.Join(played, ", "))
	}
	return strings.Join(parts, ", ")
}

// onePerPart returns the first row of each part of a profile.
func onePerPart[Row any](c cast, profile []Row) []Row {
	return solution.Map(c.parts, func(rows []int) Row { return profile[rows[0]] })
}

// abridge puts an ellipsis before the last of a list that is too long.
func abridge(items []string, most int) []string {
	if len(items) <= most {
		return items
	}
	return append(slices.Clone(items[:most-1]), "…", items[len(items)-1])
}
