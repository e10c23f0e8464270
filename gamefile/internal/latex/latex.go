// Package latex finds the tables in LaTeX and cuts them into cells: tabular and its
// kin, matrices, and the game environments of the sgame and sgamevar packages.
package latex

import (
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/layout"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/gamefile/internal/tex"
)

// tableArguments has the environments that are tables, with their numbers of
// arguments in braces.
var tableArguments = map[string]int{
	"matrix": 0, "pmatrix": 0, "bmatrix": 0, "Bmatrix": 0, "smallmatrix": 0,
	"tabular": 1, "array": 1, "longtable": 1, "NiceTabular": 1, "tblr": 1,
	"tabular*": 2, "tabularx": 2, "tabulary": 2, "game": 2, "game*": 2,
}

// An environment is one table of a LaTeX file.
type environment struct {
	name            string
	at              int
	body            input.Scanner
	needed, options []string // its arguments in braces and in brackets
	before, after   string   // the text around it, up to the next table
}

// nextTable moves to just after the next \begin of a table, and returns its name
// and position.
func nextTable(s *input.Scanner) (name string, at int) {
	const begin, longestName = `\begin{`, 16
	for {
		k := strings.Index(s.Rest(), begin)
		if k < 0 {
			return "", input.Nowhere
		}
		at, s.At = s.At+k, s.At+k+len(begin)
		name, _, closed := strings.Cut(s.Text[s.At:min(len(s.Text), s.At+longestName)], "}")
		if _, ok := tableArguments[name]; ok && closed {
			s.At += len(name) + 1
			return name, at
		}
	}
}

func HasTable(text string) bool {
	if !strings.Contains(text, `\`) {
		return false
	}
	name, _ := nextTable(&input.Scanner{Text: text})
	return name != "" || strings.Count(text, "\\\\\n")+strings.Count(text, `\\ \hline`) > 0 && strings.Count(text, "&") > 2
}

// withoutComments returns the text with its comments blanked out, so that
// positions stay as they are. It also keeps the limit on nesting.
func withoutComments(in *input.File) string {
	text := []byte(in.Source)
	for k, depth := 0, 0; k < len(text); k++ {
		switch text[k] {
		case '\\':
			k++
		case '%':
			for ; k < len(text) && text[k] != '\n'; k++ {
				text[k] = ' '
			}
		case '{':
			if depth++; depth > input.MaxNesting {
				in.Fail(k, input.ErrTooDeep)
				return ""
			}
		case '}':
			depth = max(0, depth-1)
		}
	}
	return string(text)
}

// Read reads the game in the tables of a LaTeX file.
func Read(in *input.File) (*game.Game, error) {
	if !in.CheckBulkySize("LaTeX") {
		return nil, in.Err
	}
	var sheets []layout.Sheet
	for k, e := range environments(in, withoutComments(in)) {
		sheets = append(sheets, layout.Sheet{Name: strconv.Itoa(k + 1), Place: in.PlaceAt, Load: e.table})
	}
	return layout.ReadSheets(in, sheets, "table")
}

// environments returns the tables that have no other inside them, or the whole text
// if it is just the rows of one.
func environments(in *input.File, text string) []environment {
	var found []environment
	s, previousEnd := &input.Scanner{Text: text}, 0
	name, at := nextTable(s)
	if name == "" {
		return []environment{{body: input.Scanner{Text: text}}}
	}
	for name != "" {
		e := environment{name: name, at: at, body: *s}
		if name, at = nextTable(s); name != "" {
			e.body.Text = text[:at]
		}
		closing := `\end{` + e.name + `}`
		length := strings.Index(e.body.Text[e.body.At:], closing)
		if length < 0 && name == "" {
			in.Failf(e.at, `this table has no \end{%s}`, e.name)
			return nil
		} else if length < 0 {
			// A table that only places others holds no payoffs itself.
			if outer := e.body.Text[e.body.At:]; strings.Contains(outer, `\\`) && strings.Contains(outer, "&") && len(found) == 0 {
				in.Failf(at, "this table stands inside another; write each cell as plain text")
				return nil
			}
			continue
		}
		end := e.body.At + length
		e.before, e.after, previousEnd = text[previousEnd:e.at], e.body.Text[end+len(closing):], end+len(closing)
		e.body.Text = text[:end]
		e.readArguments()
		if found = append(found, e); len(found) > table.MaxPieces {
			break // ReadSheets refuses so many
		}
	}
	return found
}

func (e *environment) isGame() bool { return strings.HasPrefix(e.name, "game") }

func (e *environment) readArguments() {
	for len(e.needed) < tableArguments[e.name] || e.isGame() && e.body.Peek() == '[' && len(e.options) < 3 {
		if e.body.Peek() == '[' {
			e.options = append(e.options, tex.Text(tex.Argument(&e.body)))
		} else {
			e.needed = append(e.needed, tex.Argument(&e.body))
		}
	}
}

// caption returns what tells the table from its neighbours.
func (e *environment) caption() string {
	if e.isGame() && len(e.options)%2 == 1 {
		return e.options[len(e.options)-1]
	}
	// A float's caption may stand before or after the table, but within the float.
	before := e.before[max(0, strings.LastIndex(e.before, `\begin{table`), strings.LastIndex(e.before, `\begin{sub`)):]
	after, _, _ := strings.Cut(strings.Replace(e.after, `\end{center}`, "", 1), `\end{`)
	if after == e.after {
		after = ""
	}
	for _, text := range []string{before, after} {
		if _, rest, found := strings.Cut(text, `\caption`); found {
			return tex.Text(tex.Argument(&input.Scanner{Text: strings.TrimPrefix(rest, "*")}))
		}
	}
	lines := strings.Split(e.before[max(0, len(e.before)-500):], "\n")
	for k := len(lines) - 1; k >= 0; k-- {
		if text := strings.Trim(tex.Text(lines[k]), " ,."); text != "" {
			return text
		}
	}
	return ""
}

// inFormula reports whether a matrix has a sign, a factor or a power, as in
// B = -\begin{pmatrix}.
func (e *environment) inFormula() bool {
	if !strings.HasSuffix(e.name, "matrix") && e.name != "array" {
		return false
	}
	const near = 40
	before := e.before[max(0, len(e.before)-near):]
	_, factor, assigned := strings.Cut(tex.Text(before[max(0, strings.LastIndexByte(before, '=')):]), "=")
	after := strings.TrimLeft(tex.Text(e.after[:min(len(e.after), near)]), ")] ")
	return assigned && strings.ContainsAny(factor, "-0123456789") && !strings.Contains(before, "\n\n") || strings.HasPrefix(after, "^") || strings.HasPrefix(after, "'")
}

// table cuts the body into cells.
func (e environment) table(in *input.File) *table.Table {
	t := &table.Table{UsualMark: input.Point, CommasSplit: true, Caption: e.caption()}
	if e.isGame() && len(e.options) > 1 {
		t.Players = [2]string{e.options[0], e.options[1]}
	}
	if e.name == "game" {
		t.Labels = input.BothLabels
	} else if e.name == "game*" || strings.HasSuffix(e.name, "matrix") {
		t.Labels = input.NoLabels
	}
	if e.inFormula() {
		in.Failf(e.at, "this matrix is part of a formula; write out the result")
	}
	var r table.Row
	for s := e.body; s.At < len(s.Text) && in.Err == nil; {
		s.Peek()
		start := s.At
		source, endsRow := nextCell(&s, e.isGame())
		r = append(r, table.Cell{Text: tex.Text(source), At: start})
		if _, rest, spans := strings.Cut(source, `\multicolumn`); spans {
			n, _ := strconv.Atoi(strings.TrimSpace(tex.Argument(&input.Scanner{Text: rest})))
			r = append(r, table.Row{{At: start}}.Indented(min(max(n-1, 0), table.MaxColumns))[1:]...)
		}
		if endsRow || len(r) > table.MaxColumns+1 || s.At == len(s.Text) {
			table.AddRow(in, t, r, table.Line{})
			r = r[:0]
		}
	}
	e.checkSize(in, t)
	return t
}

// checkSize compares a game with the size that it declares.
func (e environment) checkSize(in *input.File, t *table.Table) {
	if !e.isGame() {
		return
	}
	size := input.LeadingCounts([]input.Token{{Text: strings.TrimSpace(e.needed[0])}, {Text: strings.TrimSpace(e.needed[1])}})
	rows, columns := len(t.Rows), 0
	if rows > 0 {
		columns = len(t.Rows[rows-1])
	}
	if t.Labels == input.BothLabels {
		rows, columns = rows-1, columns-1
	}
	if len(size) != 2 || size[0] != rows || size[1] != columns {
		in.Failf(e.at, "this game is declared as %s by %s, but has %d rows and %d columns", input.Quote(e.needed[0]), input.Quote(e.needed[1]), rows, columns)
	}
}

// nextCell returns the source up to the next & or \\ outside braces. In a
// game, \> also ends a cell.
func nextCell(s *input.Scanner, isGame bool) (source string, endsRow bool) {
	start := s.At
	for depth := 0; s.At < len(s.Text); s.At++ {
		rest := s.Rest()
		source = s.Text[start:s.At]
		switch {
		case rest[0] == '{':
			depth++
		case rest[0] == '}':
			depth = max(0, depth-1)
		case depth == 0 && (s.TakePrefix("&") || isGame && s.TakePrefix(`\>`)):
			return source, false
		case depth == 0 && s.TakePrefix(`\tabularnewline`):
			return source, true
		case depth == 0 && s.TakePrefix(`\\`):
			if s.StartsWith("[") {
				tex.Argument(s) // more space below the row
			}
			return source, true
		case rest[0] == '\\' && len(rest) > 1:
			s.At++
		}
	}
	return s.Text[start:], true
}
