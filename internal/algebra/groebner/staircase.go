package groebner

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A Staircase is the set of monomials that none of some leading monomials
// divides. For a Gröbner basis they are a basis of the quotient ring; for any
// polynomials of the ideal they span it.
type Staircase struct {
	vars  int
	leads [][]int
}

func (s Staircase) has(exp []int) bool {
	return !slices.ContainsFunc(s.leads, func(lead []int) bool { return divides(lead, exp) })
}

// Finite reports whether the staircase is finite, and so the set of complex
// solutions.
func (s Staircase) Finite() bool {
	for v := range s.vars {
		pure := func(lead []int) bool { return mpoly.Term{Exp: lead}.Degree() == lead[v] }
		if !slices.ContainsFunc(s.leads, pure) {
			return false
		}
	}
	return true
}

// Dimension returns that of the complex solution set of a Gröbner basis, or −1
// if it is empty. It is the size of a largest set of variables in which no
// leading monomial can be written.
func (s Staircase) Dimension() int {
	free := make([]int, s.vars) // the variables still in the set, to a power beyond all others
	for v := range free {
		free[v] = math.MaxInt
	}
	best := -1
	// Each call takes out one variable of a leading monomial that can still be written. Those
	// that were tried before it are kept, so no set is met twice.
	kept := make([]bool, s.vars)
	var shrink func(size int)
	shrink = func(size int) {
		if size <= best {
			return
		}
		k := slices.IndexFunc(s.leads, func(lead []int) bool { return divides(lead, free) })
		if k < 0 {
			best = size
			return
		}
		before := slices.Clone(kept)
		for v, e := range s.leads[k] {
			if e > 0 && !kept[v] {
				free[v] = 0
				shrink(size - 1)
				free[v], kept[v] = math.MaxInt, true
			}
		}
		copy(kept, before)
	}
	shrink(s.vars)
	return best
}

// Size returns the number of monomials in a finite staircase. For a Gröbner
// basis that is the number of complex solutions, with their multiplicities.
func (s Staircase) Size() int { return len(s.monomials()) }

// monomials lists a finite staircase, 1 first.
func (s Staircase) monomials() [][]int {
	var list [][]int
	exp := make([]int, s.vars)
	var visit func(from int)
	visit = func(from int) {
		if !s.has(exp) {
			return
		}
		list = append(list, slices.Clone(exp))
		for v := from; v < s.vars; v++ {
			exp[v]++
			visit(v)
			exp[v]--
		}
	}
	visit(0)
	return list
}

// Empty reports whether the staircase is empty, and so the set of solutions.
func (s Staircase) Empty() bool { return !s.has(make([]int, s.vars)) }
