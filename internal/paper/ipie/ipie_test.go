package ipie

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

func TestEverySmallerSupportComesOnceAndInOrder(t *testing.T) {
	all := slices.Concat(slices.Collect(batches([]int{3, 1, 2, 4}))...)
	if want := 7*1*3*15 - 1; len(all) != want {
		t.Fatalf("got %d supports, want %d", len(all), want)
	}
	for k := 1; k < len(all); k++ {
		if all[k-1].Compare(all[k]) >= 0 {
			t.Fatalf("%v comes before %v", all[k-1], all[k])
		}
	}
}

func explain(t *testing.T, g *game.Game) (*Outcome, string) {
	t.Helper()
	out, err := Decide(t.Context(), g, true)
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	for _, step := range out.Steps {
		fmt.Fprintln(&text, step.Title, step.Lines)
	}
	return out, text.String()
}

func TestSteps(t *testing.T) {
	for _, c := range []struct {
		name   string
		game   *game.Game
		member bool
		steps  []string
	}{
		{"shape lemma", gametest.Nau(), true, []string{"On 2, no solution passes", "2*z^2 + 23*z - 9", "So none is rational."}},
		{"pure", gametest.Random(1, 0, 2, 2), false, []string{"A pure profile"}},
		{"constant probability", gametest.Cycle(10, 4, 2, 2, 2, 2, 2), false, []string{"is irreducible, but", "that is an equilibrium"}},
		{"not in general position", gametest.Cycle(195, 4, 2, 2, 2, 2, 2), false, []string{"fewer roots than"}},
		{"harmless rational roots", gametest.Cycle(17, 4, 2, 2, 2, 2, 2), true, []string{"is not irreducible", "gives no solution", "is not the probability"}},
		{"large", gametest.Cycle(1, 40, 10, 2, 2, 2, 2, 2), true, []string{"modulo primes", "probability: 44.", "no rational root"}},
	} {
		out, text := explain(t, c.game)
		if member := out.Witness == nil && len(out.Undecided) == 0; member != c.member {
			t.Errorf("%s: member is %v\n%s", c.name, member, text)
		}
		for _, step := range c.steps {
			if !strings.Contains(text, step) {
				t.Errorf("%s: %q is missing from\n%s", c.name, step, text)
			}
		}
	}
}
