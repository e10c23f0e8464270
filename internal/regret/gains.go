package regret

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// A report computes the minimal polynomials of its payoffs and gains if the probabilities'
// field is known to have at most this degree. It is a limit on work; beyond it they are
// lazy.
const maxResolvedDegree = 64

// report is [Of] for a profile that is not known to be rational.
func (p *point) report(ctx context.Context) (*Report, error) {
	if err := p.checkSums(ctx, false); err != nil {
		return nil, err
	}
	r := new(Report)
	for i := range p.sys.Support {
		gains, payoff, scale := p.gains(i)
		r.Payoffs = append(r.Payoffs, p.value(payoff, scale))
		best, highest := -1, mpoly.Zero(len(p.coords))
		for s, gain := range gains {
			if sign, err := p.value(gain.Sub(highest), big.NewInt(1)).Sign(ctx); err != nil {
				return nil, err
			} else if sign > 0 {
				best, highest = s, gain
			}
		}
		if best >= 0 {
			r.Deviations = append(r.Deviations, Deviation{Player: i, Strategy: best, Gain: p.value(highest, scale)})
		}
	}
	if err := r.sort(ctx); err != nil {
		return nil, err
	}
	cheap := p.degreeBound() <= maxResolvedDegree
	if err := p.checkSums(ctx, cheap || len(r.Deviations) == 0); err != nil || !cheap {
		return r, err
	}
	return r, r.resolve(ctx, p.coords)
}

// gains returns how much more than the player's mixed strategy each pure one pays, in
// scaled payoffs. It also returns the payoff of the mixed strategy, likewise scaled.
func (p *point) gains(player int) (gains []mpoly.Poly, payoff mpoly.Poly, scale *big.Int) {
	gains = make([]mpoly.Poly, p.sys.Game.NumStrategies(player))
	shortfalls := p.sys.Shortfalls(player)
	for k, s := range p.sys.Support[player] {
		gains[s] = shortfalls[k].Neg()
	}
	excess := shortfalls[len(shortfalls)-1] // of the mixed strategy over the reference
	for _, d := range p.sys.Deviations() {
		if d.Player == player {
			gains[d.Strategy] = d.Slack.Add(excess).Neg()
		}
	}
	reference, scale := p.sys.Payoff(player)
	return gains, reference.Add(excess), scale
}

// checkSums checks that each player's probabilities sum to 1: exactly, or only by intervals.
// Intervals are enough for a profile with a gain, which is no equilibrium whatever its sums
// are.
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
			return sumError(p.sys.Game, i, "about "+sum.Add(sum, big.NewRat(1, 1)).FloatString(12))
		}
	}
	return nil
}

// resolve gives all numbers their minimal polynomials, and lets their closed forms share
// square roots with those of the coordinates.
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
