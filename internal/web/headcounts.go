package web

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
)

// checkRoles returns the numbers of head counts and of strategies in a game that the page can hold.
func checkRoles(roles []headcount.Role) (rows, columns int, err error) {
	if err := headcount.CheckRoles(roles); err != nil {
		return 0, 0, err
	}
	ways := big.NewInt(1)
	for _, role := range roles {
		columns += len(role.Strategies)
		ways.Mul(ways, new(big.Int).Binomial(int64(role.Players+len(role.Strategies)-1), int64(role.Players)))
	}
	if ways.Cmp(big.NewInt(int64(maxPayoffs/columns))) > 0 {
		return 0, 0, fmt.Errorf("this game has %d head counts of %d strategies, and the page holds at most %d payoffs; use exnash solve", ways, columns, maxPayoffs)
	}
	return int(ways.Int64()), columns, nil
}

// fillHeadCounts gives the sheet a game's head counts and payoffs.
func (s *sheet) fillHeadCounts(g *headcount.Game) error {
	_, columns, err := checkRoles(g.Roles())
	if err != nil {
		return err
	}
	s.Payoffs = make([][]string, columns)
	for _, counts := range g.HeadCounts() {
		column := 0
		for r, own := range counts {
			for t, count := range own {
				payoff := ""
				if count > 0 {
					payoff = gamefile.FormatNumber(g.Payoff(r, t, counts))
				}
				s.Payoffs[column] = append(s.Payoffs[column], payoff)
				column++
			}
		}
		s.Counts = append(s.Counts, slices.Concat(counts...))
	}
	return nil
}

// headCounts reads a sheet that has Counts.
func (s sheet) headCounts() (*headcount.Game, error) {
	roles := solution.Map(s.Players, func(p document.Player) headcount.Role {
		return headcount.Role{Name: p.Name, Players: p.Count, Strategies: p.Strategies}
	})
	rows, columns, err := checkRoles(roles)
	if err != nil {
		return nil, err
	}
	if !hasSize(s.Counts, rows, columns) || !hasSize(s.Payoffs, columns, rows) {
		return nil, fmt.Errorf("counts must hold %d lists of %d, and payoffs %[2]d lists of %[1]d", rows, columns)
	}
	payoffs, err := s.parsePayoffs(func(column, row int) bool { return s.Counts[row][column] > 0 })
	if err != nil {
		return nil, err
	}
	rowOf := map[string]int{}
	for row, counts := range s.Counts {
		rowOf[fmt.Sprint(counts)] = row
	}
	g, err := headcount.New(s.Title, roles, func(role, strategy int, counts headcount.Counts) *big.Rat {
		if row, ok := rowOf[fmt.Sprint(slices.Concat(counts...))]; ok {
			return payoffs[len(slices.Concat(counts[:role]...))+strategy][row]
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return g.WithComment(s.Comment), nil
}
