package gamefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// Every sample is a 2x3 game with these payoffs, in the order of an .nfg file.
const samplePayoffs = "[2 3] 1 11 4 14 2 12 5 15 3 13 6 16"

const (
	numbered = "[{1 [1 2]} {2 [1 2 3]}]"
	labelled = "[{1 [U D]} {2 [L M R]}]"
	named    = "[{Zoé [U D]} {Bob [L M R]}]"
)

const sampleTable = "Zoé,Bob,Payoff Zoé,Payoff Bob\nU,L,1,11\nU,M,2,12\nU,R,3,13\nD,L,4,14\nD,M,5,15\nD,R,6,16\n"

var samples = []struct {
	name    string
	format  Format
	players string
	text    string
}{
	{"payoffs", NFG, numbered, `NFG 1 R "" { "1" "2" } { 2 3 }` + "\n1 11 4 14 2 12 5 15 3 13 6 16\n"},
	{"commas", NFG, numbered, `nfg 1 r "t"{"1","2"}{2,3} 1,11 4,14 2,12 5,15 3,13 6,16`},
	{"decimal commas", NFG, numbered, `NFG 1 R "" { "" "" } { 2 3 } 1,0 11,0 4,0 14 2 12 5 15 3 13 6 16,00`},
	{"curly quotes", NFG, numbered, `NFG 1 R “t” { “1” “2” } { 2 3 } 1 11 4 14 2 12 5 15 3 13 6 16`},
	{"outcomes", NFG, named, `NFG 1 R "a \"b\"" { "Zoé" "Bob" } { { "U" "D" } { "L" "M" "R" } } "c"
{ { "" 6, 16 } { "" 1,11 } { "x" 4 14 } { "" 2, 12 } { "" 5, 15 } { "" 3, 13 } } 2 3 4 5 6 1`},
	{"double output", NFG, numbered, "NFG 1 D \"a\nb\" { \"1\" \"2\" } { 2 3 }\n\n1.0 1.1E1 4 14 2 12 5 15 3 13 6 16\n=======\n2\n2 3\n\n1 4"},
	{"workspace", GBT, numbered, "<?xml version=\"1.0\"?>\n<gambit:document><game><nfgfile>\n" +
		`NFG 1 R "R&D < <gte" { "1" "2" } { 2 3 } 1 11 4 14 2 12 5 15 3 13 6 16</nfgfile></game></gambit:document>`},
	{"gametracer", GAM, numbered, "2\n2 3\n\n1. 4. 2 5 3 6 1.1e+01 14 12 15 13 16\n"},
	{"gametracer on one line", GAM, numbered, "2 2 3 1 4 2 5 3 6 11 14 12 15 13 16"},
	{"lrsnash", LRS, numbered, "2 3\n\n1 2 3\n4 5 6\n\n11 12 13\n14 15 32/2\n"},
	{"by player", JSON, numbered, "[[[1,2,3],[4,5,6]],[[11,12,13],[14,15,16]]]"},
	{"named", JSON, named, `{"Payoffs": [[[1,"2",3],[4,5,6]],[[11,12,"26/2"],[14,15,16]]], "title": null, "$schema": {"a": [1]},
"players": [{"name": "Zo\u00e9", "strategies": ["U","D"]}, {"strategies": ["L","M","R"], "name": "Bob"}]}`},
	{"simple output", GAMUT, numbered, "# a\n[1  1] :\t[ 1 11 ]\n[2  1] :\t[ 4 14 ]\n[1  2] :\t[ 2 12 ]\n[2  2] :\t[ 5 15 ]\n[1  3] :\t[ 3 13 ]\n[2  3] :\t[ 6 16 ]\n"},
	{"explorer", GTE, named, `<gte version="0.1"><players><player playerId="1">Zoé</player><player playerId="2">Bob</player></players>
<strategicForm size="{ 2 3 }"><strategy player="Zoé">{ "U" "D" }</strategy><strategy player="Bob">{ "L" "M" "R" }</strategy>
<payoffs player="Bob">11 14
12 15
13 16</payoffs><payoffs player="Zoé">1 4
2 5
3 12/2</payoffs></strategicForm></gte>`},
	{"profiles", CSV, named, sampleTable},
	{"tabs", TSV, named, strings.ReplaceAll(sampleTable, ",", "\t")},
	{"German", CSV, named, "sep=;\nSpiel, 2024;;;\n;;;\nZoé;Bob;Zoé;Bob\nU;L;1,0;11\nU;M;2,00;12\nU;R;3,000;13\nD;L;4;14\nD;M;5;15\nD;R;6;16\n;;;\nQuelle: wir"},
	{"typed", CSV, named, "Zoé , Bob , Payoff Zoé , Payoff Bob\n\nu , L , 1 , 11\nD , m , 5 , 15\nU , M , 2 , 12\nU , R , 3 , 13\nD , L , 4 , 14\n D , M , 5.0 , 15\nD , R , 6 , 16"},
	{"one payoff named", CSV, "[{Zoé [1 2]} {Bob [1 2 3]}]", "Zoé,Bob,x,Payoff Bob\n1,1,1,11\n1,2,2,12\n1,3,3,13\n2,1,4,14\n2,2,5,15\n2,3,6,16\n"},
	{"payoffs swapped", CSV, named, "Zoé,Bob,Bob's payoff,Zoé's payoff\nU,L,11,1\nU,M,12,2\nU,R,13,3\nD,L,14,4\nD,M,15,5\nD,R,16,6\n"},
	{"interleaved", CSV, named, "Zoé,Payoff Zoé,Bob,Payoff Bob\nU,1,L,11\nU,2,M,12\nU,3,R,13\nD,4,L,14\nD,5,M,15\nD,6,R,16\n"},
	{"pandas index", CSV, named, ",Zoé,Bob,a,b\n0,U,L,1,11\n1,U,M,2,12\n2,U,R,3,13\n3,D,L,4,14\n4,D,M,5,15\n5,D,R,6,16\n"},
	{"merged cells", CSV, labelled, "U,L,1,11\n,M,2,12\n,R,3,13\nD,L,4,14\n,M,5,15\n,R,6,16\n"},
	{"numbered strategies", CSV, numbered, "1 1 1 11\n1 2 2 12\n1 3 3 13\n2 1 4 14\n2 2 5 15\n2 3 6 16\n"},
	{"grid", CSV, labelled, ",L,M,R\nU,\"1, 11\",\"2, 12\",\"3,13\"\nD,\"4, 14\",\"5, 15\",\"6, 16\"\n"},
	{"grid in brackets", CSV, labelled, "A game\n,L,M,R\nU,(1,11),(2, 12),(3 13)\nD,[4, 14],(5;15),(6, 16)\n"},
	{"grid without corner", TSV, labelled, "L\tM\tR\nU\t1, 11\t2, 12\t3, 13\nD\t4, 14\t5, 15\t6, 16\n"},
	{"pairs side by side", CSV, labelled, ",L,,M,,R,\nU,1,11,2,12,3,13\nD,4,14,5,15,6,16\n"},
	{"pairs in one column", CSV, named, "Zoé;Bob;Outcome\nU;L;1,11\nU;M;(2, 12)\nU;R;3, 13\nD;L;4, 14\nD;M;5, 15\nD;R;6, 16\n"},
	{"numbers as labels", CSV, numbered, "1,1,1,11\n1,2,2,12\n1.0,3,3,13\n2,1,4,14\n2,2.00,5,15\n2,3,6,16\n"},
	{"grid with names", CSV, named, ";;Bob;;\n;;L;M;R\nZoé;U;1,0, 11,0;2, 12;3, 13\n;D;4, 14;5, 15;6, 16\n"},
	{"grid aligned", CSV, labelled, "    L      M      R\nU   1, 11  2, 12  3, 13\nD   4, 14  5, 15  6, 16\n"},
	{"Markdown", CSV, named, "| Zoé \\ Bob | L | M | R |\n|---|:-:|---|---|\n| U | 1, 11 | 2, 12 | 3, 13 |\n| D | 4, 14 | 5, 15 | 6, 16 |\n"},
	{"Markdown with prose", Markdown, labelled, "# Sheet 3\n\nTwo firms, 2 or 3 \"prices.\n\n| | **L** | *M* | $R$ |\n|-|-|-|-|\n| **U** | 1, 11 | 2\\*, 12 | 3, 13 |\n| D | 4, 14 | 5, 15 | 6, 16 |\n\n1. Solve it.\n"},
	{"tabular", LaTeX, named, `Consider 2 firms. % 7 & 8
\begin{tabular}{cc|c|c|c|}
& \multicolumn{1}{c}{} & \multicolumn{3}{c}{Bob}\\
& & $L$ & \textit{M} & R \\ \cline{3-5}
\multirow{2}*{Zoé} & $U$ & $(\underline{1},11)$ & $2,\,12$ & $\frac{6}{2},\mathbf{13}$ \\[2pt]
& $D$ & 4, 14 & $5^*,15^{*}$ & \textcolor{red}{6}, 16 \\ \hline
\end{tabular}`},
	{"sgame", LaTeX, named, "\\begin{game}{2}{3}[Zoé][Bob][A caption]\n&L&M&R\\\\\nU&$1,11$&$2,12$&$3,13$\\\\\nD&$4,14$&$5,15$&$6,16$\n\\end{game}"},
	{"Python", Code, numbered, "import numpy as np\n\n# The game\nA = np.array([[1, 2, 3],\n  [4, 5, 6]])\nB = [[11, 12, 13], [14, 15, 16]]\n"},
	{"MATLAB", Code, numbered, "% The game\nA = [1 2 3; 4 5 6];\nB = [\n11, 12, 13\n14, 15, 16\n];\n"},
	{"two-player output", TSV, numbered, "// 2 players, 3\n\n// b\n(1, 11)\t(2, 12)\t(3, 13)\n(4, 14)\t(5, 15)\t(6, 16)\n"},
	{"labels like pairs", TSV, "[{1 [(1,0) (0,1)]} {2 [(2,0) (1,1) (0,2)]}]", "\t(2,0)\t(1,1)\t(0,2)\n(1,0)\t1, 11\t2, 12\t3, 13\n(0,1)\t4, 14\t5, 15\t6, 16\n"},
}

func payoffsOf(g *game.Game) string {
	text := fmt.Sprint(g.Shape())
	for k := range g.NumProfiles() {
		for i := range g.NumPlayers() {
			text += " " + g.Payoff(i, k).RatString()
		}
	}
	return text
}

func mustRead(t *testing.T, text string, opts Options) (*game.Game, []Warning) {
	t.Helper()
	g, warnings, err := Read(strings.NewReader(text), opts)
	if err != nil {
		t.Fatalf("reading %q: %v", text, err)
	}
	return g, warnings
}

func encode(t *testing.T, enc encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestSamplesHoweverTheyAreSaved(t *testing.T) {
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			for k, text := range []string{
				s.text,
				input.ByteOrderMark + s.text,
				"\n \n" + s.text + "\n\n \n\x1a",
				"```text\n" + s.text + "\n```\n",
				strings.ReplaceAll(s.text, "\n", " \r\n"),
				strings.ReplaceAll(s.text, "\n", "\r"),
				encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), s.text),
				encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), s.text),
				encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), s.text),
				encode(t, charmap.Windows1252, s.text),
			} {
				for _, format := range []Format{"", s.format} {
					g, warnings := mustRead(t, text, Options{Format: format})
					warnings = slices.DeleteFunc(warnings, func(w Warning) bool { return strings.Contains(w.Message, "1252") })
					if payoffsOf(g) != samplePayoffs || fmt.Sprint(g.Players()) != s.players || len(warnings) > 0 {
						t.Errorf("variant %d as %q: %v %s, warnings %v", k, format, g.Players(), payoffsOf(g), warnings)
					}
				}
			}
		})
	}
}

func TestOptionsAndWarnings(t *testing.T) {
	const square = "[[[1,2],[3,4]],[[5,6],[7,8]]]"
	const thirds = "1 2\n\n0.3333333 2.6666667\n0.30000000000000004 1.0000000000000000000000001"
	for _, c := range []struct {
		text          string
		opts          Options
		want, warning string
	}{
		{"[[(1, 11), (2, 12), (3, 13)],\n [(4, 14), (5, 15), (6, '16'),]]", Options{Layout: ByProfile}, samplePayoffs, ""},
		{"[[[1, 2]], [[3, 4]], [[5, 6]]]", Options{}, "[3 1] 1 2 3 4 5 6", ""},
		{"2\n2 2\n1 2 3 4 5 6 7", Options{}, "[2 2] 2 4 2 6 1 5 3 7", "--from settles it"},
		{"\t1\t2\n1\t3, 4\t5, 6", Options{}, "[1 2] 3 4 5 6", `player 1 has only the strategy "1"`},
		{square, Options{Layout: ByPlayer}, "[2 2] 1 5 3 7 2 6 4 8", ""},
		{square, Options{Layout: ByProfile}, "[2 2] 1 2 5 6 3 4 7 8", ""},
		{`{"players": ["a", "b"], "payoffs": ` + square + `, "strategy": []}`, Options{}, "[2 2] 1 5 3 7 2 6 4 8", `"strategy" means nothing`},
		{"[[1,2],[3,4]]", Options{Matrix: ZeroSum}, "[2 2] 1 -1 3 -3 2 -2 4 -4", ""},
		{"[[1,2],[3,4]]", Options{Matrix: Symmetric}, "[2 2] 1 1 3 2 2 3 4 4", ""},
		{"1 2\n3 4", Options{Matrix: Symmetric}, "[2 2] 1 1 3 2 2 3 4 4", ""},
		{",10,20\n10,1,2\n20,3,4", Options{Matrix: Symmetric}, "[2 2] 1 1 3 2 2 3 4 4", ""},
		{"Title\nx;a;b\nc;0,5;1,5\nd;2,5;3,5", Options{Matrix: ZeroSum}, "[2 2] 1/2 -1/2 5/2 -5/2 3/2 -3/2 7/2 -7/2", ""},
		{"x;a;b\nc;0,5;1,5\nd;2,5;3,5", Options{}, "[2 2] 0 5 2 5 1 5 3 5", "read as two payoffs"},
		{",Max profit,Fair\nHigh,\"3,3\",\"0,5\"\nLow,\"5,0\",\"1,1\"", Options{Decimal: Point}, "[2 2] 3 3 5 0 0 5 1 1", ""},
		{"Row,1,2\nU,5,6", Options{Matrix: Symmetric}, "[2 2] 1 1 5 2 2 5 6 6", "could be the columns' labels"},
		{",L,R\n,(1 2),(3 4)\nD,(5 6),(7 8)", Options{}, "[2 2] 1 2 5 6 3 4 7 8", ""},
		{`U\u,(1 2),(3 4)` + "\nD,(5 6),(7 8)", Options{}, "[2 2] 1 2 5 6 3 4 7 8", ""},
		{"A,B,C,Not B,Payoff B,Payoff C\na,b,c,1,2,3", Options{Layout: Long}, "[1 1 1] 1 2 3", ""},
		{"1,2 3,4\n5,6 7,8", Options{Decimal: Point}, "[2 2] 1 2 5 6 3 4 7 8", ""},
		{"a;b;1,234;1.234", Options{Decimal: Comma, Layout: Long}, "[1 1] 617/500 1234", ""},
		{"a;b;1,234;1.234", Options{Decimal: Point, Layout: Long}, "[1 1] 1234 617/500", ""},
		{"a;b;1.234;0,5", Options{Layout: Long}, "[1 1] 1234 1/2", ""},
		{`a,b,"1,234",0.5`, Options{Layout: Long}, "[1 1] 1234 1/2", ""},
		{"a,b,1.234,1", Options{}, "[1 1] 617/500 1", "--layout long confirms"},
		{"a,x,1,2\nA,x,3,4", Options{}, "[2 1] 1 2 3 4", "player 2 has only"},
		{"P,Payoff\na,1\nb,2", Options{}, "[2] 1 2", ""},
		{"A,B,Payoff A,Payoff B,Sum\na,b,1,2,3", Options{}, "[1 1] 1 2", `"Sum" holds neither`},
		{`NFG 1 R "" { "" } { 2 } { { "" 5 } } 0 1`, Options{}, "[2] 0 5", ""},
		{thirds, Options{}, "[1 2] 3333333/10000000 7500000000000001/25000000000000000 26666667/10000000 10000000000000000000000001/10000000000000000000000000",
			`line 3, column 1: "0.3333333" (and 2 more like it) looks like 1/3`},
		{thirds, Options{Fractions: true}, "[1 2] 1/3 3/10 8/3 10000000000000000000000001/10000000000000000000000000", ""},
	} {
		g, warnings := mustRead(t, c.text, c.opts)
		if got := payoffsOf(g); got != c.want {
			t.Errorf("%q with %+v: got %s, want %s", c.text, c.opts, got, c.want)
		}
		if said := fmt.Sprint(warnings); !strings.Contains(said, c.warning) || c.warning == "" && len(warnings) > 0 {
			t.Errorf("%q: warnings %s, want %q", c.text, said, c.warning)
		}
	}
}

func TestCodePages(t *testing.T) {
	for name, enc := range map[string]encoding.Encoding{"Windows-1251": charmap.Windows1251, "cp866": charmap.CodePage866, "shift_jis": japanese.ShiftJIS} {
		text := encode(t, enc, "да,нет,1,2")
		if g, _ := mustRead(t, text, Options{Encoding: name}); g.StrategyName(1, 0) != "нет" {
			t.Errorf("%s: %v", name, g.Players())
		}
		if _, warnings := mustRead(t, text, Options{}); !strings.Contains(fmt.Sprint(warnings), "--encoding") {
			t.Errorf("%s was guessed silently", name)
		}
	}
}

var refusals = []struct {
	text string
	opts Options
	want string
}{
	{" \n", Options{}, "the file is empty"},
	{"0", Options{}, "a single 1x1 matrix"},
	{"hello\nworld", Options{}, "there are no payoffs here"},
	{"\x89PNG\x00\x00\x00\x00abc", Options{}, "binary data"},
	{"\xd0\xcf\x11\xe0", Options{}, "old .xls"},
	{"PK\x03\x04 cut short", Options{}, "damaged"},
	{"1", Options{Format: "pdf"}, "unknown format"},
	{"1", Options{Encoding: "klingon"}, "unknown encoding"},
	{`EFG 2 R "" { "1" }`, Options{}, "line 1, column 1: this is a game tree"},
	{"<game>\n<efgfile>EFG</efgfile></game>", Options{}, "line 2, column 10: this is a game tree"},
	{"<gte><extensiveForm/></gte>", Options{}, "exnash convert --to nfg gives its normal form"},
	{"<gte>" + strings.Repeat("<a>", 99) + "</gte>", Options{}, "nested deeper"},
	{"NFG 1 R \"é\" { \"a\" } { 2 }\n1 é", Options{}, `line 2, column 3: "é" is not a number`},
	{"NFG 1 R \"\" { \"a\" } { 2 } 1 \x1b[2J", Options{}, `"\x1b[2J" is not a number`},
	{`NFG 1 R "" { "a" } { 2 } 1`, Options{}, "column 27: too few payoffs"},
	{`NFG 1 R "" { "a" } { 2 } 1 2 3`, Options{}, "column 30: too many payoffs"},
	{`NFG 1 R "" { "a" } { 2 2 } 1 2`, Options{}, "names 1 players"},
	{`NFG 1 R "" { "a" } { 0 }`, Options{}, "player 1 has no strategies"},
	{`NFG 1 R "" { "a" "b" } { 99999 99999 } 1`, Options{}, "limit of 10000000"},
	{`NFG 1 R "" { ` + strings.Repeat(`"" `, 33), Options{}, "more players than the limit of 32"},
	{`NFG 1 R "" { "a" } { 1 } { { "" 1 } } 2`, Options{}, "there is no outcome 2"},
	{`NFG 1 R "" { "a" } { 1 } 1e5001`, Options{}, "limit of ±5000"},
	{`NFG 1 R "" { "a" } { 1 } ` + strings.Repeat("7", MaxDigits+1), Options{}, "more digits than the limit"},
	{`NFG 1 R "" { "a" } { 250000 } ` + strings.Repeat("1e5000 ", 250000), Options{}, "together have more digits"},
	{`NFG 1 R "" { "a" } { 250000 } { { "" 1e5000 } } ` + strings.Repeat("1 ", 250000), Options{}, "together have more digits"},
	{`NFG 1 R "oops`, Options{}, "column 9: this quote is never closed"},
	{"2\n2 2\n1 2 3 4 5 6", Options{}, "a 2x2 game needs 8, but there are only 6"},
	{"2 3\n1 2 3\n4 5 6\n1 2 3\n4 5", Options{}, "a 2x3 game needs 12, but there are only 11"},
	{"[[[1,2],[3,4]],[[5,6],[7,8]]]", Options{}, "--layout by-player"},
	{"[[[1,2],[3,4]]]", Options{Layout: ByPlayer}, "does not fit --layout by-player"},
	{"[[1,2],[3,4]]", Options{}, "--zero-sum or --symmetric"},
	{"[[1,2,3],[4,5,6]]", Options{Matrix: Symmetric}, "square"},
	{"[[1,2],\n [3]]", Options{}, "line 2, column 2: the array is ragged"},
	{"[[1,2],[3,[4]]]", Options{}, "found a list"},
	{"[[1,2],3]", Options{}, "expected a list"},
	{"[1,2,3]", Options{}, "is no game"},
	{strings.Repeat("[", 1000), Options{}, "nested deeper"},
	{`{"a":` + strings.Repeat("[", 1000), Options{}, "nested deeper"},
	{`{"payoffs": [[1]], "payoffs": [[2]]}`, Options{}, "appears twice"},
	{`{"format": "exnash/1"}`, Options{}, `a game's is "exnash-game/1"`},
	{`{"players": [{"strategies": ["a", "b"]}], "payoffs": [[1, 2, 3]]}`, Options{}, "call for 1x2"},
	{`{"players": ["a"], "payoffs": [[1, null]]}`, Options{}, `"null" is not a number`},
	{"1,2\n3,4", Options{}, "--zero-sum or --symmetric"},
	{"1 2\n3 4\n", Options{}, "--zero-sum or --symmetric"},
	{"0,1,2,3\n0,2,5,6", Options{}, "add --zero-sum; if each pair"},
	{",a,b,c\nx,1,2,3\ny,1,5,6", Options{}, "a single 2x3 matrix"},
	{sampleTable, Options{Matrix: ZeroSum}, "--zero-sum is for a single matrix"},
	{sampleTable + "U,L,1,12", Options{}, `line 8, column 7: the profile ("U", "L") has other payoffs in row 2`},
	{sampleTable + "X,,21,81", Options{}, "line 8, column 3: the strategy of player 2 is missing"},
	{strings.Replace(sampleTable, "D,M,5,15\n", "", 1), Options{}, `no row gives the profile ("D", "M")`},
	{strings.Replace(sampleTable, "D,M", "Dn,M", 1), Options{}, `line 6, column 1: no row gives the profile ("Dn", "L"); the strategy "Dn" is in this row only`},
	{strings.Replace(sampleTable, "1,11", "n/a,11", 1), Options{}, `line 2, column 5: "n/a" is not a number`},
	{strings.Replace(sampleTable, "1,11", "?,?", 1), Options{}, `line 2, column 5: "?" is not a number`},
	{strings.Replace(sampleTable, "1,11", ",11", 1), Options{}, "line 2, column 5: the payoff of player 1 is missing"},
	{strings.Replace(sampleTable, "5,15", "5,5,15", 1), Options{}, `line 6, column 9: "15" stands after the last payoff`},
	{"A,B,Payoff A,Payoff B\na,b,,1\na,c,,2", Options{}, "line 2, column 5: the payoff of player 1 is missing"},
	{"a;b;1,234;5", Options{}, "--decimal point or --decimal comma"},
	{"a;b;1.234;5", Options{}, "--decimal point or --decimal comma"},
	{"a,b,\"1,2\n", Options{}, "line 1, column 5: this quote is never closed"},
	{"(1, 2)\t(3, 4)\n(5, 6)\t7", Options{}, `line 2, column 8: expected a pair`},
	{"(1, 2)\t(3, 4)\n(5, 6)", Options{}, "its cell is empty"},
	{"1\t2\n(1, 2)\t(3, 4)\n5\t(6, 7)\n", Options{}, "expected a pair"},
	{"(1, 2, 3)\t(3, 4, 5)", Options{}, "a grid is for two players"},
	{"[1 1] : [1 2]\n[2 1] : [3]", Options{}, "line 2, column 1: expected 2 strategies and as many payoffs"},
}

func TestLongListsAreRefusedBeforeTheyAreStored(t *testing.T) {
	for want, text := range map[string]string{
		"more rows":    strings.Repeat("1,1\n", MaxProfiles+100),
		"more cells":   strings.Repeat(strings.Repeat("1,", 99)+"1\n", table.MaxCells/100+1),
		"more payoffs": "[[" + strings.Repeat(",", MaxPayoffs+MaxProfiles+1),
	} {
		file, err := fstest.MapFS{"game": {Data: []byte(text)}}.Open("game")
		must(t, err)
		_, size := allocated(func() { _, _, err = Read(file, Options{}) })
		if err == nil || !strings.Contains(err.Error(), want) || size > 3*float64(len(text)) {
			t.Errorf("got %v after allocating %.0f bytes, want %s", err, size, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		c.opts.Name = "f"
		_, _, err := Read(strings.NewReader(c.text), c.opts)
		if _, ok := errors.AsType[*Error](err); !ok || !strings.HasPrefix(err.Error(), "f: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %v, want %s", c.text, err, c.want)
		}
	}
}
