package gamefile

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/gamefile/internal/output"
)

// checkRead holds for any input: it is refused with a printable *Error, or it is
// a game that survives being written and read again.
func checkRead(t *testing.T, data []byte, opts Options) {
	g, warnings, err := Read(bytes.NewReader(data), opts)
	if err != nil {
		if _, ok := errors.AsType[*Error](err); !ok || strings.ContainsFunc(err.Error(), output.IsControl) {
			t.Fatalf("error %q", err)
		}
		return
	}
	if slices.ContainsFunc(warnings, func(w Warning) bool { return strings.ContainsFunc(w.String(), output.IsControl) }) {
		t.Fatalf("warnings %q", warnings)
	}
	for _, format := range []Format{NFG, JSON, CSV} {
		text, _ := mustWrite(t, g, format)
		back, _, err := Read(strings.NewReader(text), Options{})
		if err != nil && strings.Contains(err.Error(), "digits than the limit") {
			continue // an exponent was written out
		}
		if err != nil || !samePayoffs(g, back) {
			t.Fatalf("%s does not read back (%v):\n%s", format, err, text)
		}
	}
}

// fuzzFormats starts from the samples of some formats and reads as the first.
func fuzzFormats(f *testing.F, formats ...Format) {
	for _, s := range samples {
		if formats[0] == "" || slices.Contains(formats, s.format) {
			f.Add([]byte(s.text), uint8(0), uint8(0))
		}
	}
	for _, c := range layouts {
		f.Add([]byte(withLineEnds(c.text)), uint8(min(1, len(c.opts.Matrix))), uint8(0))
	}
	f.Add([]byte("[[1, 2], [3, 4]]"), uint8(1), uint8(0))
	f.Add([]byte(",a,b\nc,1,2\nd,3,4"), uint8(2), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, flags, table uint8) {
		checkRead(t, data, Options{
			Format:    formats[0],
			Matrix:    []Matrix{"", ZeroSum, Symmetric, ""}[flags%4],
			Layout:    slices.Concat(make([]Layout, 7), Layouts())[table%16],
			Labels:    slices.Concat(make([]Labels, 12), LabelPlaces())[table/16],
			Decimal:   []DecimalMark{"", Point, Comma, ""}[flags/16%4],
			Fractions: flags >= 128,
		})
	})
}

func FuzzDetect(f *testing.F)   { fuzzFormats(f, "") }
func FuzzNFG(f *testing.F)      { fuzzFormats(f, NFG) }
func FuzzGBT(f *testing.F)      { fuzzFormats(f, GBT) }
func FuzzGAM(f *testing.F)      { fuzzFormats(f, GAM) }
func FuzzLRS(f *testing.F)      { fuzzFormats(f, LRS) }
func FuzzJSON(f *testing.F)     { fuzzFormats(f, JSON) }
func FuzzTable(f *testing.F)    { fuzzFormats(f, CSV, TSV) }
func FuzzGAMUT(f *testing.F)    { fuzzFormats(f, GAMUT) }
func FuzzGTE(f *testing.F)      { fuzzFormats(f, GTE) }
func FuzzMarkdown(f *testing.F) { fuzzFormats(f, Markdown) }
func FuzzLaTeX(f *testing.F)    { fuzzFormats(f, LaTeX) }
func FuzzCode(f *testing.F)     { fuzzFormats(f, Code) }

// FuzzNPY takes its input as an .npy file, and as both arrays of an .npz file.
func FuzzNPY(f *testing.F) {
	f.Add(npyFile("<f2", "True", "(2, 1)", "\x66\x2e\x01\x00"))
	f.Add(npyFile(">i2", "False", "(1, 1, 2)", "\xff\xfe\x00\x01"))
	f.Fuzz(func(t *testing.T, data string) {
		checkRead(t, []byte(data), Options{Format: NPY})
		checkRead(t, []byte(zipOf(t, "A.npy", data, "B.npy", data)), Options{})
	})
}

// FuzzODS takes its input as the rows of a sheet.
func FuzzODS(f *testing.F) {
	f.Add(odsRows)
	f.Fuzz(func(t *testing.T, rows string) { checkRead(t, []byte(odsFile(t, rows)), zeroSum) })
}

// FuzzXLSX takes its input both as an archive and, since checksums stop most
// changes to that, as the XML of a sheet.
func FuzzXLSX(f *testing.F) {
	const sheet = `<row r="2"><c r="B2" t="s"><v>0</v></c><c t="inlineStr"><is><t>b_x000A_</t></is></c><c s="1"><f>1</f><v>0.5</v></c><c t="str"><v>1/3</v></c></row>`
	f.Add([]byte(sheet))
	f.Add(bookWith(f, sheet))
	f.Fuzz(func(t *testing.T, data []byte) {
		checkRead(t, data, Options{Format: XLSX})
		checkRead(t, bookWith(t, string(data)), Options{})
	})
}
