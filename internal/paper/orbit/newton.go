package orbit

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A vector is a complex point, or a box around one.
type vector []interval.Complex

// magnitude returns a k such that all parts of all coordinates are below 2^k.
func (x vector) magnitude() int {
	k := -interval.Unbounded
	for _, z := range x {
		k = max(k, z.Magnitude())
	}
	return k
}

// accuracy returns the largest k such that no side is longer than 2^−k.
func (x vector) accuracy() int {
	k := interval.Unbounded
	for _, z := range x {
		k = min(k, z.Accuracy())
	}
	return k
}

// minus returns a point near x − step, with prec bits of the largest coordinate.
func (x vector) minus(step vector, prec uint) vector {
	unit := int(prec) - max(x.magnitude(), 0)
	y := make(vector, len(x))
	for v, z := range x {
		z = z.Sub(step[v].Center(), prec).Coarsen(unit)
		y[v] = interval.Complex{Re: z.Re.Lower(), Im: z.Im.Lower()}
	}
	return y
}

// widen returns the box that reaches 2^−bits from x.
func (x vector) widen(bits int) vector {
	radius, prec := interval.FromInt(1).Shift(-bits), uint(bits+max(x.magnitude(), 0)+4)
	box := make(vector, len(x))
	for v, z := range x {
		box[v] = interval.Complex{Re: z.Re.Widen(radius, prec), Im: z.Im.Widen(radius, prec)}
	}
	return box
}

func (x vector) overlaps(y vector) bool { return slices.EqualFunc(x, y, interval.Complex.Overlaps) }

// A squareSystem has as many equations as variables.
type squareSystem struct {
	equations []mpoly.Poly
	jacobian  [][]mpoly.Poly
}

func newSquareSystem(equations []mpoly.Poly) *squareSystem {
	return &squareSystem{equations, mpoly.Jacobian(equations)}
}

// step encloses J⁻¹·F over a box. Success proves that the Jacobian matrix J is
// regular throughout the box.
func (s *squareSystem) step(x vector, prec uint) (step vector, ok bool) {
	rows := make([]vector, len(x))
	for i, f := range s.equations {
		for _, entry := range s.jacobian[i] {
			rows[i] = append(rows[i], entry.EvalComplex(x, prec))
		}
		rows[i] = append(rows[i], f.EvalComplex(x, prec))
	}
	return solveLinear(rows, prec)
}

// solveLinear is Gaussian elimination on an augmented matrix, which it uses up.
func solveLinear(rows []vector, prec uint) (x vector, ok bool) {
	n := len(rows)
	for k := range n {
		best := -1
		for i := k; i < n; i++ {
			if z := rows[i][k]; !z.ContainsZero() && (best < 0 || z.Magnitude() > rows[best][k].Magnitude()) {
				best = i
			}
		}
		if best < 0 {
			return nil, false
		}
		rows[k], rows[best] = rows[best], rows[k]
		inverse, ok := interval.Complex{Re: interval.FromInt(1)}.Quo(rows[k][k], prec)
		if !ok {
			return nil, false
		}
		for j := k + 1; j <= n; j++ {
			rows[k][j] = rows[k][j].Mul(inverse, prec)
			for _, row := range rows[k+1:] {
				row[j] = row[j].Sub(row[k].Mul(rows[k][j], prec), prec)
			}
		}
	}
	x = make(vector, n)
	for k := n - 1; k >= 0; k-- {
		x[k] = rows[k][n]
		for j := k + 1; j < n; j++ {
			x[k] = x[k].Sub(rows[k][j].Mul(x[j], prec), prec)
		}
	}
	return x, true
}

// approach runs Newton's method until a step is below 2^−bits. It gives up once
// many steps in a row have been no shorter than an earlier one, so it has time for
// a multiple root, to which it converges slowly.
func (s *squareSystem) approach(ctx context.Context, x vector, bits int, prec uint) (near vector, ok bool) {
	const wandering = 24
	shortest := interval.Unbounded
	for idle := 0; idle < wandering && x.magnitude() < int(prec)/2 && ctx.Err() == nil; idle++ {
		step, ok := s.step(x, prec)
		if !ok {
			break
		}
		if x = x.minus(step, prec); step.magnitude() < -bits {
			return x, true
		}
		if step.magnitude() < shortest {
			shortest, idle = step.magnitude(), 0
		}
	}
	return nil, false
}

// errNoOrbit says that a sample led to no orbit.
var errNoOrbit = errors.New("the sample could not be made exact")

// A sample is an approximate solution at which Newton's method converges
// quadratically. It is safe for concurrent use. Its enclosures are estimates.
type sample struct {
	system *squareSystem
	guard  uint // bits for cancellation

	mu   sync.Mutex
	x    vector
	good int // x is taken to be within 2^−good of the solution
}

// enclose refines the sample until a step is below 2^−bits. It fails with
// errNoOrbit if steps keep failing to gain a quarter of the bits known so far.
func (s *sample) enclose(ctx context.Context, bits uint) (vector, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	const maxStalls = 3
	target := int(bits) + 2
	for stalls := 0; s.good < target; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		wanted := min(4*s.good, target)
		prec := uint(wanted+max(s.x.magnitude(), 0)) + s.guard
		step, ok := s.system.step(s.x, prec)
		good := min(-step.magnitude(), wanted)
		if good < min(s.good+s.good/4, target) {
			stalls++
		}
		if !ok || good <= 0 || stalls > maxStalls {
			return nil, errNoOrbit
		}
		s.x, s.good = s.x.minus(step, prec), good
	}
	return s.x.widen(target), nil
}
