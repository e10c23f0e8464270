package solve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/engine/degenerate"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
)

// A countingEngine finds one equilibrium in each of its ten tasks, and notes its calls.
type countingEngine struct {
	*setting
	hopeless bool
	calls    []string
	found    int
}

func (e *countingEngine) Tasks() int                              { return 10 }
func (e *countingEngine) Hopeless(context.Context) bool           { return e.hopeless }
func (e *countingEngine) CountFindings(context.Context)           { e.progress.found(e.found) }
func (e *countingEngine) Describe(context.Context, *Answer) error { return nil }
func (e *countingEngine) Store(*checkpoint.Record)                {}

func (e *countingEngine) Restore(_ context.Context, r *checkpoint.Record) error {
	e.found += strings.Count(r.Done, "1")
	return nil
}

func (e *countingEngine) FindQuickly(context.Context) error {
	e.calls = append(e.calls, "quick")
	return nil
}

func (e *countingEngine) Run(ctx context.Context, tasks []int, done func(int)) error {
	for _, task := range tasks {
		if ctx.Err() == nil {
			e.calls, e.found = append(e.calls, fmt.Sprint(task)), e.found+1
			done(task)
			e.progress.found(e.found)
		}
	}
	return nil
}

func TestTheRunSchedulesAnyEngine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "checkpoint")
	for _, c := range []struct {
		opts     Options
		hopeless bool
		calls    string
		ending   Ending
		searched float64
	}{
		{Options{}, false, "0 1 2 3 4 5 6 7 8 9", Finished, 1},
		{Options{}, true, "warning quick 0 1 2 3 4 5 6 7 8 9", Finished, 1},
		{Options{Shard: Shard{2, 4}}, true, "1 5 9", ShardFinished, 1},
		{Options{StopAfter: 3, Checkpoint: path}, true, "quick 0 1 2", EnoughFound, 0.3},
		{Options{StopAfter: 5, Checkpoint: path}, false, "quick 3 4", EnoughFound, 0.5},
		{Options{Checkpoint: path}, false, "5 6 7 8 9", Finished, 1},
		{Options{Checkpoint: path}, true, "", Finished, 1},
	} {
		r := newRun(gametest.Nau(), c.opts)
		engine := &countingEngine{setting: &r.setting, hopeless: c.hopeless}
		r.engine, r.done = engine, make([]bool, engine.Tasks())
		r.opts.OnHopeless = func() { engine.calls = append(engine.calls, "warning") }
		a, err := r.solve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if calls := strings.Join(engine.calls, " "); calls != c.calls || a.Ending != c.ending || a.Searched != c.searched || a.Complete != (c.ending == Finished) {
			t.Errorf("%+v: the calls are %q, and the answer is %+v", c.opts, calls, a)
		}
	}
}

// listing returns the supports and decimals of an answer.
func listing(a *Answer) string {
	var text strings.Builder
	for _, p := range a.Equilibria {
		fmt.Fprintln(&text, p.Support, p.Index, p.Degree, solution.MapRows(p.Probabilities, qbar.Real.Float64))
	}
	for _, f := range a.Families {
		fmt.Fprintln(&text, f.Support, f.Probabilities, f.Boundary)
	}
	fmt.Fprintln(&text, a.Components, a.Complete, a.Finite)
	return text.String()
}

// games has generic and tied ones for each engine.
func games() []*game.Game {
	return []*game.Game{gametest.Random(1, 99, 13, 13), gametest.Random(2, 1, 4, 4), gametest.Random(3, 99, 3, 3, 3), gametest.Random(4, 1, 2, 3, 2)}
}

func TestAStoppedRunGoesOnToTheWholeAnswer(t *testing.T) {
	for _, g := range games() {
		whole, err := Solve(t.Context(), g, Options{})
		if err != nil {
			t.Fatal(err)
		}
		r := newRun(g, Options{StopAfter: 1})
		if first, err := r.solve(t.Context()); err != nil || first.Complete || len(first.Equilibria)+len(first.Families) != 1 {
			t.Fatalf("%v: got %+v, %v", g.Shape(), first, err)
		}
		r.opts.StopAfter = 0
		if rest, err := r.opts.limitDegree(r.solve(t.Context())); err != nil || listing(rest) != listing(whole) {
			t.Errorf("%v: got\n%swant\n%s", g.Shape(), listing(rest), listing(whole))
		}
	}
}

func TestEachEngineRestoresWhatItStores(t *testing.T) {
	for _, g := range games() {
		first, second := newRun(g, Options{}), newRun(g, Options{})
		want, err := first.solve(t.Context())
		if err == nil {
			err = second.prepare(t.Context())
		}
		if err == nil {
			err = second.restore(t.Context(), first.record())
		}
		if err != nil {
			t.Fatal(err)
		}
		got, err := second.answer(t.Context())
		if err != nil || listing(got) != listing(want) || second.record().Checksum != first.record().Checksum {
			t.Errorf("%v: got\n%swant\n%s", g.Shape(), listing(got), listing(want))
		}
	}
}

func TestARecordThatClaimsTooMuchIsRefused(t *testing.T) {
	for want, c := range map[string]struct {
		game  *game.Game
		claim string
	}{
		"no equilibrium":            {gametest.Table([]int{2, 2}, 1, -1, -1, 1, -1, 1, 1, -1), `{"pairs": [["1 0", "1 0"]]}`},
		"is no pure equilibrium":    {gametest.Nau(), `{"supports": [{"support": [[0], [0], [0]], "kind": "pure"}]}`},
		"another number of players": {gametest.Nau(), `{"pairs": [["1 0", "1 0"]]}`},
		"another game":              {gametest.Nau(), `{"digest": "0"}`},
		"divides the search":        {gametest.Nau(), `{"done": "11111111111111111111"}`},
	} {
		r := newRun(c.game, Options{})
		record := r.record()
		if err := errors.Join(r.prepare(t.Context()), json.Unmarshal([]byte(c.claim), record)); err != nil {
			t.Fatal(err)
		}
		if err := r.restore(t.Context(), record); err == nil || !strings.Contains(err.Error(), want) || slices.Contains(r.done, true) {
			t.Errorf("%s: got %v", want, err)
		}
	}
}

func TestClassifyRunsEachTaskOnce(t *testing.T) {
	// Degree 44 takes every step: a first equilibrium, the rest, and a higher limit on the degree.
	g := gametest.Cycle(1, 40, 10, 2, 2, 2, 2, 2)
	var done []int
	c, err := Classify(t.Context(), g, Options{Progress: func(p Progress) {
		if p.Stage == Searching {
			done = append(done, p.Done)
		}
	}})
	if err != nil || c.IPIE != solution.Proved || c.Equilibria[0].Degree <= DefaultMaxDegree || !slices.IsSorted(done) {
		t.Errorf("got %+v, %v, after these counts of tasks: %v", c, err, slices.Compact(done))
	}
}

func TestExactAlgebraIsSavedAndNotDoneAgain(t *testing.T) {
	g, path := gametest.Random(4, 1, 2, 3, 2), filepath.Join(t.TempDir(), "checkpoint")
	whole := solved(t, g, Options{Checkpoint: path})
	record, err := checkpoint.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	// A support that the record calls undecided stays so only if the record is used.
	for k, s := range record.Supports {
		if (s.Kind == "hard") != (s.Decided != "") {
			t.Errorf("the %s support %v is saved with %q", s.Kind, s.Support, s.Decided)
		}
		if s.Support.Compare(whole.Families[0].Support) == 0 {
			record.Supports[k].Decided = degenerate.Store(nil, &degenerate.UndecidedError{Reason: "as stored"})
		}
	}
	a, err := Merge(t.Context(), []*checkpoint.Part{checkpoint.NewPart(record, g)}, Options{})
	if err != nil || len(a.Undecided) != 1 || a.Undecided[0].Reason != "as stored" {
		t.Errorf("got %+v, %v", a, err)
	}
}
