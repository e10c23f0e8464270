package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/shapes"
	"github.com/exnash/exnash/tree"
)

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert GAME [OUTPUT]",
		Short: "Write a game in another format",
		Long: `Write GAME in another format: the one that --to names, or else the one that the
output file's extension suggests, or else Gambit's .nfg, or .efg for a tree.
OUTPUT is the same as --output.

Payoffs stay exact. A warning names anything else that the format cannot hold.

A game given by head counts stays so in JSON, CSV, TSV and a workbook, unless
--expand is given. The other formats get its full table, if that is small enough.

A tree stays so in .efg, .tree and JSON, unless --expand is given. The other
formats get its reduced normal form. In .efg and .tree, a table becomes a tree
in which nobody sees the others' moves.`,
		Example: `  exnash convert payoffs.xlsx game.nfg
  exnash convert examples/nau.nfg --to json
  exnash convert matrix.csv --zero-sum --output game.gam
  exnash convert examples/firms.csv --to json --expand
  exnash convert examples/horse.tree --to nfg`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) < 2 {
				return positional("GAME")(cmd, args)
			}
			return positional("GAME", "OUTPUT")(cmd, args)
		},
	}
	out := addGameOutputFlags(cmd)
	in := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 2 {
			if err := takeAsOutput(cmd, args[0], args[1]); err != nil {
				return err
			}
		}
		if err := out.check(); err != nil {
			return err
		}
		g, err := in.readAny(cmd, args[0])
		if err != nil {
			return err
		}
		return out.print(g)
	}
	return cmd
}

// takeAsOutput makes an argument the value of --output, which leaves the input as
// the command's only argument.
func takeAsOutput(cmd *cobra.Command, input, output string) error {
	if cmd.Flags().Changed("output") {
		return usageErrorf("give only one of OUTPUT and --output")
	}
	return cmd.Flags().Parse([]string{"--output", output, "--", input})
}

// gameOutputFlags say how and where convert and generate write a game.
type gameOutputFlags struct {
	*outputFlag
	to     *choice
	expand bool
}

func addGameOutputFlags(cmd *cobra.Command) *gameOutputFlags {
	f := &gameOutputFlags{
		to:         addAutoFlag(cmd, "to", "format to write", writtenFormats()...),
		outputFlag: addOutputFlag(cmd),
	}
	cmd.Flags().BoolVar(&f.expand, "expand", false, "write a tree, or a game that is given by head counts, as a table")
	return f
}

// writtenFormats lists the formats for tables, and then those that are only for trees.
func writtenFormats() []gamefile.Format {
	tables := gamefile.WriteFormats()
	return append(tables, slices.DeleteFunc(gamefile.TreeFormats(), func(f gamefile.Format) bool { return slices.Contains(tables, f) })...)
}

func (f *gameOutputFlags) format() gamefile.Format { return cmp.Or(f.namedFormat(), gamefile.NFG) }

// namedFormat returns the format that the flags name, or "".
func (f *gameOutputFlags) namedFormat() gamefile.Format {
	if format := chosen[gamefile.Format](f.to); format != "" {
		return format
	}
	if extension := filepath.Ext(f.path); extension != "" {
		return gamefile.Format(strings.ToLower(extension[1:]))
	}
	return ""
}

// check refuses a format or a place that cannot be written.
func (f *gameOutputFlags) check() error {
	format := f.format()
	if !slices.Contains(writtenFormats(), format) {
		return usageErrorf("the extension of %s names no format that can be written; choose one with --to", f.path)
	}
	if format == gamefile.XLSX && !f.isFile() && isTerminal(f.cmd.OutOrStdout()) {
		return usageErrorf("a workbook cannot be shown in a terminal; name a file with --output")
	}
	return f.outputFlag.check()
}

// refuseWorkbook refuses to write a report to a file whose name promises a
// workbook, which no spreadsheet could then open.
func refuseWorkbook(path string) error {
	if slices.Contains([]string{".xlsx", ".xlsm", ".xls", ".ods"}, strings.ToLower(filepath.Ext(path))) {
		return usageErrorf("an answer cannot be written as the workbook %s; spreadsheets open the .csv file of solve and merge", path)
	}
	return nil
}

// print writes a game, as .nfg or .efg unless the flags name a format. Head counts and trees are
// kept if it can hold them.
func (f *gameOutputFlags) print(g form.Game) error {
	write, err := f.writer(g)
	if err != nil {
		return err
	}
	return f.write(func(w io.Writer) error {
		warnings, err := write(w)
		printWarnings(f.cmd, warnings)
		return err
	})
}

func (f *gameOutputFlags) writer(g form.Game) (func(io.Writer) ([]gamefile.Warning, error), error) {
	format := f.format()
	keeps := func(formats []gamefile.Format) bool { return !f.expand && slices.Contains(formats, format) }
	switch g := g.(type) {
	case *headcount.Game:
		if keeps(gamefile.HeadCountFormats()) {
			return func(w io.Writer) ([]gamefile.Warning, error) { return gamefile.WriteHeadCounts(w, g, format) }, nil
		}
	case *form.Tree:
		if !f.expand {
			format = cmp.Or(f.namedFormat(), gamefile.EFG)
		}
		if keeps(gamefile.TreeFormats()) {
			return func(w io.Writer) ([]gamefile.Warning, error) { return gamefile.WriteTree(w, g.Game, format) }, nil
		}
	}
	table, err := f.table(g)
	if err != nil || slices.Contains(gamefile.WriteFormats(), format) {
		return func(w io.Writer) ([]gamefile.Warning, error) { return gamefile.Write(w, table, format) }, err
	}
	simultaneous, err := tree.FromTable(table)
	return func(w io.Writer) ([]gamefile.Warning, error) { return gamefile.WriteTree(w, simultaneous, format) }, err
}

// table returns the full table of a game, which for a tree is its reduced normal form.
func (f *gameOutputFlags) table(g form.Game) (*game.Game, error) {
	t, isTree := g.(*form.Tree)
	if !isTree {
		table, err := form.Table(g)
		if err != nil {
			return nil, fmt.Errorf("%w; json, csv, tsv and xlsx keep the head counts, without --expand", err)
		}
		return table, nil
	}
	table, err := t.NormalForm(f.cmd.Context())
	if errors.Is(err, tree.ErrTooLarge) {
		return nil, fmt.Errorf("%w; efg, tree and json keep the tree, without --expand", err)
	} else if err == nil {
		notef(f.cmd, "the tree is written as its reduced normal form, a table of %s strategies", shapes.Name(table.Shape()))
	}
	return table, err
}
