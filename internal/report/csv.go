package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/internal/csvtext"
)

// WriteCSV writes a row for each strategy of each player in each equilibrium.
// A spreadsheet reads the decimals as numbers, and labels and exact values as
// text. The format has no place for families, or for what is proved.
func WriteCSV(w io.Writer, d *Document) error {
	players := labelledPlayers(d.Result.Game)
	// Without a byte-order mark, Excel reads the file in the system's code page.
	if d.Equilibria.Len() > 0 && strings.ContainsFunc(fmt.Sprint(players), func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	table := csv.NewWriter(w)
	err := table.Write([]string{
		"equilibrium", "player", "strategy",
		"probability", "exact probability", "probability is a root of",
		"payoff", "exact payoff", "payoff is a root of",
	})
	for k := 0; k < d.Equilibria.Len() && err == nil; k++ {
		e := d.Equilibria.At(k)
		for i, probabilities := range e.Probabilities {
			payoff := numberCells(e.Payoffs[i])
			for s, p := range probabilities {
				row := []string{strconv.Itoa(k + 1), csvtext.Escape(players[i].Name), csvtext.Escape(players[i].Strategies[s])}
				err = cmp.Or(err, table.Write(slices.Concat(row, numberCells(p), payoff)))
			}
		}
	}
	table.Flush()
	return cmp.Or(err, table.Error())
}

// numberCells returns the decimal, the closed form and, for an irrational
// number, the minimal polynomial.
func numberCells(n Number) []string {
	polynomial := ""
	if len(n.MinPoly) > 2 {
		polynomial = n.Polynomial()
	}
	return []string{n.Decimal, csvtext.Escape(n.Exact), csvtext.Escape(polynomial)}
}
