package structured

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/gamefile/internal/trees"
	"github.com/exnash/exnash/tree"
)

// efgStops end a word in an .efg file.
const efgStops = nfgStops + ","

// IsEFG reports whether a text starts like Gambit's .efg files.
func IsEFG(in *input.File) bool { return hasSignature(in, "EFG") }

// ReadEFG reads Gambit's format for trees:
//
//	EFG 2 R "title" { "player" … } "comment"
//
// followed by the nodes, each before its subtrees:
//
//	c "node" set "name" { "action" probability … } outcome "name" { payoff … }
//	p "node" player set "name" { "action" … } outcome "name" { payoff … }
//	t "node" outcome "name" { payoff … }
//
// Sets and outcomes are numbers. The name and list after one may be left out once they have
// been given. Outcome 0 is none.
func ReadEFG(in *input.File) (*game.Game, error) { return nil, grammar{in.Parse()}.efg() }

type efgReader struct {
	grammar
	draft *trees.Draft
	// sets holds chance's first, and then each player's.
	sets     []numbering
	outcomes numbering
	// The lists are used again for each node.
	actions []string
	numbers []input.Token
}

// A numbering turns the file's numbers into the draft's. Most files count 1, 2, 3, which needs no map.
type numbering struct {
	counting []int32
	others   map[int]int
}

func (m *numbering) get(n int) (k int, seen bool) {
	if 0 < n && n <= len(m.counting) {
		return int(m.counting[n-1]), true
	}
	k, seen = m.others[n]
	return k, seen
}

// put adds a number that is new, and returns k.
func (m *numbering) put(n, k int) int {
	switch {
	case n == len(m.counting)+1:
		m.counting = append(m.counting, int32(k))
	case m.others == nil:
		m.others = map[int]int{n: k}
	default:
		m.others[n] = k
	}
	return k
}

func (g grammar) efg() error {
	g.SkipComments()
	d := trees.NewDraft(g.File, g.At)
	g.signature("EFG", "2")
	d.Title = g.quoted("the title in quotes")
	d.Players = g.names("players", tree.MaxPlayers)
	if isOpeningQuote(g.Peek()) {
		d.Comment = g.quoted("the comment")
	}
	r := efgReader{grammar: g, draft: d, sets: make([]numbering, len(d.Players)+1)}
	for d.Missing() > 0 && g.Err == nil {
		r.node()
	}
	if g.SkipComments(); g.Peek() != 0 {
		g.Expected("nothing more, since each action has its subtree")
	}
	return d.Finish()
}

func (r *efgReader) node() {
	r.SkipComments()
	start := r.At
	kind := r.Word(efgStops).Text
	if r.Peek() == 0 && kind == "" {
		r.Failf(len(strings.TrimSpace(r.Text)), "the file ends before the tree does: it lacks at least %s", trees.Counted(r.draft.Missing(), "node"))
	} else if kind != "c" && kind != "p" && kind != "t" {
		r.At = start
		r.Expected("a node, which starts with c, p or t")
	}
	name, set := r.quoted("the node's name in quotes"), tree.None
	switch kind {
	case "c":
		set = r.set(tree.Chance)
	case "p":
		player, at := r.index("the number of a player")
		if player < 1 || player > len(r.draft.Players) {
			r.Failf(at, "there is no player %d: the file names %d", player, len(r.draft.Players))
			return
		}
		set = r.set(player - 1)
	}
	r.draft.AddNode(start, name, set, r.outcome())
}

// word reads a number as typed, which messages call what, and any comma after it.
func (r *efgReader) word(what string) input.Token {
	w := r.Word(efgStops)
	if w.Text == "" {
		r.Expected(what)
	}
	r.Take(',')
	return w
}

func (r *efgReader) index(what string) (n, at int) {
	w := r.word(what)
	return r.Count(w, what), w.At
}

func (r *efgReader) set(player int) int {
	n, at := r.index("the number of an information set")
	known, seen := r.sets[player-tree.Chance].get(n)
	if !isOpeningQuote(r.Peek()) {
		if !seen {
			r.Failf(at, "information set %d is new here, so its name and actions must follow", n)
		}
		return known
	}
	s := trees.Set{At: at, Player: player, Name: r.quoted("a name"), Actions: r.actions[:0], Odds: r.numbers[:0]}
	for r.Expect('{', "{ and the actions"); len(s.Actions) < tree.MaxNodes && r.Until('}'); {
		s.Actions = append(s.Actions, r.quoted("an action in quotes, or }"))
		if r.Take(','); player == tree.Chance {
			s.Odds = append(s.Odds, r.word("the action's probability"))
		}
	}
	if r.actions, r.numbers = s.Actions, s.Odds; len(s.Actions) == 0 {
		r.Failf(at, "a move needs at least one action")
	}
	if seen {
		r.draft.CheckSet(known, s)
		return known
	}
	return r.sets[player-tree.Chance].put(n, r.draft.AddSet(s))
}

func (r *efgReader) outcome() int {
	n, at := r.index("the number of an outcome, or 0")
	known, seen := r.outcomes.get(n)
	switch described := isOpeningQuote(r.Peek()); {
	case n == 0 && described:
		r.Failf(at, "outcome 0 stands for none, and can have no name or payoffs")
	case n == 0:
		return tree.None
	case !described && !seen:
		r.Failf(at, "outcome %d is new here, so its name and payoffs must follow", n)
	case !described:
		return known
	}
	name := r.quoted("a name")
	r.numbers = r.numbers[:0]
	for r.Expect('{', "{ and the payoffs"); len(r.numbers) <= tree.MaxPlayers && r.Until('}'); {
		r.numbers = append(r.numbers, r.word("a payoff or }"))
	}
	if seen {
		r.draft.CheckOutcome(known, at, name, r.numbers)
		return known
	}
	return r.outcomes.put(n, r.draft.AddOutcome(at, name, r.numbers))
}

// WriteEFG writes an .efg file. Gambit wants names on one line, the name Chance for itself, and
// distinct names for nodes and for the sets of a player.
func WriteEFG(w *output.Writer) error {
	g := w.Tree
	clean := func(s string) string { return nfgText(output.OneLine(s)) }
	names := trees.DistinctNames(g, clean)
	names.Players = output.Distinct(append([]string{"Chance"}, names.Players...), clean)[1:]
	w.Println("EFG 2 R ", nfgQuoted(g.Title()), " ", braced(g.NumPlayers(), func(i int) string { return nfgQuoted(names.Players[i]) }))
	w.Println(nfgQuoted(g.Comment()), "\n")
	var nodeNames output.Taken
	// Chance's sets are numbered here, and so are outcomes, of which equal ones with a name are one.
	chanceSets, named, outcomes := map[int]int{}, map[string]int{}, 0
	for n := range g.NumNodes() {
		name := g.NodeName(n)
		if name != "" {
			name = nodeNames.Add(clean(name))
		}
		if k := g.SetAt(n); k == tree.None {
			fmt.Fprint(w, "t ", nfgQuoted(name))
		} else if s := g.Set(k); s.Player == tree.Chance {
			chanceSets[k] = cmp.Or(chanceSets[k], len(chanceSets)+1)
			fmt.Fprintf(w, "c %s %d %s %s", nfgQuoted(name), chanceSets[k], nfgQuoted(names.Sets[k]),
				braced(len(s.Odds), func(a int) string { return nfgQuoted(names.Actions[k][a]) + " " + s.Odds[a].RatString() }))
		} else {
			fmt.Fprintf(w, "p %s %d %d %s %s", nfgQuoted(name), s.Player+1, s.Index+1, nfgQuoted(names.Sets[k]),
				braced(len(s.Actions), func(a int) string { return nfgQuoted(names.Actions[k][a]) }))
		}
		o := g.Outcome(n)
		if o.Payoffs == nil {
			w.Println(" 0")
			continue
		}
		text := nfgQuoted(clean(o.Name)) + " { " + output.List(len(o.Payoffs), ", ", func(i int) string { return number.Format(o.Payoffs[i].Rat()) }) + " }"
		k := cmp.Or(named[text], outcomes+1)
		if outcomes = max(outcomes, k); o.Name != "" {
			named[text] = k
		}
		fmt.Fprintf(w, " %d %s\n", k, text)
	}
	return nil
}
