package picture

import (
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/solution"
)

// How finely families are sampled.
const (
	curveSteps = 96  // steps along a curve
	meshGaps   = 8   // gaps between the lines on a surface
	patchSteps = 16  // patches across a surface
	dotTrials  = 400 // attempts to find a member of any other family
	// inset keeps parameters off the ends of their ranges, where a formula may
	// be 0/0.
	inset = 1e-7
)

// Trace returns the shape of a family: curves or a surface if its formulas
// parametrise it so, the faces of a solid box, and else scattered members.
func Trace(f solution.Family[float64]) Set {
	t := newTracer(f.Description)
	for _, b := range parameterBoxes(f.Parameters) {
		free := b.free()
		switch {
		case len(t.equations) > 0 || len(free) > 3 || len(free) == 3 && len(t.inequalities) > 0:
			t.scatter(b)
		case len(free) == 3:
			for _, k := range free {
				t.surface(b.fix(k, b.lo[k]), meshGaps/4)
				t.surface(b.fix(k, b.hi[k]), meshGaps/4)
			}
		case len(free) == 2:
			t.surface(b, meshGaps)
		case len(free) == 1:
			t.curve(b.lo, b.hi, curveSteps)
		case t.admits(b.lo):
			t.set.Dots = append(t.set.Dots, t.point(b.lo))
		}
	}
	if len(t.set.members()) == 0 {
		// The family is thinner than the sampling, but one member is known.
		var sample []float64
		for _, p := range f.Parameters {
			sample = append(sample, f.Sample[p.Player][p.Strategy])
		}
		t.set.Dots = []Point{{f.Sample, t.point(sample).Payoffs}}
	}
	return t.set
}

// A parameterBox holds an interval for each parameter.
type parameterBox struct{ lo, hi []float64 }

// parameterBoxes returns the combinations of the parameters' ranges, up to a
// number that no picture can show apart.
func parameterBoxes(parameters []solution.Parameter[float64]) []parameterBox {
	const most = 16
	boxes := []parameterBox{{}}
	for _, p := range parameters {
		ranges := p.Ranges
		if len(ranges) == 0 {
			ranges = []solution.Range[float64]{{}}
		}
		var longer []parameterBox
		for _, r := range ranges {
			lo, hi := 0.0, 1.0
			if r.Lower != nil {
				lo = r.Lower.Value
			}
			if r.Upper != nil {
				hi = r.Upper.Value
			}
			gap := float64(inset * (hi - lo))
			for _, b := range boxes {
				longer = append(longer, parameterBox{append(slices.Clip(b.lo), lo+gap), append(slices.Clip(b.hi), hi-gap)})
			}
		}
		boxes = longer[:min(len(longer), most)]
	}
	return boxes
}

// free returns the parameters whose interval is more than a point.
func (b parameterBox) free() []int {
	var free []int
	for k := range b.lo {
		if b.lo[k] < b.hi[k] {
			free = append(free, k)
		}
	}
	return free
}

func (b parameterBox) fix(k int, value float64) parameterBox {
	fixed := parameterBox{slices.Clone(b.lo), slices.Clone(b.hi)}
	fixed.lo[k], fixed.hi[k] = value, value
	return fixed
}

// slice fixes parameter k at the end of step n of so many.
func (b parameterBox) slice(k, n, steps int) parameterBox {
	return b.fix(k, between(b.lo, b.hi, float64(n)/float64(steps))[k])
}

func between(from, to []float64, share float64) []float64 {
	t := make([]float64, len(from))
	for k := range t {
		t[k] = from[k] + float64(share*(to[k]-from[k]))
	}
	return t
}

// A tracer collects members of one family.
type tracer struct {
	probabilities [][]formula
	payoffs       []formula
	// A member makes the equations zero and no inequality negative.
	equations, inequalities []formula
	set                     Set
}

func newTracer(d solution.Description[float64]) *tracer {
	compiled := func(e *expr.Expr) formula { return compile(e, d.Parameters) }
	t := &tracer{probabilities: solution.MapRows(d.Probabilities, compiled), payoffs: solution.Map(d.Payoffs, compiled)}
	for _, c := range d.Conditions {
		switch excess := compiled(expr.Sub(c.Right, c.Left)); c.Relation {
		case solution.Equal:
			t.equations = append(t.equations, excess)
		case solution.Less, solution.LessOrEqual:
			t.inequalities = append(t.inequalities, excess)
		}
	}
	return t
}

func (t *tracer) point(parameters []float64) Point {
	value := func(f formula) float64 { return f(parameters) }
	return Point{solution.MapRows(t.probabilities, value), solution.Map(t.payoffs, value)}
}

// admits reports whether the parameters meet the inequalities and give
// probabilities, but for rounding.
func (t *tracer) admits(parameters []float64) bool {
	fails := func(f formula) bool { return !(f(parameters) >= -1e-12) }
	return !slices.ContainsFunc(t.inequalities, fails) &&
		!slices.ContainsFunc(t.probabilities, func(own []formula) bool { return slices.ContainsFunc(own, fails) })
}

// exit returns the last member on the way from one to parameters that give none.
func (t *tracer) exit(in, out []float64) []float64 {
	for range 20 {
		if half := between(in, out, 0.5); t.admits(half) {
			in = half
		} else {
			out = half
		}
	}
	return in
}

// curve adds the members on a straight line through the parameters.
func (t *tracer) curve(from, to []float64, steps int) {
	var run []Point
	var previous []float64
	for n := range steps + 1 {
		here := between(from, to, float64(n)/float64(steps))
		inside := t.admits(here)
		switch {
		case inside && run == nil && n > 0:
			run = []Point{t.point(t.exit(here, previous)), t.point(here)}
		case inside:
			run = append(run, t.point(here))
		case run != nil:
			run = append(run, t.point(t.exit(previous, here)))
		}
		if run != nil && (!inside || n == steps) {
			t.set.Curves, run = append(t.set.Curves, run), nil
		}
		previous = here
	}
}

// surface adds the members in a box with two free parameters, under a mesh.
func (t *tracer) surface(b parameterBox, gaps int) {
	free := b.free()
	for _, k := range free {
		for n := range gaps + 1 {
			line := b.slice(k, n, gaps)
			t.curve(line.lo, line.hi, 2*patchSteps)
		}
	}
	corner := func(i, j int) []float64 { return b.slice(free[0], i, patchSteps).slice(free[1], j, patchSteps).lo }
	for n := range patchSteps * patchSteps {
		i, j := n/patchSteps, n%patchSteps
		var patch []Point
		for _, v := range clip([][]float64{corner(i, j), corner(i+1, j), corner(i+1, j+1), corner(i, j+1)}, t.admits, t.exit) {
			patch = append(patch, t.point(v))
		}
		if len(patch) > 0 {
			t.set.Patches = append(t.set.Patches, patch)
		}
	}
}

// scatter adds members found by moving seeded points of a box onto the equations.
func (t *tracer) scatter(b parameterBox) {
	r := rand.New(rand.NewPCG(1, 1))
	for range dotTrials {
		parameters := make([]float64, len(b.lo))
		for k := range parameters {
			parameters[k] = b.lo[k] + float64(r.Float64()*(b.hi[k]-b.lo[k]))
		}
		if t.settle(parameters, b) && t.admits(parameters) {
			t.set.Dots = append(t.set.Dots, t.point(parameters))
		}
	}
}

// settle solves the equations within the box by Newton steps on each in turn
// (Kaczmarz's method), and reports whether that converged.
func (t *tracer) settle(parameters []float64, b parameterBox) bool {
	for range 40 {
		moved := 0.0
		for _, f := range t.equations {
			moved += f.newtonStep(parameters)
		}
		for k := range parameters {
			parameters[k] = min(max(parameters[k], b.lo[k]), b.hi[k])
		}
		if moved < 1e-12 {
			return true
		}
	}
	return false
}
