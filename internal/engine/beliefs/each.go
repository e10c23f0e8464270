package beliefs

import (
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/stem"
)

// Each visits, in a fixed order and until visit returns false, systems whose union holds exactly
// the beliefs that are consistent with any given profile of a pattern. All its sets must be decided.
//
// plausible may be nil. It is given a set and some of its nodes, and returns false to rule out all
// beliefs there that are zero at the other nodes. Systems that hold no others are skipped.
// The first question about a set has all its nodes that can be believed, and perhaps more.
func Each(m *budget.Meter, t *stem.Tree, p stem.Pattern, plausible func(set int, believed []int) bool, visit func(System) bool) error {
	parts, err := Parts(m, t, p)
	if err != nil {
		return err
	}
	choices := make([][]System, len(parts))
	for k, part := range parts {
		err := part.Each(m, plausible, func(s System) bool {
			choices[k] = append(choices[k], s)
			return true
		})
		if err != nil || len(choices[k]) == 0 {
			return err
		}
	}
	for at := make([]int, len(parts)); ; {
		if err := m.Spend(int64(len(t.Nodes))); err != nil {
			return err
		}
		whole, first := System{Weights: make([]Weight, len(t.Nodes))}, 0
		for k, part := range parts {
			whole.include(choices[k][at[k]], part.Nodes, first)
			first += choices[k][at[k]].NumCoordinates()
		}
		if !visit(whole) {
			return nil
		}
		k := len(parts) - 1
		for ; k >= 0 && at[k] == len(choices[k])-1; k-- {
			at[k] = 0
		}
		if k < 0 {
			return nil
		}
		at[k]++
	}
}

// include adds the simplices of another system, whose weights are those of the given nodes.
// Its coordinates are numbered from first on.
func (s *System) include(other System, nodes []int, first int) {
	s.Simplices = append(s.Simplices, other.Simplices...)
	for k, w := range other.Weights {
		w.Coordinates = slices.Clone(w.Coordinates)
		for j := range w.Coordinates {
			w.Coordinates[j] += first
		}
		s.Weights[nodes[k]] = w
	}
}

// A Part is some sets whose beliefs are independent of those at all others.
type Part struct {
	// Sets rise, and Nodes holds their nodes, set by set.
	Sets, Nodes []int
	// classes holds those that can be believed, set by set. Their trembles are numbered from 0
	// within the part.
	classes  []class
	trembles int
}

// Parts divides the sets of a stem, for a pattern in which all are decided.
func Parts(m *budget.Meter, t *stem.Tree, p stem.Pattern) ([]*Part, error) {
	classes, joined := make([][]class, len(t.Sets)), perm.Singletons(len(t.Sets))
	firstUser := map[int]int{}
	for s := range t.Sets {
		var err error
		if classes[s], err = classify(m, t, p, s); err != nil {
			return nil, err
		}
		for _, c := range classes[s] {
			for _, a := range c.trembles {
				if _, ok := firstUser[a]; !ok {
					firstUser[a] = s
				}
				joined.Join(s, firstUser[a])
			}
		}
	}
	var parts []*Part
	for _, sets := range joined.Classes() {
		part, numbers := &Part{Sets: sets}, map[int]int{}
		for _, s := range sets {
			for _, c := range classes[s] {
				for k, a := range c.trembles {
					if _, ok := numbers[a]; !ok {
						numbers[a] = len(numbers)
					}
					c.trembles[k] = numbers[a]
				}
				for k := range c.members {
					c.members[k].place += len(part.Nodes)
				}
				part.classes = append(part.classes, c)
			}
			part.Nodes = append(part.Nodes, t.Sets[s].Nodes...)
		}
		part.trembles, parts = len(numbers), append(parts, part)
	}
	return parts, nil
}
