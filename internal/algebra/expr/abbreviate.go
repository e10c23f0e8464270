package expr

import "strconv"

// Lengths in characters that decide what [Abbreviate] names.
const (
	// plainLength is the length up to which an expression reads well as it is.
	plainLength = 64
	// A root is named if it is repeated and longer than repeatedLength, or if it is
	// a part longer than partLength.
	repeatedLength = 12
	partLength     = 48
)

// A Definition gives a name to a subexpression.
type Definition struct {
	Name  string
	Value *Expr
}

// Abbreviate names the repeated and the long roots in some expressions r1, r2 and
// so on, and returns the expressions in terms of these names. Each definition
// uses only earlier ones. If all the expressions are short, nothing is named.
func Abbreviate(exprs []*Expr) (definitions []Definition, short []*Expr) {
	a := abbreviator{shared: map[shape]*Expr{}, uses: map[*Expr]int{}, short: map[*Expr]*Expr{}}
	long := false
	short = make([]*Expr, len(exprs))
	for k, e := range exprs {
		short[k] = a.share(e)
		a.count(short[k])
		long = long || len(e.String()) > plainLength
	}
	if !long {
		return nil, exprs
	}
	for k, e := range short {
		short[k] = a.shorten(e)
	}
	return a.definitions, short
}

// A shape identifies a node whose operands are shared already.
type shape struct {
	op   Op
	leaf string
	n    int
	x, y *Expr
}

type abbreviator struct {
	shared      map[shape]*Expr
	uses        map[*Expr]int
	short       map[*Expr]*Expr
	definitions []Definition
}

// share returns the one node that stands for all expressions equal to e.
func (a *abbreviator) share(e *Expr) *Expr {
	if e == nil {
		return nil
	}
	s := shape{e.Op, e.Name, e.N, a.share(e.X), a.share(e.Y)}
	if e.Op == OpInt {
		s.leaf = string(e.Value.Bytes())
	}
	if a.shared[s] == nil {
		a.shared[s] = &Expr{e.Op, e.Value, e.Name, e.N, s.x, s.y}
		if e.Op == OpRoot {
			a.count(s.x)
		}
	}
	return a.shared[s]
}

// count records one use of each outermost root in e.
func (a *abbreviator) count(e *Expr) {
	switch {
	case e == nil:
	case e.Op == OpRoot:
		a.uses[e]++
	default:
		a.count(e.X)
		a.count(e.Y)
	}
}

func (a *abbreviator) shorten(e *Expr) *Expr {
	if e == nil || a.short[e] != nil {
		return a.short[e]
	}
	s := &Expr{e.Op, e.Value, e.Name, e.N, a.shorten(e.X), a.shorten(e.Y)}
	if e.Op == OpRoot {
		if length := len(s.String()); length > partLength || length > repeatedLength && a.uses[e] > 1 {
			name := "r" + strconv.Itoa(len(a.definitions)+1)
			a.definitions = append(a.definitions, Definition{name, s})
			s = Var(name)
		}
	}
	a.short[e] = s
	return s
}
