package regret

import (
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// Evaluator returns a function that gives the value at a profile of a polynomial
// in the variables of the support's system. Unless the profile is rational, the
// values are lazy, and share the work of finding a common field.
func Evaluator(g *game.Game, support game.Support, mixed [][]qbar.Real) func(mpoly.Poly) qbar.Real {
	p := newPoint(g, support, mixed)
	rats := make([]*big.Rat, len(p.coords))
	for v, x := range p.coords {
		var ok bool
		if rats[v], ok = x.Rat(); !ok {
			return func(f mpoly.Poly) qbar.Real { return p.value(f, big.NewInt(1)) }
		}
	}
	return func(f mpoly.Poly) qbar.Real { return qbar.FromRat(f.EvalRat(rats)) }
}
