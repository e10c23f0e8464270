// Package game holds finite normal-form games with exact rational payoffs.
//
// Players and strategies are counted from 0. A pure profile names one strategy
// for each player. Profiles are numbered with the first player's strategy
// moving fastest, as in Gambit's .nfg files.
package game

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A Player is a name and the names of at least one strategy.
type Player struct {
	Name       string
	Strategies []string
}

// Numbered returns players named 1, 2, …, with as many strategies as shape
// says, likewise named 1, 2, ….
func Numbered(shape ...int) []Player {
	players := make([]Player, len(shape))
	for i, size := range shape {
		players[i].Name = strconv.Itoa(i + 1)
		for s := range size {
			players[i].Strategies = append(players[i].Strategies, strconv.Itoa(s+1))
		}
	}
	return players
}

// A Game is a finite game in normal form. It never changes, so any number of
// goroutines may use it.
type Game struct {
	title, comment string
	players        []Player
	strides        []int
	payoffs        []Values
	// denominators keeps what [Game.CommonDenominator] has found, by player.
	denominators []atomic.Pointer[big.Int]
}

// New returns the game in which player i gets payoffs[i][k] at pure profile
// number k. It copies its arguments.
func New(title string, players []Player, payoffs [][]*big.Rat) (*Game, error) {
	values := make([]Values, len(payoffs))
	for i, row := range payoffs {
		values[i].Grow(len(row))
		for k, u := range row {
			if u == nil {
				return nil, fmt.Errorf("player %d has no payoff at profile %d", i+1, k)
			}
			values[i].Append(ValueOf(u))
		}
	}
	return FromValues(title, players, values)
}

// FromInts is [New] for whole-number payoffs.
func FromInts(title string, players []Player, payoffs [][]int64) (*Game, error) {
	values := make([]Values, len(payoffs))
	for i, row := range payoffs {
		values[i].Grow(len(row))
		for _, u := range row {
			values[i].Append(Fraction(u, 1))
		}
	}
	return FromValues(title, players, values)
}

// FromValues is [New] for large games. The game shares the memory of the lists, and what
// is appended to them later does not change it.
func FromValues(title string, players []Player, payoffs []Values) (*Game, error) {
	if len(players) == 0 {
		return nil, errors.New("a game needs at least one player")
	}
	if len(payoffs) != len(players) {
		return nil, fmt.Errorf("%d players, but payoffs for %d", len(players), len(payoffs))
	}
	g := &Game{title: title, payoffs: slices.Clone(payoffs), denominators: make([]atomic.Pointer[big.Int], len(players))}
	profiles := 1
	for i, p := range players {
		if len(p.Strategies) == 0 {
			return nil, fmt.Errorf("player %d has no strategies", i+1)
		}
		if profiles > payoffs[0].Len()/len(p.Strategies) {
			return nil, fmt.Errorf("player 1 has %d payoffs, fewer than there are profiles", payoffs[0].Len())
		}
		g.players = append(g.players, Player{p.Name, slices.Clone(p.Strategies)})
		g.strides = append(g.strides, profiles)
		profiles *= len(p.Strategies)
	}
	for i, row := range payoffs {
		if row.Len() != profiles {
			return nil, fmt.Errorf("player %d has %d payoffs for %d profiles", i+1, row.Len(), profiles)
		}
	}
	return g, nil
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

// NumPlayers returns the number of players.
func (g *Game) NumPlayers() int { return len(g.players) }

// NumStrategies returns the number of strategies of one player.
func (g *Game) NumStrategies(player int) int { return len(g.players[player].Strategies) }

// NumProfiles returns the number of pure profiles.
func (g *Game) NumProfiles() int { return g.payoffs[0].Len() }

// Shape returns each player's number of strategies.
func (g *Game) Shape() []int {
	shape := make([]int, len(g.players))
	for i := range shape {
		shape[i] = g.NumStrategies(i)
	}
	return shape
}

// Players returns a copy of the names of the players and their strategies.
func (g *Game) Players() []Player {
	players := slices.Clone(g.players)
	for i := range players {
		players[i].Strategies = slices.Clone(players[i].Strategies)
	}
	return players
}

// PlayerName returns the name of a player.
func (g *Game) PlayerName(player int) string { return g.players[player].Name }

// StrategyName returns the name of one of a player's strategies.
func (g *Game) StrategyName(player, strategy int) string {
	return g.players[player].Strategies[strategy]
}

// Stride returns how much a profile's number grows when the player moves to
// the next strategy.
func (g *Game) Stride(player int) int { return g.strides[player] }

// Index returns the number of a pure profile.
func (g *Game) Index(profile []int) int {
	index := 0
	for i, s := range profile {
		index += s * g.strides[i]
	}
	return index
}

// Profile returns the pure profile with the given number.
func (g *Game) Profile(index int) []int {
	profile := make([]int, len(g.players))
	for i := range profile {
		profile[i] = index / g.strides[i] % g.NumStrategies(i)
	}
	return profile
}

// Payoff returns a copy of the player's payoff at the pure profile with the
// given number.
func (g *Game) Payoff(player, index int) *big.Rat { return g.Value(player, index).Rat() }

// Value is [Game.Payoff] without allocation, for comparing or scanning many payoffs.
func (g *Game) Value(player, index int) Value { return g.payoffs[player].At(index) }

// CommonDenominator returns the least common denominator of the player's payoffs.
// It can be as long as all of theirs together, so ctx may end the first call.
func (g *Game) CommonDenominator(ctx context.Context, player int) (*big.Int, error) {
	common := g.denominators[player].Load()
	if common == nil {
		common = big.NewInt(1)
		for k := range g.NumProfiles() {
			if u := g.Value(player, k); !u.isInt() {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				common = u.commonDenominator(common)
			}
		}
		g.denominators[player].Store(common)
	}
	return new(big.Int).Set(common), nil
}

// ScaledPayoffs returns the player's payoffs, by profile number, times their
// least common denominator, and that denominator. Scaling a player's payoffs
// changes no equilibrium.
func (g *Game) ScaledPayoffs(player int) (scaled []*big.Int, scale *big.Int) {
	scaled, scale, _ = g.ScaledPayoffsContext(context.Background(), player) // which does not end
	return scaled, scale
}

// ScaledPayoffsContext is [Game.ScaledPayoffs] that gives up when ctx ends.
func (g *Game) ScaledPayoffsContext(ctx context.Context, player int) (scaled []*big.Int, scale *big.Int, err error) {
	if scale, err = g.CommonDenominator(ctx, player); err != nil {
		return nil, nil, err
	}
	values := make([]big.Int, g.NumProfiles())
	scaled = make([]*big.Int, len(values))
	for k := range values {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		scaled[k] = g.Value(player, k).numerator(&values[k], scale)
	}
	return scaled, scale, nil
}

// StrategyValues returns the expected payoff of each of the player's pure
// strategies when every other player j plays strategy s with probability
// mixed[j][s].
func (g *Game) StrategyValues(player int, mixed [][]*big.Rat) []*big.Rat {
	// Sums of fractions would be reduced at every step, so these are of integers.
	profiles, chances, scale := []int{0}, []*big.Int{big.NewInt(1)}, big.NewInt(1)
	for j := range g.players {
		if j == player {
			continue
		}
		weights, denominator := bigint.OverCommonDenominator(mixed[j])
		scale.Mul(scale, denominator)
		earlier, earlierChances := profiles, chances
		profiles, chances = nil, nil
		for s, weight := range weights {
			for c := 0; c < len(earlier) && weight.Sign() != 0; c++ {
				profiles = append(profiles, earlier[c]+s*g.strides[j])
				chances = append(chances, new(big.Int).Mul(earlierChances[c], weight))
			}
		}
	}
	values, one := make([]*big.Rat, g.NumStrategies(player)), big.NewInt(1)
	var sum, scaled, term big.Int
	for s := range values {
		denominator, offset := one, s*g.strides[player]
		for _, k := range profiles {
			denominator = g.Value(player, k+offset).commonDenominator(denominator)
		}
		sum.SetInt64(0)
		for c, k := range profiles {
			sum.Add(&sum, term.Mul(g.Value(player, k+offset).numerator(&scaled, denominator), chances[c]))
		}
		values[s] = new(big.Rat).SetFrac(&sum, term.Mul(denominator, scale))
	}
	return values
}

// IsEquilibrium reports whether mixed gives each player a probability
// distribution over their strategies, from which nobody gains by deviating.
func (g *Game) IsEquilibrium(mixed [][]*big.Rat) bool {
	if len(mixed) != len(g.players) {
		return false
	}
	for i, own := range mixed {
		total := new(big.Rat)
		for _, p := range own {
			if total.Add(total, p); p.Sign() < 0 {
				return false
			}
		}
		if len(own) != g.NumStrategies(i) || total.Cmp(big.NewRat(1, 1)) != 0 {
			return false
		}
	}
	for i, own := range mixed {
		values := g.StrategyValues(i, mixed)
		best := slices.MaxFunc(values, (*big.Rat).Cmp)
		for s, p := range own {
			if p.Sign() > 0 && values[s].Cmp(best) < 0 {
				return false
			}
		}
	}
	return true
}
