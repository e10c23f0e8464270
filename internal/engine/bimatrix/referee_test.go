package bimatrix

import (
	"fmt"
	"math/big"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/peertest"
)

// referee tries every pair of candidates.
func referee(g *game.Game) []Pair {
	var pairs []Pair
	ys := candidates(g, 1)
	for _, x := range candidates(g, 0) {
		for _, y := range ys {
			if g.IsEquilibrium([][]*big.Rat{x, y}) {
				pairs = append(pairs, Pair{x, y})
			}
		}
	}
	return pairs
}

// candidates returns the player's mixed strategies that are fixed by some
// strategies being unplayed and some replies being best.
func candidates(g *game.Game, player int) [][]*big.Rat {
	own, other := g.NumStrategies(player), g.NumStrategies(1-player)
	equation := func(entry func(s int) *big.Rat, value, constant int64) []*big.Rat {
		var row []*big.Rat
		for s := range own {
			row = append(row, entry(s))
		}
		return append(row, big.NewRat(value, 1), big.NewRat(constant, 1))
	}
	var found [][]*big.Rat
	for tight := range uint(1) << (own + other) {
		if bits.OnesCount(tight) != own {
			continue
		}
		rows := [][]*big.Rat{equation(func(int) *big.Rat { return big.NewRat(1, 1) }, 0, 1)}
		for k := range own + other {
			switch {
			case tight>>k&1 == 0:
			case k < own:
				rows = append(rows, equation(func(int) *big.Rat { return new(big.Rat) }, 0, 0))
				rows[len(rows)-1][k].SetInt64(1)
			default:
				rows = append(rows, equation(func(s int) *big.Rat {
					return g.Payoff(1-player, s*g.Stride(player)+(k-own)*g.Stride(1-player))
				}, -1, 0))
			}
		}
		x := eliminate(rows)
		if x == nil || slices.ContainsFunc(x[:own], func(p *big.Rat) bool { return p.Sign() < 0 }) {
			continue
		}
		best := slices.MaxFunc(g.StrategyValues(1-player, [][]*big.Rat{x[:own], x[:own]}), (*big.Rat).Cmp)
		known := slices.ContainsFunc(found, func(y []*big.Rat) bool { return slices.CompareFunc(x[:own], y, (*big.Rat).Cmp) == 0 })
		if best.Cmp(x[own]) == 0 && !known {
			found = append(found, x[:own])
		}
	}
	return found
}

// eliminate returns the one solution of a square system, or nil.
func eliminate(rows [][]*big.Rat) []*big.Rat {
	for c := range rows {
		k := slices.IndexFunc(rows[c:], func(row []*big.Rat) bool { return row[c].Sign() != 0 })
		if k < 0 {
			return nil
		}
		rows[c], rows[c+k] = rows[c+k], rows[c]
		for i, row := range rows {
			if i != c && row[c].Sign() != 0 {
				factor := new(big.Rat).Quo(row[c], rows[c][c])
				for j := range row {
					row[j].Sub(row[j], new(big.Rat).Mul(factor, rows[c][j]))
				}
			}
		}
	}
	var x []*big.Rat
	for c, row := range rows {
		x = append(x, new(big.Rat).Quo(row[len(rows)], row[c]))
	}
	return x
}

func TestAgreesWithLrsnash(t *testing.T) {
	games := []*game.Game{gametest.Random(1, 999, 11, 11), gametest.Random(2, 1<<30, 9, 10)}
	for seed := range uint64(100) {
		games = append(games, gametest.Random(seed, 1+int64(seed%4), 2+int(seed%7), 2+int(seed/7%7)))
	}
	for k, g := range games {
		if diff := cmp.Diff(describe(lrsnash(t, g)...), describe(solve(t, g, 2)...)); diff != "" {
			t.Fatalf("game %d (-lrsnash +got):\n%s", k, diff)
		}
	}
}

func lrsnash(t *testing.T, g *game.Game) []Pair {
	m, n := g.NumStrategies(0), g.NumStrategies(1)
	input := fmt.Appendln(nil, m, n)
	for k := range 2 * m * n {
		input = fmt.Appendln(input, g.Payoff(k/(m*n), g.Index([]int{k / n % m, k % n})).RatString())
	}
	path := filepath.Join(t.TempDir(), "game")
	if err := os.WriteFile(path, input, 0o600); err != nil {
		t.Fatal(err)
	}
	output := peertest.Run(t, "", "lrsnash", path)
	// Each line of player 1 follows all the lines of player 2 that go with it.
	var pairs []Pair
	var ys [][]*big.Rat
	for line := range strings.Lines(output) {
		fields := strings.Fields(line)
		if len(fields) < 3 || fields[0] != "1" && fields[0] != "2" {
			continue
		}
		var mixed []*big.Rat
		for _, field := range fields[1 : len(fields)-1] {
			p, _ := new(big.Rat).SetString(field)
			mixed = append(mixed, p)
		}
		if fields[0] == "2" {
			ys = append(ys, mixed)
			continue
		}
		for _, y := range ys {
			pairs = append(pairs, Pair{mixed, y})
		}
		ys = nil
	}
	return pairs
}
