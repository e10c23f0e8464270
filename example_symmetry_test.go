package exnash_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
)

func ExampleSymmetry_Image() {
	g, err := game.FromInts("Chicken", game.Numbered(2, 2), [][]int64{{0, 1, -1, -10}, {0, -1, 1, -10}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := exnash.Solve(context.Background(), g, exnash.Options{Only: exnash.OnlyPure, UpToSymmetry: true})
	if err != nil {
		log.Fatal(err)
	}
	e := result.Equilibria[0]
	fmt.Println(len(result.Equilibria), "listed, with", e.Copies, "copies; strict:", e.IsStrict())
	fmt.Println(e.Probabilities, result.Symmetry.Generators[0].Image(e.Probabilities))
	// Output:
	// 1 listed, with 2 copies; strict: true
	// [[1 0] [0 1]] [[0 1] [1 0]]
}

// volunteers returns the game in which all get 9 if anyone helps, and helping costs 2.
func volunteers(players int) *headcount.Game {
	roles := []headcount.Role{{Name: "bystander", Players: players, Strategies: []string{"help", "wait"}}}
	g, err := headcount.New("Volunteer's dilemma", roles, func(_, strategy int, counts headcount.Counts) *big.Rat {
		switch helpers := counts[0][0]; {
		case strategy == 0:
			return big.NewRat(7, 1)
		case helpers > 0:
			return big.NewRat(9, 1)
		}
		return new(big.Rat)
	})
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func ExampleSolveHeadCounts() {
	result, err := exnash.SolveHeadCounts(context.Background(), volunteers(50), exnash.Options{Only: exnash.OnlySymmetric})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Equilibria), "symmetric equilibrium; complete:", result.Complete)
	fmt.Println("each waits with probability", result.Equilibria[0].Probabilities[0][1].Decimal(6))
	// Output:
	// 1 symmetric equilibrium; complete: true
	// each waits with probability 0.969771
}

func ExampleVerifyHeadCounts() {
	half := algebraic.FromRat(big.NewRat(1, 2))
	v, err := exnash.VerifyHeadCounts(context.Background(), volunteers(4), [][]algebraic.Number{{half, half}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("equilibrium:", v.IsEquilibrium(), "regret:", v.Regret())
	// Output: equilibrium: false regret: 7/16
}

func ExampleSymmetricEquilibriumNear() {
	centre := [][]*big.Rat{{big.NewRat(53, 100), big.NewRat(47, 100)}}
	e, err := exnash.SymmetricEquilibriumNear(context.Background(), volunteers(3), centre, big.NewRat(1, 200), exnash.Options{})
	if err != nil || e == nil {
		log.Fatal("none found: ", err)
	}
	fmt.Println(e.Probabilities[0][1])
	// Output: sqrt(2)/3
}

func ExampleGaloisOfHeadCounts() {
	result, err := exnash.GaloisOfHeadCounts(context.Background(), volunteers(6), exnash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	field := result.Fields[0]
	fmt.Println(len(field.Conjugates), "conjugates, and a group of order", field.Group.Order)
	// Output: 5 conjugates, and a group of order 20
}
