package paths

import (
	"context"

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
	w, filter := newWalk(ctx, s), s.Filter
	// Each fork decides an action, so there are no more of them than actions.
	var forks []fork
	done, share := 0.0, 1.0
	for possible := true; ; {
		if possible = possible && w.propagate(); possible && filter != nil {
			filter, _ = filter.Narrow(ctx, w.pattern())
			possible = filter != nil
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if possible {
			if action, first, second := w.choose(); action != stem.None {
				share /= 2
				forks = append(forks, fork{action, second, len(w.trail), filter, share})
				possible = w.decide(action, first)
				continue
			}
			isExact := filter != nil && s.Goal == Nash // a filter leaves boxes nothing to refute
			if p := w.pattern(); (isExact || !w.refutes()) && (ctx.Err() != nil || !visit(Finding{p, filter})) {
				return ctx.Err()
			}
		}
		if done += share; s.Progress != nil {
			s.Progress(min(done, 1))
		}
		if len(forks) == 0 {
			return ctx.Err()
		}
		f := forks[len(forks)-1]
		w.undo(f.trail)
		forks, filter, share = forks[:len(forks)-1], f.filter, f.share
		possible = w.decide(f.action, f.status)
	}
}

// A fork is a branch that is yet to be taken.
type fork struct {
	action int
	status stem.Status
	// trail is the length that the walk's had there.
	trail  int
	filter Filter
	share  float64
}

// choose returns a Free action to branch on, or None, and the status to try first. Sets on the
// path come first, from the root down, and then the others from the leaves up. Small supports
// come before large ones.
func (w *walk) choose() (action int, first, second stem.Status) {
	set := stem.None
	for k := range w.Sets {
		if !w.isDecided(k) && w.isBinding(k) {
			if set = k; w.reached[k] {
				break
			}
		}
	}
	if set == stem.None {
		return stem.None, stem.Free, stem.Free
	}
	action, first, second = stem.None, stem.Played, stem.Unplayed
	if w.mayTie(set) {
		first, second = stem.Tied, worse
	}
	for a := range w.actions(set) {
		if w.known[a].status == stem.Free && (action == stem.None || w.worth[a] > w.worth[action]) {
			action = a
		}
	}
	if w.best(set) != stem.None {
		first, second = second, first
	}
	return action, first, second
}
