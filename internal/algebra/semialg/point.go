package semialg

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

// A Point has real algebraic coordinates.
type Point struct {
	// Rats holds the coordinates if they are all rational.
	Rats []*big.Rat
	// Root is the point otherwise, and else nil.
	Root *zerodim.RealPoint
}

// Sign returns the sign of f at the point.
func (x Point) Sign(ctx context.Context, f mpoly.Poly) (int, error) {
	if x.Root == nil {
		return mfactor.SignAt(f, x.Rats), nil
	}
	return x.Root.Sign(ctx, f)
}

// Meets reports whether the point meets all the constraints.
func (x Point) Meets(ctx context.Context, constraints []Constraint) (bool, error) {
	for _, c := range constraints {
		if sign, err := x.Sign(ctx, c.Poly); err != nil || !c.Signs.Has(sign) {
			return false, err
		}
	}
	return true, nil
}

// undo takes x back through the steps, to the coordinates in use before them.
func (x Point) undo(ctx context.Context, steps []step) (Point, error) {
	for _, st := range steps {
		if x.Root == nil {
			x.Rats = slices.Clone(x.Rats)
			x.Rats[st.v] = new(big.Rat).Quo(st.num.EvalRat(x.Rats), st.den.EvalRat(x.Rats))
			continue
		}
		n := st.num.NumVars()
		nums, dens := mpoly.Vars(n), slices.Repeat([]mpoly.Poly{mpoly.Int(n, 1)}, n)
		nums[st.v], dens[st.v] = st.num, st.den
		root, err := x.Root.Map(ctx, nums, dens)
		if err != nil {
			return x, err
		}
		x.Root = &root
	}
	return x, nil
}

// A patch is a point of a set, or a manifold in it around a point. In the
// coordinates that its steps lead to, the free variables may move a little, the
// dependent ones follow them by equations, and all others stay.
type patch struct {
	// at holds a value for every variable. It is zero for those that are
	// dependent or that a step replaces.
	at              []*big.Rat
	free, dependent []int
	// equations has finitely many solutions in the dependent variables at which
	// the conditions hold, and at least one if the others have their values.
	equations  []mpoly.Poly
	conditions []Constraint
	// chosen holds, for each independent group of dependent variables, the
	// solution that belongs to the values.
	chosen []fiberPoint
	// steps lead back to the set's own coordinates, in this order.
	steps []step
}

// A fiberPoint gives irrational values to some variables.
type fiberPoint struct {
	vars []int
	root zerodim.RealPoint
}

func (s *solver) newPatch() *patch { return &patch{at: zeros(s.n)} }

func (pa *patch) dimension() int { return len(pa.free) }

// degree bounds the degree of the field of the patch's point.
func (pa *patch) degree() int {
	degree := 1
	for _, x := range pa.chosen {
		degree *= x.root.Orbit.Degree()
	}
	return degree
}

// through returns the patch with its dependent variables at x.
func (pa patch) through(x fiberPoint) *patch {
	values, ok := x.root.Orbit.Rational()
	if !ok {
		pa.chosen = []fiberPoint{x}
	}
	pa.at = slices.Clone(pa.at)
	for k, value := range values {
		pa.at[x.vars[k]] = value
	}
	return &pa
}

// times returns the product of two patches in different variables.
func (pa *patch) times(other *patch) *patch {
	at := slices.Clone(pa.at)
	for v, x := range other.at {
		if x.Sign() != 0 {
			at[v] = x
		}
	}
	return &patch{
		at,
		slices.Concat(pa.free, other.free),
		slices.Concat(pa.dependent, other.dependent),
		slices.Concat(pa.equations, other.equations),
		slices.Concat(pa.conditions, other.conditions),
		slices.Concat(pa.chosen, other.chosen),
		slices.Concat(pa.steps, other.steps),
	}
}

// point returns the patch's own point, in the set's coordinates.
func (pa *patch) point(m *budget.Meter) (x Point, err error) {
	x.Rats = pa.at
	if len(pa.chosen) > 0 {
		joint := pa.chosen[0]
		for _, next := range pa.chosen[1:] {
			if joint, err = join(m, joint, next); err != nil {
				return x, err
			}
		}
		if x, err = embed(m.Context(), joint, pa.at); err != nil {
			return x, err
		}
	}
	return x.undo(m.Context(), pa.steps)
}

// pointsAt returns the patch's points, before the steps, at other values of the
// free variables. It returns none where they are infinitely many.
func (pa *patch) pointsAt(m *budget.Meter, at []*big.Rat) ([]Point, error) {
	if len(pa.dependent) == 0 {
		x := Point{Rats: at}
		if ok, err := x.Meets(m.Context(), pa.conditions); !ok || err != nil {
			return nil, err
		}
		return []Point{x}, nil
	}
	found, err := fiber(m, pa.equations, pa.conditions, pa.dependent, at)
	if errors.Is(err, zerodim.ErrInfinite) {
		return nil, nil
	}
	points := make([]Point, len(found))
	for k := 0; k < len(found) && err == nil; k++ {
		points[k], err = embed(m.Context(), found[k], at)
	}
	return points, err
}

// embed returns the point that has x's values, and at's for the other variables.
func embed(ctx context.Context, x fiberPoint, at []*big.Rat) (Point, error) {
	if values, ok := x.root.Orbit.Rational(); ok {
		rats := slices.Clone(at)
		for k, v := range x.vars {
			rats[v] = values[k]
		}
		return Point{Rats: rats}, nil
	}
	n := len(x.vars)
	nums, dens := make([]mpoly.Poly, len(at)), make([]mpoly.Poly, len(at))
	for v, value := range at {
		nums[v], dens[v] = mpoly.Const(n, value.Num()), mpoly.Const(n, value.Denom())
	}
	for k, v := range x.vars {
		nums[v], dens[v] = mpoly.Var(n, k), mpoly.Int(n, 1)
	}
	root, err := x.root.Map(ctx, nums, dens)
	return Point{Root: &root}, err
}

// join returns two points in different variables as one. It solves the two
// minimal polynomials together, and picks the solution by its coordinates.
func join(m *budget.Meter, x, y fiberPoint) (fiberPoint, error) {
	ctx := m.Context()
	var equations, nums, dens []mpoly.Poly
	for k, z := range []fiberPoint{x, y} {
		equations = append(equations, mpoly.FromUnivariate(2, k, z.root.Orbit.MinPoly()))
		for v := range z.vars {
			num, den := z.root.Orbit.Coordinate(v)
			nums, dens = append(nums, mpoly.FromUnivariate(2, k, num)), append(dens, mpoly.FromUnivariate(2, k, den))
		}
	}
	pairs, err := realSolutions(m, equations, nil)
	if err != nil {
		return x, err
	}
	// The pairs are distinct points, so narrow boxes leave only the one that has both roots.
	for bits := uint(32); len(pairs) > 1 && ctx.Err() == nil; bits *= 2 {
		pairs = slices.DeleteFunc(pairs, func(pair zerodim.RealPoint) bool {
			box := pair.Enclose(bits)
			return !box[0].Overlaps(x.root.Root.Enclose(bits)) || !box[1].Overlaps(y.root.Root.Enclose(bits))
		})
	}
	if err := ctx.Err(); err != nil {
		return x, err
	}
	root, err := pairs[0].Map(ctx, nums, dens)
	return fiberPoint{slices.Concat(x.vars, y.vars), root}, err
}
