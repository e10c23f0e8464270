package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/tree"
)

// maxCheckedRows is the most actions of one player, and the most beliefs, that a verification shows.
const maxCheckedRows = 100

// behaviourEntry shows a profile of a tree, on the path and off it.
func behaviourEntry(h document.Header, names cast, title string, e document.Equilibrium) Entry {
	entry, sets, more := Entry{Title: text(title), Kind: "pure"}, 0, e.Support.Size()
	for i := range e.Support {
		sets += len(h.Tree.SetsOf(i))
	}
	if more > sets {
		entry.Kind = strings.Replace(kindOf(e), "pure", "mixed", 1)
	}
	e.Support = solution.Map(e.Support, func(played []int) []int { return played[:min(len(played), maxCheckedRows)] })
	if entry.add(numberProfile(names, e, exactValue)); more > e.Support.Size() {
		entry.say(text("It plays "), leftOut(more-e.Support.Size(), "actions"), text("."))
	}
	return entry
}

// addKinds says of a Nash equilibrium whether it is subgame-perfect and sequential, unless k is nil.
func addKinds(e *Entry, h document.Header, k *document.Kinds) {
	if k == nil {
		return
	}
	state := func(words string) { e.add(Paragraph{Text: text(words)}) }
	sets := listFirst(k.Sets, "information sets", func(s solution.SetIndex) string { return h.TreeNames.Mover(h.Tree.SetsOf(s.Player)[s.Set]) })
	switch {
	case k.Subgame != nil:
		state("It is not subgame-perfect, and so not sequential.")
		start := fmt.Sprintf("chance's move at node %d", k.Subgame.Root+1)
		if set := h.Tree.SetAt(k.Subgame.Root); h.Tree.Set(set).Player != tree.Chance {
			start = "the move of " + h.TreeNames.Mover(set)
		}
		e.say(textf("In the subgame that begins with %s, ", start), describeDeviation(h, k.Subgame.Deviation))
	case k.Sequential.Verdict == solution.Refuted:
		state("It is subgame-perfect, but not sequential.")
		if len(k.Sets) > 1 {
			sets = "all of these at once: " + sets
		}
		e.say(textf("No consistent beliefs make it a best choice for %s.", sets))
	case k.Sequential.Verdict == solution.Unknown:
		state("It is subgame-perfect. Whether it is sequential is undecided.")
		e.say(textf("Exact algebra reached its work limit on the beliefs of %s.", sets))
	default:
		state("It is subgame-perfect and sequential.")
		addSupportingBeliefs(e, h, k.Beliefs)
	}
	if k.OnlyRuledOut {
		e.say(text("It fails only at information sets that their player's own moves rule out. A list of Nash equilibria has arbitrary values there, and others may pass."))
	}
}

// addSupportingBeliefs shows the positive beliefs at the sets that have several nodes.
func addSupportingBeliefs(e *Entry, h document.Header, beliefs [][]document.Number) {
	p, rows, more := Profile{Choice: "Node", Headings: []string{"Decimal", "Exact"}}, 0, 0
	for i, row := range beliefs {
		for _, set := range h.Tree.SetsOf(i) {
			own := row[:len(h.Tree.Set(set).Nodes)]
			if row = row[len(own):]; len(own) == 1 {
				continue
			}
			if rows += len(own); rows > maxCheckedRows {
				more++
				continue
			}
			group := Group{Name: h.TreeNames.Mover(set), Player: i}
			for k, name := range h.TreeNames.Nodes(set) {
				if algebraic.Number(own[k].Value).Sign() > 0 {
					group.add(name, []Phrase{decimal(own[k].Decimal), exactValue(own[k])})
				}
			}
			p.Groups = append(p.Groups, group)
		}
	}
	if p.Groups != nil {
		e.say(text("These consistent beliefs support it:"))
		e.add(p)
	}
	if more > 0 {
		e.say(text("It has supporting beliefs at "), leftOut(more, "information sets"), text("."))
	}
}

// listFirst names the items of a list, or the first ones of a long list.
func listFirst[T any](items []T, things string, name func(T) string) string {
	shown, more := firstOf(items)
	names := solution.Map(shown, name)
	if more > 0 {
		names = append(names, leftOut(more, things).String())
	}
	if slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, ",") }) {
		return strings.Join(names, "; and ")
	}
	return strings.Join(names, " and ")
}

// countKinds counts the equilibria, and those that profiles are rounded from, by kind.
func countKinds(profiles []document.CheckedProfile) string {
	var perfect, sequential, undecided int
	for _, c := range profiles {
		k := c.Kinds
		if !c.Equilibrium && (c.Nearby == nil || !c.Nearby.Rounds) {
			continue
		} else if !c.Equilibrium {
			k = c.Nearby.Kinds
		}
		if k != nil && k.SubgamePerfect {
			perfect++
		}
		if k == nil || k.Sequential.Verdict == solution.Unknown {
			undecided++
		} else if k.Sequential.Verdict == solution.Proved {
			sequential++
		}
	}
	count := fmt.Sprintf("Of the equilibria, %d subgame-perfect and %d sequential", perfect, sequential)
	if undecided > 0 {
		count += fmt.Sprintf("; %d undecided", undecided)
	}
	return count + "."
}
