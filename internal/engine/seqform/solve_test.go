package seqform

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// write returns a family's probabilities, payoffs, conditions and sample, each on a line.
func write(f solution.Family[qbar.Real]) string {
	var conditions []string
	for _, p := range f.Parameters {
		text := fmt.Sprint(rat(p.Ranges[0].Lower.Value).RatString(), " <= ", p.Name)
		if upper := p.Ranges[0].Upper; upper != nil {
			text += fmt.Sprint(" <= ", rat(upper.Value).RatString())
		}
		conditions = append(conditions, text)
	}
	for _, c := range f.Conditions {
		conditions = append(conditions, fmt.Sprint(c.Left, " ", c.Relation, " ", c.Right))
	}
	rows := solution.Map(f.Probabilities, func(row []*expr.Expr) string { return strings.Join(solution.Map(row, (*expr.Expr).String), ", ") })
	return fmt.Sprintf("%s\n%v\n%s\n%v", strings.Join(rows, " | "), f.Payoffs, strings.Join(conditions, "; "), solution.MapRows(f.Sample, func(x qbar.Real) string { return rat(x).RatString() }))
}

func solve(t testing.TB, g *tree.Game, corners bool) solution.Listing {
	return must(Solve(t.Context(), g, solution.TreeRequest{}, corners))
}

func summary(l solution.Listing) string {
	return fmt.Sprintf("%d points, %d families, %d components, %d undecided, finished %v", len(l.Points), len(l.Families), len(l.Components), len(l.Undecided), l.Finished)
}

func TestFamiliesReadAsInATextbook(t *testing.T) {
	guess := turn(1, 2)
	for name, c := range map[string]struct {
		game *tree.Game
		want string
	}{
		"entry": {
			move(turn(0, 2), leaf(0, 2), move(turn(1, 2), leaf(-1, -1), leaf(1, 1))).Game(2),
			"1, 0 | p, 1 - p\n[0 2]\n1/2 <= p <= 1\n[[1 0] [2/3 1/3]]",
		},
		// The first player checks with the lowest card with probability 1 − α, for Kuhn's α from 0 to 1/3.
		"Kuhn": {
			gametest.NamedTree("kuhn-poker", 3),
			"p, 1 - p, 1, 0, 1, 0, (3*p - 1)/3, (4 - 3*p)/3, 3*p - 2, 3 - 3*p, 0, 1 | 1, 0, 2/3, 1/3, 0, 1, 0, 1, 2/3, 1/3, 1, 0\n[-1/18 1/18]\n2/3 <= p <= 1\n",
		},
		"centipede": {
			gametest.NamedTree("centipede", 6),
			"2/3 <= p <= 1; 0 <= q <= 1; 0 <= r <= 1; 4 <= 5*p + 3*(1 - p)*q; 6 <= 7*p + (1 - p)*(5*q + 3*(1 - q)*r)\n",
		},
		"one player": {
			move(turn(0, 2), leaf(1), move(turn(0, 3), leaf(1), leaf(1), leaf(1))).Game(1),
			"p, 1 - p, q, r, 1 - q - r\n[1]\n0 <= p <= 1; 0 <= q; 0 <= r; q + r <= 1\n",
		},
		"quotient": {
			move(turn(0, 2), move(guess, leaf(1, 1), leaf(0, 0)), move(turn(0, 2), move(guess, leaf(1, 1), leaf(0, 0)), move(guess, leaf(0, 0), leaf(1, 1)))).Game(2),
			"p, 1 - p, (1 - 2*p)/(2*(1 - p)), 1/(2*(1 - p)) | 1/2, 1/2\n[1/2 1/2]\n0 <= p <= 1/2\n",
		},
	} {
		if got := strings.Join(solution.Map(solve(t, c.game, false).Families, write), "\n"); !strings.Contains(got, c.want) {
			t.Errorf("%s: got\n%s\nwithout\n%s", name, got, c.want)
		}
	}
}

// lotteries has the first player choose between 0 and n lotteries. In each the second hides a
// high prize, and the first guesses where.
func lotteries(n int, low, high int64) *tree.Game {
	draw := move(gametest.Lottery(slices.Repeat([]int64{1}, n)...))
	for range n {
		pick := turn(0, 2)
		draw.Children = append(draw.Children, move(turn(1, 2), move(pick, leaf(high, 0), leaf(low, 1)), move(pick, leaf(low, 1), leaf(high, 0))))
	}
	return move(turn(0, 2), leaf(0, 0), draw).Game(2)
}

func TestSizesOfAnswers(t *testing.T) {
	defer func(limit int) { maxDeviations = limit }(maxDeviations)
	maxDeviations = 60
	for _, c := range []struct {
		name    string
		game    *tree.Game
		corners bool
		want    string
	}{
		{"Kuhn", gametest.NamedTree("kuhn-poker", 3), true, "2 points, 1 families, 1 components, 0 undecided, finished true"},
		{"no corners", gametest.NamedTree("kuhn-poker", 3), false, "0 points, 1 families, 0 components, 0 undecided, finished true"},
		{"no moves", leaf(1, 2).Game(2), true, "1 points, 0 families, 1 components, 0 undecided, finished true"},
		{"centipede", gametest.NamedTree("centipede", 100), false, "0 points, 1 families, 0 components, 0 undecided, finished true"},
		{"too many corners", lotteries(16, -1, -1), true, "0 points, 1 families, 1 components, 0 undecided, finished true"},
		{"2³⁰ harmless deviations", lotteries(30, -2, -1), false, "0 points, 1 families, 0 components, 0 undecided, finished true"},
		{"2⁴ conditions", lotteries(4, -3, 1), false, "0 points, 1 families, 0 components, 0 undecided, finished true"},
		{"2⁷ conditions", lotteries(7, -3, 1), true, "1 points, 0 families, 0 components, 1 undecided, finished true"},
		{"too large", gametest.NamedTree("centipede", 5000), true, "0 points, 0 families, 0 components, 1 undecided, finished true"},
	} {
		if got := summary(solve(t, c.game, c.corners)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestStopAfter(t *testing.T) {
	g := gametest.TableAsTree(gametest.Coordination(4)).Game(2)
	for stopAfter, want := range map[int]string{
		3:  "3 points, 0 families, 0 components, 0 undecided, finished false",
		16: "15 points, 0 families, 15 components, 0 undecided, finished true",
	} {
		most := 0
		r := solution.TreeRequest{StopAfter: stopAfter, Progress: func(_ float64, found int) { most = max(most, found) }}
		if got := summary(must(Solve(t.Context(), g, r, true))); got != want || most == 0 {
			t.Errorf("got %s, want %s; progress told of %d", got, want, most)
		}
	}
}

// A countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestStopsAnywhereWithWhatIsProved(t *testing.T) {
	eachTree(t, func(r referee) {
		full := &countdown{r.Context(), math.MaxInt}
		must(Solve(full, r.game, solution.TreeRequest{}, true))
		for range 4 {
			l, err := Solve(&countdown{r.Context(), r.random.IntN(math.MaxInt - full.left)}, r.game, solution.TreeRequest{}, true)
			if !errors.Is(err, context.Canceled) || l.Finished {
				r.Fatalf("got %s, and %v", summary(l), err)
			}
			for _, f := range l.Families {
				r.checkHolds(f, f.Sample, 1)
			}
			for _, p := range l.Points {
				constant := func(x qbar.Real) *expr.Expr { return expr.Rat(rat(x)) }
				r.member(solution.Family[qbar.Real]{Description: solution.Description[qbar.Real]{
					Probabilities: solution.MapRows(p.Probabilities, constant), Payoffs: solution.Map(p.Payoffs, constant),
				}}, nil)
			}
		}
	})
}

func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct {
		name string
		size int
	}{{"centipede", 100}, {"stackelberg", 10}, {"kuhn-poker", 13}} {
		g := gametest.NamedTree(c.name, c.size)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				solve(b, g, true)
			}
		})
	}
}
