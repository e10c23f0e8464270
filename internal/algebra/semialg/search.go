package semialg

import (
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/perm"
)

// A Set holds the points of a domain that meet all constraints. A variable in no
// group of the domain ranges over all real numbers.
type Set struct {
	Vars        int
	Domain      bernstein.Domain
	Constraints []Constraint
}

// A Solution is what is proved about a set.
type Solution struct {
	// Points holds all points of a finite set.
	Points []Point
	// Pieces cover an infinite set. None is empty, but they may overlap.
	Pieces []*Piece
}

// A solver decides problems in n variables. It serves one goroutine.
type solver struct {
	meter *budget.Meter
	// retries is one share of meter for all tries at improving a description that has
	// already been found.
	retries  *budget.Meter
	n        int
	domain   bernstein.Domain
	factored map[string][]*atom
	searched map[string]memo
	// depth counts the calls of search and charts that are under way.
	depth *int
}

// newSolver returns a solver and the set as a problem for it.
func newSolver(m *budget.Meter, set Set) (*solver, problem, error) {
	s := &solver{
		meter: m, retries: m.Share(questionLimit), n: set.Vars, domain: set.Domain,
		factored: map[string][]*atom{}, searched: map[string]memo{}, depth: new(int),
	}
	p, err := s.constrained(problem{vars: perm.Identity(set.Vars), domain: set.Domain}, set.Constraints...)
	return s, p, err
}

// on returns the solver, with all that it remembers, on another meter.
func (s *solver) on(m *budget.Meter) *solver {
	t := *s
	t.meter = m
	return &t
}

// limited returns the solver with a share of its meter.
func (s *solver) limited(limit int64) *solver { return s.on(s.meter.Share(limit)) }

// ignoreSpent drops the error of an optional step that ran out of its share.
func ignoreSpent(err error) error {
	if errors.Is(err, budget.ErrSpent) {
		return nil
	}
	return err
}

// A goal says what a search must find. By default that is all points of a finite
// set, or one patch of the largest dimension in an infinite set.
type goal struct {
	// least is the dimension below which nothing need be found.
	least int
	// first says that any one patch will do.
	first bool
}

// maxDepth bounds the recursion, and so the stack. Every cycle of calls passes through
// [solver.enter]. Random sets in three variables need about 10.
const maxDepth = 500

// enter charges for one step on p. The caller must call leave when it is done, also
// after an error.
func (s *solver) enter(p problem) error {
	if *s.depth++; *s.depth > maxDepth {
		return budget.ErrSpent
	}
	return s.meter.Spend(int64(stepCost * (1 + len(p.conds))))
}

func (s *solver) leave() { *s.depth-- }

// search returns the patches of p that the goal asks for.
func (s *solver) search(p problem, g goal) ([]*patch, error) {
	defer s.leave()
	if err := s.enter(p); err != nil {
		return nil, err
	}
	p, ok := p.simplify()
	if !ok || p.maxDimension() < g.least {
		return nil, nil
	}
	if len(p.vars) == 0 {
		return []*patch{s.newPatch()}, nil
	}
	if st, k, ok := p.linearStep(); ok {
		return s.searchAfter(p.without(k), st, g)
	}
	if blocks := p.blocks(); len(blocks) > 1 {
		return s.searchProduct(blocks, g)
	}
	return s.searchBlock(p, g)
}

// A memo is the answer of an earlier search.
type memo struct {
	goal    goal
	patches []*patch
}

// serves reports whether the memo answers the goal too.
func (m memo) serves(g goal) bool {
	return max(m.goal.least, 0) <= max(g.least, 0) && (g.first || !m.goal.first || len(m.patches) == 0)
}

// searchBlock searches a simplified problem that is no product. It remembers the
// answer, since different cases and questions often lead to the same block.
func (s *solver) searchBlock(p problem, g goal) ([]*patch, error) {
	name := p.key()
	m, ok := s.searched[name]
	if !ok || !m.serves(g) {
		search := s.searchEquations
		if len(p.equations()) == 0 {
			search = s.searchOpen
		}
		patches, err := search(p, g)
		if err != nil {
			return nil, err
		}
		m = memo{g, patches}
		s.searched[name] = m
	}
	patches := make([]*patch, len(m.patches))
	for k, pa := range m.patches {
		patches[k] = new(*pa) // callers add steps
	}
	return patches, nil
}

// stepCost is the charge for one condition's passage through one step.
const stepCost = 20

// searchAfter searches what p becomes by a step.
func (s *solver) searchAfter(p problem, st step, g goal) ([]*patch, error) {
	p, err := s.substitute(p, st)
	if err != nil {
		return nil, err
	}
	patches, err := s.search(p, g)
	for _, pa := range patches {
		pa.steps = append(slices.Clip(pa.steps), st)
	}
	return patches, err
}

// A branch is one case of a split.
type branch func(goal) ([]*patch, error)

func (s *solver) branch(p problem) branch {
	return func(g goal) ([]*patch, error) { return s.search(p, g) }
}

// union searches disjoint cases. Once it has a patch of positive dimension, it asks the
// later cases only for larger ones.
func union(g goal, branches ...branch) ([]*patch, error) {
	var found []*patch
	for _, search := range branches {
		patches, err := search(g)
		switch {
		case err != nil:
			return nil, err
		case len(patches) == 0:
		case g.first:
			return patches[:1], nil
		case patches[0].dimension() == 0:
			if g.least <= 0 {
				found = append(found, patches...)
			}
		case patches[0].dimension() >= g.least:
			found, g.least = patches, patches[0].dimension()+1
		}
	}
	return found, nil
}

// searchProduct searches independent problems. The small ones come first, since one that is
// empty makes the product empty.
func (s *solver) searchProduct(blocks []problem, g goal) ([]*patch, error) {
	slices.SortStableFunc(blocks, func(p, q problem) int { return len(p.vars) - len(q.vars) })
	later := 0 // the dimension that the blocks still to come may add
	for _, p := range blocks {
		later += len(p.vars)
	}
	found := []*patch{s.newPatch()}
	for _, p := range blocks {
		later -= len(p.vars)
		patches, err := s.search(p, goal{g.least - found[0].dimension() - later, g.first})
		if len(patches) == 0 || err != nil {
			return nil, err
		}
		if found[0].dimension()+patches[0].dimension() > 0 {
			found, patches = found[:1], patches[:1]
		}
		var products []*patch
		for _, a := range found {
			for _, b := range patches {
				products = append(products, a.times(b))
			}
		}
		found = products
	}
	return found, nil
}

// tightCases splits p by the first weak inequality that is tight. What remains
// is p.strict().
func (s *solver) tightCases(p problem) []branch {
	var branches []branch
	for _, c := range p.conds {
		if c.isWeak() {
			branches = append(branches, s.branch(p.with(c.is(Zero))))
			p = p.with(c.is(NonZero), c.is(c.signs&^Zero))
		}
	}
	return branches
}

// isLoose reports whether a nonlinear condition of p has a variable outside the set's domain.
// Relaxations and subdivision then cannot help.
func (s *solver) isLoose(p problem) bool {
	return slices.ContainsFunc(p.conds, func(c condition) bool {
		return !c.isLinear() && slices.ContainsFunc(c.variables(), func(v int) bool { return s.domain.Group(v) == nil })
	})
}

// isEmpty reports whether p was proved empty within the limit. It does not try hard if p
// seems to have a point.
func (s *solver) isEmpty(p problem, limit int64) (bool, error) {
	if s.isLoose(p) {
		limit = min(limit, looseLimit)
	}
	if patches, err := s.limited(quickQuestion).search(p, goal{first: true}); !errors.Is(err, budget.ErrSpent) || limit <= quickQuestion {
		return err == nil && len(patches) == 0, ignoreSpent(err)
	}
	if x, err := s.propose(p); x != nil || err != nil {
		return false, ignoreSpent(err)
	}
	patches, err := s.limited(limit).search(p, goal{first: true})
	return err == nil && len(patches) == 0, ignoreSpent(err)
}
