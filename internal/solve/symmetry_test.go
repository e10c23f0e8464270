package solve

import (
	"context"
	"flag"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

var symmetricGames = flag.Uint64("symmetric-games", 30, "number of seeded symmetric games")

// symmetricGame returns games with and without ties, a third of which are symmetric in their
// incentives alone.
func symmetricGame(seed uint64) *game.Game {
	shape := [][2]int{{3, 2}, {3, 3}, {4, 2}, {2, 4}, {3, 2}}[seed%5]
	g := gametest.Symmetric(seed, []int64{99, 4, 2, 9}[seed%4], shape[0], shape[1])
	if seed%3 == 0 {
		return gametest.Disguised(g)
	}
	return g
}

func solved(t *testing.T, g form.Game, opts Options) *Answer {
	t.Helper()
	a, err := Solve(t.Context(), g, opts)
	if err != nil || !a.Complete {
		t.Fatalf("got %+v, %v", a, err)
	}
	return a
}

func decimals(rows ...[]qbar.Real) [][]string {
	return solution.MapRows(rows, func(x qbar.Real) string {
		text, _ := x.Decimal(context.Background(), 25)
		return text
	})
}

// facts returns what any right answer agrees on: the points, and the largest dimension on each support.
func facts(a *Answer) (lines []string) {
	for _, p := range a.Equilibria {
		lines = append(lines, fmt.Sprintln(p.Support, p.Index, p.Degree, decimals(p.Probabilities...), decimals(p.Payoffs)))
	}
	for k, f := range a.Families {
		if k == 0 || a.Families[k-1].Support.Compare(f.Support) != 0 {
			lines = append(lines, fmt.Sprintln(f.Support, f.Dimension))
		}
	}
	return append(lines, fmt.Sprint(a.Finite))
}

// holds reports whether a profile lies in one of the families.
func holds(t *testing.T, families []*degenerate.Family, mixed [][]qbar.Real) bool {
	return slices.ContainsFunc(families, func(f *degenerate.Family) bool {
		if !slices.EqualFunc(f.Sample, mixed, func(x, y []qbar.Real) bool {
			return slices.EqualFunc(x, y, func(x, y qbar.Real) bool { return (x.Float64() == 0) == (y.Float64() == 0) })
		}) {
			return false
		}
		member, err := f.Contains(t.Context(), mixed)
		return member && err == nil
	})
}

func TestSymmetryChangesNoAnswer(t *testing.T) {
	for seed := range *symmetricGames {
		g := symmetricGame(seed)
		got, want := solved(t, g, Options{}), solved(t, g, Options{IgnoreSymmetry: true})
		if !slices.Equal(facts(got), facts(want)) {
			t.Fatalf("seed %d: got\n%swant\n%s", seed, facts(got), facts(want))
		}
		for _, pair := range [][2]*Answer{{got, want}, {want, got}} {
			for k, f := range pair[0].Families {
				if k%(len(got.Families)/10+1) != 0 {
					continue
				}
				if drawn, err := f.Draw(t.Context(), seed); err != nil || !holds(t, pair[1].Families, drawn.Probabilities) {
					t.Errorf("seed %d: a member of the family on %v is in only one answer (%v)", seed, f.Support, err)
				}
			}
		}
		direct := got.boundaries()
		for _, f := range got.Families {
			if len(f.Boundary.Equilibria) == 0 {
				continue
			}
			if b, _ := direct(t.Context(), f); !slices.Equal(b.Equilibria, f.Boundary.Equilibria) || !slices.Equal(b.Families, f.Boundary.Families) {
				t.Errorf("seed %d: the boundary of the family on %v is %v, not %v", seed, f.Support, f.Boundary, b)
			}
		}
	}
}

// images returns a profile and its other images under the group of an answer.
func images[T any](a *Answer, profile [][]T, name func([][]T) string) [][][]T {
	all, seen := [][][]T{profile}, map[string]bool{name(profile): true}
	for k := 0; k < len(all); k++ {
		for _, m := range a.Symmetry.Generators {
			if image := symmetry.Image(m, all[k]); !seen[name(image)] {
				seen[name(image)], all = true, append(all, image)
			}
		}
	}
	return all
}

func profileName(mixed [][]qbar.Real) string { return fmt.Sprint(decimals(mixed...)) }

// checkReduction checks that the images of the entries of one answer are those of another.
func checkReduction(t *testing.T, reduced, full *Answer) {
	t.Helper()
	var got []string
	for _, p := range reduced.Equilibria {
		copies := images(reduced, p.Probabilities, profileName)
		if got = append(got, solution.Map(copies, profileName)...); p.Copies.Int().Int64() != int64(len(copies)) {
			t.Errorf("%s has %d copies, not %v", profileName(p.Probabilities), len(copies), p.Copies.Int())
		}
	}
	want := solution.Map(full.Equilibria, func(p *solution.Point) string { return profileName(p.Probabilities) })
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the images are\n%v\nand not\n%v", got, want)
	}
	for k, f := range full.Families {
		if k%(len(full.Families)/10+1) == 0 && !slices.ContainsFunc(images(reduced, f.Sample, profileName), func(mixed [][]qbar.Real) bool { return holds(t, reduced.Families, mixed) }) {
			t.Errorf("no copy of the sample on %v is in a family", f.Support)
		}
	}
	families, subsets, components := 0, 0, 0
	for _, f := range reduced.Families {
		families += int(f.Copies.Int().Int64())
	}
	if supports := slices.CompactFunc(slices.Clone(full.Families), func(f, g *degenerate.Family) bool { return f.Support.Compare(g.Support) == 0 }); len(supports) == len(full.Families) && families != len(supports) {
		t.Errorf("the families have %d copies, not %d", families, len(supports))
	}
	corners := map[string]bool{}
	for _, c := range full.Components {
		for _, s := range c.Subsets {
			corners[fmt.Sprint(slices.Sorted(slices.Values(solution.Map(s.Equilibria, func(k int) string { return want[k] }))))] = true
		}
	}
	for _, c := range reduced.Components {
		components += int(c.Copies.Int().Int64())
		for _, s := range c.Subsets {
			var own []string
			for k, m := range s.Symmetries {
				own = append(own, profileName(symmetry.Image(m, reduced.Equilibria[s.Equilibria[k]].Probabilities)))
			}
			if subsets += int(s.Copies.Int().Int64()); !corners[fmt.Sprint(slices.Sorted(slices.Values(own)))] {
				t.Errorf("no Nash subset has the corners %v", own)
			}
		}
	}
	if subsets != len(corners) || components != len(full.Components) {
		t.Errorf("got %d subsets in %d components, want %d in %d", subsets, components, len(corners), len(full.Components))
	}
}

func TestTheCopiesOfAReducedAnswerAreTheFullOne(t *testing.T) {
	for seed := range *symmetricGames {
		for _, only := range []Only{"", OnlyPure, OnlySymmetric} {
			t.Run(fmt.Sprint(seed, only), func(t *testing.T) {
				g, degree := symmetricGame(seed), []int{0, NoPolynomials}[seed%2]
				checkReduction(t, solved(t, g, Options{Only: only, UpToSymmetry: true, MaxDegree: degree}), solved(t, g, Options{Only: only, MaxDegree: NoPolynomials}))
			})
		}
	}
}

func TestShardsWithAndWithoutSymmetryMerge(t *testing.T) {
	for seed := range *symmetricGames / 2 {
		g, count := symmetricGame(seed), []int{2, 5, 12}[seed%3]
		var parts []*checkpoint.Part
		for index := 1; index <= count; index++ {
			a, err := Solve(t.Context(), g, Options{Shard: Shard{index, count}, IgnoreSymmetry: (uint64(index)+seed)%3 == 0, MaxDegree: NoPolynomials})
			if err != nil {
				t.Fatal(err)
			}
			stored, _ := a.Part.MarshalJSON()
			parts = append(parts, new(checkpoint.Part))
			if err := parts[index-1].UnmarshalJSON(stored); err != nil {
				t.Fatal(err)
			}
		}
		opts := Options{UpToSymmetry: seed%2 == 0}
		if got, err := Merge(t.Context(), parts, opts); err != nil || listing(got) != listing(solved(t, g, opts)) {
			t.Errorf("seed %d: got %+v, %v", seed, got, err)
		}
	}
}

func TestStopAfterCountsWhatIsListed(t *testing.T) {
	// Each set of volunteers gives one equilibrium: 31 in all, and 5 up to symmetry.
	g := gametest.Build([]int{2, 2, 2, 2, 2}, func(player int, profile []int) *big.Rat {
		return big.NewRat(int64(5*slices.Max(profile)-2*profile[player]), 1)
	})
	for _, c := range []struct {
		opts Options
		want int
	}{
		{Options{StopAfter: 3}, 3}, {Options{StopAfter: 20}, 20}, {Options{StopAfter: 40}, 31},
		{Options{StopAfter: 3, UpToSymmetry: true}, 3}, {Options{StopAfter: 20, UpToSymmetry: true}, 5},
	} {
		if a, err := Solve(t.Context(), g, c.opts); err != nil || len(a.Equilibria) != c.want || a.Complete != (c.want < c.opts.StopAfter) {
			t.Errorf("%+v: got %+v, %v", c.opts, a, err)
		}
	}
}
