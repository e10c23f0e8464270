package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/slurm"
	"github.com/exnash/exnash/internal/solve"
)

// sbatchFlags are passed to sbatch under the same names.
var sbatchFlags = [...]struct{ name, usage string }{
	{"partition", "`NAME` of the Slurm partition"},
	{"time", "`LIMIT` on each job's time, as sbatch takes it, such as 2:00:00"},
	{"mem", "`SIZE` of each job's memory, as sbatch takes it, such as 1G"},
	{"account", "`NAME` of the account to charge"},
}

// submitFlags hold a run as far as the command line gives it.
type submitFlags struct {
	run    slurm.Run
	format *choice
	digits *int
	dryRun bool
	in     *inputFlags
}

func newSubmitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "submit GAME --shards N",
		Short: "Solve a game on a Slurm cluster",
		Long: `Solve GAME as a Slurm job array of N shards, followed by a job that merges them.

The game, scripts, checkpoints, logs and result go into one folder, which all
nodes must share. A requeued task resumes from its checkpoint. Submitting again
runs only the shards that are neither finished nor in the queue.`,
		Example: `  exnash submit game.nfg --shards 64 --partition short --time 2:00:00 --mem 1G
  exnash submit game.nfg --shards 64 --sbatch=--qos=long --dry-run`,
		Args: positional("GAME"),
	}
	f := &submitFlags{run: slurm.Run{Workers: 1, MaxDegree: solve.DefaultMaxDegree}}
	flags := cmd.Flags()
	flags.Var(boundedInt{&f.run.Shards, 1, checkpoint.MostShards}, "shards", "number of parts to split the search into")
	flags.StringVar(&f.run.Dir, "dir", "", "`FOLDER` for the run (default GAME-shards, in the current folder)")
	flags.BoolVar(&f.dryRun, "dry-run", false, "print the scripts, and neither submit nor write anything")
	for _, flag := range sbatchFlags {
		flags.String(flag.name, "", flag.usage)
	}
	flags.StringArrayVar(&f.run.Options, "sbatch", nil, "any other `OPTION` for sbatch, as in --sbatch=--qos=long; may be repeated")
	flags.Var(boundedInt{&f.run.Workers, 1, maxWorkers}, "workers", "cores for each job")
	flags.Var(boundedInt{&f.run.MaxRunning, 0, math.MaxInt}, "max-running", "most shards to run at once (default no limit)")
	flags.StringVar(&f.run.Program, "program", "", "`PATH` of exnash on the nodes (default this program)")
	f.format = addChoiceFlag(cmd, "format", "f", "format of the result", api.Merge.FormatNames()...)
	f.digits = addDigitsFlag(cmd)
	flags.Var(boundedInt{&f.run.MaxDegree, 0, math.MaxInt}, "max-degree", maxDegreeUsage)
	flags.BoolVar(&f.run.UpToSymmetry, "up-to-symmetry", false, upToSymmetryUsage)
	f.in = addInputFlags(cmd)
	cmd.RunE = f.submit
	return cmd
}

func (f *submitFlags) submit(cmd *cobra.Command, args []string) error {
	run, err := f.newRun(cmd, args[0])
	if err != nil {
		return err
	}
	if err := run.CheckFolder(); err != nil {
		return err
	}
	if name := run.OverriddenName(); name != "" {
		notef(cmd, "warning: the jobs are not named %q, because submit finds them again by a name of its own", name)
	}
	finished := func(shard int) bool {
		data, err := readShard(nil, run.ShardResult(shard))
		return err == nil && data.Shard.Finished() && data.Shard.Index == shard && data.Shard.Count == run.Shards
	}
	if f.dryRun {
		if shards := run.Unfinished(finished); len(shards) > 0 {
			fmt.Fprintln(cmd.OutOrStdout(), run.ShardScript(shards))
		}
		_, err := io.WriteString(cmd.OutOrStdout(), run.MergeScript())
		return err
	}
	submission, err := run.Submit(cmd.Context(), finished)
	printSubmission(cmd.OutOrStdout(), run, submission)
	return err
}

// newRun completes the run that the flags describe.
func (f *submitFlags) newRun(cmd *cobra.Command, name string) (*slurm.Run, error) {
	run := f.run
	if run.Shards == 0 {
		return nil, usageErrorf("missing --shards N")
	}
	for _, flag := range slices.Backward(sbatchFlags[:]) {
		if value := cmd.Flags().Lookup(flag.name).Value.String(); value != "" {
			run.Options = slices.Insert(run.Options, 0, "--"+flag.name+"="+value)
		}
	}
	if err := run.CheckOptions(); err != nil {
		return nil, usageError{err}
	}
	format := api.Merge.Formats[f.format.index]
	run.Digits, run.Format, run.Result = *f.digits, format.Name, "result"+format.Extension
	var err error
	if run.Dir, err = runFolder(run.Dir, name); err != nil {
		return nil, err
	}
	if run.Program, err = f.program(); err != nil {
		return nil, err
	}
	g, err := f.in.read(cmd, name)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	warnings, err := gamefile.Write(&file, g, gamefile.NFG)
	printWarnings(cmd, warnings)
	run.Game = file.Bytes()
	return &run, err
}

// runFolder returns the absolute path of --dir, or of its default for the game.
func runFolder(dir, game string) (string, error) {
	if dir == "" && game == "-" {
		return "", usageErrorf("a game on standard input needs --dir")
	}
	if dir == "" {
		dir = strings.TrimSuffix(filepath.Base(game), filepath.Ext(game)) + "-shards"
	}
	return filepath.Abs(dir)
}

// program returns what the jobs are to run. A bare name is left to their PATH.
func (f *submitFlags) program() (string, error) {
	switch path := f.run.Program; {
	case strings.ContainsRune(path, filepath.Separator):
		return filepath.Abs(path)
	case path != "":
		return path, nil
	}
	path, err := os.Executable()
	if err == nil && !f.dryRun && strings.Contains(path, "go-build") {
		err = errors.New("the jobs cannot use the temporary program of 'go run'; install exnash, or name it with --program")
	}
	return path, err
}

func printSubmission(w io.Writer, run *slurm.Run, s slurm.Submission) {
	if len(s.Waiting) > 0 {
		fmt.Fprintf(w, "Already in the queue: %s.\n", label.Shards(s.Waiting))
	}
	if s.ArrayJob != "" {
		fmt.Fprintf(w, "Job %s runs %s of %d.\n", s.ArrayJob, label.Shards(s.Started), run.Shards)
	}
	if s.MergeJob != "" {
		fmt.Fprintf(w, "Job %s merges the shards into %s\n", s.MergeJob, label.Escape(filepath.Join(run.Dir, run.Result)))
	}
}
