package gamefile

import (
	"cmp"
	"io"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/arrays"
	"github.com/exnash/exnash/gamefile/internal/counted"
	"github.com/exnash/exnash/gamefile/internal/delimited"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/latex"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/gamefile/internal/structured"
	"github.com/exnash/exnash/gamefile/internal/trees"
	"github.com/exnash/exnash/gamefile/internal/workbook"
)

// A fileFormat is what the package knows of one format.
type fileFormat struct {
	name   Format
	binary bool // it is read from the file's bytes, and not from decoded text

	// matches knows a file by a mark that no other format has. It is nil for the
	// formats without such a mark, which guessFormat tells apart.
	matches func(*input.File) bool
	read    func(*input.File) (*game.Game, error)
	write   func(*output.Writer) error // nil if the format is only read

	writeHeadCounts func(*output.Writer) error // nil if it cannot hold them
	writeTree       func(*output.Writer) error // nil if it cannot hold one
}

// formats lists the formats. A new one needs an entry here, and nothing else
// outside its own file.
var formats = []fileFormat{
	{name: NFG, matches: structured.IsNFG, read: structured.ReadNFG, write: structured.WriteNFG},
	{name: EFG, matches: structured.IsEFG, read: structured.ReadEFG, writeTree: structured.WriteEFG},
	{name: Tree, matches: trees.IsText, read: trees.ReadText, writeTree: trees.WriteText},
	{name: GBT, matches: structured.IsGBT, read: structured.ReadGBT},
	{name: GAM, read: structured.ReadGAM, write: structured.WriteGAM},
	{name: LRS, read: structured.ReadLRS, write: structured.WriteLRS},
	{name: JSON, matches: arrays.IsJSON, read: readJSON, write: arrays.WriteJSON, writeHeadCounts: counted.WriteJSON, writeTree: trees.WriteJSON},
	{name: CSV, read: delimited.ReadCSV, write: delimited.WriteCSV, writeHeadCounts: delimited.WriteCSV},
	{name: TSV, read: delimited.ReadTSV, write: delimited.WriteTSV, writeHeadCounts: delimited.WriteTSV},
	{name: XLSX, binary: true, read: workbook.ReadXLSX, write: workbook.WriteXLSX, writeHeadCounts: workbook.WriteXLSX},
	{name: GAMUT, read: structured.ReadGAMUT},
	{name: GTE, matches: structured.IsGTE, read: structured.ReadGTE},
	{name: ODS, binary: true, matches: workbook.IsODS, read: workbook.ReadODS},
	{name: Markdown, read: delimited.ReadMarkdown},
	{name: LaTeX, read: latex.Read},
	{name: Code, matches: arrays.IsDictionary, read: arrays.ReadCode},
	{name: NPY, binary: true, matches: arrays.IsNPY, read: arrays.ReadNPY},
	{name: NPZ, binary: true, matches: arrays.IsNPZ, read: arrays.ReadNPZ},
}

// ReadFormats lists the formats that [Read] reads.
func ReadFormats() []Format { return formatsWhere(func(f fileFormat) bool { return f.read != nil }) }

// WriteFormats lists the formats that [Write] writes.
func WriteFormats() []Format { return formatsWhere(func(f fileFormat) bool { return f.write != nil }) }

func formatsWhere(test func(fileFormat) bool) []Format {
	var names []Format
	for _, f := range formats {
		if test(f) {
			names = append(names, f.name)
		}
	}
	return names
}

// formatNamed returns the entry of a format, or else the zero value.
func formatNamed(name Format) fileFormat {
	if k := slices.IndexFunc(formats, func(f fileFormat) bool { return f.name == name }); k >= 0 {
		return formats[k]
	}
	return fileFormat{}
}

// read finds the format of a file and hands it to that format's reader.
func read(in *input.File, r io.Reader, opts Options) (*game.Game, error) {
	if err := in.Load(r); err != nil {
		return nil, err
	}
	checkOption(in, "format", opts.Format, ReadFormats()...)
	checkOption(in, "layout", opts.Layout, Layouts()...)
	checkOption(in, "place of labels", opts.Labels, LabelPlaces()...)
	checkOption(in, "kind of matrix", opts.Matrix, ZeroSum, Symmetric)
	checkOption(in, "decimal mark", opts.Decimal, Point, Comma)
	refuseUnread(in)
	format := detect(in, opts.Format)
	if in.Err != nil {
		return nil, in.Err
	}
	g, err := formatNamed(format).read(in)
	if opts.Matrix != "" && !in.SingleMatrix {
		in.Failf(input.Nowhere, "--%s is for a single matrix, but this file gives every player's payoffs", opts.Matrix)
	}
	if err != nil && format == CSV && opts.Trees {
		if hint := trees.Hint(in); hint != "" {
			err = input.WithHint(err, hint)
		}
	}
	return g, cmp.Or(err, in.Err)
}

// checkOption refuses a value that is neither empty nor one of those known.
func checkOption[T ~string](in *input.File, what string, value T, known ...T) {
	if value != "" && !slices.Contains(known, value) {
		in.Failf(input.Nowhere, "unknown %s %s", what, input.Quote(string(value)))
	}
}
