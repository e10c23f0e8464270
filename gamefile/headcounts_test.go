package gamefile

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/headcount"
)

// countedPayoffs lists each role's players, and each strategy's payoffs against the others' counts.
func countedPayoffs(g *headcount.Game) string {
	var parts []string
	for r, role := range g.Roles() {
		parts = append(parts, fmt.Sprint(role.Players, ":"))
		for s := range role.Strategies {
			var payoffs []string
			for k := range g.Others(r) {
				payoffs = append(payoffs, g.PayoffAgainst(r, s, k).RatString())
			}
			parts = append(parts, fmt.Sprint(payoffs))
		}
	}
	return strings.Join(parts, " ")
}

func inspectCounts(text string, opts Options) (Reading, error) {
	opts.HeadCounts = true
	return Inspect(strings.NewReader(withLineEnds(text)), opts)
}

// In this game of three, an entrant gets 5, 2.5 or −1, and staying out pays 0, 1 or 4.
const (
	entryPayoffs = "3: [-1 5/2 5] [4 1 0]"
	entryRows    = " / 0,3,,0 / 1,2,5,1 / 2,1,2.5,4 / 3,0,-1,"
	entryShort   = " / 0,,0 / 1,5,1 / 2,2.5,4 / 3,-1,"
	entryOthers  = " / 0,5,0 / 1,2.5,1 / 2,-1,4"
	entryHeader  = "n Enter,n Out,payoff Enter,payoff Out"
	entryRoles   = `"players": {"f": 3}, "strategies": {"f": ["in", "out"]}`
	entryEnds    = `{"f": [["out", 3, 0]]}, {"f": [["in", 3, -1]]}, {"f": [["in", 2, 2.5], ["out", 1, 4]]}`
)

// entryJSON is that game, with some text for the profile with one entrant.
func entryJSON(profile string) string {
	return "{" + entryRoles + `, "profiles": [` + entryEnds + profile + "]}"
}

var countedFiles = []struct {
	text    string
	opts    Options
	want    string // if it is not entryPayoffs
	warning string
}{
	{text: entryHeader + entryRows},
	{text: "# Enter,# Out,Payoff Enter,Payoff Out" + entryRows},
	{text: "# A market / #Enter,#Out,u(Enter),u(Out)" + entryRows + " / Source: a survey"},
	{text: "Table 1,payoffs in euros,profit per firm / Enter count,Out count,Enter payoff,Out payoff" + entryRows},
	{text: "n_enter,n_out,payoff_enter,payoff_out" + entryRows},
	{text: "Enter,Out,Payoff Enter,Payoff Out" + entryRows},
	{text: "Count,,Payoff, / Enter,Out,Enter,Out" + entryRows},
	{text: "Enter,,Out, / n,payoff,n,payoff / 0,,3,0 / 1,5,2,1 / 2,2.5,1,4 / 3,-1,0,"},
	{text: "n Enter,n Not enter,payoff Enter,payoff Not enter" + entryRows},
	{text: "n -1,n 1,payoff -1,payoff 1" + entryRows},
	{text: "n high profit,n other,payoff high profit,payoff other" + entryRows},
	{text: "n Out,payoff Enter,n Enter,payoff Out / 0,-1,3,n/a / 3,-,,0 / 1,2.5,2,4 / 2,5,1,1 / 2,5,1,1.0"},
	{text: "n Enter;n Out;payoff Enter;payoff Out / 0;3;–;0 / 1;2;5;1 / 2;1;2,5;4 / 3;0;-1;–"},
	{text: "# Enter\tpayoff Enter\tpayoff Out / 0\t\t0 / 1\t5\t1 / 2\t2.5\t4 / 3\t-1\t"},
	{text: "n Enter   payoff Enter   payoff Out / 0         -              0 / 1         5              1 / 2         2.5            4 / 3         -1             -"},
	{text: "# Entry / | # Enter | Payoff Enter | Payoff Out | / |--|--|--| / | 0 | - | 0 | / | 1 | **5** | 1 | / | 2 | 2.5 | 4 | / | 3 | -1 | - |"},
	{text: `\begin{tabular}{ccc} \# Enter & Payoff Enter & Payoff Out \\ 0 & -- & 0 \\ 1 & 5 & 1 \\ 2 & \frac{5}{2} & 4 \\ 3 & $-1$ & \end{tabular}`},
	{text: "Number of firms entering,Profit if Enter,Profit if Out" + entryShort},
	{text: "Number of entrants,Payoff Enter,Payoff Out" + entryShort},
	{text: "k,Payoff Out,Payoff Enter / 0,0, / 1,1,5 / 2,4,2.5 / 3,,-1", want: "3: [0 1 4] [5 5/2 -1]"},
	{text: "Number of others who choose Enter,Payoff Enter,Payoff Out" + entryOthers, warning: "a game of 3 players"},
	{text: "Other players,,Your payoff if you choose, / Enter,Out,Enter,Out / 0,2,5,0 / 1,1,2.5,1 / 2,0,-1,4", opts: Options{Layout: HeadCounts}},
	{text: "others Enter,others Out,Enter payoff,Out payoff / 0,2,5,0 / 1,1,2.5,1 / 2,0,-1,4"},
	{text: entryHeader + ",Total payoff / 0,3,,0,0 / 1,2,5,1,7 / 2,1,2.5,4,9 / 3,0,-1,,-3", warning: "outside the game"},
	{text: entryHeader + " / 0,3,0,0 / 1,2,5,1 / 2,1,2.5,4 / 3,0,-1,0", opts: Options{Layout: HeadCounts}},
	{text: "n Enter,payoff Enter,payoff Out / 0,9,0 / 1,5,1 / 2,2.5,4 / 3,-1,9", opts: Options{Layout: HeadCounts}, warning: "are ignored"},
	{text: "a: n up,b: n up,a: payoff up,a: payoff down,b: payoff up,b: payoff down / 1,1,1,,5, / 1,0,2,,,6 / 0,1,,3,7, / 0,0,,4,,8", want: "1: [1 2] [3 4] 1: [5 7] [6 8]"},
	{text: entryJSON(`, {"f": [["out", 2, 1], ["in", 1, "10/2"]]}, {"f": [["in", 3.0, -1.0], ["out", 0, null]]}`)},
	{text: entryJSON(`, {"f": [["in", 1, [5, 5]], ["out", 2, [1]]]}`)},
	{text: entryJSON(`, {"f": [["in", 1, [4.9, 4.9, 5.2]], ["out", 2, 1]]}`), warning: "exact mean"},
	{text: `{"profiles": [{"a": [["x", 1, 0.1]], "A": [["x", 2, 1e-2]]}], "strategies": {"a": ["x"], "A": ["x"]}, "players": {"A": 2, "a": 1}, "type": "samplegame.1"}`, want: "2: [1/100] 1: [1/10]"},
	{text: `{"id": 7, "roles": [{"strategies": ["in", "out"], "name": "f", "count": 3}], "profiles": [
		{"id": 1, "symmetry_groups": [{"role": "f", "strategy": "out", "count": 3, "payoff": 0, "payoff_sd": null}]},
		{"observations": [{"symmetry_groups": [{"id": 4, "payoff": -3}]}, {"features": {}, "symmetry_groups": [{"id": 4, "payoff": 1}]}],
		 "symmetry_groups": [{"id": 4, "role": "f", "strategy": "in", "count": 3}]},
		{"symmetry_groups": [{"id": 1, "role": "f", "strategy": "in", "count": 2}, {"id": 2, "role": "f", "strategy": "out", "count": 1}],
		 "observations": [{"players": [{"sid": 1, "p": 2}, {"sid": 2, "p": 4}, {"sid": 1, "p": 3}]}]},
		{"f": [["in", 1, 5], ["out", 2, 1]]}]}`, warning: "exact mean"},
}

func TestHeadCountsHoweverTheyAreTyped(t *testing.T) {
	for _, c := range countedFiles {
		r, err := inspectCounts(c.text, c.opts)
		if err != nil || r.HeadCounts == nil || r.Game != nil {
			t.Errorf("%s\nis read as %+v, %v", c.text, r, err)
			continue
		}
		if c.want == "" {
			c.want = entryPayoffs
		}
		if got := countedPayoffs(r.HeadCounts); got != c.want {
			t.Errorf("%s\nis read as %s, want %s", c.text, got, c.want)
		}
		if (len(r.Warnings) == 0) != (c.warning == "") || !strings.Contains(fmt.Sprint(r.Warnings), c.warning) {
			t.Errorf("%s\nhas the warnings %v, want %q", c.text, r.Warnings, c.warning)
		}
	}
}

var countedFaults = [][2]string{
	{entryHeader + " / 0,3,,0 / 3,0,-1,", `a head count is missing: 2 on "Enter", 1 on "Out" (and 1 more)`},
	{entryHeader + entryRows + " / 1,2,5,7", `line 6, column 7: "Out" at the head count 1 on "Enter", 2 on "Out" already has another payoff, on line 3`},
	{entryHeader + " / 1,1,5,1" + entryRows, "line 2, column 1: the counts add up to 2 in this row, but to 3"},
	{entryHeader + entryRows + " / 1.5,1.5,5,1", `"1.5" is not a count`},
	{entryHeader + entryRows + " / 1,2,,1", `line 6, column 5: the payoff is missing for "Enter"`},
	{entryHeader + entryRows + " / 1,2,five,1", `"five" is not a number`},
	{entryHeader, "no head counts below"},
	// Each of these could be a game of three or of two.
	{"n Enter,payoff Enter,payoff Out" + entryOthers, `as in "Others Enter"; if they are of all players, empty this cell or add --layout head-counts`},
	{entryHeader + " / 0,2,0,0 / 1,1,2.5,1 / 2,0,-1,0", "--layout head-counts"},
	{"n Enter,payoff Enter,payoff Out / 0,,0 / 1,5,1 / 2,2.5,4", `line 4, column 7: nobody plays "Out"`},
	{"Others who do not enter,payoff Enter,payoff Out" + entryOthers, "does not say whom it counts"},
	{"Others Enter,payoff Enter,payoff Out" + entryShort, "the payoff is missing"},
	{"Others Enter,n Out,payoff Enter,payoff Out" + entryRows, "counts only the others"},
	{"Others a: x,Others b: x,payoff a: x,payoff b: x / 1,1,2,3 / 1,1,2,", "with several roles"},
	{"n A,n B,payoff A,payoff B,payoff C / 1,0,1,,", `no column counts the players of "C"`},
	{"n A,n B,payoff A / 0,1, / 1,0,2", `the heading "n B" matches no column of payoffs`},
	{"n A,n B,n C,n D,payoff A,payoff B,payoff C,payoff D / 1,0,1,0,5,,5,", "more); with several roles"},
	{"n A,# A,payoff A,payoff B" + entryRows, "another column counts too"},
	{"n x,n x,payoff x,payoff x" + entryRows, `as in "Count buyers: Bid"`},
	{"n a: x,n y,payoff a: x,payoff y" + entryRows, "either all headings name a role"},
	{entryJSON(""), `a head count is missing: 1 on "in", 2 on "out"`},
	{entryJSON(`, / {"f": [["in", 1, 5]]}`), `line 2, column 1: the counts of the role "f" add up to 1`},
	{entryJSON(`, / {"f": [["in", 4, 5]]}`), `line 2, column 15: this count is 4`},
	{entryJSON(`, / {"f": [["In", 3, 5]]}`), `line 2, column 9: "In" is not a strategy of the role "f"`},
	{entryJSON(`, / {"g": []}`), `line 2, column 2: "g" is not one of the game's roles`},
	{entryJSON(`, / {"f": [["in", 3, 5]]}`), `line 2, column 18: "in" at the head count 3 on "in" already has another payoff, on line 1`},
	{entryJSON(`, {"f": [["in", 0, 5], ["in", 3, -1]]}`), "appears twice in this profile"},
	{entryJSON(`, {"f": [["in", 3]]}`), "this list has length 2"},
	{entryJSON(`, {"f": [["in", 1, null], ["out", 2, 1]]}`), `the payoff is missing for "in" at the head count 1 on "in", 2 on "out"`},
	{entryJSON(`, {"f": [["in", 1, [5, NaN]], ["out", 2, 1]]}`), "the payoff is missing"},
	{entryJSON(`, {"f": [["in", 1, []], ["out", 2, 1]]}`), "the payoff is missing"},
	{entryJSON(`, {"symmetry_groups": [], "observations": [{"players": [{"sid": 1, "p": 2}]}]}`), `has the id "1"`},
	{"{" + entryRoles + "}", `needs the key "profiles"`},
	{"{" + entryRoles + `, "type": "aggfn.3"}`, "is an action-graph game"},
	{"{" + entryRoles + `, "payoffs": {}, "type": "matrix.1"}`, "nests its payoffs"},
	{"{" + entryRoles + `, "type": "empty.1"}`, "has no payoffs"},
	{`{"players": {"f": 3}, "strategies": {"f": ["a", "a"]}}`, "appears twice"},
	{`{"players": {"f": 3}, "strategies": {}, "profiles": []}`, "has no strategies"},
	{`{"players": {"f": 9999}, "strategies": {"f": [1, 2, 3]}, "profiles": []}`, "more than 5000000 payoffs"},
}

func TestFaultsInHeadCounts(t *testing.T) {
	for _, c := range countedFaults {
		_, err := inspectCounts(c[0], Options{})
		if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s\ngives %v, want %s", c[0], err, c[1])
		}
	}
}

func TestHeadCountsNeverDisplaceAnotherReading(t *testing.T) {
	r, err := inspectCounts("Others Enter,payoff Enter,payoff Out"+entryOthers, Options{Matrix: Symmetric})
	if err != nil || r.Game == nil || !strings.Contains(fmt.Sprint(r.Warnings), "--layout head-counts") {
		t.Errorf("a matrix is read as %+v, %v", r, err)
	}
	r, err = inspectCounts(`{"profiles": 3, "roles": [], "payoffs": [[1, 2]]}`, zeroSum)
	if err != nil || r.Game == nil {
		t.Errorf("a table with other keys is read as %+v, %v", r, err)
	}
}

func TestHeadCountsInWorkbooks(t *testing.T) {
	addSheet := func(f *excelize.File, name string) error {
		_, err := f.NewSheet(name)
		for k, row := range [][]any{{"# Enter", "Payoff Enter", "Payoff Out"}, {0, nil, 0}, {1, 5, 1}, {2, 2.5, 4}, {3, -1}} {
			err = errors.Join(err, f.SetSheetRow(name, fmt.Sprint("B", k+2), &row))
		}
		return err
	}
	beside := excelizeBook(t, func(f *excelize.File) error {
		return errors.Join(addSheet(f, "Entry"), f.SetSheetRow("Sheet1", "A2", &[]string{"1, 2", "3, 4"}), f.SetSheetRow("Sheet1", "A3", &[]string{"5, 6", "7, 8"}))
	})
	if r, err := inspectBook(beside, ""); err != nil || r.Game == nil || !strings.Contains(fmt.Sprint(r.Warnings), `--sheet "Entry"`) {
		t.Errorf("beside a table: %+v, %v", r, err)
	}
	two := excelizeBook(t, func(f *excelize.File) error {
		return errors.Join(addSheet(f, "Entry"), addSheet(f, "Again"))
	})
	if _, err := inspectBook(two, ""); err == nil || !strings.Contains(err.Error(), "both hold a game") {
		t.Errorf("two sheets of head counts give %v", err)
	}
	var ods strings.Builder
	for line := range strings.SplitSeq(entryHeader+entryRows, " / ") {
		ods.WriteString("<table:table-row>")
		for text := range strings.SplitSeq(line, ",") {
			ods.WriteString("<table:table-cell><text:p>" + text + "</text:p></table:table-cell>")
		}
		ods.WriteString("</table:table-row>")
	}
	for sheet, book := range map[string]string{"Entry": beside, "Again": two, "": odsFile(t, ods.String())} {
		if r, err := inspectBook(book, sheet); err != nil || r.HeadCounts == nil || countedPayoffs(r.HeadCounts) != entryPayoffs {
			t.Errorf("sheet %q: %+v, %v", sheet, r, err)
		}
	}
}

func inspectBook(book, sheet string) (Reading, error) {
	return Inspect(strings.NewReader(book), Options{HeadCounts: true, Sheet: sheet})
}

func TestReadAlwaysGivesATable(t *testing.T) {
	g, _ := mustRead(t, withLineEnds(entryHeader+entryRows), Options{HeadCounts: true})
	if profile := 0*g.Stride(0) + 1*g.Stride(1) + 0*g.Stride(2); g.NumPlayers() != 3 || g.Payoff(0, profile).RatString() != "5/2" || g.Payoff(1, profile).RatString() != "4" {
		t.Errorf("the table is %s", payoffsOf(g))
	}
	for players, payoff := range map[int]string{19: "1", 40: "1", 16: "1e5000"} {
		text := fmt.Sprintf("n A,payoff A,payoff B\n0,,1\n%d,1,\n", players)
		for k := 1; k < players; k++ {
			text += fmt.Sprintf("%d,%s,%[2]s\n", k, payoff)
		}
		if _, _, err := Read(strings.NewReader(text), Options{}); err == nil || !strings.Contains(err.Error(), "too large for a full table") {
			t.Errorf("%d players give %v", players, err)
		}
	}
}

// checkHeadCountsSurvive writes a game in some formats, and reads it again with no option. It
// returns the games that come back.
func checkHeadCountsSurvive(t *testing.T, g *headcount.Game, formats ...Format) (back []*headcount.Game) {
	t.Helper()
	for _, format := range formats {
		if format != JSON && g.NumHeadCounts() == 1 {
			continue // this is also a row for each profile
		}
		var file bytes.Buffer
		_, err := WriteHeadCounts(&file, g, format)
		must(t, err)
		r, err := inspectBook(file.String(), "")
		if err != nil && strings.Contains(err.Error(), "digits than the limit") {
			continue // an exponent was written out
		}
		if err != nil || r.HeadCounts == nil || countedPayoffs(r.HeadCounts) != countedPayoffs(g) {
			t.Fatalf("%s does not read back (%v):\n%s", format, err, &file)
		}
		back = append(back, r.HeadCounts)
	}
	return back
}

func TestHeadCountsRoundTrip(t *testing.T) {
	kept := slices.Concat(awkward, []string{"others", "Count", "high payoff", "symmetry_groups", `\begin{tabular}`, "[1, 2]"})
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		names := kept
		if seed%5 == 0 {
			names = append(slices.Clone(hostile), "", "a: b", "a:", ":")
		}
		roles := make([]headcount.Role, 1+r.IntN(3))
		for k, name := range r.Perm(len(names))[:len(roles)] {
			roles[k] = headcount.Role{Name: names[name], Players: 1 + r.IntN(4-len(roles))}
			for _, s := range r.Perm(len(names))[:1+r.IntN(3)] {
				roles[k].Strategies = append(roles[k].Strategies, names[s])
			}
		}
		g, err := headcount.New("", roles, func(int, int, headcount.Counts) *big.Rat {
			return big.NewRat(r.Int64N(4000)-2000, pick(r, int64(1), 1, 3, 10, 1000, 1<<40))
		})
		must(t, err)
		for _, back := range checkHeadCountsSurvive(t, g, HeadCountFormats()...) {
			if seed%5 != 0 && !reflect.DeepEqual(back.Roles(), roles) {
				t.Fatalf("seed %d: the roles %v come back as %v", seed, roles, back.Roles())
			}
		}
	}
}

func TestWhatHeadCountFilesCannotHoldIsSaid(t *testing.T) {
	g, err := headcount.New("Title", []headcount.Role{{Name: "=a", Players: 1, Strategies: []string{"x", "y"}}}, func(int, int, headcount.Counts) *big.Rat { return big.NewRat(-1, 3) })
	must(t, err)
	for format, want := range map[Format][2]string{
		JSON: {"gameanalysis does not read a fraction", `["x", 1, "-1/3"]`},
		CSV:  {"does not keep the title", "Payoff =a: y\n1,0,'-1/3,\n"},
	} {
		var file strings.Builder
		if warnings, err := WriteHeadCounts(&file, g, format); err != nil || !strings.Contains(fmt.Sprint(warnings), want[0]) || !strings.Contains(file.String(), want[1]) {
			t.Errorf("%s: %v, %v\n%s", format, warnings, err, &file)
		}
	}
	if _, err := WriteHeadCounts(&bytes.Buffer{}, g, NFG); err == nil {
		t.Error("nfg took head counts")
	}
}

func FuzzHeadCounts(f *testing.F) {
	for _, c := range countedFiles {
		f.Add(withLineEnds(c.text), c.opts.Layout != "")
	}
	for _, c := range countedFaults {
		f.Add(withLineEnds(c[0]), false)
	}
	f.Fuzz(func(t *testing.T, text string, declared bool) {
		opts := Options{HeadCounts: true}
		if declared {
			opts.Layout = HeadCounts
		}
		r, err := Inspect(strings.NewReader(text), opts)
		if _, ok := errors.AsType[*Error](err); ok == (r.Game != nil || r.HeadCounts != nil) || strings.ContainsFunc(fmt.Sprint(err, r.Warnings), output.IsControl) {
			t.Fatalf("%+v, %q", r, err)
		}
		if r.HeadCounts != nil {
			checkHeadCountsSurvive(t, r.HeadCounts, JSON, CSV, TSV)
		}
	})
}
