package layout

import (
	"math/big"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/internal/symmetry"
)

func TestTheVerdictSpeaksOfTheKindSought(t *testing.T) {
	g, one, zero := gametest.Table([]int{2, 2}, 1, 1, 0, 0, 0, 0, 1, 1), big.NewRat(1, 1), new(big.Rat)
	point := solution.FromRats(g, [][]*big.Rat{{one, zero}, {one, zero}})
	point.Copies = (*solution.Count)(big.NewInt(10201))
	points, group := []*solution.Point{point}, &solve.Symmetry{Order: point.Copies}
	uncounted := *point
	uncounted.Copies = nil
	for want, a := range map[string]solve.Answer{
		"1 pure equilibrium or more, 1 listed without all copies counted.": {
			Only: solve.OnlyPure, Symmetry: group, Complete: true, Ending: solve.TimedOut, Equilibria: []*solution.Point{&uncounted},
		},
		"The game has no pure equilibrium. Proved.":                   {Only: solve.OnlyPure, Complete: true},
		"No symmetric equilibrium found. Not complete":                {Only: solve.OnlySymmetric, Ending: solve.TimedOut},
		"There may be other pure equilibria.":                         {Only: solve.OnlyPure, Ending: solve.EnoughFound, Equilibria: points},
		"no symmetric equilibrium is missing":                         {Only: solve.OnlySymmetric, Complete: true, Equilibria: points},
		"10,201 equilibria, 1 up to symmetry. Proved complete.":       {Symmetry: group, Complete: true, Equilibria: points},
		"every pure equilibrium is a copy of something listed":        {Only: solve.OnlyPure, Symmetry: group, Complete: true, Equilibria: points},
		"10,201 equilibria found and proved, 1 up to symmetry. Not c": {Symmetry: group, Ending: solve.TimedOut, Equilibria: points},
	} {
		a.Game = g
		v := Solution(document.NewSolution(t.Context(), &a, document.Precision{})).Verdict
		if got := v.Headline + " " + v.Ground + " " + v.Meaning; !strings.Contains(got, want) || strings.Contains(got, "has no other") {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
}

func TestSymmetriesInWords(t *testing.T) {
	fields := []string{"a", "b", "c"}
	c := cast{players: []game.Player{
		{Name: "Ann", Strategies: fields}, {Name: "Bob", Strategies: fields}, {Name: "Cy", Strategies: []string{"x", "y", "c"}},
	}}
	keep, swap, turn := []int{0, 1, 2}, []int{1, 0, 2}, []int{1, 2, 0}
	for want, m := range map[string]symmetry.Map{
		"Swap Ann and Bob.": {Players: swap, Strategies: [][]int{keep, keep, keep}},
		"For Ann, Bob, turn a to b to c to a; for Cy, swap x and y.": {Players: keep, Strategies: [][]int{turn, turn, swap}},
		"Turn Ann to Bob to Cy to Ann; for Bob, a becomes y, b becomes x; for Cy, x becomes a, y becomes b.": {
			Players: turn, Strategies: [][]int{keep, swap, keep},
		},
	} {
		if got := c.describe(m); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWholeNumbers(t *testing.T) {
	for want, n := range map[string]*big.Int{
		"999": big.NewInt(999), "1,000": big.NewInt(1000), "479,001,600": new(big.Int).MulRange(1, 12),
		"about 7.89e+374": new(big.Int).MulRange(1, 200),
	} {
		if got := wholeNumber(n); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
