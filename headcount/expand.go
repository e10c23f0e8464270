package headcount

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
)

// MaxExpanded is the most payoffs, players times profiles, of a table that [Game.Expand] makes.
const MaxExpanded = 5_000_000

// maxExpandedBits limits the size of those payoffs together.
const maxExpandedBits = 1 << 30

// ErrTooLarge is wrapped in the error of [Game.Expand].
var ErrTooLarge = errors.New("the game is too large for a full table")

// Individuals returns every player, role by role, and the role of each. Those who share a role
// are numbered, as in "firm 2".
func (g *Game) Individuals() (players []game.Player, roles []int) {
	for r, role := range g.roles {
		for k := range role.Players {
			name := role.Name
			if role.Players > 1 {
				name = fmt.Sprint(name, " ", k+1)
			}
			players, roles = append(players, game.Player{Name: name, Strategies: slices.Clone(role.Strategies)}), append(roles, r)
		}
	}
	return players, roles
}

// Expand returns the full table, whose players are the [Game.Individuals].
func (g *Game) Expand() (*game.Game, error) {
	players, roles := g.Individuals()
	profiles := 1
	for _, p := range players {
		if len(p.Strategies) > MaxExpanded/len(players)/profiles {
			return nil, fmt.Errorf("%w: its %d players would need more than %d payoffs", ErrTooLarge, len(players), MaxExpanded)
		}
		profiles *= len(p.Strategies)
	}
	payoffs, profile, counts := make([][]*big.Rat, len(players)), make([]int, len(players)), make(Counts, len(g.roles))
	for r, role := range g.roles {
		counts[r] = make([]int, len(role.Strategies))
		counts[r][0] = role.Players
	}
	bits := 0
	for range profiles {
		for i, s := range profile {
			u := &g.payoffs[roles[i]][s][counts.number(roles[i], s)]
			if bits += u.Num().BitLen() + u.Denom().BitLen(); bits > maxExpandedBits {
				return nil, fmt.Errorf("%w: its payoffs are too long to repeat for each profile", ErrTooLarge)
			}
			payoffs[i] = append(payoffs[i], u)
		}
		for i, s := range profile {
			own := counts[roles[i]]
			profile[i] = (s + 1) % len(own)
			own[s]--
			if own[profile[i]]++; profile[i] > 0 {
				break
			}
		}
	}
	table, err := game.New(g.title, players, payoffs)
	if err != nil {
		return nil, err
	}
	return table.WithComment(g.comment), nil
}
