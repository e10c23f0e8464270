// Package mpolytest makes the polynomial systems that tests in several packages
// share.
package mpolytest

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Parse reads polynomials as [mpoly.Poly.String] writes them. It panics on
// anything else.
func Parse(vars int, texts ...string) []mpoly.Poly {
	var ps []mpoly.Poly
	for _, text := range texts {
		sum := mpoly.Zero(vars)
		for term := range strings.SplitSeq(strings.ReplaceAll(text, " - ", " + -1*"), " + ") {
			product := mpoly.Int(vars, 1)
			for factor := range strings.SplitSeq(strings.Replace(term, "-x", "-1*x", 1), "*") {
				product = product.Mul(parseFactor(vars, factor))
			}
			sum = sum.Add(product)
		}
		ps = append(ps, sum)
	}
	return ps
}

func parseFactor(vars int, text string) mpoly.Poly {
	if c, ok := new(big.Int).SetString(text, 10); ok {
		return mpoly.Const(vars, c)
	}
	name, power, _ := strings.Cut(text+"^1", "^")
	v, err := strconv.Atoi(strings.TrimPrefix(name, "x"))
	e, err2 := strconv.Atoi(strings.TrimSuffix(power, "^1"))
	if err != nil || err2 != nil {
		panic("no factor: " + text)
	}
	return mpoly.Var(vars, v).Pow(e)
}

// Join writes polynomials with commas between them, or 0 if there are none.
func Join(ps []mpoly.Poly) string {
	if len(ps) == 0 {
		return "0"
	}
	texts := make([]string, len(ps))
	for k, p := range ps {
		texts[k] = p.String()
	}
	return strings.Join(texts, ", ")
}

// Random returns a sum of so many terms, of at most the given degree and with
// coefficients from −4 to 4.
func Random(r *rand.Rand, vars, terms, degree int) mpoly.Poly {
	list := make([]mpoly.Term, terms)
	for k := range list {
		list[k] = mpoly.Term{Coeff: big.NewInt(r.Int64N(9) - 4), Exp: make([]int, vars)}
		for range r.IntN(degree + 1) {
			list[k].Exp[r.IntN(vars)]++
		}
	}
	return mpoly.FromTerms(vars, list)
}

// Multilinear returns n equations with coefficients from −most to most, of
// which number i has degree one in each variable but i. Generic ones have as
// many solutions as there are derangements of n things.
func Multilinear(r *rand.Rand, n int, most int64) []mpoly.Poly {
	eqs := make([]mpoly.Poly, n)
	for i := range eqs {
		var terms []mpoly.Term
		for set := range 1 << n {
			if set>>i&1 == 1 {
				continue
			}
			t := mpoly.Term{Coeff: big.NewInt(r.Int64N(2*most+1) - most), Exp: make([]int, n)}
			for v := range t.Exp {
				t.Exp[v] = set >> v & 1
			}
			terms = append(terms, t)
		}
		eqs[i] = mpoly.FromTerms(n, terms)
	}
	return eqs
}

// Cyclic returns the cyclic n-roots problem.
func Cyclic(n int) []mpoly.Poly {
	var eqs []mpoly.Poly
	for length := 1; length <= n; length++ {
		sum := mpoly.Zero(n)
		for start := range n {
			product := mpoly.Int(n, 1)
			for k := range length {
				product = product.Mul(mpoly.Var(n, (start+k)%n))
			}
			sum = sum.Add(product)
		}
		eqs = append(eqs, sum)
	}
	eqs[n-1] = eqs[n-1].Sub(mpoly.Int(n, int64(n)))
	return eqs
}
