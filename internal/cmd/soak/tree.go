package main

import (
	"context"
	"fmt"
	"time"

	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/referee"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// effort is how hard the referee looks. It is a guess.
const effort = 10

// tryTree solves a tree for each kind of equilibrium, and has the answers checked. Its time is
// that of the slowest kind.
func tryTree(g *tree.Game, seed uint64, timeout time.Duration) (t trial) {
	var answers []*solve.Answer
	for _, only := range referee.Kinds {
		ctx, cancel := context.WithTimeout(context.Background(), timeout)
		start := time.Now()
		a, err := solve.Solve(ctx, form.NewTree(g), solve.Options{Workers: 1, Only: only})
		cancel()
		switch t.time = max(t.time, time.Since(start)); {
		case err != nil:
			t.verdict, t.complaint = crashed, err.Error()
		case a.Ending == solve.TimedOut:
			t.verdict, t.complaint = timedOut, "timed out"
		case !a.Complete:
			t.verdict, t.complaint = undecided, fmt.Sprint(a.Undecided)
		default:
			answers, t.infinite = append(answers, a), t.infinite || a.Finite == solution.Refuted
			continue
		}
		t.complaint = fmt.Sprintf("--only %q: %s", only, t.complaint)
		return t
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	if err := referee.Check(ctx, g, answers, seed, effort); err != nil {
		t.verdict, t.complaint = wrong, err.Error()
	}
	return t
}
