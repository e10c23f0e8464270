package generate

// A game is IPIE if its payoffs are whole and every probability of every
// equilibrium is irrational. All its equilibria are then totally mixed, which
// among random games of any size is very rare. So candidates are built as follows.
//
// Let every two players play a zero-sum game whose rows and columns sum to zero,
// and give each player the sum of these. Uniform play is an equilibrium, and the
// others are those that differ from it by a vector in the kernel of a
// skew-symmetric matrix, of size D = Σ(strategies − 1). If no player has more
// than half of D, a generic kernel is zero for even D and a line for odd D.
//
// Multiply this game by a large weight and add a little noise to each payoff.
// For even D one equilibrium is left, near the uniform one. For odd D all lie
// near the line, and with fair odds the noise pushes inwards at both its ends.
// The noise also makes the equations nonlinear, so that their solutions are
// irrational but for chance. None of this is relied on: a candidate is returned
// only when it has been proved IPIE.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

const (
	// spread bounds the noise and the entries from which the pair games are made.
	spread = 3
	// The weight starts at 1, to keep payoffs small, and doubles after so many
	// candidates, up to 2^doublings.
	triesPerWeight = 12
	doublings      = 20
)

// checkIPIEShape gives the reason why no game of this shape is IPIE, or nil.
func checkIPIEShape(shape []int) error {
	largest, others := slices.Max(shape)-1, -(slices.Max(shape) - 1)
	for _, size := range shape {
		others += size - 1
	}
	switch {
	case slices.Contains(shape, 1):
		return errors.New("no such game is IPIE: a player with one strategy plays it with probability 1, which is rational")
	case len(shape) == 1:
		return errors.New("no one-player game is IPIE: a best pure strategy is an equilibrium")
	case len(shape) == 2:
		return errors.New("no two-player game is IPIE: with whole payoffs it always has an equilibrium with rational probabilities")
	case largest > others:
		return fmt.Errorf("no %s game is IPIE: the other players' indifference puts only %d linear conditions on the %d free probabilities of player %d, "+
			"so a totally mixed equilibrium can be moved until a probability is 0", shapes.Name(shape), others, largest, slices.Index(shape, largest+1)+1)
	}
	return nil
}

// IPIE returns the first candidate of this shape and seed that proved accepts.
func IPIE(ctx context.Context, shape []int, seed uint64, proved func(context.Context, *game.Game) (bool, error)) (*game.Game, error) {
	if err := checkIPIEShape(shape); err != nil {
		return nil, err
	}
	s := source(seed)
	title := fmt.Sprintf("IPIE %s game, seed %d", shapes.Name(shape), seed)
	for try := range triesPerWeight * doublings {
		g, err := candidate(&s, title, shape, 1<<(try/triesPerWeight))
		if err != nil {
			return nil, err
		}
		ok, err := proved(ctx, g)
		switch {
		case ok && err == nil:
			return g.WithComment("Proved: every probability of every equilibrium is irrational."), nil
		case err != nil:
			return nil, err
		case ctx.Err() != nil:
			return nil, ctx.Err()
		}
	}
	return nil, fmt.Errorf("none of %d candidates could be proved IPIE; try another seed", triesPerWeight*doublings)
}

func candidate(s *source, title string, shape []int, weight int64) (*game.Game, error) {
	pairs := make([][][][]int64, len(shape)) // pairs[i][j] is i's matrix against j < i
	for i := range shape {
		for j := range i {
			pairs[i] = append(pairs[i], balancedMatrix(s, shape[i], shape[j]))
		}
	}
	return tabulate(title, game.Numbered(shape...), func(i int, profile []int) int64 {
		var sum int64
		for j, t := range profile {
			if j < i {
				sum += pairs[i][j][profile[i]][t]
			} else if j > i {
				sum -= pairs[j][i][t][profile[i]]
			}
		}
		return weight*sum + s.between(-spread, spread)
	})
}

// balancedMatrix returns a random matrix whose rows and columns sum to zero.
func balancedMatrix(s *source, rows, columns int) [][]int64 {
	m := make([][]int64, rows)
	for r := range m {
		m[r] = make([]int64, columns)
	}
	for r := range rows - 1 {
		for c := range columns - 1 {
			entry := s.between(-spread, spread)
			m[r][c] += entry
			m[r][c+1] -= entry
			m[r+1][c] -= entry
			m[r+1][c+1] += entry
		}
	}
	return m
}
