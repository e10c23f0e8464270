package seqform

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/exactlp"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/bimatrix"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

var trees = flag.Uint64("trees", 70, "how many random trees to try")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A referee judges answers by the reduced normal form.
type referee struct {
	*testing.T
	game       *tree.Game
	table      *game.Game
	strategies [2][][]tree.Move
	random     *rand.Rand
}

// eachTree visits small random trees, most of which have ties. Some are of the structured kinds,
// and some have a constant sum.
func eachTree(t *testing.T, visit func(referee)) {
	for seed := range *trees {
		r := rand.New(rand.NewPCG(seed, 1))
		g := gametest.RandomTree(r, gametest.TreeShape{
			Players: 2, Depth: 3 + r.IntN(3), Actions: 2 + r.IntN(2), Payoffs: []int{2, 3, 5, 10, 100}[r.IntN(5)],
			Hidden: r.Float64(), Chance: 0.2, Leaf: 0.3,
		})
		if seed%2 == 0 {
			g = gametest.TreeKinds[r.IntN(len(gametest.TreeKinds))].Game(seed)
		}
		if g.NumPlayers() == 2 && seed%5 == 0 {
			root := gametest.Unfold(g)
			for _, n := range root.All() {
				if len(n.Payoffs) > 0 {
					n.Payoffs = []game.Value{n.Payoffs[0], game.Fraction(-n.Payoffs[0].Rat().Num().Int64(), 1)}
				}
			}
			g = root.Game(2)
		}
		if g.NumPlayers() != 2 || g.NumActions(0) > 12 || g.NumActions(1) > 12 {
			continue
		}
		strategies := [2][][]tree.Move{must(g.Strategies(t.Context(), 0)), must(g.Strategies(t.Context(), 1))}
		if len(strategies[0])+len(strategies[1]) <= 20 {
			t.Run(fmt.Sprint(seed), func(t *testing.T) { visit(referee{t, g, must(g.NormalForm(t.Context())), strategies, r}) })
		}
	}
}

func rat(x qbar.Real) *big.Rat {
	r, _ := x.Rat()
	return r
}

func rats(row []qbar.Real) []*big.Rat { return solution.Map(row, rat) }

func (r referee) place(m tree.Move) int { return r.game.Set(m.Set).First + m.Action }

// planOf returns the weight of each action. A probability may be nil only at a set that is ruled out.
func (r referee) planOf(player int, row []*big.Rat) (plan []*big.Rat) {
	for _, k := range r.game.SetsOf(player) {
		s, before, total := r.game.Set(k), whole(1), new(big.Rat)
		if s.After.Set != tree.None {
			before = plan[r.place(s.After)]
		}
		for _, p := range row[s.First:][:len(s.Actions)] {
			if p == nil && before.Sign() == 0 {
				p = before
			}
			if p == nil || p.Sign() < 0 {
				r.Fatalf("player %d has no distribution at set %d: %v", player, s.Index, row)
			}
			plan = append(plan, new(big.Rat).Mul(before, p))
			total.Add(total, plan[len(plan)-1])
		}
		if total.Cmp(before) != 0 {
			r.Fatalf("player %d has no distribution at set %d: %v", player, s.Index, row)
		}
	}
	return plan
}

func (r referee) planOfMixed(player int, mixed []*big.Rat) []*big.Rat {
	plan := solution.Map(perm.Identity(r.game.NumActions(player)), func(int) *big.Rat { return new(big.Rat) })
	for k, moves := range r.strategies[player] {
		for _, m := range moves {
			plan[r.place(m)].Add(plan[r.place(m)], mixed[k])
		}
	}
	return plan
}

// extreme writes those of some points that are no mixture of the others.
func (r referee) extreme(points [][]*big.Rat) (written []string) {
	slices.SortFunc(points, func(p, q []*big.Rat) int { return slices.CompareFunc(p, q, (*big.Rat).Cmp) })
	points = slices.CompactFunc(points, func(p, q []*big.Rat) bool { return fmt.Sprint(p) == fmt.Sprint(q) })
	for k, p := range points {
		ones := slices.Repeat([]*big.Int{big.NewInt(1)}, len(points))
		rows := [][]*big.Int{ones}
		for c := range p {
			differences := solution.Map(slices.Concat(points[k:k+1], points[:k], points[k+1:]), func(q []*big.Rat) *big.Rat { return new(big.Rat).Sub(q[c], p[c]) })
			row, _ := bigint.OverCommonDenominator(differences)
			rows = append(rows, row, solution.Map(row, func(n *big.Int) *big.Int { return new(big.Int).Neg(n) }))
		}
		if must(must(exactlp.New(r.Context(), rows, 0)).Maximize(r.Context(), new(big.Int), ones[1:])).Sign() == 0 {
			written = append(written, fmt.Sprint(p))
		}
	}
	return written
}

// writeComponents writes each as its subsets, and each of those as its corners.
func writeComponents(components []solution.Component, corners func(solution.NashSubset) []string) []string {
	sorted := func(list []string) []string { slices.Sort(list); return list }
	return sorted(solution.Map(components, func(c solution.Component) string {
		return fmt.Sprintf("%q", sorted(solution.Map(c.Subsets, func(s solution.NashSubset) string { return fmt.Sprint(sorted(corners(s))) })))
	}))
}

func (r referee) components() []string {
	plan, collection := bimatrix.NewPlan(r.table), bimatrix.NewCollection(r.table)
	for task := range plan.Tasks() {
		must(0, plan.Run(r.Context(), task, collection.Add))
	}
	pairs := collection.Sorted()
	return writeComponents(must(bimatrix.Components(r.Context(), pairs)), func(s solution.NashSubset) (corners []string) {
		var plans [2][]string
		for i := range plans {
			plans[i] = r.extreme(solution.Map(s.Equilibria, func(k int) []*big.Rat { return r.planOfMixed(i, pairs[k][i].Probabilities) }))
		}
		for _, x := range plans[0] {
			corners = append(corners, solution.Map(plans[1], func(y string) string { return x + y })...)
		}
		return corners
	})
}

func TestAgreesWithTheNormalForm(t *testing.T) {
	eachTree(t, func(r referee) {
		l := must(Solve(r.Context(), r.game, solution.TreeRequest{}, true))
		got := writeComponents(l.Components, func(s solution.NashSubset) []string {
			return solution.Map(s.Equilibria, func(k int) string {
				rows := l.Points[k].Probabilities
				return fmt.Sprint(r.planOf(0, rats(rows[0]))) + fmt.Sprint(r.planOf(1, rats(rows[1])))
			})
		})
		if diff := cmp.Diff(r.components(), got); diff != "" || !l.Finished {
			r.Fatalf("finished: %v (-want +got):\n%s", l.Finished, diff)
		}
	})
}

// evaluate returns nil where a formula divides by zero.
func evaluate(e *expr.Expr, values map[string]*big.Rat) *big.Rat {
	switch e.Op {
	case expr.OpInt:
		return new(big.Rat).SetInt(e.Value)
	case expr.OpVar:
		return values[e.Name]
	case expr.OpNeg:
		return new(big.Rat).Neg(evaluate(e.X, values))
	}
	x, y := evaluate(e.X, values), evaluate(e.Y, values)
	if e.Op == expr.OpDiv && y.Sign() == 0 {
		return nil
	}
	operations := map[expr.Op]func(z, x, y *big.Rat) *big.Rat{
		expr.OpAdd: (*big.Rat).Add, expr.OpSub: (*big.Rat).Sub, expr.OpMul: (*big.Rat).Mul, expr.OpDiv: (*big.Rat).Quo,
	}
	return operations[e.Op](new(big.Rat), x, y)
}

// room returns the least sign of what a family's ranges and conditions ask not to be negative.
func room(f solution.Family[qbar.Real], values map[string]*big.Rat) int {
	least := 1
	for _, p := range f.Parameters {
		least = min(least, values[p.Name].Cmp(rat(p.Ranges[0].Lower.Value)))
		if upper := p.Ranges[0].Upper; upper != nil {
			least = min(least, rat(upper.Value).Cmp(values[p.Name]))
		}
	}
	for _, c := range f.Conditions {
		least = min(least, evaluate(c.Right, values).Cmp(evaluate(c.Left, values)))
	}
	return least
}

// member returns the plans that a family's formulas give, and checks that they are an
// equilibrium with the payoffs that the family states.
func (r referee) member(f solution.Family[qbar.Real], values map[string]*big.Rat) (plans [2][]*big.Rat) {
	mixed := make([][]*big.Rat, 2)
	for i := range plans {
		row := solution.Map(f.Probabilities[i], func(e *expr.Expr) *big.Rat { return evaluate(e, values) })
		plans[i] = r.planOf(i, row)
		mixed[i] = solution.Map(r.strategies[i], func(moves []tree.Move) *big.Rat {
			p := whole(1)
			for k := 0; k < len(moves) && p.Sign() != 0; k++ {
				p.Mul(p, row[r.place(moves[k])])
			}
			return p
		})
	}
	for i := range plans {
		payoff := evaluate(f.Payoffs[i], values)
		for s, value := range r.table.StrategyValues(i, mixed) {
			if order := value.Cmp(payoff); order > 0 || order < 0 && mixed[i][s].Sign() > 0 {
				r.Fatalf("at %v, player %d is said to get %v, but strategy %d pays %v", values, i, payoff, s, value)
			}
		}
	}
	return plans
}

// checkHolds checks that a family holds a profile, with the sample's play where that is left open.
func (r referee) checkHolds(f solution.Family[qbar.Real], rows [][]qbar.Real, leastRoom int) {
	want, values := [2][]*big.Rat{r.planOf(0, rats(rows[0])), r.planOf(1, rats(rows[1]))}, map[string]*big.Rat{}
	for _, p := range f.Parameters {
		if values[p.Name] = rats(rows[p.Player])[p.Strategy]; values[p.Name].Sign() > 0 && want[p.Player][p.Strategy].Sign() == 0 {
			values[p.Name] = rats(f.Sample[p.Player])[p.Strategy]
		}
	}
	if got := r.member(f, values); room(f, values) < leastRoom || fmt.Sprint(got) != fmt.Sprint(want) {
		r.Fatalf("the family gives %v for %v, with room %d:\n%s", got, want, room(f, values), write(f))
	}
}

func TestFormulasGiveTheCellsExactly(t *testing.T) {
	eachTree(t, func(r referee) {
		l := must(Solve(r.Context(), r.game, solution.TreeRequest{}, true))
		for _, f := range l.Families {
			r.checkHolds(f, f.Sample, 1)
			for _, k := range f.Boundary.Equilibria {
				r.checkHolds(f, l.Points[k].Probabilities, 0)
			}
			for range 20 {
				values := map[string]*big.Rat{}
				for _, p := range f.Parameters {
					values[p.Name] = []*big.Rat{whole(0), whole(1), big.NewRat(r.random.Int64N(14), 12), rats(f.Sample[p.Player])[p.Strategy]}[r.random.IntN(4)]
				}
				if room(f, values) >= 0 {
					r.member(f, values)
				}
			}
		}
	})
}

func TestProgramsJoinWhatCornersDo(t *testing.T) {
	eachTree(t, func(r referee) {
		f := must(newFilter(r.Context(), stem.Whole(r.game)))
		cells, _, err := f.search(r.Context(), solution.TreeRequest{})
		l := must(newLister(f, cells), err)
		must(0, l.describe(r.Context(), true))
		connected := perm.Singletons(len(cells))
		l.joinByPrograms(r.Context(), connected)
		if diff := cmp.Diff(l.connected.Classes(), connected.Classes()); diff != "" {
			r.Fatal(diff)
		}
	})
}
