package cli

import (
	"context"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/report"
)

// maxWorkers only stops a slip of the keyboard from exhausting memory.
const maxWorkers = 4096

const maxDegreeUsage = "give minimal polynomials up to this field degree; 0 for none"

// addDigitsFlag adds --digits.
func addDigitsFlag(cmd *cobra.Command) *int {
	digits := report.DefaultDigits
	cmd.Flags().Var(boundedInt{&digits, 0, report.MaxDigits}, "digits", "digits after the decimal point, correctly rounded")
	return &digits
}

// computeFlags are the flags that become [exnash.Options]. Every command that
// computes has --workers and --timeout, and adds the others that it needs.
type computeFlags struct {
	cmd       *cobra.Command
	opts      exnash.Options
	timeout   timeLimit
	maxDegree int
	method    *choice
}

// addComputeFlags adds --workers and --timeout.
func addComputeFlags(cmd *cobra.Command) *computeFlags {
	f := &computeFlags{cmd: cmd}
	cmd.Flags().Var(boundedInt{&f.opts.Workers, 0, maxWorkers}, "workers", "cores to use (default all)")
	cmd.Flags().Var(&f.timeout, "timeout", "stop after this time, such as 30s or 2h, and print what is proved")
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

// run calls compute with a context that ends at --timeout or on a signal, and
// with opts set to draw a progress bar if standard error is a terminal.
func (f *computeFlags) run(opts exnash.Options, compute func(context.Context, exnash.Options) error) error {
	ctx := f.cmd.Context()
	if f.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(f.timeout))
		defer cancel()
	}
	if bar := startProgressBar(f.cmd.ErrOrStderr()); bar != nil {
		defer bar.stop()
		opts.Progress = bar.update
	}
	return compute(ctx, opts)
}

// reportContext is the context in which to build a report. It outlives the
// first signal, after which what was proved must still be printed.
func reportContext(cmd *cobra.Command) context.Context {
	return context.WithoutCancel(cmd.Context())
}
