package tree_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

// An entrant stays out or goes in, and the incumbent then fights or shares the market.
func ExampleNew() {
	g, err := tree.New("Entry deterrence", []string{"Entrant", "Incumbent"},
		tree.Decide("Entrant",
			tree.On("Out", tree.Leaf(0, 2)),
			tree.On("In", tree.Decide("Incumbent",
				tree.On("Fight", tree.Leaf(-1, -1)),
				tree.On("Share", tree.Leaf(1, 1))))))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumNodes(), "nodes,", g.NumSets(), "information sets")
	// Output: 5 nodes, 2 information sets
}

// Ann sees her card and Bob does not. Raising costs her a fee of 1/2, whatever follows.
func ExampleNode_In() {
	hand := func(card string, win int64) tree.Node {
		bob := tree.Decide("Bob", tree.On("Call", tree.Leaf(2*win, -2*win)), tree.On("Fold", tree.Leaf(1, -1)))
		return tree.Decide("Ann",
			tree.On("Raise", bob.In("raised").Paying(game.Fraction(-1, 2), game.Fraction(0, 1))),
			tree.On("Show", tree.Leaf(win, -win))).In(card)
	}
	half := big.NewRat(1, 2)
	g, err := tree.New("Poker", []string{"Ann", "Bob"},
		tree.Lottery(tree.WithOdds("High", half, hand("high", 1)), tree.WithOdds("Low", half, hand("low", -1))))
	if err != nil {
		log.Fatal(err)
	}
	table, err := g.NormalForm(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for s, name := range table.Players()[0].Strategies {
		fmt.Println(name, "gets", table.Payoff(0, table.Index([]int{s, 0})).RatString(), "against", table.StrategyName(1, 0))
	}
	// Output:
	// high: Raise, low: Raise gets -1/2 against Call
	// high: Raise, low: Show gets 1/4 against Call
	// high: Show, low: Raise gets -3/4 against Call
	// high: Show, low: Show gets 0 against Call
}

// A driver cannot tell the first exit from the second.
func ExampleGame_CheckRecall() {
	junction := func(exit int64, onward tree.Node) tree.Node {
		return tree.Decide("Driver", tree.On("Exit", tree.Leaf(exit)), tree.On("Go on", onward)).In("junction")
	}
	g, err := tree.New("", []string{"Driver"}, junction(0, junction(4, tree.Leaf(1))))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.CheckRecall())
	// Output: the game has imperfect recall: player "Driver" is absent-minded, and forgets having been there before: the nodes at the start and after "Go on" are in the information set "junction"
}
