package search

import (
	"fmt"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

// To measure a constant that names one of these benchmarks, change it and compare. That
// can change the last bits of the centres in shards, though no equilibrium.

// benchmark searches three games with one worker. It also counts the hard supports,
// since giving up early would look fast.
func benchmark(b *testing.B, name string, draw func(seed uint64) *game.Game) {
	b.Run(name, func(b *testing.B) {
		games, hard := []*game.Game{draw(1), draw(2), draw(3)}, 0
		for b.Loop() {
			for _, g := range games {
				runAll(newSearch(g).Plan(1), 1, func(f Finding) {
					if f.Kind == Hard {
						hard++
					}
				})
			}
		}
		b.ReportMetric(float64(hard)/float64(b.N), "hard/op")
	})
}

func benchmarkShapes(b *testing.B, shapes ...[]int) {
	for _, shape := range shapes {
		benchmark(b, fmt.Sprint(shape), func(seed uint64) *game.Game { return gametest.Random(seed, 1e6, shape...) })
	}
}

func BenchmarkRandomGames(b *testing.B) {
	benchmarkShapes(b, []int{5, 5, 5}, []int{3, 3, 3, 3}, []int{2, 2, 2, 2, 2, 2, 2})
}

// BenchmarkLongGames has nodes with large relaxations.
func BenchmarkLongGames(b *testing.B) {
	benchmarkShapes(b, []int{24, 3, 2}, []int{100, 2, 2})
}

// BenchmarkTiedGames has fewer and fewer ties, searched as flat games and as others.
func BenchmarkTiedGames(b *testing.B) {
	for _, most := range []int64{1, 2, 4, 9} {
		s := newSearch(gametest.Random(1, most, 5, 5, 5))
		for _, s.flat = range []bool{false, true} {
			b.Run(fmt.Sprintf("0 to %d, flat %t", most, s.flat), func(b *testing.B) {
				hard := 0
				for b.Loop() {
					runAll(s.Plan(1), 1, func(f Finding) {
						if f.Kind == Hard {
							hard++
						}
					})
				}
				b.ReportMetric(float64(hard)/float64(b.N), "hard/op")
			})
		}
	}
}

func BenchmarkBadlyScaledGames(b *testing.B) {
	for _, kind := range gametest.Kinds {
		if kind.BadlyScaled {
			benchmark(b, kind.Name, func(seed uint64) *game.Game { return kind.Game(seed, 4, 4, 3) })
		}
	}
}
