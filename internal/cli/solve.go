package cli

import (
	"context"
	"math"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/report"
)

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve GAME",
		Short: "Find all Nash equilibria, exactly",
		Long: `Find all Nash equilibria of GAME, a file or - for standard input, and prove that
none is missing.

At --timeout, --max-memory or Ctrl-C, all that is proved so far is printed, and
the exit status is 3.`,
		Example: `  exnash solve examples/nau.nfg
  exnash solve game.nfg --digits 50 --format json
  exnash solve payoffs.xlsx --output report.html
  exnash solve large.nfg --stop-after 1
  exnash solve large.nfg --checkpoint large.ckpt --timeout 1h
  exnash solve large.nfg --shard 3/8 --output shard-3.json`,
		Args: positional("GAME"),
	}
	out := addResultFlags(cmd)
	compute := addComputeFlags(cmd).withMaxDegree(exnash.DefaultMaxDegree).withMethod()
	flags := cmd.Flags()
	flags.Var(boundedInt{&compute.opts.StopAfter, 0, math.MaxInt}, "stop-after", "stop once so many equilibria or families are proved")
	flags.Var((*shardValue)(&compute.opts.Shard), "shard", "search only part K of N; merge joins the parts' JSON results")
	flags.StringVar(&compute.opts.Checkpoint, "checkpoint", "", "save progress in this `FILE`, and resume from it")
	in := addInputFlags(cmd)
	cmd.RunE = compute.runE(func(args []string) error { return solve(cmd, args[0], in, compute, out) })
	return cmd
}

func solve(cmd *cobra.Command, name string, in *inputFlags, compute *computeFlags, out *resultFlags) error {
	opts, err := compute.options()
	if err != nil {
		return err
	}
	if err := checkSolveOptions(opts, out); err != nil {
		return err
	}
	g, err := compute.readGame(in, name)
	if err != nil {
		return err
	}
	if opts.Shard.Count > 0 && out.format().Name != "json" {
		notef(cmd, "warning: merge needs --format json")
	}
	var result *exnash.Result
	err = compute.run(out.tune(opts), func(ctx context.Context, opts exnash.Options) (err error) {
		if opts.StopAfter == 0 && opts.Shard.Count == 0 && exnash.Hopeless(ctx, g) {
			notef(cmd, "warning: %s", hopelessWarning)
		}
		result, err = exnash.Solve(ctx, g, opts)
		return err
	})
	if err != nil {
		return err
	}
	return out.printResult(compute.start(), result, compute.maxDegree)
}

const hopelessWarning = `a full search of a game this large is unlikely to finish.
Games up to about 30x30, 7x7x7, 4x4x4x4 or eleven players with two strategies take seconds.
Use --stop-after 1 to find one equilibrium, or --timeout 1m to see what a minute proves.`

// checkSolveOptions refuses flags that do not go together.
func checkSolveOptions(opts exnash.Options, out *resultFlags) error {
	sharded := opts.Shard.Count > 0
	switch {
	case opts.Method == exnash.Paper && (sharded || opts.Checkpoint != "" || opts.StopAfter > 0):
		return usageErrorf("--shard, --checkpoint and --stop-after do not apply to --method paper")
	case opts.Explain && out.isTable():
		return usageErrorf("--format %s has no place for the steps of --explain", out.format().Name)
	case opts.Checkpoint != "" && out.isFile() && samePath(opts.Checkpoint, out.path):
		return usageErrorf("--checkpoint and --output name the same file")
	}
	return out.check()
}

// resultFlags say how solve and merge print an [exnash.Result].
type resultFlags struct {
	*reportFlags[*report.Document]
	digits *int
}

func addResultFlags(cmd *cobra.Command) *resultFlags {
	return &resultFlags{addReportFlags(cmd, report.SolveFormats), addDigitsFlag(cmd)}
}

func (f *resultFlags) isGambit() bool { return f.format().Name == "gambit" }

// isTable reports whether the format holds only points, with no place to say
// what is proved.
func (f *resultFlags) isTable() bool { return f.isGambit() || f.format().Name == "csv" }

// tune spares the work on polynomials that the format cannot show.
func (f *resultFlags) tune(opts exnash.Options) exnash.Options {
	if f.isGambit() {
		opts.MaxDegree = exnash.NoPolynomials
	}
	return opts
}

// printResult prints the result, and returns statusPartial if it is a partial
// answer. A shard's result records maxDegree for merge.
func (f *resultFlags) printResult(ctx context.Context, result *exnash.Result, maxDegree int) error {
	build := report.NewDocument
	if f.isGambit() {
		build = report.NewDecimalDocument
	}
	doc := build(ctx, result, *f.digits)
	if result.Part != nil {
		doc.Shard, doc.Settings = result.Part, &report.Settings{Digits: *f.digits, MaxDegree: maxDegree}
	}
	if err := f.print(doc); err != nil {
		return err
	}
	if f.isTable() && doc.HasContinuum() {
		notef(f.cmd, "this game has infinitely many equilibria, and --format %s shows only points; "+
			"--format text or json describes them all", f.format().Name)
	}
	partial := report.IsPartial(doc.Result)
	if partial && (f.isFile() || f.format().Name != "text") {
		notef(f.cmd, "%s", doc.Coverage())
	}
	if partial {
		return statusPartial
	}
	return nil
}
