package bigint

import (
	"math/big"
	"slices"
	"sync"
)

const (
	// trialLimit bounds the primes that Split finds by division. Long numbers are tried only
	// up to shortTrialLimit, since a few digits hardly matter in them. All these constants
	// are limits on work.
	trialLimit      = 1 << 15
	shortTrialLimit = 1 << 11
	longBits        = 512
	// Pollard's method runs for rhoSteps on numbers of up to rhoBits. That finds
	// most primes of up to seven digits.
	rhoSteps = 1 << 12
	rhoBits  = 128
)

// A Power is Base^Exp.
type Power struct {
	Base *big.Int
	Exp  int
}

// Split writes n > 0 as a product of powers of pairwise coprime bases above 1,
// in rising order. It factors as far as a small, fixed effort goes, so a large
// base need not be prime. Divisors that n shares with a hint are split off.
func Split(n *big.Int, hints ...*big.Int) []Power {
	done, rest := trialDivide(n)
	var large []Power
	for work := []Power{{rest, 1}}; len(work) > 0; {
		p := work[0]
		work = work[1:]
		if p.Base.BitLen() <= 1 {
			continue
		}
		if k, g := sharing(large, p.Base); k >= 0 {
			q := large[k]
			large = slices.Delete(large, k, k+1)
			work = append(work, Power{g, p.Exp + q.Exp}, p.over(g), q.over(g))
		} else if d := divisor(p.Base, hints); d != nil {
			work = append(work, Power{d, p.Exp}, p.over(d))
		} else {
			large = append(large, p)
		}
	}
	slices.SortFunc(large, func(a, b Power) int { return a.Base.Cmp(b.Base) })
	return append(done, large...)
}

func (p Power) over(d *big.Int) Power { return Power{new(big.Int).Quo(p.Base, d), p.Exp} }

// sharing returns the position of the first base that shares a divisor with n,
// and their gcd; or −1.
func sharing(powers []Power, n *big.Int) (int, *big.Int) {
	for k, p := range powers {
		if g := new(big.Int).GCD(nil, nil, p.Base, n); g.BitLen() > 1 {
			return k, g
		}
	}
	return -1, nil
}

var smallPrimes = sync.OnceValue(func() []int64 {
	var primes []int64
	composite := make([]bool, trialLimit)
	for p := 2; p < trialLimit; p++ {
		if !composite[p] {
			primes = append(primes, int64(p))
			for m := p * p; m < trialLimit; m += p {
				composite[m] = true
			}
		}
	}
	return primes
})

func trialDivide(n *big.Int) (powers []Power, rest *big.Int) {
	rest = new(big.Int).Set(n)
	var prime, q, r big.Int
	for _, p := range smallPrimes() {
		if rest.IsInt64() && p*p > rest.Int64() || p > shortTrialLimit && rest.BitLen() > longBits {
			break
		}
		exp := 0
		for q.QuoRem(rest, prime.SetInt64(p), &r); r.Sign() == 0; q.QuoRem(rest, &prime, &r) {
			rest.Set(&q)
			exp++
		}
		if exp > 0 {
			powers = append(powers, Power{big.NewInt(p), exp})
		}
	}
	return powers, rest
}

// divisor returns a proper divisor of n, or nil if none is found.
func divisor(n *big.Int, hints []*big.Int) *big.Int {
	for _, h := range hints {
		if g := new(big.Int).GCD(nil, nil, n, h); g.BitLen() > 1 && g.Cmp(n) < 0 {
			return g
		}
	}
	for _, k := range []int{2, 3, 5, 7} {
		if r, ok := ExactRoot(n, k); ok {
			return r
		}
	}
	if n.BitLen() > rhoBits || n.ProbablyPrime(0) {
		return nil
	}
	return rho(n)
}

// rho is Pollard's method with Brent's cycle search.
func rho(n *big.Int) *big.Int {
	const stepsPerGCD = 32
	x, saved, product, one := big.NewInt(2), big.NewInt(2), big.NewInt(1), big.NewInt(1)
	var t, u big.Int
	for step := 1; step <= rhoSteps; step++ {
		u.QuoRem(t.Add(t.Mul(x, x), one), n, x)
		u.QuoRem(t.Mul(product, u.Sub(x, saved)), n, product)
		if step&(step-1) == 0 {
			saved.Set(x)
		}
		if step%stepsPerGCD == 0 && t.GCD(nil, nil, product, n).BitLen() > 1 {
			if t.Cmp(n) == 0 {
				return nil
			}
			return &t
		}
	}
	return nil
}
