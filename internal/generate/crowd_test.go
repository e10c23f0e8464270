package generate_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/generate"
)

func crowd(t *testing.T, name string, s generate.Settings) *headcount.Game {
	t.Helper()
	c, found := generate.CrowdNamed(name)
	if !found {
		t.Fatalf("there is no %s", name)
	}
	g, err := c.Game(s)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestCrowdsAgreeWithTheirClassics(t *testing.T) {
	for _, c := range generate.Classics() {
		if _, found := generate.CrowdNamed(c.Name); !found {
			continue
		}
		for players := c.Players; players == c.Players || c.Scales && players < 7; players++ {
			want, _ := c.Game(players)
			got, err := crowd(t, c.Name, generate.Settings{Players: players}).Expand()
			if err != nil || !slices.Equal(got.Shape(), want.Shape()) {
				t.Fatalf("%s for %d: %v", c.Name, players, err)
			}
			for k := range players * want.NumProfiles() {
				if got.Payoff(k%players, k/players).Cmp(want.Payoff(k%players, k/players)) != 0 {
					t.Fatalf("%s for %d differs at profile %d", c.Name, players, k/players)
				}
			}
		}
	}
}

// The values are worked out from the rules in the manual.
func TestCrowdsFollowTheirRules(t *testing.T) {
	half, third := big.NewRat(1, 2), big.NewRat(1, 3)
	even, thirds := [][]*big.Rat{{half, half}, {half, half}}, [][]*big.Rat{{third, third, third}}
	for _, c := range []struct {
		name     string
		settings generate.Settings
		mixed    [][]*big.Rat
		want     string // what each strategy pays the first role
	}{
		{"volunteers-dilemma", generate.Settings{Players: 4, Benefit: big.NewRat(8, 1)}, even, "[7/1 7/1]"},
		{"threshold-public-good", generate.Settings{Players: 3}, even, "[14/1 5/1]"},
		{"stag-hunt", generate.Settings{Players: 4, Threshold: 3}, even, "[2/1 3/1]"},
		{"market-entry", generate.Settings{Players: 3, Cost: new(big.Rat)}, even, "[35/6 0/1]"},
		{"el-farol", generate.Settings{Players: 5, Cost: big.NewRat(2, 1)}, even, "[1/16 0/1]"},
		{"congestion", generate.Settings{Players: 4}, thirds, "[-7/1 -13/2 -6/1]"},
		{"lowest-unique-bid", generate.Settings{}, thirds, "[4/9 2/9 2/9]"},
		{"minimum-effort", generate.Settings{Players: 2}, thirds, "[1/1 4/3 1/1]"},
		{"turnout", generate.Settings{Players: 3, Party: 1}, even, "[1/5 1/8]"},
	} {
		if got := fmt.Sprint(crowd(t, c.name, c.settings).StrategyValues(0, c.mixed)); got != c.want {
			t.Errorf("%s: %s, want %s", c.name, got, c.want)
		}
	}
}

func TestCrowdsRefuseSettingsThatDoNotFit(t *testing.T) {
	for name, s := range map[string]generate.Settings{
		"minority": {Cost: new(big.Rat)}, "stag-hunt": {Threshold: 3}, "turnout": {Party: 5}, "congestion": {Players: 5000},
	} {
		c, _ := generate.CrowdNamed(name)
		if _, err := c.Game(s); err == nil {
			t.Errorf("%s takes %+v", name, s)
		}
	}
}
