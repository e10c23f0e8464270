package numberfield

import (
	"math/big"
	"testing"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solve"
)

func TestTheFieldOfASymmetricEquilibrium(t *testing.T) {
	volunteers := gametest.Volunteers(4)
	volunteersTable, _ := volunteers.Expand()
	for name, c := range map[string]struct {
		game form.Game
		only solve.Only
	}{"head counts": {volunteers, ""}, "a table": {volunteersTable, solve.OnlySymmetric}} {
		a, fields, err := Solve(t.Context(), c.game, solve.Options{Only: c.only})
		if err != nil || a.Only != solve.OnlySymmetric || len(fields.Of) != 1 {
			t.Fatalf("%s: got %+v, %v", name, a, err)
		}
		// Each waits with the probability (3/10)^(1/3), whose other conjugates are not real.
		f := fields.Of[0]
		if f.Polynomial.Degree() != 3 || f.Conjugates[f.Self].Fate != IsEquilibrium || f.Conjugates[(f.Self+1)%3].Fate != NotReal || f.Probabilities[0][1].Radicals == nil {
			t.Errorf("%s: got %+v", name, f)
		}
	}
}

func TestASymmetricEquilibriumMayLieOnACurveOfTheTable(t *testing.T) {
	// Each of two players gains 8pq − 1 by the first strategy, where p and q are those of a second
	// pair, and the other way round. Only the products are fixed, but p = q is 1/√8.
	g := gametest.Counted([]gametest.RoleShape{{Players: 2, Strategies: 2}, {Players: 2, Strategies: 2}}, func(role, s int, counts headcount.Counts) *big.Rat {
		return big.NewRat(int64((1-s)*(8*(counts[1-role][0]/2)-1)), 1)
	})
	table, _ := g.Expand()
	a, fields, err := Solve(t.Context(), table, solve.Options{Only: solve.OnlySymmetric})
	if err != nil || len(a.Equilibria) != 3 {
		t.Fatalf("got %+v, %v", a, err)
	}
	var fates [ProfitableDeviation + 1]int
	for _, c := range fields.Of[2].Conjugates {
		fates[c.Fate]++
	}
	if fates[IsEquilibrium] != 1 || fates[OutsideSimplex] != 1 || fields.Of[2].Probabilities[3][0].Radicals == nil {
		t.Errorf("got %+v", fields.Of[2])
	}
}
