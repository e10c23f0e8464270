package expr

import (
	"math/big"
	"strconv"
	"strings"
)

// A Mark is the text before, between and after the operands of a node.
type Mark struct{ Before, Between, After string }

// A Notation spells each kind of node; [Expr.Format] adds the parentheses.
type Notation struct {
	// Variable spells a name. Names from [Parse] hold only ASCII letters, digits
	// and underscores.
	Variable func(name string) string
	// Imag and Pi are the constants.
	Imag, Pi string
	// Int spells an integer that is not negative.
	Int func(*big.Int) string
	// Group is a pair of parentheses.
	Group Mark
	// Neg, Add, Sub, Mul and Div are the arithmetic operators.
	Neg, Add, Sub, Mul, Div Mark
	// Juxtapose replaces Mul where the second factor can follow the first without
	// a sign, as in 2√3.
	Juxtapose Mark
	// Cos and Acos precede their argument, which comes in a Group.
	Cos, Acos Mark
	// Pow and Root surround their operand.
	Pow, Root func(n int) Mark
	// Unity, if not nil, spells (−1)^(num/den). A root sign would mislead: readers
	// take the cube root of −1 to be −1.
	Unity func(num, den int) string
	// Stacked says that fraction bars and root signs group their operands, as in
	// typeset mathematics.
	Stacked bool
}

// Plain is the notation that [Parse], PARI/GP and SymPy read.
var Plain = Notation{
	Variable:  func(name string) string { return name },
	Imag:      "I",
	Pi:        "pi",
	Int:       (*big.Int).String,
	Group:     Mark{Before: "(", After: ")"},
	Neg:       Mark{Before: "-"},
	Add:       Mark{Between: " + "},
	Sub:       Mark{Between: " - "},
	Mul:       Mark{Between: "*"},
	Juxtapose: Mark{Between: "*"},
	Div:       Mark{Between: "/"},
	Cos:       Mark{Before: "cos"},
	Acos:      Mark{Before: "acos"},
	Pow:       func(n int) Mark { return plainExponent(n, 1) },
	Root:      func(n int) Mark { return plainExponent(1, n) },
}

// String returns e in the [Plain] notation, or "" if e is nil.
func (e *Expr) String() string {
	if e == nil {
		return ""
	}
	return e.Format(&Plain)
}

// MarshalText makes e a string in JSON.
func (e *Expr) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

func plainExponent(num, den int) Mark {
	switch {
	case num == 1 && den == 2:
		return Mark{Before: "sqrt(", After: ")"}
	case den > 1:
		return Mark{After: "^(" + strconv.Itoa(num) + "/" + strconv.Itoa(den) + ")"}
	case num < 0:
		return Mark{After: "^(" + strconv.Itoa(num) + ")"}
	}
	return Mark{After: "^" + strconv.Itoa(num)}
}

// Format returns e in the given notation.
func (e *Expr) Format(n *Notation) string {
	w := writer{Notation: n}
	w.write(e, sumLevel)
	return w.text.String()
}

// A level says how tightly a node binds its operands.
type level int

const (
	sumLevel level = iota
	productLevel
	powerLevel
	atomLevel
)

type writer struct {
	*Notation
	text strings.Builder
}

func (w *writer) level(e *Expr) level {
	switch e.Op {
	case OpAdd, OpSub:
		return sumLevel
	case OpMul, OpNeg:
		return productLevel
	case OpDiv:
		if w.Stacked {
			return powerLevel
		}
		return productLevel
	case OpPow, OpCos, OpAcos:
		return powerLevel
	case OpRoot:
		if w.Stacked || e.N > 2 {
			return powerLevel
		}
	}
	return atomLevel
}

// write writes e, in parentheses if it binds less tightly than least.
func (w *writer) write(e *Expr, least level) {
	if w.level(e) < least {
		w.unary(w.Group, e, sumLevel)
		return
	}
	switch e.Op {
	case OpInt:
		w.text.WriteString(w.Int(e.Value))
	case OpVar:
		w.text.WriteString(w.Variable(e.Name))
	case OpImag:
		w.text.WriteString(w.Imag)
	case OpPi:
		w.text.WriteString(w.Pi)
	case OpNeg:
		w.unary(w.Neg, e.X, w.afterSign(e.X))
	case OpAdd:
		w.binary(w.Add, e, sumLevel, w.afterSign(e.Y))
	case OpSub:
		w.binary(w.Sub, e, sumLevel, w.afterSign(e.Y))
	case OpMul:
		w.product(e)
	case OpDiv:
		w.quotient(e)
	case OpPow:
		w.power(e)
	case OpRoot:
		w.root(e)
	case OpCos:
		w.call(w.Cos, e.X)
	case OpAcos:
		w.call(w.Acos, e.X)
	}
}

func (w *writer) unary(m Mark, x *Expr, least level) {
	w.text.WriteString(m.Before)
	w.write(x, least)
	w.text.WriteString(m.After)
}

func (w *writer) binary(m Mark, e *Expr, left, right level) {
	w.unary(Mark{Before: m.Before, After: m.Between}, e.X, left)
	w.unary(Mark{After: m.After}, e.Y, right)
}

func (w *writer) call(m Mark, x *Expr) {
	w.unary(Mark{Before: m.Before + w.Group.Before, After: w.Group.After + m.After}, x, sumLevel)
}

// first returns the node whose own text begins that of the product or power e.
func (w *writer) first(e *Expr) *Expr {
	for e.Op == OpMul || e.Op == OpPow && w.level(e.X) == atomLevel || e.Op == OpDiv && !w.Stacked {
		e = e.X
	}
	return e
}

// afterSign returns the level that keeps e from putting a second sign after an
// operator: PARI/GP reads "--" as one token.
func (w *writer) afterSign(e *Expr) level {
	if w.first(e).Op == OpNeg {
		return powerLevel
	}
	return productLevel
}

func (w *writer) product(e *Expr) {
	mark := w.Juxtapose
	// A raised root index could be taken for an exponent of the first factor.
	if y := w.first(e.Y); y.Op == OpInt || y.Op == OpDiv || y.Op == OpRoot && y.N > 2 && !y.IsRootOfMinusOne() {
		mark = w.Mul
	}
	w.binary(mark, e, productLevel, w.afterSign(e.Y))
}

func (w *writer) quotient(e *Expr) {
	if w.Stacked {
		w.binary(w.Div, e, sumLevel, sumLevel)
		return
	}
	w.binary(w.Div, e, productLevel, powerLevel)
}

func (w *writer) power(e *Expr) {
	if w.Unity != nil && e.X.IsRootOfMinusOne() {
		w.text.WriteString(w.Unity(e.N, e.X.N))
		return
	}
	if e.X.Op == OpRoot && !w.Stacked {
		w.unary(plainExponent(e.N, e.X.N), e.X.X, atomLevel)
		return
	}
	w.unary(w.Pow(e.N), e.X, atomLevel)
}

func (w *writer) root(e *Expr) {
	if w.Unity != nil && e.IsRootOfMinusOne() {
		w.text.WriteString(w.Unity(1, e.N))
		return
	}
	if w.Stacked || e.N == 2 {
		w.unary(w.Root(e.N), e.X, sumLevel)
		return
	}
	w.unary(w.Root(e.N), e.X, atomLevel)
}
