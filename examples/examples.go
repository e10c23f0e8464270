// Package examples holds the sample games of this folder.
package examples

import (
	"embed"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/tree"
)

// FS holds the game files.
//
//go:embed *.nfg *.csv *.json *.tree
var FS embed.FS

// An Example is a file of [FS] and a short description of its game.
type Example struct {
	File, Title string
}

// List returns the examples in normal form, the simplest first.
func List() []Example {
	return []Example{
		{"battle-of-the-sexes.nfg", "Battle of the sexes"},
		{"inspection.csv", "Inspection: only a mixed equilibrium"},
		{"entry.nfg", "Market entry: a segment of equilibria"},
		{"rock-paper-scissors.json", "Rock, paper, scissors"},
		{"nau.nfg", "Three players, one irrational equilibrium"},
		{"volunteers.csv", "Volunteer's dilemma for three"},
		{"firms.csv", "Market entry for four, by head counts"},
		{"continuum.nfg", "Three players, a curve of equilibria"},
		{"ipie-3.nfg", "Three players, only irrational probabilities"},
		{"ipie-4.nfg", "Four players, only irrational probabilities"},
		{"ipie-5.nfg", "Five players, only irrational probabilities"},
		{"ipie-6.nfg", "Six players, only irrational probabilities"},
	}
}

// Trees returns the examples that are game trees, the simplest first.
func Trees() []Example {
	return []Example{
		{"entry-deterrence.tree", "Entry deterrence: a threat that is not credible"},
		{"beer-quiche.tree", "Beer or quiche: a signalling game"},
		{"horse.tree", "Selten's horse: three players"},
		{"kuhn-poker.tree", "Kuhn poker"},
	}
}

// ReadTree returns the game in a file that [Trees] lists.
func ReadTree(file string) (*tree.Game, error) {
	f, err := FS.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	g, _, err := gamefile.ReadTree(f, gamefile.Options{Name: file})
	return g, err
}

// Read returns the game in a file that [List] lists.
func Read(file string) (*game.Game, error) {
	f, err := FS.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	g, _, err := gamefile.Read(f, gamefile.Options{Name: file})
	return g, err
}
