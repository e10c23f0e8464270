package tree

import (
	"errors"
	"fmt"
)

// ErrImperfectRecall is wrapped in the error of [Game.CheckRecall].
var ErrImperfectRecall = errors.New("the game has imperfect recall")

// CheckRecall says what a player forgets, unless the game has perfect recall: all nodes of an
// information set follow the same moves of its player.
func (g *Game) CheckRecall() error {
	if g.forgotten == None {
		return nil
	}
	s := g.sets[g.SetAt(g.forgotten)]
	return fmt.Errorf("%w: at information set %d, player %q forgets an own move", ErrImperfectRecall, s.Index+1, g.players[s.Player])
}
