// Package assemble makes a normal-form game from payoffs whose order is known, and
// lets a reader try one meaning of a file without committing to it.
package assemble

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/internal/shapes"
)

// A PayoffFunc gives each player's payoff at each numbered profile.
type PayoffFunc func(player, profile int) game.Value

// An Outline is what a file says of a game besides its payoffs. The shape is within
// the limits. Players and strategies whose names are missing or empty get numbers.
type Outline struct {
	Title, Comment string
	Shape          []int
	Names          []string   // by player
	Labels         [][]string // by player and strategy
}

// Game makes a game, unless the file has a fault.
func Game(in *input.File, o Outline, payoff PayoffFunc) (*game.Game, error) {
	if in.Err != nil {
		return nil, in.Err
	}
	payoffs, profiles, size := make([]game.Values, len(o.Shape)), input.NumProfiles(o.Shape), int64(0)
	for i := range payoffs {
		payoffs[i].Grow(profiles)
		for k := range profiles {
			u := payoff(i, k)
			// One long number can be the payoff at many profiles.
			if size += sizeInBits(u); size > maxTotalBits {
				return nil, in.Errorf(input.Nowhere, "%v", input.ErrTooManyDigits)
			}
			payoffs[i].Append(u)
		}
	}
	g, err := game.FromValues(o.Title, o.players(), payoffs)
	if err != nil {
		return nil, in.Errorf(input.Nowhere, "%v", err)
	}
	return g.WithComment(o.Comment), nil
}

// An Order says where each payoff of a game with some shape stands in a list.
type Order func(shape []int, values *game.Values) PayoffFunc

// FromList makes a game from a list of all its payoffs, as typed.
func FromList(in *input.File, o Outline, tokens input.List, listed Order) (*game.Game, error) {
	return Game(in, o, listed(o.Shape, number.Payoffs(in, tokens, input.Point)))
}

func (o Outline) players() []game.Player {
	players := game.Numbered(o.Shape...)
	for i, name := range o.Names {
		players[i].Name = cmp.Or(name, players[i].Name)
	}
	for i, labels := range o.Labels {
		for s, label := range labels {
			players[i].Strategies[s] = cmp.Or(label, players[i].Strategies[s])
		}
	}
	return players
}

// ByPlayer is the order of one nested array for each player.
func ByPlayer(shape []int, values *game.Values) PayoffFunc {
	profiles := input.NumProfiles(shape)
	return func(player, profile int) game.Value {
		return values.At(player*profiles + input.LastFastest(shape, profile))
	}
}

// ByProfile is the order of a nested array of each profile's payoffs.
func ByProfile(shape []int, values *game.Values) PayoffFunc {
	return func(player, profile int) game.Value {
		return values.At(input.LastFastest(shape, profile)*len(shape) + player)
	}
}

// MatrixHint is the message for a matrix that nothing has completed.
func MatrixHint(shape []int) string {
	hint := "a single " + shapes.Name(shape) + " matrix gives only the first player's payoffs; if the other gets their negatives"
	if shape[0] == shape[1] {
		return hint + " or their transpose, add --zero-sum or --symmetric"
	}
	return hint + ", add --zero-sum"
}

// FromMatrix makes the game that a single matrix, row by row, stands for.
func FromMatrix(in *input.File, at int, o Outline, values *game.Values) (*game.Game, error) {
	shape := o.Shape
	switch in.SingleMatrix = in.Err == nil; {
	case in.Options.Matrix == "":
		return nil, in.Errorf(at, "%s", MatrixHint(shape))
	case in.Options.Matrix == input.Symmetric && shape[0] != shape[1]:
		return nil, in.Errorf(at, "--symmetric needs a square matrix, but this one is %s", shapes.Name(shape))
	}
	return Game(in, o, func(player, profile int) game.Value {
		own := values.At(input.LastFastest(shape, profile))
		switch {
		case player == 0:
			return own
		case in.Options.Matrix == input.ZeroSum:
			return negative(own)
		}
		return values.At(profile)
	})
}

func negative(v game.Value) game.Value {
	if num, den, small := v.Small(); small {
		return game.Fraction(-num, den)
	}
	return game.ValueOf(new(big.Rat).Neg(v.Rat()))
}

// maxTotalBits is MaxTotalDigits in bits: a digit takes just under 10/3.
const maxTotalBits = input.MaxTotalDigits * 10 / 3

func sizeInBits(v game.Value) int64 {
	if num, den, small := v.Small(); small {
		return int64(bits.Len64(uint64(max(num, -num))) + bits.Len64(uint64(den-1)))
	}
	r := v.Rat()
	return int64(r.Num().BitLen() + r.Denom().BitLen())
}

func WarnTransposed(in *input.File, at int) {
	in.Warnf(at, "this matrix has the shape of the other transposed, so its rows are read as the second player's strategies")
}

// An Attempt is the outcome of one reading.
type Attempt struct {
	input.File // with the reading's warnings and fault
	Game       *game.Game
}

// Try runs a reading on a copy of the file, whose own warnings stay as they are.
func Try(in *input.File, read func(*input.File) (*game.Game, error)) Attempt {
	a := Attempt{File: *in}
	a.Warnings = slices.Clip(a.Warnings)
	a.Game, a.Err = read(&a.File)
	return a
}

// Adopt makes an attempt the result of reading the file.
func Adopt(in *input.File, a Attempt) (*game.Game, error) {
	*in = a.File
	return a.Game, a.Err
}

// Plausible reports whether the attempt gave head counts, or several players, each with a choice.
func (a Attempt) Plausible() bool {
	return a.Err == nil && (a.HeadCounts != nil || a.Game.NumPlayers() > 1 && !slices.Contains(a.Game.Shape(), 1))
}
