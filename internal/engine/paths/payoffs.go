package paths

import (
	"math"
	"math/big"

	"github.com/exnash/exnash/internal/stem"
)

// A span holds a real number between its ends.
type span struct{ lo, hi float64 }

// tiny is a size below which the error of a product may be lost to underflow.
const tiny = 0x1p-900

func up(x float64) float64 { return math.Nextafter(x, math.Inf(1)) }

// addUp returns a + b, rounded up. The error comes from Knuth's two-sum.
func addUp(a, b float64) float64 {
	sum := a + b
	if part := sum - a; (a-(sum-part))+(b-part) > 0 {
		return up(sum)
	}
	return sum
}

// mulUp returns at least a·b, and just that if it is a float64 that is not tiny.
func mulUp(a, b float64) float64 {
	product := float64(a * b)
	if math.FMA(a, b, -product) > 0 || math.Abs(product) < tiny && a != 0 && b != 0 {
		return up(product)
	}
	return product
}

// times returns the product with a span that is not negative.
func (x span) times(y span) span {
	return span{-max(mulUp(-x.lo, y.lo), mulUp(-x.lo, y.hi)), max(mulUp(x.hi, y.lo), mulUp(x.hi, y.hi))}
}

// enclose returns a span around x·y, which must be below the largest float64.
func enclose(x, y *big.Rat) span {
	// Float64 calls a power of two exact even if it underflows.
	f, exact := new(big.Rat).Mul(x, y).Float64()
	if exact && (math.Abs(f) >= tiny || x.Sign() == 0) {
		return span{f, f}
	}
	return span{-up(-f), up(f)}
}

// maxScaleBits limits a common denominator. A larger one would leave few products exact.
const maxScaleBits = 53

// include makes scale a multiple of a denominator too, unless it then grows too large.
func include(scale, denominator *big.Int) {
	if denominator.BitLen() > 1 && denominator.BitLen() <= maxScaleBits {
		multiple := new(big.Int).GCD(nil, nil, scale, denominator)
		if multiple.Mul(multiple.Quo(denominator, multiple), scale); multiple.BitLen() <= maxScaleBits {
			scale.Set(multiple)
		}
	}
}

// chanceWeights returns for each node the product of the positive odds on the way there, times
// one number that makes these products whole if they are simple.
func chanceWeights(t *stem.Tree) []span {
	one, scale := big.NewRat(1, 1), big.NewInt(1)
	// A weight is exact·rest. The first factor moves into the second before it grows long.
	exact, weights := make([]*big.Rat, len(t.Nodes)), make([]span, len(t.Nodes))
	exact[0], weights[0] = one, span{1, 1}
	for k, n := range t.Nodes[1:] {
		x, rest := exact[n.Parent], weights[n.Parent]
		if n.Odds != nil && n.Odds.Sign() > 0 {
			if x = new(big.Rat).Mul(x, n.Odds); x.Denom().BitLen() > maxScaleBits {
				x, rest = one, rest.times(enclose(x, one))
			}
			include(scale, x.Denom())
		}
		exact[k+1], weights[k+1] = x, rest
	}
	factor := new(big.Rat).SetInt(scale)
	for k, n := range t.Nodes {
		if k > 0 && n.Odds == nil {
			weights[k] = weights[n.Parent]
		} else {
			weights[k] = weights[k].times(enclose(exact[k], factor))
		}
	}
	return weights
}

// leafPayoffs returns, by node, what each leaf pays a player times its weight. Payoffs are scaled
// to less than 1, and so that simple fractions and their sums are exact. That keeps ties ties.
func leafPayoffs(t *stem.Tree, player int, weights []span) []span {
	scale, bits := big.NewInt(1), math.MinInt32
	for _, n := range t.Nodes {
		if n.Low == nil {
			continue
		}
		for _, u := range [...]*big.Rat{n.Low[player], n.High[player]} {
			include(scale, u.Denom())
			bits = max(bits, u.Num().BitLen()-u.Denom().BitLen()+1)
		}
	}
	bits += scale.BitLen()
	factor := new(big.Rat).SetFrac(scale.Lsh(scale, uint(max(-bits, 0))), new(big.Int).Lsh(big.NewInt(1), uint(max(bits, 0))))
	payoffs := make([]span, len(t.Nodes))
	for k, n := range t.Nodes {
		if n.Low == nil {
			continue
		}
		u := enclose(n.Low[player], factor)
		if n.High[player] != n.Low[player] {
			u.hi = enclose(n.High[player], factor).hi
		}
		payoffs[k] = u.times(weights[k])
	}
	return payoffs
}
