// Soak solves many seeded games of awkward kinds, checks each answer, and prints
// a Markdown table. Its exit status is 1 if any game failed.
//
// Usage:
//
//	go run ./internal/cmd/soak [flags] [KIND...]
//
// Each failure is named on standard error by its kind and seed. With these, -write
// prints the game. With -trees the games are trees, and package referee checks them.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/shapes"
)

const defaultShapes = "4x4,2x2x2,3x2x2,2x3x3,3x3x3,4x3x2,3x4x3,4x4x3,2x2x2x2,2x3x2x2,2x2x3x3"

// A soak holds the settings of one run.
type soak struct {
	games, jobs int
	first       uint64
	shapes      [][]int
	timeout     time.Duration
	log         io.Writer
}

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(1)
	}
}

func run(args []string, out, log io.Writer) error {
	s := soak{log: log}
	flags := flag.NewFlagSet("soak", flag.ExitOnError)
	flags.IntVar(&s.games, "games", 200, "games of each kind")
	flags.Uint64Var(&s.first, "seed", 1, "seed of the first game")
	flags.IntVar(&s.jobs, "jobs", runtime.GOMAXPROCS(0), "games to solve at once, each with one worker")
	flags.DurationVar(&s.timeout, "timeout", 10*time.Second, "time limit for each game")
	shapeNames := flags.String("shapes", defaultShapes, "shapes, which the seeds take in turn")
	write := flags.Bool("write", false, "print the first game as an .nfg or .efg file, and solve nothing")
	trees := flags.Bool("trees", false, "solve trees, for each kind of equilibrium")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if s.games < 1 || s.jobs < 1 {
		return errors.New("-games and -jobs must be at least 1")
	}
	var err error
	if s.shapes, err = parseShapes(*shapeNames); err != nil {
		return err
	}
	kinds := s.tableKinds()
	if *trees {
		kinds = s.treeKinds()
	}
	if kinds, err = pickKinds(kinds, flags.Args()); err != nil {
		return err
	}
	if *write {
		_, err := kinds[0].write(out, s.first)
		return err
	}
	return s.table(out, kinds)
}

// A kind makes a game of each seed.
type kind struct {
	name        string
	badlyScaled bool
	try         func(seed uint64) trial
	write       func(out io.Writer, seed uint64) ([]gamefile.Warning, error)
}

func (s soak) tableKinds() (kinds []kind) {
	for _, k := range gametest.Kinds {
		of := func(seed uint64) *game.Game { return k.Game(seed, s.shapes[seed%uint64(len(s.shapes))]...) }
		kinds = append(kinds, kind{
			k.Name, k.BadlyScaled,
			func(seed uint64) trial { return try(of(seed), seed, s.timeout) },
			func(out io.Writer, seed uint64) ([]gamefile.Warning, error) {
				return gamefile.Write(out, of(seed), gamefile.NFG)
			},
		})
	}
	return kinds
}

func (s soak) treeKinds() (kinds []kind) {
	for _, k := range gametest.TreeKinds {
		kinds = append(kinds, kind{
			k.Name, false,
			func(seed uint64) trial { return tryTree(k.Game(seed), seed, s.timeout) },
			func(out io.Writer, seed uint64) ([]gamefile.Warning, error) {
				return gamefile.WriteTree(out, k.Game(seed), gamefile.EFG)
			},
		})
	}
	return kinds
}

func pickKinds(all []kind, names []string) (kinds []kind, err error) {
	if len(names) == 0 {
		return all, nil
	}
	for _, name := range names {
		k := slices.IndexFunc(all, func(k kind) bool { return k.name == name })
		if k < 0 {
			return nil, fmt.Errorf("there is no kind %q", name)
		}
		kinds = append(kinds, all[k])
	}
	return kinds, nil
}

func parseShapes(names string) (list [][]int, err error) {
	for name := range strings.SplitSeq(names, ",") {
		shape, ok := shapes.Parse(name)
		if !ok {
			return nil, fmt.Errorf("%q is no shape such as 3x3x3", name)
		}
		if err := gamefile.CheckShape(shape); err != nil {
			return nil, err
		}
		list = append(list, shape)
	}
	return list, nil
}

// table prints a row for each kind. A badly scaled game is a plain one with some
// payoffs changed, so its time is also given as a multiple of that game's.
func (s soak) table(out io.Writer, kinds []kind) error {
	fmt.Fprintln(out, "| Kind | Games | With a continuum | Crashed | Wrong | Undecided | Timed out | Median | Slowest | Median ratio to plain |")
	fmt.Fprintln(out, "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	var plain []trial
	failed := 0
	for _, kind := range kinds {
		trials := s.trials(kind)
		if kind.name == gametest.Plain.Name {
			plain = trials
		}
		var counts [verdicts]int
		var seconds, ratios []float64
		infinite := 0
		for k, t := range trials {
			counts[t.verdict]++
			seconds = append(seconds, t.time.Seconds())
			if t.infinite {
				infinite++
			}
			if kind.badlyScaled && plain != nil {
				ratios = append(ratios, t.time.Seconds()/plain[k].time.Seconds())
			}
		}
		ratio := ""
		if ratios != nil {
			ratio = fmt.Sprintf("%.1f", median(ratios))
		}
		fmt.Fprintf(out, "| %s | %d | %d | %d | %d | %d | %d | %.1f ms | %.0f ms | %s |\n", kind.name, s.games, infinite,
			counts[crashed], counts[wrong], counts[undecided], counts[timedOut], 1000*median(seconds), 1000*slices.Max(seconds), ratio)
		failed += s.games - counts[passed]
	}
	if failed > 0 {
		return fmt.Errorf("%d games failed", failed)
	}
	return nil
}

func (s soak) trials(kind kind) []trial {
	trials := make([]trial, s.games)
	var group errgroup.Group
	group.SetLimit(s.jobs)
	for k := range trials {
		group.Go(func() error {
			trials[k] = kind.try(s.first + uint64(k))
			return nil
		})
	}
	_ = group.Wait() // no job returns an error
	for k, t := range trials {
		if t.verdict != passed {
			fmt.Fprintf(s.log, "%s, seed %d: %s\n", kind.name, s.first+uint64(k), t.complaint)
		}
	}
	return trials
}

func median(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }
