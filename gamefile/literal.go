package gamefile

import (
	"slices"
	"strings"
	"unicode"
)

// This file reads one array as it is written in JSON, Python, MATLAB or Julia, or
// printed by NumPy. It does no arithmetic but a sign and a transpose, and refuses
// whatever else could change the numbers.

// A codeParser reads arrays onto one stack of entries.
type codeParser struct {
	jsonParser
	entries []token
	known   map[string]array // by the names assigned so far
	made    int              // entries in all arrays so far
	squares int              // square brackets that are open
	inCode  bool             // this is no JSON, so spaces and line ends may separate
}

// A value describes the entries at the top of the stack.
type value struct {
	shape   []int
	bracket byte // [ or ( for a list as written, else 0
	commas  bool // a list has commas between its items
	layout  Layout
}

// literalStops end a number or a name.
const literalStops = jsonStops + ";='"

// array reads a value, and takes it off the stack.
func (c *codeParser) array() array {
	c.skipBlanks(true)
	start := c.at
	v := c.value(0)
	a := array{at: start, shape: v.shape, entries: c.entries, layout: v.layout}
	c.entries = nil
	return a
}

// skipBlanks moves past white space and comments, and reports whether it passed
// the end of a line. Unless overLines, it stops there.
func (c *codeParser) skipBlanks(overLines bool) (newLine bool) {
	s := &c.scanner
	for {
		start := s.at
		next := s.peek()
		if at := strings.IndexByte(s.text[start:s.at], '\n'); at >= 0 {
			if newLine = true; !overLines {
				s.at = start + at
				return true
			}
		}
		rest := s.rest()
		switch {
		case next == '#' || next == '%' && c.inCode || next == '/' && strings.HasPrefix(rest, "//"):
			s.at += len(firstLine(rest))
		case next == '.' && c.inCode && strings.HasPrefix(rest, "...\n"), next == '\\' && strings.HasPrefix(rest, "\\\n"):
			s.line() // the line goes on
		default:
			return newLine
		}
	}
}

func (c *codeParser) push(entries ...token) {
	// Code may name an array, and then use it in the game.
	switch c.made += len(entries); {
	case c.made > 2*MaxPayoffs || len(c.entries)+len(entries) > MaxPayoffs:
		c.fail(c.at, errTooManyPayoffs)
	case c.made > MaxPlayers*len(c.text):
		c.failf(c.at, "the arrays are repeated too often; write out the game")
	default:
		c.entries = append(c.entries, entries...)
	}
}

// value reads a number, a string, a list, a call or a name, with any sign before it
// and transpose after it.
func (c *codeParser) value(depth int) (v value) {
	if depth >= MaxNesting {
		c.fail(c.at, errTooDeep)
	}
	start, rest, base := c.at, c.rest(), len(c.entries)
	negative := len(rest) > 1 && rest[0] == '-' && (rest[1] == '[' || rest[1] < 0x80 && unicode.IsLetter(rune(rest[1]))) && c.inCode
	if negative {
		c.at++
	}
	switch c.peek() {
	case '[', '(':
		v = c.sequence(depth, false)
	case '"', '\'':
		c.push(c.scalar())
	default:
		v = c.unquoted(depth)
	}
	if len(v.shape) == 2 && c.inCode && slices.ContainsFunc([]string{".T", ".transpose()", ".'", "'"}, c.takePrefix) {
		v = c.transpose(v, base)
	}
	for k := base; negative && k < len(c.entries) && c.err == nil; k++ {
		if t := &c.entries[k]; strings.HasPrefix(t.text, "-") {
			t.text = t.text[1:]
		} else if t.text = "-" + strings.TrimPrefix(t.text, "+"); !looksNumeric(t.text) {
			c.failf(start, "%s is not a number", quote(t.text))
		}
	}
	return v
}

func (c *codeParser) transpose(v value, base int) value {
	a := array{shape: v.shape, entries: c.entries[base:]}.transposed()
	copy(c.entries[base:], a.entries)
	return value{shape: a.shape}
}

// unquoted reads a number, the name of an array, or a call.
func (c *codeParser) unquoted(depth int) value {
	w := c.word(literalStops)
	if w.text == "" {
		c.expected("a number or a string")
		return value{}
	}
	if !c.inCode || w.text[0] < 'A' {
		w.text = strings.Replace(w.text, "//", "/", 1) // Julia's fractions
		c.push(w)
		return value{}
	}
	name, _, _ := strings.Cut(w.text, ".")
	switch a, isArray := c.known[name]; {
	case isArray:
		c.at = w.at + len(name)
		c.push(a.entries...)
		return value{shape: a.shape, layout: a.layout}
	case c.startsWith("("):
		return c.call(w, depth)
	case c.startsWith("[") && vocabulary(" Int Int64 Float64 Rational ").has(w.text):
		return c.sequence(depth, false)
	}
	c.push(w)
	return value{}
}

// lastName returns "array" for "np.array".
func lastName(function string) string { return function[strings.LastIndexByte(function, '.')+1:] }

// gameFunctions take the payoffs of a whole game.
const gameFunctions vocabulary = " Game from_arrays create_matrix_game create_tensor_game NormalFormGame "

// call reads the arguments of a function whose meaning is known.
func (c *codeParser) call(function token, depth int) value {
	const (
		wrappers  vocabulary = " array asarray matrix mat Matrix tensor float int float32 float64 int32 int64 Decimal "
		lists     vocabulary = " c rbind "
		fractions vocabulary = " Fraction Rational "
	)
	name, base := lastName(function.text), len(c.entries)
	if !(wrappers + lists + fractions + gameFunctions + "transpose ").has(name) {
		c.failf(function.at, "the function %s is not known here; write out the array that it gives", quote(function.text))
		return value{}
	}
	v := c.sequence(depth, true)
	switch {
	case c.err != nil || lists.has(name):
		return value{shape: v.shape}
	case fractions.has(name) && slices.Equal(v.shape, []int{2}):
		c.entries[base].text += "/" + c.entries[base+1].text
		c.entries = c.entries[:base+1]
		return value{}
	case v.shape[0] > 1 && gameFunctions.has(name):
		return value{shape: v.shape, layout: ByPlayer}
	case v.shape[0] > 1 || name == "int" || name == "transpose" && len(v.shape) != 3:
		c.failf(function.at, "this use of %s is not known here; write out the array that it gives", quote(function.text))
		return v
	}
	if v = (value{shape: v.shape[1:], layout: v.layout}); name == "transpose" {
		return c.transpose(v, base)
	}
	if name == "NormalFormGame" {
		v.layout = ByProfile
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
func (c *codeParser) sequence(depth int, isCall bool) value {
	opening := byte(c.peek())
	start, closing := c.at, rune("])"[strings.IndexByte("[(", opening)])
	c.at++
	if opening == '[' {
		c.squares++
		defer func() { c.squares-- }()
	}
	var l listShape
	const mostOptions = 2
	base, options := len(c.entries), 0
	for c.skipBlanks(true); c.until(closing); {
		if isCall && options < mostOptions && c.skipOption(base) {
			options++
			continue
		}
		at, ahead := c.at, c.scanner
		if name := cutAssignment(&ahead); isCall && name != "" {
			c.failf(at, "the argument %s is not known here; write out the array row by row", quote(name))
		}
		c.addItem(&l, c.value(depth+1), at)
		c.separator(&l, closing)
	}
	if l.rows+l.inRow == 0 {
		c.failf(start, "this list is empty")
	}
	v := value{shape: append([]int{l.inRow}, l.item.shape...), bracket: opening, commas: l.commas}
	if l.rows > 0 {
		c.endRow(&l)
		if v.shape = append([]int{l.rows, l.columns}, l.item.shape...); l.columns == 1 && l.item.bracket == '[' && len(l.item.shape) == 1 && !l.item.commas {
			v.shape = []int{l.rows, l.item.shape[0]} // rows in brackets of their own
		} else if len(l.item.shape) > 0 && l.item.bracket != '(' {
			c.failf(start, "this matrix is put together from others; write it out")
		}
	}
	switch {
	case isCall:
		v.layout = l.item.layout
	case opening == '(' && l.inRow == 1 && !l.commas && c.inCode:
		return l.item // parentheses around one value
	case opening == '(' && l.item.bracket != '(' && len(l.item.shape) > 1:
		v.layout = ByPlayer // a tuple of arrays
	case opening == '[' && (l.item.bracket == '(' && len(l.item.shape) == 1 || l.item.layout == ByProfile):
		v.layout = ByProfile // lists of tuples
	}
	return v
}

// skipOption passes over an argument that changes no number, such as dtype=float.
func (c *codeParser) skipOption(base int) bool {
	ahead := *c.textParser
	if name := ahead.word(literalStops).text; name != "dtype" && name != "title" || !ahead.take('=') {
		return false
	}
	// A type for whole numbers would round fractions.
	kind, isFraction := jsonParser{&ahead}.scalar(), func(t token) bool { return strings.ContainsAny(t.text, "./") }
	if ahead.err != nil || strings.Contains(kind.text, "int") && slices.ContainsFunc(c.entries[base:], isFraction) {
		return false
	}
	c.at = ahead.at
	c.take(',')
	c.skipBlanks(true)
	return true
}

// addItem checks that an item, which starts at a position, is like those before it.
func (c *codeParser) addItem(l *listShape, item value, at int) {
	switch first := l.item.shape; {
	case l.rows+l.inRow == 0:
		l.item = item
	case len(item.shape) > len(first):
		c.failf(at, "expected a payoff, as in the lists before, but found a list")
	case len(item.shape) < len(first):
		c.failf(at, "expected a list of payoffs, as before, but found %s", quote(firstLine(c.text[at:c.at])))
	default:
		for k, length := range first {
			if item.shape[k] != length {
				c.failf(at, "the array is ragged: this list has length %d, but those before it at this depth have length %d", item.shape[k], length)
			}
		}
	}
	l.inRow++
}

// separator reads what follows an item.
func (c *codeParser) separator(l *listShape, closing rune) {
	end := c.at
	newLine := c.skipBlanks(true)
	isMatrix := c.inCode && closing == ']'
	switch next := c.peek(); {
	case next == closing:
	case !l.spaces && c.take(','):
		l.commas = true
	case isMatrix && c.take(';'):
		c.endRow(l)
	case !isMatrix || next == 0 || next == ',' || c.at == end:
		c.expected("a comma or " + string(closing))
	case newLine && l.item.bracket != '[' && c.squares == 1: // deeper down, NumPy wraps long rows
		c.endRow(l)
	case l.commas || l.item.bracket == '[' && l.item.commas: // Julia would take such lists for columns
		c.expected("a comma or " + string(closing))
	default:
		l.spaces = true
	}
	c.skipBlanks(true)
}

func (c *codeParser) endRow(l *listShape) {
	if l.inRow == 0 {
		return
	}
	if l.rows > 0 && l.inRow != l.columns {
		c.failf(c.entries[len(c.entries)-1].at, "the matrix is ragged: this row has length %d, but those before it have length %d", l.inRow, l.columns)
	}
	l.rows, l.columns, l.inRow = l.rows+1, l.inRow, 0
}
