package selfdual

import (
	"cmp"
	"math"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// An arithmetic is floating point of some precision, in which the zero value of T is 0. It gives
// the same bits on every processor.
type arithmetic[T any] interface {
	// scaled returns n·2^exponent.
	scaled(n *big.Int, exponent int) T
	add(x, y T) T
	mul(x, y T) T
	// quo needs y ≠ 0.
	quo(x, y T) T
	neg(x T) T
	cmp(x, y T) int
	// sign is 0 also where overflow has left no number.
	sign(x T) int
	// addMul adds c·src[j] to dst[j] for each j in at, but clears it if residues[j] is zero. It may
	// reuse that entry's memory, and returns how many more numbers then have memory of their own.
	addMul(dst, src []T, c T, at []int32, residues []uint64) int64
	// cost returns that of n steps of addMul, and bytes the own memory of n numbers.
	cost(n int64) int64
	bytes(n int64) int64
}

// short is the processor's arithmetic. Conversions forbid the compiler to fuse products with sums.
type short struct{}

func (short) scaled(n *big.Int, exponent int) float64 {
	if n.IsInt64() {
		return math.Ldexp(float64(n.Int64()), exponent)
	}
	x, _ := long{53}.scaled(n, exponent).Float64()
	return x
}

func (short) add(x, y float64) float64 { return x + y }
func (short) mul(x, y float64) float64 { return float64(x * y) }
func (short) quo(x, y float64) float64 { return x / y }
func (short) neg(x float64) float64    { return -x }
func (short) cmp(x, y float64) int     { return cmp.Compare(x, y) }
func (short) cost(n int64) int64       { return budget.Words(2 * n) }
func (short) bytes(int64) int64        { return 0 }

func (short) sign(x float64) int {
	if math.IsNaN(x) {
		return 0
	}
	return cmp.Compare(x, 0)
}

func (short) addMul(dst, src []float64, c float64, at []int32, residues []uint64) int64 {
	for _, j := range at {
		sum := math.Float64bits(dst[j] + float64(c*src[j]))
		if residues[j] == 0 {
			sum = 0 // on bits, this takes no branch
		}
		dst[j] = math.Float64frombits(sum)
	}
	return 0
}

// long has a precision of so many bits.
type long struct{ precision uint }

func (a long) zero() *big.Float { return new(big.Float).SetPrec(a.precision) }

func (a long) value(x *big.Float) *big.Float {
	if x == nil {
		return a.zero()
	}
	return x
}

func (a long) scaled(n *big.Int, exponent int) *big.Float {
	x := a.zero().SetInt(n)
	return x.SetMantExp(x, exponent)
}

func (a long) add(x, y *big.Float) *big.Float { return a.zero().Add(a.value(x), a.value(y)) }
func (a long) mul(x, y *big.Float) *big.Float { return a.zero().Mul(a.value(x), a.value(y)) }
func (a long) quo(x, y *big.Float) *big.Float { return a.zero().Quo(a.value(x), y) }
func (a long) neg(x *big.Float) *big.Float    { return a.zero().Neg(a.value(x)) }
func (a long) cmp(x, y *big.Float) int        { return a.value(x).Cmp(a.value(y)) }
func (a long) sign(x *big.Float) int          { return a.value(x).Sign() }
func (a long) bytes(n int64) int64            { return n * int64(96+a.precision/4) }

func (a long) cost(n int64) int64 {
	return n * (3 + budget.Product(int(a.precision), int(a.precision)))
}

func (a long) addMul(dst, src []*big.Float, c *big.Float, at []int32, residues []uint64) (more int64) {
	product, sum := a.zero(), a.zero()
	for _, j := range at {
		switch {
		case residues[j] == 0:
			dst[j], more = nil, more-1
		case dst[j] == nil:
			dst[j], more = a.mul(c, src[j]), more+1
		default: // a sum that overwrote its own term would allocate
			dst[j], sum = sum.Add(dst[j], product.Mul(c, src[j])), dst[j]
		}
	}
	return more
}
