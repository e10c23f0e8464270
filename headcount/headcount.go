// Package headcount holds games in which a payoff depends only on a player's role, their
// strategy, and how many players of each role play each strategy. Two hundred players with two
// strategies have 201 head counts, where a table has 2^200 profiles.
//
// Roles and strategies are counted from 0. A mixed profile has one row of probabilities for
// each role, which all its players play, independently.
package headcount

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
)

// Limits on a game.
const (
	MaxPlayers = 10_000    // in all roles together
	MaxPayoffs = 5_000_000 // one for each head count and each strategy that it has players on
)

// A Role is a number of interchangeable players, and the names of their strategies.
type Role struct {
	Name       string
	Players    int
	Strategies []string
}

// A Game is a game given by head counts. It never changes, so any number of goroutines may use it.
type Game struct {
	title, comment string
	roles          []Role
	// payoffs is indexed by role, strategy and the number of the other players' counts.
	payoffs [][][]big.Rat
}

// New returns the game in which a player of a role who plays a strategy gets what payoff
// returns. The counts include that player, and must not be kept or changed. If payoff returns
// nil, the error names the head count.
func New(title string, roles []Role, payoff func(role, strategy int, counts Counts) *big.Rat) (*Game, error) {
	if err := CheckRoles(roles); err != nil {
		return nil, err
	}
	g := &Game{title: title, roles: cloneRoles(roles), payoffs: make([][][]big.Rat, len(roles))}
	for r, role := range roles {
		for range role.Strategies {
			g.payoffs[r] = append(g.payoffs[r], make([]big.Rat, numOthers(roles, r)))
		}
		for k, counts := range g.Others(r) {
			for s, name := range role.Strategies {
				counts[r][s]++
				u := payoff(r, s, counts)
				if u == nil {
					return nil, fmt.Errorf("%q of the role %q has no payoff at the head count %s", name, role.Name, Describe(roles, counts))
				}
				g.payoffs[r][s][k].Set(u)
				counts[r][s]--
			}
		}
	}
	return g, nil
}

// CheckRoles reports why a game with these roles is impossible or past a limit, or nil if it is neither.
func CheckRoles(roles []Role) error {
	if len(roles) == 0 {
		return errors.New("a game needs at least one role")
	}
	players, payoffs := 0, int64(0)
	for _, role := range roles {
		switch {
		case role.Players < 1:
			return fmt.Errorf("the role %q has no players", role.Name)
		case len(role.Strategies) == 0:
			return fmt.Errorf("the role %q has no strategies", role.Name)
		case role.Players > MaxPlayers-players:
			return fmt.Errorf("the game has more than %d players", MaxPlayers)
		}
		players += role.Players
	}
	for r, role := range roles {
		if payoffs += int64(len(role.Strategies)) * int64(numOthers(roles, r)); payoffs > MaxPayoffs {
			return fmt.Errorf("the game's head counts need more than %d payoffs", MaxPayoffs)
		}
	}
	return nil
}

// Describe writes a head count for people, as in `2 on "enter", 3 on "stay out"`.
func Describe(roles []Role, counts Counts) string {
	parts := make([]string, len(roles))
	for r, role := range roles {
		var groups []string
		for s, count := range counts[r] {
			if count > 0 {
				groups = append(groups, fmt.Sprintf("%d on %q", count, role.Strategies[s]))
			}
		}
		if parts[r] = strings.Join(groups, ", "); len(roles) > 1 {
			parts[r] = fmt.Sprintf("%q: %s", role.Name, parts[r])
		}
	}
	return strings.Join(parts, "; ")
}

func cloneRoles(roles []Role) []Role {
	roles = slices.Clone(roles)
	for r := range roles {
		roles[r].Strategies = slices.Clone(roles[r].Strategies)
	}
	return roles
}

// playersWithout returns the sizes of the roles, less one player of a role unless that is −1.
func playersWithout(roles []Role, role int) []int {
	players := make([]int, len(roles))
	for r := range roles {
		if players[r] = roles[r].Players; r == role {
			players[r]--
		}
	}
	return players
}

// numOthers counts what [Game.Others] yields, or returns some number above [MaxPayoffs].
func numOthers(roles []Role, role int) int {
	total := int64(1)
	for r, players := range playersWithout(roles, role) {
		total = min(total*int64(placements(players, len(roles[r].Strategies))), MaxPayoffs+1)
	}
	return int(total)
}

// Title returns the game's title, which may be empty.
func (g *Game) Title() string { return g.title }

// Comment returns the free text that came with the game.
func (g *Game) Comment() string { return g.comment }

// WithComment returns the same game with another comment.
func (g *Game) WithComment(comment string) *Game {
	h := *g
	h.comment = comment
	return &h
}

// Roles returns a copy of the roles.
func (g *Game) Roles() []Role { return cloneRoles(g.roles) }

// Players returns one player for each role, with its name and strategies.
func (g *Game) Players() []game.Player {
	players := make([]game.Player, len(g.roles))
	for r, role := range g.Roles() {
		players[r] = game.Player{Name: role.Name, Strategies: role.Strategies}
	}
	return players
}

// PlayerName returns the name of a role.
func (g *Game) PlayerName(role int) string { return g.roles[role].Name }

// StrategyName returns the name of one of a role's strategies.
func (g *Game) StrategyName(role, strategy int) string { return g.roles[role].Strategies[strategy] }

// NumStrategies returns the number of strategies of one role.
func (g *Game) NumStrategies(role int) int { return len(g.roles[role].Strategies) }

// Shape returns each role's number of strategies.
func (g *Game) Shape() []int {
	shape := make([]int, len(g.roles))
	for r := range shape {
		shape[r] = g.NumStrategies(r)
	}
	return shape
}

// HeadCounts yields each head count of all the players, with its number. It reuses the slices.
func (g *Game) HeadCounts() iter.Seq2[int, Counts] { return All(g.roles) }

// NumHeadCounts returns how many head counts the game has.
func (g *Game) NumHeadCounts() int { return numOthers(g.roles, -1) }

// Others yields each head count of all but one player of a role, with its number. It reuses the slices.
func (g *Game) Others(role int) iter.Seq2[int, Counts] {
	return allCounts(g.roles, playersWithout(g.roles, role))
}

// Payoff returns a copy of the payoff of a player of a role who plays a strategy. The counts
// must be of all players, that one included.
func (g *Game) Payoff(role, strategy int, counts Counts) *big.Rat {
	return g.PayoffAgainst(role, strategy, counts.number(role, strategy))
}

// PayoffAgainst is [Game.Payoff] for the counts that have the given number in [Game.Others].
func (g *Game) PayoffAgainst(role, strategy, others int) *big.Rat {
	return new(big.Rat).Set(&g.payoffs[role][strategy][others])
}

// StrategyValues returns the expected payoff of each strategy to one player of a role, when
// every other player of each role r plays strategy s with probability mixed[r][s].
func (g *Game) StrategyValues(role int, mixed [][]*big.Rat) []*big.Rat {
	weights, scale := make([][]*big.Int, len(g.roles)), big.NewInt(1)
	for r, players := range playersWithout(g.roles, role) {
		var denominator *big.Int
		weights[r], denominator = bigint.OverCommonDenominator(mixed[r])
		scale.Mul(scale, denominator.Exp(denominator, big.NewInt(int64(players)), nil))
	}
	var met []int
	var chances []*big.Int
	for k, counts := range g.Others(role) {
		if chance := counts.weight(weights); chance != nil {
			met, chances = append(met, k), append(chances, chance)
		}
	}
	values, payoffs := make([]*big.Rat, g.NumStrategies(role)), make([]*big.Rat, len(met))
	for s := range values {
		for c, k := range met {
			payoffs[c] = &g.payoffs[role][s][k]
		}
		scaled, denominator := bigint.OverCommonDenominator(payoffs)
		sum := new(big.Int)
		for c, u := range scaled {
			sum.Add(sum, new(big.Int).Mul(u, chances[c]))
		}
		values[s] = new(big.Rat).SetFrac(sum, denominator.Mul(denominator, scale))
	}
	return values
}

// weight sums, over the profiles with these counts, the product of the players' weights. It
// returns nil if a player is on a strategy of weight zero.
func (c Counts) weight(weights [][]*big.Int) *big.Int {
	for r, own := range c {
		for s, count := range own {
			if count > 0 && weights[r][s].Sign() == 0 {
				return nil
			}
		}
	}
	product := c.Profiles()
	for r, own := range c {
		for s, count := range own {
			product.Mul(product, new(big.Int).Exp(weights[r][s], big.NewInt(int64(count)), nil))
		}
	}
	return product
}

// Profiles returns the number of pure profiles that have these counts.
func (c Counts) Profiles() *big.Int {
	product := big.NewInt(1)
	for _, own := range c {
		players := 0
		for _, count := range own {
			players += count
			product.Mul(product, new(big.Int).Binomial(int64(players), int64(count)))
		}
	}
	return product
}
