package solution

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/system"
)

// LazyFromRealPoint is [FromRealPoint] without the minimal polynomials, which can
// cost far more than finding the point did. Its Degree is 0.
func LazyFromRealPoint(ctx context.Context, sys *system.System, x zerodim.RealPoint) (*Point, error) {
	p := &Point{Support: sys.Support}
	for i := range sys.Support {
		probabilities := make([]qbar.Real, sys.Game.NumStrategies(i))
		for s := range probabilities {
			probabilities[s] = lazyValue(x, sys.Probability(i, s), big.NewInt(1))
		}
		num, den := sys.Payoff(i)
		p.Probabilities, p.Payoffs = append(p.Probabilities, probabilities), append(p.Payoffs, lazyValue(x, num, den))
	}
	var err error
	p.Index, err = index(ctx, sys, x)
	return p, err
}

func lazyValue(x zerodim.RealPoint, num mpoly.Poly, den *big.Int) qbar.Real {
	if c, ok := num.Constant(); ok {
		return qbar.FromRat(new(big.Rat).SetFrac(c, den))
	}
	return qbar.Lazy(func(bits uint) interval.Real {
		return interval.Refine(bits, func(prec uint) (interval.Real, bool) {
			return num.EvalInterval(x.Enclose(prec), prec).Quo(interval.FromBig(den), prec)
		})
	}, func(ctx context.Context) (qbar.Real, error) { return x.Value(ctx, num, den) })
}
