package gamefile

import (
	"encoding/binary"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/exnash/exnash/internal/peertest"
)

func npyFile(descr, fortran, shape, entries string) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", descr, fortran, shape)
	return string(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY"+"\x01\x00"), uint16(len(header)))) + header + entries
}

func odsFile(t testing.TB, rows string) string {
	return zipOf(t, "content.xml", `<table name="S">`+rows+`</table>`)
}

const odsRows = `<table-row><table-cell/><table-cell><p>L<s/><span>1</span></p><annotation><p>7</p></annotation></table-cell><table-cell><p>R</p></table-cell></table-row>` +
	`<table-row number-rows-repeated="9"><table-cell number-columns-repeated="99"/></table-row>` +
	`<table-row><table-cell><p>U</p></table-cell><table-cell number-columns-repeated="2" value-type="float" value="0.10000000000000001"><p>0</p></table-cell></table-row>` +
	`<table-row><table-cell><p>D</p></table-cell><table-cell value-type="percentage" value="0.5"/><table-cell><p>1/3</p></table-cell></table-row>`

func TestBinaryFiles(t *testing.T) {
	first, second := npyFile("|i1", "False", "(2, 3)", "\x01\x02\x03\x04\x05\x06"), npyFile("|u1", "True", "(2, 3)", "\x0b\x0e\x0c\x0f\x0d\x10")
	for _, c := range []struct {
		file string
		opts Options
		want string
	}{
		{first, zeroSum, zeroSumPayoffs},
		{zipOf(t, "B.npy", second, "A.npy", first), Options{}, samplePayoffs},
		{npyFile(">i2", "False", "(1, 1)", "\xff\xfe"), zeroSum, "[1 1] -2 2"},
		{npyFile("<f4", "False", "(1, 1)", "\xcd\xcc\xcc\x3d"), zeroSum, "[1 1] 1/10 -1/10"},
		{npyFile("<f2", "False", "(1, 2)", "\x66\x2e\x00\x80"), zeroSum, "[1 2] 1/10 -1/10 0 0"},
		{npyFile("<f4", "False", "(1, 1)", "\x00\x00\xc0\x7f"), zeroSum, `"NaN" is not a number`},
		{npyFile("|O", "False", "(1, 1)", "x"), zeroSum, "not plain numbers"},
		{npyFile("|i1", "False", "(99999, 99999)", ""), zeroSum, "more payoffs than the limit"},
		{first + first, zeroSum, "one whole array"},
		{odsFile(t, odsRows), zeroSum, "[2 2] 1/10 -1/10 1/2 -1/2 1/10 -1/10 1/3 -1/3"},
		{odsFile(t, strings.Replace(odsRows, `value-type="percentage" value="0.5"`, `formula="of:=1"`, 1)), zeroSum, "cell B12: this formula has no saved value"},
		{odsFile(t, strings.Replace(odsRows, `"percentage" value`, `"date" date-value`, 1)), zeroSum, "the date"},
		{odsFile(t, `<table-row number-rows-repeated="999999"><table-cell number-columns-repeated="9999"><p>1</p></table-cell></table-row>`), zeroSum, "more cells than the limit"},
		{odsFile(t, strings.Repeat("<a>", 99)), zeroSum, "nested deeper"},
		{zipOf(t, "_rels/.rels", `<r Type="x/officeDocument" Target="/my%20book/b.xml"/>`, "my book/b.xml", `<sheet name="S" id="a"/>`, "my book/_rels/b.xml.rels", `<r Id="a" Target="../s.xml"/>`,
			"s.xml", `<row><c><v>1</v></c></row>`), zeroSum, "[1 1] 1 -1"},
		{zipOf(t, "word/document.xml", ""), zeroSum, "not an .xlsx or .ods workbook"},
	} {
		g, _, err := Read(strings.NewReader(c.file), c.opts)
		got := fmt.Sprint(err)
		if err == nil {
			got = payoffsOf(g)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestASheetForEachPlayer(t *testing.T) {
	for last, want := range map[string]string{"6": samplePayoffs, "x": `sheet "Player 1", cell C2: "x" is not a number`} {
		f := excelize.NewFile()
		for _, s := range []struct {
			name string
			rows [2][]string
		}{{"Player 2", [2][]string{{"11", "12", "13"}, {"14", "15", "16"}}}, {"Player 1", [2][]string{{"1", "2", "3"}, {"4", "5", last}}}} {
			_, err := f.NewSheet(s.name)
			must(t, err)
			must(t, f.SetSheetRow(s.name, "A1", &s.rows[0]))
			must(t, f.SetSheetRow(s.name, "A2", &s.rows[1]))
		}
		data, err := f.WriteToBuffer()
		must(t, err)
		g, _, err := Read(data, Options{})
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && payoffsOf(g) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestReadsWhatNumPyWrites(t *testing.T) {
	if exec.Command(peertest.Need(t, "python3"), "-c", "import numpy").Run() != nil {
		t.Skip("python3 lacks NumPy")
	}
	const script = `
import os, sys
import numpy as np
os.chdir(sys.argv[1])
a = np.arange(1, 13).reshape(2, 3, 2) / 10
np.save("plain", a)
np.save("fortran", np.asfortranarray(a.astype(">f4")))
np.save("half", a.astype("f2"))
np.savez_compressed("both", u2=a[..., 1], u1=a[..., 0], names=np.array(["U", "D"]))
with open("savetxt", "w") as f:
    np.savetxt(f, a[..., 1], header="player 2")
    np.savetxt(f, a[..., 0], header="player 1")
open("repr", "w").write(repr(a))
open("print", "w").write(f"{a[..., 0]}\n{a[..., 1]}")
`
	const want = "[2 3] 1/10 1/5 7/10 4/5 3/10 2/5 9/10 1 1/2 3/5 11/10 6/5"
	folder := t.TempDir()
	peertest.Run(t, script, "python3", "-", folder)
	for _, name := range []string{"plain.npy", "fortran.npy", "half.npy", "both.npz", "savetxt", "repr", "print"} {
		if g, _, err := ReadFile(filepath.Join(folder, name), Options{Layout: ByProfile}); err != nil || payoffsOf(g) != want {
			t.Errorf("%s: got %v, %v", name, g, err)
		}
	}
}
