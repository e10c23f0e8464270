package cli

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/memory"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solve"
)

// maxWorkers only stops a slip of the keyboard from exhausting memory.
const maxWorkers = 4096

const maxDegreeUsage = "give minimal polynomials up to this field degree; 0 for none"

const upToSymmetryUsage = "list one of each set of symmetric copies, with their number"

const maxMemoryDefault = " (default 3/4 of the machine's)"

// addDigitsFlag adds --digits.
func addDigitsFlag(cmd *cobra.Command) *int {
	digits := document.DefaultDigits
	cmd.Flags().Var(boundedInt{&digits, 0, document.MaxDigits}, "digits", "digits after the decimal point, correctly rounded")
	return &digits
}

// computeFlags are the flags that become [solve.Options]. Every command that
// computes has --workers, --timeout and --max-memory, and adds the others that it needs.
type computeFlags struct {
	cmd       *cobra.Command
	opts      solve.Options
	timeout   timeLimit
	maxDegree int
	method    *choice
	only      *choice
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

// withOnly adds --only.
func (f *computeFlags) withOnly() *computeFlags {
	f.only = addOptionalChoiceFlag(f.cmd, "only", "find only one kind of equilibrium",
		string(solve.OnlyPure), string(solve.OnlySymmetric), string(solve.OnlySubgamePerfect), string(solve.OnlySequential))
	return f
}

// withUpToSymmetry adds --up-to-symmetry.
func (f *computeFlags) withUpToSymmetry() *computeFlags {
	f.cmd.Flags().BoolVar(&f.opts.UpToSymmetry, "up-to-symmetry", false, upToSymmetryUsage)
	return f
}

// options returns what the flags ask for.
func (f *computeFlags) options() (solve.Options, error) {
	opts := f.opts
	opts.MaxDegree = f.maxDegree
	if f.maxDegree == 0 && f.cmd.Flags().Changed("max-degree") {
		opts.MaxDegree = solve.NoPolynomials
	}
	if f.only != nil {
		opts.Only = solve.Only(f.only.String())
	}
	paper := f.method != nil && f.method.String() == "paper"
	if opts.Explain && !paper && f.cmd.Flags().Changed("method") {
		return opts, usageErrorf("--explain shows the steps of --method paper only")
	}
	if paper || opts.Explain {
		opts.Method = solve.Paper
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
		if solve.EndingOf(ctx) == solve.OutOfMemory {
			release() // reading on would take more
		}
	})()
	return parallel.Await(extended, read)
}

// readGame is [inputFlags.readAny] within the command's limits.
func (f *computeFlags) readGame(in *inputFlags, name string) (form.Game, error) {
	return awaitInput(f, []string{name}, func() (form.Game, error) { return in.readAny(f.cmd, name) })
}

// ask answers a question within the command's limits, with a progress bar if standard error
// is a terminal.
func (f *computeFlags) ask(q api.Question, request api.Request) (*api.Reply, error) {
	defer showProgress(f.cmd.ErrOrStderr(), &request.Options)()
	return q.Ask(f.start(), request)
}

// questionFlags are those of a command that computes something and prints it.
type questionFlags struct {
	*computeFlags
	out    *reportFlags
	digits *int
	in     *inputFlags
}

// addQuestionFlags adds the flags for output and limits. A command that reads a game adds its
// own flags, and then sets in.
func addQuestionFlags(cmd *cobra.Command, q api.Question) *questionFlags {
	return &questionFlags{out: addReportFlags(cmd, q), digits: addDigitsFlag(cmd), computeFlags: addComputeFlags(cmd), in: new(inputFlags)}
}

// request checks the flags, and returns what they ask for.
func (f *questionFlags) request() (api.Request, error) {
	opts, err := f.options()
	if err == nil {
		err = f.out.check()
	}
	return api.Request{Options: opts, Digits: *f.digits, Format: f.out.format()}, err
}

// answer prints the reply to a request.
func (f *questionFlags) answer(q api.Question, request api.Request) error {
	reply, err := f.ask(q, request)
	if err != nil {
		return err
	}
	return f.out.print(reply, f.in.freeForm)
}

// answerAbout asks the command's question about the game in the named file.
func (f *questionFlags) answerAbout(name string) error {
	request, err := f.request()
	if err != nil {
		return err
	}
	if request.Game, err = f.readGame(f.in, name); err != nil {
		return err
	}
	return f.answer(f.out.question, request)
}
