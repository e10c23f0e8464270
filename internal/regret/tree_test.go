package regret

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

var leaf, move, choice = gametest.Leaf, gametest.Move, gametest.Choice

func frac(num, den int64) qbar.Real { return qbar.FromRat(big.NewRat(num, den)) }

// binary returns a row in which each set has two actions, and the first has the given probability.
func binary(firsts ...qbar.Real) []qbar.Real { return slices.Concat(twoWays(firsts...)...) }

// summary says what a report finds, with the beliefs to three digits.
func summary(r *Report) string {
	k := r.Kinds
	switch {
	case r.Deviations != nil:
		d := r.Deviations[0]
		return fmt.Sprintf("player %d gains %.3f by %v", d.Player, d.Gain.Float64(), d.Plan)
	case k.Subgame != nil:
		return fmt.Sprintf("subgame %d: %v %v", k.Subgame.Root, k.Subgame.Plan, k.OnlyRuledOut)
	case k.Sequential == solution.Proved:
		return fmt.Sprintf("beliefs %.3g", solution.MapRows(k.Beliefs, qbar.Real.Float64))
	case k.Sequential == solution.Unknown:
		return "undecided"
	}
	return fmt.Sprintf("sets %v %v", k.Sets, k.OnlyRuledOut)
}

func TestKinds(t *testing.T) {
	yes, no, half := frac(1, 1), frac(0, 1), frac(1, 2)
	third := choice(2, 2)
	horse := move(choice(0, 2), move(choice(1, 2), leaf(1, 1, 1), move(third, leaf(4, 4, 0), leaf(0, 0, 1))), move(third, leaf(3, 2, 2), leaf(0, 0, 0))).Game(3)
	twoSteps := move(choice(0, 2), leaf(1), move(choice(0, 2), leaf(0), leaf(2))).Game(1)
	detour := move(choice(0, 2), leaf(3), move(choice(0, 2), leaf(0), leaf(2))).Game(1)
	// Two observers of one deviation each pass only if they believe in another action.
	observers := func(high int64) *tree.Game {
		second, third := choice(1, 2), choice(2, 2)
		watch := func(u, v int64) *gametest.Node {
			return move(second, move(third, leaf(0, u, v), leaf(0, u, 0)), move(third, leaf(0, 0, v), leaf(0, 0, 0)))
		}
		return move(choice(0, 3), leaf(1, 0, 0), watch(high, -2), watch(-2, 1)).Game(3)
	}
	out := []qbar.Real{yes, no, no}
	// The second player must be indifferent, and what that pays depends on how the third mixes.
	second, last := choice(1, 2), choice(2, 2)
	guess := func(u, v int64) *gametest.Node {
		return move(second, move(last, leaf(0, u, 0), leaf(0, v, 0)), leaf(0, 0, 0))
	}
	mixer := move(choice(0, 3), leaf(1, 0, 0), guess(1, 0), guess(-1, -1)).Game(3)
	hidden := choice(0, 2)
	never := move(gametest.Lottery(1, 0), leaf(0), move(gametest.Lottery(1, 3), move(hidden, leaf(2), leaf(0)), move(hidden, leaf(0), leaf(1)))).Game(1)
	const many = 2100
	receiver, types := choice(1, 2), make([]*gametest.Node, many)
	for k := range types {
		types[k] = move(choice(0, 2), leaf(1, 0), move(receiver, leaf(0, 0), leaf(0, 0)))
	}
	lottery := gametest.Lottery(slices.Repeat([]int64{1}, many)...)
	for _, c := range []struct {
		name string
		game *tree.Game
		rows [][]qbar.Real
		want string
	}{
		{"Selten's horse", horse, twoWays(yes, yes, frac(1, 4)), "beliefs [[1] [1] [0.667 0.333]]"},
		{"its other component", horse, twoWays(no, yes, yes), "sets [1] false"},
		{"beyond the first", horse, twoWays(yes, yes, half), "player 1 gains 1.000 by [1]"},
		{"a gain that needs two changes", twoSteps, [][]qbar.Real{binary(yes, yes)}, "player 0 gains 1.000 by [1 3]"},
		{"a slip that own moves rule out", detour, [][]qbar.Real{binary(yes, half)}, "subgame 2: [3] true"},
		{"beliefs must agree", observers(1), [][]qbar.Real{out, binary(yes), binary(yes)}, "sets [1 2] false"},
		{"and can, just", observers(4), [][]qbar.Real{out, binary(yes), binary(yes)}, "beliefs [[1] [0.333 0.667] [0.333 0 0.667 0]]"},
		{"an irrational belief", mixer, [][]qbar.Real{out, binary(half), binary(surd(0, 1, 2, 2))}, "beliefs [[1] [0.586 0.414] [0.586 0.414]]"},
		{"a subgame that chance avoids", never, [][]qbar.Real{binary(yes)}, "subgame 2: [1] false"},
		{"beliefs there", never, [][]qbar.Real{binary(no)}, "beliefs [[0.25 0.75]]"},
		{"too many types", move(lottery, types...).Game(2), [][]qbar.Real{slices.Repeat(binary(yes), many), binary(yes)}, "undecided"},
		{"no move", leaf(1).Game(1), [][]qbar.Real{nil}, "beliefs [[]]"},
	} {
		if r, err := Of(t.Context(), form.NewTree(c.game), c.rows); err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := summary(r); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// Each subgame pays other numbers, and they need not be put into a field one by one.
func TestRepeatedIrrationalEquilibrium(t *testing.T) {
	root := gametest.TableAsTree(gametest.Nau())
	for _, n := range root.All() {
		if n.Set == nil {
			*n = gametest.Node{Set: gametest.Lottery(1), Payoffs: n.Payoffs, Children: []*gametest.Node{gametest.TableAsTree(gametest.Nau())}}
		}
	}
	rows := solution.Map(twoWays(surd(53, -1, 601, 46), surd(-13, 1, 601, 24), surd(-23, 1, 601, 4)), func(row []qbar.Real) []qbar.Real { return slices.Repeat(row, 9) })
	g := form.NewTree(root.Game(3))
	if r := must(Of(t.Context(), g, rows)); r.Kinds.Sequential != solution.Proved || r.Payoffs[0].Degree() != 2 || r.Kinds.Beliefs[2][0].Degree() != 2 {
		t.Errorf("got %s", summary(r))
	}
	copy(rows[0], binary(surd(0, 1, 2, 2)))
	if r := must(Of(t.Context(), g, rows)); len(r.Deviations) != 2 {
		t.Errorf("got %v", r.Deviations)
	}
}

func TestBadBehaviour(t *testing.T) {
	g, forgotten := form.NewTree(move(choice(0, 3), leaf(0), leaf(0), leaf(0)).Game(1)), choice(0, 2)
	for want, row := range map[string][]qbar.Real{
		"sum to 5/6":                 {frac(1, 2), frac(1, 3), {}},
		"sum to 0":                   {{}, {}, {}},
		"action 2 at player 1's":     {frac(2, 1), frac(-1, 1), {}},
		"sum to about 1.14011948308": {surd(0, 1, 2, 2), surd(0, 1, 3, 4), {}},
		"has 3 actions":              {frac(1, 1)},
	} {
		if _, err := Of(t.Context(), g, [][]qbar.Real{row}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	driver := form.NewTree(move(forgotten, leaf(0), move(forgotten, leaf(4), leaf(1))).Game(1))
	if _, err := Of(t.Context(), driver, twoWays(frac(1, 3))); !errors.Is(err, tree.ErrImperfectRecall) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Of(ctx, g, [][]qbar.Real{{frac(1, 1), {}, {}}}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// randomBehaviour is mostly pure, so that some profiles are equilibria.
func randomBehaviour(r *rand.Rand, g *tree.Game) [][]qbar.Real {
	rows := make([][]qbar.Real, g.NumPlayers())
	for i := range rows {
		for _, set := range g.SetsOf(i) {
			own := make([]qbar.Real, len(g.Set(set).Actions))
			order := r.Perm(len(own))
			if own[order[0]] = frac(1, 1); len(own) > 1 && r.IntN(4) == 0 {
				pair := binary([]qbar.Real{frac(1, 2), frac(1, 3), surd(-1, 1, 2, 1), surd(0, 1, 3, 3)}[r.IntN(4)])
				own[order[0]], own[order[1]] = pair[0], pair[1]
			}
			rows[i] = append(rows[i], own...)
		}
	}
	return rows
}

func TestTreesAgainstFloatingPoint(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for _, kind := range gametest.TreeKinds {
		for seed := range uint64(40) {
			g := form.NewTree(kind.Game(seed))
			rows := randomBehaviour(r, g.Game)
			report, b := must(Of(t.Context(), g, rows)), gametest.NewBehaviour(g.Game, solution.MapRows(rows, qbar.Real.Float64))
			expect := func(what string, got, want float64) {
				if math.Abs(got-want) > 1e-9 {
					t.Fatalf("%s %d: %s is %v, want %v", kind.Name, seed, what, got, want)
				}
			}
			checkPlan := func(root int, d Deviation) float64 {
				changed := b
				for _, place := range d.Plan {
					m := g.MoveAt(d.Player, place)
					sure := make([]float64, len(b.At[m.Set]))
					sure[m.Action] = 1
					changed = changed.With(m.Set, sure)
				}
				expect("a plan's gain", d.Gain.Float64(), changed.Value(d.Player, root)-b.Value(d.Player, root))
				return d.Gain.Float64()
			}
			gains := make([]float64, len(rows))
			for _, d := range report.Deviations {
				gains[d.Player] = checkPlan(0, d)
			}
			for i := range rows {
				expect("a payoff", report.Payoffs[i].Float64(), b.Value(i, 0))
				expect("a gain", gains[i], b.Gain(i, map[int]float64{0: 1}))
			}
			if s := report.Kinds.Subgame; s != nil {
				expect("the gain in a subgame", checkPlan(s.Root, s.Deviation), max(b.Gain(s.Player, map[int]float64{s.Root: 1}), 1e-6))
			} else {
				for n, isRoot := range g.SubgameRoots() {
					if isRoot {
						expect("the regret in a subgame", 0, b.Regret(n))
					}
				}
			}
			for i, row := range report.Kinds.Beliefs {
				for _, set := range g.SetsOf(i) {
					weights := map[int]float64{}
					for _, n := range g.Set(set).Nodes {
						weights[n], row = row[0].Float64(), row[1:]
					}
					expect("the gain under the beliefs", 0, b.Gain(i, weights))
				}
			}
			seen[strings.Fields(summary(report))[0]] = true
		}
	}
	if len(seen) != 4 || seen["undecided"] {
		t.Errorf("the verdicts were %v", seen)
	}
}

// chain returns a player's moves in a row, of which only the last passes for a gain, and the profile that stops at once.
func chain(moves int) (*form.Tree, [][]qbar.Real) {
	b := must(tree.NewBuilder([]string{"1"}))
	for range moves {
		must(0, b.AddNode("", must(b.AddSet(*choice(0, 2))), tree.Outcome{}))
		must(0, b.AddNode("", tree.None, tree.Outcome{}))
	}
	must(0, b.AddNode("", tree.None, tree.Outcome{Payoffs: []game.Value{game.Fraction(1, 1)}}))
	return form.NewTree(must(b.Game(""))), [][]qbar.Real{slices.Repeat(binary(frac(1, 1)), moves)}
}

func BenchmarkDeepTree(b *testing.B) {
	for _, moves := range []int{50_000, 500_000} {
		b.Run(fmt.Sprint(moves), func(b *testing.B) {
			g, rows := chain(moves)
			for b.Loop() {
				if r := must(Of(b.Context(), g, rows)); len(r.Deviations[0].Plan) != moves {
					b.Fatal("the plan must change every move")
				}
			}
		})
	}
}

// Uniform play where own moves rule it out, as a Nash answer has it, gives very long payoffs in a deep tree.
func TestLongNumbersAreDropped(t *testing.T) {
	const moves = maxBits + 200
	for _, first := range []int64{1, -1} {
		n := leaf(1, 1)
		for k := moves - 1; k > 0; k-- {
			n = move(choice(k%2, 2), leaf(0, int64(k%3)), n)
		}
		row := append(binary(frac(1, 1)), slices.Repeat([]qbar.Real{frac(1, 2)}, moves-2)...)
		r := must(Of(t.Context(), form.NewTree(move(choice(0, 2), leaf(first, 0), n).Game(2)), [][]qbar.Real{row, row}))
		if got := summary(r); first < 0 && got != "player 0 gains 1.000 by [1]" || first > 0 && (r.Deviations != nil || r.Kinds.Subgame == nil || r.Kinds.OnlyRuledOut) {
			t.Errorf("got %s", got)
		}
	}
}
