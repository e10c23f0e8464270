package main

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// A mode is one benchmark.
type mode struct {
	name, about string
	// shapes are the games to generate if none are named.
	shapes string
	run    func(context.Context, *bench, []string) error
}

var modes = []mode{
	{"solve", "exnash alone", "3x3x3 4x4x4 5x5x5 6x6x6", compare(decimals("exnash"))},
	{"enumpoly", "against gambit-enumpoly", "4x4x4 5x5x5 3x3x3x3 2x2x2x2x2x2x2 2x2x2x2x2x2x2x2",
		compare(decimals("exnash"), enumpoly)},
	{"models", "textbook models, in full and up to symmetry, against gambit-enumpoly",
		`all-pay-3x6 all-pay-4x4 first-price-3x6 second-price-3x6 second-price-4x4 bertrand-3x6 bertrand-5x3 tullock-3x6 tullock-4x4
		congestion-3x6 congestion-5x3 minimum-effort-3x6 lowest-unique-bid-3x6 lowest-unique-bid-5x3 volunteer-9x2 volunteer-12x2
		market-entry-9x2 market-entry-12x2`,
		compare(decimals("exnash"), decimals("up to symmetry", "--up-to-symmetry"), enumpoly)},
	{"trees", "all Nash equilibria of trees, and their outcomes, against gambit-enumpoly",
		`centipede-6 centipede-10 stackelberg-3 stackelberg-4 kuhn-poker nash-shapley-poker
		perfect-tree-2x21 perfect-tree-3x21 hidden-tree-2x3 hidden-tree-2x4 hidden-tree-3x3 hidden-tree-3x4`, compareTrees},
	{"lp", "one equilibrium of a zero-sum tree, against gambit-lp in fractions and in floating point",
		"kuhn-poker-3 kuhn-poker-30 leduc-poker-2 leduc-poker-3",
		compare(decimals("exnash", "--stop-after", "1"), gambit("gambit-lp"), gambit("gambit-lp", "-d", "6"))},
	{"induction", "backward induction on trees with perfect information", "perfect-tree-10000 perfect-tree-100000 perfect-tree-1000000",
		compare(decimals("exnash", "--only", "subgame-perfect"))},
	{"lrsnash", "against lrsnash, for two players", "8x8 12x12 16x16", compare(decimals("exnash"), lrsnash)},
	{"msolve", "all minimal polynomials, against msolve on the full support", "3x3x3 2x2x2x2x2 4x4x4",
		compare(exactly("exnash", "--max-degree", "300"), msolve(1), msolve(runtime.NumCPU()))},
	{"methods", "the default method, the paper's, and Singular on the full support; for IPIE games", "",
		compare(exactly("default", "--max-degree", "300"), exactly("paper", "--max-degree", "300", "--method", "paper"), singular)},
	{"workers", "two workers against one", "6x6x6 4x4x4x4 16x16",
		compare(decimals("2 workers", "--workers", "2"), decimals("1 worker", "--workers", "1"))},
	{"shards", "the balance and the cost of shards", "6x6x6", timeShards},
}

// solve returns the command line of exnash solve.
func (b *bench) solve(game string, flags ...string) []string {
	return slices.Concat([]string{b.exnash, "solve", game}, flags, b.flags)
}

// decimals is exnash giving what Gambit gives: six digits of each probability.
func decimals(name string, flags ...string) contender {
	c := exactly(name, append(flags, "--format", "gambit")...)
	c.count = countGambitLines
	return c
}

// exactly is exnash giving JSON, with minimal polynomials.
func exactly(name string, flags ...string) contender {
	return contender{name: name, command: func(_ context.Context, b *bench, game string) ([]string, error) {
		return b.solve(game, append([]string{"--format", "json"}, flags...)...), nil
	}}
}

func countGambitLines(output string) int { return strings.Count("\n"+output, "\nNE,") }

// enumpoly runs with its defaults, on one core. By default it gives up on a
// support after a fixed number of rectangles, which only shortens its time.
var enumpoly = gambit("gambit-enumpoly")

func gambit(program string, flags ...string) contender {
	return contender{
		name: strings.Join(append([]string{program}, flags...), " "), peer: program, count: countGambitLines,
		command: func(_ context.Context, _ *bench, game string) ([]string, error) {
			return slices.Concat([]string{program, "-q"}, flags, []string{game}), nil
		},
	}
}

var lrsTotal = regexp.MustCompile(`equilibria found: *(\d+)`)

var lrsnash = contender{
	name: "lrsnash", peer: "lrsnash",
	command: func(ctx context.Context, b *bench, game string) ([]string, error) {
		input := filepath.Join(b.dir, "game.lrs")
		return []string{"lrsnash", input}, b.write(ctx, input, "convert", game, "--to", "lrs")
	},
	count: func(output string) (n int) {
		if match := lrsTotal.FindStringSubmatch(output); match != nil {
			n, _ = strconv.Atoi(match[1])
		}
		return n
	},
}

// msolve is timed on one core and on all, since threads can slow it on a small
// system. With -P 2 it stops at the rational parametrisation and isolates no root.
func msolve(cores int) contender {
	threads := strconv.Itoa(cores)
	return contender{
		name: "msolve -t " + threads, peer: "msolve",
		command: func(ctx context.Context, b *bench, game string) ([]string, error) {
			input := filepath.Join(b.dir, "system.ms")
			argv := []string{"msolve", "-P", "2", "-t", threads, "-f", input}
			return argv, b.write(ctx, input, "system", game, "--format", "msolve")
		},
	}
}

// lexBasis takes the ideal I of the exported system to a lexicographic Gröbner
// basis, whose first element is univariate.
const lexBasis = `
option(redSB);
ideal G = std(I);
execute("ring L = 0, (" + varstr(R) + "), lp;");
ideal H = fglm(R, G);
deg(H[1]);
quit;
`

var singular = contender{
	name: "Singular", peer: "Singular",
	command: func(ctx context.Context, b *bench, game string) ([]string, error) {
		input := filepath.Join(b.dir, "system.sing")
		if err := b.write(ctx, input, "system", game, "--format", "singular"); err != nil {
			return nil, err
		}
		system, err := os.ReadFile(input)
		if err != nil {
			return nil, err
		}
		return []string{"Singular", "-q", "--no-rc", input}, os.WriteFile(input, append(system, lexBasis...), 0o666)
	},
}
