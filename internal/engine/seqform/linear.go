package seqform

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A linear is a sum of terms with nonzero coefficients and rising variables. Variable 0 is the
// constant 1, as the weight of the empty sequence is. Neither it nor its numbers ever change.
type linear []term

type term struct {
	v int
	c *big.Rat
}

func whole(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

func variable(v int) linear { return linear{{v, whole(1)}} }

// plus returns f + c·g.
func (f linear) plus(c *big.Rat, g linear) linear {
	if len(g) == 0 || c.Sign() == 0 {
		return f
	}
	sum := make(linear, 0, len(f)+len(g))
	for _, t := range g {
		for len(f) > 0 && f[0].v < t.v {
			sum, f = append(sum, f[0]), f[1:]
		}
		t.c = new(big.Rat).Mul(c, t.c)
		if len(f) > 0 && f[0].v == t.v {
			t.c.Add(t.c, f[0].c)
			f = f[1:]
		}
		if t.c.Sign() != 0 {
			sum = append(sum, t)
		}
	}
	return append(sum, f...)
}

func (f linear) add(g linear) linear { return f.plus(whole(1), g) }
func (f linear) sub(g linear) linear { return f.plus(whole(-1), g) }
func (f linear) negated() linear     { return linear{}.sub(f) }

// substitute returns f with values[v] in place of each variable v.
func (f linear) substitute(values []linear) (sum linear) {
	for _, t := range f {
		sum = sum.plus(t.c, values[t.v])
	}
	return sum
}

// atLeast returns the form with the greater of f's and g's coefficient for each variable. It is
// at least both where no variable is negative.
func (f linear) atLeast(g linear) linear {
	return f.add(slices.DeleteFunc(slices.Clone(g.sub(f)), func(t term) bool { return t.c.Sign() < 0 }))
}

// at returns the value of f at a point, whose entry 0 is 1.
func (f linear) at(x []*big.Rat) *big.Rat {
	var sum, product big.Rat
	for _, t := range f {
		if x[t.v].Sign() != 0 {
			sum.Add(&sum, product.Mul(t.c, x[t.v]))
		}
	}
	return &sum
}

func (f linear) constant() *big.Rat {
	if len(f) > 0 && f[0].v == 0 {
		return f[0].c
	}
	return new(big.Rat)
}

// last returns the highest variable, or 0.
func (f linear) last() int {
	if len(f) == 0 {
		return 0
	}
	return f[len(f)-1].v
}

// primitive returns the positive multiple of f whose coefficients are coprime integers.
func (f linear) primitive() linear {
	denominator, divisor := big.NewInt(1), new(big.Int)
	for _, t := range f {
		if !t.c.IsInt() {
			denominator = bigint.LCM(denominator, t.c.Denom())
		}
		divisor.GCD(nil, nil, divisor, t.c.Num())
	}
	if divisor.Sign() == 0 || divisor.Cmp(denominator) == 0 {
		return f
	}
	return linear{}.plus(new(big.Rat).SetFrac(denominator, divisor), f)
}

// dense returns the coefficients of the primitive multiple, for the variables from 0 to n.
// Those that are zero are nil, but for the constant.
func (f linear) dense(n int) []*big.Int {
	row := make([]*big.Int, n+1)
	row[0] = new(big.Int)
	for _, t := range f.primitive() {
		row[t.v] = t.c.Num()
	}
	return row
}

// key returns a string that only equal forms share.
func (f linear) key() string {
	var key []byte
	for _, t := range f {
		key = binary.AppendUvarint(key, uint64(t.v))
		key = append(t.c.Denom().Append(append(t.c.Num().Append(key, 16), '/'), 16), ' ')
	}
	return string(key)
}
