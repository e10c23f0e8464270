package exnash_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/tree"
)

// horse is Selten's, in which the third player cannot tell who went down.
func horse(t *testing.T) *tree.Game {
	t.Helper()
	third := func(left, right tree.Node) tree.Node {
		return tree.Decide("3", tree.On("L", left), tree.On("R", right)).In("down")
	}
	g, err := tree.New("Horse", []string{"1", "2", "3"}, tree.Decide("1",
		tree.On("D", third(tree.Leaf(3, 2, 2), tree.Leaf(0, 0, 0))),
		tree.On("A", tree.Decide("2",
			tree.On("d", third(tree.Leaf(4, 4, 0), tree.Leaf(0, 0, 1))),
			tree.On("a", tree.Leaf(1, 1, 1))))))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestASequentialResultHasItsBeliefs(t *testing.T) {
	g := horse(t)
	r, err := exnash.SolveTree(t.Context(), g, exnash.Options{Only: exnash.OnlySequential})
	if err != nil || !r.Complete || r.Tree != g || r.Game != nil || len(r.Outcomes) != 1 || len(r.Families) != 1 || len(r.Equilibria) != 1 {
		t.Fatalf("%+v, %v", r, err)
	}
	// The third player is indifferent if 2 b = 1 − b, and goes right if b is less.
	f, e := r.Families[0], r.Equilibria[0]
	if got := fmt.Sprint(r.Outcomes[0].Path, f.Payoffs, f.SampleBeliefs); got != "[[1] [1] []] [1 1 1] [[1] [1] [1/3 2/3]]" {
		t.Errorf("the family has %s", got)
	}
	if b, ok := e.Beliefs[2][0].Rat(); !ok || b.Cmp(big.NewRat(1, 3)) > 0 {
		t.Errorf("the beliefs are %v", e.Beliefs)
	}
	supporting := e.BeliefRanges[0]
	if supporting.Sets[0] != g.SetsOf(2)[0] || supporting.Cases[0].Parameters[0].Player != exnash.OfBeliefs || len(f.BeliefRanges) != 1 {
		t.Errorf("the ranges are %+v and %+v", supporting, f.BeliefRanges)
	}
	_, drawErr := f.Draw(t.Context(), 0)
	if _, err := f.Contains(t.Context(), f.Sample); !errors.Is(err, errors.ErrUnsupported) || !errors.Is(drawErr, errors.ErrUnsupported) {
		t.Errorf("Contains gives %v, and Draw %v", err, drawErr)
	}
}

func TestSolveTreeRefuses(t *testing.T) {
	for _, opts := range []exnash.Options{{Method: exnash.Paper}, {UpToSymmetry: true}, {Shard: exnash.Shard{Index: 1, Count: 2}}} {
		if _, err := exnash.SolveTree(t.Context(), horse(t), opts); !errors.Is(err, exnash.ErrNeedsTable) {
			t.Errorf("%+v gives %v", opts, err)
		}
	}
	if _, err := exnash.SolveTree(t.Context(), nil, exnash.Options{}); err == nil {
		t.Error("no game is solved")
	}
}
