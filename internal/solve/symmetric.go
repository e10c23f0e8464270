package solve

import (
	"context"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/relabel"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

// solveSymmetric finds the equilibria in which the players of each role play alike. A table is
// solved by head counts, and each role's strategy is then copied to its players.
func solveSymmetric(ctx context.Context, g form.Game, opts Options, progress *progressTracker) (*Answer, error) {
	table, isTable := g.(*game.Game)
	if !isTable {
		return solveCounted(ctx, g.(*headcount.Game), opts, progress)
	}
	stopped := &Answer{Game: g, Only: OnlySymmetric}
	roles, err := parallel.Await(ctx, func() (*symmetry.Roles, error) { return symmetry.FindRoles(ctx, table) })
	if err != nil {
		return stopped, stopped.Ending.noteStop(ctx, err)
	}
	var a *Answer
	if len(roles.Members) == table.NumPlayers() && table.NumPlayers() != 2 {
		r := newRun(table, opts)
		r.progress = progress
		a, err = r.solve(ctx)
	} else {
		a, err = solveByRole(ctx, table, roles, opts, progress)
	}
	if err != nil {
		return nil, err
	}
	a.Only, a.Roles = OnlySymmetric, roles.Members
	return a, nil
}

// solveApart finds all equilibria of a table as the symmetric ones of roles with one player each.
func solveApart(ctx context.Context, table *game.Game, opts Options, progress *progressTracker) (*Answer, error) {
	stopped := &Answer{Game: table}
	roles, err := parallel.Await(ctx, func() (*symmetry.Roles, error) { return symmetry.FindRoles(ctx, table) })
	if err != nil {
		return stopped, stopped.Ending.noteStop(ctx, err)
	}
	return solveByRole(ctx, table, roles.Apart(), opts, progress)
}

// solveCounted is solveRoles, up to symmetry if the options say so.
func solveCounted(ctx context.Context, g *headcount.Game, opts Options, progress *progressTracker) (*Answer, error) {
	if !opts.UpToSymmetry {
		return solveRoles(ctx, g, opts, progress)
	}
	stopped := &Answer{Game: g, Only: OnlySymmetric}
	group, err := parallel.Await(ctx, func() (*symmetry.Group, error) { return symmetry.Find(ctx, g, nil) })
	if err != nil {
		return stopped, stopped.Ending.noteStop(ctx, err)
	}
	enough := opts.StopAfter
	if opts.UpToSymmetry = false; !group.IsTrivial() {
		opts.StopAfter = 0 // the search would count copies
	}
	a, err := solveRoles(ctx, g, opts, progress)
	if err != nil {
		return nil, err
	}
	return a, a.Ending.noteStop(ctx, a.reduce(ctx, group, enough))
}

func solveByRole(ctx context.Context, table *game.Game, roles *symmetry.Roles, opts Options, progress *progressTracker) (*Answer, error) {
	counted, err := roles.HeadCounts()
	if err != nil {
		return nil, err
	}
	a, err := solveCounted(ctx, counted, opts, progress)
	if err != nil {
		return nil, err
	}
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	view, originals := relabel.New(counted, table, roles.Map(), roles.KeepPayoffs()), a.Families
	all := settlement{support: table.FullSupport(), points: a.Equilibria, families: originals}.copy(extended, view)
	a.Game, a.Equilibria, a.Families = table, all.points, all.families
	a.Undecided = solution.Map(a.Undecided, func(u solution.Undecided) solution.Undecided {
		u.Support = view.Support(u.Support)
		return u
	})
	if len(a.Families) < len(originals) {
		a.LeaveOpen(table.FullSupport(), all.undecided)
	} else {
		for k, f := range originals {
			a.Families[k].Boundary = f.Boundary
		}
	}
	if all.err != nil {
		a.Ending = EndingOf(ctx)
	}
	if a.Symmetry != nil {
		order, shuffles := symmetry.Shuffles(table.Shape(), roles.Members)
		a.Symmetry.Order = (*solution.Count)(order.Mul(order, a.Symmetry.Order.Int()))
		a.Symmetry.Generators = append(shuffles, solution.Map(a.Symmetry.Generators, roles.Lift)...)
	}
	return a, nil
}
