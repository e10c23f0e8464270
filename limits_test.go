package exnash_test

import (
	"context"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/gametest"
)

// These tests measure no time. Each of their games would take hours, or all memory, if a
// limit were ignored.

func TestAStopIsHeededWhileLongPayoffsArePrepared(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	fraction := func(int, []int) *big.Rat { return big.NewRat(r.Int64N(1e15), 1+r.Int64N(1e15)) }
	huge := new(big.Rat).SetInt(bigint.Pow(big.NewInt(10), 4999))
	extreme := func(int, []int) *big.Rat {
		u := big.NewRat(1+r.Int64N(9), 1)
		if r.IntN(2) == 0 {
			return u.Quo(u, huge)
		}
		return u.Mul(u, huge)
	}
	for _, g := range []*game.Game{gametest.Build([]int{200, 200}, fraction), gametest.Build([]int{35, 35, 35}, fraction), gametest.Build([]int{30, 30}, extreme)} {
		checkpoint := filepath.Join(t.TempDir(), "saved")
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		result, err := exnash.Solve(ctx, g, exnash.Options{Checkpoint: checkpoint})
		if cancel(); err != nil || result.Complete || result.Ending != exnash.TimedOut {
			t.Errorf("%v: got %v and %+v", g.Shape(), err, result)
		}
	}
}

func TestAShardThatWasStoppedBeforeItKnewItsTasksIsUnfinished(t *testing.T) {
	g := gametest.Random(1, 1e6, 3, 3, 3)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	checkpoint := filepath.Join(t.TempDir(), "saved")
	stopped, err := exnash.Solve(ended, g, exnash.Options{Shard: exnash.Shard{Index: 1, Count: 2}, Checkpoint: checkpoint})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(checkpoint); err == nil {
		t.Error("a checkpoint was saved without tasks")
	}
	parts := storedShards(t, g, 2)
	data, err := json.Marshal(stopped.Part)
	if err == nil {
		err = json.Unmarshal(data, parts[0])
	}
	if err != nil {
		t.Fatal(err)
	}
	if r, err := exnash.Merge(t.Context(), parts, exnash.Options{}); err != nil || parts[0].Finished() || r.Complete || len(r.MissingShards) != 1 {
		t.Errorf("got %v and %+v", err, r)
	}
}

func TestTheMemoryLimitGivesAPartialAnswer(t *testing.T) {
	var heap runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&heap)
	g := gametest.Coordination(32)
	r := mustSolve(t, g, exnash.Options{MaxMemory: int64(heap.HeapAlloc) + 8<<20})
	if r.Complete || r.Ending != exnash.OutOfMemory || len(r.Equilibria) == 0 {
		t.Fatalf("the run ended with %d and %d equilibria", r.Ending, len(r.Equilibria))
	}
	var mixed [][]*big.Rat
	for i, own := range r.Equilibria[len(r.Equilibria)-1].Probabilities {
		mixed = append(mixed, nil)
		for _, x := range own {
			p, _ := x.Rat()
			mixed[i] = append(mixed[i], p)
		}
	}
	if !g.IsEquilibrium(mixed) {
		t.Errorf("%v is no equilibrium", mixed)
	}
}

func TestACheckpointMustBeAFile(t *testing.T) {
	for _, path := range []string{t.TempDir(), "/dev/zero"} {
		if _, err := os.Stat(path); err != nil {
			continue
		}
		if _, err := exnash.Solve(t.Context(), gametest.Nau(), exnash.Options{Checkpoint: path}); err == nil || !strings.Contains(err.Error(), "not a file") {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

// With seven players, exact algebra is out of reach.
func TestTwoVeryCloseEquilibriaAreToldApart(t *testing.T) {
	for _, gap := range []int64{1e4, 1e6} {
		g, want := gametest.ClosePair(1, 7, big.NewRat(1, gap))
		r := mustSolve(t, g, exnash.Options{MaxDegree: 1})
		found := 0
		for _, e := range r.Equilibria {
			for _, point := range want {
				if p, ok := e.Probabilities[0][0].Rat(); ok && p.Cmp(point[0]) == 0 {
					found++
				}
			}
		}
		if !r.Complete || found != 2 {
			t.Errorf("1/%d apart: found %d of the two, and complete is %t", gap, found, r.Complete)
		}
	}
}
