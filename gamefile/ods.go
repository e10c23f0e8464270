package gamefile

import (
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// An odsReader turns the content.xml of an OpenDocument spreadsheet into tables.
// That format writes a run of equal rows or cells once, with a count.
type odsReader struct {
	*parser
	sheets []sheet
	hidden map[string]bool // by name of a table's style
	style  string          // the open style
	cells  int             // in the tables before the open one
	bytes  int             // of text, with repeats counted

	table       *table // the open one, or nil
	row, column int    // of the open cell, counted from 0
	rowRepeats  int
	current     row
	cell        xml.StartElement
	text        []byte
	inParagraph int
	skipping    int // the depth within a comment or a drawing
}

// isODS reports whether a file is an archive with the main part of an OpenDocument.
func (p *parser) isODS() bool {
	return p.holds(func(a *archive) bool { return a.parts["content.xml"] != nil })
}

// readODS reads the game in an OpenDocument spreadsheet.
func (p *parser) readODS() (*game.Game, error) {
	a, err := p.openArchive()
	if err != nil {
		return nil, err
	}
	o := &odsReader{parser: p, hidden: map[string]bool{}}
	if err := a.walk("content.xml", o.visit); err != nil {
		return nil, err
	}
	if p.place = nil; o.sheets == nil {
		return nil, p.errorf(nowhere, "this archive has no sheets; save the game as .ods, .xlsx or CSV")
	}
	return p.readSheets(o.sheets, "sheet")
}

func (o *odsReader) visit(t xml.Token) error {
	switch t := t.(type) {
	case xml.StartElement:
		if o.skipping > 0 || t.Name.Local == "annotation" || t.Name.Local == "shapes" || t.Name.Space == "draw" && o.table != nil {
			o.skipping++
			return nil
		}
		o.start(t)
	case xml.CharData:
		if o.skipping == 0 && o.inParagraph > 0 {
			o.text = append(o.text, t...)
		}
	case xml.EndElement:
		if o.skipping > 0 {
			o.skipping--
		} else if o.table != nil {
			return o.end(t.Name.Local)
		}
	}
	return nil
}

// repeats returns a count in an attribute, from 1 up to most.
func repeats(e xml.StartElement, name string, most int) int {
	n, _ := strconv.Atoi(attribute(e, name))
	return min(max(n, 1), most)
}

func (o *odsReader) start(e xml.StartElement) {
	switch e.Name.Local {
	case "style":
		o.style = attribute(e, "name")
	case "table-properties":
		o.hidden[o.style] = attribute(e, "display") == "false"
	case "table":
		name, t := attribute(e, "name"), &table{usual: Point}
		load := func(*parser) (*table, error) { return t, nil }
		if o.table != nil {
			o.cells += o.table.filled + o.table.empty
		}
		o.table, o.row, o.place = t, 0, placeInSheet(name)
		o.sheets = append(o.sheets, sheet{name: name, hidden: o.hidden[attribute(e, "style-name")], place: o.place, load: load})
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

func (o *odsReader) end(name string) error {
	switch name {
	case "p":
		o.inParagraph--
	case "covered-table-cell": // hidden under a merged cell
		o.column += repeats(o.cell, "number-columns-repeated", sheetColumns)
	case "table-cell":
		return o.endCell()
	case "table-row":
		return o.endRow()
	}
	return nil
}

func (o *odsReader) endCell() error {
	c, n := o.value(), repeats(o.cell, "number-columns-repeated", sheetColumns)
	if o.column += n; c.text == "" {
		return nil
	}
	if o.column > sheetColumns {
		return o.errorf(nowhere, "a row has more columns than the limit of %d", maxColumns)
	}
	for len(o.current) < o.column-n {
		o.current = append(o.current, cell{})
	}
	if c.kind == emptyCell {
		c.kind = kindOf(c.text)
	}
	for len(o.current) < o.column {
		o.current = append(o.current, c)
	}
	return nil
}

// value returns the open cell, without its position.
func (o *odsReader) value() cell {
	text := strings.TrimFunc(string(o.text), isBlank)
	switch kind := attribute(o.cell, "value-type"); {
	case text != "" && text[0] == '#': // an error, which may have the value 0
	case kind == "float" || kind == "percentage" || kind == "currency":
		if value := attribute(o.cell, "value"); value != "" {
			return storedNumber(value, 0)
		}
	case kind == "date" || kind == "time":
		return dateCell(attribute(o.cell, kind+"-value"), 0)
	}
	if text == "" && attribute(o.cell, "formula") != "" && attribute(o.cell, "value-type") != "string" {
		return unsavedFormula(0)
	}
	return cell{text: text}
}

func (o *odsReader) endRow() error {
	first := o.row
	if o.row = min(o.row+o.rowRepeats, sheetRows+1); len(o.current) == 0 {
		o.table.gap += o.rowRepeats
		return nil
	}
	r := append(o.current, cell{})
	o.current = r[:0]
	for _, c := range r {
		o.bytes += len(c.text) * o.rowRepeats
	}
	switch {
	case o.row > sheetRows:
		return o.errorf(nowhere, "the sheet has more rows than the limit of %d", sheetRows)
	case o.cells+o.table.filled+o.table.empty+len(r)*o.rowRepeats > maxCells:
		return o.errorAt(first*sheetColumns, errTooManyCells)
	case o.bytes > MaxUnpackedSize:
		return o.errorAt(first*sheetColumns, errUnpacksTooLarge)
	}
	for n := first; n < o.row; n++ {
		for k := range r {
			r[k].at = n*sheetColumns + min(k, sheetColumns-1)
		}
		if err := o.addTableRow(o.table, r, line{}); err != nil {
			return err
		}
	}
	return nil
}
