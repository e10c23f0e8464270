package main

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
)

// bits is the precision at which probabilities are checked and compared. The
// smallest that the kinds lead to have some 300 zeros after the binary point.
const bits = 512

// checkAnswer tests a complete result, and compares it with that of the same game
// in another order.
func checkAnswer(r, shuffled *exnash.Result, o order) error {
	for _, e := range r.Equilibria {
		if err := checkRegret(r.Game, e.Support, e.Probabilities); err != nil {
			return err
		}
	}
	for _, f := range r.Families {
		if err := checkRegret(r.Game, f.Support, f.Sample); err != nil {
			return err
		}
	}
	return errors.Join(checkPure(r), checkIndices(r), checkSame(r, shuffled, o))
}

// rounded returns each probability to within 2^-bits.
func rounded(profile [][]algebraic.Number) [][]*big.Rat {
	mixed := make([][]*big.Rat, len(profile))
	for i, own := range profile {
		for _, x := range own {
			mixed[i] = append(mixed[i], qbar.Real(x).Enclose(bits).Mid())
		}
	}
	return mixed
}

// roundingError is far more than rounding can change a sum of probabilities, or
// a payoff below 2^100, in a game with fewer than 2^20 profiles.
var roundingError = bigint.Dyadic(big.NewInt(1), 128-bits)

func near(x, y *big.Rat) bool {
	difference := new(big.Rat).Sub(x, y)
	return difference.Abs(difference).Cmp(roundingError) < 0
}

// checkRegret tests that a profile has the support, and plays only best replies.
func checkRegret(g *game.Game, support game.Support, profile [][]algebraic.Number) error {
	mixed := rounded(profile)
	for i, own := range mixed {
		values, total := g.StrategyValues(i, mixed), new(big.Rat)
		best := slices.MaxFunc(values, (*big.Rat).Cmp)
		for s, p := range own {
			total.Add(total, p)
			if played := support.Has(i, s); played && (p.Sign() <= 0 || !near(values[s], best)) || !played && !near(p, new(big.Rat)) {
				return fmt.Errorf("on %v, strategy %d of player %d is no best reply or has the wrong probability", support, s, i)
			}
		}
		if !near(total, big.NewRat(1, 1)) {
			return fmt.Errorf("on %v, the probabilities of player %d do not sum to 1", support, i)
		}
	}
	return nil
}

// checkPure tests that every pure equilibrium is listed.
func checkPure(r *exnash.Result) error {
	g := r.Game
profiles:
	for k := range g.NumProfiles() {
		var support game.Support
		for i, s := range g.Profile(k) {
			for other := range g.NumStrategies(i) {
				if g.Payoff(i, k+(other-s)*g.Stride(i)).Cmp(g.Payoff(i, k)) > 0 {
					continue profiles
				}
			}
			support = append(support, []int{s})
		}
		if !slices.ContainsFunc(r.Equilibria, func(e exnash.Equilibrium) bool { return e.Support.Compare(support) == 0 }) {
			return fmt.Errorf("the pure equilibrium %v is missing", support)
		}
	}
	return nil
}

// checkIndices tests that the indices sum to 1 if all equilibria are regular.
func checkIndices(r *exnash.Result) error {
	sum, regular := 0, r.Finite == exnash.Proved
	for _, e := range r.Equilibria {
		sum, regular = sum+e.Index, regular && e.Index != 0
	}
	if regular && sum != 1 {
		return fmt.Errorf("the indices sum to %d", sum)
	}
	return nil
}

// checkSame tests that two results have the same points with the same indices, as
// many components, and continua of the same dimension on the same supports.
func checkSame(r, shuffled *exnash.Result, o order) error {
	if len(r.Equilibria) != len(shuffled.Equilibria) || len(r.Components) != len(shuffled.Components) {
		return fmt.Errorf("%d points and %d components, but %d and %d once shuffled",
			len(r.Equilibria), len(r.Components), len(shuffled.Equilibria), len(shuffled.Components))
	}
	unmatched := slices.Clone(shuffled.Equilibria)
	for _, e := range r.Equilibria {
		want, support := rounded(e.Probabilities), o.support(e.Support)
		match := slices.IndexFunc(unmatched, func(other exnash.Equilibrium) bool {
			return other.Support.Compare(support) == 0 && other.Index == e.Index && o.isImage(want, rounded(other.Probabilities))
		})
		if match < 0 {
			return fmt.Errorf("a point on %v is missing once shuffled", e.Support)
		}
		unmatched = slices.Delete(unmatched, match, match+1)
	}
	before := continua(r, o.support)
	if after := continua(shuffled, game.Support.Clone); !slices.Equal(before, after) {
		return fmt.Errorf("the shuffled game should have the continua %v, and has %v", before, after)
	}
	return nil
}

// continua lists the renamed supports that have families, each with its dimension.
func continua(r *exnash.Result, rename func(game.Support) game.Support) (list []string) {
	for k, f := range r.Families {
		if k == 0 || f.Support.Compare(r.Families[k-1].Support) != 0 { // the largest comes first
			list = append(list, fmt.Sprint(rename(f.Support), f.Dimension))
		}
	}
	slices.Sort(list)
	return list
}

// An order shuffles a game. Strategy s of the new player i is strategy
// strategies[i][s] of the old player players[i].
type order struct {
	players    []int
	strategies [][]int
}

func randomOrder(r *rand.Rand, shape []int) order {
	o := order{players: r.Perm(len(shape))}
	for _, old := range o.players {
		o.strategies = append(o.strategies, r.Perm(shape[old]))
	}
	return o
}

func (o order) apply(g *game.Game) *game.Game {
	shape, old := make([]int, len(o.players)), make([]int, len(o.players))
	for i, own := range o.strategies {
		shape[i] = len(own)
	}
	return gametest.Build(shape, func(player int, profile []int) *big.Rat {
		for i, s := range profile {
			old[o.players[i]] = o.strategies[i][s]
		}
		return g.Payoff(o.players[player], g.Index(old))
	})
}

func (o order) support(old game.Support) game.Support {
	support := make(game.Support, len(old))
	for i, own := range o.strategies {
		for s, was := range own {
			if old.Has(o.players[i], was) {
				support[i] = append(support[i], s)
			}
		}
	}
	return support
}

// isImage reports whether shuffling one rounded profile gives the other.
func (o order) isImage(old, shuffled [][]*big.Rat) bool {
	for i, own := range o.strategies {
		for s, was := range own {
			if !near(old[o.players[i]][was], shuffled[i][s]) {
				return false
			}
		}
	}
	return true
}
