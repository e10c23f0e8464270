package form

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
)

// Individuals is a game given by head counts, with a row for each player and not for each
// role. It has the players of the table, but none is made.
type Individuals struct {
	counted *headcount.Game
	names   []string // by player
	roles   []int    // by player
}

// NewIndividuals returns the game among [headcount.Game.Individuals].
func NewIndividuals(counted *headcount.Game) *Individuals {
	players, roles := counted.Individuals()
	g := &Individuals{counted: counted, roles: roles}
	for _, p := range players {
		g.names = append(g.names, p.Name)
	}
	return g
}

// HeadCounts returns the game as it was given.
func (g *Individuals) HeadCounts() *headcount.Game { return g.counted }

// Roles lists the players of each role.
func (g *Individuals) Roles() [][]int {
	members := make([][]int, len(g.counted.Shape()))
	for i, r := range g.roles {
		members[r] = append(members[r], i)
	}
	return members
}

// Title implements [Game].
func (g *Individuals) Title() string { return g.counted.Title() }

// Comment implements [Game].
func (g *Individuals) Comment() string { return g.counted.Comment() }

// Players implements [Game].
func (g *Individuals) Players() []game.Player {
	players, _ := g.counted.Individuals()
	return players
}

// PlayerName implements [Game].
func (g *Individuals) PlayerName(player int) string { return g.names[player] }

// StrategyName implements [Game].
func (g *Individuals) StrategyName(player, strategy int) string {
	return g.counted.StrategyName(g.roles[player], strategy)
}

// NumStrategies implements [Game].
func (g *Individuals) NumStrategies(player int) int { return g.counted.NumStrategies(g.roles[player]) }

// Shape implements [Game].
func (g *Individuals) Shape() []int {
	shape := make([]int, len(g.roles))
	for i := range shape {
		shape[i] = g.NumStrategies(i)
	}
	return shape
}

// A likelyCount is a head count of some of the players, and its probability.
type likelyCount struct {
	counts headcount.Counts
	chance *big.Rat
}

// StrategyValues serves [StrategyValues]. It adds the other players one by one to the head counts
// that can occur, so that a pure profile has only one.
func (g *Individuals) StrategyValues(player int, mixed [][]*big.Rat) []*big.Rat {
	var nobody headcount.Counts
	for _, size := range g.counted.Shape() {
		nobody = append(nobody, make([]int, size))
	}
	others := []likelyCount{{nobody, big.NewRat(1, 1)}}
	for j, row := range mixed {
		if j != player {
			others = withPlayer(others, g.roles[j], row)
		}
	}
	role, values := g.roles[player], make([]*big.Rat, g.NumStrategies(player))
	for s := range values {
		values[s] = new(big.Rat)
		for _, c := range others {
			c.counts[role][s]++
			u := g.counted.Payoff(role, s, c.counts)
			c.counts[role][s]--
			values[s].Add(values[s], u.Mul(u, c.chance))
		}
	}
	return values
}

// withPlayer returns the head counts after one more player of a role has played a mixed strategy.
func withPlayer(before []likelyCount, role int, row []*big.Rat) (after []likelyCount) {
	chances := map[string]*big.Rat{}
	for s, p := range row {
		for k := 0; k < len(before) && p.Sign() != 0; k++ {
			counts := slices.Clone(before[k].counts)
			counts[role] = slices.Clone(counts[role])
			counts[role][s]++
			key := fmt.Sprint(counts)
			if chances[key] == nil {
				chances[key] = new(big.Rat)
				after = append(after, likelyCount{counts, chances[key]})
			}
			chances[key].Add(chances[key], new(big.Rat).Mul(p, before[k].chance))
		}
	}
	return after
}
