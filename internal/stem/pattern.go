package stem

// A Status says what is known or assumed of an action's probability.
type Status uint8

const (
	// Free assumes nothing.
	Free Status = iota
	// Unplayed says that it is zero.
	Unplayed
	// Played says that it is positive, so that the action is a best one.
	Played
	// Tied says that the action is a best one, and leaves its probability open. It stands only at
	// a set to which each later one is blind: with a node after one action, it has one after each
	// other action and the same further moves. A later set may instead follow one action with all its
	// nodes, if it is the player's own or the equilibria are to be sequential. So a probability
	// of 0 neither takes another player's set off the path, nor leaves a belief open.
	Tied
)

// A Pattern holds a status for each action of a stem. A set is decided if it has no action that
// is Free. It then has some that are Played or some that are Tied, and not both.
type Pattern []Status

// IsBest reports whether an action is Played or Tied.
func (p Pattern) IsBest(action int) bool { return p[action] == Played || p[action] == Tied }

// At returns the statuses of a set's actions.
func (p Pattern) At(s Set) Pattern { return p[s.First : s.First+s.Size] }

// Path reports which nodes and sets are on the path of a pattern: each step there is an action
// that is Played or Tied, or one of chance with positive probability.
func (t *Tree) Path(p Pattern) (nodes, sets []bool) {
	nodes, sets = make([]bool, len(t.Nodes)), make([]bool, len(t.Sets))
	for k, n := range t.Nodes {
		switch {
		case n.Parent == None:
			nodes[k] = true
		case n.Action == None:
			nodes[k] = nodes[n.Parent] && n.Odds.Sign() > 0
		default:
			nodes[k] = nodes[n.Parent] && p.IsBest(n.Action)
		}
		if nodes[k] && n.Set != None {
			sets[n.Set] = true
		}
	}
	return nodes, sets
}

// RuledOut reports which sets follow an own action of their player that is Unplayed.
func (t *Tree) RuledOut(p Pattern) []bool {
	out := make([]bool, len(t.Sets))
	for k, s := range t.Sets {
		out[k] = s.After != None && (p[s.After] == Unplayed || out[t.SetOf[s.After]])
	}
	return out
}
