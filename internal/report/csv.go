package report

import (
	"bytes"
	"encoding/csv"
	"io"
	"strconv"
	"unicode"

	"github.com/exnash/exnash/internal/cell"
)

// WriteCSV writes a row for each strategy of each player in each equilibrium.
// A spreadsheet reads the decimals as numbers, and labels and exact values as
// text. The format has no place for families, or for what is proved.
func WriteCSV(w io.Writer, d *Document) error {
	rows := [][]string{{
		"equilibrium", "player", "strategy",
		"probability", "exact probability", "probability is a root of",
		"payoff", "exact payoff", "payoff is a root of",
	}}
	g := d.Result.Game
	for k, e := range d.Equilibria {
		for i, probabilities := range e.Probabilities {
			for s, p := range probabilities {
				row := []string{strconv.Itoa(k + 1), cell.Text(PlayerLabel(g, i)), cell.Text(StrategyLabel(g, i, s))}
				rows = append(rows, append(append(row, numberCells(p)...), numberCells(e.Payoffs[i])...))
			}
		}
	}
	var table bytes.Buffer
	if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
		return err
	}
	// Without a byte-order mark, Excel reads the file in the system's code page.
	if bytes.ContainsFunc(table.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	_, err := table.WriteTo(w)
	return err
}

// numberCells returns the decimal, the closed form and, for an irrational
// number, the minimal polynomial.
func numberCells(n Number) []string {
	polynomial := ""
	if len(n.MinPoly) > 2 {
		polynomial = n.Polynomial()
	}
	return []string{n.Decimal, cell.Text(n.Exact), cell.Text(polynomial)}
}
