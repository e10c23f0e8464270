package cli

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
)

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert GAME [OUTPUT]",
		Short: "Write a game in another format",
		Long: `Write GAME in another format: the one that --to names, or else the one that the
output file's extension suggests, or else Gambit's .nfg. OUTPUT is the same as
--output.

Payoffs stay exact. A warning names anything else that the format cannot hold.`,
		Example: `  exnash convert payoffs.xlsx game.nfg
  exnash convert examples/nau.nfg --to json
  exnash convert matrix.csv --zero-sum --output game.gam`,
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
		g, err := in.read(cmd, args[0])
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
	to *choice
}

func addGameOutputFlags(cmd *cobra.Command) *gameOutputFlags {
	return &gameOutputFlags{
		to:         addAutoFlag(cmd, "to", "format to write", gamefile.WriteFormats()...),
		outputFlag: addOutputFlag(cmd),
	}
}

func (f *gameOutputFlags) format() gamefile.Format {
	if format := chosen[gamefile.Format](f.to); format != "" {
		return format
	}
	if extension := filepath.Ext(f.path); extension != "" {
		return gamefile.Format(strings.ToLower(extension[1:]))
	}
	return gamefile.NFG
}

// check refuses a format or a place that cannot be written.
func (f *gameOutputFlags) check() error {
	format := f.format()
	if !slices.Contains(gamefile.WriteFormats(), format) {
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

func (f *gameOutputFlags) print(g *game.Game) error {
	return f.write(func(w io.Writer) error {
		warnings, err := gamefile.Write(w, g, f.format())
		printWarnings(f.cmd, warnings)
		return err
	})
}
