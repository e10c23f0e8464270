package expr

import (
	"fmt"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The limits keep the parser's own time and memory in proportion to its input.
// They do not bound the value: (9^9999)^9999 parses.
const (
	// MaxLength is the longest text that [Parse] reads, in bytes.
	MaxLength = 1 << 22
	// MaxExponent bounds exponents, root indices and the exponent in 1e-25.
	MaxExponent = 10000
	maxNesting  = 200
	maxDigits   = 100000
	// maxScaling bounds the sum of all exponents of the kind in 1e-25.
	maxScaling = 100 * MaxExponent
)

// A SyntaxError says where and why a text is not an expression.
type SyntaxError struct {
	// Column counts characters from 1.
	Column int
	Reason string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("at character %d: %s", e.Column, e.Reason)
}

// Parse reads an expression. Besides the plain syntax it accepts variables,
// decimals (0.25 and 1e-3 become exact fractions), ** for ^, any rational
// exponent (x^(p/q) is the p-th power of the principal q-th root), a product
// without * before a name or parenthesis (2x, 3sqrt(2)), the signs − · × √,
// and pi, cos and acos. Its error is a [*SyntaxError].
func Parse(text string) (*Expr, error) {
	if len(text) > MaxLength {
		return nil, &SyntaxError{1, fmt.Sprintf("the text is longer than %d bytes", MaxLength)}
	}
	p := parser{text: text}
	e := p.sum()
	if p.peek() != end {
		p.unexpected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return e, nil
}

// A parser descends recursively. After its first error it sees only the end of
// the text, so every loop stops.
type parser struct {
	text    string
	pos     int
	nesting int
	scaling int
	err     *SyntaxError
}

const end rune = -1

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = &SyntaxError{utf8.RuneCountInString(p.text[:p.pos]) + 1, fmt.Sprintf(format, args...)}
	}
	p.pos = len(p.text)
}

func (p *parser) unexpected(want string) {
	if c := p.peek(); c != end {
		p.fail("expected %s, found %q", want, c)
	}
	p.fail("expected %s, but the text ends", want)
}

// peek skips white space and returns the next character.
func (p *parser) peek() rune {
	p.take(unicode.IsSpace)
	if p.pos == len(p.text) {
		return end
	}
	c, _ := utf8.DecodeRuneInString(p.text[p.pos:])
	return c
}

// take consumes and returns the longest run of characters of one class.
func (p *parser) take(class func(rune) bool) string {
	rest := p.text[p.pos:]
	n := len(rest) - len(strings.TrimLeftFunc(rest, class))
	p.pos += n
	return rest[:n]
}

// accept consumes one of the spellings of a token, if it comes next.
func (p *parser) accept(spellings ...string) bool {
	p.peek()
	return p.adjacent(spellings...)
}

// adjacent is accept without skipping white space.
func (p *parser) adjacent(spellings ...string) bool {
	for _, s := range spellings {
		if strings.HasPrefix(p.text[p.pos:], s) {
			p.pos += len(s)
			return true
		}
	}
	return false
}

func (p *parser) sum() *Expr {
	e := p.product()
	for {
		switch {
		case p.accept("+"):
			e = Add(e, p.product())
		case p.accept("-", "−"):
			e = Sub(e, p.product())
		default:
			return e
		}
	}
}

func (p *parser) product() *Expr {
	e := p.signed()
	for divided := false; ; {
		switch c := p.peek(); {
		case p.accept("*", "·", "×"):
			e, divided = Mul(e, p.signed()), false
		case p.accept("/"):
			e, divided = Div(e, p.signed()), true
		case isLetter(c) || c == '(' || c == '√':
			if divided {
				p.fail("write * or parentheses here: a/bc can be read in two ways")
			}
			e = Mul(e, p.power())
		default:
			return e
		}
	}
}

func (p *parser) signed() *Expr {
	if p.accept("-", "−") {
		return Neg(p.nested(p.signed))
	}
	p.accept("+")
	return p.power()
}

func (p *parser) nested(parse func() *Expr) *Expr {
	if p.nesting++; p.nesting > maxNesting {
		p.fail("the expression is nested more than %d deep", maxNesting)
	}
	e := parse()
	p.nesting--
	return e
}

func (p *parser) power() *Expr {
	base := p.atom()
	if !p.accept("^", "**") {
		return base
	}
	grouped := p.accept("(")
	negative := p.accept("-", "−")
	p.peek()
	num, den := p.exponent(), 1
	if grouped {
		if p.accept("/") {
			if p.peek() == '0' {
				p.fail("the denominator of an exponent must not start with 0")
			}
			den = p.exponent()
		}
		p.closing()
	}
	if negative {
		num = -num
	}
	r := big.NewRat(int64(num), int64(den))
	return Pow(Root(base, int(r.Denom().Int64())), int(r.Num().Int64()))
}

// exponent reads a whole number of at most MaxExponent.
func (p *parser) exponent() int {
	start := p.pos
	digits := p.take(isDigit)
	if digits == "" {
		p.unexpected("a whole number in the exponent")
		return 1
	}
	n := 0
	for _, c := range digits {
		if n = 10*n + int(c-'0'); n > MaxExponent {
			p.pos = start
			p.fail("an exponent may be at most %d", MaxExponent)
			return 1
		}
	}
	return n
}

func (p *parser) closing() {
	if !p.accept(")") {
		p.unexpected("')'")
	}
}

func (p *parser) group() *Expr {
	if !p.accept("(") {
		p.unexpected("'('")
		return Small(0)
	}
	e := p.nested(p.sum)
	p.closing()
	return e
}

func (p *parser) atom() *Expr {
	switch c := p.peek(); {
	case isDigit(c) || c == '.':
		return p.number()
	case isLetter(c):
		return p.named()
	case c == '(':
		return p.group()
	case p.accept("√"):
		return Root(p.nested(p.atom), 2)
	}
	p.unexpected("a number, a name or '('")
	return Small(0)
}

func (p *parser) named() *Expr {
	switch name := p.take(func(c rune) bool { return isLetter(c) || isDigit(c) || c == '_' }); name {
	case "I":
		return &Expr{Op: OpImag}
	case "pi":
		return &Expr{Op: OpPi}
	case "sqrt":
		return Root(p.group(), 2)
	case "cos":
		return &Expr{Op: OpCos, X: p.group()}
	case "acos":
		return &Expr{Op: OpAcos, X: p.group()}
	default:
		return Var(name)
	}
}

func (p *parser) number() *Expr {
	start := p.pos
	digits, shift := p.take(isDigit), 0
	if p.adjacent(".") {
		fraction := p.take(isDigit)
		digits, shift = digits+fraction, -len(fraction)
	}
	if digits == "" || len(digits) > maxDigits {
		p.pos = start
		p.fail("a number must have between 1 and %d digits", maxDigits)
		return Small(0)
	}
	shift += p.scale()
	n, _ := new(big.Int).SetString(digits, 10)
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(shift, -shift))), nil)
	if shift >= 0 {
		return Int(n.Mul(n, unit))
	}
	return Rat(new(big.Rat).SetFrac(n, unit))
}

// scale reads the end of a number such as 1e-25, if there is one.
func (p *parser) scale() int {
	start := p.pos
	if !p.adjacent("e", "E") {
		return 0
	}
	sign := 1
	if !p.adjacent("+") && p.adjacent("-") {
		sign = -1
	}
	if p.pos == len(p.text) || !isDigit(rune(p.text[p.pos])) {
		p.pos = start
		return 0
	}
	n := p.exponent()
	if p.scaling += n; p.scaling > maxScaling {
		p.fail("the numbers have more than %d digits in all", maxScaling)
	}
	return sign * n
}

func isDigit(c rune) bool  { return '0' <= c && c <= '9' }
func isLetter(c rune) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }
