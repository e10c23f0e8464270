package exnash_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

func ExampleGalois() {
	// Each of four players gets 1 by staying out, and by entering gets 2 unless all
	// the others enter too.
	payoffs := make([][]int64, 4)
	for i := range payoffs {
		for profile := range 16 {
			switch {
			case profile>>i&1 == 1:
				payoffs[i] = append(payoffs[i], 1)
			case profile == 0:
				payoffs[i] = append(payoffs[i], 0)
			default:
				payoffs[i] = append(payoffs[i], 2)
			}
		}
	}
	g, err := game.FromInts("Entry", game.Numbered(2, 2, 2, 2), payoffs)
	if err != nil {
		log.Fatal(err)
	}
	result, err := exnash.Galois(context.Background(), g, exnash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	mixed := result.Fields[len(result.Fields)-1]
	fmt.Println(mixed.Probabilities[0][0].Radicals, mixed.Group.Name, len(mixed.Conjugates))
	// Output: 2^(-1/3) S3 3
}

func ExampleGaloisOfPolynomial() {
	coefficients, err := exnash.ParsePolynomial("(x^4 - 4x^2 + 2)(x^5 - x - 1)")
	if err != nil {
		log.Fatal(err)
	}
	factors, err := exnash.GaloisOfPolynomial(context.Background(), coefficients)
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range factors {
		root := f.Roots[0]
		fmt.Printf("%s, order %v: %s %q\n", f.Group.Name, f.Group.Order, root.Re.Decimal(4), root.Radicals)
	}
	// Output:
	// C4, order 4: -1.8478 "-sqrt(2 + sqrt(2))"
	// S5, order 120: 1.1673 ""
}

// goldenGame has three players who are indifferent between their first two
// strategies when the others choose the first with probability (5 ± √5)/10. A
// third strategy of player 0 is better just at the larger probability.
func goldenGame(strategies int) *game.Game {
	return gametest.Build([]int{strategies, 2, 2}, func(i int, s []int) *big.Rat {
		switch {
		case s[i] == 1:
			return new(big.Rat)
		case s[i] == 2:
			return big.NewRat(int64(1-2*s[1]), 1)
		case s[(i+1)%3] == s[(i+2)%3]:
			return big.NewRat(2, 1)
		}
		return big.NewRat(-3, 1)
	})
}

// fieldsOn returns the fields of the equilibria on one support.
func fieldsOn(t *testing.T, g *game.Game, support game.Support) (fields []*exnash.EquilibriumField) {
	t.Helper()
	r, err := exnash.Galois(t.Context(), g, exnash.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for k, e := range r.Equilibria {
		f := r.Fields[k]
		if (f != nil) != (e.Degree > 1) {
			t.Fatalf("equilibrium %d has degree %d and the field %v", k, e.Degree, f)
		}
		if f != nil && (f.Conjugates[f.Self].Equilibrium != k || len(f.Conjugates) != e.Degree) {
			t.Errorf("equilibrium %d is not conjugate %d of %d", k, f.Self, e.Degree)
		}
		if f != nil && e.Support.Compare(support) == 0 {
			fields = append(fields, f)
		}
	}
	return fields
}

func fatesOf(f *exnash.EquilibriumField) (fates []exnash.Fate) {
	for _, c := range f.Conjugates {
		fates = append(fates, c.Fate)
	}
	return fates
}

func TestFatesOfConjugates(t *testing.T) {
	support := game.Support{{0, 1}, {0, 1}, {0, 1}}
	for _, c := range []struct {
		game   *game.Game
		forms  []string
		second exnash.Fate
		// culprit is the player and the strategy that spoil the second conjugate.
		culprit [2]int
	}{
		{gametest.Nau(), []string{"(53 - sqrt(601))/46"}, exnash.OutsideSimplex, [2]int{0, 1}},
		{goldenGame(2), []string{"(5 - sqrt(5))/10", "(5 + sqrt(5))/10"}, exnash.IsEquilibrium, [2]int{}},
		{goldenGame(3), []string{"(5 - sqrt(5))/10"}, exnash.ProfitableDeviation, [2]int{0, 2}},
	} {
		var forms []string
		for _, f := range fieldsOn(t, c.game, support) {
			forms = append(forms, f.Probabilities[0][0].Radicals)
			second := f.Conjugates[1]
			if !slices.Equal(fatesOf(f), []exnash.Fate{exnash.IsEquilibrium, c.second}) || [2]int{second.Player, second.Strategy} != c.culprit {
				t.Errorf("%v: fates %v, by player %d and strategy %d", c.forms, fatesOf(f), second.Player, second.Strategy)
			}
		}
		if !slices.Equal(forms, c.forms) {
			t.Errorf("got %q, want %q", forms, c.forms)
		}
	}
}

// In two games side by side, no single probability generates the field.
func TestCompositeField(t *testing.T) {
	parts := []*game.Game{gametest.Nau(), goldenGame(2)}
	g := gametest.Build([]int{2, 2, 2, 2, 2, 2}, func(i int, s []int) *big.Rat {
		part := parts[i/3]
		return part.Payoff(i%3, part.Index(s[i/3*3:][:3]))
	})
	fields := fieldsOn(t, g, g.FullSupport())
	if len(fields) != 2 || fields[0].Group.Name != "C2 x C2" || len(fields[0].Group.Subfields) != 3 {
		t.Fatalf("got %d fields: %+v", len(fields), fields)
	}
	var got []string
	for _, c := range fields[0].Conjugates {
		got = append(got, fmt.Sprint(c.Probabilities[0][0].Re.Decimal(2), " ", c.Probabilities[5][1].Re.Decimal(2), " ", c.Equilibrium >= 0))
	}
	slices.Sort(got)
	if want := []string{"0.62 0.28 true", "0.62 0.72 true", "1.69 0.28 false", "1.69 0.72 false"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// The parts of (3 + i√3)/8 and of i/2 lie exactly between two decimals.
func TestComplexPartsRoundExactly(t *testing.T) {
	coefficients, _ := exnash.ParsePolynomial("(16x^2 - 12x + 3)(4x^2 + 1)")
	factors, err := exnash.GaloisOfPolynomial(t.Context(), coefficients)
	if err != nil {
		t.Fatal(err)
	}
	a, b := factors[0].Roots[1], factors[1].Roots[0]
	if got := fmt.Sprint(a.Re.Sign(), " ", a.Im.Decimal(0), " ", b.Re.Decimal(2)); got != "0 -1 0.38" {
		t.Errorf("got %s", got)
	}
}

func TestGaloisRefusesConstants(t *testing.T) {
	for _, c := range [][]*big.Int{nil, {big.NewInt(0), big.NewInt(3)}, {nil, big.NewInt(1)}} {
		if _, err := exnash.GaloisOfPolynomial(t.Context(), c); err == nil {
			t.Errorf("%v was accepted", c)
		}
	}
}

func TestGaloisSaysWhenItWasCutShort(t *testing.T) {
	r, err := exnash.Solve(t.Context(), gametest.Nau(), exnash.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if gr, err := exnash.GaloisOfResult(ctx, r); err != nil || !gr.Unfinished || gr.Fields[0] != nil {
		t.Errorf("got %+v, %v", gr, err)
	}
}
