// Bench times exnash beside other solvers that are on PATH, and prints the
// results as Markdown tables.
//
// Usage:
//
//	go run ./internal/cmd/bench [flags] MODE [GAMES...]
//
// Each of GAMES is an .nfg or .efg file, a folder of them, a shape such as 4x4x4, for
// which random games are generated, a model such as all-pay-3x6, or a tree of exnash generate,
// such as leduc-poker, centipede-10 or hidden-tree-3x4 for three players and the size 4.
// Run it without arguments to see the modes.
//
// Times are wall times of whole processes, start-up included. A short run is
// repeated and the median is taken; a long one runs once.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A bench holds the settings of one benchmark.
type bench struct {
	exnash  string
	flags   []string // further flags of exnash solve
	timeout time.Duration
	budget  time.Duration
	seeds   int
	shards  int
	dir     string // for temporary files
	out     io.Writer
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	b := &bench{out: out}
	flags := b.flagSet()
	if err := flags.Parse(args); err != nil {
		return err
	}
	k := slices.IndexFunc(modes, func(m mode) bool { return m.name == flags.Arg(0) })
	if k < 0 {
		flags.Usage()
		return fmt.Errorf("no mode %q", flags.Arg(0))
	}
	if b.seeds < 1 || b.shards < 1 {
		return fmt.Errorf("-seeds and -shards must be positive, not %d and %d", b.seeds, b.shards)
	}
	var err error
	if b.dir, err = os.MkdirTemp("", "exnash-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if err := b.build(ctx); err != nil {
		return err
	}
	names := flags.Args()[1:]
	if len(names) == 0 {
		names = strings.Fields(modes[k].shapes)
	}
	if len(names) == 0 {
		return fmt.Errorf("the mode %s needs games; make some with exnash generate --ipie", modes[k].name)
	}
	games, err := b.games(ctx, names)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%s/%s, %d cores, %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	return modes[k].run(ctx, b, games)
}

func (b *bench) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.StringVar(&b.exnash, "exnash", "", "the `program` to time (default: build this checkout)")
	flags.Func("flags", "further `flags` of exnash solve, such as '--stop-after 1'", func(text string) error {
		b.flags = strings.Fields(text)
		return nil
	})
	flags.DurationVar(&b.timeout, "timeout", 5*time.Minute, "limit on each run")
	flags.DurationVar(&b.budget, "budget", time.Second, "repeat a run while the total stays below this")
	flags.IntVar(&b.seeds, "seeds", 3, "random games for each shape")
	flags.IntVar(&b.shards, "shards", 64, "parts in the shards mode")
	flags.Usage = func() {
		fmt.Fprintln(flags.Output(), "usage: bench [flags] MODE [FILE|FOLDER|SHAPE|MODEL|TREE]...\n\nModes:")
		for _, m := range modes {
			fmt.Fprintf(flags.Output(), "  %-9s %s\n", m.name, m.about)
		}
		fmt.Fprintln(flags.Output(), "\nFlags:")
		flags.PrintDefaults()
	}
	return flags
}

// build compiles exnash, unless a program was named.
func (b *bench) build(ctx context.Context) error {
	if b.exnash != "" {
		return nil
	}
	b.exnash = filepath.Join(b.dir, "exnash.exe") // Windows needs the ending, and others allow it
	cmd := exec.CommandContext(ctx, "go", "build", "-o", b.exnash, "github.com/exnash/exnash/cmd/exnash")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	return runQuietly(cmd)
}

// runQuietly runs a command that prepares a measurement.
func runQuietly(cmd *exec.Cmd) error {
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%v: %w\n%s", cmd, err, out)
	}
	return nil
}
