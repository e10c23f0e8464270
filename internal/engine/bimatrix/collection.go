package bimatrix

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A Strategy is a mixed strategy of one player, with the opponent's best replies to it.
// Ties pair each strategy with many others, so these are worked out once.
type Strategy struct {
	Probabilities []*big.Rat
	Support       []int
	// ReplyPayoff is what the opponent's best replies pay.
	ReplyPayoff *big.Rat

	replies []int
	// sign is that of [gainsDeterminant], or 0 if the support and the best replies
	// differ in number.
	sign int
}

func newStrategy(g *game.Game, player int, mixed []*big.Rat) *Strategy {
	profile, other := make([][]*big.Rat, 2), 1-player
	profile[player] = mixed
	values := g.StrategyValues(other, profile)
	s := &Strategy{Probabilities: mixed, Support: game.SupportOf(profile)[player], ReplyPayoff: slices.MaxFunc(values, (*big.Rat).Cmp)}
	for t, v := range values {
		if v.Cmp(s.ReplyPayoff) == 0 {
			s.replies = append(s.replies, t)
		}
	}
	if len(s.replies) == len(s.Support) {
		s.sign = gainsDeterminant(g, player, s.Support, s.replies).Sign()
	}
	return s
}

// gainsDeterminant returns a positive multiple of the determinant whose entry (t, s) is
// what the opponent's reply t gains over the last, as s replaces the player's last strategy.
func gainsDeterminant(g *game.Game, player int, support, replies []int) *big.Int {
	other, last := 1-player, len(support)-1
	var payoffs []*big.Rat
	for _, t := range replies {
		for _, s := range support {
			payoffs = append(payoffs, g.Payoff(other, s*g.Stride(player)+t*g.Stride(other)))
		}
	}
	scaled, _ := bigint.OverCommonDenominator(payoffs)
	rows := slices.Collect(slices.Chunk(scaled, len(support)))
	for t, row := range rows[:last] {
		for s := range row {
			row[s].Sub(row[s], rows[last][s])
		}
		for s := range last {
			row[s].Sub(row[s], row[last])
		}
		rows[t] = row[:last]
	}
	return bigint.Determinant(rows[:last])
}

// An Equilibrium is an extreme equilibrium, by player.
type Equilibrium [2]*Strategy

// Support returns the strategies that are played.
func (e Equilibrium) Support() game.Support { return game.Support{e[0].Support, e[1].Support} }

// Index is the sign of det(−J), where J is the Jacobian matrix of the support's
// equations, if every unplayed strategy is strictly worse. It is 0 otherwise.
//
// A player's gains depend on the other's probabilities alone. So J has two square blocks
// off its diagonal, and swapping them moves each row of one past all rows of the other.
func (e Equilibrium) Index() int {
	if len(e[0].replies) != len(e[1].Support) || len(e[1].replies) != len(e[0].Support) {
		return 0
	}
	if free := len(e[0].Support) - 1; free%2 == 1 {
		return -e[0].sign * e[1].sign
	}
	return e[0].sign * e[1].sign
}

// A Collection holds distinct extreme equilibria of one game. Any number of goroutines
// may use it.
type Collection struct {
	game       *game.Game
	mu         sync.Mutex
	strategies map[string]*Strategy
	equilibria map[Equilibrium]struct{}
}

// NewCollection returns an empty collection.
func NewCollection(g *game.Game) *Collection {
	return &Collection{game: g, strategies: map[string]*Strategy{}, equilibria: map[Equilibrium]struct{}{}}
}

// Add adds a pair that is an equilibrium, unless it is there already.
func (c *Collection) Add(p Pair) {
	e := Equilibrium{c.strategy(0, p.X), c.strategy(1, p.Y)}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.equilibria[e] = struct{}{}
}

// strategy returns the collection's one Strategy with these probabilities.
func (c *Collection) strategy(player int, mixed []*big.Rat) *Strategy {
	key := []byte{byte(player)}
	for _, p := range mixed {
		if p.Sign() != 0 {
			key = p.Denom().Append(append(p.Num().Append(key, 16), '/'), 16)
		}
		key = append(key, ' ')
	}
	c.mu.Lock()
	s := c.strategies[string(key)]
	c.mu.Unlock()
	if s != nil {
		return s
	}
	s = newStrategy(c.game, player, mixed)
	c.mu.Lock()
	defer c.mu.Unlock()
	s = cmp.Or(c.strategies[string(key)], s)
	c.strategies[string(key)] = s
	return s
}

// Len returns the number of equilibria.
func (c *Collection) Len() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.equilibria)
}

// Sorted returns the equilibria, ordered by support and then by probabilities.
func (c *Collection) Sorted() []Equilibrium {
	c.mu.Lock()
	list := slices.Collect(maps.Keys(c.equilibria))
	c.mu.Unlock()
	slices.SortFunc(list, func(a, b Equilibrium) int {
		order := a.Support().Compare(b.Support())
		for i := 0; i < 2 && order == 0; i++ {
			if a[i] != b[i] {
				order = slices.CompareFunc(a[i].Probabilities, b[i].Probabilities, (*big.Rat).Cmp)
			}
		}
		return order
	})
	return list
}
