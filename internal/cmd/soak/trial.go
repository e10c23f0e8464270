package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
)

// A verdict is how a game fared.
type verdict int

const (
	passed verdict = iota
	crashed
	wrong
	undecided
	timedOut
	verdicts // their number
)

// A trial is the outcome of one game.
type trial struct {
	verdict   verdict
	complaint string
	// time is that of one call of Solve, with minimal polynomials as by default.
	time     time.Duration
	infinite bool
}

// mostShards limits the shards of a game's second run.
const mostShards = 6

// try solves a game and checks the answer. Then it solves the game again with its
// players and strategies shuffled, for every other seed in shards, and compares.
func try(g *game.Game, seed uint64, timeout time.Duration) (t trial) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	start := time.Now()
	r, err := exnash.Solve(ctx, g, exnash.Options{Workers: 1})
	t.time = time.Since(start)
	if t.verdict, t.complaint = judge(r, err); t.verdict != passed {
		return t
	}
	t.infinite = r.Finite == exnash.Refuted

	random, shards := rand.New(rand.NewPCG(seed, 3)), 0
	if seed%2 == 0 {
		shards = 2 + random.IntN(mostShards-1)
	}
	order := randomOrder(random, g.Shape())
	again, err := solveInShards(order.apply(g), shards, timeout)
	if t.verdict, t.complaint = judge(again, err); t.verdict != passed {
		t.complaint = fmt.Sprintf("shuffled, in %d shards: %s", shards, t.complaint)
	} else if err := checkAnswer(r, again, order); err != nil {
		t.verdict, t.complaint = wrong, err.Error()
	}
	return t
}

// judge says whether a run claims to be complete, and if not, why.
func judge(r *exnash.Result, err error) (verdict, string) {
	switch {
	case err != nil:
		return crashed, err.Error()
	case r.Ending == exnash.TimedOut || r.Ending == exnash.ShardsMissing:
		return timedOut, "timed out"
	case r.Complete:
		return passed, ""
	}
	for _, u := range r.Undecided {
		if strings.HasPrefix(u.Reason, "internal error") {
			return crashed, fmt.Sprint(u)
		}
	}
	return undecided, fmt.Sprint(r.Undecided)
}

// solveInShards is Solve without minimal polynomials. Unless count is zero, it
// merges so many shards, each of which has passed through JSON. The timeout holds
// for each call of the library.
func solveInShards(g *game.Game, count int, timeout time.Duration) (*exnash.Result, error) {
	opts := exnash.Options{Workers: 1, MaxDegree: exnash.NoPolynomials}
	solve := func() (*exnash.Result, error) {
		ctx, cancel := context.WithTimeout(context.Background(), timeout)
		defer cancel()
		return exnash.Solve(ctx, g, opts)
	}
	if count == 0 {
		return solve()
	}
	parts := make([]*exnash.Part, count)
	for k := range parts {
		opts.Shard = exnash.Shard{Index: k + 1, Count: count}
		r, err := solve()
		if err != nil {
			return nil, err
		}
		stored, err := json.Marshal(r.Part)
		if err == nil {
			err = json.Unmarshal(stored, &parts[k])
		}
		if err != nil {
			return nil, err
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	return exnash.Merge(ctx, parts, opts)
}
