package gamefile

import (
	"cmp"
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// A payoffFunc gives each player's payoff at each numbered profile.
type payoffFunc func(player, profile int) *big.Rat

// An outline is what a file says of a game besides its payoffs. The shape is within
// the limits. Players and strategies whose names are missing or empty get numbers.
type outline struct {
	title, comment string
	shape          []int
	names          []string   // by player
	labels         [][]string // by player and strategy
}

// build makes a game.
func (p *parser) build(o outline, payoff payoffFunc) (*game.Game, error) {
	payoffs, bits := make([][]*big.Rat, len(o.shape)), int64(0)
	for i := range payoffs {
		payoffs[i] = make([]*big.Rat, product(o.shape))
		for k := range payoffs[i] {
			payoffs[i][k] = payoff(i, k)
			// One long number can be the payoff at many profiles.
			if bits += sizeInBits(payoffs[i][k]); bits > maxTotalBits {
				return nil, p.errorAt(nowhere, errTooManyDigits)
			}
		}
	}
	g, err := game.New(o.title, o.players(), payoffs)
	if err != nil {
		return nil, p.errorAt(nowhere, err)
	}
	return g.WithComment(o.comment), nil
}

// An order says where each payoff of a game with some shape stands in a list.
type order func(shape []int, values []big.Rat) payoffFunc

// fromList makes a game from a list of all its payoffs, as typed.
func (p *parser) fromList(o outline, tokens []token, listed order) (*game.Game, error) {
	values, err := p.payoffs(tokens, Point)
	if err != nil {
		return nil, err
	}
	return p.build(o, listed(o.shape, values))
}

func (o outline) players() []game.Player {
	players := game.Numbered(o.shape...)
	for i, name := range o.names {
		players[i].Name = cmp.Or(name, players[i].Name)
	}
	for i, labels := range o.labels {
		for s, label := range labels {
			players[i].Strategies[s] = cmp.Or(label, players[i].Strategies[s])
		}
	}
	return players
}

// lastFastest returns a profile's position in a nested array, where the last
// player's strategy moves fastest.
func lastFastest(shape []int, profile int) int {
	position := 0
	for _, size := range shape {
		position = position*size + profile%size
		profile /= size
	}
	return position
}

// byPlayer is the order of one nested array for each player.
func byPlayer(shape []int, values []big.Rat) payoffFunc {
	profiles := product(shape)
	return func(player, profile int) *big.Rat { return &values[player*profiles+lastFastest(shape, profile)] }
}

// byProfile is the order of a nested array of each profile's payoffs.
func byProfile(shape []int, values []big.Rat) payoffFunc {
	return func(player, profile int) *big.Rat { return &values[lastFastest(shape, profile)*len(shape)+player] }
}

// matrixHint is the message for a matrix that nothing has completed.
func matrixHint(shape []int) string {
	hint := "a single " + shapes.Name(shape) + " matrix gives only the first player's payoffs; if the other gets their negatives"
	if shape[0] == shape[1] {
		return hint + " or their transpose, add --zero-sum or --symmetric"
	}
	return hint + ", add --zero-sum"
}

// fromMatrix makes the game that a single matrix, row by row, stands for.
func (p *parser) fromMatrix(at int, o outline, values []big.Rat) (*game.Game, error) {
	shape := o.shape
	p.singleMatrix = true
	switch {
	case p.opts.Matrix == "":
		return nil, p.errorf(at, "%s", matrixHint(shape))
	case p.opts.Matrix == Symmetric && shape[0] != shape[1]:
		return nil, p.errorf(at, "--symmetric needs a square matrix, but this one is %s", shapes.Name(shape))
	}
	return p.build(o, func(player, profile int) *big.Rat {
		own := &values[lastFastest(shape, profile)]
		switch {
		case player == 0:
			return own
		case p.opts.Matrix == ZeroSum:
			return new(big.Rat).Neg(own)
		}
		return &values[profile]
	})
}

// maxTotalBits is MaxTotalDigits in bits: a digit takes just under 10/3.
const maxTotalBits = MaxTotalDigits * 10 / 3

func sizeInBits(r *big.Rat) int64 {
	bits := r.Num().BitLen()
	if !r.IsInt() {
		bits += r.Denom().BitLen()
	}
	return int64(bits)
}
