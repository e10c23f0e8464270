package selfdual

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// prove returns the primal and the dual solution of the dictionary's basis, if both are feasible.
// Each is zero wherever the other has slack, so they are then optimal.
func (d *dictionary) prove(m *budget.Meter, p *Problem, b Basis) (best Optimum, err error) {
	if best.Primal, err = p.vertex(m, b.Rows, d.field, d.solvePrimal); err == nil {
		best.Dual, err = p.dual().vertex(m, b.Unknowns, d.field, d.solveDual)
	}
	return best, err
}

// dual returns the constraints −Aᵀ·y ≤ −c of the dual problem.
func (p *Problem) dual() *Problem {
	dual := &Problem{Rows: make([]Row, len(p.Free))}
	for j, c := range p.Objective {
		dual.Rows[j] = Row{Bound: new(big.Int).Neg(c), Equation: p.Free[j]}
	}
	for i, row := range p.Rows {
		dual.Free = append(dual.Free, row.Equation)
		for _, term := range row.Terms {
			terms := &dual.Rows[term.Unknown].Terms
			*terms = append(*terms, Term{i, new(big.Int).Neg(term.Coefficient)})
		}
	}
	return dual
}

// solvePrimal returns the unknowns, modulo the prime, for other bounds of the tight rows. The
// inverse of the basis is where the rows of unknowns meet the columns of slacks.
func (d *dictionary) solvePrimal(bounds []uint64) []uint64 {
	byColumn, x := make([]uint64, d.n), make([]uint64, d.n)
	for c, v := range d.nonbasic {
		if v >= d.n {
			byColumn[c] = bounds[v-d.n]
		}
	}
	for r, v := range d.basic {
		if v < d.n {
			x[v] = d.field.Dot(byColumn, d.residues[r])
		}
	}
	return x
}

// solveDual is solvePrimal for the dual problem.
func (d *dictionary) solveDual(bounds []uint64) []uint64 {
	byColumn, y := make([]uint64, d.n), make([]uint64, d.m)
	for r, v := range d.basic {
		if v < d.n {
			d.field.AddMul(byColumn, d.residues[r][:d.n], d.field.Neg(bounds[v]))
		}
	}
	for c, v := range d.nonbasic {
		if v >= d.n {
			y[v-d.n] = byColumn[c]
		}
	}
	return y
}

// vertex returns the solution of the tight rows, if it is feasible. It takes one digit to the base
// of the prime at a time, and now and then tries the fractions that have those digits.
func (p *Problem) vertex(m *budget.Meter, tight []bool, f zp.Field, solve func(bounds []uint64) []uint64) (Point, error) {
	values, digits, residuals := bigint.Zeros(len(p.Free)), bigint.Zeros(len(p.Free)), bigint.Zeros(len(p.Rows))
	stepCost := budget.Words(int64(len(p.Rows)) * int64(len(p.Free)))
	for i, row := range p.Rows {
		residuals[i].Set(row.Bound)
		for _, term := range row.Terms {
			stepCost += budget.Product(term.Coefficient.BitLen(), 0)
		}
	}
	prime, modulus, bounds := new(big.Int).SetUint64(f.P), big.NewInt(1), make([]uint64, len(p.Rows))
	var product big.Int
	for step, nextTry := 1, 2; ; step++ {
		if err := m.Spend(stepCost + int64(len(values))*budget.Product(modulus.BitLen(), 0)); err != nil {
			return Point{}, err
		}
		for i, residual := range residuals {
			bounds[i] = f.FromBig(residual)
		}
		for j, digit := range solve(bounds) {
			values[j].Add(values[j], product.Mul(modulus, digits[j].SetUint64(digit)))
		}
		for i, row := range p.Rows {
			if tight[i] {
				row.subtractFrom(residuals[i], digits).Quo(residuals[i], prime)
			}
		}
		if modulus.Mul(modulus, prime); step < nextTry {
			continue
		}
		nextTry += nextTry / 2
		if err := m.Spend(budget.Product(modulus.BitLen(), modulus.BitLen()) * int64(len(values))); err != nil {
			return Point{}, err
		}
		if numerators, denominator, ok := zp.ReconstructAll(values, modulus); ok {
			x := Point{numerators, denominator}
			if solves, feasible := p.check(x, tight); solves && feasible {
				return x, nil
			} else if solves {
				return Point{}, errMisled
			}
		}
	}
}

// subtractFrom subtracts the row's terms at x from z, and returns z.
func (row Row) subtractFrom(z *big.Int, x []*big.Int) *big.Int {
	var product big.Int
	for _, term := range row.Terms {
		if x[term.Unknown].Sign() != 0 {
			z.Sub(z, product.Mul(term.Coefficient, x[term.Unknown]))
		}
	}
	return z
}

// check reports whether the tight rows hold at x with equality, and whether x is then feasible.
func (p *Problem) check(x Point, tight []bool) (solves, feasible bool) {
	feasible = true
	for i, row := range p.Rows {
		slack := row.subtractFrom(new(big.Int).Mul(row.Bound, x.Denominator), x.Numerators).Sign()
		if tight[i] && slack != 0 {
			return false, false
		}
		feasible = feasible && (slack == 0 || slack > 0 && !row.Equation)
	}
	for j, free := range p.Free {
		feasible = feasible && (free || x.Numerators[j].Sign() >= 0)
	}
	return true, feasible
}
