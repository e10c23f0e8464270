package solve

import (
	"flag"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/gametest"
)

var mixerGames = flag.Uint64("mixer-games", 10, "number of seeded games with many interchangeable mixers")

func TestDecidingByBlocksChangesNoAnswer(t *testing.T) {
	for seed := range *mixerGames {
		roles := [][]int{{5}, {3, 2}, {6}, {4, 1}, {2, 2, 1}}[seed%5]
		var shape []gametest.RoleShape
		for _, players := range roles {
			shape = append(shape, gametest.RoleShape{Players: players, Strategies: 2})
		}
		g, err := gametest.RandomCounted(seed, []int64{99, 4}[seed%2], shape...).Expand()
		if err != nil {
			t.Fatal(err)
		}
		if seed%3 == 0 {
			g = gametest.Disguised(g)
		}
		if got, want := facts(solved(t, g, Options{})), facts(solved(t, g, Options{IgnoreSymmetry: true})); !slices.Equal(got, want) {
			t.Errorf("seed %d: got\n%swant\n%s", seed, got, want)
		}
	}
}
