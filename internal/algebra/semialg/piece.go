package semialg

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A Piece is a part of a set, on which the other variables are rational
// functions of some parameters. Any number of goroutines may use it.
type Piece struct {
	Dimension int
	// Sample has a rational coordinate if the dimension is positive.
	Sample Point
	// Parameters are variables of the set, in rising order.
	Parameters []int
	// Values and Outputs give the set's variables, and the polynomials that
	// [Solve] was given, as functions of the parameters.
	Values, Outputs []Fraction
	// Region holds for the parameters of the piece's points and no others. No
	// denominator vanishes in it.
	Region Region

	domain bernstein.Domain
	patch  *patch
}

// Express returns a polynomial in the set's variables as a function of the parameters.
func (p *Piece) Express(m *budget.Meter, f mpoly.Poly) (Fraction, error) {
	s, _, err := newSolver(m, Set{Vars: len(p.Values), Domain: p.domain})
	if err != nil {
		return Fraction{}, err
	}
	return s.express(f, p.formulas())
}

// formulas returns a step for each variable that is no parameter.
func (p *Piece) formulas() (steps []step) {
	for v, value := range p.Values {
		if !slices.Contains(p.Parameters, v) {
			num, den := value.expand(len(p.Values))
			steps = append(steps, step{v, num, den})
		}
	}
	return steps
}

// A Fraction is a rational function in lowest terms: a number times some
// irreducible polynomials, divided by others.
type Fraction struct {
	Scale    *big.Rat
	Num, Den []mpoly.Poly
}

// expand multiplies out a fraction in n variables.
func (f Fraction) expand(n int) (num, den mpoly.Poly) {
	num, den = mpoly.Const(n, f.Scale.Num()), mpoly.Const(n, f.Scale.Denom())
	for _, g := range f.Num {
		num = num.Mul(g)
	}
	for _, g := range f.Den {
		den = den.Mul(g)
	}
	return num, den
}

// describe turns a chart into a piece.
func (s *solver) describe(c chart, outputs []mpoly.Poly) (*Piece, error) {
	pa := *c.patch
	back := slices.Clone(c.steps)
	slices.Reverse(back)
	pa.steps = slices.Concat(pa.steps, back)
	piece := &Piece{Dimension: pa.dimension(), Parameters: c.vars, domain: s.domain, patch: &pa}
	var err error
	if piece.Sample, err = s.sample(c, back); err != nil {
		return nil, err
	}
	for _, f := range append(mpoly.Vars(s.n), outputs...) {
		value, err := s.express(f, c.steps)
		if err != nil {
			return nil, err
		}
		piece.Outputs = append(piece.Outputs, value)
	}
	piece.Values, piece.Outputs = piece.Outputs[:s.n], piece.Outputs[s.n:]
	p, err := s.limited(s.meter.Left() / 4).fixSigns(c.problem)
	if err != nil {
		return nil, err
	}
	conds, err := s.withWalls(p)
	if err != nil {
		return nil, err
	}
	piece.Region, err = s.regionOf(c.vars, conds)
	return piece, err
}

// sample returns a point of the chart, taken back through the steps. If the chart is
// infinite, the point has a rational coordinate. The patch's own point has one in each free
// variable that no shear changes. If there is no such variable, hyperplanes ever nearer to
// that point are tried; the patch has positive dimension, so one must meet it.
func (s *solver) sample(c chart, back []step) (Point, error) {
	x, err := c.patch.point(s.meter)
	sheared := c.patch.dimension() > 0 && !slices.ContainsFunc(c.patch.free, func(v int) bool {
		return !slices.ContainsFunc(c.patch.steps, func(st step) bool { return st.v == v })
	})
	for bits := uint(1); err == nil && sheared && x.Root != nil; bits++ {
		var slice *patch
		if slice, err = s.sliceNear(c.problem, x.Root.Enclose(bits+1), bits); slice != nil {
			x, err = slice.point(s.meter)
			sheared = false
		}
	}
	if err != nil {
		return x, err
	}
	return x.undo(s.meter.Context(), back)
}

// sliceNear returns a patch of p on which one variable is a multiple of 2^−bits
// beside its interval in the box, or nil.
func (s *solver) sliceNear(p problem, box []interval.Real, bits uint) (*patch, error) {
	for _, v := range p.vars {
		lo, hi := box[v].Scaled(int(bits))
		for _, end := range []*big.Int{lo, hi} {
			fixed, err := s.fixed(p, []int{v}, bigint.Dyadic(end, -int(bits)))
			if err != nil {
				return nil, err
			}
			if patches, err := s.search(fixed, goal{first: true}); err != nil {
				return nil, err
			} else if len(patches) > 0 {
				return patches[0], nil
			}
		}
	}
	return nil, nil
}

// Constraints returns constraints on the set's variables that hold for the
// piece's points and no others.
func (p *Piece) Constraints() []Constraint { return p.Over(p.Region) }

// Over returns constraints on the set's variables that hold for the points which
// the formulas give over a region where no denominator vanishes.
func (p *Piece) Over(r Region) []Constraint {
	constraints := slices.Clone(r.constraints)
	for _, st := range p.formulas() {
		constraints = append(constraints, Constraint{st.den.Mul(mpoly.Var(len(p.Values), st.v)).Sub(st.num), Zero})
	}
	return constraints
}

const (
	// drawGrid is the number of steps into which Draw divides the unit interval.
	drawGrid = 1000
	// drawsPerScale is how often Draw fails before it halves its reach.
	drawsPerScale = 16
)

// Draw returns a random point of the piece's patch. It proposes values of the
// free variables from the whole unit cube, and after failures from ever smaller
// neighborhoods of the patch's own.
func (p *Piece) Draw(m *budget.Meter, random *rand.Rand) (Point, error) {
	pa := p.patch
	for try := 0; ; try++ {
		if err := m.Spend(int64(stepCost * (1 + len(pa.conditions)))); err != nil {
			return Point{}, err
		}
		at := slices.Clone(pa.at)
		reach := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(try/drawsPerScale)))
		for _, v := range pa.free {
			move := big.NewRat(1+random.Int64N(drawGrid-1), drawGrid)
			if try >= drawsPerScale {
				move.Add(pa.at[v], move.Mul(move.Sub(move, big.NewRat(1, 2)), reach))
			}
			at[v] = move
		}
		points, err := pa.pointsAt(m, at)
		if err != nil {
			return Point{}, err
		}
		if len(points) > 0 {
			return points[random.IntN(len(points))].undo(m.Context(), pa.steps)
		}
	}
}

// express returns f after the steps.
func (s *solver) express(f mpoly.Poly, steps []step) (Fraction, error) {
	value := Fraction{Scale: big.NewRat(1, 1)}
	if err := s.accumulate(&value, f, 1); err != nil {
		return value, err
	}
	for _, st := range steps {
		before, excess := value, 0
		value = Fraction{Scale: value.Scale}
		for k, g := range slices.Concat(before.Num, before.Den) {
			power := 1
			if k >= len(before.Num) {
				power = -1
			}
			image, err := mfactor.Substitute(s.meter, g, st.v, st.num, st.den)
			if err == nil {
				err = s.accumulate(&value, image, power)
			}
			if err != nil {
				return value, err
			}
			excess += power * g.Degree(st.v)
		}
		if err := s.accumulate(&value, st.den, -excess); err != nil {
			return value, err
		}
	}
	return value, nil
}

// accumulate multiplies the value by a power of f, which is not zero if the
// power is negative.
func (s *solver) accumulate(value *Fraction, f mpoly.Poly, power int) error {
	if power == 0 || value.Scale.Sign() == 0 {
		return nil
	}
	if f.IsZero() {
		*value = Fraction{Scale: new(big.Rat)}
		return nil
	}
	factors, err := s.factor(f)
	if err != nil {
		return err
	}
	content := new(big.Rat).SetInt(f.Content())
	content.Mul(content, big.NewRat(int64(factors.sign), 1))
	side, opposite := &value.Num, &value.Den
	if power < 0 {
		side, opposite, power = opposite, side, -power
		content.Inv(content)
	}
	for range power {
		value.Scale = new(big.Rat).Mul(value.Scale, content)
		for _, a := range factors.atoms {
			if k := slices.IndexFunc(*opposite, a.poly.Equal); k >= 0 {
				*opposite = slices.Delete(*opposite, k, k+1)
			} else {
				*side = append(*side, a.poly)
			}
		}
	}
	return nil
}
