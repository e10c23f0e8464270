package gamefile

import (
	"slices"

	"github.com/exnash/exnash/game"
)

// A reader reads one format, from its bytes or from its decoded text.
type reader struct {
	format Format
	binary func(*parser, []byte) (*game.Game, error)
	text   func(*parser, *scanner) (*game.Game, error)
}

// readers lists the formats. A new one needs an entry here, and a sign by which
// detect.go knows it.
func readers() []reader {
	textTable := func(format Format) reader {
		return reader{format: format, text: func(p *parser, _ *scanner) (*game.Game, error) { return p.readTextTable(format) }}
	}
	return []reader{
		{format: NFG, text: (*parser).readNFG},
		{format: GBT, text: (*parser).readGBT},
		{format: GAM, text: (*parser).readGAM},
		{format: LRS, text: (*parser).readLRS},
		{format: JSON, text: (*parser).readJSON},
		textTable(CSV),
		textTable(TSV),
		{format: XLSX, binary: (*parser).readWorkbook},
		{format: GAMUT, text: (*parser).readGAMUT},
		{format: GTE, text: (*parser).readGTE},
		{format: ODS, binary: (*parser).readODS},
		textTable(Markdown),
		{format: LaTeX, text: (*parser).readLaTeX},
		{format: Code, text: (*parser).readCode},
		{format: NPY, binary: (*parser).readNPY},
		{format: NPZ, binary: (*parser).readNPZ},
	}
}

// readerOf returns the reader of a format, or else the zero value.
func readerOf(format Format) reader {
	for _, r := range readers() {
		if r.format == format {
			return r
		}
	}
	return reader{}
}

// parse reads a whole file.
func (p *parser) parse(data []byte) (*game.Game, error) {
	if err := p.checkOptions(); err != nil {
		return nil, err
	}
	g, err := p.parseFormat(data)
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

// parseFormat hands the file to the reader of its format.
func (p *parser) parseFormat(data []byte) (*game.Game, error) {
	if err := p.refuseUnread(data); err != nil {
		return nil, err
	}
	format := p.opts.Format
	if format == "" {
		format = p.binaryFormat(data)
	}
	if read := readerOf(format).binary; read != nil {
		return read(p, data)
	}
	if err := p.decode(data); err != nil {
		return nil, err
	}
	s := &scanner{text: p.text}
	if s.peek() == 0 {
		return nil, p.errorf(nowhere, "the file is empty")
	}
	if format == "" {
		if err := p.refuseActionGraph(*s); err != nil {
			return nil, err
		}
		format = p.textFormat(*s)
	} else if format == CSV && hasMarkdownRule(p.text) && !hasOwnHeader(*s) {
		format = Markdown
	}
	return readerOf(format).text(p, s)
}
