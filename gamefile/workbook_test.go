package gamefile

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// These tests check the workbook code against excelize, an independent library.

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// excelizeBook returns a workbook whose sheet "Game" has one profile, with its
// payoffs in D4 and E4, after a sheet of notes and after change.
func excelizeBook(t testing.TB, change func(*excelize.File) error) string {
	f := excelize.NewFile()
	must(t, f.SetCellStr("Sheet1", "A1", "Notes"))
	_, err := f.NewSheet("Game")
	must(t, err)
	must(t, f.SetCellStr("Game", "A1", "A title"))
	must(t, f.SetSheetRow("Game", "B3", &[]string{"Zoé", "Bob", "Payoff Zoé", "Payoff Bob"}))
	must(t, f.SetCellRichText("Game", "B4", []excelize.RichTextRun{{Text: "U", Font: &excelize.Font{Bold: true}}, {Text: "p"}}))
	must(t, f.SetCellStr("Game", "C4", "L"))
	must(t, f.SetSheetRow("Game", "D4", &[]float64{0.1, 1.234}))
	must(t, change(f))
	data, err := f.WriteToBuffer()
	must(t, err)
	return data.String()
}

func withStyle(style excelize.Style) func(*excelize.File) error {
	return func(f *excelize.File) error {
		id, err := f.NewStyle(&style)
		if err != nil {
			return err
		}
		return f.SetCellStyle("Game", "D4", "D4", id)
	}
}

func secondGame(f *excelize.File) error {
	return f.SetSheetRow("Sheet1", "A2", &[]string{"a", "b", "5", "6"})
}

func TestWorkbooks(t *testing.T) {
	const asTyped = "[1 1] 1/10 617/500"
	for _, c := range []struct {
		change func(*excelize.File) error
		opts   Options
		want   string
	}{
		{withStyle(excelize.Style{NumFmt: 9}), Options{}, asTyped},
		{withStyle(excelize.Style{CustomNumFmt: new(`[Red]0.00 "days"`)}), Options{}, asTyped},
		{func(f *excelize.File) error { return f.SetCellDefault("Game", "D4", "0.10000000000000001") }, Options{}, asTyped},
		{func(f *excelize.File) error { return f.SetCellStr("Game", "D4", "0,1") }, Options{Decimal: Comma}, asTyped},
		{secondGame, Options{Sheet: "game"}, asTyped},
		{secondGame, Options{}, `the sheets "Sheet1" and "Game" both hold a game`},
		{secondGame, Options{Sheet: "x"}, `choose one with --sheet: "Sheet1", "Game"`},
		{withStyle(excelize.Style{CustomNumFmt: new("d-mmm")}), Options{}, `sheet "Game", cell D4: "the date`},
		{func(f *excelize.File) error {
			return f.SetCellValue("Game", "D4", time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC))
		}, Options{}, `cell D4: "the date 2024-01-02" is not a number`},
		{func(f *excelize.File) error {
			must(t, f.SetCellDefault("Game", "D4", ""))
			return f.SetCellFormula("Game", "D4", "1+1")
		}, Options{}, "cell D4: "},
	} {
		g, _, err := Read(strings.NewReader(excelizeBook(t, c.change)), c.opts)
		got := fmt.Sprint(err)
		if err == nil {
			if got = payoffsOf(g); fmt.Sprint(g.Players()) != "[{Zoé [Up]} {Bob [L]}]" {
				t.Errorf("players %v", g.Players())
			}
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestExcelizeReadsWhatWeWrite(t *testing.T) {
	g, _ := mustRead(t, "=1+1,<é> _x0041_,1/3,-0.25", Options{})
	data, _ := mustWrite(t, g, XLSX)
	f, err := excelize.OpenReader(strings.NewReader(data))
	must(t, err)
	rows, err := f.GetRows("Game")
	must(t, err)
	if want := [][]string{{"1", "2", "Payoff 1", "Payoff 2"}, {"=1+1", "<é> _x0041_", "1/3", "-0.25"}}; !reflect.DeepEqual(rows, want) {
		t.Errorf("got %q, want %q", rows, want)
	}
	for name, want := range map[string]excelize.CellType{"A2": excelize.CellTypeInlineString, "C2": excelize.CellTypeInlineString, "D2": excelize.CellTypeUnset} {
		if got, err := f.GetCellType("Game", name); err != nil || got != want {
			t.Errorf("%s has type %v, %v; want %v", name, got, err, want)
		}
	}
}

// bookWith returns a workbook whose sheet has this XML.
func bookWith(t testing.TB, sheetXML string) []byte {
	return []byte(zipOf(t,
		"xl/workbook.xml", `<sheet name="S" id="a"/>`,
		"xl/_rels/workbook.xml.rels", `<r Id="a" Target="/xl/s.xml"/><r Type="x/sharedStrings" Target="t.xml"/>`,
		"xl/t.xml", "<si><t>a</t><rPh><t>guide</t></rPh></si>",
		"xl/s.xml", sheetXML))
}

func TestShapesAtTheLimits(t *testing.T) {
	must(t, CheckShape([]int{215, 215, 215}))
	for want, shape := range map[string][]int{"profiles": {216, 216, 216}, "payoffs": {56, 56, 56, 56}, "more strategies": {2, MaxStrategies + 1}} {
		if err := CheckShape(shape); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", shape, err, want)
		}
	}
}

func TestSizeLimits(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: MaxUnpackedSize + 1})
	must(t, err)
	must(t, archive.Close())
	wide := bookWith(t, strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 1000))
	for want, data := range map[string][]byte{"unpacks to more": bomb.Bytes(), "too many empty cells": wide} {
		if _, _, err := Read(bytes.NewReader(data), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	path := filepath.Join(t.TempDir(), "large")
	must(t, os.WriteFile(path, nil, 0o600))
	must(t, os.Truncate(path, MaxFileSize+1))
	if _, _, err := ReadFile(path, Options{}); err == nil || !strings.Contains(err.Error(), "limit of 512 MiB") {
		t.Errorf("a large file: %v", err)
	}
}
