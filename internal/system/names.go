package system

import (
	"fmt"
	"slices"
)

// Names returns a name for each variable. The first strategies of three players
// with two strategies each are x, y and z, as in the paper. With more strategies
// they are x1, x2, y1, …, and with more players p1s1, p1s2, p2s1, ….
func (s *System) Names() []string {
	const letters = "xyz"
	names := make([]string, len(s.Vars))
	for k, v := range s.Vars {
		switch {
		case s.Game.NumPlayers() > len(letters):
			names[k] = fmt.Sprintf("p%ds%d", v.Player+1, v.Strategy+1)
		case slices.Max(s.Game.Shape()) > 2:
			names[k] = fmt.Sprintf("%c%d", letters[v.Player], v.Strategy+1)
		default:
			names[k] = letters[v.Player : v.Player+1]
		}
	}
	return names
}
