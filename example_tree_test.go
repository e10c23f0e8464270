package exnash_test

import (
	"context"
	"fmt"
	"log"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/tree"
)

// Staying out is an equilibrium only by a threat that the incumbent would not carry out.
func ExampleSolveTree() {
	g, err := tree.New("Entry deterrence", []string{"Entrant", "Incumbent"},
		tree.Decide("Entrant",
			tree.On("Out", tree.Leaf(0, 2)),
			tree.On("In", tree.Decide("Incumbent",
				tree.On("Fight", tree.Leaf(-1, -1)),
				tree.On("Share", tree.Leaf(1, 1))))))
	if err != nil {
		log.Fatal(err)
	}
	all, err := exnash.SolveTree(context.Background(), g, exnash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	threat := all.Families[0]
	fmt.Println(len(all.Outcomes), "outcomes, of which one pays", threat.Payoffs)
	for _, k := range threat.Boundary.Equilibria {
		fmt.Println("a corner:", all.Equilibria[k].Probabilities)
	}

	perfect, err := exnash.SolveTree(context.Background(), g, exnash.Options{Only: exnash.OnlySubgamePerfect})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range perfect.Equilibria {
		fmt.Println("subgame-perfect:", e.Probabilities, "pays", e.Payoffs)
	}
	// Output:
	// 2 outcomes, of which one pays [0 2]
	// a corner: [[1 0] [1 0]]
	// a corner: [[1 0] [1/2 1/2]]
	// subgame-perfect: [[0 1] [0 1]] pays [1 1]
}
