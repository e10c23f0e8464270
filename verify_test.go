package exnash_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/gametest"
)

// parseProfile reads numbers between commas, and players between semicolons.
func parseProfile(text string) (profile [][]algebraic.Number) {
	for group := range strings.SplitSeq(text, ";") {
		var own []algebraic.Number
		for entry := range strings.SplitSeq(group, ",") {
			x, err := algebraic.Parse(entry)
			if err != nil {
				log.Fatal(err)
			}
			own = append(own, x)
		}
		profile = append(profile, own)
	}
	return profile
}

// firsts completes the probabilities of first strategies to a profile.
func firsts(xs ...string) [][]algebraic.Number {
	for i, x := range xs {
		xs[i] = x + ", 1 - (" + x + ")"
	}
	return parseProfile(strings.Join(xs, ";"))
}

func ExampleVerify() {
	pennies, err := game.FromInts("", game.Numbered(2, 2), [][]int64{{1, -1, -1, 1}, {-1, 1, 1, -1}})
	if err != nil {
		log.Fatal(err)
	}
	half := algebraic.FromRat(big.NewRat(1, 2))
	p, _ := algebraic.Parse("sqrt(2)/2")
	q, _ := algebraic.Parse("1 - sqrt(2)/2")
	v, err := exnash.Verify(context.Background(), pennies, [][]algebraic.Number{{half, half}, {p, q}})
	if err != nil {
		log.Fatal(err)
	}
	best := v.Deviations[0]
	fmt.Println(v.IsEquilibrium())
	fmt.Println("player", best.Player, "gains", best.Gain, "by strategy", best.Strategy)
	// Output:
	// false
	// player 0 gains -1 + sqrt(2) by strategy 0
}

func ExampleEquilibriumNear() {
	sexes, err := game.FromInts("", game.Numbered(2, 2), [][]int64{{2, 0, 0, 1}, {1, 0, 0, 2}})
	if err != nil {
		log.Fatal(err)
	}
	high, low := big.NewRat(67, 100), big.NewRat(33, 100)
	centre := [][]*big.Rat{{high, low}, {low, high}}
	e, err := exnash.EquilibriumNear(context.Background(), sexes, centre, big.NewRat(1, 200), exnash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Probabilities)
	// Output: [[2/3 1/3] [1/3 2/3]]
}

func TestVerifyThePapersTable(t *testing.T) {
	const x, y, z = "(53 - sqrt(601))/46", "(sqrt(601) - 13)/24", "(sqrt(601) - 23)/4"
	appendix := firsts("(8 - sqrt(19))/5", "sqrt(19) - 4", "(sqrt(19) - 2)/5")
	for name, c := range map[string]struct {
		game    *game.Game
		profile [][]algebraic.Number
		regret  string // "" for one too long to write
		gainers int
	}{
		"true answer":                   {gametest.Nau(), firsts(x, y, z), "0", 0},
		"printed answer":                {gametest.Nau(), appendix, "22 - 5*sqrt(19)", 2},
		"printed answer, in its game":   {appendixGame(), appendix, "0", 0},
		"off by 1e-25":                  {gametest.Nau(), firsts(x+" + 1e-25", y, z), "", 2},
		"off by less than any interval": {gametest.Nau(), firsts(x+" + 1e-2000", y, z), "", 2},
		"off in another field":          {gametest.Nau(), firsts(x+" + sqrt(2)/10^200", y, z), "", 2},
	} {
		v, err := exnash.Verify(t.Context(), c.game, c.profile)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if len(v.Deviations) != c.gainers || c.regret != "" && v.Regret().String() != c.regret {
			t.Errorf("%s: %d players gain, the most %v", name, len(v.Deviations), v.Regret())
		}
	}
}

func TestVerifyRefusesWhatIsNoProfile(t *testing.T) {
	indifferent := gametest.Random(1, 0, 2, 2)
	for text, want := range map[string]string{
		"1, 0":                                 "for 1 players",
		"1, 0; 1":                              "player 2 has 2 strategies",
		"1, 0; 3/2, -1/2":                      "negative",
		"1, 0; 0, 0":                           "sum to 0",
		"1, 0; 1/2, 1/3":                       "sum to 5/6",
		"1, 0; sqrt(1/2), 1/4":                 "sum to about 0.957",
		"1, 0; sqrt(1/2), 1-sqrt(1/2)+1e-2000": "sum to about 1.000",
	} {
		if _, err := exnash.Verify(t.Context(), indifferent, parseProfile(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives error %v, want %q", text, err, want)
		}
	}
}

// recovered checks that a profile is an equilibrium, and that one is found again
// from its rounded digits.
func recovered(t *testing.T, name string, g *game.Game, profile [][]algebraic.Number) {
	t.Helper()
	if v, err := exnash.Verify(t.Context(), g, profile); err != nil || !v.IsEquilibrium() {
		t.Fatalf("%s: %v is not verified (error %v)", name, profile, err)
	}
	centre, radius := make([][]*big.Rat, len(profile)), big.NewRat(1, 2_000_000)
	for i, own := range profile {
		for _, x := range own {
			r, _ := new(big.Rat).SetString(x.Decimal(6))
			centre[i] = append(centre[i], r)
		}
	}
	e, err := exnash.EquilibriumNear(t.Context(), g, centre, radius, exnash.Options{})
	if e == nil {
		t.Fatalf("%s: no equilibrium near %v (error %v)", name, centre, err)
	}
	if v, err := exnash.Verify(t.Context(), g, e.Probabilities); err != nil || !v.IsEquilibrium() {
		t.Errorf("%s: %v is not verified (error %v)", name, e.Probabilities, err)
	}
	for i, own := range e.Probabilities {
		for s, x := range own {
			lo, hi := new(big.Rat).Sub(centre[i][s], radius), new(big.Rat).Add(centre[i][s], radius)
			if x.Cmp(algebraic.FromRat(lo)) < 0 || x.Cmp(algebraic.FromRat(hi)) > 0 {
				t.Errorf("%s: %v is not near %v", name, x, centre[i][s])
			}
		}
	}
}

func TestEquilibriaAreVerifiedAndRecovered(t *testing.T) {
	shapes := [][]int{{4, 4}, {2, 2, 2}, {3, 2, 2}, {2, 2, 2, 2}, {3, 3, 3}}
	for seed := range uint64(30) {
		g := gametest.Random(seed, []int64{1, 2, 50}[seed%3], shapes[seed%5]...)
		r, err := exnash.Solve(t.Context(), g, exnash.Options{MaxDegree: []int{16, 1}[seed%2]})
		if err != nil {
			t.Fatal(err)
		}
		for k, e := range r.Equilibria {
			recovered(t, fmt.Sprintf("seed %d, equilibrium %d", seed, k), g, e.Probabilities)
		}
		for k, f := range r.Families {
			member, err := f.Draw(t.Context(), seed)
			if err != nil {
				t.Fatal(err)
			}
			recovered(t, fmt.Sprintf("seed %d, family %d", seed, k), g, member.Probabilities)
		}
	}
}

func TestNoEquilibriumNear(t *testing.T) {
	// The table's equilibrium has x = 0.61923258, just outside the first box.
	var centre [][]*big.Rat
	for _, millionths := range []int64{619232, 479804, 378825} {
		centre = append(centre, []*big.Rat{big.NewRat(millionths, 1e6), big.NewRat(1e6-millionths, 1e6)})
	}
	for radius, want := range map[int64]bool{57: false, 58: true} {
		e, err := exnash.EquilibriumNear(t.Context(), gametest.Nau(), centre, big.NewRat(radius, 1e8), exnash.Options{})
		if err != nil || (e != nil) != want {
			t.Errorf("within %de-8: %v, error %v", radius, e, err)
		}
	}
}

func ExampleVerifyTree() {
	g, _, err := gamefile.ReadTree(strings.NewReader(`players: Entrant, Incumbent
Entrant
  Out: 0, 2
  In: Incumbent
    Fight: -1, -1
    Share: 1, 1
`), gamefile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	v, err := exnash.VerifyTree(context.Background(), g, parseProfile("1,0;1,0"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(v.IsEquilibrium(), v.IsSubgamePerfect(), v.Sequential == exnash.Proved)
	fmt.Println("player", v.InSubgame.Player, "gains", v.InSubgame.Gain, "from node", v.InSubgame.Root, "by", v.InSubgame.Changes)
	// Output:
	// true false false
	// player 1 gains 2 from node 2 by [1]
}
