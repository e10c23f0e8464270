package arrays

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/layout"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/literal"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// This file reads a few lines of Python, MATLAB or Julia that write out a game.

// maxStatements bounds the warnings and the arrays of a script.
const maxStatements = 1000

// A script is what some lines of code have given.
type script struct {
	arrays  []literal.Array // in the order of the text
	caption string          // the last line, if it was only text
	game    *literal.Array  // what a call such as nash.Game(A, B) was given
}

// ReadCode reads the arrays in a script. A line with no array in it is ignored,
// unless it may change one.
func ReadCode(in *input.File) (*game.Game, error) {
	c := &literal.ArrayParser{JSONParser: literal.Parse(in), Known: map[string]literal.Array{}, InCode: true}
	s := &c.Scanner
	if startsDictionary(s) {
		return readDictionary(c)
	}
	var found script
	ignored := input.Nowhere
	for end := 0; ; end = s.At {
		if c.SkipBlanks(true); s.Peek() == 0 {
			break
		}
		start := s.At
		if comment := strings.TrimSpace(s.Text[end:start]); lexicon.NamesOwner(comment) {
			found.caption = comment[strings.LastIndexByte(comment, '\n')+1:]
		}
		if understood := found.readStatement(c); !understood && ignored == input.Nowhere {
			ignored = start
		}
	}
	if c.Err != nil {
		return nil, c.Err
	}
	if ignored != input.Nowhere {
		in.Warnf(ignored, "this line, and any other without an array, is ignored")
	}
	if found.game != nil {
		found.arrays = []literal.Array{*found.game}
	}
	if rows := tableRows(found.arrays); rows != nil {
		return readRows(in, rows)
	}
	return fromArrays(in, found.arrays)
}

// readStatement reads one line, or one array with its name. It reports whether it
// knows that to be harmless or useful.
func (found *script) readStatement(c *literal.ArrayParser) (understood bool) {
	s := &c.Scanner
	for _, prompt := range []string{">>>", ">>", "julia>", "const "} {
		s.TakePrefix(prompt)
	}
	c.SkipBlanks(true)
	start := *s
	name := literal.CutAssignment(s)
	c.SkipBlanks(true)
	first := (&input.Scanner{Text: s.Rest()}).Word(literal.Stops)
	base, _, _ := strings.Cut(strings.TrimPrefix(first.Text, "-"), ".")
	_, usesArray := c.Known[base]
	_, changesArray := c.Known[name]
	isGame := literal.GameFunctions.Has(literal.LastName(first.Text))
	const sampleBytes = 1000
	if rest := input.FirstLine(s.Text[s.At:min(len(s.Text), s.At+sampleBytes)]); !usesArray && !isGame && !HoldsList(rest) && !strings.HasSuffix(strings.TrimSpace(rest), "(") {
		if s.Line(); changesArray {
			c.Failf(start.At, "this line changes the array %s; write out the result", input.Quote(name))
		}
		found.caption = strings.TrimSpace(rest)
		return name == "" && (lexicon.Vocabulary(" import from using clear clc ").Has(first.Text) || strings.HasSuffix(found.caption, ":") && lexicon.NamesOwner(rest))
	}
	a := c.ReadArray()
	if atEnd := c.SkipBlanks(false); !atEnd && s.Peek() != 0 && !s.Take(';') && (name != "" || !s.Take(',')) && !isGame {
		c.Expected("the end of the line after this array, since arithmetic is not done here")
	}
	if a.Name = name; name == "" && len(a.Shape) > 1 {
		a.Name = found.caption
	}
	found.caption = ""
	switch {
	case isGame && found.game != nil:
		c.Failf(start.At, "a second game starts here; keep one in a file")
	case isGame:
		s.Line()
		found.game = &a
	case changesArray:
		c.Failf(start.At, "%s is given a second value here; keep one", input.Quote(name))
	case name != "" && len(c.Known) == maxStatements, len(found.arrays) > input.MaxStrategies:
		c.Failf(start.At, "there are too many arrays for a game")
	case name == "" && usesArray: // it only shows the array
	default:
		if found.arrays = append(found.arrays, a); name != "" {
			c.Known[name] = a
		}
	}
	return true
}

// HoldsList reports whether a line starts a list or a call with one in it.
func HoldsList(line string) bool {
	return strings.HasPrefix(line, "(") || strings.HasPrefix(line, "[") || strings.Contains(line, "([") || strings.Contains(line, "((") ||
		strings.Contains(line, "(c(") || strings.Contains(line, "[[") || strings.Contains(line, "[") && strings.ContainsAny(line, ";") || strings.HasPrefix(line, "-[")
}

// tableRows returns the rows of a table, if the arrays are one: lists on lines of
// their own, or a list of lists with labels in them.
func tableRows(arrays []literal.Array) (rows []input.List) {
	isLabel := func(t input.Token) bool { return table.KindOf(t.Text) == table.WordCell }
	if len(arrays) == 1 && len(arrays[0].Shape) > 1 {
		a := arrays[0]
		// One word among numbers is a slip, not a label.
		if a.Entries.Count(isLabel) < a.Shape[0] {
			return nil
		}
		width := a.Entries.Len / a.Shape[0]
		for k := range min(a.Shape[0], table.MaxRows+1) { // which is enough to be refused
			rows = append(rows, input.List{Len: width, At: a.Entries.From(k * width).At})
		}
		return rows
	}
	for _, a := range arrays {
		if a.Name != "" || len(a.Shape) != 1 && a.Entries.Count(isLabel) == 0 || len(arrays) == 1 {
			return nil
		}
		rows = append(rows, a.Entries)
	}
	return rows
}

func readRows(in *input.File, rows []input.List) (*game.Game, error) {
	if len(rows) > table.MaxRows {
		return nil, in.Errorf(input.Nowhere, "the table has more rows than the limit of %d", table.MaxRows)
	}
	t := &table.Table{UsualMark: input.Point}
	for k := 0; k < len(rows) && in.Err == nil; k++ {
		r := rows[k]
		if k > 0 {
			last, first := rows[k-1].At(rows[k-1].Len-1), r.At(0)
			t.Gap = max(0, strings.Count(in.Source[min(last.At, first.At):first.At], "\n")-1)
		}
		r.Len = min(r.Len, table.MaxColumns+2) // which is enough to be refused
		table.AddRow(in, t, table.RowOf(r.Slice()), table.Line{})
	}
	return layout.Read(in, t)
}

// readDictionary reads Python's {("Up", "Left"): (3, 2), …} as a row for each
// profile.
func readDictionary(c *literal.ArrayParser) (*game.Game, error) {
	if !c.CheckBulkySize("a dictionary") {
		return nil, c.Err
	}
	var rows []input.List
	c.Items(func() {
		profile := c.ReadArray()
		c.Expect(':', "a colon")
		rows = append(rows, input.ListOf(slices.Concat(profile.Entries.Slice(), c.ReadArray().Entries.Slice())))
	})
	if c.ExpectEnd(); c.Err != nil {
		return nil, c.Err
	}
	c.Options.Layout = input.Long
	return readRows(c.File, rows)
}

// IsDictionary reports whether a text is a dictionary of profiles.
func IsDictionary(in *input.File) bool { return startsDictionary(&input.Scanner{Text: in.Source}) }

// startsDictionary reports whether the text is a dictionary of profiles, and if so
// moves past any name before it.
func startsDictionary(s *input.Scanner) bool {
	rest := *s
	rest.SkipComments()
	literal.CutAssignment(&rest)
	rest.Peek()
	start := rest
	if !rest.Take('{') || rest.Peek() != '(' {
		return false
	}
	*s = start
	return true
}
