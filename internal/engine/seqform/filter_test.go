package seqform

import (
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
)

var move, turn, leaf = gametest.Move, gametest.Choice, gametest.Leaf

// pattern reads a letter for each action: Free, Unplayed, Played or Tied.
func pattern(letters string) stem.Pattern {
	return solution.Map([]byte(letters), func(c byte) stem.Status { return stem.Status(slices.Index([]byte("FUPT"), c)) })
}

func TestFilterDecidesPatterns(t *testing.T) {
	// The first player does not move, and the last may stay out.
	entry := move(turn(2, 2), leaf(9, 2, 0), move(turn(1, 2), leaf(0, -1, -1), leaf(5, 1, 1))).Game(3)
	// The second player is indifferent, but any weight on the second action makes the first player leave.
	threat := move(turn(0, 2), leaf(0, 0), move(turn(1, 2), leaf(0, 0), move(turn(1, 2), leaf(-1, 0), leaf(-2, 0)))).Game(2)
	for _, c := range []struct {
		tree    *stem.Tree
		letters string
		fits    bool
	}{
		{stem.Whole(entry), "PUFF", true},
		{stem.Whole(entry), "PUUP", false},
		{stem.Whole(entry), "PUPP", true},
		{stem.Whole(entry), "UPUP", true},
		{stem.Whole(entry), "PPUP", false},
		{stem.Whole(entry), "FPPF", false},
		{stem.Whole(threat), "UPTTPU", true},
		{stem.Whole(threat), "UPPPPU", false},
	} {
		narrowed, err := must(NewFilter(t.Context(), c.tree)).Narrow(t.Context(), pattern(c.letters))
		if (narrowed != nil) != c.fits || err != nil {
			t.Errorf("%s: got %v and %v, but that it fits is %v", c.letters, narrowed, err, c.fits)
		}
	}
}

func TestNoFilterForOtherStems(t *testing.T) {
	three := stem.Whole(move(turn(0, 1), move(turn(1, 1), move(turn(2, 1), leaf(0, 0, 0)))).Game(3))
	inexact := stem.Whole(move(turn(0, 1), leaf(0, 0)).Game(2))
	inexact.Nodes[1].High = []*big.Rat{whole(1), whole(0)}
	for _, s := range []*stem.Tree{three, inexact} {
		if f, err := NewFilter(t.Context(), s); f != nil || err != nil {
			t.Errorf("got %v and %v", f, err)
		}
	}
}
