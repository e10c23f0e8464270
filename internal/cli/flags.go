package cli

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/memory"
	"github.com/exnash/exnash/internal/report"
)

// maxWorkers only stops a slip of the keyboard from exhausting memory.
const maxWorkers = 4096

const maxDegreeUsage = "give minimal polynomials up to this field degree; 0 for none"

const maxMemoryDefault = " (default 3/4 of the machine's)"

// addDigitsFlag adds --digits.
func addDigitsFlag(cmd *cobra.Command) *int {
	digits := report.DefaultDigits
	cmd.Flags().Var(boundedInt{&digits, 0, report.MaxDigits}, "digits", "digits after the decimal point, correctly rounded")
	return &digits
}

// computeFlags are the flags that become [exnash.Options]. Every command that
// computes has --workers, --timeout and --max-memory, and adds the others that it needs.
type computeFlags struct {
	cmd       *cobra.Command
	opts      exnash.Options
	timeout   timeLimit
	maxDegree int
	method    *choice
	maxMemory byteCount

	ctx      context.Context // from start
	releases []func()
}

// addComputeFlags adds --workers, --timeout and --max-memory.
func addComputeFlags(cmd *cobra.Command) *computeFlags {
	f := &computeFlags{cmd: cmd}
	cmd.Flags().Var(boundedInt{&f.opts.Workers, 0, maxWorkers}, "workers", "cores to use (default all)")
	cmd.Flags().Var(&f.timeout, "timeout", "stop after this time, such as 30s or 2h, and print what is proved")
	cmd.Flags().Var(&f.maxMemory, "max-memory", "stop before using this much memory, such as 4G"+maxMemoryDefault)
	return f
}

// withMaxDegree adds --max-degree. A default of 0 stands for no limit; a 0 that
// the user gives asks for no polynomials.
func (f *computeFlags) withMaxDegree(byDefault int) *computeFlags {
	f.maxDegree = byDefault
	usage := maxDegreeUsage
	if byDefault == 0 {
		usage += " (default no limit)"
	}
	f.cmd.Flags().Var(boundedInt{&f.maxDegree, 0, math.MaxInt}, "max-degree", usage)
	return f
}

// withMethod adds --method and --explain.
func (f *computeFlags) withMethod() *computeFlags {
	f.method = addChoiceFlag(f.cmd, "method", "", "algorithm", "auto", "paper")
	f.cmd.Flags().BoolVar(&f.opts.Explain, "explain", false, "show the steps of the paper's method; implies --method paper")
	return f
}

// options returns what the flags ask for.
func (f *computeFlags) options() (exnash.Options, error) {
	opts := f.opts
	opts.MaxDegree = f.maxDegree
	if f.maxDegree == 0 && f.cmd.Flags().Changed("max-degree") {
		opts.MaxDegree = exnash.NoPolynomials
	}
	paper := f.method != nil && f.method.String() == "paper"
	if opts.Explain && !paper && f.cmd.Flags().Changed("method") {
		return opts, usageErrorf("--explain shows the steps of --method paper only")
	}
	if paper || opts.Explain {
		opts.Method = exnash.Paper
	}
	return opts, nil
}

// start returns the context of the command's work, which ends at --timeout, near
// --max-memory or on a signal. The time counts from the first call.
func (f *computeFlags) start() context.Context {
	if f.ctx == nil {
		var release context.CancelFunc
		f.ctx, release = memory.Watch(f.cmd.Context(), int64(f.maxMemory))
		f.releases = append(f.releases, release, limitCollector(int64(f.maxMemory)))
		if f.timeout > 0 {
			f.ctx, release = context.WithTimeout(f.ctx, time.Duration(f.timeout))
			f.releases = append(f.releases, release)
		}
	}
	return f.ctx
}

// runE returns a command's RunE, after which the limits are lifted.
func (f *computeFlags) runE(run func(args []string) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		err := run(args)
		if errors.Is(err, context.Canceled) && f.ctx != nil {
			err = errors.Join(err, context.Cause(f.ctx)) // which limit it was
		}
		for _, release := range f.releases {
			release()
		}
		return err
	}
}

// graceTime is how long after a limit or a signal a short step is still awaited. A small
// game is then read, and its run ends with an answer like any other.
const graceTime = 400 * time.Millisecond

// awaitInput returns what read does, unless the command is stopped first. The time limit
// does not count a wait for standard input.
func awaitInput[T any](f *computeFlags, names []string, read func() (T, error)) (T, error) {
	ctx := f.cmd.Context()
	if !slices.Contains(names, "-") {
		ctx = f.start()
	}
	extended, release := parallel.Extend(ctx, graceTime)
	defer release()
	defer context.AfterFunc(ctx, func() {
		if exnash.EndingOf(ctx) == exnash.OutOfMemory {
			release() // reading on would take more
		}
	})()
	return parallel.Await(extended, read)
}

// readGame is [inputFlags.read] within the command's limits.
func (f *computeFlags) readGame(in *inputFlags, name string) (*game.Game, error) {
	return awaitInput(f, []string{name}, func() (*game.Game, error) { return in.read(f.cmd, name) })
}

// run calls compute within the command's limits, and with opts set to draw a progress bar
// if standard error is a terminal.
func (f *computeFlags) run(opts exnash.Options, compute func(context.Context, exnash.Options) error) error {
	if bar := startProgressBar(f.cmd.ErrOrStderr()); bar != nil {
		defer bar.stop()
		opts.Progress = bar.update
	}
	return compute(f.start(), opts)
}
