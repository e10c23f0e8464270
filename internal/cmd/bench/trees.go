package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/generate"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

var treeName = regexp.MustCompile(`^(.*?)(?:-(?:(\d+)x)?(\d+))?$`)

// treeNamed returns the arguments of exnash generate for a name such as leduc-poker, centipede-10
// or hidden-tree-3x4, which has three players and the size 4. They are nil for any other name.
func treeNamed(name string) (args []string, seeded bool) {
	match := treeName.FindStringSubmatch(name)
	kind, found := generate.TreeNamed(match[1])
	if !found {
		return nil, false
	}
	args = []string{kind.Name}
	for k, flag := range []string{"--players", "--size"} {
		if match[2+k] != "" {
			args = append(args, flag, match[2+k])
		}
	}
	return args, slices.Contains(kind.Parameters, "seed")
}

// compareTrees times exnash and gambit-enumpoly, and counts the outcomes that each finds.
func compareTrees(ctx context.Context, b *bench, games []string) error {
	contenders := b.available([]contender{exactly("exnash"), enumpoly})
	if len(contenders) < 2 {
		return compare(contenders...)(ctx, b, games)
	}
	b.header("Game", "exnash", "Outcomes", "gambit-enumpoly", "Lines", "Outcomes", "Unmatched", "Ratio")
	var ratios []ratio
	for _, game := range games {
		ours, err := b.measureContender(ctx, contenders[0], game)
		if err != nil {
			return err
		}
		theirs, err := b.measureContender(ctx, contenders[1], game)
		if err != nil {
			return err
		}
		cells := []string{gameName(game), ours.timeText(), "-", theirs.timeText(), strconv.Itoa(countGambitLines(string(theirs.output))), "-", "-", "-"}
		if ours.failure == nil && !ours.timedOut {
			outcomes, met, unmatched, err := matchOutputs(game, ours.output, string(theirs.output))
			if err != nil {
				return fmt.Errorf("%s: %w", filepath.Base(game), err)
			}
			cells[2], cells[5], cells[6] = strconv.Itoa(outcomes), strconv.Itoa(met), strconv.Itoa(unmatched)
		}
		if r, ok := newRatio(theirs, ours); ok {
			cells[7], ratios = r.String(), append(ratios, r)
		}
		b.row(cells...)
	}
	fmt.Fprintf(b.out, "\ngambit-enumpoly / exnash: %s\n\n%s\n", summary(ratios, len(games)), howMatched)
	return nil
}

const howMatched = `A family that varies on the path of play is one outcome, with its corners. Gambit's lines that agree
on the path, to four digits, count once. Each is credited with an outcome of exnash that no other has:
one that plays the same actions on the path, or else a family whose path includes them. That is
generous to Gambit. Unmatched lines fit no outcome at all.`

// matchOutputs reads exnash's JSON and Gambit's lines for one game.
func matchOutputs(game string, document []byte, lines string) (outcomes, met, unmatched int, err error) {
	text, err := os.ReadFile(game)
	if err != nil {
		return 0, 0, 0, err
	}
	g, _, err := gamefile.ReadTree(bytes.NewReader(text), gamefile.Options{})
	if err != nil {
		return 0, 0, 0, err
	}
	var answer struct {
		Outcomes []solution.Outcome
		Families []struct{ Boundary struct{ Equilibria []int } }
	}
	if err := json.Unmarshal(document, &answer); err != nil {
		return 0, 0, 0, err
	}
	isCorner := map[int]bool{}
	for _, f := range answer.Families {
		for _, k := range f.Boundary.Equilibria {
			isCorner[k] = true
		}
	}
	answer.Outcomes = slices.DeleteFunc(answer.Outcomes, func(o solution.Outcome) bool {
		return len(o.Families) == 0 && !slices.ContainsFunc(o.Equilibria, func(k int) bool { return !isCorner[k] })
	})
	paths, err := distinctPlays(g, lines)
	met, unmatched = match(answer.Outcomes, paths)
	return len(answer.Outcomes), met, unmatched, err
}

// A path holds the actions that each player plays where play goes, rising.
type path = [][]int

// distinctPlays returns the path of each whole line that differs there from those before.
func distinctPlays(g *tree.Game, lines string) (paths []path, err error) {
	firsts := []int{0}
	for i := range g.NumPlayers() {
		firsts = append(firsts, firsts[i]+g.NumActions(i))
	}
	seen := map[string]bool{}
	for line := range strings.Lines(lines) {
		if !strings.HasPrefix(line, "NE,") || !strings.HasSuffix(line, "\n") {
			continue
		}
		fields := strings.Split(strings.TrimSpace(line), ",")[1:]
		if len(fields) != firsts[g.NumPlayers()] {
			return nil, fmt.Errorf("a line has %d probabilities for %d actions", len(fields), firsts[g.NumPlayers()])
		}
		onPath, played, reached := make([]string, len(fields)), make(path, g.NumPlayers()), map[int]bool{0: true}
		for n := 1; n < g.NumNodes(); n++ {
			parent, a := g.Parent(n)
			if s := g.Set(g.SetAt(parent)); s.Player == tree.Chance || !reached[parent] {
				reached[n] = reached[parent] && s.Odds[a].Sign() > 0
			} else if p, err := strconv.ParseFloat(fields[firsts[s.Player]+s.First+a], 64); err != nil {
				return nil, err
			} else if reached[n] = p > 0; p > 0 {
				onPath[firsts[s.Player]+s.First+a], played[s.Player] = fmt.Sprintf("%.4f", p), append(played[s.Player], s.First+a)
			}
		}
		for i, own := range played {
			played[i] = slices.Compact(slices.Sorted(slices.Values(own)))
		}
		if key := strings.Join(onPath, ","); !seen[key] {
			seen[key], paths = true, append(paths, played)
		}
	}
	return paths, nil
}

// match credits paths with outcomes, as howMatched says.
func match(outcomes []solution.Outcome, paths []path) (met, unmatched int) {
	same := func(p path, o solution.Outcome) bool { return slices.EqualFunc(p, o.Path, slices.Equal) }
	within := func(p path, o solution.Outcome) bool {
		return len(o.Families) > 0 && slices.EqualFunc(p, o.Path, func(own, all []int) bool {
			return !slices.ContainsFunc(own, func(a int) bool { return !slices.Contains(all, a) })
		})
	}
	left := slices.Clone(outcomes)
	for _, fits := range []func(path, solution.Outcome) bool{same, within} {
		paths = slices.DeleteFunc(paths, func(p path) bool {
			k := slices.IndexFunc(left, func(o solution.Outcome) bool { return fits(p, o) })
			if k >= 0 {
				left = slices.Delete(left, k, k+1)
			}
			return k >= 0
		})
	}
	for _, p := range paths {
		if !slices.ContainsFunc(outcomes, func(o solution.Outcome) bool { return same(p, o) || within(p, o) }) {
			unmatched++
		}
	}
	return len(outcomes) - len(left), unmatched
}
