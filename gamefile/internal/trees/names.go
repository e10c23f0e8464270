package trees

import (
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/tree"
)

// Names holds the names in a tree as a format needs them.
type Names struct {
	Players []string
	// Sets and Actions are by set.
	Sets    []string
	Actions [][]string
}

// DistinctNames returns cleaned names that tell apart the players, the actions of each set, and
// those sets of a player that have names.
func DistinctNames(g *tree.Game, clean func(string) string) Names {
	names := Names{Players: output.Distinct(g.PlayerNames(), clean), Sets: make([]string, g.NumSets()), Actions: make([][]string, g.NumSets())}
	taken := make([]output.Taken, g.NumPlayers()+1)
	for k := range names.Sets {
		s := g.Set(k)
		if names.Actions[k] = output.Distinct(s.Actions, clean); s.Name != "" {
			names.Sets[k] = taken[s.Player-tree.Chance].Add(clean(s.Name))
		}
	}
	return names
}
