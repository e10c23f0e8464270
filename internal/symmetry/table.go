package symmetry

import (
	"context"
	"iter"
	"slices"

	"github.com/exnash/exnash/game"
)

// tableIncentives are the [incentives] of a table.
type tableIncentives struct {
	game  *game.Game
	shape []int
	// codes is indexed by player and profile.
	codes [][]uint64
}

func newTableIncentives(ctx context.Context, g *game.Game) (*tableIncentives, error) {
	t, book := &tableIncentives{game: g, shape: g.Shape()}, codebook{}
	for i, size := range t.shape {
		payoffs, _, err := g.ScaledPayoffsContext(ctx, i)
		if err != nil {
			return nil, err
		}
		codes, err := book.incentives(ctx, payoffs, size, g.Stride(i))
		if err != nil {
			return nil, err
		}
		t.codes = append(t.codes, codes)
	}
	return t, nil
}

func (t *tableIncentives) size() int64 { return int64(len(t.shape)) * int64(t.game.NumProfiles()) }

// profiles yields each profile with its number. It reuses the slice.
func (t *tableIncentives) profiles() iter.Seq2[int, []int] {
	return func(yield func(int, []int) bool) {
		profile := make([]int, len(t.shape))
		for k := 0; k < t.game.NumProfiles() && yield(k, profile); k++ {
			for i := range profile {
				if profile[i]++; profile[i] < t.shape[i] {
					break
				}
				profile[i] = 0
			}
		}
	}
}

func (t *tableIncentives) surroundings(colours [][]uint64) [][]uint64 {
	sums := zeros(colours)
	for k, profile := range t.profiles() {
		var all uint64
		for i, s := range profile {
			all += hash(colours[i][s], t.codes[i][k])
		}
		for i, s := range profile {
			sums[i][s] += hash(all, t.codes[i][k])
		}
	}
	return sums
}

// agree reports whether same holds for each player at each profile, and their images.
func (t *tableIncentives) agree(m Map, same func(i, k, j, l int) bool) bool {
	for k, profile := range t.profiles() {
		image := 0
		for i, s := range profile {
			image += m.Strategies[i][s] * t.game.Stride(m.Players[i])
		}
		for i, j := range m.Players {
			if !same(i, k, j, image) {
				return false
			}
		}
	}
	return true
}

func (t *tableIncentives) keptBy(m Map) bool {
	return t.agree(m, func(i, k, j, l int) bool { return t.codes[i][k] == t.codes[j][l] })
}

// keepPayoffs reports whether some symmetries all keep the payoffs too.
func (t *tableIncentives) keepPayoffs(symmetries []Map) bool {
	return !slices.ContainsFunc(symmetries, func(m Map) bool {
		return !t.agree(m, func(i, k, j, l int) bool { return t.game.Value(i, k).Cmp(t.game.Value(j, l)) == 0 })
	})
}

// payoffs returns the table with codes for the payoffs themselves.
func (t *tableIncentives) payoffs() *tableIncentives {
	plain, book := &tableIncentives{game: t.game, shape: t.shape}, codebook{}
	for i := range t.shape {
		codes := make([]uint64, t.game.NumProfiles())
		for k := range codes {
			codes[k] = book.named(t.game.Payoff(i, k).RatString())
		}
		plain.codes = append(plain.codes, codes)
	}
	return plain
}
