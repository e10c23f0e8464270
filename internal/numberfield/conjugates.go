package numberfield

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A Fate says whether a conjugate of an equilibrium is one too, or else the first of three
// tests that it fails.
type Fate int

// The fates, which package exnash explains.
const (
	IsEquilibrium Fate = iota
	NotReal
	OutsideSimplex
	ProfitableDeviation
)

// A Conjugate is the image of an equilibrium under an element of its Galois group.
type Conjugate struct {
	Probabilities [][]Complex
	Fate          Fate
	// Player and Strategy name a negative probability or a better strategy.
	Player, Strategy int
	// Equilibrium is its position among the listed equilibria, or −1.
	Equilibrium int
}

// A conjugation finds the conjugates of one irrational equilibrium.
//
// The orbit's own parameter depends on how the equilibrium was found. So the
// conjugates are ordered by a generator of the field that depends on the
// equilibrium alone: the sum of weights[v] times the v-th variable.
type conjugation struct {
	sys     *system.System
	point   *solution.Point
	orbit   *zerodim.Orbit
	weights []*big.Int
	// field is that of the generator, and parameters lists the roots of the orbit's
	// polynomial.
	field      *galois.Field
	parameters *galois.Values
	// loss is the most precision that evaluating the orbit has been seen to cost.
	loss atomic.Uint64
}

func newConjugation(ctx context.Context, g form.Game, point *solution.Point) (*conjugation, error) {
	o := &conjugation{sys: system.New(g, point.Support), point: point, orbit: point.Exact.Orbit}
	p, err := o.findGenerator(ctx)
	if err != nil {
		return nil, err
	}
	o.field = galois.NewField(p)
	if o.parameters = o.field.Roots; !p.Equal(o.orbit.MinPoly()) {
		o.parameters = galois.NewField(o.orbit.MinPoly()).Roots
	}
	return o, nil
}

// findGenerator sets the weights and returns the generator's minimal polynomial.
// It takes the first probability that generates the field, or else the weights 1,
// c, c², … for the least c ≥ 2 that works; only finitely many do not.
func (o *conjugation) findGenerator(ctx context.Context) (poly.Poly, error) {
	o.weights = slices.Repeat([]*big.Int{new(big.Int)}, len(o.sys.Vars))
	for v, x := range o.sys.Vars {
		if p, _ := o.point.Probabilities[x.Player][x.Strategy].MinPoly(); p.Degree() == o.orbit.Degree() {
			o.weights[v] = big.NewInt(1)
			return p, nil
		}
	}
	for c := int64(2); ; c++ {
		sum, weight := mpoly.Const(len(o.weights), new(big.Int)), big.NewInt(1)
		for v, x := range o.sys.Vars {
			sum = sum.Add(o.sys.Probability(x.Player, x.Strategy).Scale(weight))
			o.weights[v], weight = weight, new(big.Int).Mul(weight, big.NewInt(c))
		}
		if p, err := o.orbit.MinPolyOf(ctx, sum, big.NewInt(1)); err != nil || p.Degree() == o.orbit.Degree() {
			return p, err
		}
	}
}

// conjugates returns all conjugates, in the order of the generator's roots.
func (o *conjugation) conjugates(ctx context.Context, listed []*solution.Point) ([]Conjugate, error) {
	boxes, err := o.parameters.Enclose(ctx, firstBits)
	if err != nil {
		return nil, err
	}
	conjugates := make([]Conjugate, len(boxes))
	var values *galois.Values
	for t, box := range boxes {
		// A parameter below the real axis follows its complex conjugate.
		if sign, _ := box.Im.Sign(); sign < 0 {
			values = mirrored(values)
		} else {
			values = o.valuesAt(t)
		}
		k, err := o.field.Roots.Locate(ctx, values.Pick([]int{o.point.Support.Size()}))
		if err != nil {
			return nil, err
		}
		c := &conjugates[k[0]]
		*c = Conjugate{Probabilities: o.profile(values, box.IsReal()), Fate: NotReal, Equilibrium: -1}
		if box.IsReal() {
			if err := o.decideFate(ctx, c, t, listed); err != nil {
				return nil, err
			}
		}
	}
	return conjugates, nil
}

func mirrored(v *galois.Values) *galois.Values {
	return galois.NewValues(func(ctx context.Context, bits uint) ([]interval.Complex, error) {
		z, err := v.Enclose(ctx, bits)
		for k := range z {
			z[k] = z[k].Conj()
		}
		return z, err
	})
}

// valuesAt returns, at the t-th parameter, the probabilities of the strategies in
// the support and then the generator.
func (o *conjugation) valuesAt(t int) *galois.Values {
	return galois.NewValues(func(ctx context.Context, bits uint) ([]interval.Complex, error) {
		bits = max(bits, firstBits)
		for loss := uint(o.loss.Load()); ; loss += loss/2 + firstBits {
			parameters, err := o.parameters.Enclose(ctx, bits+loss)
			if err != nil {
				return nil, err
			}
			x, ok := o.orbit.ComplexBox(parameters[t], bits+loss)
			if !ok {
				continue
			}
			z := o.values(x, bits+loss)
			if !slices.ContainsFunc(z, func(box interval.Complex) bool { return !box.Narrow(bits) }) {
				o.loss.Store(uint64(loss))
				return z, nil
			}
		}
	})
}

// values returns what valuesAt lists, given the variables.
func (o *conjugation) values(x []interval.Complex, prec uint) (z []interval.Complex) {
	var generator interval.Complex
	v := 0
	for _, strategies := range o.point.Support {
		rest := interval.Complex{Re: interval.FromInt(1)}
		for range len(strategies) - 1 {
			generator = generator.Add(x[v].Scale(interval.FromBig(o.weights[v]), prec), prec)
			z, rest = append(z, x[v]), rest.Sub(x[v], prec)
			v++
		}
		z = append(z, rest)
	}
	return append(z, generator)
}

// profile returns a conjugate's probabilities. Each has the minimal polynomial of
// the equilibrium's own.
func (o *conjugation) profile(values *galois.Values, isReal bool) [][]Complex {
	profile := make([][]Complex, len(o.point.Support))
	position := 0
	for i, strategies := range o.point.Support {
		profile[i] = make([]Complex, len(o.point.Probabilities[i]))
		for _, s := range strategies {
			p, _ := o.point.Probabilities[i][s].MinPoly()
			profile[i][s] = newComplex(p, values.Entry(position), isReal)
			position++
		}
	}
	return profile
}

// decideFate decides the fate of the real conjugate at the t-th parameter. It solves
// the support's equations, and no probability on the support is zero, because
// automorphisms keep both facts. That leaves the signs.
func (o *conjugation) decideFate(ctx context.Context, c *Conjugate, t int, listed []*solution.Point) error {
	for i, strategies := range o.point.Support {
		for _, s := range strategies {
			if sign, err := c.Probabilities[i][s].Re.Sign(ctx); sign < 0 || err != nil {
				c.Fate, c.Player, c.Strategy = OutsideSimplex, i, s
				return err
			}
		}
	}
	x := o.orbit.At(newComplex(o.orbit.MinPoly(), o.parameters.Entry(t), true).Re)
	for _, d := range o.sys.Deviations() {
		if sign, err := x.Sign(ctx, d.Slack); sign < 0 || err != nil {
			c.Fate, c.Player, c.Strategy = ProfitableDeviation, d.Player, d.Strategy
			return err
		}
	}
	c.Fate = IsEquilibrium
	for k, e := range listed {
		if same, err := o.matches(ctx, c, e); same || err != nil {
			c.Equilibrium = k
			return err
		}
	}
	return nil
}

// matches reports whether a real conjugate is the equilibrium e.
func (o *conjugation) matches(ctx context.Context, c *Conjugate, e *solution.Point) (bool, error) {
	if e == nil || e.Support.Compare(o.point.Support) != 0 {
		return false, nil
	}
	for _, x := range o.sys.Vars {
		p := e.Probabilities[x.Player][x.Strategy]
		if order, err := c.Probabilities[x.Player][x.Strategy].Re.Cmp(ctx, p); order != 0 || err != nil {
			return false, err
		}
	}
	return true, nil
}
