package roots

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
)

// A secular approximates all roots of a polynomial, in the manner of Bini and
// Robol. Given distinct nodes bᵢ and the weights wᵢ = p(bᵢ)/(lead·∏ⱼ(bᵢ − bⱼ)),
// the roots solve 1 + Σ wⱼ/(z − bⱼ) = 0. That equation is the better conditioned
// the nearer the nodes are to the roots, so each round solves it in machine
// precision and takes the solutions as new nodes. Only p(bᵢ) needs long numbers.
type secular struct {
	evaluator
	nodes   []node
	gaps    [][]wide // bᵢ − bⱼ
	weights []wide
}

type node struct {
	point
	value   wide
	valued  bool
	nearest int // the magnitude of the distance to the nearest other node
}

// floatBits is the accuracy that machine arithmetic is trusted with.
const floatBits = 48

// newSecular spreads nodes on circles whose radii the Newton polygon gives.
func newSecular(p poly.Poly) *secular {
	s := &secular{evaluator: evaluator{p: p}}
	from := 0
	if p[0].Sign() == 0 {
		s.nodes, from = []node{{point: point{zero, zero, 0}}}, 1
	}
	for from < p.Degree() {
		to, slope := from, math.Inf(-1)
		for k := from + 1; k < len(p); k++ {
			if rise := float64(p[k].BitLen()-p[from].BitLen()) / float64(k-from); p[k].Sign() != 0 && rise >= slope {
				to, slope = k, rise
			}
		}
		whole, fraction := math.Modf(-slope)
		for k := from; k < to; k++ {
			// The offset keeps the nodes off every symmetry of the roots.
			angle := 2*math.Pi*float64(k-from)/float64(to-from) + 0.7 + float64(from)
			z := newWide(cmplx.Rect(math.Exp2(fraction), angle), int(whole))
			s.nodes = append(s.nodes, node{point: centerOf(z.box(), floatBits-z.magnitude())})
		}
		from = to
	}
	s.weights = make([]wide, len(s.nodes))
	for range s.nodes {
		s.gaps = append(s.gaps, make([]wide, len(s.nodes)))
	}
	return s
}

// computeGaps computes the gaps, after moving apart any nodes that coincide.
func (s *secular) computeGaps() {
	var re, im, t big.Int
	for i := 0; i < len(s.nodes); i++ {
		a := &s.nodes[i]
		for j, b := range s.nodes[:i] {
			exp := min(a.exp, b.exp)
			re.Sub(bigint.Shift(&re, a.re, a.exp-exp), bigint.Shift(&t, b.re, b.exp-exp))
			im.Sub(bigint.Shift(&im, a.im, a.exp-exp), bigint.Shift(&t, b.im, b.exp-exp))
			gap := point{&re, &im, exp}.wide()
			if gap.m == 0 {
				*a = node{point: point{new(big.Int).Add(a.re, one), new(big.Int).Add(a.im, one), a.exp}}
				i--
				break
			}
			s.gaps[i][j], s.gaps[j][i] = gap, wideZero.sub(gap)
		}
	}
}

// computeWeights computes the weights. It returns by how many bits, at the least, a
// node's weight is below the distance to its nearest neighbour.
func (s *secular) computeWeights(ctx context.Context) (separation int, err error) {
	s.computeGaps()
	lead := point{s.p.Lead(), zero, 0}.wide()
	separation = interval.Unbounded
	for i := range s.nodes {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		b := &s.nodes[i]
		if !b.valued {
			b.value, b.valued = wideOf(s.value(b.point, floatBits+4)), true
		}
		product := lead
		b.nearest = interval.Unbounded
		for j, gap := range s.gaps[i] {
			if j != i {
				product, b.nearest = product.mul(gap), min(b.nearest, gap.magnitude())
			}
		}
		s.weights[i] = b.value.mul(product.inv())
		separation = min(separation, b.nearest-s.weights[i].magnitude())
	}
	return separation, nil
}

// advance moves the nodes that are separated by fewer bits than wanted to the
// solutions of the secular equation.
func (s *secular) advance(ctx context.Context, wanted int) {
	const maxSweeps = 60
	moves := make([]wide, len(s.nodes))
	var active []int
	for i, b := range s.nodes {
		moves[i] = wideZero
		if b.nearest-s.weights[i].magnitude() < wanted {
			active = append(active, i)
		}
	}
	for sweep := 0; sweep < maxSweeps && len(active) > 0 && ctx.Err() == nil; sweep++ {
		still := active[:0]
		for _, i := range active {
			if s.aberth(i, moves) {
				still = append(still, i)
			}
		}
		active = still
	}
	for i, move := range moves {
		if b := s.nodes[i]; move.m != 0 {
			bits := floatBits - min(move.magnitude(), b.nearest)
			from, by := centerOf(b.box(), bits), centerOf(move.box(), bits)
			s.nodes[i] = node{point: point{from.re.Add(from.re, by.re), from.im.Add(from.im, by.im), -bits}}
		}
	}
}

// aberth takes one step of Aberth's iteration with z = bᵢ + moves[i], unless
// rounding errors already hide the residual. It reports whether to go on.
//
// With S = Σⱼ wⱼ/(z − bⱼ) over j ≠ i, the polynomial is a multiple of
// g·∏ⱼ(z − bⱼ), where g = (z − bᵢ)(1 + S) + wᵢ.
func (s *secular) aberth(i int, moves []wide) bool {
	move := moves[i]
	sum, slope, repulsion, largest := wideOne, wideZero, wideZero, 0
	for j, gap := range s.gaps[i] {
		if j == i {
			continue
		}
		toNode := gap.add(move)
		inverse := toNode.inv()
		term := s.weights[j].mul(inverse)
		sum, slope, largest = sum.add(term), slope.sub(term.mul(inverse)), max(largest, term.magnitude())
		if moves[j].m != 0 {
			repulsion = repulsion.add(inverse.sub(toNode.sub(moves[j]).inv()))
		}
	}
	g := move.mul(sum).add(s.weights[i])
	if g.m == 0 || move.m != 0 && g.magnitude() < move.magnitude()+largest-floatBits+2 {
		return false
	}
	step := sum.add(move.mul(slope)).mul(g.inv()).add(repulsion).inv()
	moves[i] = move.sub(step)
	return step.magnitude() > moves[i].magnitude()-floatBits+4
}
