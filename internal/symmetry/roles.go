package symmetry

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/perm"
)

// Roles divides the players of a table into the largest sets of whom any two can be swapped, each
// strategy keeping its place.
type Roles struct {
	// Members lists each role's players, rising. The roles are ordered by their first.
	Members [][]int
	table   *tableIncentives
}

// FindRoles returns the roles of a table. The only error is that of ctx.
func FindRoles(ctx context.Context, g *game.Game) (*Roles, error) {
	table, err := newTableIncentives(ctx, g)
	if err != nil {
		return nil, err
	}
	return table.roles(), nil
}

// Roles returns those of a table. Another game has no members in any.
func (g *Group) Roles() *Roles {
	if table, ok := g.game.(*tableIncentives); ok {
		return table.roles()
	}
	return new(Roles)
}

// Apart returns the same table with each player in a role of their own.
func (r *Roles) Apart() *Roles {
	apart := &Roles{table: r.table}
	for i := range r.table.shape {
		apart.Members = append(apart.Members, []int{i})
	}
	return apart
}

// roles compares each player with one of each role. That is enough, since two swaps with one
// player in common give the third.
func (t *tableIncentives) roles() *Roles {
	r := &Roles{table: t}
	for i, size := range t.shape {
		k := slices.IndexFunc(r.Members, func(members []int) bool {
			return t.shape[members[0]] == size && t.keptBy(cycle(t.shape, members[0], i))
		})
		if k < 0 {
			k, r.Members = len(r.Members), append(r.Members, nil)
		}
		r.Members[k] = append(r.Members[k], i)
	}
	return r
}

// cycle returns the map that sends each listed player to the next, with the strategies in place.
func cycle(shape []int, players ...int) Map {
	m := Map{Players: perm.FromCycles(len(shape), players)}
	for _, size := range shape {
		m.Strategies = append(m.Strategies, perm.Identity(size))
	}
	return m
}

// Shuffles returns the order and generators of the group that permutes each role's members.
func Shuffles(shape []int, members [][]int) (order *big.Int, generators []Map) {
	order, generators = big.NewInt(1), []Map{}
	for _, players := range members {
		order.Mul(order, new(big.Int).MulRange(1, int64(len(players))))
		if len(players) > 1 {
			generators = append(generators, cycle(shape, players[:2]...))
		}
		if len(players) > 2 {
			generators = append(generators, cycle(shape, players...))
		}
	}
	return order, generators
}

// KeepPayoffs reports whether swaps within the roles keep the payoffs too, and not just the incentives.
func (r *Roles) KeepPayoffs() bool {
	_, generators := Shuffles(r.table.shape, r.Members)
	return r.table.keepPayoffs(generators)
}

// Map returns the map from the players to their roles.
func (r *Roles) Map() Map {
	m := cycle(r.table.shape, 0)
	for role, players := range r.Members {
		for _, i := range players {
			m.Players[i] = role
		}
	}
	return m
}

// Lift returns a symmetry of the game by head counts as one of the table.
func (r *Roles) Lift(byRole Map) Map {
	m := cycle(r.table.shape, 0)
	for role, players := range r.Members {
		for k, i := range players {
			m.Players[i], m.Strategies[i] = r.Members[byRole.Players[role]][k], byRole.Strategies[role]
		}
	}
	return m
}

// HeadCounts returns a game with the table's incentives. Each role has the names and payoffs of
// its first player, against others who stand in the order of their strategies.
func (r *Roles) HeadCounts() (*headcount.Game, error) {
	g, players := r.table.game, r.table.game.Players()
	roles := make([]headcount.Role, len(r.Members))
	for k, members := range r.Members {
		roles[k] = headcount.Role{Name: players[members[0]].Name, Players: len(members), Strategies: players[members[0]].Strategies}
	}
	return headcount.New(g.Title(), roles, func(role, strategy int, counts headcount.Counts) *big.Rat {
		self := r.Members[role][0]
		index := strategy * g.Stride(self)
		for k, others := range r.Members {
			if k == role {
				others = others[1:]
			}
			for s, count := range counts[k] {
				if k == role && s == strategy {
					count--
				}
				for _, i := range others[:count] {
					index += s * g.Stride(i)
				}
				others = others[count:]
			}
		}
		return g.Payoff(self, index)
	})
}
