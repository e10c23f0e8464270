package search

import (
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/tensor"
)

// A weakVector makes exact a proposal for a weak Farkas vector of a node. The proposal
// tells which switches take part, and at which points their sum is zero. Integer
// multipliers near it that give exactly those zeros are found by elimination.
type weakVector struct {
	table    *tensor.Table
	profiles []int // of the node's points
	terms    []weakTerm
	sums     []float64 // the proposal's, by point

	// Scratch space.
	gains   []big.Int
	present []int
	product big.Int
}

// A weakTerm is a switch that takes part.
type weakTerm struct {
	strategySwitch
	equation bool
	proposed float64
}

// weakZero is the size, beside the largest multiplier, below which a proposed multiplier
// or sum is taken to be zero. It is a guess for float32, and decides nothing.
const weakZero = 1e-4

// load takes the multipliers that are proposed for a node's switches.
func (v *weakVector) load(t *tensor.Table, n *node, profiles []int, mu []float64) {
	v.table, v.profiles, v.terms, v.sums = t, profiles, v.terms[:0], kernel.Resize(v.sums, len(profiles))
	clear(v.sums)
	largest := lp.Largest(mu)
	for id, s := range n.switches {
		place, allowed, _ := n.state(s.player, s.from)
		_, _, played := n.state(s.player, s.to)
		if m := mu[id] / largest; allowed && (m > weakZero || played && m < -weakZero) {
			v.terms = append(v.terms, weakTerm{s, played, m})
			addGains(v.sums, t, n, profiles, s, place, m)
		}
	}
	v.gains = slices.Grow(v.gains[:0], len(v.terms))[:len(v.terms)]
}

// excludes reports whether there are multipliers near the proposed ones whose combined
// gain is negative at no point, and positive at one of the sure points.
func (v *weakVector) excludes(sure []int) bool {
	mu := v.multipliers()
	for k, term := range v.terms {
		if !term.equation && mu[k].Sign() < 0 {
			return false
		}
	}
	positive, sum := false, new(big.Int)
	for c := range v.profiles {
		v.moveTo(c)
		sign := v.combine(sum, mu).Sign()
		if sign < 0 {
			return false
		}
		positive = positive || sign > 0 && slices.Contains(sure, c)
	}
	return positive
}

// moveTo computes the gains at a point, and lists the terms whose gain is not zero.
func (v *weakVector) moveTo(point int) {
	t, k := v.table, v.profiles[point]
	v.present = v.present[:0]
	for j, s := range v.terms {
		stride := t.Strides[s.player]
		if k/stride%t.Shape[s.player] == s.from && t.ExactDifference(&v.gains[j], s.player, k+(s.to-s.from)*stride, k).Sign() != 0 {
			v.present = append(v.present, j)
		}
	}
}

// combine sets sum to the combined gain at the present point, and returns it.
func (v *weakVector) combine(sum *big.Int, mu []*big.Int) *big.Int {
	sum.SetInt64(0)
	for _, j := range v.present {
		sum.Add(sum, v.product.Mul(mu[j], &v.gains[j]))
	}
	return sum
}

// multipliers returns integers that give the proposal's zeros exactly, and are about
// proportional to it if that is possible.
func (v *weakVector) multipliers() []*big.Int {
	basis := v.solveZeros()
	mu, common := bigint.Zeros(len(v.terms)), big.NewInt(1)
	for free, b := range basis {
		if b != nil {
			common = bigint.LCM(common, new(big.Int).Abs(b[free]))
		}
	}
	for free, b := range basis {
		if b == nil {
			continue
		}
		term := v.terms[free]
		factor := big.NewInt(int64(math.Ldexp(term.proposed, 30)))
		factor.Lsh(factor, uint(v.table.Bits()-v.table.Exponent(term.player)))
		factor.Mul(factor, v.product.Quo(common, b[free]))
		for j, x := range b {
			mu[j].Add(mu[j], v.product.Mul(factor, x))
		}
	}
	return mu
}

// solveZeros returns a basis of the multipliers whose sum is zero where the proposal's is.
// Entry j is nil, or the only member in which term j takes part.
func (v *weakVector) solveZeros() [][]*big.Int {
	basis := make([][]*big.Int, len(v.terms))
	for j := range basis {
		basis[j] = bigint.Zeros(len(basis))
		basis[j][j].SetInt64(1)
	}
	var pivotSum, sum, divisor big.Int
	for c, proposed := range v.sums {
		if proposed > weakZero {
			continue
		}
		v.moveTo(c)
		var pivot []*big.Int
		for j, b := range basis {
			if b == nil || v.combine(&sum, b).Sign() == 0 {
				continue
			}
			if pivot == nil {
				pivot, basis[j] = b, nil
				pivotSum.Set(&sum)
				continue
			}
			divisor.SetInt64(0)
			for k, x := range b {
				if x.Mul(x, &pivotSum).Sub(x, v.product.Mul(pivot[k], &sum)); x.Sign() != 0 {
					divisor.GCD(nil, nil, &divisor, x)
				}
			}
			for _, x := range b {
				x.Quo(x, &divisor)
			}
		}
	}
	return basis
}
