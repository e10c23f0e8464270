package search

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/kernel"
	"github.com/exnash/exnash/internal/gametest"
)

// collect lists what run finds, with the bits of each centre if exactly is set.
func collect(exactly bool, run func(found func(Finding))) (lines []string) {
	var mu sync.Mutex
	run(func(f Finding) {
		line := fmt.Sprint(f.Kind, f.Support)
		if f.Root != nil && exactly {
			line += fmt.Sprint(f.Root.Ball.Centre)
		} else if f.Root != nil {
			for _, x := range f.Root.Enclose(64) {
				line += fmt.Sprintf(" %.5g", x.Float64())
			}
		}
		mu.Lock()
		defer mu.Unlock()
		lines = append(lines, line)
	})
	slices.Sort(lines)
	return slices.Compact(lines)
}

func runAll(plan *Plan, workers int, found func(Finding)) {
	tasks := make([]int, plan.Tasks())
	for k := range tasks {
		tasks[k] = k
	}
	if err := plan.Run(context.Background(), tasks, workers, found, func(int) {}); err != nil {
		panic(err)
	}
}

func findings(g *game.Game, shards, workers int, exactly bool) []string {
	plan := newSearch(g).Plan(shards)
	return collect(exactly, func(found func(Finding)) {
		runAll(plan, workers, found)
	})
}

func TestFindingsHaveTheSameBitsOnAnyKernelAndWorkers(t *testing.T) {
	defer kernel.Use(kernel.Portable)()
	for seed, shape := range [][]int{{4, 4, 4}, {3, 3, 3, 3}, {2, 2, 2, 2, 2, 2}} {
		g := gametest.Random(uint64(seed), 1e6, shape...)
		kernel.Use(kernel.Portable)
		want := findings(g, 1, 1, true)
		for level, workers := range map[kernel.Level]int{kernel.AVX2: 3, kernel.AVX512: 40} {
			kernel.Use(level)
			if got := findings(g, 1, workers, true); !slices.Equal(got, want) {
				t.Errorf("%v at level %d with %d workers:\n%v\nwant\n%v", shape, level, workers, got, want)
			}
		}
	}
}

func TestEveryDivisionOfTheSearchFindsTheSame(t *testing.T) {
	for seed := range uint64(12) {
		g := gametest.Random(seed, 1e6, [][]int{{3, 3, 3}, {4, 2, 3}, {2, 2, 1, 2, 2}}[seed%3]...)
		want := findings(g, 1, 2, false)
		if got := findings(g, 20, 2, false); !slices.Equal(got, want) || len(want)%2 == 0 {
			t.Errorf("seed %d: the plan for 20 shards finds\n%v\nwant\n%v", seed, got, want)
		}
		s := newSearch(g)
		got := collect(false, func(found func(Finding)) {
			for sizes := range s.SmallSizes(1e9) {
				if err := s.RunSizes(context.Background(), sizes, 2, found); err != nil {
					t.Error(err)
				}
			}
		})
		if !slices.Equal(got, want) {
			t.Errorf("seed %d: support by support, the search finds\n%v\nwant\n%v", seed, got, want)
		}
	}
}

func TestAContinuumIsHard(t *testing.T) {
	g := gametest.Random(0, 0, 2, 2, 2)
	if got := findings(g, 1, 2, false); len(got) != 27 || !slices.Contains(got, fmt.Sprint(Hard, g.FullSupport())) {
		t.Errorf("the zero game has the findings %v", got)
	}
}

func TestBadlyScaledGamesLeaveOnlyTiesHard(t *testing.T) {
	for _, kind := range gametest.Kinds {
		for seed := uint64(0); seed < 6 && kind.BadlyScaled; seed++ {
			g := kind.Game(seed, [][]int{{2, 3, 2}, {3, 3, 3}, {4, 4, 3}}[seed%3]...)
			plan := newSearch(g).Plan(int(1 + seed))
			runAll(plan, 2, func(f Finding) {
				// With payoffs of two digits, a tie between strategies is common on small supports.
				if f.Kind == Hard && f.Support.Size() > len(f.Support)+3 || f.Failure != nil {
					t.Errorf("%s, seed %d: %v is hard (%v)", kind.Name, seed, f.Support, f.Failure)
				}
			})
		}
	}
}

func TestAPanicCostsOneSupport(t *testing.T) {
	g := gametest.Random(1, 1e6, 3, 3, 3)
	want := findings(g, 1, 1, false)
	var victim game.Support
	plan := newSearch(g).Plan(1)
	got := collect(false, func(found func(Finding)) {
		runAll(plan, 1, func(f Finding) {
			if f.Kind == Isolated && victim == nil {
				victim = f.Support
				panic("planted")
			}
			if (f.Kind == Hard) != (f.Failure != nil && strings.Contains(f.Failure.Error(), "planted")) {
				t.Errorf("%v is of kind %d, with the failure %v", f.Support, f.Kind, f.Failure)
			}
			found(f)
		})
	})
	elsewhere := func(lines []string) []string {
		return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return strings.Contains(line, fmt.Sprint(victim)) })
	}
	if !slices.Contains(got, fmt.Sprint(Hard, victim)) || !slices.Equal(elsewhere(got), elsewhere(want)) {
		t.Errorf("after a panic on %v the findings are\n%v\nwant\n%v", victim, got, want)
	}
}

// A player with many strategies makes the nodes too large for their relaxation.
func TestALongGameIsSettledPlayerByPlayer(t *testing.T) {
	g := gametest.Random(1, 1e6, 300, 2, 2)
	var mu sync.Mutex
	indices := map[string]int{}
	plan := newSearch(g).Plan(1)
	runAll(plan, 2, func(f Finding) {
		mu.Lock()
		defer mu.Unlock()
		switch f.Kind {
		case Pure:
			indices[fmt.Sprint(f.Support)] = 1
		case Isolated:
			indices[fmt.Sprintf("%v %.5f", f.Support, f.Root.Ball.Centre)] = f.Root.Index()
		default:
			t.Errorf("%v is of kind %d", f.Support, f.Kind)
		}
	})
	sum := 0
	for _, index := range indices {
		sum += index
	}
	if sum != 1 || len(indices) < 3 {
		t.Errorf("the indices are %v", indices)
	}
}

func TestRecheckRefusesFalseFindings(t *testing.T) {
	g := gametest.Nau()
	s := newSearch(g)
	if _, err := s.Recheck(Isolated, g.FullSupport(), nil, []float64{0.6192325794725538, 0.4798042226776052, 0.3788253360656313}); err != nil {
		t.Error(err)
	}
	for _, c := range []struct {
		kind    Kind
		support game.Support
		centre  []float64
	}{
		{Isolated, g.FullSupport(), []float64{0.72822, 0.3589, 0.47178}},
		{Isolated, g.FullSupport(), nil},
		{Pure, game.Support{{0}, {0}, {1}}, nil},
		{Pure, g.FullSupport(), nil},
		{Hard, game.Support{{0}, {0}, {2}}, nil},
	} {
		if _, err := s.Recheck(c.kind, c.support, nil, c.centre); err == nil {
			t.Errorf("accepted %v", c)
		}
	}
}

// Rounding can leave a tableau that finds every cell feasible without a pivot.
func TestASpoiltTableauDoesNotMakeASupportHard(t *testing.T) {
	g := gametest.Nau()
	w := testWorker(g)
	var roots int
	w.pool.found = func(Finding) { roots++ }
	s := &w.space
	s.block.Load(w.pool.search.table, g.FullSupport())
	s.load(g.FullSupport())
	w.start(s, nil)
	startCellTableau(&w.cells[0].tableau, s, &cell{values: make([]float64, len(w.cells[0].values))}, nil)
	w.cells[0].warm = true
	d := &subdivision{space: s}
	if w.explore(d, 0); d.hard.Load() || roots == 0 {
		t.Errorf("hard: %t, after %d findings", d.hard.Load(), roots)
	}
}
