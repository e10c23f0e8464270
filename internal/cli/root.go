// Package cli is the exnash command.
//
// Each command has one file and one line in [newRootCommand]. It reads its flags, asks package
// api and prints the reply. What it returns sets the exit status; see status.go.
package cli

import (
	"context"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// version is set by the linker in a release.
var version string

// Main runs the command line of this process and returns its exit status.
//
// The first Ctrl-C or SIGTERM ends the computation, so that what is proved so
// far gets printed. A second one ends the process.
func Main() int {
	relaxCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// Run runs one command line and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	return conclude(root.ExecuteContextC(ctx))
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "exnash",
		Short: "Every Nash equilibrium of a finite game, exact and proved complete",
		Long: `exnash finds every Nash equilibrium of a finite game exactly, and proves that
none is missing.

Exit status: 0 for a full answer, 1 for bad input or a failure, 2 for bad usage,
3 for a partial answer.`,
		Example: `  exnash solve examples/nau.nfg
  exnash solve payoffs.xlsx --format html --output report.html
  exnash serve`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	for _, cmd := range []*cobra.Command{
		newSolveCommand(), newGaloisCommand(), newClassifyCommand(), newVerifyCommand(), newMergeCommand(), newSubmitCommand(),
		newSystemCommand(), newConvertCommand(), newGenerateCommand(), newDrawCommand(), newServeCommand(),
	} {
		cmd.Flags().SortFlags = false
		markFailures(cmd)
		root.AddCommand(cmd)
	}
	return root
}

// buildVersion returns the release's version, or else what Go recorded about
// the checkout.
func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// positional accepts exactly the named arguments, and names what is missing.
func positional(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageErrorf("missing %s", strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return usageErrorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
