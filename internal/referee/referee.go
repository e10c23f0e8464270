// Package referee checks the answers for small trees, for tests and the soak.
//
// It shares no code with the engines for trees, and reads an answer as a user does: by its numbers
// and formulas. What an answer lists must be an equilibrium of its kind. That goes for points,
// samples, and members and beliefs drawn from the descriptions, edges included. And it must list
// each equilibrium among some candidates: the pure profiles, those of the reduced normal form, the
// members of the answers for all kinds, and these with other play at one or two sets.
//
// Beliefs are consistent if explicit trembles give them. All this is done in floating point, so it
// finds faults and proves nothing.
package referee

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// Kinds lists the kinds of equilibrium of a tree. The first is Nash's.
var Kinds = []solve.Only{"", solve.OnlyPure, solve.OnlySubgamePerfect, solve.OnlySequential}

// Check returns the first fault in some complete answers for a tree, each of another kind. Its
// work grows with the effort, which is the number of members that it draws from each family.
func Check(ctx context.Context, g *tree.Game, solved []*solve.Answer, seed uint64, effort int) error {
	r, answers := rand.New(rand.NewPCG(seed, 5)), []*answer{}
	var known []gametest.Behaviour
	for _, s := range solved {
		a := newAnswer(r, g, s)
		members, err := a.members(effort)
		if err == nil && members == nil && a.Only != solve.OnlyPure {
			err = errors.New("the answer is empty")
		}
		if err != nil {
			return a.blame(err)
		}
		answers, known = append(answers, a), append(known, some(r, members, 20*effort)...)
	}
	if k := slices.IndexFunc(answers, func(a *answer) bool { return a.Only == "" }); k >= 0 && g.NumPlayers() > 1 {
		more, err := answers[k].compareWithTable(ctx, some(r, known, effort))
		if err != nil {
			return answers[k].blame(err)
		}
		known = append(known, some(r, more, 20*effort)...)
	}
	candidates := slices.Concat(known, some(r, gametest.PureBehaviours(g, 1024), 30*effort))
	for k := 0; k < 30*effort && known != nil; k++ {
		candidates = append(candidates, vary(r, known))
	}
	for _, b := range candidates {
		for _, a := range answers {
			if err := a.checkListed(b); err != nil {
				return a.blame(err)
			}
		}
	}
	return nil
}

func (a *answer) blame(err error) error {
	if a.Only == "" {
		return fmt.Errorf("nash: %w", err)
	}
	return fmt.Errorf("%s: %w", a.Only, err)
}

// compareWithTable tests some equilibria in the reduced normal form, and returns those of that.
func (a *answer) compareWithTable(ctx context.Context, equilibria []gametest.Behaviour) ([]gametest.Behaviour, error) {
	t, err := newTable(ctx, a.game)
	if errors.Is(err, tree.ErrTooLarge) {
		return nil, nil
	}
	for k := 0; err == nil && k < len(equilibria); k++ {
		err = t.check(equilibria[k])
	}
	if err != nil || !t.isSmall() {
		return nil, err
	}
	solved, err := solve.Solve(ctx, t.Game, solve.Options{Workers: 1, MaxDegree: solve.NoPolynomials})
	if err != nil {
		return nil, err
	}
	if solved.Complete && len(solved.Components) != len(a.Components) {
		return nil, fmt.Errorf("there are %d components, and %d in the normal form", len(a.Components), len(solved.Components))
	}
	return t.equilibria(ctx, a.random, solved), nil
}

// some returns at most so many of the profiles.
func some(r *rand.Rand, all []gametest.Behaviour, most int) (chosen []gametest.Behaviour) {
	for _, k := range r.Perm(len(all))[:min(most, len(all))] {
		chosen = append(chosen, all[k])
	}
	return chosen
}

// vary changes one of the profiles at one or two sets: to a point of a grid, or to the play of another.
func vary(r *rand.Rand, known []gametest.Behaviour) gametest.Behaviour {
	b := known[r.IntN(len(known))]
	for range min(1+r.IntN(2), len(b.At)) {
		set := r.IntN(len(b.At))
		at := known[r.IntN(len(known))].At[set]
		if parts := []int{0, 1, 2, 3, 4, 12}[r.IntN(6)]; parts > 0 && b.Game.Set(set).Player != tree.Chance {
			at = make([]float64, len(at))
			left := parts
			for k, action := range r.Perm(len(at)) {
				share := left
				if k < len(at)-1 {
					share = r.IntN(left + 1)
				}
				at[action], left = float64(share)/float64(parts), left-share
			}
		}
		b = b.With(set, at)
	}
	return b
}
