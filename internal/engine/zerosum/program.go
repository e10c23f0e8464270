package zerosum

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/selfdual"
	"github.com/exnash/exnash/internal/stem"
)

// optimalPlay returns a distribution at each set.
func (g *duel) optimalPlay(m *budget.Meter) ([]*big.Rat, error) {
	p, err := g.newProgram(m)
	if err != nil {
		return nil, err
	}
	best, err := selfdual.Solve(m, &p.Problem, p.start)
	if err != nil {
		return nil, err
	}
	probabilities := make([]*big.Rat, 0, len(g.SetOf))
	for k, s := range g.Sets {
		weights, total := make([]*big.Int, s.Size), new(big.Int)
		for a := range weights {
			if at := p.ofAction[s.First+a]; g.side(k) == 0 {
				weights[a] = best.Primal.Numerators[at]
			} else {
				weights[a] = new(big.Int).Mul(best.Dual.Numerators[at], p.scales[at])
			}
			total.Add(total, weights[a])
		}
		if err := m.Spend(int64(8*s.Size) * budget.Product(total.BitLen(), total.BitLen())); err != nil {
			return nil, err
		}
		for _, weight := range weights {
			if total.Sign() == 0 {
				probabilities = append(probabilities, big.NewRat(1, int64(s.Size)))
			} else {
				probabilities = append(probabilities, new(big.Rat).SetFrac(weight, total))
			}
		}
	}
	return probabilities, nil
}

// A program has an unknown x for each action of the first player, and q for each set of the
// second. It has an equation for each set of the first, and for each action b of the second
//
//	q(set of b) − Σ q(sets after b) ≤ Σ x(a)·payoffs(a, b),  summed over a, with x(None) = 1.
type program struct {
	selfdual.Problem
	start selfdual.Basis
	// ofAction and ofSet hold the number of each one's unknown or row.
	ofAction, ofSet []int
	// scales holds the factor that made each row whole.
	scales []*big.Int
}

// constant stands for an unknown that is always 1.
const constant = stem.None

func (g *duel) newProgram(m *budget.Meter) (*program, error) {
	p := &program{}
	var equations []bool
	add := func(isUnknown, isSet bool) int {
		list := &equations
		if isUnknown {
			list = &p.Free
		}
		*list = append(*list, isSet)
		return len(*list) - 1
	}
	for k, s := range g.Sets {
		p.ofSet = append(p.ofSet, add(g.side(k) == 1, true))
		for range s.Size {
			p.ofAction = append(p.ofAction, add(g.side(k) == 0, false))
		}
	}
	if !selfdual.Fits(len(equations), len(p.Free)) {
		return nil, budget.ErrSpent
	}
	p.start = selfdual.Basis{Unknowns: slices.Clone(p.Free), Rows: slices.Clone(equations)}
	if err := g.listLeaves(m); err != nil {
		return nil, err
	}
	if err := g.markStart(m, p); err != nil {
		return nil, err
	}
	forms, err := g.forms(m, p)
	if err != nil {
		return nil, err
	}
	p.Objective = bigint.Zeros(len(p.Free))
	for i, form := range forms {
		scale, unknowns, err := form.makeWhole(m)
		if err != nil {
			return nil, err
		}
		if i == len(equations) {
			for _, j := range unknowns[1:] {
				p.Objective[j] = form[j].Num()
			}
			break
		}
		row := selfdual.Row{Bound: form[constant].Num(), Equation: equations[i]}
		for _, j := range unknowns[1:] {
			row.Terms = append(row.Terms, selfdual.Term{Unknown: j, Coefficient: new(big.Int).Neg(form[j].Num())})
		}
		p.Rows, p.scales = append(p.Rows, row), append(p.scales, scale)
	}
	return p, nil
}

// forms returns for each row the coefficients of what must be zero, or no less. The last is the objective.
func (g *duel) forms(m *budget.Meter, p *program) ([]sums, error) {
	forms := make([]sums, len(p.start.Rows)+1)
	for i := range forms {
		forms[i] = sums{constant: new(big.Rat)}
	}
	unknown := func(action int) int {
		if action == stem.None {
			return constant
		}
		return p.ofAction[action]
	}
	row := func(action int) sums {
		if action == stem.None {
			return forms[len(forms)-1]
		}
		return forms[p.ofAction[action]]
	}
	for k, s := range g.Sets {
		if g.side(k) == 0 {
			forms[p.ofSet[k]][unknown(s.After)] = big.NewRat(1, 1)
		} else {
			row(s.After)[p.ofSet[k]] = big.NewRat(1, 1)
		}
		for a := s.First; a < s.First+s.Size; a++ {
			if g.side(k) == 0 {
				forms[p.ofSet[k]][unknown(a)] = big.NewRat(-1, 1)
			} else {
				row(a)[p.ofSet[k]] = big.NewRat(-1, 1)
			}
		}
	}
	origin, unit := g.typicalPayoffs()
	for _, l := range g.leaves {
		u := new(big.Rat).Sub(l.payoffs[g.players[0]], origin)
		if err := row(l.last[1]).add(m, unknown(l.last[0]), u.Quo(u.Mul(u, l.odds), unit)); err != nil {
			return nil, err
		}
	}
	return forms, nil
}

// typicalPayoffs returns the median of some payoffs of the first player, and a median distance
// from it. Measured by these, the payoffs suit floating point, and the equilibria are the same.
func (g *duel) typicalPayoffs() (origin, unit *big.Rat) {
	const samples = 101
	var payoffs, distances []*big.Rat
	for k := range int64(samples) {
		payoffs = append(payoffs, g.leaves[k*int64(len(g.leaves))/samples].payoffs[g.players[0]])
	}
	median := func(xs []*big.Rat) *big.Rat { return slices.SortedFunc(slices.Values(xs), (*big.Rat).Cmp)[len(xs)/2] }
	origin = median(payoffs)
	for _, u := range payoffs {
		if d := new(big.Rat).Sub(u, origin); d.Sign() != 0 {
			distances = append(distances, d.Abs(d))
		}
	}
	if distances == nil {
		return origin, big.NewRat(1, 1)
	}
	return origin, median(distances)
}

// markStart has the first player take each first action, and the second a best reply. That is feasible.
func (g *duel) markStart(m *budget.Meter, p *program) error {
	pure := slices.Repeat([]*big.Rat{new(big.Rat)}, len(g.SetOf))
	for k, s := range g.Sets {
		if g.side(k) == 0 {
			pure[s.First], p.start.Unknowns[p.ofAction[s.First]] = big.NewRat(1, 1), true
		}
	}
	reply, _, err := g.bestReply(m, 1, pure)
	for _, a := range reply {
		p.start.Rows[p.ofAction[a]] = true
	}
	return err
}
