package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/form"
)

// automatic is the first value of a choice that the input can settle.
const automatic = "auto"

// inputFlags settle what a game file leaves open.
type inputFlags struct {
	opts                          gamefile.Options
	from, layout, labels, decimal *choice
	zeroSum, symmetric            bool
	// freeForm is the game that was read, if it came from a free-form table.
	freeForm form.Game
}

// addInputFlags adds the flags of every command that reads a game.
func addInputFlags(cmd *cobra.Command) *inputFlags {
	f := &inputFlags{}
	f.from = addAutoFlag(cmd, "from", "format of the game", gamefile.ReadFormats()...)
	f.layout = addAutoFlag(cmd, "layout", "how nested arrays are indexed, or a table is laid out", gamefile.Layouts()...)
	f.labels = addAutoFlag(cmd, "labels", "which strategies of a grid have labels", gamefile.LabelPlaces()...)
	flags := cmd.Flags()
	flags.BoolVar(&f.zeroSum, "zero-sum", false, "read a single matrix as a zero-sum game")
	flags.BoolVar(&f.symmetric, "symmetric", false, "read a single matrix as a symmetric game")
	f.decimal = addAutoFlag(cmd, "decimal", "decimal mark in numbers such as 1,234", gamefile.Point, gamefile.Comma)
	flags.BoolVar(&f.opts.Fractions, "fractions", false, "read rounded fractions such as 0.3333333 as the fraction")
	flags.StringVar(&f.opts.Encoding, "encoding", "", "`CODEPAGE` of text that is not Unicode, such as windows-1251")
	flags.StringVar(&f.opts.Sheet, "sheet", "", "`NAME` of the workbook's sheet that holds the game, or the number of a LaTeX table")
	return f
}

// addAutoFlag adds a choice whose default leaves the matter to the program.
func addAutoFlag[S ~string](cmd *cobra.Command, flag, usage string, values ...S) *choice {
	names := []string{automatic}
	for _, value := range values {
		names = append(names, string(value))
	}
	return addChoiceFlag(cmd, flag, "", usage, names...)
}

// chosen returns the value of a flag from addAutoFlag, or "" for the default.
func chosen[S ~string](c *choice) S {
	if c.String() == automatic {
		return ""
	}
	return S(c.String())
}

func (f *inputFlags) options() (gamefile.Options, error) {
	opts := f.opts
	opts.Format = chosen[gamefile.Format](f.from)
	opts.Layout = chosen[gamefile.Layout](f.layout)
	opts.Labels = chosen[gamefile.Labels](f.labels)
	opts.Decimal = chosen[gamefile.DecimalMark](f.decimal)
	switch {
	case f.zeroSum && f.symmetric:
		return opts, usageErrorf("give only one of --zero-sum and --symmetric")
	case f.zeroSum:
		opts.Matrix = gamefile.ZeroSum
	case f.symmetric:
		opts.Matrix = gamefile.Symmetric
	}
	return opts, nil
}

// read reads the game in the named file, or on standard input for "-", and
// prints the reader's warnings. A game given by head counts becomes a table, and a tree is refused.
func (f *inputFlags) read(cmd *cobra.Command, name string) (*game.Game, error) {
	reading, err := f.inspect(cmd, name, false)
	if reading.Tree != nil {
		return nil, form.ErrTree
	}
	return reading.Game, err
}

// readAny is [inputFlags.read] that leaves a tree, or a game given by head counts, as it is.
func (f *inputFlags) readAny(cmd *cobra.Command, name string) (form.Game, error) {
	reading, err := f.inspect(cmd, name, true)
	return api.GameOf(reading), err
}

func (f *inputFlags) inspect(cmd *cobra.Command, name string, headCounts bool) (gamefile.Reading, error) {
	opts, err := f.options()
	if err != nil {
		return gamefile.Reading{}, err
	}
	opts.HeadCounts, opts.Trees = headCounts, true
	reading, err := inspectFile(cmd, name, opts)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return reading, fmt.Errorf("cannot read %s: %w", failed.Path, failed.Err)
	}
	printWarnings(cmd, reading.Warnings)
	if reading.FreeForm {
		f.freeForm = api.GameOf(reading)
	}
	return reading, err
}

func inspectFile(cmd *cobra.Command, name string, opts gamefile.Options) (gamefile.Reading, error) {
	if name == "-" {
		if isTerminal(cmd.InOrStdin()) {
			notef(cmd, "reading the game from the keyboard; end it with Ctrl-D (on Windows, Ctrl-Z and Enter)")
		}
		opts.Name = "standard input"
		return gamefile.Inspect(cmd.InOrStdin(), opts)
	}
	file, err := os.Open(name)
	if err != nil {
		return gamefile.Reading{}, err
	}
	defer file.Close()
	opts.Name = name
	return gamefile.Inspect(file, opts)
}

func printWarnings(cmd *cobra.Command, warnings []gamefile.Warning) {
	for _, warning := range warnings {
		notef(cmd, "warning: %s", warning)
	}
}

// isTerminal reports whether a reader or a writer is a terminal.
func isTerminal[Stream any](stream Stream) bool {
	f, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
