package gamefile

import (
	"cmp"
	"io"
	"slices"

	"github.com/exnash/exnash/game"
)

// A fileFormat is what the package knows of one format.
type fileFormat struct {
	name   Format
	binary bool // it is read from the file's bytes, and not from decoded text

	// matches knows a file by a mark that no other format has. It is nil for the
	// formats without such a mark, which guessFormat tells apart.
	matches func(*parser) bool
	read    func(*parser) (*game.Game, error)
	write   func(*writer) error // nil if the format is only read
}

// formats lists the formats. A new one needs an entry here, and nothing else
// outside its own file.
var formats = []fileFormat{
	{name: NFG, matches: (*parser).isNFG, read: (*parser).readNFG, write: (*writer).nfg},
	{name: GBT, matches: (*parser).isGBT, read: (*parser).readGBT},
	{name: GAM, read: (*parser).readGAM, write: (*writer).gam},
	{name: LRS, read: (*parser).readLRS, write: (*writer).lrs},
	{name: JSON, matches: (*parser).isJSON, read: (*parser).readJSON, write: (*writer).json},
	{name: CSV, read: (*parser).readCSV, write: (*writer).csv},
	{name: TSV, read: (*parser).readTSV, write: (*writer).tsv},
	{name: XLSX, binary: true, read: (*parser).readWorkbook, write: (*writer).workbook},
	{name: GAMUT, read: (*parser).readGAMUT},
	{name: GTE, matches: (*parser).isGTE, read: (*parser).readGTE},
	{name: ODS, binary: true, matches: (*parser).isODS, read: (*parser).readODS},
	{name: Markdown, read: (*parser).readMarkdown},
	{name: LaTeX, read: (*parser).readLaTeX},
	{name: Code, matches: (*parser).isDictionary, read: (*parser).readCode},
	{name: NPY, binary: true, matches: (*parser).isNPY, read: (*parser).readNPY},
	{name: NPZ, binary: true, matches: (*parser).isNPZ, read: (*parser).readNPZ},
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

// read reads a whole file.
func (p *parser) read(r io.Reader) (*game.Game, error) {
	if err := p.readAll(r); err != nil {
		return nil, err
	}
	if err := cmp.Or(p.checkOptions(), p.refuseUnread()); err != nil {
		return nil, err
	}
	format, err := p.detect(p.opts.Format)
	if err != nil {
		return nil, err
	}
	g, err := formatNamed(format).read(p)
	if err == nil && p.opts.Matrix != "" && !p.singleMatrix {
		return nil, p.errorf(nowhere, "--%s is for a single matrix, but this file gives every player's payoffs", p.opts.Matrix)
	}
	return g, err
}

func (p *parser) checkOptions() error {
	o := p.opts
	switch {
	case o.Format != "" && !slices.Contains(ReadFormats(), o.Format):
		return p.errorf(nowhere, "unknown format %s", quote(string(o.Format)))
	case o.Layout != "" && !slices.Contains(Layouts(), o.Layout):
		return p.errorf(nowhere, "unknown layout %s", quote(string(o.Layout)))
	case o.Labels != "" && !slices.Contains(LabelPlaces(), o.Labels):
		return p.errorf(nowhere, "unknown place of labels %s", quote(string(o.Labels)))
	case o.Matrix != "" && o.Matrix != ZeroSum && o.Matrix != Symmetric:
		return p.errorf(nowhere, "unknown kind of matrix %s", quote(string(o.Matrix)))
	case o.Decimal != "" && o.Decimal != Point && o.Decimal != Comma:
		return p.errorf(nowhere, "unknown decimal mark %s", quote(string(o.Decimal)))
	}
	return nil
}
