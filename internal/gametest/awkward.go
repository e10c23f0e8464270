package gametest

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
)

// A Kind is a way to make seeded games that are awkward to solve.
type Kind struct {
	Name string
	// BadlyScaled says that the games are those of [Plain] with some payoffs made huge.
	BadlyScaled bool
	payoffs     func(r *rand.Rand, shape []int) payoffFunc
}

type payoffFunc func(player int, profile []int) *big.Rat

// Plain has payoffs from −50 to 49. It is the yardstick for the badly scaled kinds.
var Plain = Kind{"plain", false, plain}

// Kinds lists [Plain] and then every awkward kind.
var Kinds = []Kind{
	Plain,
	{"stakes", true, stakes},
	{"penalties", true, penalties},
	{"disaster", true, disaster},
	{"magnitudes", true, magnitudes},
	{"sparse", false, sparse},
	{"copies", false, copies},
	{"noise", false, noise},
	{"symmetric", false, symmetric},
	{"ties", false, ties},
}

// KindNamed returns the kind with the given name.
func KindNamed(name string) (Kind, bool) {
	k := slices.IndexFunc(Kinds, func(kind Kind) bool { return kind.Name == name })
	if k < 0 {
		return Kind{}, false
	}
	return Kinds[k], true
}

// Game returns the kind's game of a shape and a seed.
func (k Kind) Game(seed uint64, shape ...int) *game.Game {
	return Build(shape, k.payoffs(rand.New(rand.NewPCG(seed, 2)), shape))
}

// remembered draws each payoff when it is first asked for, and keeps it.
func remembered(draw func() int64) payoffFunc {
	drawn := map[string]int64{}
	return func(player int, profile []int) *big.Rat {
		key := fmt.Sprint(player, profile)
		if _, known := drawn[key]; !known {
			drawn[key] = draw()
		}
		return big.NewRat(drawn[key], 1)
	}
}

func uniform(r *rand.Rand, least, most int64) payoffFunc {
	own := rand.New(rand.NewPCG(r.Uint64(), 0))
	return remembered(func() int64 { return least + own.Int64N(most-least+1) })
}

func powerOfTen(r *rand.Rand, least, most int) *big.Rat {
	return new(big.Rat).SetInt(bigint.Pow(big.NewInt(10), least+r.IntN(most-least+1)))
}

func plain(r *rand.Rand, _ []int) payoffFunc { return uniform(r, -50, 49) }

// stakes has one move that multiplies the other players' payoffs by 10^5 to 10^12.
func stakes(r *rand.Rand, shape []int) payoffFunc {
	base, factor, mover := plain(r, shape), powerOfTen(r, 5, 12), r.IntN(len(shape))
	move := r.IntN(shape[mover])
	return func(player int, profile []int) *big.Rat {
		u := base(player, profile)
		if player != mover && profile[mover] == move {
			u.Mul(u, factor)
		}
		return u
	}
}

// penalties replaces about one payoff in eight by a penalty of 10^5 to 10^12.
func penalties(r *rand.Rand, shape []int) payoffFunc {
	base, penalty := plain(r, shape), powerOfTen(r, 5, 12)
	return func(player int, profile []int) *big.Rat {
		if u := base(player, profile); r.IntN(8) > 0 {
			return u
		}
		return new(big.Rat).Neg(penalty)
	}
}

// disaster has one profile at which every player loses 10^5 to 10^12.
func disaster(r *rand.Rand, shape []int) payoffFunc {
	base, penalty, worst := plain(r, shape), powerOfTen(r, 5, 12), make([]int, len(shape))
	for i, size := range shape {
		worst[i] = r.IntN(size)
	}
	return func(player int, profile []int) *big.Rat {
		if u := base(player, profile); !slices.Equal(profile, worst) {
			return u
		}
		return new(big.Rat).Neg(penalty)
	}
}

// magnitudes multiplies each payoff by its own power of ten, up to 10^20.
func magnitudes(r *rand.Rand, shape []int) payoffFunc {
	base := plain(r, shape)
	return func(player int, profile []int) *big.Rat {
		u := base(player, profile)
		return u.Mul(u, powerOfTen(r, 0, 20))
	}
}

// sparse has payoffs of −1, 0 and 1, of which half to seven in eight are zero.
func sparse(r *rand.Rand, _ []int) payoffFunc {
	oneIn := 2 + r.IntN(7)
	return func(int, []int) *big.Rat {
		if r.IntN(oneIn) > 0 {
			return new(big.Rat)
		}
		return big.NewRat(2*r.Int64N(2)-1, 1)
	}
}

// copies makes one player's last strategy a copy of the first, and in half of the games
// another player's too.
func copies(r *rand.Rand, shape []int) payoffFunc {
	base, owners := plain(r, shape), r.Perm(len(shape))[:min(1+r.IntN(2), len(shape))]
	return func(player int, profile []int) *big.Rat {
		profile = slices.Clone(profile)
		for _, owner := range owners {
			profile[owner] %= max(shape[owner]-1, 1)
		}
		return base(player, profile)
	}
}

// noise adds tenths in floating point, so that some payoffs are 0.3 and others
// 0.30000000000000004.
func noise(r *rand.Rand, _ []int) payoffFunc {
	return func(int, []int) *big.Rat {
		sum := float64(r.IntN(6))/10 + float64(r.IntN(6))/10
		u, _ := new(big.Rat).SetString(strconv.FormatFloat(sum, 'f', -1, 64))
		return u
	}
}

// symmetric has payoffs from 0 to 3 that stay the same when players with equally
// many strategies are swapped.
func symmetric(r *rand.Rand, shape []int) payoffFunc {
	base := uniform(r, 0, 3)
	return func(player int, profile []int) *big.Rat {
		var others []int
		for j, s := range profile {
			if j != player {
				others = append(others, shape[j]*slices.Max(shape)+s)
			}
		}
		slices.Sort(others)
		return base(shape[player], append(others, profile[player]))
	}
}

func ties(r *rand.Rand, _ []int) payoffFunc { return uniform(r, 0, 2) }
