package export

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/internal/csvtext"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solve"
)

// CSV writes a row for each strategy of each player in each equilibrium.
// A spreadsheet reads the decimals as numbers, and labels and exact values as
// text. The format has no place for families, or for what is proved.
func CSV(w io.Writer, d *document.Solution) error {
	players := label.Players(d.Game)
	// Without a byte-order mark, Excel reads the file in the system's code page.
	if d.Equilibria.Len() > 0 && strings.ContainsFunc(fmt.Sprint(players), func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	table := csv.NewWriter(w)
	columns := []string{
		"equilibrium", "player", "strategy",
		"probability", "exact probability", "probability is a root of",
		"payoff", "exact payoff", "payoff is a root of",
	}
	if d.Symmetry != nil {
		columns = append(columns, "copies")
	}
	if d.Only == solve.OnlyPure {
		columns = append(columns, "strict")
	}
	err := table.Write(columns)
	for k := 0; k < d.Equilibria.Len() && err == nil; k++ {
		e := d.Equilibria.At(k)
		var marks []string
		if e.Copies != nil {
			marks = append(marks, e.Copies.Int().String())
		} else if d.Symmetry != nil {
			marks = append(marks, "") // a run that was stopped may not have counted them
		}
		if d.Only == solve.OnlyPure {
			marks = append(marks, strconv.FormatBool(*e.Strict))
		}
		for i, probabilities := range e.Probabilities {
			payoff := numberCells(e.Payoffs[i])
			for s, p := range probabilities {
				row := []string{strconv.Itoa(k + 1), csvtext.Escape(players[i].Name), csvtext.Escape(players[i].Strategies[s])}
				err = cmp.Or(err, table.Write(slices.Concat(row, numberCells(p), payoff, marks)))
			}
		}
	}
	table.Flush()
	return cmp.Or(err, table.Error())
}

// numberCells returns the decimal, the closed form and, for an irrational
// number, the minimal polynomial.
func numberCells(n document.Number) []string {
	polynomial := ""
	if len(n.MinPoly) > 2 {
		p, _ := n.Value.MinPoly()
		polynomial = p.String()
	}
	return []string{n.Decimal, csvtext.Escape(n.Exact.Text), csvtext.Escape(polynomial)}
}

// Gambit writes a line NE,p,p,… for each equilibrium, as Gambit's tools do.
// The format has no place for families, or for what is proved.
func Gambit(w io.Writer, d *document.Solution) error {
	b := bufio.NewWriter(w)
	var line []byte
	for e := range d.Equilibria.All() {
		line = append(line[:0], "NE"...)
		for _, probabilities := range e.Probabilities {
			for _, p := range probabilities {
				line = append(append(line, ','), p.Decimal...)
			}
		}
		if _, err := b.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return b.Flush()
}
