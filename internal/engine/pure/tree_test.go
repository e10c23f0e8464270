package pure

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
)

func TestTreesAgreeWithTryingEveryProfile(t *testing.T) {
	compared := 0
	for seed := range uint64(100) {
		g := gametest.TreeKinds[seed%uint64(len(gametest.TreeKinds))].Game(seed)
		all := gametest.PureBehaviours(g, 1024)
		want, got := map[string]int{}, map[string]int{}
		for _, b := range all {
			if b.Regret(0) < gametest.Tolerance {
				want[fmt.Sprint(b.Reduced().At)] = 1
			}
		}
		l, err := OfTree(t.Context(), g, solution.TreeRequest{})
		for _, p := range l.Points {
			got[fmt.Sprint(gametest.NewBehaviour(g, solution.MapRows(p.Probabilities, qbar.Real.Float64)).At)]++
		}
		if compared += len(want); err != nil || !l.Finished || !maps.Equal(got, want) {
			t.Fatalf("seed %d: got %v, %v; want %v", seed, got, err, want)
		}
	}
	if compared < 100 {
		t.Errorf("only %d equilibria were compared", compared)
	}
}

func TestAnAstronomicListStops(t *testing.T) {
	g := gametest.RandomTree(rand.New(rand.NewPCG(1, 0)), gametest.TreeShape{Players: 2, Depth: 6, Actions: 3, Payoffs: 1})
	if l, err := OfTree(t.Context(), g, solution.TreeRequest{StopAfter: 3}); len(l.Points) != 3 || l.Finished || err != nil {
		t.Errorf("%d points, finished %v, %v", len(l.Points), l.Finished, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	l, err := OfTree(ctx, g, solution.TreeRequest{Progress: func(_ float64, found int) {
		if found > 0 {
			cancel()
		}
	}})
	if cancel(); len(l.Points) == 0 || l.Finished || !errors.Is(err, context.Canceled) {
		t.Errorf("%d points, finished %v, %v", len(l.Points), l.Finished, err)
	}
}
