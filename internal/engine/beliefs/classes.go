package beliefs

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/stem"
)

// A class is the nodes of a set that follow the same Unplayed actions, its trembles.
type class struct {
	set      int
	trembles []int
	members  []member
}

// A member is a node, by its place in a list, with the odds and the Played actions on its way.
type member struct {
	place   int
	odds    *big.Rat
	actions []int
}

// classify returns the classes of a set, without those that follow all the trembles of another,
// and without the trembles that the rest share. Places are those in the set.
func classify(m *budget.Meter, t *stem.Tree, p stem.Pattern, set int) ([]class, error) {
	nodes := t.Sets[set].Nodes
	if len(nodes) == 1 {
		return []class{{set: set, members: []member{{odds: big.NewRat(1, 1)}}}}, m.Spend(1)
	}
	// The ways to the nodes part at the last ancestor of the last that is not after the first.
	fork := nodes[len(nodes)-1]
	for fork > nodes[0] {
		fork = t.Nodes[fork].Parent
	}
	var classes []class
	known, fewest := map[string]int{}, len(t.Nodes)
	for place, n := range nodes {
		added, trembles, impossible := member{place: place, odds: big.NewRat(1, 1)}, []int(nil), 0
		for ; n != fork; n = t.Nodes[n].Parent {
			if err := m.Spend(budget.Product(added.odds.Denom().BitLen(), 1)); err != nil {
				return nil, err
			}
			switch step := t.Nodes[n]; {
			case step.Action == stem.None && step.Odds.Sign() == 0:
				impossible++
			case step.Action == stem.None:
				added.odds.Mul(added.odds, step.Odds)
			case p[step.Action] == stem.Unplayed:
				trembles = append(trembles, step.Action)
			case p[step.Action] == stem.Tied || p[step.Action] == stem.Played && isMixed(p.At(t.Sets[t.SetOf[step.Action]])):
				added.actions = append(added.actions, step.Action)
			}
		}
		if impossible > fewest {
			continue
		}
		if impossible < fewest {
			fewest, classes, known = impossible, nil, map[string]int{}
		}
		slices.Sort(trembles)
		slices.Sort(added.actions)
		key := fmt.Sprint(trembles)
		if _, ok := known[key]; !ok {
			known[key], classes = len(classes), append(classes, class{set: set, trembles: trembles})
		}
		classes[known[key]].members = append(classes[known[key]].members, added)
	}
	return undominated(m, classes)
}

func isMixed(statuses stem.Pattern) bool {
	return slices.Contains(statuses[slices.Index(statuses, stem.Played)+1:], stem.Played)
}

func undominated(m *budget.Meter, classes []class) ([]class, error) {
	var kept []class
	for _, c := range classes {
		if err := m.Spend(budget.Words(int64(len(classes)) * int64(1+len(c.trembles)))); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(classes, func(d class) bool {
			return len(d.trembles) < len(c.trembles) && len(without(d.trembles, c.trembles)) == 0
		}) {
			kept = append(kept, c)
		}
	}
	lists := make([]*[]int, len(kept))
	for k := range kept {
		lists[k] = &kept[k].trembles
	}
	cancel(lists)
	return kept, nil
}

// cancel removes from some rising lists, at least one, the entries that all share.
func cancel(lists []*[]int) {
	shared := *lists[0]
	for _, list := range lists[1:] {
		shared = without(shared, without(shared, *list))
	}
	for _, list := range lists {
		*list = without(*list, shared)
	}
}

// without returns the entries of a list that are not in a rising one.
func without(list, others []int) (rest []int) {
	for _, a := range list {
		if _, found := slices.BinarySearch(others, a); !found {
			rest = append(rest, a)
		}
	}
	return rest
}
