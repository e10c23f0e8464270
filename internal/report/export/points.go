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

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/csvtext"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// CSV writes a row for each strategy of each player in each equilibrium.
// A spreadsheet reads the decimals as numbers, and labels and exact values as
// text. The format has no place for families, or for what is proved. For a tree
// it has a row for each action, and the sample of each family without corners.
func CSV(w io.Writer, d *document.Solution) error {
	choices, columns := choiceCells(d.Header)
	samples := d.FamiliesWithoutCorners()
	// Without a byte-order mark, Excel reads the file in the system's code page.
	if d.Equilibria.Len()+len(samples) > 0 && strings.ContainsFunc(fmt.Sprint(choices), func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, "\uFEFF"); err != nil {
			return err
		}
	}
	table := csv.NewWriter(w)
	columns = slices.Concat([]string{"equilibrium"}, columns, []string{
		"probability", "exact probability", "probability is a root of",
		"payoff", "exact payoff", "payoff is a root of",
	})
	if d.Symmetry != nil {
		columns = append(columns, "copies")
	}
	if d.Only == solve.OnlyPure && d.Tree == nil {
		columns = append(columns, "strict")
	}
	err := table.Write(columns)
	write := func(name string, e document.Equilibrium) {
		var marks []string
		if e.Copies != nil {
			marks = append(marks, e.Copies.Int().String())
		} else if d.Symmetry != nil {
			marks = append(marks, "") // a run that was stopped may not have counted them
		}
		if e.Strict != nil {
			marks = append(marks, strconv.FormatBool(*e.Strict))
		}
		for i, probabilities := range e.Probabilities {
			payoff := numberCells(e.Payoffs[i])
			for s, p := range probabilities {
				err = cmp.Or(err, table.Write(slices.Concat([]string{name}, choices[i][s], numberCells(p), payoff, marks)))
			}
		}
	}
	for k := 0; k < d.Equilibria.Len() && err == nil; k++ {
		write(strconv.Itoa(k+1), d.Equilibria.At(k))
	}
	for _, k := range samples {
		write(fmt.Sprint("sample of family ", k+1), document.Equilibrium{Probabilities: d.Families[k].Sample, Payoffs: d.SamplePayoffs(d.Families[k])})
	}
	table.Flush()
	return cmp.Or(err, table.Error())
}

// choiceCells returns the cells that name each place of a profile, and the names of their columns.
func choiceCells(h document.Header) (cells [][][]string, columns []string) {
	if h.Tree == nil {
		return solution.Map(label.Players(h.Game), func(p game.Player) [][]string {
			return solution.Map(p.Strategies, func(name string) []string { return []string{csvtext.Escape(p.Name), csvtext.Escape(name)} })
		}), []string{"player", "strategy"}
	}
	cells = make([][][]string, h.Tree.NumPlayers())
	for i := range cells {
		for _, set := range h.Tree.SetsOf(i) {
			for a := range h.Tree.Set(set).Actions {
				cells[i] = append(cells[i], solution.Map([]string{label.Player(h.Tree, i), h.TreeNames.Set(set), h.TreeNames.Action(set, a)}, csvtext.Escape))
			}
		}
	}
	return cells, []string{"player", "information set", "action"}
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
// The format has no place for families, or for what is proved. A tree's family
// without corners gets a line for its sample. Gambit too takes information sets
// as they first appear, whatever their numbers in the file.
func Gambit(w io.Writer, d *document.Solution) error {
	b := bufio.NewWriter(w)
	var line []byte
	write := func(profile [][]document.Number) error {
		line = append(line[:0], "NE"...)
		for _, probabilities := range profile {
			for _, p := range probabilities {
				line = append(append(line, ','), p.Decimal...)
			}
		}
		_, err := b.Write(append(line, '\n'))
		return err
	}
	for e := range d.Equilibria.All() {
		if err := write(e.Probabilities); err != nil {
			return err
		}
	}
	for _, k := range d.FamiliesWithoutCorners() {
		if err := write(d.Families[k].Sample); err != nil {
			return err
		}
	}
	return b.Flush()
}
