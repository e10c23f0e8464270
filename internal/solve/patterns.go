package solve

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
	"github.com/exnash/exnash/internal/system"
)

// valuePatterns numbers the probabilities of distinct equilibria so that a symmetry turns one
// equilibrium into another just if it turns the one's pattern into the other's.
//
// Irrational numbers are not compared. They share a number if their enclosures overlap, or are
// joined by others that do, so equal ones always do. The enclosures are narrowed until each
// pattern admits only its own equilibrium. For that the list must hold, with each point that
// does not say where it is isolated, all the others on its support.
func valuePatterns(ctx context.Context, points []*solution.Point) ([]symmetry.Pattern, error) {
	if !slices.ContainsFunc(points, func(p *solution.Point) bool { return p.Degree != 1 }) {
		return rationalPatterns(points), nil
	}
	for bits := uint(64); ; bits *= 2 { // distinct points come apart, and regular ones are isolated
		patterns, hulls, err := enclosurePatterns(ctx, points, bits)
		if err != nil {
			return nil, err
		}
		seen, sharp := map[string]bool{}, true
		for k, p := range points {
			box := solution.Map(system.NewVariables(p.Support).Vars, func(x system.Var) interval.Real { return hulls[patterns[k][x.Player][x.Strategy]] })
			sharp = sharp && !seen[patterns[k].Key()] && (p.Isolates == nil || p.Isolates(box))
			seen[patterns[k].Key()] = true
		}
		if sharp {
			return patterns, nil
		}
	}
}

func rationalPatterns(points []*solution.Point) []symmetry.Pattern {
	numbers := map[string]int{}
	rows := solution.MapShared(func(x qbar.Real) int {
		fraction, _ := x.Fraction()
		if fraction.Sign() == 0 {
			return 0
		}
		text := fraction.String()
		numbers[text] = cmp.Or(numbers[text], len(numbers)+1)
		return numbers[text]
	})
	return solution.Map(points, func(p *solution.Point) symmetry.Pattern { return rows(p.Probabilities) })
}

// enclosurePatterns returns the patterns at one precision, and for each number in them an
// interval that holds all its probabilities.
func enclosurePatterns(ctx context.Context, points []*solution.Point, bits uint) (patterns []symmetry.Pattern, hulls []interval.Real, err error) {
	type probability struct {
		low, high *big.Int
		number    *int
	}
	var all []probability
	for _, p := range points {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		pattern := solution.MapRows(p.Probabilities, func(qbar.Real) int { return 0 })
		for i, own := range p.Support {
			for _, s := range own {
				low, high := p.Probabilities[i][s].Enclose(bits).Scaled(int(bits))
				all = append(all, probability{low, high, &pattern[i][s]})
			}
		}
		patterns = append(patterns, pattern)
	}
	slices.SortFunc(all, func(x, y probability) int { return x.low.Cmp(y.low) })
	hulls = []interval.Real{{}} // for the unplayed strategies
	for len(all) > 0 {
		low, high := all[0].low, all[0].high
		for ; len(all) > 0 && all[0].low.Cmp(high) <= 0; all = all[1:] {
			if *all[0].number = len(hulls); all[0].high.Cmp(high) > 0 {
				high = all[0].high
			}
		}
		hulls = append(hulls, interval.FromDyadic(low, high, -int(bits)))
	}
	return patterns, hulls, nil
}
