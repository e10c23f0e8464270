package output

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// NumRows returns how many rows [Writer.TableRows] writes below the header.
func (w *Writer) NumRows() int {
	if w.HeadCounts != nil {
		return w.HeadCounts.NumHeadCounts()
	}
	return w.Game.NumProfiles()
}

// headCountRows is [Writer.TableRows] with a row for each head count. The payoff of a strategy
// that nobody plays is an empty cell.
func (w *Writer) headCountRows(write func(cells []string, firstNumber int)) {
	g := w.HeadCounts
	roles := PlainPlayers(g, norm.NFC.String)
	names := make([]string, len(roles))
	for r, role := range roles {
		names[r] = role.Name
	}
	names = Distinct(names, func(name string) string { return strings.ReplaceAll(name, ":", ".") }) // a colon ends the name
	var countNames, payoffNames []string
	for r, role := range roles {
		for _, strategy := range role.Strategies {
			label := names[r] + table.RoleSeparator + strategy
			countNames, payoffNames = append(countNames, table.CountPrefix+label), append(payoffNames, table.PayoffPrefix+label)
		}
	}
	n, cells := len(countNames), append(countNames, payoffNames...)
	write(cells, 2*n)
	for _, counts := range g.HeadCounts() {
		k := 0
		for r, own := range counts {
			for s, count := range own {
				if cells[k], cells[n+k] = strconv.Itoa(count), ""; count > 0 {
					cells[n+k] = number.Format(g.Payoff(r, s, counts))
				}
				k++
			}
		}
		write(cells, 0)
	}
}
