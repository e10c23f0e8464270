// Package workbook turns the sheets of .xlsx and .ods files into tables, and writes
// .xlsx. A cell that cannot be a payoff, such as a date, gets a text that says why.
package workbook

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"net/url"
	"path"
	"strconv"
	"strings"
	"time"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/archive"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/layout"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// A workbook is an .xlsx file: a zip archive of XML parts (ECMA-376).
type workbook struct {
	*input.File
	*archive.Archive
	strings []string // the text that cells share
	isDate  []bool   // by cell style
}

// ReadXLSX reads the game in an Excel workbook. It finds the sheets by the
// archive's relationships.
func ReadXLSX(in *input.File) (*game.Game, error) {
	w := &workbook{File: in, Archive: archive.Open(in, input.MaxWorkbookSize)}
	_, byKind := w.readRelations("")
	main := cmp.Or(byKind["officeDocument"], "xl/workbook.xml")
	if strings.HasSuffix(main, ".bin") {
		in.Failf(input.Nowhere, "this is a binary .xlsb workbook; save it as .xlsx or CSV")
	}
	byID, byKind := w.readRelations(main)
	var sheets []layout.Sheet
	w.readPart(main, func(e xml.StartElement) {
		if state, part := input.Attribute(e, "state"), byID[input.Attribute(e, "id")]; e.Name.Local == "sheet" {
			name, load := input.Attribute(e, "name"), func(in *input.File) *table.Table { return w.readSheet(in, part) }
			sheets = append(sheets, layout.Sheet{Name: name, Hidden: state != "" && state != "visible", Place: placeInSheet(name), Load: load})
		}
	}, nil)
	if sheets == nil {
		in.Failf(input.Nowhere, "this archive is not an .xlsx or .ods workbook; save it as one or as CSV, or unpack it")
	}
	w.readStrings(byKind["sharedStrings"])
	w.readStyles(byKind["styles"])
	return layout.ReadSheets(in, sheets, "sheet")
}

// readPart visits the elements of a part other than a sheet.
func (w *workbook) readPart(part string, start func(xml.StartElement), end func(name string, text []byte)) {
	w.Fail(input.Nowhere, w.Walk(w.File, part, input.ByElement(start, end)))
}

// readRelations returns the names of the parts to which a part refers. The part
// "" is the archive itself.
func (w *workbook) readRelations(part string) (byID, byKind map[string]string) {
	byID, byKind = map[string]string{}, map[string]string{}
	folder, name := path.Split(part)
	w.readPart(folder+"_rels/"+name+".rels", func(e xml.StartElement) {
		target := input.Attribute(e, "Target")
		if unescaped, err := url.PathUnescape(target); err == nil && w.Parts[path.Join(folder, archive.PartName(target))] == nil {
			target = unescaped
		}
		target, absolute := strings.CutPrefix(archive.PartName(target), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		byID[input.Attribute(e, "Id")], byKind[path.Base(input.Attribute(e, "Type"))] = target, target
	}, nil)
	return byID, byKind
}

// richText collects the runs of one string, without its phonetic guides.
type richText struct {
	text []byte
	last int // where the last run starts
}

func (r *richText) end(name string, text []byte) {
	switch name {
	case "t":
		r.last, r.text = len(r.text), append(r.text, text...)
	case "rPh":
		r.text = r.text[:r.last]
	}
}

// take returns the string, in which Excel writes some characters as _x001B_.
func (r *richText) take() string {
	var b strings.Builder
	for rest := r.text; len(rest) > 0; {
		if len(rest) >= 7 && rest[0] == '_' && rest[1] == 'x' && rest[6] == '_' {
			if code, err := strconv.ParseUint(string(rest[2:6]), 16, 16); err == nil {
				b.WriteRune(rune(code))
				rest = rest[7:]
				continue
			}
		}
		b.WriteByte(rest[0])
		rest = rest[1:]
	}
	r.text, r.last = r.text[:0], 0
	return strings.TrimFunc(b.String(), input.IsBlank)
}

func (w *workbook) readStrings(part string) {
	var current richText
	w.readPart(part, nil, func(name string, text []byte) {
		if current.end(name, text); name == "si" {
			w.strings = append(w.strings, current.take())
		}
		if len(w.strings) > table.MaxCells {
			w.Fail(input.Nowhere, table.ErrTooManyCells)
		}
	})
}

// readStyles finds the styles that show a number as a date or a time.
func (w *workbook) readStyles(part string) {
	custom, inCellStyles := map[int]string{}, false
	w.readPart(part, func(e xml.StartElement) {
		id, _ := strconv.Atoi(input.Attribute(e, "numFmtId"))
		switch e.Name.Local {
		case "numFmt":
			custom[id] = input.Attribute(e, "formatCode")
		case "cellXfs":
			inCellStyles = true
		case "xf":
			if inCellStyles {
				w.isDate = append(w.isDate, isDateFormat(id, custom[id]))
			}
		}
	}, func(name string, _ []byte) {
		inCellStyles = inCellStyles && name != "cellXfs"
	})
}

// isDateFormat knows Excel's built-in dates by number, and others by a letter for
// a part of a date outside quotes and brackets.
func isDateFormat(id int, code string) bool {
	const longest = 255 // Excel's limit
	if code == "" {
		return 14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58
	}
	code = strings.ReplaceAll(strings.ToLower(code[:min(len(code), longest)]), "standard", "")
	for at := 0; at < len(code); at++ {
		switch code[at] {
		case '"':
			at += strings.IndexByte(code[at+1:], '"') + 1
		case '[':
			at += strings.IndexByte(code[at+1:], ']') + 1
		case '\\', '_', '*':
			at++
		case 'd', 'm', 'y', 'h', 's':
			return true
		}
	}
	return false
}

// The size of an Excel sheet. A cell's position is row·sheetColumns + column.
const (
	sheetRows    = 1 << 20
	sheetColumns = table.MaxColumns
)

// A sheetReader turns the elements of a sheet into a table.
type sheetReader struct {
	*input.File
	book  *workbook
	table *table.Table

	row, column int // of the open cell, counted from 0
	current     table.Row
	kind, value string
	style       int
	formula     bool
	inline      richText
}

func (w *workbook) readSheet(in *input.File, part string) *table.Table {
	s := &sheetReader{File: in, book: w, table: &table.Table{UsualMark: input.Point}, row: -1}
	if err := w.Walk(in, part, input.ByElement(s.start, s.end)); err != nil {
		in.PlaceAt = nil // the fault is the archive's, and not the sheet's
		in.Fail(input.Nowhere, err)
	}
	return s.table
}

func (s *sheetReader) start(e xml.StartElement) {
	switch e.Name.Local {
	case "row":
		s.row, s.column, s.current = s.row+1, -1, s.current[:0]
		if n, err := strconv.Atoi(input.Attribute(e, "r")); err == nil {
			s.table.Gap += max(0, min(n, sheetRows)-1-s.row) // empty rows are left out
			s.row = n - 1
		}
	case "c":
		s.column++
		if letters := strings.TrimRight(input.Attribute(e, "r"), "0123456789"); letters != "" {
			s.column = columnNumber(letters)
		}
		if s.row < 0 || s.row >= sheetRows || s.column < len(s.current) || s.column >= sheetColumns {
			s.Failf(input.Nowhere, "the workbook is damaged: a cell is out of place")
		}
		s.kind, s.value, s.formula = input.Attribute(e, "t"), "", false
		s.style, _ = strconv.Atoi(input.Attribute(e, "s"))
	case "f":
		s.formula = true
	}
}

// columnNumber returns 0 for "A" and 26 for "AA", or -1 for no column's name.
func columnNumber(letters string) int {
	n := 0
	for _, letter := range strings.ToUpper(letters) {
		if letter < 'A' || letter > 'Z' || n > sheetColumns {
			return -1
		}
		n = 26*n + int(letter-'A') + 1
	}
	return n - 1
}

func (s *sheetReader) end(name string, text []byte) {
	s.inline.end(name, text)
	switch name {
	case "v":
		s.value = strings.TrimSpace(string(text))
	case "c":
		if c := s.cell(); table.IsFilled(c) {
			for len(s.current) < s.column {
				s.current = append(s.current, table.Cell{At: s.row*sheetColumns + len(s.current)})
			}
			s.current = append(s.current, c)
		}
	case "row":
		r := append(s.current, table.Cell{At: s.row*sheetColumns + min(len(s.current), sheetColumns-1)})
		s.current = r[:0]
		table.AddRow(s.File, s.table, r, table.Line{})
	}
}

// cell returns the open cell. One that cannot be a payoff gets a text that says
// why, which a message then quotes.
func (s *sheetReader) cell() table.Cell {
	c := table.Cell{Text: s.value, At: s.row*sheetColumns + s.column}
	inline := s.inline.take()
	switch {
	case s.kind == "inlineStr":
		c.Text = inline
	case s.value == "":
		if s.formula && s.kind != "str" {
			c = unsavedFormula(c.At)
		}
	case s.kind == "s":
		k, err := strconv.Atoi(s.value)
		if err != nil || k < 0 || k >= len(s.book.strings) {
			s.Failf(c.At, "the workbook is damaged: this cell's text is missing")
			return c
		}
		c.Text = s.book.strings[k]
	case s.kind == "b":
		c.Text = strings.ToUpper(strconv.FormatBool(s.value != "0"))
	case s.kind == "" || s.kind == "n":
		x, err := strconv.ParseFloat(s.value, 64)
		if err != nil {
			break
		}
		if s.style >= 0 && s.style < len(s.book.isDate) && s.book.isDate[s.style] {
			// Spreadsheets turn a typed 1/2 into a date, and store a count of days.
			return dateCell(time.Date(1899, 12, 30+int(x), 0, 0, 0, 0, time.UTC).Format(time.DateOnly), c.At)
		}
		c = storedNumber(s.value, c.At)
	case s.kind == "d":
		c = dateCell(s.value, c.At)
	}
	return c
}

func unsavedFormula(at int) table.Cell {
	return table.Cell{Text: "a formula", At: at, Kind: table.UnsavedCell}
}

func dateCell(date string, at int) table.Cell {
	return table.Cell{Text: "the date " + date, At: at, Kind: table.FaultyCell}
}

// storedNumber returns a spreadsheet's number as it was typed.
func storedNumber(value string, at int) table.Cell {
	if x, err := strconv.ParseFloat(value, 64); err == nil && !number.IsDigits(strings.TrimPrefix(value, "-")) {
		value = strconv.FormatFloat(x, 'g', number.StoredDigits, 64)
	}
	return table.Cell{Text: value, At: at, Stored: true}
}

// placeInSheet turns the positions of a sheet's cells into places.
func placeInSheet(name string) func(int) input.Place {
	return func(at int) input.Place {
		if at == input.Nowhere {
			return input.Place{Sheet: name}
		}
		return input.Place{Sheet: name, Line: at/sheetColumns + 1, Column: at%sheetColumns + 1}
	}
}

const (
	openXML       = "http://schemas.openxmlformats.org/"
	spreadsheetML = openXML + "spreadsheetml/2006/main"
	relationKinds = openXML + "officeDocument/2006/relationships"
	contentType   = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

func relationsPart(kind, target string) string {
	return `<Relationships xmlns="` + openXML + `package/2006/relationships"><Relationship Id="rId1" Type="` +
		relationKinds + "/" + kind + `" Target="` + target + `"/></Relationships>`
}

// WriteXLSX writes the least that makes an .xlsx file with one sheet.
func WriteXLSX(w *output.Writer) error {
	if w.NumRows() >= sheetRows {
		return fmt.Errorf("a sheet has room for %d profiles, but the game has %d", sheetRows-1, w.NumRows())
	}
	book := zip.NewWriter(w)
	var last io.Writer
	for _, part := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + openXML + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + contentType + `sheet.main+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + contentType + `worksheet+xml"/></Types>`},
		{"_rels/.rels", relationsPart("officeDocument", "xl/workbook.xml")},
		{"xl/workbook.xml", `<workbook xmlns="` + spreadsheetML + `" xmlns:r="` + relationKinds + `">` +
			`<sheets><sheet name="Game" sheetId="1" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relationsPart("worksheet", "worksheets/sheet1.xml")},
		{"xl/worksheets/sheet1.xml", `<worksheet xmlns="` + spreadsheetML + `">`},
	} {
		var err error
		if last, err = book.Create(part[0]); err != nil {
			return err
		}
		if _, err = io.WriteString(last, xml.Header+part[1]); err != nil {
			return err
		}
	}
	if err := writeSheetData(w, last); err != nil {
		return err
	}
	return book.Close()
}

// writeSheetData ends the sheet with its cells. A payoff that Excel would round is
// stored as text.
func writeSheetData(w *output.Writer, part io.Writer) error {
	out := bufio.NewWriter(part) // keeps the first error for Flush
	put := func(s string) { _, _ = out.WriteString(s) }
	put("<sheetData>")
	n := 0 // rows so far
	w.TableRows(func(cells []string, firstPayoff int) {
		put(`<row r="` + strconv.Itoa(n+1) + `">`)
		for k, text := range cells {
			if text == "" {
				continue
			}
			put(`<c r="` + input.CellName(n, k))
			if k >= firstPayoff && number.IsShortDecimal(text) {
				put(`"><v>` + text + "</v></c>")
				continue
			}
			put(`" t="inlineStr"><is><t>`)
			_ = xml.EscapeText(out, []byte(strings.ReplaceAll(text, "_x", "_x005F_x")))
			put("</t></is></c>")
		}
		put("</row>")
		n++
	})
	put("</sheetData></worksheet>")
	return out.Flush()
}
