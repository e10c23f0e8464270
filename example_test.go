package exnash_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
)

func ExampleSolve() {
	// One list of payoffs for each player, with the first player moving fastest.
	g, err := game.FromInts("Nau, Gomez Canovas and Hansen", game.Numbered(2, 2, 2), [][]int64{
		{3, 0, 0, 1, 1, 0, 0, 2},
		{0, 1, 2, 0, 0, 3, 1, 0},
		{2, 0, 0, 0, 0, 0, 0, 3},
	})
	if err != nil {
		log.Fatal(err)
	}
	result, err := exnash.Solve(context.Background(), g, exnash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Equilibria), "equilibrium; complete:", result.Complete)
	x := result.Equilibria[0].Probabilities[0][0]
	exact, _ := x.Exact()
	fmt.Println(exact, "=", x.Decimal(20))
	// Output:
	// 1 equilibrium; complete: true
	// (53 - sqrt(601))/46 = 0.61923257947255378897
}

func ExampleMerge() {
	g, err := game.FromInts("Battle of the sexes", game.Numbered(2, 2), [][]int64{{2, 0, 0, 1}, {1, 0, 0, 2}})
	if err != nil {
		log.Fatal(err)
	}
	var parts []*exnash.Part
	for k := 1; k <= 3; k++ { // each could run on its own machine
		shard, err := exnash.Solve(context.Background(), g, exnash.Options{Shard: exnash.Shard{Index: k, Count: 3}})
		if err != nil {
			log.Fatal(err)
		}
		parts = append(parts, shard.Part)
	}
	result, err := exnash.Merge(context.Background(), parts, exnash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Equilibria), "equilibria; complete:", result.Complete)
	// Output: 3 equilibria; complete: true
}
