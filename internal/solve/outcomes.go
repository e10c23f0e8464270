package solve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// outcomes groups the entries that play the same numbers on the path. A family that varies
// there is an outcome by itself. Short paths come first.
func outcomes(g *tree.Game, l solution.Listing) []solution.Outcome {
	var all []solution.Outcome
	known := map[string]int{}
	// find returns the outcome of an entry. text writes a probability, or gives "" for one that equals no other.
	find := func(support game.Support, text func(player, action int) string) *solution.Outcome {
		path, fixed := pathOf(g, support), true
		var key strings.Builder
		for i, own := range path {
			for _, a := range own {
				number := text(i, a)
				fixed = fixed && number != ""
				fmt.Fprintf(&key, "%d %d %s;", i, a, cmp.Or(number, fmt.Sprint("of ", len(all))))
			}
		}
		if _, ok := known[key.String()]; !ok {
			known[key.String()], all = len(all), append(all, solution.Outcome{Path: path, Equilibria: []int{}, Families: []int{}, Fixed: fixed})
		}
		return &all[known[key.String()]]
	}
	for k, p := range l.Points {
		o := find(p.Support, func(i, a int) string { return exactText(p.Probabilities[i][a]) })
		o.Equilibria = append(o.Equilibria, k)
	}
	for k, f := range l.Families {
		o := find(f.Support, func(i, a int) string {
			if f.Probabilities[i][a].Contains(func(e *expr.Expr) bool { return e.Op == expr.OpVar && !isPinned(f, e.Name) }) {
				return ""
			}
			return exactText(f.Sample[i][a])
		})
		o.Families = append(o.Families, k)
	}
	slices.SortStableFunc(all, func(a, b solution.Outcome) int { return cmp.Or(a.Path.Size()-b.Path.Size(), a.Path.Compare(b.Path)) })
	return all
}

// isPinned reports whether the range of a family's parameter is one number.
func isPinned(f solution.Family[qbar.Real], name string) bool {
	ranges := f.Parameters[slices.IndexFunc(f.Parameters, func(p solution.Parameter[qbar.Real]) bool { return p.Name == name })].Ranges
	return len(ranges) == 1 && ranges[0].Lower != nil && ranges[0].Lower == ranges[0].Upper
}

// exactText returns a text that only this number has, or "" if it shows no minimal polynomial.
func exactText(x qbar.Real) string {
	if r, ok := x.Fraction(); ok {
		return r.RatString()
	}
	p, ok := x.MinPoly()
	if !ok {
		return ""
	}
	low, _, _ := x.Isolate()
	return fmt.Sprint(p, low)
}

// pathOf returns the actions of a support at the information sets that it reaches.
func pathOf(g *tree.Game, support game.Support) game.Support {
	path := make(game.Support, len(support))
	for stack := []int{0}; len(stack) > 0; {
		n := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; g.SetAt(n) == tree.None {
			continue
		}
		s := g.Set(g.SetAt(n))
		for a, child := range g.Children(n) {
			if s.Player == tree.Chance {
				if s.Odds[a].Sign() > 0 {
					stack = append(stack, child)
				}
			} else if _, played := slices.BinarySearch(support[s.Player], s.First+a); played {
				stack, path[s.Player] = append(stack, child), append(path[s.Player], s.First+a)
			}
		}
	}
	for i, own := range path {
		slices.Sort(own)
		path[i] = append([]int{}, slices.Compact(own)...)
	}
	return path
}
