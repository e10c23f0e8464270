package workbook

import (
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/archive"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/layout"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// An odsReader turns the content.xml of an OpenDocument spreadsheet into tables.
// That format writes a run of equal rows or cells once, with a count.
type odsReader struct {
	*input.File
	sheets []layout.Sheet
	hidden map[string]bool // by name of a table's style
	style  string          // the open style
	cells  int             // in the tables before the open one
	bytes  int             // of text, with repeats counted

	table       *table.Table // the open one, or nil
	row, column int          // of the open cell, counted from 0
	rowRepeats  int
	current     table.Row
	cell        xml.StartElement
	text        []byte
	inParagraph int
	skipping    int // the depth within a comment or a drawing
}

// IsODS reports whether a file is an archive with the main part of an OpenDocument.
func IsODS(in *input.File) bool {
	return archive.Matches(in, func(a *archive.Archive) bool { return a.Parts["content.xml"] != nil })
}

// ReadODS reads the game in an OpenDocument spreadsheet.
func ReadODS(in *input.File) (*game.Game, error) {
	o := &odsReader{File: in, hidden: map[string]bool{}}
	in.Fail(input.Nowhere, archive.Open(in, input.MaxWorkbookSize).Walk(in, "content.xml", o.visit))
	if in.PlaceAt = nil; o.sheets == nil {
		return nil, in.Errorf(input.Nowhere, "this archive has no sheets; save the game as .ods, .xlsx or CSV")
	}
	return layout.ReadSheets(in, o.sheets, "sheet")
}

func (o *odsReader) visit(t xml.Token) {
	switch t := t.(type) {
	case xml.StartElement:
		if o.skipping > 0 || t.Name.Local == "annotation" || t.Name.Local == "shapes" || t.Name.Space == "draw" && o.table != nil {
			o.skipping++
		} else {
			o.start(t)
		}
	case xml.CharData:
		if o.skipping == 0 && o.inParagraph > 0 {
			o.text = append(o.text, t...)
		}
	case xml.EndElement:
		if o.skipping > 0 {
			o.skipping--
		} else if o.table != nil {
			o.end(t.Name.Local)
		}
	}
}

// repeats returns a count in an attribute, from 1 up to most.
func repeats(e xml.StartElement, name string, most int) int {
	n, _ := strconv.Atoi(input.Attribute(e, name))
	return min(max(n, 1), most)
}

func (o *odsReader) start(e xml.StartElement) {
	switch e.Name.Local {
	case "style":
		o.style = input.Attribute(e, "name")
	case "table-properties":
		o.hidden[o.style] = input.Attribute(e, "display") == "false"
	case "table":
		name, t := input.Attribute(e, "name"), &table.Table{UsualMark: input.Point}
		load := func(*input.File) *table.Table { return t }
		if o.table != nil {
			o.cells += o.table.FilledCells + o.table.EmptyCells
		}
		o.table, o.row, o.PlaceAt = t, 0, placeInSheet(name)
		o.sheets = append(o.sheets, layout.Sheet{Name: name, Hidden: o.hidden[input.Attribute(e, "style-name")], Place: o.PlaceAt, Load: load})
	case "table-row":
		o.column, o.current, o.rowRepeats = 0, o.current[:0], repeats(e, "number-rows-repeated", sheetRows)
	case "table-cell", "covered-table-cell":
		o.cell, o.text, o.inParagraph = e.Copy(), o.text[:0], 0
	case "p":
		if o.inParagraph++; len(o.text) > 0 {
			o.text = append(o.text, '\n')
		}
	case "s", "tab", "line-break":
		o.text = append(o.text, ' ')
	}
}

func (o *odsReader) end(name string) {
	switch name {
	case "p":
		o.inParagraph--
	case "covered-table-cell": // hidden under a merged cell
		o.column += repeats(o.cell, "number-columns-repeated", sheetColumns)
	case "table-cell":
		o.endCell()
	case "table-row":
		o.endRow()
	}
}

func (o *odsReader) endCell() {
	c, n := o.value(), repeats(o.cell, "number-columns-repeated", sheetColumns)
	if o.column += n; c.Text == "" {
		return
	}
	if o.column > sheetColumns {
		o.Failf(input.Nowhere, "a row has more columns than the limit of %d", table.MaxColumns)
		return
	}
	for len(o.current) < o.column-n {
		o.current = append(o.current, table.Cell{})
	}
	if c.Kind == table.EmptyCell {
		c.Kind = table.KindOf(c.Text)
	}
	for len(o.current) < o.column {
		o.current = append(o.current, c)
	}
}

// value returns the open cell, without its position.
func (o *odsReader) value() table.Cell {
	text := strings.TrimFunc(string(o.text), input.IsBlank)
	switch kind := input.Attribute(o.cell, "value-type"); {
	case text != "" && text[0] == '#': // an error, which may have the value 0
	case kind == "float" || kind == "percentage" || kind == "currency":
		if value := input.Attribute(o.cell, "value"); value != "" {
			return storedNumber(value, 0)
		}
	case kind == "date" || kind == "time":
		return dateCell(input.Attribute(o.cell, kind+"-value"), 0)
	}
	if text == "" && input.Attribute(o.cell, "formula") != "" && input.Attribute(o.cell, "value-type") != "string" {
		return unsavedFormula(0)
	}
	return table.Cell{Text: text}
}

func (o *odsReader) endRow() {
	first := o.row
	if o.row = min(o.row+o.rowRepeats, sheetRows+1); len(o.current) == 0 {
		o.table.Gap += o.rowRepeats
		return
	}
	r := append(o.current, table.Cell{})
	o.current = r[:0]
	for _, c := range r {
		o.bytes += len(c.Text) * o.rowRepeats
	}
	switch {
	case o.row > sheetRows:
		o.Failf(input.Nowhere, "the sheet has more rows than the limit of %d", sheetRows)
	case o.cells+o.table.FilledCells+o.table.EmptyCells+len(r)*o.rowRepeats > table.MaxCells:
		o.Fail(first*sheetColumns, table.ErrTooManyCells)
	case o.bytes > input.MaxWorkbookSize:
		o.Fail(first*sheetColumns, input.ErrUnpacksTooLarge)
	}
	for n := first; n < o.row && o.Err == nil; n++ {
		for k := range r {
			r[k].At = n*sheetColumns + min(k, sheetColumns-1)
		}
		table.AddRow(o.File, o.table, r, table.Line{})
	}
}
