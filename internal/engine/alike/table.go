package alike

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/system"
)

// A Table holds a game's payoffs as the search needs them. Any number of goroutines may use it.
type Table struct {
	game *headcount.Game
	// players is the size of each role, and full the support with all strategies.
	players []int
	full    game.Support
	// payoffs is indexed by role, strategy and the point of the role's grid on the full support.
	payoffs [][][]payoff
}

// A payoff is what a strategy pays against one head count of the other players.
type payoff struct {
	// rank orders the strategies exactly: those that pay more have a higher one.
	rank int32
	// regret is the best strategy's payoff minus this one's, rounded. A role's are scaled alike,
	// and are at most 1.
	regret float64
}

// NewTable prepares a game. The only error is that of ctx.
func NewTable(ctx context.Context, g *headcount.Game) (*Table, error) {
	t := &Table{game: g}
	for _, role := range g.Roles() {
		all := make([]int, len(role.Strategies))
		for s := range all {
			all[s] = s
		}
		t.players, t.full = append(t.players, role.Players), append(t.full, all)
	}
	for role := range t.full {
		t.payoffs = append(t.payoffs, t.rolePayoffs(ctx, role))
	}
	return t, ctx.Err()
}

func (t *Table) rolePayoffs(ctx context.Context, role int) [][]payoff {
	order := slices.Clone(t.full[role])
	payoffs, exponents, highest := make([][]payoff, len(order)), make([][]int, len(order)), math.MinInt32
	for row := range system.RolePayoffs(t.game, t.full, role) {
		if ctx.Err() != nil {
			return nil
		}
		slices.SortFunc(order, func(a, b int) int { return row[b].Cmp(row[a]) })
		p, exponent := payoff{}, 0
		for k, s := range order {
			if k > 0 && row[s].Cmp(row[order[k-1]]) != 0 {
				regret := new(big.Float).SetPrec(53).SetRat(new(big.Rat).Sub(row[order[0]], row[s]))
				exponent = regret.MantExp(regret)
				p.regret, _ = regret.Float64()
				p.rank, highest = p.rank-1, max(highest, exponent)
			}
			payoffs[s], exponents[s] = append(payoffs[s], p), append(exponents[s], exponent)
		}
	}
	for s, own := range payoffs {
		for k := range own {
			own[k].regret = math.Ldexp(own[k].regret, exponents[s][k]-highest)
		}
	}
	return payoffs
}

// grid returns the head counts, on simplices with so many vertices, that a player of a role meets.
func (t *Table) grid(sizes []int, role int) bernstein.Grid {
	degrees := slices.Clone(t.players)
	degrees[role]--
	return bernstein.Grid{Sizes: sizes, Degrees: degrees}
}

// A control is a rounded control value, and a size that bounds both it and its error; see
// the package comment. The size is zero only if the exact value is.
type control struct{ value, size float64 }

const (
	// unit is twice the most relative error of one rounding.
	unit = 0x1p-52
	// minSize is the least size but zero. It is so far above underflow that unit covers that too.
	minSize = 0x1p-800
	// underflow outweighs all that a sum of products can lose by underflow.
	underflow = 0x1p-1000
	// firstRoundings is the error of a control from the table, in units of its size.
	firstRoundings = 3
)

// A gain is what a player of some role earns by switching between two strategies, as a
// polynomial.
type gain struct {
	controls []control
	// equation says that it is zero at an equilibrium. Otherwise it is at most zero.
	equation bool
}

// gain returns that of a switch to one strategy from another, at some points of the role's grid.
func (t *Table) gain(role, to, from int, points []int32, equation bool) gain {
	g := gain{make([]control, len(points)), equation}
	for k, point := range points {
		if a, b := t.payoffs[role][to][point], t.payoffs[role][from][point]; a.rank != b.rank {
			g.controls[k] = control{b.regret - a.regret, max(b.regret+a.regret, minSize)}
		}
	}
	return g
}

// sign returns +1 or −1 if all exact control values have that sign, and otherwise 0.
func (g gain) sign(roundings int) int {
	positive, negative := true, true
	for _, c := range g.controls {
		err := c.size * (float64(roundings+1) * unit)
		if positive, negative = positive && c.value > err, negative && c.value < -err; !positive && !negative {
			return 0
		}
	}
	if positive {
		return 1
	}
	return -1
}

func (g gain) isZero() bool {
	return !slices.ContainsFunc(g.controls, func(c control) bool { return c.size != 0 })
}
