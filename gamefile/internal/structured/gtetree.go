package structured

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/trees"
	"github.com/exnash/exnash/tree"
)

// A gteNode is a <node> or an <outcome>. Its move and prob are those of the action before it.
type gteNode struct {
	at                       int
	isOutcome                bool
	player, iset, move, prob string
	children                 []int
	payoffs                  []gteElement
}

// A gteTree is what matters in the XML of a tree.
type gteTree struct {
	in    *input.File
	draft *trees.Draft
	nodes []gteNode
	// listed holds the <player> elements. Without them, players are as they first appear.
	listed []gteElement
	// owners holds the player of each iset, whom only one of its nodes need name.
	owners map[string]string
}

// readGTETree reads an <extensiveForm> of nested elements:
//
//	<node player="A" iset="1">
//	  <outcome move="L"><payoff player="A">3</payoff> …</outcome>
//	  <node move="R"><outcome prob="1/2">…
//
// A node that has no player, and whose iset has none, is chance's.
func readGTETree(in *input.File) error {
	t := gteTree{in: in, draft: trees.NewDraft(in, strings.Index(in.Source, gteTreeTag)), owners: map[string]string{}}
	if t.scan(); len(t.nodes) == 0 {
		in.Failf(input.Nowhere, "the <extensiveForm> has no <node>")
	}
	t.namePlayers()
	sets, warned := map[string]int{}, false
	for k := 0; k < len(t.nodes) && in.Err == nil; k++ {
		n, set, outcome := t.nodes[k], tree.None, tree.None
		switch first, known := sets[n.iset]; {
		case n.isOutcome:
		case known && n.iset != "":
			set = first
			t.draft.CheckSet(set, t.set(n))
		default:
			set = t.draft.AddSet(t.set(n))
			sets[n.iset] = set
		}
		if n.isOutcome || n.payoffs != nil {
			outcome = t.draft.AddOutcome(n.at, "", t.payoffs(n))
		}
		if !n.isOutcome && n.payoffs != nil && !warned {
			warned = true
			in.Warnf(n.at, "the payoffs of this move are added to those after it, although Game Theory Explorer ignores them")
		}
		t.draft.AddNode(n.at, "", set, outcome)
	}
	return t.draft.Finish()
}

func (t *gteTree) scan() {
	var open []int
	var last gteElement
	inTree := false
	walkGTE(t.in, tree.MaxNodes, func(e xml.StartElement, at int) {
		last = gteElement{player: input.Attribute(e, "player") + input.Attribute(e, "playerId"), text: input.Attribute(e, "value"), at: at}
		switch kind := e.Name.Local; {
		case !inTree:
			inTree = kind == "extensiveForm"
		case kind == "payoff" && len(open) > 0:
		case kind != "node" && kind != "outcome":
			t.in.Failf(at, "an element %s is not read here; a tree is made of nested <node>, <outcome> and <payoff>", input.Quote(kind))
		case len(open) == 0 && len(t.nodes) > 0 || len(open) > 0 && t.nodes[open[len(open)-1]].isOutcome:
			t.in.Failf(at, "this <%s> must stand inside a <node>", kind)
		case len(t.nodes) == tree.MaxNodes:
			t.in.Failf(at, "a tree has at most %d nodes", tree.MaxNodes)
		default:
			if len(open) > 0 {
				parent := &t.nodes[open[len(open)-1]]
				parent.children = append(parent.children, len(t.nodes))
			}
			open = append(open, len(t.nodes))
			t.nodes = append(t.nodes, gteNode{
				at: at, isOutcome: kind == "outcome", player: last.player,
				iset: input.Attribute(e, "iset"), move: input.Attribute(e, "move"), prob: input.Attribute(e, "prob"),
			})
		}
	}, func(kind string, text []byte) {
		switch last.text = strings.TrimSpace(cmp.Or(last.text, string(text))); {
		case kind == "extensiveForm":
			inTree = false
		case inTree && kind == "payoff":
			n := &t.nodes[open[len(open)-1]]
			n.payoffs = append(n.payoffs, last)
		case inTree:
			open = open[:len(open)-1]
		case kind == "player" && len(t.listed) <= tree.MaxPlayers:
			t.listed = append(t.listed, last)
		case kind == "gameDescription":
			t.draft.Title = strings.TrimSpace(string(text))
		}
	})
}

func (t *gteTree) namePlayers() {
	d := t.draft
	d.Players = make([]string, len(t.listed))
	for _, e := range t.listed {
		if i, _ := strconv.Atoi(e.player); i < 1 || i > len(d.Players) || d.Players[i-1] != "" || slices.Contains(d.Players, cmp.Or(e.text, e.player)) {
			t.in.Failf(e.at, "each <player> needs a name of its own, and a playerId from 1 to %d", len(d.Players))
		} else {
			d.Players[i-1] = cmp.Or(e.text, e.player)
		}
	}
	meet := func(name string) {
		if t.listed == nil && name != "" && name != "chance" && len(d.Players) <= tree.MaxPlayers && !slices.Contains(d.Players, name) {
			d.Players = append(d.Players, name)
		}
	}
	for _, n := range t.nodes {
		if meet(n.player); !n.isOutcome && n.iset != "" && n.player != "" {
			if t.owners[n.iset] = cmp.Or(t.owners[n.iset], n.player); t.owners[n.iset] != n.player {
				t.in.Failf(n.at, "the iset %s has the players %s and %s", input.Quote(n.iset), input.Quote(t.owners[n.iset]), input.Quote(n.player))
			}
		}
		for _, u := range n.payoffs {
			meet(u.player)
		}
	}
}

// player returns the number of a named player, or 0 after a fault.
func (t *gteTree) player(name string, at int) int {
	i := slices.Index(t.draft.Players, name)
	if i < 0 {
		t.in.Failf(at, "%s is not one of the players", input.Quote(name))
	}
	return max(i, 0)
}

func (t *gteTree) set(n gteNode) trees.Set {
	s := trees.Set{At: n.at, Player: tree.Chance}
	if name := cmp.Or(n.player, t.owners[n.iset], "chance"); name != "chance" {
		s.Player = t.player(name, n.at)
	}
	for _, k := range n.children {
		child := t.nodes[k]
		if s.Actions = append(s.Actions, child.move); s.Player != tree.Chance {
			continue
		}
		if s.Odds = append(s.Odds, input.Token{Text: child.prob, At: child.at}); child.prob == "" {
			t.in.Failf(child.at, "this needs a prob, since the node around it has no player and so is chance's")
		}
	}
	return s
}

// payoffs returns those of a node in the order of the players.
func (t *gteTree) payoffs(n gteNode) []input.Token {
	row := make([]input.Token, len(t.draft.Players))
	for _, u := range n.payoffs {
		if i := t.player(u.player, u.at); t.in.Err == nil && row[i].Text == "" {
			row[i] = input.Token{Text: u.text, At: u.at}
		} else {
			t.in.Failf(u.at, "this is a second payoff for %s", input.Quote(u.player))
		}
	}
	if i := slices.IndexFunc(row, func(u input.Token) bool { return u.Text == "" }); i >= 0 {
		t.in.Failf(n.at, "there is no <payoff> for %s here", input.Quote(t.draft.Players[i]))
	}
	return row
}
