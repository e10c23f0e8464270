// Package selfdual finds an exact optimum of a linear program with up to some thousands of rows
// and columns, sparse or dense, however degenerate or badly scaled.
//
// Floating point proposes a basis, by Dantzig's self-dual simplex method. Add μ times a random
// positive number to each bound and each cost of a dictionary. For large μ the dictionary is
// optimal. Lower μ until a bound or a cost turns negative, mend that by one dual or one primal
// pivot, and go on until μ is zero. The method starts from any basis, and the random numbers
// keep ties out of its way. A feasible start is first improved along steepest edges, which as a
// rule leaves nothing to mend.
//
// The same tableau is also kept modulo a prime. That tells which entries are zero, so that no
// tolerance is needed, a sparse tableau stays sparse, and the basis is never singular. It also
// holds the inverse of the basis, from which Dixon's p-adic lifting gets the exact primal and
// dual solutions. They are returned only if both are feasible, which proves them optimal.
//
// If they are not, or if μ fails to fall, rounding has misled the method. It then goes on from
// the basis that it reached, with a fresh tableau, another prime and more precision.
package selfdual

import (
	"errors"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// A Problem is to maximise Objective·x under some constraints.
type Problem struct {
	Objective []*big.Int
	// Free marks the unknowns that may be negative.
	Free []bool
	Rows []Row
}

// A Row says that the sum of its terms is at most Bound, or equal to it.
type Row struct {
	// Terms holds at most one for each unknown.
	Terms    []Term
	Bound    *big.Int
	Equation bool
}

// A Term is a multiple of an unknown.
type Term struct {
	Unknown     int
	Coefficient *big.Int
}

// A Basis marks the unknowns that may differ from zero, and as many rows that hold with equality
// and determine them. Among these are the free unknowns and the equations.
type Basis struct {
	Unknowns, Rows []bool
}

// A Point is a list of fractions with one positive denominator.
type Point struct {
	Numerators  []*big.Int
	Denominator *big.Int
}

// An Optimum holds the best value of each unknown, and a multiplier for each row that proves it.
type Optimum struct {
	Primal, Dual Point
}

// Limits on the bytes of a tableau, and on the bits of precision.
const maxBytes, maxPrecision = 1 << 29, 1 << 18

// Fits reports whether a problem of this size is within the limit on memory.
func Fits(rows, unknowns int) bool { return int64(rows+2)*int64(unknowns+2)*cellBytes <= maxBytes }

// errMisled says that rounding, or a prime that divides what it should not, spoiled an attempt.
var errMisled = errors.New("the simplex method was misled")

// Solve starts from a basis, which need not be feasible, but is far faster if so. The error is that
// of the meter, and also [budget.ErrSpent] at the limits on memory and precision. A problem
// without an optimum ends so.
func Solve(m *budget.Meter, p *Problem, start Basis) (Optimum, error) {
	if !Fits(len(p.Rows), len(p.Free)) {
		return Optimum{}, budget.ErrSpent
	}
	basis := start
	best, err := attempt(m, p, &basis, zp.Nth(0), short{}, headStart)
	if errors.Is(err, errMisled) {
		best, err = attempt(m, p, &basis, zp.Nth(1), doubled{}, nil)
	}
	for k, precision := 2, uint(256); errors.Is(err, errMisled); k, precision = k+1, 4*precision {
		if precision > maxPrecision {
			return Optimum{}, budget.ErrSpent
		}
		best, err = attempt(m, p, &basis, zp.Nth(k), long{precision}, nil)
	}
	return best, err
}

// attempt runs the method once, and leaves in basis the last one that it reached. If there is an
// improve, it proposes a better basis to begin with.
func attempt[T any](m *budget.Meter, p *Problem, basis *Basis, f zp.Field, a arithmetic[T], improve func(*tableau[T]) (Basis, error)) (Optimum, error) {
	t, err := newTableau(m, p, f, a)
	if err == nil {
		err = t.moveTo(*basis)
	}
	if err == nil && improve != nil {
		var better Basis
		if better, err = improve(t); err == nil {
			err = t.moveTo(better)
		}
	}
	if err != nil {
		return Optimum{}, err
	}
	t.perturb()
	err = t.follow()
	if *basis = t.basis(); err != nil {
		return Optimum{}, err
	}
	return t.prove(m, p, *basis)
}
