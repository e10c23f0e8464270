// Package expr holds arithmetic expressions with roots: one tree, one parser,
// and one writer that serves plain text, LaTeX and MathML.
//
// The plain syntax is the one that PARI/GP and SymPy share: integers, + - * /,
// parentheses, sqrt(x), x^n, x^(1/n) and I. Every root is the principal one,
// whose argument lies in (−π/n, π/n]. The package gives no value to an
// expression; those who do walk the tree and refuse the nodes that mean nothing
// to them.
package expr

import "math/big"

// An Op is the kind of a node.
type Op int

const (
	// OpInt is the integer Value, which is not negative.
	OpInt Op = iota
	// OpVar is the variable Name.
	OpVar
	// OpImag is the imaginary unit.
	OpImag
	// OpPi is π.
	OpPi
	// OpNeg is −X.
	OpNeg
	// OpAdd is X + Y.
	OpAdd
	// OpSub is X − Y.
	OpSub
	// OpMul is X · Y.
	OpMul
	// OpDiv is X / Y.
	OpDiv
	// OpPow is X to the power N, which may be any integer.
	OpPow
	// OpRoot is the principal root of X of index N ≥ 2.
	OpRoot
	// OpCos is the cosine of X.
	OpCos
	// OpAcos is the arccosine of X.
	OpAcos
)

// An Expr is a node of an expression. It never changes once made, so
// expressions may share subtrees. Each [Op] says which fields it uses.
type Expr struct {
	Op    Op
	Value *big.Int
	Name  string
	N     int
	X, Y  *Expr
}

// Int returns the expression for n.
func Int(n *big.Int) *Expr {
	e := &Expr{Op: OpInt, Value: new(big.Int).Abs(n)}
	if n.Sign() < 0 {
		return Neg(e)
	}
	return e
}

// Small is [Int] for a machine integer.
func Small(n int) *Expr { return Int(big.NewInt(int64(n))) }

// Rat returns the expression for r, in lowest terms.
func Rat(r *big.Rat) *Expr {
	if r.IsInt() {
		return Int(r.Num())
	}
	return Div(Int(r.Num()), Int(r.Denom()))
}

// Var returns the variable of the given name.
func Var(name string) *Expr { return &Expr{Op: OpVar, Name: name} }

// Neg returns −x.
func Neg(x *Expr) *Expr { return &Expr{Op: OpNeg, X: x} }

// Add returns x + y.
func Add(x, y *Expr) *Expr { return &Expr{Op: OpAdd, X: x, Y: y} }

// Sub returns x − y.
func Sub(x, y *Expr) *Expr { return &Expr{Op: OpSub, X: x, Y: y} }

// Mul returns x · y.
func Mul(x, y *Expr) *Expr { return &Expr{Op: OpMul, X: x, Y: y} }

// Div returns x / y.
func Div(x, y *Expr) *Expr { return &Expr{Op: OpDiv, X: x, Y: y} }

// Pow returns x to the power n.
func Pow(x *Expr, n int) *Expr {
	if n == 1 {
		return x
	}
	return &Expr{Op: OpPow, X: x, N: n}
}

// Root returns the principal root of x of index n ≥ 1.
func Root(x *Expr, n int) *Expr {
	if n == 1 {
		return x
	}
	return &Expr{Op: OpRoot, X: x, N: n}
}

// Product returns c times the factors. It leaves out a factor of 1, as in -x*y.
func Product(c *big.Int, factors ...*Expr) *Expr {
	product := Int(c)
	if len(factors) > 0 && c.BitLen() == 1 {
		if product, factors = factors[0], factors[1:]; c.Sign() < 0 {
			product = Neg(product)
		}
	}
	for _, factor := range factors {
		product = Mul(product, factor)
	}
	return product
}

// AddProduct returns sum plus a [Product], as in x - 3*y. The empty sum is nil.
func AddProduct(sum *Expr, c *big.Int, factors ...*Expr) *Expr {
	switch {
	case sum == nil:
		return Product(c, factors...)
	case c.Sign() < 0:
		return Sub(sum, Product(new(big.Int).Neg(c), factors...))
	}
	return Add(sum, Product(c, factors...))
}

// Contains reports whether some node of e passes the test.
func (e *Expr) Contains(test func(*Expr) bool) bool {
	return e != nil && (test(e) || e.X.Contains(test) || e.Y.Contains(test))
}

// IsRootOfMinusOne reports whether e is written (-1)^(1/n).
func (e *Expr) IsRootOfMinusOne() bool {
	return e.Op == OpRoot && e.X.Op == OpNeg && e.X.X.Op == OpInt && e.X.X.Value.BitLen() == 1
}
