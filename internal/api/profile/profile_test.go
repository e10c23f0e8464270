package profile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
)

func testGame(t testing.TB) *game.Game {
	t.Helper()
	players := []game.Player{{Name: "Row", Strategies: []string{"Up", "Far down"}}, game.Numbered(3)[0]}
	g, err := game.FromInts("", players, [][]int64{make([]int64, 6), make([]int64, 6)})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// resultText returns a result whose one equilibrium has the given first row.
func resultText(row string) string {
	const one, zero = `{"decimal": "1.00", "exact": "1"}`, `{"decimal": "0.00", "minpoly": ["1", "0"], "interval": ["0", "0"]}`
	return `{"format": "exnash/1", "equilibria": [{"probabilities": [[` + row + `], [` + one + `,` + zero + `,` + zero + `]]}]}`
}

const (
	mixed = "[[1/4 3/4] [1/2 1/2 0]]"
	root  = `{"decimal": "0.71", "minpoly": ["2", "0", "-1"], "interval": ["0", "1"]}`
)

var accepted = map[string]string{
	"1/4,3/4; 1/2,1/2,0":                     mixed,
	"1/4, 3/4, 1/2, 1/2, 0":                  mixed,
	"1/4 3/4 | .5 5e-1 0":                    mixed,
	"\ufeff1/4 3/4\r\n1/2 1/2 0\r\n":         mixed,
	"((1/4, 3/4), (1/2, (1)/(2), 0))":        mixed,
	"[[\"1/4\", \"3/4\"],\n [0.5, 0.5,\n0]]": mixed,
	"1/4; 1/2, 1/2":                          mixed,
	"1 / 4, 1/2, 1/2":                        mixed,
	"Gambit says\nNE,0.25,0.75,1/2,1/2,0":    mixed,
	"Far down; 1/2, 1/2, 0":                  "[[0 1] [1/2 1/2 0]]",
	"Up, 3":                                  "[[1 0] [0 0 1]]",
	"far DOWN 2":                             "[[0 1] [0 1 0]]",
	"('Far down', '1')":                      "[[0 1] [1 0 0]]",
	"Row = Up, 1: 2":                         "[[1 0] [0 1 0]]",
	"Up/3":                                   "[[1 0] [0 0 1]]",
	"sqrt(2) - 1; 1, 0":                      "[[-1 + sqrt(2) 2 - sqrt(2)] [1 0 0]]",
	"0.25, 0.75; 0.333, 0.333, 0.333":        "[[1/4 3/4] [1/3 1/3 1/3]]",
	"1.0, -1e-17; 1, 0, 0":                   "[[1 0] [1 0 0]]",
	"0.5, 0.6; 1, 0, 0":                      "[[1/2 3/5] [1 0 0]]",

	resultText(root + `, {"exact": "1 - sqrt(1/2)"}`): "[[sqrt(2)/2 (2 - sqrt(2))/2] [1 0 0]]",
	resultText(root + `, {"decimal": "0.29"}`):        "[[71/100 29/100] [1 0 0]]",
}

var refused = map[string]string{
	" ":                    "no profile",
	"1, 0, 0, 0":           "4 numbers, but the game has 5 strategies",
	"1, 0; 1, 0, 0; 1":     "3 groups",
	"1, 0, 0; 1, 0":        "player 1: 3 probabilities for 2 strategies",
	"1,,0; 1, 0, 0":        "missing",
	"Left; 1, 0, 0":        `"Left" is not a number, and none of the strategies ["Up" "Far down"]`,
	"NE,1,0,1,0,0\nNE,1,0": "line 2 has 2 probabilities",
	"NE,1,0,1,0,1/0":       "line 1: player 2",
	`{"equilibria": []}`:   "no result of exnash",
	"{":                    "no result of exnash",

	resultText(root): "player 1 has 2 strategies",
	resultText(root + "," + strings.Replace(root, "0.71", "0.29", 1)):             "rounds to 0.71",
	resultText(root + "," + strings.Replace(root, `["0",`, `["-1",`, 1)):          "2 roots",
	resultText(root + "," + strings.Replace(root, `{`, `{"exact": "0.71", `, 1)):  `"exact" is not the root`,
	resultText(root + "," + strings.Replace(root, `"-1"`, `"1e999999999999"`, 1)): "not a rational number",
}

func TestRead(t *testing.T) {
	g := testGame(t)
	for text, want := range accepted {
		profiles, err := Read(t.Context(), g, text)
		if err != nil || len(profiles) != 1 {
			t.Errorf("%q gives %d profiles and error %v", text, len(profiles), err)
		} else if got, _ := profiles[0].Distributions(); fmt.Sprint(got) != want {
			t.Errorf("%q reads as %v, want %s", text, got, want)
		}
	}
	for text, want := range refused {
		if _, err := Read(t.Context(), g, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives error %v, want %q", text, err, want)
		}
	}
}

func TestRadii(t *testing.T) {
	for want, r := range map[string]Rounding{
		"[1/2000000 1/500000 1/10000]": {Fewest: 6, Most: 6},
		"[1/2000000]":                  {Fewest: 6, Most: 6, Declared: true},
		"[1/200 1/50 1/20]":            {Fewest: 1, Most: 2},
		"[1/20]":                       {Fewest: 1, Most: 1},
	} {
		if got := fmt.Sprint(r.Radii()); got != want {
			t.Errorf("%+v gives %s, want %s", r, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, texts := range []map[string]string{accepted, refused} {
		for text := range texts {
			f.Add(text)
		}
	}
	g := testGame(f)
	f.Fuzz(func(t *testing.T, text string) {
		profiles, err := Read(t.Context(), g, text)
		if err != nil {
			return
		}
		for _, p := range profiles {
			if mixed, _ := p.Distributions(); len(mixed) != 2 || len(mixed[0]) != 2 || len(mixed[1]) != 3 {
				t.Errorf("%q reads as %v", text, mixed)
			}
		}
	})
}

func TestAwkwardNames(t *testing.T) {
	for _, c := range []struct {
		rows, columns []string
		text, want    string
	}{
		{[]string{"In, fight", "In, yield"}, []string{"(a)", "b; c"}, "In, yield, b; c", "[[0 1] [0 1]]"},
		{[]string{"10", "20"}, []string{"10", "20"}, "20, 10", "[[0 1] [1 0]]"},
		{[]string{"0", "1"}, []string{"0", "1"}, "1, 0", "[[1 0] [0 1]]"}, // probabilities come first
		{[]string{"1", "2"}, []string{"1", "2"}, "1/2; 1/2", "[[1/2 1/2] [1/2 1/2]]"},
		{[]string{"a", "A"}, []string{"x", "y"}, "A x", "[[0 1] [1 0]]"},
		{[]string{"a", "a b"}, []string{"b c", "c"}, "a b c", "more than one profile"},
	} {
		g, err := game.FromInts("", []game.Player{{Name: "P", Strategies: c.rows}, {Name: "Q", Strategies: c.columns}}, [][]int64{make([]int64, 4), make([]int64, 4)})
		if err != nil {
			t.Fatal(err)
		}
		profiles, err := Read(t.Context(), g, c.text)
		if got := fmt.Sprint(profiles[0].Numbers, err); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}
