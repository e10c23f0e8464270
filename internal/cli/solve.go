package cli

import (
	"math"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/solve"
)

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve GAME",
		Short: "Find all Nash equilibria, exactly",
		Long: `Find all Nash equilibria of GAME, a file or - for standard input, and prove that
none is missing.

--only pure and --only symmetric find just those, which is far quicker. They
also suit games of hundreds of players that are given by head counts.

A game tree is solved in behaviour strategies, and its answer is grouped by
outcome. --only subgame-perfect and --only sequential find just those, the
latter with the beliefs that support them.

At --timeout, --max-memory or Ctrl-C, all that is proved so far is printed, and
the exit status is 3.`,
		Example: `  exnash solve examples/nau.nfg
  exnash solve game.nfg --digits 50 --format json
  exnash solve payoffs.xlsx --output report.html
  exnash solve auction.nfg --only pure
  exnash solve examples/beer-quiche.tree --only sequential
  exnash solve voters.csv --up-to-symmetry
  exnash solve large.nfg --stop-after 1
  exnash solve large.nfg --checkpoint large.ckpt --timeout 1h
  exnash solve large.nfg --shard 3/8 --output shard-3.json`,
		Args: positional("GAME"),
	}
	f := addQuestionFlags(cmd, api.Solve)
	f.withMaxDegree(solve.DefaultMaxDegree).withMethod().withOnly().withUpToSymmetry()
	flags := cmd.Flags()
	flags.Var(boundedInt{&f.opts.StopAfter, 0, math.MaxInt}, "stop-after", "stop once so many equilibria or families are proved")
	flags.Var((*shardValue)(&f.opts.Shard), "shard", "search only part K of N; merge joins the parts' JSON results")
	flags.StringVar(&f.opts.Checkpoint, "checkpoint", "", "save progress in this `FILE`, and resume from it")
	f.in = addInputFlags(cmd)
	f.opts.OnHopeless = func() { notef(cmd, "warning: %s", hopelessWarning) }
	cmd.RunE = f.runE(func(args []string) error {
		if err := checkSolveFlags(f); err != nil {
			return err
		}
		return f.answerAbout(args[0])
	})
	return cmd
}

const hopelessWarning = `a full search of a game this large is unlikely to finish.
Games up to about 30x30, 7x7x7, 4x4x4x4 or eleven players with two strategies take seconds.
Use --stop-after 1 to find one equilibrium, or --timeout 1m to see what a minute proves.
--only pure and --only symmetric search far less, and --up-to-symmetry lists less.`

// checkSolveFlags refuses flags that do not go together.
func checkSolveFlags(f *questionFlags) error {
	opts, err := f.options()
	switch sharded, format := opts.Shard.Count > 0, f.out.format(); {
	case err != nil:
		return err
	case opts.Method == solve.Paper && (sharded || opts.Checkpoint != "" || opts.StopAfter > 0):
		return usageErrorf("--shard, --checkpoint and --stop-after do not apply to --method paper")
	case opts.Method == solve.Paper && (opts.Only != "" || opts.UpToSymmetry):
		return usageErrorf("--only and --up-to-symmetry do not apply to --method paper")
	case opts.Only != "" && (sharded || opts.Checkpoint != ""):
		return usageErrorf("--shard and --checkpoint do not apply to --only")
	case opts.Explain && format.ForPoints():
		return usageErrorf("--format %s has no place for the steps of --explain", format.Name)
	case opts.Checkpoint != "" && f.out.isFile() && samePath(opts.Checkpoint, f.out.path):
		return usageErrorf("--checkpoint and --output name the same file")
	case sharded && format != api.JSON:
		notef(f.cmd, "warning: merge needs --format json")
	}
	return nil
}
