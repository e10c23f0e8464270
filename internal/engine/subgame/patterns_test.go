package subgame

import (
	"flag"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/behaviour"
	"github.com/exnash/exnash/internal/engine/paths"
	"github.com/exnash/exnash/internal/engine/seqform"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

var (
	seeds       = flag.Uint64("seeds", 8, "trees of each kind on which every pattern is decided")
	maxPatterns = flag.Int("patterns", 100, "most patterns of such a tree")
)

// allPatterns returns those without Tied actions, or nil if they are too many.
func allPatterns(t *stem.Tree, goal paths.Goal) (all []stem.Pattern) {
	for open := []stem.Pattern{make(stem.Pattern, len(t.SetOf))}; len(open) > 0; {
		p := open[len(open)-1]
		_, reached := t.Path(p)
		k := slices.IndexFunc(t.Sets, func(s stem.Set) bool {
			return p[s.First] == stem.Free && (goal == paths.Sequential || reached[t.SetOf[s.First]])
		})
		if open = open[:len(open)-1]; k < 0 {
			if all = append(all, p); len(all) > *maxPatterns {
				return nil
			}
			continue
		}
		for played := 1; played < 1<<t.Sets[k].Size; played++ {
			next := slices.Clone(p)
			for a := range t.Sets[k].Size {
				next.At(t.Sets[k])[a] = stem.Unplayed + stem.Status(played>>a&1)
			}
			open = append(open, next)
		}
	}
	return all
}

// samples returns a member of each play that exact algebra finds in a pattern.
func samples(t *testing.T, g *tree.Game, whole *stem.Tree, goal paths.Goal, p stem.Pattern) [][][]qbar.Real {
	s := behaviour.Stem{Tree: whole, IsRoot: true, MaxDegree: 16}
	solve := s.Nash
	if goal == paths.Sequential {
		solve = s.Sequential
	}
	plays, err := solve(budget.New(t.Context(), workLimit), p)
	if err != nil {
		t.Fatal(err)
	}
	var l solution.Listing
	for _, play := range plays {
		behaviour.Entry{Choices: play.Choices, Parts: []*behaviour.Part{play.Part}}.AddTo(t.Context(), &l, g, behaviour.Perfect)
	}
	return append(solution.Map(l.Points, func(p *solution.Point) [][]qbar.Real { return p.Probabilities }),
		solution.Map(l.Families, func(f solution.Family[qbar.Real]) [][]qbar.Real { return f.Sample })...)
}

// fits reports whether a profile fits a pattern, for Nash equilibria apart from the sets that it rules out.
func fits(g *tree.Game, whole *stem.Tree, goal paths.Goal, profile [][]qbar.Real, p stem.Pattern) bool {
	own := make(stem.Pattern, len(p))
	for a, set := range whole.SetOf {
		s := whole.Sets[set]
		if x, ok := profile[s.Player][g.Set(s.Origin).First+a-s.First].Rat(); ok && x.Sign() == 0 {
			own[a] = stem.Unplayed
		}
	}
	ruledOut := whole.RuledOut(own)
	for a, status := range p {
		binds := (status == stem.Played || status == stem.Unplayed) && (goal == paths.Sequential || !ruledOut[whole.SetOf[a]])
		if binds && (status == stem.Unplayed) != (own[a] == stem.Unplayed) {
			return false
		}
	}
	return true
}

func TestExactAlgebraFindsNothingThatTheSearchDrops(t *testing.T) {
	checked := 0
	for _, kind := range gametest.TreeKinds {
		for seed := range 2 * *seeds {
			g, goal := kind.Game(1+seed/2), paths.Goal(seed%2)
			whole := stem.Whole(g)
			all := allPatterns(whole, goal)
			if all == nil {
				continue
			}
			var kept []stem.Pattern
			filter, err := seqform.NewFilter(t.Context(), whole)
			if err == nil {
				err = paths.Search{Tree: whole, Goal: goal, Filter: filter}.Run(t.Context(), func(f paths.Finding) bool {
					kept = append(kept, f.Pattern)
					return true
				})
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, p := range all {
				for _, profile := range samples(t, g, whole, goal, p) {
					if checked++; !slices.ContainsFunc(kept, func(p stem.Pattern) bool { return fits(g, whole, goal, profile, p) }) {
						t.Errorf("%s, seed %d, goal %d: the search drops an equilibrium of the pattern %v", kind.Name, 1+seed/2, goal, p)
					}
				}
			}
		}
	}
	if t.Logf("checked %d equilibria", checked); checked == 0 {
		t.Error("no tree was small enough")
	}
}
