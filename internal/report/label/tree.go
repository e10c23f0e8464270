package label

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/tree"
)

// The most moves, and the most columns, of a history that serves as a name.
const maxHistoryMoves, maxHistoryWidth = 12, 72

// TreeNames names the parts of a tree, which most files leave unnamed. All names are as by
// [Escape]. The work is linear in the size of the tree, and is done when first needed. Any
// number of goroutines may use it.
type TreeNames struct {
	game *form.Tree
	// sets holds the names of each player's information sets.
	sets []func() []string
	// manyActions maps a large set to the names of its actions.
	manyActions sync.Map
}

// NewTreeNames returns the names in a game.
func NewTreeNames(g *form.Tree) *TreeNames {
	t := &TreeNames{game: g}
	for i := range g.NumPlayers() {
		t.sets = append(t.sets, sync.OnceValue(func() []string { return t.nameSets(g.SetsOf(i)) }))
	}
	return t
}

// Action names an action at a set, of chance too, as [Strategy] does a strategy.
func (t *TreeNames) Action(set, action int) string {
	const mostCompared = 16 // beyond this it pays to remember; a guess
	names := t.game.Set(set).Actions
	if len(names) <= mostCompared {
		return strategyLabel(names[action], action, slices.Index(names, names[action]) < action || slices.Contains(names[action+1:], names[action]))
	}
	labels, ok := t.manyActions.Load(set)
	if !ok {
		labels, _ = t.manyActions.LoadOrStore(set, t.Actions(set))
	}
	return labels.([]string)[action]
}

// Actions names all actions at a set.
func (t *TreeNames) Actions(set int) []string { return strategyLabels(t.game.Set(set).Actions) }

// Set returns the words that tell an information set from its player's others, such as
// "after In, Fight" or `at "high card"`. They are empty if the player has only this set, and
// learns nothing before it.
func (t *TreeNames) Set(set int) string {
	s := t.game.Set(set)
	return t.sets[s.Player]()[s.Index]
}

// Mover names the player at a set together with the set, as in "Incumbent after In".
func (t *TreeNames) Mover(set int) string {
	return strings.TrimSpace(Player(t.game, t.game.Set(set).Player) + " " + t.Set(set))
}

// Move names an action together with its set, as in "Fight after In", unless the player has no other set.
func (t *TreeNames) Move(m tree.Move) string {
	if len(t.game.SetsOf(t.game.Set(m.Set).Player)) == 1 {
		return t.Action(m.Set, m.Action)
	}
	return t.Action(m.Set, m.Action) + " " + t.Set(m.Set)
}

func (t *TreeNames) players() []game.Player {
	players := t.game.Players()
	for i, p := range players {
		players[i].Name = Player(t.game, i)
		for place := range p.Strategies {
			p.Strategies[place] = t.Move(t.game.MoveAt(i, place))
		}
	}
	return players
}

// Nodes names each node of a set by what tells it from the others, such as "Strong".
func (t *TreeNames) Nodes(set int) []string {
	nodes := t.game.Set(set).Nodes
	common, allNamed := t.commonSteps(nodes), !slices.ContainsFunc(nodes, func(n int) bool { return givenName(t.game.NodeName(n)) == "" })
	return distinctNames(len(nodes),
		func(k int) string {
			if !allNamed {
				return ""
			}
			return givenName(t.game.NodeName(nodes[k]))
		},
		func(k int) string {
			return spell("", slices.DeleteFunc(t.history(nodes[k]), func(s step) bool { return slices.Contains(common, s) }))
		},
		func(k int) string { return spell("", t.history(nodes[k])) },
		func(k int) string { return "node " + strconv.Itoa(k+1) })
}

// nameSets names all sets of one player.
func (t *TreeNames) nameSets(sets []int) []string {
	nodes := func(k int) []int { return t.game.Set(sets[k]).Nodes }
	given := func(k int) string {
		name := givenName(t.game.Set(sets[k]).Name)
		if word, _, _ := strings.Cut(name, " "); name == "" || slices.Contains([]string{"after", "at", "if", "when", "with"}, word) && word != name {
			return name
		}
		return `at "` + name + `"`
	}
	if len(sets) == 1 && given(0) == "" {
		return []string{spell("after ", t.commonSteps(nodes(0)))}
	}
	// Where some histories are too long, it reads better to count the moves for all sets alike.
	isDeep := slices.ContainsFunc(sets, func(set int) bool { return t.game.Depth(t.game.Set(set).Nodes[0]) > maxHistoryMoves })
	byDepth := func(k int) string {
		depth := t.game.Depth(nodes(k)[0])
		if !isDeep || depth == 0 || slices.ContainsFunc(nodes(k), func(n int) bool { return t.game.Depth(n) != depth }) {
			return ""
		}
		return "at move " + strconv.Itoa(depth+1)
	}
	hasOneStart := len(sets) > 0 && !slices.ContainsFunc(sets[1:], func(set int) bool { return t.game.Set(set).After.Set == tree.None })
	byCommonSteps := func(k int) string {
		common := t.commonSteps(nodes(k))
		if len(common) == 0 && k == 0 && hasOneStart && t.game.Depth(nodes(k)[0]) <= maxHistoryMoves {
			return "at the start"
		}
		return spell("after ", common)
	}
	return distinctNames(len(sets), given, byDepth, byCommonSteps,
		func(k int) string { return spell("after ", t.likeSteps(nodes(k))) },
		func(k int) string { return "at information set " + strconv.Itoa(k+1) })
}

// distinctNames gives each of so many things the first name that is not empty, and that no other
// has so far. The last way of naming must tell them all apart.
func distinctNames(count int, ways ...func(k int) string) []string {
	names, taken := make([]string, count), map[string]int32{}
	for _, name := range ways[:len(ways)-1] {
		var named []int
		for k := range names {
			if names[k] == "" {
				if names[k] = name(k); names[k] != "" {
					taken[names[k]]++
					named = append(named, k)
				}
			}
		}
		for _, k := range named {
			if taken[names[k]] > 1 {
				names[k] = ""
			}
		}
	}
	for k := range names {
		if names[k] == "" {
			for names[k] = ways[len(ways)-1](k); taken[names[k]] > 0; { // a user's name may be the same
				names[k] += "'"
			}
		}
	}
	return names
}

// givenName returns the name of a set or node, or "" for one that a program made up, such as
// "(2,1)", ":1" or "Infoset 3".
func givenName(name string) string {
	name = strings.TrimSpace(name)
	if rest := strings.TrimPrefix(strings.ToLower(name), "infoset"); strings.Trim(rest, "(,):0123456789 ") == "" {
		if len(rest) < len(name) || strings.ContainsAny(rest, "(:") {
			return ""
		}
	}
	return Escape(name)
}

// A step is a move on the way to a node: a player's first, second or later turn.
type step struct {
	player, turn int
	action       string
}

// history returns the steps to a node, or nil if they are too many.
func (t *TreeNames) history(node int) []step {
	depth := t.game.Depth(node)
	if depth > maxHistoryMoves {
		return nil
	}
	steps := make([]step, depth)
	for k := depth - 1; k >= 0; k-- {
		parent, action := t.game.Parent(node)
		set := t.game.SetAt(parent)
		steps[k], node = step{player: t.game.Set(set).Player, action: t.Action(set, action)}, parent
	}
	for k := range steps {
		for _, earlier := range steps[:k] {
			if earlier.player == steps[k].player {
				steps[k].turn++
			}
		}
	}
	return steps
}

// commonSteps returns the steps that lie on the way to all of some nodes.
func (t *TreeNames) commonSteps(nodes []int) []step {
	common := t.history(nodes[0])
	for _, n := range nodes[1:] {
		other := t.history(n)
		common = slices.DeleteFunc(common, func(s step) bool { return !slices.Contains(other, s) })
	}
	return common
}

// likeSteps returns the turns that are taken on the way to all of some nodes, each with its
// actions, as in "JQ or JK". It leaves out a turn with more than a few.
func (t *TreeNames) likeSteps(nodes []int) (steps []step) {
	const mostActions = 4
	histories := make([][]step, len(nodes))
	for k, n := range nodes {
		histories[k] = t.history(n)
	}
	for _, s := range histories[0] {
		var actions []string
		isLike := !slices.ContainsFunc(histories, func(other []step) bool {
			k := slices.IndexFunc(other, func(o step) bool { return o.player == s.player && o.turn == s.turn })
			if k >= 0 && !slices.Contains(actions, other[k].action) {
				actions = append(actions, other[k].action)
			}
			return k < 0 || len(actions) > mostActions
		})
		if isLike {
			steps = append(steps, step{action: strings.Join(actions, " or ")})
		}
	}
	return steps
}

// spell lists the actions of some steps after a lead, or is empty if there are none or they are too long.
func spell(lead string, steps []step) string {
	actions := make([]string, len(steps))
	for k, s := range steps {
		actions[k] = s.action
	}
	if list := strings.Join(actions, ", "); list != "" && Width(list) <= maxHistoryWidth {
		return lead + list
	}
	return ""
}
