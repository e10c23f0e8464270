package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/exnash/exnash/internal/cli"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/solution"
)

// TestMain puts this test binary on PATH as exnash.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"exnash": func() { os.Exit(cli.Main()) }})
}

func TestModesFillTheirTables(t *testing.T) {
	const nau, sexes = "../../../examples/nau.nfg", "../../../examples/battle-of-the-sexes.nfg"
	const cost, number = `[\d.]+ m?s \| (\d+ MB|-) \| `, `[\d.]+ \|`
	for _, c := range []struct{ mode, peer, game, row string }{
		{"solve", "", "2x2x2", `2x2x2-1 \| ` + cost + `\d+ \|`},
		{"enumpoly", "gambit-enumpoly", sexes, cost + `3 \| ` + cost + `3 \| ` + number},
		{"models", "", "volunteer-4x2", cost + `15 \| ` + cost + `4 \| ` + number},
		{"trees", "gambit-enumpoly", "stackelberg-2", `m?s \| \d+ \| [\d.]+ m?s \| \d+ \| [1-9] \| 0 \| ` + number},
		{"lp", "gambit-lp", "kuhn-poker", cost + `1 \| ` + cost + `1 \| ` + number},
		{"induction", "", "perfect-tree-3x50", `perfect-tree-3x50-1 \| ` + cost + `1 \|`},
		{"lrsnash", "lrsnash", sexes, cost + `3 \| ` + cost + `3 \| ` + number},
		{"msolve", "msolve", nau, cost + cost + number},
		{"methods", "Singular", nau, cost + cost + number + " " + cost + number},
		{"workers", "", nau, `1 worker / 2 workers: geometric mean`},
		{"shards", "", nau, `nau \| ([\d.]+ m?s \| ){5}` + number + " " + number},
	} {
		t.Run(c.mode, func(t *testing.T) {
			if _, err := exec.LookPath(c.peer); c.peer != "" && err != nil {
				t.Skip(err)
			}
			var out strings.Builder
			err := run(t.Context(), []string{"-exnash=exnash", "-budget=0", "-seeds=1", "-shards=2", c.mode, c.game}, &out)
			if err != nil || !regexp.MustCompile(c.row).MatchString(out.String()) {
				t.Errorf("error %v, output\n%s", err, &out)
			}
		})
	}
}

func TestGambitsLinesAreMatchedByTheirPaths(t *testing.T) {
	// The first two differ only off the path, and the last is cut short.
	const lines = "NE,1,0,1,0\nNE,1.0,0.0,0.5,0.5\nNE,0,1,1,0\nNE,0,1,0,1\nNE,0.5,0.5,1,0\nNE,0.5,0.5,0.5,0"
	paths, err := distinctPlays(gametest.NamedTree("centipede", 2), lines)
	if got, want := fmt.Sprint(paths), "[[[0] []] [[1] [0]] [[1] [1]] [[0 1] [0]]]"; got != want || err != nil {
		t.Fatalf("got %s and error %v, want %s", got, err, want)
	}
	outcomes := []solution.Outcome{{Path: path{{0}, {}}}, {Path: path{{1}, {0, 1}}, Families: []int{0}}, {Path: path{{0, 1}, {0, 1}}}}
	if met, unmatched := match(outcomes, paths); met != 2 || unmatched != 1 {
		t.Errorf("%d outcomes are met and %d paths unmatched, want 2 and 1", met, unmatched)
	}
}

func TestSummary(t *testing.T) {
	if got, want := summary([]ratio{{2, false}, {50, false}}, 3), "geometric mean 10, least 2, most 50, on 2 of 3 games."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := summary([]ratio{{4, false}, {400, true}}, 2), "geometric mean > 40, least 4, most > 400, on 2 of 2 games."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFailedRunsGiveNoRatio(t *testing.T) {
	fine := measurement{wall: time.Second}
	failed, cut := measurement{wall: 1, failure: errors.New("crash")}, measurement{wall: time.Minute, timedOut: true}
	for _, pair := range [][2]measurement{{fine, failed}, {failed, fine}, {fine, cut}} {
		if r, ok := newRatio(pair[0], pair[1]); ok {
			t.Errorf("%+v gave the ratio %v", pair, r)
		}
	}
}

func TestMedian(t *testing.T) {
	if odd, even := median([]time.Duration{9, 1, 4}), median([]time.Duration{9, 1, 4, 6}); odd != 4 || even != 5 {
		t.Errorf("got %d and %d, want 4 and 5", odd, even)
	}
}
