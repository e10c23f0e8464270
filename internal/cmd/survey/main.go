// Survey solves seeded random games with small payoffs, which are full of ties,
// and prints a Markdown table of how many were answered in full.
//
// Usage:
//
//	go run ./internal/cmd/survey [flags] [SHAPE:MOST...]
//
// 3x3x3:2 stands for 3x3x3 games with payoffs from 0 to 2. Each game that is not
// complete is named on standard error by its seed, with which exnash generate
// writes the same game.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/generate"
)

// A kind is a shape and the largest payoff.
type kind struct {
	name  string
	shape []int
	most  int64
}

// A survey holds the settings of one run.
type survey struct {
	games   int
	first   uint64
	workers int
	timeout time.Duration
	log     io.Writer
}

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "survey:", err)
		os.Exit(1)
	}
}

func run(args []string, out, log io.Writer) error {
	s := survey{log: log}
	flags := flag.NewFlagSet("survey", flag.ExitOnError)
	flags.IntVar(&s.games, "games", 200, "games of each kind")
	flags.Uint64Var(&s.first, "seed", 1, "seed of the first game")
	flags.IntVar(&s.workers, "workers", 0, "goroutines for each game; 0 means one for each core")
	flags.DurationVar(&s.timeout, "timeout", 10*time.Second, "time limit for each game")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if s.games < 1 {
		return fmt.Errorf("-games is %d; it must be at least 1", s.games)
	}
	names := flags.Args()
	if len(names) == 0 {
		names = []string{"2x2x2:2", "3x2x2:2", "2x2x2x2:2", "3x3x3:2", "4x4x4:9", "2x2x2x2x2:9"}
	}
	kinds := make([]kind, len(names))
	for k, name := range names {
		var err error
		if kinds[k], err = parseKind(name); err != nil {
			return err
		}
	}
	fmt.Fprintln(out, "| Shape | Payoffs | Games | Complete | With a continuum | Median | Slowest |")
	fmt.Fprintln(out, "|---|---|--:|--:|--:|--:|--:|")
	for _, k := range kinds {
		if err := s.row(out, k); err != nil {
			return err
		}
	}
	return nil
}

func parseKind(text string) (kind, error) {
	name, most, _ := strings.Cut(text, ":")
	k := kind{name: name}
	malformed := fmt.Errorf("%q is not a shape and a largest payoff, such as 3x3x3:2", text)
	var err error
	if k.most, err = strconv.ParseInt(most, 10, 32); err != nil || k.most < 0 {
		return k, malformed
	}
	for count := range strings.SplitSeq(name, "x") {
		n, err := strconv.Atoi(count)
		if err != nil {
			return k, malformed
		}
		k.shape = append(k.shape, n)
	}
	return k, gamefile.CheckShape(k.shape)
}

// row solves the games of one kind and prints their line of the table.
func (s survey) row(out io.Writer, k kind) error {
	var complete, infinite int
	times := make([]time.Duration, s.games)
	for n := range times {
		seed := s.first + uint64(n)
		g, err := generate.Random(k.shape, seed, 0, k.most)
		if err != nil {
			return err
		}
		ctx, cancel := context.WithTimeout(context.Background(), s.timeout)
		start := time.Now()
		r, err := exnash.Solve(ctx, g, exnash.Options{Workers: s.workers})
		times[n] = time.Since(start)
		cancel()
		if err != nil {
			return fmt.Errorf("%s, seed %d: %w", k.name, seed, err)
		}
		if r.Finite == exnash.Refuted {
			infinite++
		}
		if r.Complete {
			complete++
		} else {
			fmt.Fprintf(s.log, "%s, seed %d: not complete after %v, with %d supports undecided\n",
				k.name, seed, times[n].Round(time.Millisecond), len(r.Undecided))
		}
	}
	slices.Sort(times)
	_, err := fmt.Fprintf(out, "| %s | 0 to %d | %d | %d | %d | %s | %s |\n",
		k.name, k.most, s.games, complete, infinite, milliseconds(times[s.games/2]), milliseconds(times[s.games-1]))
	return err
}

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }
