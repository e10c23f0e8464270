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
func (p *parser) readCode(s *scanner) (*game.Game, error) {
	if strings.Count(p.text, ",") > MaxPayoffs+MaxProfiles {
		return nil, p.tooManyPayoffs(nowhere)
	}
	c := &codeParser{jsonParser: jsonParser{p, s}, known: map[string]array{}, inCode: true}
	if startsDictionary(s) {
		return c.readDictionary()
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
		understood, err := c.statement(&found)
		if err != nil {
			return nil, err
		}
		if !understood && ignored == nowhere {
			ignored = start
		}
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

// statement reads one line, or one array with its name. It reports whether it
// knows that to be harmless or useful.
func (c *codeParser) statement(found *script) (understood bool, err error) {
	s := c.s
	for _, prompt := range []string{">>>", ">>", "julia>", "const "} {
		if strings.HasPrefix(s.text[s.at:], prompt) {
			s.at += len(prompt)
		}
	}
	c.skipBlanks(true)
	start := *s
	name := cutAssignment(s)
	c.skipBlanks(true)
	first := (&scanner{s.text, s.at}).word(literalStops)
	base, _, _ := strings.Cut(strings.TrimPrefix(first.text, "-"), ".")
	_, usesArray := c.known[base]
	_, changesArray := c.known[name]
	isGame := gameFunctions.has(lastName(first.text))
	const sampleBytes = 1000
	if rest := firstLine(s.text[s.at:min(len(s.text), s.at+sampleBytes)]); !usesArray && !isGame && !holdsList(rest) && !strings.HasSuffix(strings.TrimSpace(rest), "(") {
		if s.line(); changesArray {
			return false, c.errorf(start.at, "this line changes the array %s; write out the result", quote(name))
		}
		found.caption = strings.TrimSpace(rest)
		return name == "" && (vocabulary(" import from using clear clc ").has(first.text) || strings.HasSuffix(found.caption, ":") && namesOwner(rest)), nil
	}
	a, err := c.array()
	if err != nil {
		return false, err
	}
	if atEnd := c.skipBlanks(false); !atEnd && s.peek() != 0 && !s.take(';') && (name != "" || !s.take(',')) && !isGame {
		return false, c.expected(s, "the end of the line after this array, since arithmetic is not done here")
	}
	if a.name = name; name == "" && len(a.shape) > 1 {
		a.name = found.caption
	}
	found.caption = ""
	switch {
	case isGame && found.game != nil:
		return false, c.errorf(start.at, "a second game starts here; keep one in a file")
	case isGame:
		s.line()
		found.game = &a
	case changesArray:
		return false, c.errorf(start.at, "%s is given a second value here; keep one", quote(name))
	case name != "" && len(c.known) == maxStatements, len(found.arrays) > MaxProfiles:
		return false, c.errorf(start.at, "there are too many arrays for a game")
	case name == "" && usesArray: // it only shows the array
	default:
		if found.arrays = append(found.arrays, a); name != "" {
			c.known[name] = a
		}
	}
	return true, nil
}

// cutAssignment moves past "name =" or "name <-" and returns the name, if the text
// goes on with one.
func cutAssignment(s *scanner) string {
	rest := s.text[s.at:]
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

// looksLikeCode reports whether one of the first lines is an array, gives one a
// name, or is a call with one in it.
func looksLikeCode(s scanner) bool {
	const sampleLines, sampleBytes = 50, 200
	for n := 0; n < sampleLines && s.peek() != 0; n++ {
		s.skipComments()
		rest := scanner{text: strings.TrimLeft(s.text[s.at:min(len(s.text), s.at+sampleBytes)], "> ")}
		rest.text = strings.TrimPrefix(strings.TrimPrefix(rest.text, "julia> "), "const ")
		s.line()
		named := cutAssignment(&rest) != ""
		function := rest.word(literalStops).text
		line := firstLine(rest.text[rest.at:])
		isCall := function != "" && strings.HasPrefix(line, "(") && (holdsList(line[1:]) || strings.TrimSpace(line) == "(" || strings.HasPrefix(line, "(c("))
		// A caption such as "Cy = (a, b)" has no number after its bracket.
		opens := strings.TrimLeft(line, "[( ")
		isList := named && (function == "" || strings.HasPrefix(line, "[")) && opens != line && (opens == "" || strings.ContainsAny(opens[:1], `0123456789+-.'"#%`) || strings.Contains(opens, "("))
		if isCall || isList || n < maxTitleRows && strings.HasPrefix(rest.text, "[") && detectBrackets(scanner{text: rest.text}) == Code {
			return true
		}
	}
	return false
}

// tableRows returns the rows of a table, if the arrays are one: lists on lines of
// their own, or a list of lists with labels in them.
func tableRows(arrays []array) []row {
	if len(arrays) == 1 && len(arrays[0].shape) > 1 {
		a := arrays[0]
		isLabel := func(t token) bool { return kindOf(t.text) == wordCell }
		// One word among numbers is a slip, not a label.
		if row(a.entries).count(isLabel) < a.shape[0] {
			return nil
		}
		return slices.Collect(slices.Chunk(row(a.entries), len(a.entries)/a.shape[0]))
	}
	var rows []row
	for _, a := range arrays {
		if a.name != "" || len(a.shape) != 1 && !row(a.entries).has(func(t token) bool { return kindOf(t.text) == wordCell }) || len(arrays) == 1 {
			return nil
		}
		rows = append(rows, a.entries)
	}
	return rows
}

func (p *parser) readRows(rows []row) (*game.Game, error) {
	t := &table{usual: Point}
	for k, r := range rows {
		if k > 0 {
			last := rows[k-1][len(rows[k-1])-1]
			t.gap = max(0, strings.Count(p.text[min(last.at, r[0].at):r[0].at], "\n")-1)
		}
		if err := p.addTableRow(t, r, line{}); err != nil {
			return nil, err
		}
	}
	return p.readTable(t)
}

// readDictionary reads Python's {("Up", "Left"): (3, 2), …} as a row for each
// profile.
func (c *codeParser) readDictionary() (*game.Game, error) {
	var rows []row
	err := c.items(func() error {
		profile, err := c.array()
		if err != nil {
			return err
		}
		if !c.s.take(':') {
			return c.expected(c.s, "a colon")
		}
		payoffs, err := c.array()
		rows = append(rows, slices.Concat(profile.entries, payoffs.entries))
		return err
	})
	if err == nil && c.peek() != 0 {
		err = c.expected(c.s, "the end of the file")
	}
	if err != nil {
		return nil, err
	}
	c.opts.Layout = Long
	return c.readRows(rows)
}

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
