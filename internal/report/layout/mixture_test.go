package layout

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/solution"
)

func parsed(t *testing.T, formula string) *expr.Expr {
	t.Helper()
	e, err := expr.Parse(formula)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// admits reads the words for a mixture over a, b and c with one bound, and applies them to a lottery.
func admits(words string, lottery map[string]*big.Rat) bool {
	if !strings.Contains(words, " with ") {
		return true
	}
	words, _, _ = strings.Cut(strings.NewReplacer("any mixture of a and b with ", "", "any mixture with ", "", " with probability", "", "P(", "", ")", "").Replace(words), ",")
	fields := strings.Fields(words)
	sum, weight := new(big.Rat), big.NewRat(1, 1)
	for _, field := range fields[:len(fields)-2] {
		if p, ok := lottery[field]; ok {
			sum, weight = sum.Add(sum, weight.Mul(weight, p)), big.NewRat(1, 1)
		} else if field != "+" {
			weight.SetString(field)
		}
	}
	limit, _ := new(big.Rat).SetString(fields[len(fields)-1])
	return strings.Contains([]string{"<≤", "=≤≥", ">≥"}[sum.Cmp(limit)+1], fields[len(fields)-2])
}

func TestTheWordsForAMixtureMeanItsCondition(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		u, v, w := r.IntN(7)-3, r.IntN(7)-3, r.IntN(7)-3
		formulas, own := []string{"p", "1 - p - q", "q"}, constraints{parameters: []parameter{{Name: "p"}, {Name: "q"}}}
		left, isPair := fmt.Sprintf("(%d*p + q*(%d))/2", u, v), seed%2 == 0
		if isPair {
			formulas, own.parameters, left, v = []string{"p", "1 - p", "0"}, own.parameters[:1], fmt.Sprintf("%d*p/2", u), 0
		}
		if u == 0 && v == 0 {
			continue
		}
		relation := []solution.Relation{solution.LessOrEqual, solution.Less, solution.Equal}[r.IntN(3)]
		own.conditions = []solution.Condition{{Left: parsed(t, left), Relation: relation, Right: parsed(t, fmt.Sprintf("%d/3", w))}}
		m := newMixture(solution.Map(formulas, func(f string) *expr.Expr { return parsed(t, f) }), own)
		words := m.describe("mixture", []string{"a", "b", "c"}).String()
		for p := range 7 {
			for q := 0; p+q <= 6 && (q == 0 || !isPair); q++ {
				excess := u*p + v*q - 4*w // at p/6 and q/6, times 12
				want := excess < 0 && relation != solution.Equal || excess == 0 && relation != solution.Less
				if admits(words, map[string]*big.Rat{"a": big.NewRat(int64(p), 6), "b": big.NewRat(int64(6-p-q), 6), "c": big.NewRat(int64(q), 6)}) != want {
					t.Fatalf("seed %d: %q is not %s %s %d/3 at %d/6, %d/6", seed, words, left, relation, w, p, q)
				}
			}
		}
	}
}

func TestOnlyALotteryWithParametersOfItsOwnIsAMixture(t *testing.T) {
	for _, c := range []struct{ second, condition, elsewhere, want string }{
		{"q", "0", "0", "true true"},
		{"q", "2*p", "0", "true true"},
		{"q", "p^2", "0", "false true"},
		{"q", "p + q", "0", "false false"},
		{"q", "0", "q", "true false"},
		{"q/2", "0", "0", "true false"},
		{"p", "0", "0", "false false"},
	} {
		lotteries := solution.Map([]string{"p", c.second}, func(p string) lottery {
			return lottery{formulas: []*expr.Expr{parsed(t, p), parsed(t, "1 - "+p)}}
		})
		all := constraints{[]parameter{{Name: "p"}, {Name: "q"}}, []solution.Condition{{Left: parsed(t, c.condition), Relation: solution.LessOrEqual, Right: expr.Small(1)}}}
		rest := findMixtures(lotteries, all, []*expr.Expr{parsed(t, c.elsewhere)})
		if got := fmt.Sprint(lotteries[0].mixture != nil, lotteries[1].mixture != nil); got != c.want || len(rest.parameters) != strings.Count(got, "false") {
			t.Errorf("%+v gives %s and leaves %v", c, got, rest.parameters)
		}
	}
}
