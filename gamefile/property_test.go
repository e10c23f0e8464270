package gamefile

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"html"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

var layoutSeeds = flag.Uint64("layouts", 2000, "how many random tables each property test reads")

// A draft is a game laid out in cells, before it is saved in some format.
type draft struct {
	*rand.Rand
	g      *game.Game
	labels [][]string
	rows   [][]draftCell
	opts   Options
	style  []string
	named  bool // the strategies' labels are in the cells
	mark   func(number string) string
}

type draftCell struct {
	text   string
	payoff bool
}

func (d *draft) chance(style string, oneIn int) bool {
	if d.IntN(oneIn) != 0 {
		return false
	}
	d.style = append(d.style, style)
	return true
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func texts(list ...string) []draftCell {
	var cells []draftCell
	for _, text := range list {
		cells = append(cells, draftCell{text: text})
	}
	return cells
}

func blanks(n int) []draftCell { return make([]draftCell, n) }

func (d *draft) add(parts ...[]draftCell) { d.rows = append(d.rows, slices.Concat(parts...)) }

func (d *draft) number(player int, profile ...int) string {
	return d.mark(FormatNumber(d.g.Payoff(player, d.g.Index(profile))))
}

func (d *draft) payoff(player int, profile ...int) []draftCell {
	return []draftCell{{d.number(player, profile...), true}}
}

// tuple writes all payoffs of a profile in a format such as "(%s)".
func (d *draft) tuple(format, separator string, profile ...int) []draftCell {
	var numbers []string
	for i := range profile {
		numbers = append(numbers, d.number(i, profile...))
	}
	return []draftCell{{fmt.Sprintf(format, strings.Join(numbers, separator)), true}}
}

func newDraft(r *rand.Rand) *draft {
	d := &draft{Rand: r, mark: func(number string) string { return number }}
	shape := []int{2 + r.IntN(3), 2 + r.IntN(3)}
	if d.chance("three players", 5) {
		shape = append(shape, 2+r.IntN(2))
	}
	most, denominator := pick[int64](r, 4, 10, 100), pick[int64](r, 1, 1, 1, 2, 3)
	low := pick(r, 0, -most/2)
	d.g = gametest.Build(shape, func(int, []int) *big.Rat { return big.NewRat(low+r.Int64N(most), denominator) })
	for _, size := range shape {
		d.labels = append(d.labels, pick(r,
			[]string{"U", "D", "X", "Y"}, []string{"Left", "Right", "Up", "Down"}, []string{"1", "2", "3", "4"}, []string{"0", "1", "2", "3"},
			[]string{"10", "20", "25.5", "40"}, []string{"High price", "Low price", "No sale", "Exit now"}, []string{"In, fight", "In, yield", "Out, fight", "Out, yield"},
			[]string{"Plan 1", "Plan 2", "Plan 3", "Plan 4"}, []string{"none", "5", "10", "all in"}, []string{"é", "日本", "R&D", "q*"})[:size])
	}
	if d.chance("marks", 4) {
		format := pick(r, "%s*", "**%s**", "<u>%s</u>", "_%s_")
		d.mark = func(number string) string { return fmt.Sprintf(pick(r, "%s", format), number) }
	}
	return d
}

// grid adds one matrix, with its labels in one of the usual styles.
func (d *draft) grid(style string, width int, cells func(r, c int) []draftCell) {
	var header []draftCell
	for _, label := range d.labels[1] {
		header = slices.Concat(header, texts(label), blanks(width-1))
	}
	switch style {
	case "textbook":
		d.add(blanks(2), texts("Bob"))
		d.add(blanks(2), header)
	case "corner":
		d.add(texts(`Ann \ Bob`), header)
	case "labels":
		d.add(blanks(1), header)
	}
	for r, label := range d.labels[0] {
		var row []draftCell
		if style == "textbook" {
			if row = blanks(1); r == (len(d.labels[0])-1)/2 {
				row = texts("Ann")
			}
		}
		if style != "bare" {
			row = append(row, draftCell{text: label})
		}
		for c := range d.labels[1] {
			row = append(row, cells(r, c)...)
		}
		d.add(row)
	}
}

func (d *draft) makeZeroSum() {
	g := d.g
	d.opts.Matrix = ZeroSum
	d.g = gametest.Build(g.Shape(), func(i int, profile []int) *big.Rat {
		u := g.Payoff(0, g.Index(profile))
		return u.Mul(u, big.NewRat(int64(1-2*i), 1))
	})
}

// layOut fills the rows in a random style.
func (d *draft) layOut() {
	kind := pick(d.Rand, "tuples", "tuples", "long", "long", "matrix", "stacked", "side by side", "two cells")
	if d.g.NumPlayers() == 3 && kind != "long" {
		kind = "tuples"
	}
	style := pick(d.Rand, "textbook", "corner", "labels", "bare")
	if style == "bare" && kind == "two cells" {
		style = "labels"
	}
	d.style, d.named = append(d.style, kind, style), style != "bare" || kind == "long"
	if d.chance("title", 3) {
		d.add(texts(pick(d.Rand, "A game", "Table 1", "Entry in 2024, second draft")))
		if d.chance("gap", 2) {
			d.add()
		}
	}
	format, separator := pick(d.Rand, "%s", "(%s)"), pick(d.Rand, ", ", ", ", ",")
	own := func(i int) func(r, c int) []draftCell { return func(r, c int) []draftCell { return d.payoff(i, r, c) } }
	switch {
	case kind == "long":
		d.long()
	case kind == "tuples" && d.g.NumPlayers() == 3:
		for s, label := range d.labels[2] {
			d.add(texts("Player 3: " + label))
			d.grid(style, 1, func(r, c int) []draftCell { return d.tuple(format, separator, r, c, s) })
			d.add()
		}
	case kind == "tuples":
		d.grid(style, 1, func(r, c int) []draftCell { return d.tuple(format, separator, r, c) })
	case kind == "two cells":
		d.grid(style, 2, func(r, c int) []draftCell { return append(d.payoff(0, r, c), d.payoff(1, r, c)...) })
	case kind == "matrix":
		d.makeZeroSum()
		d.grid(style, 1, own(0))
	default:
		d.perPlayer(kind == "side by side", style, own)
	}
	if d.chance("note", 4) {
		d.add()
		d.add(texts("Source: our own estimates"))
	}
}

func (d *draft) perPlayer(sideBySide bool, style string, own func(int) func(r, c int) []draftCell) {
	caption, order := pick(d.Rand, "", "Player %d", "Payoffs of player %d"), []int{0, 1}
	if caption != "" && d.chance("second first", 4) {
		order = []int{1, 0}
	}
	top := len(d.rows)
	for _, i := range order {
		start := len(d.rows)
		if caption != "" {
			d.add(texts(fmt.Sprintf(caption, i+1)))
		}
		d.grid(style, 1, own(i))
		switch {
		case i == order[0] && !sideBySide:
			d.add()
		case i == order[1] && sideBySide:
			width := len(d.rows[start-1]) + 1
			for k, right := range d.rows[start:] {
				d.rows[top+k] = slices.Concat(d.rows[top+k], blanks(width-len(d.rows[top+k])), right)
			}
			d.rows = d.rows[:start]
		}
	}
}

func (d *draft) long() {
	n := d.g.NumPlayers()
	names, order := []string{"Ann", "Bob", "Cy"}[:n], []int{0, 1, 2}[:n]
	headed, indexed := !d.chance("no header", 4), d.chance("index", 3)
	byOwner := headed && d.chance("player column", 4)
	if n == 2 && !byOwner && headed && d.chance("one payoff", 4) {
		d.makeZeroSum()
		order = order[:1]
	} else if headed && d.chance("payoffs reversed", 3) {
		slices.Reverse(order)
	}
	total := headed && !byOwner && len(order) > 1 && d.chance("total", 4)
	index := func(text string) []draftCell { return texts(text)[:map[bool]int{true: 1}[indexed && headed]] }
	header, byName := slices.Concat(index(""), texts(names...)), d.IntN(2) == 0
	for _, i := range order {
		header = append(header, draftCell{text: map[bool]string{true: "Payoff " + names[i], false: "u" + strconv.Itoa(i+1)}[byName]})
	}
	if byOwner {
		header = slices.Concat(index(""), texts("player"), texts(names...), texts("payoff"))
	} else if total {
		header = append(header, draftCell{text: "Total"})
	}
	if headed {
		d.add(header)
	}
	for k := range d.g.NumProfiles() {
		profile, sum := d.g.Profile(k), new(big.Rat)
		var labels, payoffs []draftCell
		for i, s := range profile {
			labels = append(labels, draftCell{text: d.labels[i][s]})
			sum.Add(sum, d.g.Payoff(i, k))
		}
		for _, i := range order {
			if payoffs = append(payoffs, d.payoff(i, profile...)...); byOwner {
				d.add(index(strconv.Itoa(len(d.rows))), texts(names[i]), labels, d.payoff(i, profile...))
			}
		}
		if total {
			payoffs = append(payoffs, draftCell{text: FormatNumber(sum)})
		}
		if !byOwner {
			d.add(index(strconv.Itoa(k)), labels, payoffs)
		}
	}
}

// damage spoils one payoff, or in a grid with labels maybe all of its row or column.
// It does not empty the first cell of a grid without labels, since that leaves a
// sound grid whose labels are numbers.
func (d *draft) damage() {
	var cells []*draftCell
	for _, row := range d.rows {
		for k := range row {
			if row[k].payoff {
				cells = append(cells, &row[k])
			}
		}
	}
	k := d.IntN(len(cells))
	if cells[k].text = pick(d.Rand, "", "-", "?", "n/a", "x", "a, b", "#DIV/0!", "2024-01-05", "(3)", "3, ", "1O"); k == 0 && !d.named && cells[k].text == "" {
		cells[k].text = "?"
	}
	text := cells[k].text
	d.style = append(d.style, "damaged with "+strconv.Quote(text))
	if !d.named || text == "" || text == "x" || text == "1O" || !d.chance("throughout", 3) {
		return
	}
	r := slices.IndexFunc(d.rows, func(row []draftCell) bool { return slices.Contains(row, *cells[k]) })
	c, wholeRow := slices.Index(d.rows[r], *cells[k]), d.IntN(2) == 0
	for i, row := range d.rows {
		for j := range row {
			if row[j].payoff && (wholeRow && i == r || !wholeRow && j == c) {
				row[j].text = text
			}
		}
	}
}

// lines writes each row with a function for its cells.
func (d *draft) lines(separator, end string, write func(text string, column int) string) string {
	var b strings.Builder
	width := len(slices.MaxFunc(d.rows, func(a, b []draftCell) int { return len(a) - len(b) }))
	padded := separator != "  " && d.chance("padded", 2)
	for _, row := range d.rows {
		if padded {
			row = append(slices.Clone(row), blanks(width-len(row))...)
		}
		var cells []string
		for k, c := range row {
			cells = append(cells, write(c.text, k))
		}
		b.WriteString(strings.Join(cells, separator) + end)
	}
	return b.String()
}

func zipOf(t testing.TB, parts ...string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for k := 0; k < len(parts); k += 2 {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: parts[k]})
		must(t, err)
		_, err = io.WriteString(part, parts[k+1])
		must(t, err)
	}
	must(t, archive.Close())
	return data.String()
}

// save returns the file, and its content as text to show.
func (d *draft) save(t *testing.T) (file, shown string) {
	format := pick(d.Rand, ",", ";", "\t", "aligned", "markdown", "latex", "xlsx", "ods")
	d.style = append(d.style, strconv.Quote(format))
	quoted := func(text string, _ int) string {
		if strings.Contains(text, format) {
			return `"` + text + `"`
		}
		return text
	}
	switch format {
	case "aligned":
		file = d.lines("  ", "\n", func(text string, _ int) string { return fmt.Sprintf("%-18s", text) })
	case "markdown":
		file = "|" + d.lines("|", "|\n|", func(text string, _ int) string { return " " + text + " " })
		file = strings.Replace(file, "\n", "\n|---|---|\n", 1)
	case "latex":
		escape := strings.NewReplacer("&", `\&`, `\`, `\textbackslash`, "#", `\#`, "<u>", `\underline{`, "</u>", "}")
		file = "\\begin{tabular}{l|cc}\n" + d.lines(" & ", " \\\\ \\hline\n", func(text string, _ int) string { return escape.Replace(text) }) + `\end{tabular}`
	case "xlsx":
		cells := d.lines("", "</row><row>", func(text string, _ int) string {
			return `<c t="inlineStr"><is><t>` + html.EscapeString(text) + "</t></is></c>"
		})
		return string(bookWith(t, "<row>"+cells+"</row>")), d.lines("\t", "\n", quoted)
	case "ods":
		cells := d.lines("", "</table-row><table-row>", func(text string, _ int) string {
			return "<table-cell><p>" + html.EscapeString(text) + "</p></table-cell>"
		})
		return zipOf(t, "content.xml", `<table name="S"><table-row>`+cells+"</table-row></table>"), d.lines("\t", "\n", quoted)
	default:
		file = d.lines(format, pick(d.Rand, "\n", "\r\n", "\r", "\n\n"), quoted)
	}
	if d.chance("UTF-16", 5) {
		return encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), file), file
	}
	return file, file
}

// A table in any mix of styles is read as its game or refused, and one with a
// damaged payoff is refused. Nearly all sound ones are read.
func TestRandomLayouts(t *testing.T) {
	sound, read, labelled, failures := 0, 0, 0, 0
	for seed := range *layoutSeeds {
		d := newDraft(rand.New(rand.NewPCG(seed, 0)))
		d.layOut()
		damaged := d.IntN(4) == 0
		if damaged {
			d.damage()
		} else {
			sound++
		}
		file, shown := d.save(t)
		g, warnings, err := Read(strings.NewReader(file), d.opts)
		if err != nil && d.opts.Matrix == "" && strings.HasSuffix(err.Error(), "add --zero-sum") {
			// The hint must not lead to another game unawares.
			if g, warnings, err = Read(strings.NewReader(file), Options{Matrix: ZeroSum}); len(warnings) > 0 {
				continue
			}
		}
		switch {
		case err != nil:
			if !damaged {
				t.Logf("seed %d, %q is refused: %v\n%s", seed, d.style, err, shown)
			}
		case payoffsOf(g) != payoffsOf(d.g) || damaged:
			t.Errorf("seed %d, %q: read as %v with warnings %v from\n%s", seed, d.style, g.Players(), warnings, shown)
			if failures++; failures == 20 {
				t.FailNow()
			}
		default:
			read++
			if !d.named || slices.EqualFunc(g.Players(), d.labels, func(p game.Player, want []string) bool { return slices.Equal(p.Strategies, want) }) {
				labelled++
			} else {
				t.Logf("seed %d, %q has the labels %v\n%s", seed, d.style, g.Players(), shown)
			}
		}
	}
	t.Logf("of %d sound tables, %d are read, %d with their labels; %d more were damaged", sound, read, labelled, int(*layoutSeeds)-sound)
	if 100*labelled < 95*sound {
		t.Error("too few are read")
	}
}

// Sound tables with cells and rows changed at random get a game or a clear error.
// This reaches corners of the layouts that fuzzing bytes is slow to find.
func TestScrambledLayouts(t *testing.T) {
	for seed := range *layoutSeeds {
		r := rand.New(rand.NewPCG(seed, 1))
		d := newDraft(r)
		d.layOut()
		for range 1 + r.IntN(12) {
			k := r.IntN(len(d.rows))
			c := r.IntN(len(d.rows[k]) + 1)
			cell := texts(pick(r, "", "", "0", "1", "2", "1,2", "1, 2", "1, 2, 3", "U", "L", "-", "Total", "Player", "Player 1", "u1", "u2", "payoff", `a\b`, "(U, L)", "# x"))
			switch r.IntN(6) {
			case 0:
				d.rows = slices.Insert(d.rows, r.IntN(len(d.rows)), slices.Clone(d.rows[k]))
			case 1:
				d.rows = d.rows[:k+1]
			case 2:
				d.rows[k] = d.rows[k][:c]
			default:
				d.rows[k] = slices.Concat(d.rows[k][:c], cell, d.rows[k][min(c+r.IntN(2), len(d.rows[k])):])
			}
		}
		file, _ := d.save(t)
		d.opts.Layout, d.opts.Labels = pick(r, append(make([]Layout, 12), Layouts()...)...), pick(r, append(make([]Labels, 12), LabelPlaces()...)...)
		checkRead(t, []byte(file), d.opts)
	}
}
