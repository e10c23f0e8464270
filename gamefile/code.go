package gamefile

import (
	"slices"
	"strings"
	"unicode"

	"github.com/exnash/exnash/game"
)

// This file reads a few lines of Python, MATLAB or Julia that write out a game.

// maxStatements bounds the warnings and the arrays of a script.
const maxStatements = 1000

// A script is what some lines of code have given.
type script struct {
	arrays  []array // in the order of the text
	caption string  // the last line, if it was only text
	game    *array  // what a call such as nash.Game(A, B) was given
}

// readCode reads the arrays in a script. A line with no array in it is ignored,
// unless it may change one.
func (p *parser) readCode() (*game.Game, error) {
	c := &codeParser{jsonParser: p.parseLiterals(), known: map[string]array{}, inCode: true}
	s := &c.scanner
	if startsDictionary(s) {
		return readDictionary(c)
	}
	var found script
	ignored := nowhere
	for end := 0; ; end = s.at {
		if c.skipBlanks(true); s.peek() == 0 {
			break
		}
		start := s.at
		if comment := strings.TrimSpace(s.text[end:start]); namesOwner(comment) {
			found.caption = comment[strings.LastIndexByte(comment, '\n')+1:]
		}
		if understood := found.readStatement(c); !understood && ignored == nowhere {
			ignored = start
		}
	}
	if c.err != nil {
		return nil, c.err
	}
	if ignored != nowhere {
		p.warnf(ignored, "this line, and any other without an array, is ignored")
	}
	if found.game != nil {
		found.arrays = []array{*found.game}
	}
	if rows := tableRows(found.arrays); rows != nil {
		return p.readRows(rows)
	}
	return p.fromArrays(found.arrays)
}

// readStatement reads one line, or one array with its name. It reports whether it
// knows that to be harmless or useful.
func (found *script) readStatement(c *codeParser) (understood bool) {
	s := &c.scanner
	for _, prompt := range []string{">>>", ">>", "julia>", "const "} {
		s.takePrefix(prompt)
	}
	c.skipBlanks(true)
	start := *s
	name := cutAssignment(s)
	c.skipBlanks(true)
	first := (&scanner{text: s.rest()}).word(literalStops)
	base, _, _ := strings.Cut(strings.TrimPrefix(first.text, "-"), ".")
	_, usesArray := c.known[base]
	_, changesArray := c.known[name]
	isGame := gameFunctions.has(lastName(first.text))
	const sampleBytes = 1000
	if rest := firstLine(s.text[s.at:min(len(s.text), s.at+sampleBytes)]); !usesArray && !isGame && !holdsList(rest) && !strings.HasSuffix(strings.TrimSpace(rest), "(") {
		if s.line(); changesArray {
			c.failf(start.at, "this line changes the array %s; write out the result", quote(name))
		}
		found.caption = strings.TrimSpace(rest)
		return name == "" && (vocabulary(" import from using clear clc ").has(first.text) || strings.HasSuffix(found.caption, ":") && namesOwner(rest))
	}
	a := c.array()
	if atEnd := c.skipBlanks(false); !atEnd && s.peek() != 0 && !s.take(';') && (name != "" || !s.take(',')) && !isGame {
		c.expected("the end of the line after this array, since arithmetic is not done here")
	}
	if a.name = name; name == "" && len(a.shape) > 1 {
		a.name = found.caption
	}
	found.caption = ""
	switch {
	case isGame && found.game != nil:
		c.failf(start.at, "a second game starts here; keep one in a file")
	case isGame:
		s.line()
		found.game = &a
	case changesArray:
		c.failf(start.at, "%s is given a second value here; keep one", quote(name))
	case name != "" && len(c.known) == maxStatements, len(found.arrays) > MaxProfiles:
		c.failf(start.at, "there are too many arrays for a game")
	case name == "" && usesArray: // it only shows the array
	default:
		if found.arrays = append(found.arrays, a); name != "" {
			c.known[name] = a
		}
	}
	return true
}

// cutAssignment moves past "name =" or "name <-" and returns the name, if the text
// goes on with one.
func cutAssignment(s *scanner) string {
	rest := s.rest()
	end := strings.IndexFunc(rest, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	if end <= 0 || unicode.IsDigit(rune(rest[0])) {
		return ""
	}
	after := strings.TrimLeft(rest[end:], " \t")
	for _, sign := range []string{"=", "<-", ":="} {
		if strings.HasPrefix(after, sign) {
			s.at = len(s.text) - len(after) + len(sign)
			return rest[:end]
		}
	}
	return ""
}

// holdsList reports whether a line starts a list or a call with one in it.
func holdsList(line string) bool {
	return strings.HasPrefix(line, "(") || strings.HasPrefix(line, "[") || strings.Contains(line, "([") || strings.Contains(line, "((") ||
		strings.Contains(line, "(c(") || strings.Contains(line, "[[") || strings.Contains(line, "[") && strings.ContainsAny(line, ";") || strings.HasPrefix(line, "-[")
}

// tableRows returns the rows of a table, if the arrays are one: lists on lines of
// their own, or a list of lists with labels in them.
func tableRows(arrays []array) [][]token {
	isLabel := func(t token) bool { return kindOf(t.text) == wordCell }
	if len(arrays) == 1 && len(arrays[0].shape) > 1 {
		a := arrays[0]
		// One word among numbers is a slip, not a label.
		if count(a.entries, isLabel) < a.shape[0] {
			return nil
		}
		return slices.Collect(slices.Chunk(a.entries, len(a.entries)/a.shape[0]))
	}
	var rows [][]token
	for _, a := range arrays {
		if a.name != "" || len(a.shape) != 1 && !slices.ContainsFunc(a.entries, isLabel) || len(arrays) == 1 {
			return nil
		}
		rows = append(rows, a.entries)
	}
	return rows
}

func (p *parser) readRows(rows [][]token) (*game.Game, error) {
	t := &table{usual: Point}
	for k, r := range rows {
		if k > 0 {
			last := rows[k-1][len(rows[k-1])-1]
			t.gap = max(0, strings.Count(p.source[min(last.at, r[0].at):r[0].at], "\n")-1)
		}
		if err := p.addTableRow(t, rowOf(r), line{}); err != nil {
			return nil, err
		}
	}
	return p.readTable(t)
}

// readDictionary reads Python's {("Up", "Left"): (3, 2), …} as a row for each
// profile.
func readDictionary(c *codeParser) (*game.Game, error) {
	var rows [][]token
	c.items(func() {
		profile := c.array()
		c.expect(':', "a colon")
		rows = append(rows, slices.Concat(profile.entries, c.array().entries))
	})
	if c.expectEnd(); c.err != nil {
		return nil, c.err
	}
	c.opts.Layout = Long
	return c.readRows(rows)
}

// isDictionary reports whether a text is a dictionary of profiles.
func (p *parser) isDictionary() bool { return startsDictionary(&scanner{text: p.source}) }

// startsDictionary reports whether the text is a dictionary of profiles, and if so
// moves past any name before it.
func startsDictionary(s *scanner) bool {
	rest := *s
	rest.skipComments()
	cutAssignment(&rest)
	rest.peek()
	start := rest
	if !rest.take('{') || rest.peek() != '(' {
		return false
	}
	*s = start
	return true
}
