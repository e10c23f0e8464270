package layout

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/internal/stem"
	"github.com/exnash/exnash/tree"
)

// Limits on what is shown of one outcome: a list of sets, cases or conditions is cut to half of
// maxShown if it is longer than that. They are guesses at what a reader takes in.
const (
	maxShown       = 24
	maxFormulaLine = 240
)

// firstOf returns the items of a list that are shown, and how many more there are.
func firstOf[T any](items []T) (shown []T, more int) {
	if len(items) <= maxShown {
		return items, 0
	}
	return items[:maxShown/2], len(items) - maxShown/2
}

// leftOut stands for the rest of a list.
func leftOut(count int, things string) Phrase {
	return text(thousands(count) + " more " + things + inJSON)
}

const inJSON = ", which the JSON output has"

// shortened returns a phrase, or words that stand for it if it is too long.
func shortened(p Phrase, words string) Phrase {
	if len(p.String()) <= maxFormulaLine {
		return p
	}
	return Phrase{{Kind: Summary, Text: words, Detail: func() Phrase { return p }}}
}

// A treeLayout arranges the answer for a tree by outcomes: the path of play and the payoffs
// first, and then what must hold off the path.
type treeLayout struct {
	*solutionLayout
	// outcomes holds those of the standalone entries, with only these.
	outcomes []solution.Outcome
	// sets returns the players' information sets, the early ones first.
	sets func() []int
	// subgames returns, for each set, the root of the smallest subgame around it.
	subgames func() []int
	// components maps an entry to the position of its component.
	components func() map[entryPosition]int
}

// An entryPosition is that of an equilibrium or a family in the document.
type entryPosition struct {
	isFamily bool
	k        int
}

func newTreeLayout(l *solutionLayout) *treeLayout {
	t := &treeLayout{solutionLayout: l}
	t.subgames = sync.OnceValue(func() []int { return stem.RootsBySet(t.Tree.Game) })
	t.sets, t.components = sync.OnceValue(t.setsByDepth), sync.OnceValue(t.componentsOfEntries)
	among := func(positions, standalone []int) []int {
		return slices.DeleteFunc(slices.Clone(positions), func(k int) bool { _, ok := slices.BinarySearch(standalone, k); return !ok })
	}
	for _, o := range l.Outcomes {
		if o.Equilibria, o.Families = among(o.Equilibria, l.standalone), among(o.Families, l.families); len(o.Equilibria)+len(o.Families) > 0 {
			t.outcomes = append(t.outcomes, o)
		}
	}
	return t
}

// fill gives a page the sections and notes of a tree.
func (t *treeLayout) fill(p *Page) {
	p.Tree = &TreePictures{t}
	p.Sections = []Section{
		sectionOf("Outcomes", t.outcomes, t.outcome),
		sectionOf("Irrational equilibria in full", t.withField, t.equilibrium),
		{Heading: "Conjugates", Pictures: t.conjugatePictures},
		t.undecided(),
	}
	if slices.ContainsFunc(t.outcomes, func(o solution.Outcome) bool {
		return slices.ContainsFunc(entriesOf(o), func(at entryPosition) bool { return slices.Contains(t.ruledOut(t.supportOf(at)), true) })
	}) {
		p.Notes = append(p.Notes, text("Information sets that a player's own moves rule out are not shown; anything may be played there."))
	}
	if t.hasBeliefs() && len(t.outcomes) > 0 {
		p.Notes = append(p.Notes, text("Where no beliefs are shown, Bayes' rule gives them in their subgame, or any will do."))
	}
	if t.Only == "" && !t.Complete && t.Ending.Ending != solve.EnoughFound && stem.HasSubgames(t.Tree.Game) {
		p.Notes = append(p.Notes, text("The game has subgames, so --only subgame-perfect may need far less work."))
	}
}

func entriesOf(o solution.Outcome) []entryPosition {
	return append(solution.Map(o.Families, func(k int) entryPosition { return entryPosition{true, k} }),
		solution.Map(o.Equilibria, func(k int) entryPosition { return entryPosition{false, k} })...)
}

func (t *treeLayout) supportOf(at entryPosition) game.Support {
	if at.isFamily {
		return t.Families[at.k].Support
	}
	return t.SupportOf(at.k)
}

func (t *treeLayout) setsByDepth() (sets []int) {
	depths := make([]int, t.Tree.NumSets())
	for set := range depths {
		if s := t.Tree.Set(set); s.Player != tree.Chance {
			sets, depths[set] = append(sets, set), t.Tree.Depth(s.Nodes[0])
		}
	}
	slices.SortFunc(sets, func(a, b int) int { return cmp.Or(depths[a]-depths[b], a-b) })
	return sets
}

func (t *treeLayout) componentsOfEntries() map[entryPosition]int {
	components := map[entryPosition]int{}
	for n, c := range t.Components {
		for _, at := range entriesOf(solution.Outcome{Equilibria: c.Equilibria, Families: c.Families}) {
			components[at] = n
		}
	}
	return components
}

// playedAt returns the actions of a set that a support holds.
func playedAt(s tree.InfoSet, support game.Support) (actions []int) {
	own := support[s.Player]
	for k, _ := slices.BinarySearch(own, s.First); k < len(own) && own[k] < s.First+len(s.Actions); k++ {
		actions = append(actions, own[k]-s.First)
	}
	return actions
}

// ruledOut reports which sets the kind of equilibrium leaves open because of their player's own moves.
func (t *treeLayout) ruledOut(support game.Support) []bool {
	out := make([]bool, t.Tree.NumSets())
	for set := 0; set < len(out) && t.Only != solve.OnlySequential; set++ {
		s := t.Tree.Set(set)
		if s.After.Set == tree.None || t.Only == solve.OnlySubgamePerfect && t.subgames()[set] != t.subgames()[s.After.Set] {
			continue
		}
		_, isPlayed := slices.BinarySearch(support[s.Player], t.Tree.Set(s.After.Set).First+s.After.Action)
		out[set] = !isPlayed || out[s.After.Set]
	}
	return out
}

// outcome lays out the n-th one shown. Its entries play the same numbers on the path, and are its cases.
func (t *treeLayout) outcome(n int, o solution.Outcome) Entry {
	e := Entry{Title: textf("Outcome %d", n+1), Kind: t.kindOfOutcome(o)}
	if t.Complete {
		e.Title = textf("Outcome %d of %d", n+1, len(t.outcomes))
	}
	e.Tree = t.pictureInReport(n)
	on, off := t.onAndOff(o)
	t.addCases(&e, entriesOf(o), on, off)
	return e
}

// onAndOff returns the sets that are on an outcome's path, and the others.
func (t *treeLayout) onAndOff(o solution.Outcome) (on, off []int) {
	for _, set := range t.sets() {
		if playedAt(t.Tree.Set(set), o.Path) != nil {
			on = append(on, set)
		} else {
			off = append(off, set)
		}
	}
	return on, off
}

// kindOfOutcome counts the entries, as in "1 family, in component 2".
func (t *treeLayout) kindOfOutcome(o solution.Outcome) string {
	var counts []string
	if len(o.Families) > 0 {
		counts = append(counts, label.Count(len(o.Families), "family", "families"))
	}
	if len(o.Equilibria) > 0 {
		counts = append(counts, label.Count(len(o.Equilibria), "equilibrium", "equilibria"))
	}
	kind := strings.Join(counts, " and ")
	if len(t.Components) < 2 || !t.HasContinuum() {
		return kind
	}
	components := slices.Compact(slices.Sorted(slices.Values(solution.Map(entriesOf(o), func(at entryPosition) int { return t.components()[at] }))))
	if len(components) > 1 {
		return kind + ", in components " + label.Ordinals(components)
	}
	return kind + ", in component " + label.Ordinals(components)
}

// undecided names each pattern of play by the sets at which it does not use all actions.
func (t *treeLayout) undecided() Section {
	return undecided(t.ofKind("equilibria"), t.Undecided, func(support game.Support) string {
		var narrowed []int
		for _, set := range t.sets() {
			if s := t.Tree.Set(set); len(support) > 0 && len(playedAt(s, support))%len(s.Actions) > 0 {
				narrowed = append(narrowed, set)
			}
		}
		shown, more := firstOf(narrowed)
		parts := solution.Map(shown, func(set int) string {
			actions := solution.Map(playedAt(t.Tree.Set(set), support), func(a int) string { return t.TreeNames.Action(set, a) })
			return t.TreeNames.Mover(set) + " {" + strings.Join(abridge(actions, maxNamesInSentence), ", ") + "}"
		})
		if more > 0 {
			parts = append(parts, leftOut(more, "information sets").String())
		}
		return cmp.Or(strings.Join(parts, "; "), "Any actions")
	})
}
