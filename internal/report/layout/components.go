package layout

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/symmetry"
)

// components lays out how the extreme equilibria of a two-player game connect. With no
// continuum each stands alone, which needs no words.
func (l *solutionLayout) components() Section {
	if len(l.Components) == 0 || !l.HasContinuum() {
		return Section{}
	}
	setsBefore := make([]int, len(l.Components)+1)
	for n, c := range l.Components {
		if setsBefore[n+1] = setsBefore[n]; c.Subsets[0].Dimension > 0 {
			setsBefore[n+1] += len(c.Subsets)
		}
	}
	section := sectionOf("Components", l.Components, func(n int, c solution.Component) Entry {
		e := Entry{Title: textf("Component %d of %d", n+1, len(l.Components)), Kind: withCopies("", c.Copies)}
		for k, s := range c.Subsets {
			l.addSubset(&e, s, setName(setsBefore[n]+k))
		}
		return e
	})
	intro := "In each set below, any mixture of the first player's strategies in its extreme " +
		"equilibria, against any mixture of the second player's, is an equilibrium too. " +
		"These are the maximal Nash subsets; sets that touch form a component."
	if l.Symmetry != nil {
		intro += " A component is made of copies of the sets under it. Copies are counted in the whole game."
	}
	section.Intro = text(intro)
	return section
}

// addSubset lays out a maximal Nash subset, which pictures know by a name.
func (l *solutionLayout) addSubset(e *Entry, s solution.NashSubset, name string) {
	say := func(format string, args ...any) {
		e.add(Paragraph{Text: textf(format, args...), Indent: 1, Legend: name})
	}
	switch {
	case s.Dimension == 0:
		e.say(textf("Equilibrium %d alone", s.Equilibria[0]+1))
	case s.Symmetries != nil && s.Dimension == 1:
		say("The line segment%s between", copiesAside(s.Copies))
		e.add(l.cornerTable(s))
	case s.Symmetries != nil:
		say("The set of dimension %d%s with the corners", s.Dimension, copiesAside(s.Copies))
		e.add(l.cornerTable(s))
	case s.Dimension == 1:
		say("The line segment between equilibria %d and %d", s.Equilibria[0]+1, s.Equilibria[1]+1)
	default:
		say("The set of dimension %d with the corners %s", s.Dimension, label.Ordinals(s.Equilibria))
	}
}

// cornerTable lists the corners of a subset up to symmetry, and spells out those that are copies.
func (l *solutionLayout) cornerTable(s solution.NashSubset) Table {
	t := Table{Nested: true}
	for k, position := range s.Equilibria {
		row := []Phrase{textf("equilibrium %d", position+1), nil}
		if corner, isCopy := l.corner(s, k); isCopy {
			row = []Phrase{textf("a copy of equilibrium %d", position+1), text(l.cast.mixtures(corner))}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// corner returns vertex k of a subset up to symmetry, and whether it differs from the listed
// equilibrium of which it is an image. Extreme equilibria of two players are rational.
func (l *solutionLayout) corner(s solution.NashSubset, k int) (mixed [][]*big.Rat, isCopy bool) {
	listed := solution.MapRows(l.Equilibria.At(s.Equilibria[k]).Probabilities, func(n document.Number) *big.Rat {
		p, _ := n.Value.Fraction()
		return p
	})
	mixed = symmetry.Image(s.Symmetries[k], listed)
	return mixed, !slices.EqualFunc(slices.Concat(mixed...), slices.Concat(listed...), func(p, q *big.Rat) bool { return p.Cmp(q) == 0 })
}

// mixtures writes a profile on one line, as in "Row {Top: 1/3, Bottom: 2/3}, Column {Left}".
func (c cast) mixtures(mixed [][]*big.Rat) string {
	players := make([]string, len(mixed))
	for i, own := range mixed {
		var played []string
		for s, p := range own {
			switch name := c.players[i].Strategies[s]; {
			case !p.IsInt():
				played = append(played, name+": "+p.RatString())
			case p.Sign() > 0:
				played = append(played, name)
			}
		}
		players[i] = fmt.Sprintf("%s {%s}", c.players[i].Name, strings.Join(played, ", "))
	}
	return strings.Join(players, ", ")
}
