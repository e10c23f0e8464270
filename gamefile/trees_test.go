package gamefile

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/tree"
)

// plainTree is the game of all treeSamples, as the text form writes it.
const plainTree = `title: T
players: Ann, Bob

chance
  H (1/4): Ann
    In: -1, 0 then Bob [?1]
      l: 0.5, 1/3
      r: 0, 0
    Out: 2, 3
  T (3/4): Bob [?1]
    l: 0.5, 1/3
    r: 0, 0
`

const efgTree = `EFG 2 R "T" { "Ann" "Bob" }
c "" 1 "" { "H" 1/4 "T" .75 } 0
p "" 1 7 "" { "In" "Out" } 0
p "" 2 7 "" { "l" "r" } 1 "" { -1 0 }
t "" 5 "" { 5e-1,1/3 }
t "" 2 "" { 0, 0, }
t "" 3 "" { +2, 3 }
p "" 2 7 0
t "" 5
t "" 2 "" { 0.0 0 }
`

const gteLeaves = `<outcome move="l"><payoff player="Bob">1/3</payoff><payoff player="Ann" value="0.5"/></outcome>
<outcome move="r"><payoff player="Ann">0</payoff><payoff player="Bob">0</payoff></outcome>`

const gteTree = `<gte version="0.1"><gameDescription>T</gameDescription><display><color player="1">#FF0000</color></display>
<players><player playerId="2">Bob</player><player playerId="1">Ann</player></players>
<extensiveForm><node>
<node player="Ann" move="H" prob="1/4">
<node iset="3" move="In"><payoff player="Ann">-1</payoff><payoff player="Bob">0</payoff>` + gteLeaves + `</node>
<outcome move="Out"><payoff player="Ann">2</payoff><payoff player="Bob">3</payoff></outcome></node>
<node iset="3" player="Bob" move="T" prob="3/4">` + gteLeaves + `</node>
</node></extensiveForm></gte>`

const jsonTree = `{"nodes": [{"set": 2}, {"set": 0}, {"set": 1, "payoffs": [-1, 0]}, {"payoffs": [0.5, "1/3"]}, {"payoffs": [0, 0]},
{"payoffs": [2, 3]}, {"set": 1}, {"payoffs": [0.5, "1/3"]}, {"payoffs": [0, 0]}],
"sets": [{"player": 0, "actions": ["In", "Out"]}, {"player": 1, "actions": ["l", "r"]},
{"player": "chance", "actions": ["H", "T"], "probabilities": [0.25, "3/4"]}], "players": ["Ann", "Bob"], "title": "T"}`

var treeSamples = []struct {
	format Format
	text   string
}{
	{Tree, plainTree}, {EFG, efgTree}, {GTE, gteTree}, {JSON, jsonTree},
	{GBT, "<gambit:document><game>\n<efgfile>\n" + efgTree + "</efgfile></game></gambit:document>"},
	{Tree, "\uFEFF# typed loosely\r\nPlayers : \"Ann\",Bob # two\r\nTitle: T\r\n Nature:\r\n \tH(25%):Ann:\r\n \t\t\"In\" : (−1, 0) then Bob[ ? ]\r\n" +
		" \t\t    l: (½, 1/3) # a comment\r\n\r\n# here too\r\n \t\t    r: 0,0\r\n \t\tOut: 2 , 3\r\n \t\"T\" ( 0.75 ): Bob [?]\r\n \t l: .5, 1/3\r\n \t r: 0, 0"},
}

func writeTree(t *testing.T, g *tree.Game, format Format) (string, []Warning) {
	t.Helper()
	var out strings.Builder
	warnings, err := WriteTree(&out, g, format)
	if err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return out.String(), warnings
}

func TestEachFormatGivesTheSameTree(t *testing.T) {
	for _, s := range treeSamples {
		for _, format := range []Format{"", s.format} {
			g, _, err := ReadTree(strings.NewReader(s.text), Options{Format: format})
			if err != nil {
				t.Fatalf("%s: %v", s.format, err)
			}
			if got, _ := writeTree(t, g, Tree); got != plainTree {
				t.Errorf("%s is read as\n%s", s.format, got)
			}
		}
		if _, _, err := Read(strings.NewReader(s.text), Options{Trees: true}); err == nil || !strings.Contains(err.Error(), "this is a game tree") {
			t.Errorf("%s as a table: %v", s.format, err)
		}
	}
}

func TestTablesAreNotTakenForTrees(t *testing.T) {
	for _, text := range []string{
		"Players: Ann, Bob\n   L    R\nU  1,2  3,4\nD  5,6  7,8\n",
		`{"nodes": 3, "players": ["A"], "payoffs": [[1, 2]]}`,
	} {
		if r, err := Inspect(strings.NewReader(text), Options{Trees: true}); r.Game == nil {
			t.Errorf("%s: %v", text, err)
		}
		if _, _, err := ReadTree(strings.NewReader(text), Options{}); err == nil {
			t.Errorf("%s is read as a tree", text)
		}
	}
}

// Each case changes the first occurrence of some text in a sample.
func TestFaultsInTreesAreNamed(t *testing.T) {
	for _, c := range []struct{ text, old, changed, want string }{
		{efgTree, ".75", "1/2", "line 2, column 6: the probabilities of chance sum to 3/4, not to 1"},
		{efgTree, `2 7 0`, `2 7 "" { "l" } 0`, `line 8, column 8: this information set has the actions "l" here, but "l", "r" on line 4`},
		{efgTree, `2 7 0`, `2 7 "x" { "l" "r" } 0`, `the name "x" here, but "" on line 4`},
		{efgTree, `p "" 2 7 0`, `c "" 1 "" { "H" 1/2 "T" 1/2 } 0`, `the probability "1/2" here, but "1/4" on line 2`},
		{efgTree, `2 7 0`, `2 8 0`, "line 8, column 8: information set 8 is new here"},
		{efgTree, `2 7 0`, `3 7 0`, "line 8, column 6: there is no player 3"},
		{efgTree, `{ "In" "Out" }`, `{ }`, "line 3, column 8: a move needs at least one action"},
		{efgTree, "5\n", "6\n", "line 9, column 6: outcome 6 is new here"},
		{efgTree, "0.0", "1", "line 10, column 6: this outcome has another name or other payoffs on line 6"},
		{efgTree, `3 "" {`, `0 "" {`, "line 7, column 6: outcome 0 stands for none"},
		{efgTree, "+2, 3", "2", "line 7, column 6: expected a payoff for each player"},
		{efgTree, "+2", "x", `line 7, column 13: "x" is not a number`},
		{efgTree, `t "" 2 "" { 0.0 0 }`, "", "line 9, column 7: the file ends before the tree does: it lacks at least 1 node"},
		{efgTree, "0.0 0 }", "0.0 0 }\nt \"\" 0", "line 11, column 1: expected nothing more"},

		{plainTree, "Bob [?1]\n    l", "Bbo [?1]\n    l", `line 10, column 12: "Bbo" is not one of the players, who are "Ann", "Bob"`},
		{plainTree, "[?1]", "[?2]", `line 6, column 25: no other node of this player has "?2"`},
		{plainTree, " [?1]", "", `line 10, column 17: no other node of this player has "?1"`},
		{plainTree, "[?1]", "(?1)", `line 10, column 17: "?1" is also on line 6`},
		{plainTree, "l: 0.5, 1/3\n      r", "r: 0.5, 1/3\n      l", `line 10, column 12: this information set has the actions "l", "r" here, but "r", "l" on line 6`},
		{plainTree, "Out:", "In:", `line 9, column 5: the move on line 5 has the action "In" twice`},
		{plainTree, "Out:", "Out", "line 9, column 5: expected an action, a colon"},
		{plainTree, "Out:", "Out (1/2):", "line 9, column 9: only the actions of chance have probabilities"},
		{plainTree, " (1/4)", "", "line 5, column 3: an action of chance needs a name and a probability"},
		{plainTree, "2, 3", "2 3", "line 9, column 10: expected a payoff for each player, with commas"},
		{plainTree, "2, 3", "", "line 9, column 10: expected a payoff for each player"},
		{plainTree, "2, 3", "2, 3, 4", "line 9, column 10: there are 3 payoffs for 2 players"},
		{plainTree, "2, 3", "Bob", `line 9, column 10: "Bob" moves here, but no actions are indented`},
		{plainTree, "2, 3", "2, 3 then Bob", "line 9, column 15: a move follows here"},
		{plainTree, "      r: 0, 0", "       r: 0, 0", "line 7, column 10: payoffs end the game, but the next line is indented"},
		{plainTree, "    Out", "     Out", "line 9, column 6: this line's indentation lines up with no action"},
		{plainTree, "    Out", "\t\tOut", "line 9, column 3: this line is indented with other characters"},
		{plainTree, "  T (", "T (", "line 10, column 1: this line must be indented"},
		{plainTree, "Ann, Bob", "Nature, Ann, Bob", "line 2, column 10: Nature gets no payoffs"},
		{plainTree, "Ann, Bob", "Ann, Ann", `line 2, column 15: two players are called "Ann"`},
		{plainTree, "players: Ann, Bob", "", `line 4, column 1: a line such as "players: Ann, Bob" must stand above`},

		{jsonTree, `, {"payoffs": [0, 0]}]`, "]", "line 2, column 59: the list ends before the tree does"},
		{jsonTree, `[0, 0]}]`, "[0, 0]}, {}]", "one too many"},
		{jsonTree, `"payoffs": [2`, `"payofs": [2`, `line 2, column 2: a node has the keys`},
		{jsonTree, `"set": 2`, `"set": 3`, "3 is not the number of an information set"},
		{jsonTree, `"set": 0`, `"set": 1`, "line 3, column 10: no node is in this information set"},
		{jsonTree, `0.25, `, ``, "one for each action"},
		{jsonTree, `"title": "T"`, `"format": "exnash-tree/2"`, `but a tree's is "exnash-tree/1"`},

		{gteTree, ` prob="1/4"`, "", "line 4, column 29: this needs a prob"},
		{gteTree, `move="l"`, `move="x"`, `line 8, column 49: this information set has the actions "l", "r" here, but "x", "r" on line 5`},
		{gteTree, `iset="3" move`, `iset="3" player="Ann" move`, `the iset "3" has the players "Ann" and "Bob"`},
		{gteTree, `<payoff player="Ann">2</payoff>`, "", `line 7, column 21: there is no <payoff> for "Ann"`},
		{gteTree, `"Ann">2`, `"Bob">2`, `a second payoff for "Bob"`},
		{gteTree, `"Ann">2`, `"Cy">2`, `"Cy" is not one of the players`},
		{gteTree, `<payoff player="Ann">2</payoff>`, `<parameter/>`, `an element "parameter" is not read here`},
	} {
		text := strings.Replace(c.text, c.old, c.changed, 1)
		name := map[bool]string{true: "game.tree"}[c.text == plainTree]
		if _, _, err := ReadTree(strings.NewReader(text), Options{Name: name}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q for %q: got %v, want %s", c.changed, c.old, err, c.want)
		}
	}
}

func TestTreesAsPeopleTypeThem(t *testing.T) {
	if _, _, err := ReadTree(strings.NewReader("players: Zoe\u0301\nZoé\n a: 1\n b: 2"), Options{}); err != nil {
		t.Errorf("two spellings of an accent: %v", err)
	}
	if _, _, err := ReadTree(strings.NewReader("Ann\n a: 1, 2\n b: Bob\n  c: 3, 4"), Options{}); err == nil || !strings.Contains(err.Error(), "players: Ann, Bob") {
		t.Errorf("no players: %v", err)
	}
	if _, warnings, _ := ReadTree(strings.NewReader("players: A\nA\n a: A\n  b: 1\n c: 2"), Options{}); len(warnings) != 1 || warnings[0].Place.Line != 3 {
		t.Errorf("a move with one action: %v", warnings)
	}
}

func TestTruncatedTreesAreRefused(t *testing.T) {
	for _, s := range treeSamples[1:4] {
		// The last node of an .efg file is whole without the description of its outcome.
		for end := range len(strings.TrimSuffix(s.text, ` "" { 0.0 0 }`+"\n")) {
			if _, _, err := ReadTree(strings.NewReader(s.text[:end]), Options{}); err == nil {
				t.Fatalf("this is accepted:\n%s", s.text[:end])
			}
		}
	}
}

func TestRoundedChanceIsTreatedAsRoundedPayoffsAre(t *testing.T) {
	read := func(last string, fractions bool) string {
		text := fmt.Sprintf("players: A\nchance\n a (0.333333): 1\n b (0.333333): 2\n c (%s): 3", last)
		g, warnings, err := ReadTree(strings.NewReader(text), Options{Fractions: fractions})
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(g.Set(0).Odds, warnings)
	}
	for _, c := range [][2]string{
		{read("0.333333", false), "sum to 0.999999, not to 1; they look like rounded fractions, and --fractions reads them"},
		{read("0.333333", true), "[1/3 1/3 1/3] []"},
		{read("0.333334", false), `166667/500000] [line 3, column 5: "0.333333" (and 2 more like it) looks like 1/3 rounded`},
		{read("0.33", false), "write a rounded one as a fraction"},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestOldGTETreesHaveTheirPlayersAsTheyAppear(t *testing.T) {
	text := `<extensiveForm><node player="Bob">` + gteLeaves + `</node></extensiveForm>`
	g, _, err := ReadTree(strings.NewReader(text), Options{})
	if err != nil || fmt.Sprint(g.PlayerNames(), g.Payoff(1, 0).Rat()) != "[Bob Ann] 1/3" {
		t.Errorf("got %v, %v", g, err)
	}
}

// awkwardTree returns a tree with names that mean something in some format. Those that a format
// needs to be distinct are so.
func awkwardTree(r *rand.Rand) *tree.Game {
	words := []string{
		"chance", "Chance", "nature", "then", "a then b", "end", "?", "?1", "1", "1, 2", "(1, 2)", "x (1/2)", "a: b", "players", "title: x", "#", "a # b",
		`"`, `"q"`, `a\`, `\"`, " a", "a  b", "a\nb", "\t", "@", "[x]", "}", "Zoé", "Zoe\u0301", "“q”", "\u202e", "null", "```", "<efgfile>", "-1 then",
	}
	some := func(n int) []string {
		r.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		return append([]string(nil), words[:n]...)
	}
	maybe := func() string { return []string{"", some(1)[0]}[r.IntN(2)] }
	players, setNames := some(1+r.IntN(3)), some(4)
	b, err := tree.NewBuilder(players)
	for k := 0; k < len(setNames) && err == nil; k++ {
		s := tree.InfoSet{Player: r.IntN(len(players)+1) - 1, Name: []string{"", setNames[k]}[r.IntN(2)], Actions: some(2)}
		if s.Player == tree.Chance {
			s.Odds = []*big.Rat{big.NewRat(333, 1000), big.NewRat(667, 1000)}
		}
		_, err = b.AddSet(s)
	}
	for n := 0; err == nil && !b.IsComplete(); n++ {
		set, outcome := tree.None, tree.Outcome{}
		if r.IntN(n+4) < 3 {
			set = r.IntN(len(setNames))
		}
		for i := r.IntN(2) * len(players); i < len(players); i++ {
			outcome = tree.Outcome{Name: maybe(), Payoffs: append(outcome.Payoffs, game.Fraction(r.Int64N(3000)-1500, []int64{1, 3, 1000}[r.IntN(3)]))}
		}
		err = b.AddNode(maybe(), set, outcome)
	}
	g, err := b.Game(maybe())
	if err != nil {
		panic(err)
	}
	return g.WithComment(maybe())
}

// checkTreeSurvives writes a tree in each format, and returns those that warn of a loss.
func checkTreeSurvives(t *testing.T, g *tree.Game) (lossy []Format) {
	for _, format := range TreeFormats() {
		text, warnings := writeTree(t, g, format)
		var opts Options
		if g.NumNodes() == 1 {
			opts.Name = "no move.tree" // whose text could be a table
		}
		back, _, err := ReadTree(strings.NewReader(text), opts)
		if err != nil && strings.Contains(err.Error(), "digits than the limit") {
			continue // an exponent was written out
		}
		if err != nil || !sameTree(g, back) {
			t.Fatalf("%s does not read back (%v):\n%s", format, err, text)
		}
		before, _ := writeTree(t, g, JSON)
		if after, _ := writeTree(t, back, JSON); (before != after) != (warnings != nil) {
			t.Fatalf("%s has the warnings %v, and turns\n%s\ninto\n%s", format, warnings, before, after)
		}
		if warnings != nil {
			lossy = append(lossy, format)
		}
	}
	return lossy
}

func TestWritingATreeLosesNothingUnsaid(t *testing.T) {
	for seed := range uint64(200) {
		if lossy := checkTreeSurvives(t, awkwardTree(rand.New(rand.NewPCG(seed, 0)))); len(lossy) > 1 || len(lossy) == 1 && lossy[0] != EFG {
			t.Fatalf("seed %d: %v lose something", seed, lossy)
		}
	}
}

func TestADeepTreeIsNotIndented(t *testing.T) {
	const depth = 20_000
	text := `EFG 2 R "" { "A" }` + strings.Repeat(` p "" 1 1 "" { "on" } 0`, depth) + ` t "" 0`
	g, _, err := ReadTree(strings.NewReader(text), Options{})
	if err != nil || g.NumNodes() != depth+1 {
		t.Fatal(err)
	}
	if _, err := WriteTree(new(bytes.Buffer), g, Tree); err == nil || !strings.Contains(err.Error(), "too deep") {
		t.Errorf("got %v", err)
	}
}

func fuzzTrees(f *testing.F, format Format) {
	for _, s := range treeSamples {
		if s.format == format {
			f.Add(s.text, false)
		}
	}
	f.Fuzz(func(t *testing.T, text string, fractions bool) {
		g, _, err := ReadTree(strings.NewReader(text), Options{Format: format, Fractions: fractions})
		if err == nil {
			checkTreeSurvives(t, g)
		} else if _, ok := errors.AsType[*Error](err); !ok || strings.ContainsFunc(err.Error(), output.IsControl) {
			t.Fatalf("error %q", err)
		}
	})
}

func FuzzEFG(f *testing.F)      { fuzzTrees(f, EFG) }
func FuzzTreeText(f *testing.F) { fuzzTrees(f, Tree) }
func FuzzTreeJSON(f *testing.F) { fuzzTrees(f, JSON) }
func FuzzGTETree(f *testing.F)  { fuzzTrees(f, GTE) }

// BenchmarkReadEFG reads a centipede of a million nodes.
func BenchmarkReadEFG(b *testing.B) {
	var text bytes.Buffer
	text.WriteString(`EFG 2 R "" { "A" "B" }` + "\n")
	for k := range 500_000 {
		fmt.Fprintf(&text, "p \"\" %d %d \"\" { \"take\" \"pass\" } 0\nt \"\" %d \"\" { %d, %d }\n", k%2+1, k/2+1, k+1, k, -k)
	}
	text.WriteString(`t "" 0`)
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := ReadTree(bytes.NewReader(text.Bytes()), Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
