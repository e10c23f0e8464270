package main

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/gametest"
)

func TestAShortSoakPasses(t *testing.T) {
	var out, log strings.Builder
	if err := run([]string{"-games", "6", "-timeout", "1h", "-shapes", "2x2x2,2x3x2,2x2x2x2"}, &out, &log); err != nil || log.Len() > 0 {
		t.Fatalf("%v\n%s", err, &log)
	}
	if rows := strings.Count(out.String(), "\n"); rows != 2+len(gametest.Kinds) {
		t.Errorf("the table is\n%s", &out)
	}
}

func TestAShortSoakOfTreesPasses(t *testing.T) {
	var out, log strings.Builder
	if err := run([]string{"-trees", "-games", "2", "-timeout", "1h", "signalling"}, &out, &log); err != nil || !strings.Contains(out.String(), "| signalling | 2 |") {
		t.Fatalf("%v\n%s%s", err, &out, &log)
	}
}

func TestTimeoutsAndBadArgumentsFailTheRun(t *testing.T) {
	for _, args := range [][]string{{"-games", "2", "-timeout", "1ns", "plain"}, {"nothing"}, {"-shapes", "2xx2"}, {"-shapes", "0x2"}, {"-games", "0"}} {
		if err := run(args, new(strings.Builder), new(strings.Builder)); err == nil {
			t.Errorf("%q passed", args)
		}
	}
}

func TestEachCheckNoticesItsFault(t *testing.T) {
	g := gametest.Random(3, 1e6, 3, 3, 3)
	o := randomOrder(rand.New(rand.NewPCG(1, 0)), g.Shape())
	solve := func() (r, shuffled *exnash.Result) {
		r, err := solveInShards(g, 0, time.Hour)
		if err == nil {
			shuffled, err = solveInShards(o.apply(g), 2, time.Hour)
		}
		if err != nil {
			t.Fatal(err)
		}
		return r, shuffled
	}
	if r, shuffled := solve(); checkAnswer(r, shuffled, o) != nil {
		t.Fatal(checkAnswer(r, shuffled, o))
	}
	last := func(r *exnash.Result) *exnash.Equilibrium { return &r.Equilibria[len(r.Equilibria)-1] }
	for want, spoil := range map[string]func(r, shuffled *exnash.Result){
		"no best reply": func(r, _ *exnash.Result) {
			for _, s := range last(r).Support[1] {
				last(r).Probabilities[1][s] = algebraic.FromRat(big.NewRat(1, int64(len(last(r).Support[1]))))
			}
		},
		"pure equilibrium":      func(r, _ *exnash.Result) { r.Game, r.Equilibria = gametest.Random(1, 0, 3, 3, 3), nil },
		"indices sum":           func(r, _ *exnash.Result) { last(r).Index *= -1 },
		"missing once shuffled": func(_, shuffled *exnash.Result) { slices.Reverse(last(shuffled).Probabilities[0]) },
		"continua":              func(_, shuffled *exnash.Result) { shuffled.Families = []exnash.Family{{Support: g.FullSupport()}} },
	} {
		r, shuffled := solve()
		spoil(r, shuffled)
		if err := checkAnswer(r, shuffled, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
