package solution

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/system"
)

// LazyFromRealPoint is [FromRealPoint] without the minimal polynomials, which can
// cost far more than finding the point did. Its Degree is 0.
func LazyFromRealPoint(ctx context.Context, sys *system.System, x zerodim.RealPoint) (*Point, error) {
	p := &Point{Support: sys.Support}
	locate := func(context.Context) (zerodim.RealPoint, error) { return x, nil }
	for i := range sys.Support {
		probabilities := make([]qbar.Real, sys.Game.NumStrategies(i))
		for s := range probabilities {
			probabilities[s] = zerodim.LazyValue(x.Enclose, locate, sys.Probability(i, s), big.NewInt(1))
		}
		num, den := sys.Payoff(i)
		p.Probabilities = append(p.Probabilities, probabilities)
		p.Payoffs = append(p.Payoffs, zerodim.LazyValue(x.Enclose, locate, num, den))
	}
	var err error
	p.Index, err = index(ctx, sys, x)
	return p, err
}
