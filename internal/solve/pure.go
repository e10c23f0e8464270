package solve

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/engine/pure"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

// solvePure finds the pure equilibria. A strict one has index 1, and a weak one index 0.
// Head counts are never expanded.
func solvePure(ctx context.Context, g form.Game, opts Options, progress *progressTracker) (*Answer, error) {
	l := &pureList{
		Answer: &Answer{Game: g, Only: OnlyPure}, wanted: opts.StopAfter, progress: progress,
		units: map[int][]qbar.Real{}, reals: map[game.Value]qbar.Real{},
	}
	var err error
	switch g := g.(type) {
	case *game.Game:
		if opts.UpToSymmetry {
			l.wanted = 0 // the search would count copies
		}
		err = pure.InTable(ctx, g, l.report, func(e pure.Equilibrium) bool { return l.add(e, nil) })
	case *headcount.Game:
		err = l.searchHeadCounts(ctx, form.NewIndividuals(g), opts.UpToSymmetry)
	default:
		err = fmt.Errorf("internal error: a %T is no game to solve", g)
	}
	if err := l.Ending.noteStop(ctx, err); err != nil {
		return nil, err
	}
	progress.found(len(l.Equilibria))
	if l.Complete = l.Ending == Finished; l.Complete {
		l.Finite = solution.Proved
	}
	if _, isTable := g.(*game.Game); isTable && opts.UpToSymmetry {
		return l.Answer, l.Ending.noteStop(ctx, l.findAndReduce(ctx, opts.StopAfter))
	}
	return l.Answer, nil
}

// A pureList adds pure equilibria to an answer. There can be millions, so they share what they can.
type pureList struct {
	*Answer
	wanted   int // or 0 for all
	progress *progressTracker

	strategies []int // 0, 1, 2, …
	// units has, for each number m of strategies, a one with m−1 zeros on either side. Its
	// windows are the rows of probabilities.
	units map[int][]qbar.Real
	reals map[game.Value]qbar.Real
	// lastPayoffs are those of the last point.
	lastPayoffs []game.Value
}

func (l *pureList) report(done, total int) {
	l.Searched = share(done, total)
	l.progress.begin(Searching, done, total)
}

// add lists an equilibrium and reports true, unless there are enough without it.
func (l *pureList) add(e pure.Equilibrium, copies *big.Int) bool {
	const reportEvery = 1 << 12
	listed := len(l.Equilibria)
	if l.wanted > 0 && listed == l.wanted {
		l.Ending = EnoughFound
		return false
	}
	n := len(e.Profile)
	p := &solution.Point{Support: make(game.Support, n), Probabilities: make([][]qbar.Real, n), Degree: 1, Copies: (*solution.Count)(copies)}
	if e.Strict {
		p.Index = 1
	}
	for i, s := range e.Profile {
		p.Support[i], p.Probabilities[i] = l.rows(s, l.Game.NumStrategies(i))
	}
	if slices.Equal(e.Payoffs, l.lastPayoffs) {
		p.Payoffs = l.Equilibria[listed-1].Payoffs
	} else {
		p.Payoffs, l.lastPayoffs = solution.Map(e.Payoffs, l.real), append(l.lastPayoffs[:0], e.Payoffs...)
	}
	if l.Equilibria = append(l.Equilibria, p); listed%reportEvery == 0 {
		l.progress.found(listed + 1)
	}
	return true
}

// rows returns the support and the probabilities of one who plays strategy s of m.
func (l *pureList) rows(s, m int) ([]int, []qbar.Real) {
	unit := l.units[m]
	if unit == nil {
		unit = make([]qbar.Real, 2*m-1)
		unit[m-1], l.units[m] = qbar.FromInt(1), unit
		l.strategies = perm.Identity(max(m, len(l.strategies)))
	}
	return l.strategies[s : s+1 : s+1], unit[m-1-s:][:m:m]
}

func (l *pureList) real(v game.Value) qbar.Real {
	x, known := l.reals[v]
	if !known {
		x = qbar.SharingRat(v.Rat())
		l.reals[v] = x
	}
	return x
}

// mostPureRows limits the profiles times the players that head counts are written out to.
const mostPureRows = 1_000_000

// searchHeadCounts lists one profile of each head count that is an equilibrium, or all of them.
func (l *pureList) searchHeadCounts(ctx context.Context, g *form.Individuals, upToSymmetry bool) error {
	roles, most, profiles := g.Roles(), mostPureRows/len(g.Shape()), new(big.Int)
	if l.Game = g; upToSymmetry {
		order, generators := symmetry.Shuffles(g.Shape(), roles)
		l.Roles, l.Symmetry = roles, &Symmetry{Order: (*solution.Count)(order), Generators: generators}
	}
	err := pure.InHeadCounts(ctx, g.HeadCounts(), l.report, func(counts headcount.Counts, e pure.Equilibrium) bool {
		if upToSymmetry {
			return l.add(e, counts.Profiles())
		}
		profiles.Add(profiles, counts.Profiles())
		for len(l.Equilibria) <= most && l.add(e, nil) && e.Rearrange(roles) {
		}
		return l.Ending != EnoughFound
	})
	if err == nil && !upToSymmetry && len(l.Equilibria) > most {
		return fmt.Errorf("the game has %v pure equilibria, too many to list; add --up-to-symmetry to get one for each head count", profiles)
	}
	slices.SortFunc(l.Equilibria, func(p, q *solution.Point) int { return p.Support.Compare(q.Support) })
	return err
}
