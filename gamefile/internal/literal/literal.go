// Package literal reads JSON, and arrays as they are written in Python, MATLAB or
// Julia, or printed by NumPy. It does no arithmetic but a sign and a transpose, and
// refuses whatever else could change the numbers.
package literal

import (
	"slices"
	"strings"
	"unicode"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
)

// An Array is a rectangular nest of lists, with the last index moving fastest.
type Array struct {
	Name    string
	At      int
	Shape   []int
	Entries input.List
	Layout  input.Layout // what its notation suggests, or ""
}

// Transposed returns a matrix with its rows as columns.
func (a Array) Transposed() Array {
	before, shape := a.Entries, a.Shape
	entries := input.List{Len: before.Len, At: func(k int) input.Token { return before.At(input.LastFastest(shape, k)) }}
	a.Shape, a.Entries, a.Layout = []int{a.Shape[1], a.Shape[0]}, entries, ""
	return a
}

// An ArrayParser reads arrays. It pushes the entries of nested lists onto one stack,
// so that they need not be copied at each level.
type ArrayParser struct {
	JSONParser
	entries            *input.Tokens
	Known              map[string]Array // by the names assigned so far
	written, repeated  int              // entries in all arrays so far: typed out, and copied from a named array
	openSquareBrackets int
	InCode             bool // this is no JSON, so spaces and line ends may separate
}

// A value describes the entries at the top of the stack.
type value struct {
	shape   []int
	bracket byte // [ or ( for a list as written, else 0
	commas  bool // a list has commas between its items
	layout  input.Layout
}

// Stops end a number or a name.
const Stops = jsonStops + ";='"

// ReadArray reads a value onto a new stack.
func (c *ArrayParser) ReadArray() Array {
	c.SkipBlanks(true)
	start := c.At
	c.entries = &input.Tokens{Source: c.Text}
	v := c.value(0)
	return Array{At: start, Shape: v.shape, Entries: c.entries.List(), Layout: v.layout}
}

// SkipBlanks moves past white space and comments, and reports whether it passed
// the end of a line. Unless overLines, it stops there.
func (c *ArrayParser) SkipBlanks(overLines bool) (newLine bool) {
	s := &c.Scanner
	for {
		start := s.At
		next := s.Peek()
		if at := strings.IndexByte(s.Text[start:s.At], '\n'); at >= 0 {
			if newLine = true; !overLines {
				s.At = start + at
				return true
			}
		}
		rest := s.Rest()
		switch {
		case next == '#' || next == '%' && c.InCode || next == '/' && strings.HasPrefix(rest, "//"):
			s.At += len(input.FirstLine(rest))
		case next == '.' && c.InCode && strings.HasPrefix(rest, "...\n"), next == '\\' && strings.HasPrefix(rest, "\\\n"):
			s.Line() // the line goes on
		default:
			return newLine
		}
	}
}

func (c *ArrayParser) push(entry input.Token) {
	if c.written++; c.written > input.MaxPayoffs {
		c.Fail(c.At, input.ErrTooManyPayoffs)
	}
	c.entries.Append(entry)
}

// repeat pushes the entries of an array that code has named.
func (c *ArrayParser) repeat(a Array) {
	const mostRepeated = 10_000_000
	if c.repeated += a.Entries.Len; c.repeated > mostRepeated || c.written+c.repeated > input.MaxPlayers*len(c.Text) {
		c.Failf(c.At, "the arrays are repeated too often; write out the game")
		return
	}
	for _, t := range a.Entries.All {
		c.entries.Append(t)
	}
}

// value reads a number, a string, a list, a call or a name, with any sign before it
// and transpose after it.
func (c *ArrayParser) value(depth int) (v value) {
	if depth >= input.MaxNesting {
		c.Fail(c.At, input.ErrTooDeep)
	}
	start, rest, base := c.At, c.Rest(), c.entries.Len()
	negative := len(rest) > 1 && rest[0] == '-' && (rest[1] == '[' || rest[1] < 0x80 && unicode.IsLetter(rune(rest[1]))) && c.InCode
	if negative {
		c.At++
	}
	switch c.Peek() {
	case '[', '(':
		v = c.sequence(depth, false)
	case '"', '\'':
		c.push(c.Scalar())
	default:
		v = c.unquoted(depth)
	}
	if len(v.shape) == 2 && c.InCode && slices.ContainsFunc([]string{".T", ".transpose()", ".'", "'"}, c.TakePrefix) {
		v = c.transpose(v, base)
	}
	for k := base; negative && k < c.entries.Len() && c.Err == nil; k++ {
		t := c.entries.At(k)
		if strings.HasPrefix(t.Text, "-") {
			t.Text = t.Text[1:]
		} else if t.Text = "-" + strings.TrimPrefix(t.Text, "+"); !number.LooksNumeric(t.Text) {
			c.Failf(start, "%s is not a number", input.Quote(t.Text))
		}
		c.entries.Set(k, t)
	}
	return v
}

func (c *ArrayParser) transpose(v value, base int) value {
	if c.Err == nil {
		c.entries.Reorder(base, func(k int) int { return input.LastFastest(v.shape, k) })
	}
	return value{shape: []int{v.shape[1], v.shape[0]}}
}

// unquoted reads a number, the name of an array, or a call.
func (c *ArrayParser) unquoted(depth int) value {
	w := c.Word(Stops)
	if w.Text == "" {
		c.Expected("a number or a string")
		return value{}
	}
	if !c.InCode || w.Text[0] < 'A' {
		w.Text = strings.Replace(w.Text, "//", "/", 1) // Julia's fractions
		c.push(w)
		return value{}
	}
	name, _, _ := strings.Cut(w.Text, ".")
	switch a, isArray := c.Known[name]; {
	case isArray:
		c.At = w.At + len(name)
		c.repeat(a)
		return value{shape: a.Shape, layout: a.Layout}
	case c.StartsWith("("):
		return c.call(w, depth)
	case c.StartsWith("[") && lexicon.Vocabulary(" Int Int64 Float64 Rational ").Has(w.Text):
		return c.sequence(depth, false)
	}
	c.push(w)
	return value{}
}

// LastName returns "array" for "np.array".
func LastName(function string) string { return function[strings.LastIndexByte(function, '.')+1:] }

// GameFunctions take the payoffs of a whole game.
const GameFunctions lexicon.Vocabulary = " Game from_arrays create_matrix_game create_tensor_game NormalFormGame "

// call reads the arguments of a function whose meaning is known.
func (c *ArrayParser) call(function input.Token, depth int) value {
	const (
		wrappers  lexicon.Vocabulary = " array asarray matrix mat Matrix tensor float int float32 float64 int32 int64 Decimal "
		lists     lexicon.Vocabulary = " c rbind "
		fractions lexicon.Vocabulary = " Fraction Rational "
	)
	name, base := LastName(function.Text), c.entries.Len()
	if !(wrappers + lists + fractions + GameFunctions + "transpose ").Has(name) {
		c.Failf(function.At, "the function %s is not known here; write out the array that it gives", input.Quote(function.Text))
		return value{}
	}
	v := c.sequence(depth, true)
	switch {
	case c.Err != nil || lists.Has(name):
		return value{shape: v.shape}
	case fractions.Has(name) && slices.Equal(v.shape, []int{2}):
		top := c.entries.At(base)
		top.Text += "/" + c.entries.At(base+1).Text
		c.entries.Set(base, top)
		c.entries.Truncate(base + 1)
		return value{}
	case v.shape[0] > 1 && GameFunctions.Has(name):
		return value{shape: v.shape, layout: input.ByPlayer}
	case v.shape[0] > 1 || name == "int" || name == "transpose" && len(v.shape) != 3:
		c.Failf(function.At, "this use of %s is not known here; write out the array that it gives", input.Quote(function.Text))
		return v
	}
	if v = (value{shape: v.shape[1:], layout: v.layout}); name == "transpose" {
		return c.transpose(v, base)
	}
	if name == "NormalFormGame" {
		v.layout = input.ByProfile
	}
	return v
}

// A listShape collects what the items of one list have in common.
type listShape struct {
	item           value // the first
	rows, columns  int   // the rows that have ended, and their length
	inRow          int
	commas, spaces bool
}

// sequence reads a list, or the arguments of a call. In square brackets, semicolons
// and the ends of lines may end the rows of a matrix, as in MATLAB and Julia.
func (c *ArrayParser) sequence(depth int, isCall bool) value {
	opening := byte(c.Peek())
	start, closing := c.At, rune("])"[strings.IndexByte("[(", opening)])
	c.At++
	if opening == '[' {
		c.openSquareBrackets++
		defer func() { c.openSquareBrackets-- }()
	}
	var l listShape
	const mostOptions = 2
	base, options := c.entries.Len(), 0
	for c.SkipBlanks(true); c.Until(closing); {
		if isCall && options < mostOptions && c.skipOption(base) {
			options++
			continue
		}
		at, ahead := c.At, c.Scanner
		if name := CutAssignment(&ahead); isCall && name != "" {
			c.Failf(at, "the argument %s is not known here; write out the array row by row", input.Quote(name))
		}
		c.addItem(&l, c.value(depth+1), at)
		c.separator(&l, closing)
	}
	if l.rows+l.inRow == 0 {
		c.Failf(start, "this list is empty")
	}
	v := value{shape: append([]int{l.inRow}, l.item.shape...), bracket: opening, commas: l.commas}
	if l.rows > 0 {
		c.endRow(&l)
		if v.shape = append([]int{l.rows, l.columns}, l.item.shape...); l.columns == 1 && l.item.bracket == '[' && len(l.item.shape) == 1 && !l.item.commas {
			v.shape = []int{l.rows, l.item.shape[0]} // rows in brackets of their own
		} else if len(l.item.shape) > 0 && l.item.bracket != '(' {
			c.Failf(start, "this matrix is put together from others; write it out")
		}
	}
	switch {
	case isCall:
		v.layout = l.item.layout
	case opening == '(' && l.inRow == 1 && !l.commas && c.InCode:
		return l.item // parentheses around one value
	case opening == '(' && l.item.bracket != '(' && len(l.item.shape) > 1:
		v.layout = input.ByPlayer // a tuple of arrays
	case opening == '[' && (l.item.bracket == '(' && len(l.item.shape) == 1 || l.item.layout == input.ByProfile):
		v.layout = input.ByProfile // lists of tuples
	}
	return v
}

// skipOption passes over an argument that changes no number, such as dtype=float.
func (c *ArrayParser) skipOption(base int) bool {
	ahead := input.Parser{File: &input.File{}, Scanner: c.Scanner} // whose faults do not count
	if name := ahead.Word(Stops).Text; name != "dtype" && name != "title" || !ahead.Take('=') {
		return false
	}
	// A type for whole numbers would round fractions.
	kind, isFraction := JSONParser{&ahead}.Scalar(), func(t input.Token) bool { return strings.ContainsAny(t.Text, "./") }
	if ahead.Err != nil || strings.Contains(kind.Text, "int") && c.entries.List().From(base).Count(isFraction) > 0 {
		return false
	}
	c.At = ahead.At
	c.Take(',')
	c.SkipBlanks(true)
	return true
}

// addItem checks that an item, which starts at a position, is like those before it.
func (c *ArrayParser) addItem(l *listShape, item value, at int) {
	switch first := l.item.shape; {
	case l.rows+l.inRow == 0:
		l.item = item
	case len(item.shape) > len(first):
		c.Failf(at, "expected a payoff, as in the lists before, but found a list")
	case len(item.shape) < len(first):
		c.Failf(at, "expected a list of payoffs, as before, but found %s", input.Quote(input.FirstLine(c.Text[at:c.At])))
	default:
		for k, length := range first {
			if item.shape[k] != length {
				c.Failf(at, "the array is ragged: this list has length %d, but those before it at this depth have length %d", item.shape[k], length)
			}
		}
	}
	l.inRow++
}

// separator reads what follows an item.
func (c *ArrayParser) separator(l *listShape, closing rune) {
	end := c.At
	newLine := c.SkipBlanks(true)
	isMatrix := c.InCode && closing == ']'
	switch next := c.Peek(); {
	case next == closing:
	case !l.spaces && c.Take(','):
		l.commas = true
	case isMatrix && c.Take(';'):
		c.endRow(l)
	case !isMatrix || next == 0 || next == ',' || c.At == end:
		c.Expected("a comma or " + string(closing))
	case newLine && l.item.bracket != '[' && c.openSquareBrackets == 1: // deeper down, NumPy wraps long rows
		c.endRow(l)
	case l.commas || l.item.bracket == '[' && l.item.commas: // Julia would take such lists for columns
		c.Expected("a comma or " + string(closing))
	default:
		l.spaces = true
	}
	c.SkipBlanks(true)
}

func (c *ArrayParser) endRow(l *listShape) {
	if l.inRow == 0 {
		return
	}
	if l.rows > 0 && l.inRow != l.columns {
		c.Failf(c.entries.At(c.entries.Len()-1).At, "the matrix is ragged: this row has length %d, but those before it have length %d", l.inRow, l.columns)
	}
	l.rows, l.columns, l.inRow = l.rows+1, l.inRow, 0
}

// CutAssignment moves past "name =" or "name <-" and returns the name, if the text
// goes on with one.
func CutAssignment(s *input.Scanner) string {
	rest := s.Rest()
	end := strings.IndexFunc(rest, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	if end <= 0 || unicode.IsDigit(rune(rest[0])) {
		return ""
	}
	after := strings.TrimLeft(rest[end:], " \t")
	for _, sign := range []string{"=", "<-", ":="} {
		if strings.HasPrefix(after, sign) {
			s.At = len(s.Text) - len(after) + len(sign)
			return rest[:end]
		}
	}
	return ""
}
