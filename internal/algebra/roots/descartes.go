package roots

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A cell is the interval [index, index+1]·2^exp.
type cell struct {
	index *big.Int
	exp   int
}

func (c cell) interval() interval.Real {
	return interval.FromDyadic(c.index, new(big.Int).Add(c.index, one), c.exp)
}

// descartes returns positive multiples of p's Bernstein coefficients on the
// cell; the i-th multiplier is proportional to (n choose i). The number of sign
// changes exceeds the number of roots inside the cell by an even number.
func (c cell) descartes(p poly.Poly) []*big.Int {
	n, q := p.Degree(), p.Coefficients()
	for i, a := range q {
		a.Lsh(a, uint(max(c.exp*i, -c.exp*(n-i))))
	}
	taylorShift(q, c.index)
	slices.Reverse(q)
	taylorShift(q, one)
	slices.Reverse(q)
	return q
}

// taylorShift replaces q(x) by q(x+by).
func taylorShift(q []*big.Int, by *big.Int) {
	if by.Sign() == 0 {
		return
	}
	var t big.Int
	for i := range q {
		for j := len(q) - 2; j >= i; j-- {
			if by == one {
				q[j].Add(q[j], q[j+1])
			} else {
				q[j].Add(q[j], t.Mul(q[j+1], by))
			}
		}
	}
}

// signChanges counts the sign changes among the coefficients that exceed the
// slack in size, and reports whether all do.
func signChanges(coeffs []*big.Int, slack *big.Int) (changes int, all bool) {
	last, all := 0, true
	for _, c := range coeffs {
		if c.CmpAbs(slack) <= 0 {
			all = false
			continue
		}
		if c.Sign() == -last {
			changes++
		}
		last = c.Sign()
	}
	return changes, all
}

// A bernstein holds a positive multiple of a polynomial's Bernstein
// coefficients on a cell, each to within slack.
type bernstein struct {
	cell
	coeffs []*big.Int
	slack  *big.Int
	keep   int // bits to keep of the largest coefficient
}

// trim drops the bits that are not to be kept or are lost in the slack.
func (b *bernstein) trim() {
	const slackBits = 8
	cut := max(poly.Poly(b.coeffs).BitLen()-b.keep, b.slack.BitLen()-slackBits)
	if cut <= 0 {
		return
	}
	for _, c := range b.coeffs {
		c.Rsh(c, uint(cut))
	}
	slack := bigint.ShiftUp(new(big.Int), b.slack, -cut)
	b.slack = slack.Add(slack, one)
}

// split halves the cell by de Casteljau's scheme, which only averages
// coefficients and so does not enlarge their error. It uses b up.
func (b bernstein) split() (left, right bernstein) {
	b.trim()
	n, row := len(b.coeffs)-1, b.coeffs
	firsts := make([]*big.Int, n+1)
	for k := range row {
		firsts[k] = new(big.Int).Lsh(row[0], uint(n-k))
		for i := range n - k {
			row[i].Add(row[i], row[i+1])
		}
		row[n-k].Lsh(row[n-k], uint(n-k))
	}
	index, slack := new(big.Int).Lsh(b.index, 1), new(big.Int).Lsh(b.slack, uint(n))
	return bernstein{cell{index, b.exp - 1}, firsts, slack, b.keep},
		bernstein{cell{new(big.Int).Add(index, one), b.exp - 1}, row, slack, b.keep}
}

// binomialCofactors returns L/(n choose i) for i from 0 to n, where L is the
// least common multiple of those binomial coefficients.
func binomialCofactors(n int) []*big.Int {
	row, lcm := []*big.Int{big.NewInt(1)}, big.NewInt(1)
	for i := range n {
		next := big.NewInt(int64(n - i))
		row = append(row, next.Quo(next.Mul(next, row[i]), big.NewInt(int64(i+1))))
		if 2*i < n {
			lcm = bigint.LCM(lcm, next)
		}
	}
	for _, c := range row {
		c.Quo(lcm, c)
	}
	return row
}

// Real returns the real roots of a square-free polynomial in rising order.
func Real(ctx context.Context, p poly.Poly) ([]*Root, error) {
	if p.Degree() < 1 {
		return nil, nil
	}
	cofactors := binomialCofactors(p.Degree())
	exact := func(c cell, keep int) bernstein {
		coeffs := c.descartes(p)
		for i, a := range coeffs {
			a.Mul(a, cofactors[i])
		}
		return bernstein{c, coeffs, zero, keep}
	}
	// Halving a cell far from the roots costs up to one bit for each degree.
	bound, keep := boundBits(p), 4*p.Degree()+128
	stack := []bernstein{exact(cell{zero, bound}, keep), exact(cell{big.NewInt(-1), bound}, keep)}
	var found []*Root
	// No root is multiple, so a cell that is small beside the distances between roots shows at
	// most one change of sign.
	for len(stack) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		changes, sure := signChanges(b.coeffs, b.slack)
		if changes < 2 && !sure && b.slack.Sign() > 0 {
			b = exact(b.cell, 2*b.keep)
			changes, _ = signChanges(b.coeffs, zero)
		}
		first, last := b.coeffs[0].Sign(), b.coeffs[p.Degree()].Sign()
		switch {
		case changes == 0 && first == 0:
			found = append(found, newRoot(p, b.interval().Lower()))
		case changes == 1 && first*last != 0:
			found = append(found, newRoot(p, b.interval()))
		case changes > 0:
			left, right := b.split()
			stack = append(stack, right, left)
		}
	}
	return found, nil
}

// Canonical returns an interval that holds one real root of p and no other, and
// depends on p and that root alone. p is irreducible of degree at least 2, and
// floor(bits) is ⌊2^bits·root⌋.
//
// The interval is the first cell around the root, in a fixed sequence of ever
// finer grids, on which Descartes' rule shows one root.
func Canonical(p poly.Poly, floor func(bits uint) *big.Int) interval.Real {
	for bits := lengthOf(p.Degree()) + 3; ; bits *= 2 {
		c := cell{floor(uint(bits)), -bits}
		if changes, _ := signChanges(c.descartes(p), zero); changes == 1 {
			return c.interval()
		}
	}
}
