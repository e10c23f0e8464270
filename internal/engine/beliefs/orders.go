package beliefs

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/exactlp"
)

// maxUnknowns limits a part's classes and trembles together, and so the depth of the search and
// the size of its matrices.
const maxUnknowns = 1 << 12

// Each is the function Each for one part. The weights are those of its Nodes.
func (p *Part) Each(m *budget.Meter, plausible func(set int, believed []int) bool, visit func(System) bool) error {
	if len(p.classes)+p.trembles > maxUnknowns {
		return fmt.Errorf("%w: too many nodes have beliefs that depend on each other", budget.ErrSpent)
	}
	s := search{Part: p, meter: m, plausible: plausible, visit: visit, believed: slices.Repeat([]bool{true}, len(p.classes))}
	// The first orders to be tried are all 1.
	least := make([]bool, len(p.classes))
	for k, c := range p.classes {
		from, to := p.span(k)
		if k == from && !s.isPlausible(k) {
			return nil
		}
		least[k] = !slices.ContainsFunc(p.classes[from:to], func(d class) bool { return len(d.trembles) < len(c.trembles) })
	}
	_, err := s.decide(0, least)
	return err
}

// span returns the range of the classes that are in one set with class k.
func (p *Part) span(k int) (from, to int) {
	for from = k; from > 0 && p.classes[from-1].set == p.classes[k].set; {
		from--
	}
	for to = k; to < len(p.classes) && p.classes[to].set == p.classes[k].set; {
		to++
	}
	return from, to
}

// A search decides class by class which are believed. It tries "believed" first, and so meets a
// choice before all those that are its limits.
type search struct {
	*Part
	meter     *budget.Meter
	plausible func(set int, believed []int) bool
	visit     func(System) bool
	// believed is true at the classes that are not yet decided.
	believed []bool
	// closed holds the visited choices that have a closed simplex.
	closed []choice
}

// A choice says which classes are believed, and at which of them its system holds the limits too.
type choice struct{ believed, closed []bool }

// decide goes on from class k, and reports whether the caller wants more. For some orders that
// agree with the decisions so far, least tells the classes that attain their set's lower bound.
func (s *search) decide(k int, least []bool) (more bool, err error) {
	if k == len(s.classes) {
		system, closed, err := s.system(s.meter, s.believed)
		if err != nil {
			return false, err
		}
		if slices.Contains(closed, true) {
			s.closed = append(s.closed, choice{slices.Clone(s.believed), closed})
		}
		return s.visit(system), nil
	}
	defer func() { s.believed[k] = true }()
	for _, believed := range []bool{true, false} {
		if err := s.meter.Spend(budget.Words(int64(len(s.classes)) * int64(1+len(s.closed)))); err != nil {
			return false, err
		}
		if s.believed[k] = believed; s.isCovered(k+1) || !believed && !s.isPlausible(k) {
			continue
		}
		next := least
		if least[k] != believed {
			if next, err = s.orders(k + 1); err != nil {
				return false, err
			}
		}
		if next != nil {
			if more, err := s.decide(k+1, next); !more {
				return false, err
			}
		}
	}
	return true, nil
}

// isPlausible reports whether the set of class k has a believed class left, and the caller's consent.
func (s *search) isPlausible(k int) bool {
	var nodes []int
	for c, to := s.span(k); c < to; c++ {
		for _, member := range s.classes[c].members {
			if s.believed[c] {
				nodes = append(nodes, s.Nodes[member.place])
			}
		}
	}
	slices.Sort(nodes)
	return len(nodes) > 0 && (s.plausible == nil || s.plausible(s.classes[k].set, nodes))
}

// isCovered reports whether one visited system holds all that can follow from the decisions.
func (s *search) isCovered(decided int) bool {
	return slices.ContainsFunc(s.closed, func(c choice) bool {
		for k, believed := range s.believed {
			if believed && !c.believed[k] || c.believed[k] && !c.closed[k] && (!believed || k >= decided) {
				return false
			}
		}
		return true
	})
}

// orders looks for positive orders of the trembles, and a positive lower bound for the orders of each
// set's classes, that the decided classes attain if and only if they are believed. It tells which
// classes attain it, or returns nil.
func (s *search) orders(decided int) ([]bool, error) {
	least := make([]bool, len(s.classes))
	copy(least, s.believed[:decided])
	one, minusOne := big.NewInt(1), big.NewInt(-1)
	// Each round but the last finds another class that must attain the bound.
	for {
		var slack []int
		for k := range least {
			if !least[k] {
				slack = append(slack, k)
			}
		}
		rows, fixed := make([][]*big.Int, len(s.classes)), s.trembles+len(s.Sets)
		for k, c := range s.classes {
			rows[k] = make([]*big.Int, fixed+len(slack))
			for _, a := range c.trembles {
				rows[k][a] = one
			}
			rows[k][s.trembles+slices.Index(s.Sets, c.set)] = minusOne
		}
		for j, k := range slack {
			rows[k][fixed+j] = minusOne
		}
		z, forced, err := exactlp.Positive(s.meter, rows, fixed+len(slack))
		if z != nil || err != nil {
			return least, err
		}
		for _, j := range forced {
			if j < fixed || slack[j-fixed] < decided {
				return nil, nil
			}
			least[slack[j-fixed]] = true
		}
	}
}
