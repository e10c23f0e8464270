package alike

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/exactlp"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/system"
)

// This file holds the tests that hang on exact cancellation, which rounding would hide.

// mixtureLimit is a limit on the operations of [node.isWeaklyDominated], for each role.
const mixtureLimit = 20_000_000

// isWeaklyDominated reports whether it can prove that a role's strategies in the node's only
// support are best replies to no belief that gives each of its head counts a chance.
func (n node) isWeaklyDominated(ctx context.Context, role int) bool {
	own, points := n.allowed[role], len(n.points[role])
	if len(n.full[role]) < 3 || len(n.full[role])*len(n.full[role])*points > mixtureLimit {
		return false // two strategies are compared by [node.isDominated]
	}
	gains := make([][]*big.Int, len(n.full[role]))
	for payoffs := range system.RolePayoffs(n.game, n.allowed, role) {
		scaled, _ := bigint.OverCommonDenominator(payoffs) // a positive factor for each column is harmless
		for s, u := range scaled {
			gains[s] = append(gains[s], new(big.Int).Sub(u, scaled[own[len(own)-1]]))
		}
	}
	// The gain of each unplayed strategy has a slack, in a column of its own.
	columns := points + len(gains)
	for s := range gains {
		if gains[s] = append(gains[s], make([]*big.Int, len(gains))...); !n.allowed.Has(role, s) {
			gains[s][points+s] = big.NewInt(1)
		}
	}
	// Each round but the last removes a slack that is zero for all beliefs.
	for meter := budget.New(ctx, mixtureLimit); ; {
		_, forced, _ := exactlp.Positive(meter, gains, columns)
		if len(forced) == 0 || forced[0] < points {
			return len(forced) > 0
		}
		for _, column := range forced {
			gains[column-points][column] = nil
		}
	}
}

// A span is the set of linear combinations of some polynomials. It is kept as a basis, in which
// no member has the leading monomial of an earlier one.
type span []mpoly.Poly

func newSpan(polys []mpoly.Poly) (s span) {
	for _, f := range polys {
		if f = s.reduce(f); !f.IsZero() {
			s = append(s, f)
		}
	}
	return s
}

// reduce returns a multiple of f less a member of the span. That is zero exactly if f is a member.
func (s span) reduce(f mpoly.Poly) mpoly.Poly {
	for _, g := range s {
		lead := g.Terms()[0]
		if k := slices.IndexFunc(f.Terms(), func(t mpoly.Term) bool { return slices.Equal(t.Exp, lead.Exp) }); k >= 0 {
			f = f.Scale(lead.Coeff).Sub(g.Scale(f.Terms()[k].Coeff)).Primitive()
		}
	}
	return f
}
