package poly

import (
	"math/big"
	"math/bits"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// kroneckerThreshold is the number of terms from which one long integer product replaces the
// schoolbook method. BenchmarkMul measures it. The crossover lies below it for short
// coefficients and above it for long ones.
const kroneckerThreshold = 16

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if p.IsZero() || q.IsZero() {
		return nil
	}
	if terms := min(len(p), len(q)); terms >= kroneckerThreshold {
		// Packing pads short coefficients to the length of the long ones.
		a, b := p.BitLen()+bits.UintSize, q.BitLen()+bits.UintSize
		if 4*max(a, b) <= terms*min(a, b) {
			return p.mulKronecker(q)
		}
	}
	return p.mulSchoolbook(q)
}

func (p Poly) mulSchoolbook(q Poly) Poly {
	r := bigint.Zeros(len(p) + len(q) - 1)
	var t big.Int
	for i, a := range p {
		if a.Sign() == 0 {
			continue
		}
		for j, b := range q {
			r[i+j].Add(r[i+j], t.Mul(a, b))
		}
	}
	return r
}

// mulKronecker evaluates both polynomials at a power of two so large that the
// coefficients of the product can be read off the product of the values.
func (p Poly) mulKronecker(q Poly) Poly {
	words := (p.BitLen()+q.BitLen()+bits.Len(uint(min(len(p), len(q)))))/bits.UintSize + 1
	return unpack(bigint.Mul(p.pack(words), q.pack(words)), words, len(p)+len(q)-1)
}

// pack returns p(B), where B is the given power of the word base.
func (p Poly) pack(words int) *big.Int {
	plus, minus := make([]big.Word, len(p)*words), make([]big.Word, len(p)*words)
	for i, c := range p {
		if c.Sign() < 0 {
			copy(minus[i*words:], c.Bits())
		} else {
			copy(plus[i*words:], c.Bits())
		}
	}
	v := new(big.Int).SetBits(plus)
	return v.Sub(v, new(big.Int).SetBits(minus))
}

// unpack undoes pack for coefficients below B/2 in size.
func unpack(v *big.Int, words, terms int) Poly {
	r, digits, width := bigint.Zeros(terms), v.Bits(), words*bits.UintSize
	one := big.NewInt(1)
	base := new(big.Int).Lsh(one, uint(width))
	carry := false
	for i, c := range r {
		from, to := min(i*words, len(digits)), min((i+1)*words, len(digits))
		c.SetBits(digits[from:to:to])
		if carry {
			c.Add(c, one)
		}
		if carry = c.BitLen() >= width; carry {
			c.Sub(c, base)
		}
		if v.Sign() < 0 {
			c.Neg(c)
		}
	}
	return r
}

// Pow returns pⁿ for n ≥ 0.
func (p Poly) Pow(n int) Poly {
	r := FromInts(1)
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		if r = r.Mul(r); n>>i&1 == 1 {
			r = r.Mul(p)
		}
	}
	return r
}
