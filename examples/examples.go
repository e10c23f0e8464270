// Package examples holds the sample games of this folder.
package examples

import (
	"embed"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
)

// FS holds the game files.
//
//go:embed *.nfg
var FS embed.FS

// An Example is a file of [FS] and a short description of its game.
type Example struct {
	File, Title string
}

// List returns the examples, the simplest first.
func List() []Example {
	return []Example{
		{"battle-of-the-sexes.nfg", "Battle of the sexes"},
		{"nau.nfg", "Three players, one irrational equilibrium"},
	}
}

// Read returns the game in a file of [FS].
func Read(file string) (*game.Game, error) {
	f, err := FS.Open(file)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	g, _, err := gamefile.Read(f, gamefile.Options{Name: file})
	return g, err
}
