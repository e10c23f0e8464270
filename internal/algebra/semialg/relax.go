package semialg

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/exactlp"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A program is a linear system in positive unknowns. Each of its inequalities
// has a further unknown for its slack.
type program struct {
	rows    [][]*big.Int
	columns int
	// slackOf holds, for each column after the first unknowns, its condition.
	slackOf []condition
}

// add adds a row whose product with the first unknowns has the sign of
// c.positive().
func (lp *program) add(row []*big.Int, c condition) {
	if !c.isEquation() {
		row = append(row, make([]*big.Int, lp.columns+1-len(row))...)
		row[lp.columns] = big.NewInt(-1)
		lp.columns, lp.slackOf = lp.columns+1, append(lp.slackOf, c)
	}
	lp.rows = append(lp.rows, row)
}

// solve returns positive unknowns that make every inequality strict. If there
// are none, it returns conditions that follow from the program: a false one, or
// that some weak inequalities are tight.
func (lp *program) solve(m *budget.Meter) (z []*big.Int, implied []condition, err error) {
	z, forced, err := exactlp.Positive(m, lp.rows, lp.columns)
	for _, j := range forced {
		if j -= lp.columns - len(lp.slackOf); j < 0 {
			return nil, []condition{{}}, nil
		}
		implied = append(implied, lp.slackOf[j].is(Zero))
	}
	return z, implied, err
}

// Limits on the size and the work of a relaxation. They are not measured crossovers: they
// keep a try that proves nothing to a small part of a search's work.
const (
	maxRelaxationColumns = 1024
	maxRelaxationEntries = 60_000
	// maxCurvedEntries applies once elimination has raised a degree above 1, and
	// equations are left that will raise it further.
	maxCurvedEntries = 2000
	relaxationLimit  = 4_000_000
)

// relax returns the conditions, if any, that follow from the linear relaxation of p.
//
// At a point of the domain the members of a Bernstein basis are positive, and
// each condition, times any member of a lower basis, is linear in them. For the
// conditions of a Nash equilibrium this gives those of a correlated one.
func (s *solver) relax(p problem) (implied []condition, err error) {
	var conds []condition
	var polys []mpoly.Poly
	for _, c := range p.conds {
		if c.signs != NonZero && p.confines(c.variables()) {
			conds, polys = append(conds, c), append(polys, c.positive())
		}
	}
	if len(conds) < 2 {
		return nil, nil
	}
	basis, ok := p.domain.Basis(polys, maxRelaxationColumns)
	if !ok {
		return nil, nil
	}
	lp := &program{columns: basis.Size()}
	limit := maxRelaxationEntries
	if !basis.IsMultilinear() && len(p.equations()) > 0 {
		limit = maxCurvedEntries
	}
	for k, f := range polys {
		for _, multiplier := range basis.Multipliers(f) {
			if len(lp.rows)*lp.columns > limit {
				return nil, s.meter.Spend(int64(limit))
			}
			lp.add(basis.Coefficients(f.Mul(multiplier)), conds[k])
		}
	}
	_, implied, err = lp.solve(s.meter.Share(relaxationLimit))
	return implied, ignoreSpent(err)
}

// isPolyhedron reports whether all conditions of p are linear.
func (p problem) isPolyhedron() bool {
	return !slices.ContainsFunc(p.conds, func(c condition) bool { return !c.isLinear() })
}

// polyhedronPoint returns a point at which all inequalities of a polyhedron without
// equations are strict, or else conditions that it implies. Variable v is
// (z₂ᵥ₊₁ − z₂ᵥ₊₂)/z₀.
func (s *solver) polyhedronPoint(p problem) (at []*big.Rat, implied []condition, err error) {
	conds, err := s.withWalls(p)
	if err != nil {
		return nil, nil, err
	}
	unknowns := 1 + 2*len(p.vars)
	lp := &program{columns: unknowns}
	for _, c := range conds {
		if c.signs == NonZero {
			continue
		}
		row := make([]*big.Int, unknowns)
		for _, t := range c.positive().Terms() {
			if k := slices.Index(p.vars, slices.Index(t.Exp, 1)); k < 0 {
				row[0] = t.Coeff
			} else {
				row[2*k+1], row[2*k+2] = t.Coeff, new(big.Int).Neg(t.Coeff)
			}
		}
		lp.add(row, c)
	}
	z, implied, err := lp.solve(s.meter)
	if z == nil {
		return nil, implied, err
	}
	at = zeros(s.n)
	for k, v := range p.vars {
		at[v] = new(big.Rat).SetFrac(new(big.Int).Sub(z[2*k+1], z[2*k+2]), z[0])
	}
	return at, nil, nil
}
