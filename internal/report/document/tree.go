package document

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/stem"
)

// An InformationSet says what some places in a player's rows stand for.
type InformationSet struct {
	// Name is the file's, and Label is what the text calls it.
	Name    string   `json:"name"`
	Label   string   `json:"label"`
	Actions []string `json:"actions"`
	Nodes   int      `json:"nodes"`
}

func informationSets(g *form.Tree, names *label.TreeNames, player int) List[InformationSet] {
	sets := g.SetsOf(player)
	return List[InformationSet]{len(sets), func(k int) InformationSet {
		s := g.Set(sets[k])
		return InformationSet{s.Name, names.Set(sets[k]), s.Actions, len(s.Nodes)}
	}}
}

// A LazyEquilibrium has the Probabilities and Beliefs of an [Equilibrium] as lists, since those of
// a tree can hold millions of numbers. In Rest they are empty.
type LazyEquilibrium struct {
	Rest                   Equilibrium
	Probabilities, Beliefs []List[Number]
}

// Lazily returns the equilibrium of a tree at a position.
func (d *Solution) Lazily(k int) (e LazyEquilibrium) {
	if p := *d.points[k]; d.writer.isQuick(&p) {
		list := func(row []qbar.Real) List[Number] {
			return List[Number]{len(row), func(place int) Number {
				d.known.lock()
				defer d.known.mu.Unlock()
				return d.known.number(row[place], d.writer.briefly)
			}}
		}
		e.Probabilities, e.Beliefs = solution.Map(p.Probabilities, list), solution.Map(p.Beliefs, list)
		p.Probabilities, p.Beliefs = nil, p.Beliefs[:0]
		e.Rest = d.known.equilibrium(&p, d.writer.briefly)
	} else {
		list := func(row []Number) List[Number] {
			return List[Number]{len(row), func(place int) Number { return row[place] }}
		}
		e.Rest = d.Equilibria.At(k)
		e.Probabilities, e.Beliefs = solution.Map(e.Rest.Probabilities, list), solution.Map(e.Rest.Beliefs, list)
	}
	e.Rest.Probabilities, e.Rest.Beliefs = [][]Number{}, e.Rest.Beliefs[:0]
	return e
}

// SupportOf returns the Support of the equilibrium at a position, without writing it out.
func (d *Solution) SupportOf(k int) game.Support { return d.points[k].Support }

// FamiliesWithoutCorners returns the positions of a tree's families of which no member is among
// the equilibria. A format for points gives their samples.
func (d *Solution) FamiliesWithoutCorners() (positions []int) {
	for k, f := range d.Families {
		if d.Tree != nil && len(f.Boundary.Equilibria) == 0 {
			positions = append(positions, k)
		}
	}
	return positions
}

// SamplePayoffs returns what the sample of a tree's family pays, or zeros if it is irrational.
func (d *Solution) SamplePayoffs(f Family) []Number {
	whole := stem.Whole(d.Tree.Game)
	var byAction []*big.Rat
	for _, s := range whole.Sets {
		for _, n := range f.Sample[s.Player][d.Tree.Set(s.Origin).First:][:s.Size] {
			p, ok := n.Value.Rat()
			if !ok {
				return make([]Number, whole.Players)
			}
			byAction = append(byAction, p)
		}
	}
	w := &numberWriter{ctx: context.Background(), Precision: d.writer.Precision}
	return solution.Map(whole.Payoffs(byAction), func(u *big.Rat) Number { return w.number(qbar.FromRat(u)) })
}

// addTreeLists adds the outcomes, and makes sure that no list of a tree is null in JSON.
func (d *Solution) addTreeLists(outcomes []solution.Outcome) {
	d.Outcomes = solution.Map(outcomes, func(o solution.Outcome) solution.Outcome {
		return solution.Outcome{Path: noNilRows(o.Path), Equilibria: notNil(o.Equilibria), Families: notNil(o.Families)}
	})
	for k, c := range d.Components {
		d.Components[k].Equilibria, d.Components[k].Subsets = notNil(c.Equilibria), notNil(c.Subsets)
	}
	for k, u := range d.Undecided {
		d.Undecided[k].Support = noNilRows(u.Support)
	}
}

func notNil[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// noNilRows returns the rows with an empty one for each player who has none.
func noNilRows[T any](rows [][]T) [][]T {
	if rows != nil && !slices.ContainsFunc(rows, func(row []T) bool { return row == nil }) {
		return rows
	}
	return solution.Map(rows, notNil)
}
