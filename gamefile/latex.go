package gamefile

import (
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// This file finds the tables in LaTeX: tabular and its kin, matrices, and the game
// environments of the sgame and sgamevar packages.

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
	body            scanner
	needed, options []string // its arguments in braces and in brackets
	before, after   string   // the text around it, up to the next table
}

// nextTable moves to just after the next \begin of a table, and returns its name
// and position.
func nextTable(s *scanner) (name string, at int) {
	const begin, longestName = `\begin{`, 16
	for {
		k := strings.Index(s.rest(), begin)
		if k < 0 {
			return "", nowhere
		}
		at, s.at = s.at+k, s.at+k+len(begin)
		name, _, closed := strings.Cut(s.text[s.at:min(len(s.text), s.at+longestName)], "}")
		if _, ok := tableArguments[name]; ok && closed {
			s.at += len(name) + 1
			return name, at
		}
	}
}

func looksLikeLaTeX(text string) bool {
	if !strings.Contains(text, `\`) {
		return false
	}
	name, _ := nextTable(&scanner{text: text})
	return name != "" || strings.Count(text, "\\\\\n")+strings.Count(text, `\\ \hline`) > 0 && strings.Count(text, "&") > 2
}

// withoutLaTeXComments returns the text with its comments blanked out, so that
// positions stay as they are. It also keeps the limit on nesting.
func (p *parser) withoutLaTeXComments() (string, error) {
	text := []byte(p.source)
	for k, depth := 0, 0; k < len(text); k++ {
		switch text[k] {
		case '\\':
			k++
		case '%':
			for ; k < len(text) && text[k] != '\n'; k++ {
				text[k] = ' '
			}
		case '{':
			if depth++; depth > MaxNesting {
				return "", p.errorAt(k, errTooDeep)
			}
		case '}':
			depth = max(0, depth-1)
		}
	}
	return string(text), nil
}

func (p *parser) readLaTeX() (*game.Game, error) {
	text, err := p.withoutLaTeXComments()
	if err != nil {
		return nil, err
	}
	found, err := p.environments(text)
	if err != nil {
		return nil, err
	}
	var sheets []sheet
	for k, e := range found {
		sheets = append(sheets, sheet{name: strconv.Itoa(k + 1), place: p.place, load: e.table})
	}
	return p.readSheets(sheets, "table")
}

// environments returns the tables that have no other inside them, or the whole text
// if it is just the rows of one.
func (p *parser) environments(text string) ([]environment, error) {
	var found []environment
	s, previousEnd := &scanner{text: text}, 0
	name, at := nextTable(s)
	if name == "" {
		return []environment{{body: scanner{text: text}}}, nil
	}
	for name != "" {
		e := environment{name: name, at: at, body: *s}
		if name, at = nextTable(s); name != "" {
			e.body.text = text[:at]
		}
		closing := `\end{` + e.name + `}`
		length := strings.Index(e.body.text[e.body.at:], closing)
		if length < 0 && name == "" {
			return nil, p.errorf(e.at, `this table has no \end{%s}`, e.name)
		} else if length < 0 {
			// A table that only places others holds no payoffs itself.
			if outer := e.body.text[e.body.at:]; strings.Contains(outer, `\\`) && strings.Contains(outer, "&") && len(found) == 0 {
				return nil, p.errorf(at, "this table stands inside another; write each cell as plain text")
			}
			continue
		}
		end := e.body.at + length
		e.before, e.after, previousEnd = text[previousEnd:e.at], e.body.text[end+len(closing):], end+len(closing)
		e.body.text = text[:end]
		e.readArguments()
		if found = append(found, e); len(found) > maxBlocks {
			break // readSheets refuses so many
		}
	}
	return found, nil
}

func (e *environment) isGame() bool { return strings.HasPrefix(e.name, "game") }

func (e *environment) readArguments() {
	for len(e.needed) < tableArguments[e.name] || e.isGame() && e.body.peek() == '[' && len(e.options) < 3 {
		if e.body.peek() == '[' {
			e.options = append(e.options, latexText(latexArgument(&e.body)))
		} else {
			e.needed = append(e.needed, latexArgument(&e.body))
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
			return latexText(latexArgument(&scanner{text: strings.TrimPrefix(rest, "*")}))
		}
	}
	lines := strings.Split(e.before[max(0, len(e.before)-500):], "\n")
	for k := len(lines) - 1; k >= 0; k-- {
		if text := strings.Trim(latexText(lines[k]), " ,."); text != "" {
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
	_, factor, assigned := strings.Cut(latexText(before[max(0, strings.LastIndexByte(before, '=')):]), "=")
	after := strings.TrimLeft(latexText(e.after[:min(len(e.after), near)]), ")] ")
	return assigned && strings.ContainsAny(factor, "-0123456789") && !strings.Contains(before, "\n\n") || strings.HasPrefix(after, "^") || strings.HasPrefix(after, "'")
}

// table cuts the body into cells.
func (e environment) table(p *parser) (*table, error) {
	t := &table{usual: Point, commasSplit: true, caption: e.caption()}
	if e.isGame() && len(e.options) > 1 {
		t.players = [2]string{e.options[0], e.options[1]}
	}
	if e.name == "game" {
		t.labels = BothLabels
	} else if e.name == "game*" || strings.HasSuffix(e.name, "matrix") {
		t.labels = NoLabels
	}
	if e.inFormula() {
		return t, p.errorf(e.at, "this matrix is part of a formula; write out the result")
	}
	var r row
	for s := e.body; s.at < len(s.text); {
		s.peek()
		start := s.at
		source, endsRow := nextLaTeXCell(&s, e.isGame())
		r = append(r, cell{text: latexText(source), at: start})
		if _, rest, spans := strings.Cut(source, `\multicolumn`); spans {
			n, _ := strconv.Atoi(strings.TrimSpace(latexArgument(&scanner{text: rest})))
			r = append(r, row{{at: start}}.indent(min(max(n-1, 0), maxColumns))[1:]...)
		}
		if endsRow || len(r) > maxColumns+1 || s.at == len(s.text) {
			if err := p.addTableRow(t, r, line{}); err != nil {
				return t, err
			}
			r = r[:0]
		}
	}
	return t, e.checkSize(p, t)
}

// checkSize compares a game with the size that it declares.
func (e environment) checkSize(p *parser, t *table) error {
	if !e.isGame() {
		return nil
	}
	size := leadingCounts([]token{{text: strings.TrimSpace(e.needed[0])}, {text: strings.TrimSpace(e.needed[1])}})
	rows, columns := len(t.rows), 0
	if rows > 0 {
		columns = len(t.rows[rows-1])
	}
	if t.labels == BothLabels {
		rows, columns = rows-1, columns-1
	}
	if len(size) != 2 || size[0] != rows || size[1] != columns {
		return p.errorf(e.at, "this game is declared as %s by %s, but has %d rows and %d columns", quote(e.needed[0]), quote(e.needed[1]), rows, columns)
	}
	return nil
}

// nextLaTeXCell returns the source up to the next & or \\ outside braces. In a
// game, \> also ends a cell.
func nextLaTeXCell(s *scanner, isGame bool) (source string, endsRow bool) {
	start := s.at
	for depth := 0; s.at < len(s.text); s.at++ {
		rest := s.rest()
		source = s.text[start:s.at]
		switch {
		case rest[0] == '{':
			depth++
		case rest[0] == '}':
			depth = max(0, depth-1)
		case depth == 0 && (s.takePrefix("&") || isGame && s.takePrefix(`\>`)):
			return source, false
		case depth == 0 && s.takePrefix(`\tabularnewline`):
			return source, true
		case depth == 0 && s.takePrefix(`\\`):
			if s.startsWith("[") {
				latexArgument(s) // more space below the row
			}
			return source, true
		case rest[0] == '\\' && len(rest) > 1:
			s.at++
		}
	}
	return s.text[start:], true
}
