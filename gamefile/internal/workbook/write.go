package workbook

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
)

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
	if w.Game.NumProfiles() >= sheetRows {
		return fmt.Errorf("a sheet has room for %d profiles, but the game has %d", sheetRows-1, w.Game.NumProfiles())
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
