// Package paths finds the patterns of a stem that may hold equilibria.
package paths

import (
	"context"
	"slices"

	"github.com/exnash/exnash/internal/stem"
)

// A Goal is a kind of equilibrium.
type Goal int

const (
	// Nash asks for patterns in which the sets on the path are decided, and all other actions are Free.
	Nash Goal = iota
	// Sequential asks for patterns in which all sets are decided.
	Sequential
)

// A Filter rules out patterns. It stands for one, and does not change.
type Filter interface {
	// Narrow returns the filter for a pattern that says more than its own, or nil if it proved
	// that no Nash equilibrium fits that. The only error is that of ctx.
	Narrow(ctx context.Context, p stem.Pattern) (Filter, error)
}

// A Finding is a pattern that was not ruled out.
type Finding struct {
	Pattern stem.Pattern
	// Filter is the search's filter, narrowed to the pattern.
	Filter Filter
}

// A Search looks for the equilibria of a stem, whatever it pays within its bounds.
type Search struct {
	Tree *stem.Tree
	Goal Goal
	// Filter may be nil.
	Filter Filter
	// Progress, if not nil, is told now and then what share of the search is done.
	Progress func(done float64)
}

// Run calls visit for some patterns, always in the same order, until it returns false. Each
// equilibrium fits one of them, perhaps after a change at sets that own moves rule out if the
// goal is Nash. The only error is that of ctx.
func (s Search) Run(ctx context.Context, visit func(Finding) bool) error {
	s.branch(ctx, Finding{make(stem.Pattern, len(s.Tree.SetOf)), s.Filter}, visit)
	return ctx.Err()
}

func (s Search) branch(ctx context.Context, f Finding, visit func(Finding) bool) bool {
	if f.Filter != nil {
		if f.Filter, _ = f.Filter.Narrow(ctx, f.Pattern); f.Filter == nil {
			return ctx.Err() == nil
		}
	}
	_, reached := s.Tree.Path(f.Pattern)
	for a, status := range f.Pattern {
		set := s.Tree.Sets[s.Tree.SetOf[a]]
		if status != stem.Free || s.Goal == Nash && !reached[s.Tree.SetOf[a]] {
			continue
		}
		for _, status := range []stem.Status{stem.Played, stem.Unplayed} {
			p := slices.Clone(f.Pattern)
			p[a] = status
			if slices.Contains(p.At(set), stem.Played) || slices.Contains(p.At(set), stem.Free) {
				if ctx.Err() != nil || !s.branch(ctx, Finding{p, f.Filter}, visit) {
					return false
				}
			}
		}
		return true
	}
	return visit(f)
}
