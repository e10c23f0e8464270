package regret

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// Payoffs and gains get their minimal polynomials unasked if the probabilities'
// field is known to have at most this degree.
const shownDegree = 64

func (p *point) report(ctx context.Context) (*Report, error) {
	if err := p.checkSums(ctx, false); err != nil {
		return nil, err
	}
	r := new(Report)
	for i := range p.sys.Support {
		advantages, mean := p.advantages(i)
		reference, scale := p.sys.Payoff(i)
		r.Payoffs = append(r.Payoffs, p.value(reference.Add(mean), scale))
		best, gains, err := p.best(ctx, advantages, mean)
		if err != nil {
			return nil, err
		}
		if gains {
			r.Deviations = append(r.Deviations, Deviation{i, best, p.value(advantages[best].Sub(mean), scale)})
		}
	}
	if err := r.sort(ctx); err != nil {
		return nil, err
	}
	cheap := p.degreeBound() <= shownDegree
	if err := p.checkSums(ctx, cheap || len(r.Deviations) == 0); err != nil || !cheap {
		return r, err
	}
	return r, r.resolve(ctx, p.coords)
}

// advantages returns how much more than the reference strategy each of the
// player's strategies pays, and the mixed strategy, in scaled payoffs.
func (p *point) advantages(player int) (each []mpoly.Poly, mean mpoly.Poly) {
	mean = mpoly.Zero(len(p.sys.Vars))
	for range p.sys.Game.NumStrategies(player) {
		each = append(each, mean)
	}
	for k, v := range p.sys.Vars {
		if v.Player == player {
			each[v.Strategy] = p.sys.Equations[k]
			mean = mean.Add(p.sys.Equations[k].Mul(p.sys.Probability(player, v.Strategy)))
		}
	}
	for _, d := range p.sys.Deviations() {
		if d.Player == player {
			each[d.Strategy] = d.Slack.Neg()
		}
	}
	return each, mean
}

// best returns the first strategy with the largest advantage, if that exceeds
// the mixed strategy's.
func (p *point) best(ctx context.Context, advantages []mpoly.Poly, mean mpoly.Poly) (strategy int, gains bool, err error) {
	highest := mean
	for s, a := range advantages {
		sign, err := p.value(a.Sub(highest), big.NewInt(1)).Sign(ctx)
		if err != nil {
			return 0, false, err
		}
		if sign > 0 {
			strategy, gains, highest = s, true, a
		}
	}
	return strategy, gains, nil
}

// checkSums compares each player's last probability with what the others leave:
// exactly, or only to see whether the two are plainly apart. A profile with a
// gain is no equilibrium either way.
func (p *point) checkSums(ctx context.Context, exactly bool) error {
	for i, own := range p.sys.Support {
		last := own[len(own)-1]
		given, left := p.mixed[i][last], p.value(p.sys.Probability(i, last), big.NewInt(1))
		equal := given.Enclose(firstBits).Overlaps(left.Enclose(firstBits))
		if equal && exactly {
			order, err := given.Cmp(ctx, left)
			if err != nil {
				return err
			}
			equal = order == 0
		}
		if !equal {
			sum := given.Enclose(firstBits).Sub(left.Enclose(firstBits), firstBits).Mid()
			return sumError(i, "about "+sum.Add(sum, big.NewRat(1, 1)).FloatString(12))
		}
	}
	return nil
}

// resolve gives all numbers their minimal polynomials, and the square roots that
// the coordinates have.
func (r *Report) resolve(ctx context.Context, coords []qbar.Real) (err error) {
	numbers := slices.Clone(r.Payoffs)
	for _, d := range r.Deviations {
		numbers = append(numbers, d.Gain)
	}
	for k, x := range numbers {
		if numbers[k], err = x.Resolve(ctx); err != nil {
			return err
		}
	}
	qbar.ShareRadicands(numbers, slices.Clone(coords))
	gains := numbers[copy(r.Payoffs, numbers):]
	for k, gain := range gains {
		r.Deviations[k].Gain = gain
	}
	return nil
}
