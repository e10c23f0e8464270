package selfdual

import (
	"cmp"
	"math"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// A pair is the sum of a float and a far smaller one.
type pair struct{ high, low float64 }

// doubled is Dekker's arithmetic on pairs, of about 104 bits. It is far faster than
// [long]. [math.FMA] rounds once on every processor, and so gives the error of a product.
type doubled struct{}

func (doubled) scaled(n *big.Int, exponent int) pair {
	x := long{128}.scaled(n, exponent)
	high, _ := x.Float64()
	if math.IsInf(high, 0) {
		return pair{high: high}
	}
	low, _ := x.Sub(x, big.NewFloat(high)).Float64()
	return pair{high, low}
}

func (doubled) add(x, y pair) pair {
	sum := x.high + y.high
	ofY := sum - x.high
	return joined(sum, (x.high-(sum-ofY))+(y.high-ofY)+(x.low+y.low))
}

// joined returns the sum of a float and a smaller one.
func joined(large, small float64) pair {
	high := large + small
	return pair{high, small - (high - large)}
}

func (doubled) mul(x, y pair) pair {
	high := float64(x.high * y.high)
	return joined(high, math.FMA(x.high, y.high, -high)+(float64(x.high*y.low)+float64(x.low*y.high)))
}

func (a doubled) quo(x, y pair) pair {
	first := pair{high: x.high / y.high}
	rest := a.add(x, a.neg(a.mul(first, y)))
	return a.add(first, pair{high: rest.high / y.high})
}

func (doubled) neg(x pair) pair    { return pair{-x.high, -x.low} }
func (doubled) sign(x pair) int    { return short{}.sign(x.high) }
func (doubled) cost(n int64) int64 { return budget.Words(8 * n) }
func (doubled) bytes(int64) int64  { return 0 }

func (doubled) cmp(x, y pair) int {
	return cmp.Or(cmp.Compare(x.high, y.high), cmp.Compare(x.low, y.low))
}

func (a doubled) addMul(dst, src []pair, c pair, at []int32, residues []uint64) int64 {
	for _, j := range at {
		if residues[j] == 0 {
			dst[j] = pair{}
		} else {
			dst[j] = a.add(dst[j], a.mul(c, src[j]))
		}
	}
	return 0
}
