package layout

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// maxMarkedTrees is the most outcomes that a report draws.
const maxMarkedTrees = 12

// A family is marked by one member if it has more parameters or constraints than this, or a longer
// formula or constraint. The limits are guesses.
const maxDrawnConstraints, maxDrawnFormula, maxDrawnConstraint = 6, 24, 60

// TreePictures draws the tree of an answer, with at most so many leaves. Outcomes and their
// entries count from 0, in the order of the page.
type TreePictures struct{ layout *treeLayout }

// NumOutcomes returns the number of outcomes.
func (p *TreePictures) NumOutcomes() int { return len(p.layout.outcomes) }

// NumEntries returns the number of an outcome's families and equilibria.
func (p *TreePictures) NumEntries(outcome int) int { return len(entriesOf(p.layout.outcomes[outcome])) }

// Plain marks nothing.
func (p *TreePictures) Plain(leaves int) picture.Picture {
	return plainTree(p.layout.Tree, p.layout.TreeNames, leaves).Draw()
}

// Marked marks one entry of an outcome.
func (p *TreePictures) Marked(outcome, entry, leaves int) picture.Picture {
	return p.layout.markedTree(outcome, entry, leaves).Draw()
}

// pictureInReport returns the Tree of an outcome's entry.
func (t *treeLayout) pictureInReport(outcome int) func() picture.Picture {
	if outcome >= maxMarkedTrees {
		return nil
	}
	return func() picture.Picture {
		marked := t.markedTree(outcome, 0, DefaultLeaves)
		if outcome == maxMarkedTrees-1 && len(t.outcomes) > maxMarkedTrees {
			marked.Caption += " Later outcomes have no picture here; exnash draw makes them."
		}
		return marked.Draw()
	}
}

func (t *treeLayout) markedTree(outcome, entry, leaves int) *picture.Tree {
	on, off := t.onAndOff(t.outcomes[outcome])
	entries := entriesOf(t.outcomes[outcome])
	x := t.newEntry(entries[entry], on)
	p := plainTree(t.Tree, t.TreeNames, leaves)
	p.Marked, p.Name, p.Title = true, fmt.Sprint("outcome-", outcome+1), fmt.Sprint("Outcome ", outcome+1)
	if entry > 0 {
		p.Name += fmt.Sprint("-", entry+1)
	}
	if len(entries) > 1 {
		p.Caption += fmt.Sprintf(" One of the outcome’s %s cases is marked.", thousands(len(entries)))
	}
	x.mark(p, off)
	return p
}

// mark writes an equilibrium on a tree. A family is given by its formulas if they are short and no
// beliefs go with them, and else by its sample.
func (x *treeEntry) mark(p *picture.Tree, off []int) {
	isOpen, hasBeliefs := x.ruledOut(x.support), x.hasBeliefs()
	number := func(player, place int) document.Number { return x.point.Probabilities[player].At(place) }
	belief := func(player, place int) document.Number { return x.point.Beliefs[player].At(place) }
	probability := func(player, place int) string { return drawnNumber(number(player, place)) }
	if x.family != nil {
		number = func(player, place int) document.Number { return x.family.Sample[player][place] }
		belief = func(player, place int) document.Number { return x.family.SampleBeliefs[player][place] }
		note := "One member of a family is marked."
		if !hasBeliefs {
			if formulas, constraints, ok := x.drawnFamily(off, isOpen); ok {
				probability = func(player, place int) string { return formulas[[2]int{player, place}] }
				note, p.Formulas = x.introduceConstraints(constraints), constraints
			}
		}
		p.Notes = append(p.Notes, note)
	}
	plain := *p
	p.Edge = func(m tree.Move) (action, chance string, chosen bool) {
		action, chance, chosen = plain.Edge(m)
		if s := x.Tree.Set(m.Set); s.Player != tree.Chance && !isOpen[m.Set] {
			if _, chosen = slices.BinarySearch(x.support[s.Player], s.First+m.Action); chosen {
				chance = probability(s.Player, s.First+m.Action)
			}
			if chosen = chosen && chance != "0"; !chosen || chance == "1" {
				chance = ""
			}
		}
		return action, chance, chosen
	}
	p.Node = func(n int) (player, believed, payoffs string) {
		player, _, payoffs = plain.Node(n)
		if set := x.Tree.SetAt(n); hasBeliefs && set != tree.None && x.isUncertain(set) {
			s := x.Tree.Set(set)
			place, _ := slices.BinarySearch(s.Nodes, n)
			for _, earlier := range x.Tree.SetsOf(s.Player)[:s.Index] {
				place += len(x.Tree.Set(earlier).Nodes)
			}
			believed = "[" + drawnNumber(belief(s.Player, place)) + "]"
		}
		return player, believed, payoffs
	}
}

func (t *treeLayout) isUncertain(set int) bool {
	return t.Tree.Set(set).Player != tree.Chance && len(t.Tree.Set(set).Nodes) > 1
}

func (t *treeLayout) hasBeliefs() bool {
	return t.Only == solve.OnlySequential && slices.ContainsFunc(t.sets(), t.isUncertain)
}

// drawnFamily returns the formulas, by player and place, and the constraints, if all are short.
// It opens the sets at which anything goes. Parameters that the text shows keep their names.
func (x *treeEntry) drawnFamily(off []int, isOpen []bool) (formulas map[[2]int]string, lines []string, ok bool) {
	var lotteries []lottery
	for _, set := range off {
		if !isOpen[set] && len(x.Tree.Set(set).Actions) > 1 {
			lotteries = append(lotteries, lottery{set: set})
		}
	}
	x.separate(lotteries)
	var mixed []*expr.Expr
	for _, l := range lotteries {
		if isOpen[l.set] = l.isFree(); !l.isFree() {
			mixed = append(mixed, l.formulas...)
		}
	}
	if x.names.add(mixed, "xyz"); len(x.names) > maxDrawnConstraints {
		return nil, nil, false
	}
	formulas, ok = map[[2]int]string{}, true
	for _, set := range x.sets() {
		s := x.Tree.Set(set)
		for _, a := range playedAt(s, x.support) {
			if !isOpen[set] {
				formula := drawnFormula(x.names.rename(x.formulasAt(set)[a]), maxDrawnFormula)
				formulas[[2]int{s.Player, s.First + a}], ok = formula, ok && formula != ""
			}
		}
	}
	isNamed := func(e *expr.Expr) bool { _, named := x.names[e.Name]; return named }
	lines = solution.Map(x.names.constraints(constraints{
		slices.DeleteFunc(slices.Clone(x.family.Parameters), func(p parameter) bool { return !isNamed(expr.Var(p.Name)) }),
		slices.DeleteFunc(slices.Clone(x.family.Conditions), func(c solution.Condition) bool { return !c.Left.Contains(isNamed) && !c.Right.Contains(isNamed) }),
	}), drawnConstraint)
	return formulas, lines, ok && len(lines) <= maxDrawnConstraints && !slices.Contains(lines, "")
}

func (x *treeEntry) introduceConstraints(lines []string) string {
	names := slices.SortedFunc(maps.Values(x.names), func(a, b parameterName) int { return a.place - b.place })
	noun, end := "probabilities ", " with"
	if len(names) == 1 {
		noun = "probability "
	}
	if len(lines) == 0 {
		end = "."
	}
	if len(names) == 0 {
		return ""
	}
	return "This is an equilibrium for any " + noun + strings.Join(solution.Map(names, func(n parameterName) string { return n.name }), ", ") + end
}

// drawnConstraint writes a constraint on one line, or returns "" if that is long or not exact.
func drawnConstraint(p Phrase) string {
	var line strings.Builder
	for _, s := range p {
		if s.Kind == Math {
			s.Text = drawnFormula(s.Formula, maxDrawnConstraint)
		}
		if line.WriteString(s.Text); s.Text == "" || s.Kind != Math && s.Kind != Words || label.Width(line.String()) > maxDrawnConstraint {
			return ""
		}
	}
	return line.String()
}
