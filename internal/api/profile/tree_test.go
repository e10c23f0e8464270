package profile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/tree"
)

// testTree has two sets of the first player, the second after the first's second action. The second
// player never moves, and the third moves once.
func testTree(first, second, third string) *form.Tree {
	move := func(player int, actions string, last *gametest.Node) *gametest.Node {
		return gametest.Move(&tree.InfoSet{Player: player, Actions: strings.Split(actions, ",")}, gametest.Leaf(), last)
	}
	return form.NewTree(move(0, first, move(2, third, move(0, second, gametest.Leaf()))).Game(3))
}

const inAndFight = "[[0 1 1 0] [] [0 1]]"

var behaviours = map[string]string{
	"0,1,1,0; 0,1":                  inAndFight,
	"0,1; 1,0; 0,1":                 inAndFight,
	"[[0,1,1,0],[],[0,1]]":          inAndFight,
	"0 1 0":                         inAndFight,
	"NE,0,1,1,0,0,1":                inAndFight,
	"In, A; Fight back":             inAndFight,
	"(in/a, fight back)":            inAndFight,
	"(In, A, Fight back)":           inAndFight,
	"In A; 0, 1":                    inAndFight,
	"In; 1/3, 2/3; Yield":           "[[0 1 1/3 2/3] [] [1 0]]",
	"Out, Yield":                    "[[1 0 1/2 1/2] [] [1 0]] filled",
	"NE,1.00,0,0,0,0.333,0.666":     "[[1 0 1/2 1/2] [] [1/3 2/3]] filled",
	"NE,0,1,0,0,1,0":                "[[0 1 0 0] [] [1 0]]",
	"In, Yield":                     `information set 2 ["A" "B"]: "Yield" is none of the actions`,
	"In, A":                         "the profile ends too early",
	"In, A, Yield, B":               `"B" follows the last`,
	"0,1; 1,0,0,1":                  "the groups should end with the players, after the entries [4 6]",
	"0; 1,1; 0,0,1":                 "ends within an information set",
	"0,1,1,0,1":                     "has 5 probabilities, but the game has 6 actions",
	"0,1,1,x,1,0":                   `cannot read "x"`,
	"NE,0,1,1,0":                    "line 1 has 4 probabilities",
	"equilibrium,player,\n":         "lists no probabilities",
	csvResult + "1,3,,b,1.000000,1": inAndFight,
	csvResult:                       "equilibrium 1 has 5 probabilities",
}

const csvResult = `equilibrium,player,information set,action,probability,exact probability
1,1,,a,0.000000,0
1,1,,b,1.000000,1
1,1,,a,1.000000,1
1,1,,b,0.000000,0
1,3,,a,0.000000,0
`

func readAs(t *testing.T, g *form.Tree, text string) string {
	profiles, err := Read(t.Context(), g, text)
	if err != nil {
		return err.Error()
	}
	rows, _ := profiles[0].Distributions()
	if profiles[0].Filled {
		return fmt.Sprint(rows, " filled")
	}
	return fmt.Sprint(rows)
}

func TestBehaviour(t *testing.T) {
	g := testTree("Out,In", "A,B", "Yield,Fight back")
	for text, want := range behaviours {
		if got := readAs(t, g, text); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestAwkwardActions(t *testing.T) {
	for _, c := range [][3]string{
		{"L,R", "RL; r", inAndFight},
		{"l,L", "L l L", inAndFight},
		{"1,2", "2,1; 2", inAndFight},
		{"1,2", "1,1; 1", "[[1 0 1 0] [] [1 0]]"},
		{"0,1", "1,0; 1", "more than one profile"},
		{"x,x", "x x x", "names several actions"},
	} {
		if got := readAs(t, testTree(c[0], c[0], c[0]), c[1]); !strings.Contains(got, c[2]) {
			t.Errorf("%q: got %s, want %s", c[1], got, c[2])
		}
	}
}

func FuzzReadBehaviour(f *testing.F) {
	for text := range behaviours {
		f.Add(text)
	}
	g := testTree("Out,In", "A,1", "Yield,Fight back")
	f.Fuzz(func(t *testing.T, text string) {
		profiles, err := Read(t.Context(), g, text)
		for k := 0; k < len(profiles) && err == nil; k++ {
			if rows, _ := profiles[k].Distributions(); len(rows) != 3 || len(rows[0]) != 4 || len(rows[1]) != 0 || len(rows[2]) != 2 {
				t.Errorf("%q reads as %v", text, rows)
			}
		}
	})
}
