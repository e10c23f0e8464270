package delimited

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/layout"
)

// longTable returns just enough rows not to be stored. The verbs of their form are the row's
// number, three strategies and three payoffs.
func longTable(form string) (rows []string) {
	const side = 22
	for k := range side * side * side {
		rows = append(rows, fmt.Sprintf(form, k, k/side/side, k/side%side, k%side, k%7, -(k%5), k%11)+"\n")
	}
	return rows
}

func openTable(text string) (*input.File, splitter) {
	in := &input.File{Data: []byte(text)}
	in.Decode()
	s := input.Scanner{Text: in.Source}
	return in, splitter{Scanner: s, separator: guessSeparator(s)}
}

func TestALongTableMeansTheSameUnstored(t *testing.T) {
	for _, c := range []struct{ top, form, bottom string }{
		{"A,B,C,Payoff A,Payoff B,Payoff C\n", "%[2]d,%d,%d,%d.5,%d,'%d/2", "\nSource: our model\n"},
		{"An auction\n\n,b1,b2,b3,u1,u2,u3\n", `%d,"bid %d","bid %d","bid %d",%d.333,%d,%d/2`, ""},
		{"A;B;C;Payoff C;Payoff A;Payoff B;Winner\n", "%[2]d;%d;%d;%d,5;%d;%d*;nobody", ""},
		{"", "%[2]d %d %d %d %d %d", ""},
	} {
		in, s := openTable(c.top + strings.Join(longTable(c.form), "") + c.bottom)
		got := readUnstored(in, s)
		want, err := layout.Read(in, splitTable(in, s))
		if err != nil || !reflect.DeepEqual(got.Game, want) || !reflect.DeepEqual(got.Warnings, in.Warnings) {
			t.Errorf("%s: unstored, it gives %v and %v; stored, %v and %v; or another game", c.form, got.Warnings, got.Err, in.Warnings, err)
		}
	}
}

func TestFaultsFarDownALongTable(t *testing.T) {
	const at = 9000
	rows := longTable("%[2]d,%d,%d,%d,%d,%d")
	read := func(header, row string) assemble.Attempt {
		return readUnstored(openTable(header + strings.Join(rows[:at], "") + row + strings.Join(rows[at+1:], "")))
	}
	for row, want := range map[string]string{
		"":                         `no row gives the profile ("18", "13", "2")`,
		"18,13,2,1,n/a,1\n":        `"n/a" is not a number`,
		"18,13,2,1,5,0,2\n":        `"2" stands in a column that holds neither`,
		rows[at] + "0,0,0,9,9,9\n": "has other payoffs in row 2",
		rows[at] + "Part two\n":    "stands between the profiles",
		"# " + rows[at]:            "comments can stand only at the top",
	} {
		if a := read("A,B,C,u1,u2,u3\n", row); a.Game != nil || a.Err == nil || !strings.Contains(a.Err.Error(), want) {
			t.Errorf("%q: got %v, want %s", row, a.Err, want)
		}
	}
	if a := read("", ""); a.Game != nil || a.Err != nil {
		t.Errorf("a table with no header and a missing row may be a grid, but gives %v", a.Err)
	}
}

func TestATallGridIsNotTakenForALongTable(t *testing.T) {
	text := ",L,R\n" + strings.Join(longTable(`"%[1]d","%[5]d, %[6]d","%[7]d, 1"`), "")
	if a := readUnstored(openTable(text)); a.Game != nil || a.Err != nil {
		t.Errorf("got a game or %v", a.Err)
	}
	if a := readUnstored(openTable(strings.Join(longTable(`"%[5]d, %[6]d","%[7]d, 1"`), ""))); a.Game != nil || a.Err != nil {
		t.Errorf("without labels, got a game or %v", a.Err)
	}
}
