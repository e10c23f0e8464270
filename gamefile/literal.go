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
func (c *codeParser) array() (array, error) {
	c.skipBlanks(true)
	start := c.s.at
	v, err := c.value(0)
	a := array{at: start, shape: v.shape, entries: c.entries, layout: v.layout}
	c.entries = nil
	return a, err
}

// skipBlanks moves past white space and comments, and reports whether it passed
// the end of a line. Unless overLines, it stops there.
func (c *codeParser) skipBlanks(overLines bool) (newLine bool) {
	s := c.s
	for {
		start := s.at
		next := s.peek()
		if at := strings.IndexByte(s.text[start:s.at], '\n'); at >= 0 {
			if newLine = true; !overLines {
				s.at = start + at
				return true
			}
		}
		rest := s.text[s.at:]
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

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func (c *codeParser) push(entries ...token) error {
	// Code may name an array, and then use it in the game.
	if c.made += len(entries); c.made > 2*MaxPayoffs || len(c.entries)+len(entries) > MaxPayoffs {
		return c.tooManyPayoffs(c.s.at)
	}
	if c.made > MaxPlayers*len(c.s.text) {
		return c.errorf(c.s.at, "the arrays are repeated too often; write out the game")
	}
	c.entries = append(c.entries, entries...)
	return nil
}

// value reads a number, a string, a list, a call or a name, with any sign before it
// and transpose after it.
func (c *codeParser) value(depth int) (v value, err error) {
	s, base := c.s, len(c.entries)
	if depth >= MaxNesting {
		return v, c.tooDeep(s.at)
	}
	start, rest := s.at, s.text[s.at:]
	negative := len(rest) > 1 && rest[0] == '-' && (rest[1] == '[' || rest[1] < 0x80 && unicode.IsLetter(rune(rest[1]))) && c.inCode
	if negative {
		s.at++
	}
	switch next := s.peek(); next {
	case '[', '(':
		v, err = c.sequence(depth, false)
	case '"', '\'':
		var t token
		if t, err = c.scalar(); err == nil {
			err = c.push(t)
		}
	default:
		v, err = c.word(depth)
	}
	if err != nil {
		return v, err
	}
	if len(v.shape) == 2 && c.inCode && c.takeTranspose() {
		v = c.transpose(v, base)
	}
	for k := base; negative && k < len(c.entries); k++ {
		if t := &c.entries[k]; strings.HasPrefix(t.text, "-") {
			t.text = t.text[1:]
		} else if t.text = "-" + strings.TrimPrefix(t.text, "+"); !looksNumeric(t.text) {
			return v, c.errorf(start, "%s is not a number", quote(t.text))
		}
	}
	return v, nil
}

func (c *codeParser) takeTranspose() bool {
	for _, suffix := range []string{".T", ".transpose()", ".'", "'"} {
		if strings.HasPrefix(c.s.text[c.s.at:], suffix) {
			c.s.at += len(suffix)
			return true
		}
	}
	return false
}

func (c *codeParser) transpose(v value, base int) value {
	a := array{shape: v.shape, entries: c.entries[base:]}.transposed()
	copy(c.entries[base:], a.entries)
	return value{shape: a.shape}
}

// word reads a number, the name of an array, or a call.
func (c *codeParser) word(depth int) (value, error) {
	s := c.s
	w := s.word(literalStops)
	if w.text == "" {
		return value{}, c.expected(s, "a number or a string")
	}
	if !c.inCode || w.text[0] < 'A' {
		w.text = strings.Replace(w.text, "//", "/", 1) // Julia's fractions
		return value{}, c.push(w)
	}
	name, _, _ := strings.Cut(w.text, ".")
	if a, ok := c.known[name]; ok {
		s.at = w.at + len(name)
		return value{shape: a.shape, layout: a.layout}, c.push(a.entries...)
	}
	if strings.HasPrefix(s.text[s.at:], "(") {
		return c.call(w, depth)
	}
	if strings.HasPrefix(s.text[s.at:], "[") && vocabulary(" Int Int64 Float64 Rational ").has(w.text) {
		return c.sequence(depth, false)
	}
	return value{}, c.push(w)
}

// lastName returns "array" for "np.array".
func lastName(function string) string { return function[strings.LastIndexByte(function, '.')+1:] }

// gameFunctions take the payoffs of a whole game.
const gameFunctions vocabulary = " Game from_arrays create_matrix_game create_tensor_game NormalFormGame "

// call reads the arguments of a function whose meaning is known.
func (c *codeParser) call(function token, depth int) (value, error) {
	const (
		wrappers  vocabulary = " array asarray matrix mat Matrix tensor float int float32 float64 int32 int64 Decimal "
		lists     vocabulary = " c rbind "
		fractions vocabulary = " Fraction Rational "
	)
	name, base := lastName(function.text), len(c.entries)
	if !(wrappers + lists + fractions + gameFunctions + "transpose ").has(name) {
		return value{}, c.errorf(function.at, "the function %s is not known here; write out the array that it gives", quote(function.text))
	}
	v, err := c.sequence(depth, true)
	switch {
	case err != nil || lists.has(name):
		return value{shape: v.shape}, err
	case fractions.has(name) && slices.Equal(v.shape, []int{2}):
		c.entries[base].text += "/" + c.entries[base+1].text
		c.entries = c.entries[:base+1]
		return value{}, nil
	case v.shape[0] > 1 && gameFunctions.has(name):
		return value{shape: v.shape, layout: ByPlayer}, nil
	case v.shape[0] > 1 || name == "int" || name == "transpose" && len(v.shape) != 3:
		return v, c.errorf(function.at, "this use of %s is not known here; write out the array that it gives", quote(function.text))
	}
	if v = (value{shape: v.shape[1:], layout: v.layout}); name == "transpose" {
		return c.transpose(v, base), nil
	}
	if name == "NormalFormGame" {
		v.layout = ByProfile
	}
	return v, nil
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
func (c *codeParser) sequence(depth int, isCall bool) (value, error) {
	s := c.s
	opening := byte(s.peek())
	start, closing := s.at, rune("])"[strings.IndexByte("[(", opening)])
	s.at++
	if opening == '[' {
		c.squares++
		defer func() { c.squares-- }()
	}
	var l listShape
	const mostOptions = 2
	base, options := len(c.entries), 0
	for c.skipBlanks(true); !s.take(closing); {
		if isCall && options < mostOptions && c.skipOption(base) {
			options++
			continue
		}
		at := s.at
		if name := cutAssignment(&scanner{s.text, at}); isCall && name != "" {
			return value{}, c.errorf(at, "the argument %s is not known here; write out the array row by row", quote(name))
		}
		item, err := c.value(depth + 1)
		if err == nil {
			err = c.addItem(&l, item, at)
		}
		if err == nil {
			err = c.separator(&l, closing)
		}
		if err != nil {
			return value{}, err
		}
	}
	if l.rows+l.inRow == 0 {
		return value{}, c.errorf(start, "this list is empty")
	}
	v := value{shape: append([]int{l.inRow}, l.item.shape...), bracket: opening, commas: l.commas}
	if l.rows > 0 {
		if err := c.endRow(&l); err != nil {
			return v, err
		}
		if v.shape = append([]int{l.rows, l.columns}, l.item.shape...); l.columns == 1 && l.item.bracket == '[' && len(l.item.shape) == 1 && !l.item.commas {
			v.shape = []int{l.rows, l.item.shape[0]} // rows in brackets of their own
		} else if len(l.item.shape) > 0 && l.item.bracket != '(' {
			return v, c.errorf(start, "this matrix is put together from others; write it out")
		}
	}
	switch {
	case isCall:
		v.layout = l.item.layout
	case opening == '(' && l.inRow == 1 && !l.commas && c.inCode:
		return l.item, nil // parentheses around one value
	case opening == '(' && l.item.bracket != '(' && len(l.item.shape) > 1:
		v.layout = ByPlayer // a tuple of arrays
	case opening == '[' && (l.item.bracket == '(' && len(l.item.shape) == 1 || l.item.layout == ByProfile):
		v.layout = ByProfile // lists of tuples
	}
	return v, nil
}

// skipOption passes over an argument that changes no number, such as dtype=float.
func (c *codeParser) skipOption(base int) bool {
	s := *c.s
	if name := s.word(literalStops).text; name != "dtype" && name != "title" || !s.take('=') {
		return false
	}
	// A type for whole numbers would round fractions.
	kind, err := jsonParser{c.parser, &s}.scalar()
	if err != nil || strings.Contains(kind.text, "int") && row(c.entries[base:]).has(func(t token) bool { return strings.ContainsAny(t.text, "./") }) {
		return false
	}
	*c.s = s
	c.s.take(',')
	c.skipBlanks(true)
	return true
}

func (c *codeParser) addItem(l *listShape, item value, at int) error {
	first := l.item.shape
	switch {
	case l.rows+l.inRow == 0:
		l.item = item
	case len(item.shape) > len(first):
		return c.errorf(at, "expected a payoff, as in the lists before, but found a list")
	case len(item.shape) < len(first):
		return c.errorf(at, "expected a list of payoffs, as before, but found %s", quote(firstLine(c.s.text[at:c.s.at])))
	}
	for k, length := range first {
		if item.shape[k] != length {
			return c.errorf(at, "the array is ragged: this list has length %d, but those before it at this depth have length %d", item.shape[k], length)
		}
	}
	l.inRow++
	return nil
}

// separator reads what follows an item.
func (c *codeParser) separator(l *listShape, closing rune) error {
	s, end := c.s, c.s.at
	newLine := c.skipBlanks(true)
	isMatrix := c.inCode && closing == ']'
	switch next := s.peek(); {
	case next == closing:
		return nil
	case next == ',' && !l.spaces:
		l.commas = true
	case next == ';' && isMatrix:
		if err := c.endRow(l); err != nil {
			return err
		}
	case !isMatrix || next == 0 || next == ',' || s.at == end:
		return c.expected(s, "a comma or "+string(closing))
	case newLine && l.item.bracket != '[' && c.squares == 1: // deeper down, NumPy wraps long rows
		return c.endRow(l)
	case l.commas || l.item.bracket == '[' && l.item.commas: // Julia would take such lists for columns
		return c.expected(s, "a comma or "+string(closing))
	default:
		l.spaces = true
		return nil
	}
	s.at++
	c.skipBlanks(true)
	return nil
}

func (c *codeParser) endRow(l *listShape) error {
	if l.inRow == 0 {
		return nil
	}
	if l.rows > 0 && l.inRow != l.columns {
		return c.errorf(c.entries[len(c.entries)-1].at, "the matrix is ragged: this row has length %d, but those before it have length %d", l.inRow, l.columns)
	}
	l.rows, l.columns, l.inRow = l.rows+1, l.inRow, 0
	return nil
}
