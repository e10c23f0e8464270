package system

import (
	"math"
	"math/big"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
)

// RootBound returns the most isolated complex solutions, counted with their
// multiplicities, that the equations can have when player i plays sizes[i]
// strategies. Generic payoffs reach it (McKelvey and McLennan, 1997).
//
// It is the multihomogeneous Bézout number, here the number of derangements of
// a multiset with sizes[i]−1 letters of kind i. By Even and Gillis (1976) that
// is the integral of ∏ (−1)^k·L_k(x)·e^(−x) over x ≥ 0, where L_k is the
// Laguerre polynomial and k runs through the sizes less one.
func RootBound(sizes []int) *big.Int {
	product, scale := poly.FromInts(1), big.NewInt(1)
	for _, size := range sizes {
		k := int64(size - 1)
		laguerre := make(poly.Poly, size) // k!·(−1)^k·L_k
		for j := range k + 1 {
			c := new(big.Int).Binomial(k, j)
			if c.Mul(c, new(big.Int).MulRange(j+1, k)); (k-j)%2 == 1 {
				c.Neg(c)
			}
			laguerre[j] = c
		}
		product = product.Mul(laguerre)
		scale.Mul(scale, new(big.Int).MulRange(1, k))
	}
	sum := new(big.Int)
	for d, a := range product {
		sum.Add(sum, new(big.Int).Mul(a, new(big.Int).MulRange(1, int64(d))))
	}
	return sum.Quo(sum, scale)
}

// SparseRootBound is at most [System.RootBound], and less where some players'
// payoffs do not depend on all others. It is [math.MaxInt] for anything larger.
func (s *System) SparseRootBound() int {
	bound := math.MaxInt
	if generic := s.RootBound(); generic.Cmp(big.NewInt(math.MaxInt)) < 0 {
		bound = int(generic.Int64())
	}
	if own := zerodim.RootBound(s.Equations); own != zerodim.Unbounded {
		return min(bound, own)
	}
	return bound
}

// TotalRootBound returns the sum of [RootBound] over all supports of a game in
// which player i has shape[i] strategies.
func TotalRootBound(shape []int) *big.Int {
	sizes := make([]int, len(shape))
	var sum func(player int) *big.Int
	sum = func(player int) *big.Int {
		if player == len(shape) {
			return RootBound(sizes)
		}
		total := new(big.Int)
		for sizes[player] = 1; sizes[player] <= shape[player]; sizes[player]++ {
			ways := new(big.Int).Binomial(int64(shape[player]), int64(sizes[player]))
			total.Add(total, ways.Mul(ways, sum(player+1)))
		}
		return total
	}
	return sum(0)
}

// RootBound bounds the isolated complex solutions of the equations. For a table it is
// [RootBound], and for head counts Bézout's product of the degrees.
func (s *System) RootBound() *big.Int {
	if _, counted := s.Game.(*headcount.Game); !counted {
		return RootBound(s.Support.Sizes())
	}
	product := big.NewInt(1)
	for _, f := range s.Equations {
		product.Mul(product, big.NewInt(int64(max(f.TotalDegree(), 0))))
	}
	return product
}
