package gamefile

import (
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// A payoffFunc gives each player's payoff at each numbered profile.
type payoffFunc func(player, profile int) *big.Rat

// build makes a game whose shape is within the limits.
func (p *parser) build(title string, players []game.Player, payoff payoffFunc) (*game.Game, error) {
	profiles := 1
	for _, player := range players {
		profiles *= len(player.Strategies)
	}
	payoffs := make([][]*big.Rat, len(players))
	bits := int64(0)
	for i := range payoffs {
		payoffs[i] = make([]*big.Rat, profiles)
		for k := range profiles {
			u := payoff(i, k)
			payoffs[i][k] = u
			// One long number can be the payoff at many profiles.
			if bits += sizeInBits(u); bits > maxTotalBits {
				return nil, p.tooManyDigits(nowhere)
			}
		}
	}
	g, err := game.New(title, players, payoffs)
	if err != nil {
		return nil, p.errorf(nowhere, "%v", err)
	}
	return g, nil
}

// namePlayers returns players with the given names and strategy labels, and
// with numbers where those are missing or empty.
func namePlayers(shape []int, names []string, labels [][]string) []game.Player {
	players := game.Numbered(shape...)
	for i, name := range names {
		if name != "" {
			players[i].Name = name
		}
	}
	for i, own := range labels {
		for s, label := range own {
			if label != "" {
				players[i].Strategies[s] = label
			}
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

// byPlayer returns the payoffs in one nested array for each player.
func byPlayer(shape []int, values []big.Rat) payoffFunc {
	profiles := product(shape)
	return func(player, profile int) *big.Rat { return &values[player*profiles+lastFastest(shape, profile)] }
}

// byProfile returns the payoffs in a nested array of each profile's payoffs.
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

// fromMatrix returns the payoffs that a single matrix, row by row, stands for.
func (p *parser) fromMatrix(at int, shape []int, values []big.Rat) (payoffFunc, error) {
	rows, columns := shape[0], shape[1]
	p.singleMatrix = true
	switch {
	case p.opts.Matrix == "":
		return nil, p.errorf(at, "%s", matrixHint(shape))
	case p.opts.Matrix == Symmetric && rows != columns:
		return nil, p.errorf(at, "--symmetric needs a square matrix, but this one is %s", shapes.Name(shape))
	}
	return func(player, profile int) *big.Rat {
		own := &values[lastFastest(shape, profile)]
		switch {
		case player == 0:
			return own
		case p.opts.Matrix == ZeroSum:
			return new(big.Rat).Neg(own)
		}
		return &values[profile]
	}, nil
}
