package numberfield

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A Fate says whether a conjugate of an equilibrium is one too, or else the first
// test that it fails.
type Fate int

// The fates, which package exnash explains.
const (
	IsEquilibrium Fate = iota
	NotReal
	OutsideSimplex
	ProfitableDeviation
	Unsupported
	Undecided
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
	point *solution.Point
	// mixes holds the played strategies of each player, or the played actions of each information
	// set with an irrational probability. All but the last of each are the variables of the orbit.
	mixes   [][]system.Var
	orbit   *zerodim.Orbit
	judge   judge
	weights []*big.Int
	// field is that of the generator, and parameters lists the roots of the orbit's
	// polynomial.
	field      *galois.Field
	parameters *galois.Values
	// loss is the most precision that evaluating the orbit has been seen to cost.
	loss atomic.Uint64
}

// A judge decides the fate of a conjugate that is a profile, given also as a point of its orbit.
type judge func(ctx context.Context, c *Conjugate, x zerodim.RealPoint) error

// inTable returns the conjugation of an equilibrium of a game that is no tree.
func inTable(ctx context.Context, g form.Game, p *solution.Point) (*conjugation, error) {
	sys, mixes := system.New(g, p.Support), make([][]system.Var, len(p.Support))
	for i, own := range p.Support {
		mixes[i] = solution.Map(own, func(s int) system.Var { return system.Var{Player: i, Strategy: s} })
	}
	return newConjugation(ctx, p, mixes, p.Exact.Orbit, func(ctx context.Context, c *Conjugate, x zerodim.RealPoint) error {
		for _, d := range sys.Deviations() {
			if sign, err := x.Sign(ctx, d.Slack); sign < 0 || err != nil {
				c.Fate, c.Player, c.Strategy = ProfitableDeviation, d.Player, d.Strategy
				return err
			}
		}
		c.Fate = IsEquilibrium
		return nil
	})
}

// variables returns the probabilities of all but the last of each mix.
func variables(p *solution.Point, mixes [][]system.Var) (values []qbar.Real) {
	for _, mix := range mixes {
		for _, x := range mix[:len(mix)-1] {
			values = append(values, p.Probabilities[x.Player][x.Strategy])
		}
	}
	return values
}

func newConjugation(ctx context.Context, point *solution.Point, mixes [][]system.Var, orbit *zerodim.Orbit, j judge) (*conjugation, error) {
	o := &conjugation{point: point, mixes: mixes, orbit: orbit, judge: j}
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
	o.weights = slices.Repeat([]*big.Int{new(big.Int)}, o.orbit.NumVars())
	for v, x := range variables(o.point, o.mixes) {
		if p, _ := x.MinPoly(); p.Degree() == o.orbit.Degree() {
			o.weights[v] = big.NewInt(1)
			return p, nil
		}
	}
	for c := int64(2); ; c++ {
		sum, weight := mpoly.Const(len(o.weights), new(big.Int)), big.NewInt(1)
		for v := range o.weights {
			sum = sum.Add(mpoly.Var(len(o.weights), v).Scale(weight))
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
		k, err := o.field.Roots.Locate(ctx, values.Pick([]int{len(o.weights) + len(o.mixes)}))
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

// valuesAt returns, at the t-th parameter, the probabilities of the mixes and then the generator.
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
	for _, mix := range o.mixes {
		rest := interval.Complex{Re: interval.FromInt(1)}
		for range len(mix) - 1 {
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
	profile := solution.MapRows(o.point.Probabilities, func(x qbar.Real) Complex { return Complex{Re: x} })
	for position, x := range slices.Concat(o.mixes...) {
		p, _ := o.point.Probabilities[x.Player][x.Strategy].MinPoly()
		profile[x.Player][x.Strategy] = newComplex(p, values.Entry(position), isReal)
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
	if err := o.judge(ctx, c, x); err != nil || c.Fate != IsEquilibrium {
		return err
	}
	for k, e := range listed {
		if same, err := c.matches(ctx, o.point.Support, e); same || err != nil {
			c.Equilibrium = k
			return err
		}
	}
	return nil
}

// matches reports whether a real conjugate with a support is the equilibrium e.
func (c *Conjugate) matches(ctx context.Context, support game.Support, e *solution.Point) (bool, error) {
	if e == nil || e.Support.Compare(support) != 0 {
		return false, nil
	}
	for i, own := range support {
		for _, s := range own {
			if order, err := c.Probabilities[i][s].Re.Cmp(ctx, e.Probabilities[i][s]); order != 0 || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}
