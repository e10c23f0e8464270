package tree

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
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
	first, where := s.Nodes[0], "one information set"
	here, there := g.ownMoves(first), g.ownMoves(g.forgotten)
	var cause string
	same := 0
	for same < min(len(here), len(there)) && here[same] == there[same] {
		same++
	}
	switch again := slices.ContainsFunc(there, func(m Move) bool { return m.Set == g.SetAt(first) }); {
	case again:
		for first, _ = g.Parent(g.forgotten); g.SetAt(first) != g.SetAt(g.forgotten); {
			first, _ = g.Parent(first)
		}
		cause = "is absent-minded, and forgets having been there before"
	case same == len(here):
		cause = "forgets having played " + g.quoteAction(there[same])
	case same == len(there):
		cause = "forgets having played " + g.quoteAction(here[same])
	case here[same].Set == there[same].Set:
		cause = fmt.Sprintf("forgets having played %s or %s", g.quoteAction(here[same]), g.quoteAction(there[same]))
	default:
		cause = "forgets what was known at an earlier move, where the two cases could be told apart"
	}
	if s.Name != "" {
		where = fmt.Sprintf("the information set %q", s.Name)
	}
	return fmt.Errorf("%w: player %q %s: the nodes %s and %s are in %s", ErrImperfectRecall,
		cmp.Or(g.players[s.Player], strconv.Itoa(s.Player+1)), cause, g.describeNode(first), g.describeNode(g.forgotten), where)
}

// way lists the moves from the root to a node.
func (g *Game) way(n int) []Move {
	var moves []Move
	for parent, action := g.Parent(n); parent != None; parent, action = g.Parent(parent) {
		moves = append(moves, Move{g.SetAt(parent), action})
	}
	slices.Reverse(moves)
	return moves
}

// ownMoves lists the moves on the way to a node that are those of its player.
func (g *Game) ownMoves(n int) []Move {
	return slices.DeleteFunc(g.way(n), func(m Move) bool { return g.sets[m.Set].Player != g.sets[g.SetAt(n)].Player })
}

func (g *Game) quoteAction(m Move) string { return strconv.Quote(g.sets[m.Set].Actions[m.Action]) }

func (g *Game) describeNode(n int) string {
	var actions []string
	for _, m := range g.way(n) {
		actions = append(actions, g.sets[m.Set].Actions[m.Action])
	}
	return describeWay(actions)
}

// describeWay names a node by the actions that lead there, and leaves out the middle of many.
func describeWay(actions []string) string {
	const atEachEnd = 5
	if len(actions) == 0 {
		return "at the start"
	}
	if len(actions) > 2*atEachEnd+1 {
		actions = slices.Concat(actions[:atEachEnd], []string{fmt.Sprintf("… %d more …", len(actions)-2*atEachEnd)}, actions[len(actions)-atEachEnd:])
	}
	return "after " + strconv.Quote(strings.Join(actions, ", "))
}
