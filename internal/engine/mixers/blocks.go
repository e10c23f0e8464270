package mixers

import (
	"iter"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// solveByBlocks returns one of each set of equilibria that are images under exchanges. If they
// are infinitely many, finite is false.
func solveByBlocks(m *budget.Meter, sys *system.System, classes []class) (points []semialg.Point, finite bool, err error) {
	for sizes := range blockSizes(classes) {
		set, block, err := blockSet(m, sys, classes, sizes)
		if err != nil {
			return nil, false, err
		}
		found, finite, err := solveSet(m, set)
		if !finite || err != nil {
			return nil, false, err
		}
		for _, x := range found {
			if x.Root == nil {
				x.Rats = solution.Map(block, func(b int) *big.Rat { return x.Rats[b] })
			} else {
				x.Root = new(x.Root.Affine(solution.Map(block, func(b int) mpoly.Poly { return mpoly.Var(set.Vars, b) })))
			}
			points = append(points, x)
		}
	}
	return points, true, nil
}

// blockSizes yields each way to give every class the falling sizes of its blocks.
func blockSizes(classes []class) iter.Seq[[][]int] {
	return func(yield func([][]int) bool) {
		if len(classes) == 0 {
			yield(nil)
			return
		}
		size := len(classes[0].players)
		for _, own := range partitions(size, size, classes[0].maxBlocks) {
			for rest := range blockSizes(classes[1:]) {
				if !yield(append([][]int{own}, rest...)) {
					return
				}
			}
		}
	}
}

// partitions returns the falling lists with a sum, a bound on each part, and one on their number.
func partitions(sum, largest, parts int) (all [][]int) {
	if sum == 0 {
		return [][]int{nil}
	}
	for first := min(sum, largest); first*parts >= sum; first-- {
		for _, rest := range partitions(sum-first, first, parts-1) {
			all = append(all, append([]int{first}, rest...))
		}
	}
	return all
}

// blockSet returns the equilibria whose blocks are in order and have the given sizes. It has a
// variable for each block, and block gives that for each variable of the system. Its equations
// come first.
func blockSet(m *budget.Meter, sys *system.System, classes []class, sizes [][]int) (set semialg.Set, block []int, err error) {
	set.Vars, block = len(slices.Concat(sizes...)), make([]int, len(sys.Vars))
	add := func(f mpoly.Poly, signs semialg.Signs) {
		set.Constraints = append(set.Constraints, semialg.Constraint{Poly: f, Signs: signs})
	}
	var apart []semialg.Constraint
	chosen := make([][]int, len(classes)) // the first variable of each block
	for c, class := range classes {
		members := solution.Map(class.players, sys.First)
		for k, size := range sizes[c] {
			b := len(set.Domain)
			set.Domain, chosen[c] = append(set.Domain, []int{b}), append(chosen[c], members[0])
			for _, v := range members[:size] {
				block[v] = b
			}
			members = members[size:]
			for j, earlier := range sizes[c][:k] {
				gap := semialg.Constraint{Poly: mpoly.Var(set.Vars, b).Sub(mpoly.Var(set.Vars, b-k+j)), Signs: semialg.NonZero}
				if earlier == size {
					gap.Signs = semialg.Positive
				}
				apart = append(apart, gap)
			}
		}
	}
	for _, own := range chosen {
		for k := range own {
			add(inBlocks(sys.Equations[own[0]], set.Vars, block, own[1:k+1], own[k+1:]), semialg.Zero)
		}
	}
	set.Constraints = append(set.Constraints, apart...)
	for _, d := range sys.Deviations() {
		add(inBlocks(d.Slack, set.Vars, block, nil, nil), semialg.NonNegative)
	}
	return set, block, m.Spend(int64(len(set.Constraints)) << len(sys.Vars))
}

// inBlocks returns f with some variables set to 1, some to 0, and each other to that of its block.
func inBlocks(f mpoly.Poly, blocks int, block, ones, zeros []int) mpoly.Poly {
	var terms []mpoly.Term
	for _, t := range f.Terms() {
		if slices.ContainsFunc(zeros, func(v int) bool { return t.Exp[v] > 0 }) {
			continue
		}
		exp := make([]int, blocks)
		for v, e := range t.Exp {
			if !slices.Contains(ones, v) {
				exp[block[v]] += e
			}
		}
		terms = append(terms, mpoly.Term{Coeff: t.Coeff, Exp: exp})
	}
	return mpoly.FromTerms(blocks, terms)
}
