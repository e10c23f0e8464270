package radical

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/expr"
)

// A form is a sum of unlike terms, the simplest first. It never changes.
type form []term

// A term is coef · (−1)^phase · surd.
type term struct {
	// coef is not zero, and phase lies in [0, 1).
	coef, phase *big.Rat
	// surd is nil for 1.
	surd *surd
}

// A surd is the principal root base^(1/index), or its inverse. The base's real
// part is not negative beyond rounding, unless the index is 1.
type surd struct {
	base    form
	index   int
	inverse bool
	// powers factors the base if that is an integer.
	powers []bigint.Power
	// root is base^(1/index), and key its text.
	root *expr.Expr
	key  string
}

func rational(r *big.Rat) form {
	if r.Sign() == 0 {
		return form{}
	}
	return form{{coef: r, phase: new(big.Rat)}}
}

// key identifies the term's surd.
func (t term) key() string {
	switch {
	case t.surd == nil:
		return ""
	case t.surd.inverse:
		return "1/" + t.surd.key
	}
	return t.surd.key
}

func (t term) like(u term) bool { return t.phase.Cmp(u.phase) == 0 && t.key() == u.key() }

func (f form) plus(g form) form {
	sum := append(form{}, f...)
	for _, t := range g {
		if k := slices.IndexFunc(sum, t.like); k < 0 {
			sum = append(sum, t)
		} else if sum[k].coef = new(big.Rat).Add(sum[k].coef, t.coef); sum[k].coef.Sign() == 0 {
			sum = slices.Delete(sum, k, k+1)
		}
	}
	slices.SortFunc(sum, func(a, b term) int {
		return cmp.Or(len(a.key())-len(b.key()), cmp.Compare(a.key(), b.key()), a.phase.Cmp(b.phase))
	})
	return sum
}

// times returns c·f for c ≠ 0.
func (f form) times(c *big.Rat) form {
	product := make(form, len(f))
	for k, t := range f {
		product[k] = term{new(big.Rat).Mul(t.coef, c), t.phase, t.surd}
	}
	return product
}

// turned returns f rotated in the complex plane: (−1)^phase·f.
func (f form) turned(phase *big.Rat) form {
	product := make(form, len(f))
	for k, t := range f {
		sum := new(big.Rat).Add(t.phase, phase)
		whole, rest := new(big.Int).DivMod(sum.Num(), sum.Denom(), new(big.Int))
		product[k] = term{t.coef, new(big.Rat).SetFrac(rest, sum.Denom()), t.surd}
		if whole.Bit(0) == 1 {
			product[k].coef = new(big.Rat).Neg(t.coef)
		}
	}
	return product
}

// content returns the positive number whose multiples by coprime integers are the
// coefficients of a nonzero form.
func (f form) content() *big.Rat {
	num, den := new(big.Int), big.NewInt(1)
	for _, t := range f {
		num.GCD(nil, nil, num, t.coef.Num())
		den = bigint.LCM(den, t.coef.Denom())
	}
	return new(big.Rat).SetFrac(num, den)
}

// usesComplex reports whether I or a root of −1 occurs anywhere in f.
func (f form) usesComplex() bool {
	return slices.ContainsFunc(f, func(t term) bool {
		return t.phase.Sign() != 0 || t.surd != nil && t.surd.base.usesComplex()
	})
}

// inverse returns 1/f for f ≠ 0.
func (f form) inverse() form {
	if len(f) == 1 && f[0].surd != nil && f[0].phase.Sign() == 0 {
		s := *f[0].surd
		s.inverse = !s.inverse
		return form{{new(big.Rat).Inv(f[0].coef), f[0].phase, &s}}
	}
	c := new(big.Rat).Inv(f.content())
	if !slices.ContainsFunc(f, func(t term) bool { return t.coef.Sign() > 0 }) {
		c.Neg(c)
	}
	s := newSurd(f.times(c), 1)
	s.inverse = true
	return form{{c, new(big.Rat), s}}
}

func newSurd(base form, index int) *surd {
	root := expr.Root(base.expr(), index)
	return &surd{base: base, index: index, root: root, key: root.String()}
}

// root returns the principal root of a nonzero form whose real part is not
// negative beyond rounding. A single term must be positive and have no phase.
// Powers are pulled out of the root as far as factors can be found.
func (f form) root(index int, hints ...*big.Int) form {
	if s := f[0].surd; len(f) == 1 && s != nil {
		c := f[0].coef
		power := new(big.Rat).SetFrac(bigint.Pow(c.Num(), s.index), bigint.Pow(c.Denom(), s.index))
		return s.base.times(power).root(index*s.index, hints...)
	}
	content := f.content()
	powers := bigint.Split(content.Num(), hints...)
	for _, p := range bigint.Split(content.Denom(), hints...) {
		powers = append(powers, bigint.Power{Base: p.Base, Exp: -p.Exp})
	}
	outside := make([]bigint.Power, len(powers))
	for k, p := range powers {
		rest := (p.Exp%index + index) % index
		if len(f) > 1 && 2*rest > index {
			rest -= index // a small denominator, not a large factor in every term
		}
		outside[k], powers[k].Exp = bigint.Power{Base: p.Base, Exp: (p.Exp - rest) / index}, rest
	}
	t := term{coef: product(outside), phase: new(big.Rat)}
	if len(f) == 1 {
		t.surd = integerSurd(powers, index)
	} else {
		t.surd = newSurd(f.times(new(big.Rat).Quo(product(powers), content)), index)
	}
	return form{t}
}

// integerSurd returns the root of a product of powers with exponents from 0 to
// index−1, by the least index; or nil for 1.
func integerSurd(powers []bigint.Power, index int) *surd {
	powers = slices.DeleteFunc(powers, func(p bigint.Power) bool { return p.Exp == 0 })
	if len(powers) == 0 {
		return nil
	}
	common := commonExponent(powers, index)
	powers, index = divideExponents(powers, common), index/common
	root := integerRoot(powers, index, 1)
	return &surd{base: rational(product(powers)), index: index, powers: powers, root: root, key: root.String()}
}

// integerRoot writes a product of powers to the power sign/index, as in 2^(2/5).
func integerRoot(powers []bigint.Power, index, sign int) *expr.Expr {
	common := commonExponent(powers, 0)
	return expr.Pow(expr.Root(expr.Rat(product(divideExponents(powers, common))), index), sign*common)
}

// commonExponent returns the greatest common divisor of n and the exponents.
func commonExponent(powers []bigint.Power, n int) int {
	for _, p := range powers {
		for e := max(p.Exp, -p.Exp); e != 0; {
			n, e = e, n%e
		}
	}
	return n
}

func divideExponents(powers []bigint.Power, d int) []bigint.Power {
	divided := slices.Clone(powers)
	for k := range divided {
		divided[k].Exp /= d
	}
	return divided
}

func product(powers []bigint.Power) *big.Rat {
	num, den := big.NewInt(1), big.NewInt(1)
	for _, p := range powers {
		if p.Exp > 0 {
			num.Mul(num, bigint.Pow(p.Base, p.Exp))
		} else {
			den.Mul(den, bigint.Pow(p.Base, -p.Exp))
		}
	}
	return new(big.Rat).SetFrac(num, den)
}
