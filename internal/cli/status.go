package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/memory"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/slurm"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// An exitStatus, returned as an error, ends the command without a message: the
// command has already said all that there is to say.
type exitStatus int

const (
	statusAnswered exitStatus = iota // the question was answered in full
	statusFailed                     // bad input, a failure, or "no equilibrium" from verify
	statusUsage                      // a wrong command line
	statusPartial                    // a partial answer
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// statusOf returns the exit status after a reply.
func statusOf(reply *api.Reply) error {
	return [...]error{document.Answered: nil, document.Rejected: statusFailed, document.Partial: statusPartial}[reply.Status]
}

// A usageError is a fault in the command line.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// A failure is an error from a command that ran. Any other comes from cobra's
// reading of the command line.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

func markFailures(cmd *cobra.Command) {
	for _, sub := range cmd.Commands() {
		markFailures(sub)
	}
	run := cmd.RunE
	if run == nil {
		return
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := run(cmd, args); err != nil {
			return failure{err}
		}
		return nil
	}
}

// conclude prints the error with which cmd ended and returns the exit status.
func conclude(cmd *cobra.Command, err error) int {
	status := statusAnswered
	switch {
	case err == nil, errors.As(err, &status):
	case errors.As(err, new(usageError)), !errors.As(err, new(failure)):
		status = statusUsage
		notef(cmd, "%v\nRun '%s --help' for usage.", err, cmd.CommandPath())
	case errors.Is(err, context.DeadlineExceeded):
		status = statusPartial
		notef(cmd, "the time limit passed before there was an answer")
	case errors.Is(err, memory.ErrLimit):
		status = statusPartial
		notef(cmd, "%v before there was an answer", memory.ErrLimit)
	case errors.Is(err, context.Canceled):
		status = statusPartial
		notef(cmd, "interrupted before there was an answer")
	case errors.Is(err, solve.ErrUndecided):
		status = statusPartial
		notef(cmd, "%v", err)
	case errors.Is(err, headcount.ErrTooLarge):
		status = statusFailed
		notef(cmd, "%v\nThese need none:\n  exnash solve GAME --only symmetric\n  exnash solve GAME --only pure --up-to-symmetry", err)
	case errors.Is(err, form.ErrTree), errors.Is(err, tree.ErrImperfectRecall):
		status = statusFailed
		notef(cmd, "%v\n%s", err, normalFormAdvice(cmd, err))
	default:
		status = statusFailed
		notef(cmd, "%v", err)
	}
	return int(status)
}

// normalFormAdvice gives the command that turns the tree which cmd was given into a table.
func normalFormAdvice(cmd *cobra.Command, err error) string {
	name := cmd.Flags().Arg(0)
	if strings.HasPrefix(name, "-") && name != "-" {
		name = "./" + name
	}
	table := strings.TrimLeft(strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)), "-")
	table = cmp.Or(table, "game")
	if _, err := os.Stat(table + ".nfg"); err == nil {
		table += "-normal-form" // convert would replace the file
	}
	words := []string{"exnash", "convert", name, table + ".nfg"}
	for _, flag := range []string{"from", "decimal", "encoding"} {
		if cmd.Flags().Changed(flag) {
			words = append(words, "--"+flag, cmd.Flag(flag).Value.String())
		}
	}
	if fractions, _ := cmd.Flags().GetBool("fractions"); fractions {
		words = append(words, "--fractions")
	}
	advice := "This gives its normal form, which is a table:"
	if errors.Is(err, tree.ErrImperfectRecall) {
		advice = "This gives its normal form, which can be solved in mixed strategies:"
	}
	return advice + "\n  " + strings.Join(solution.Map(words, slurm.Quote), " ")
}

// notef prints a message on standard error, with control characters escaped.
func notef(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintln(cmd.ErrOrStderr(), "exnash:", label.Message(fmt.Sprintf(format, args...)))
}
