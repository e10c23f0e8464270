package zp

import (
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A CRT rebuilds a list of integers from their residues modulo more and more
// primes. The zero value has seen no prime.
type CRT struct {
	modulus *big.Int
	values  []*big.Int
}

// Add takes in the residues modulo a new prime; missing ones count as zero. It
// reports whether any value changed.
func (c *CRT) Add(f Field, residues []uint64) (changed bool) {
	modulus := c.Modulus()
	c.values = append(c.values, bigint.Zeros(max(len(residues)-len(c.values), 0))...)
	inverse := f.Inv(f.FromBig(modulus))
	var digit, term big.Int
	for i, v := range c.values {
		gap := f.Neg(f.FromBig(v))
		if i < len(residues) {
			gap = f.Add(gap, residues[i])
		}
		if gap == 0 {
			continue
		}
		d := int64(f.Mul(gap, inverse))
		if d > int64(f.P/2) {
			d -= int64(f.P)
		}
		v.Add(v, term.Mul(modulus, digit.SetInt64(d)))
		changed = true
	}
	c.modulus = new(big.Int).Mul(modulus, digit.SetUint64(f.P))
	return changed
}

// Modulus returns the product of the primes so far. The caller must not change it.
func (c *CRT) Modulus() *big.Int {
	if c.modulus == nil {
		return big.NewInt(1)
	}
	return c.modulus
}

// Values returns fresh copies of the integers of least size that have the
// residues given so far, if all the primes are odd.
func (c *CRT) Values() []*big.Int {
	values := make([]*big.Int, len(c.values))
	for i, v := range c.values {
		values[i] = new(big.Int).Set(v)
	}
	return values
}

// ReconstructWithin returns the fraction that is congruent to a modulo m and has
// a numerator of at most numBits and a denominator of at most denBits, if there is
// one. There is at most one if numBits + denBits ≤ m.BitLen() − 2.
func ReconstructWithin(a, m *big.Int, numBits, denBits int) (r *big.Rat, ok bool) {
	// Euclid's algorithm on m and a keeps rₖ ≡ tₖ·a.
	r0, r1 := new(big.Int).Set(m), new(big.Int).Mod(a, m)
	t0, t1 := new(big.Int), big.NewInt(1)
	var q, product big.Int
	for r1.BitLen() > max(numBits, 0) {
		if r1.BitLen() > numBits+2*lehmerBits {
			if steps, found := lehmer(r0, r1); found {
				steps.apply(r0, r1)
				steps.apply(t0, t1)
				continue
			}
		}
		q.QuoRem(r0, r1, r0)
		t0.Sub(t0, product.Mul(&q, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
	if t1.BitLen() > denBits {
		return nil, false
	}
	r = new(big.Rat).SetFrac(r1, t1)
	return r, r.Denom().CmpAbs(t1) == 0
}

// ReconstructAll returns numerators and one denominator den > 0 whose
// quotients are congruent to the values modulo m. Values that share their
// denominator cost one multiplication each. The result is a guess to be checked.
func ReconstructAll(values []*big.Int, m *big.Int) (nums []*big.Int, den *big.Int, ok bool) {
	half := (m.BitLen() - 2) / 2
	den = big.NewInt(1)
	for _, v := range values {
		num := bigint.Mul(v, den)
		if bigint.Symmetric(num, num, m).BitLen() > half {
			r, ok := ReconstructWithin(num, m, half+den.BitLen()-1, half-den.BitLen()+1)
			if !ok {
				return nil, nil, false
			}
			for _, earlier := range nums {
				earlier.Mul(earlier, r.Denom())
			}
			den.Mul(den, r.Denom())
			num = r.Num()
		}
		nums = append(nums, num)
	}
	return nums, den, true
}

// lehmerBits is how many leading bits Lehmer's shortcut looks at.
const lehmerBits = 62

// euclidSteps is the matrix of several steps of Euclid's algorithm.
type euclidSteps struct{ a, b, c, d int64 }

// lehmer finds the steps on x > y that their leading bits determine.
func lehmer(x, y *big.Int) (m euclidSteps, found bool) {
	shift := uint(x.BitLen() - lehmerBits)
	var top big.Int
	u := top.Rsh(x, shift).Int64()
	v := top.Rsh(y, shift).Int64()
	m = euclidSteps{1, 0, 0, 1}
	for v+m.c > 0 && v+m.d > 0 {
		q := (u + m.a) / (v + m.c)
		if q != (u+m.b)/(v+m.d) {
			break
		}
		m, u, v = euclidSteps{m.c, m.d, m.a - q*m.c, m.b - q*m.d}, v, u-q*v
	}
	return m, m.b != 0
}

func (m euclidSteps) apply(x, y *big.Int) {
	var cx, t big.Int
	cx.Mul(x, big.NewInt(m.c))
	x.Add(x.Mul(x, big.NewInt(m.a)), t.Mul(y, big.NewInt(m.b)))
	y.Add(y.Mul(y, big.NewInt(m.d)), &cx)
}
