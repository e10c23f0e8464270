package report

import (
	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
)

// A Family is [exnash.Family], written out.
type Family struct {
	Support   game.Support `json:"support"`
	Dimension int          `json:"dimension"`
	Sample    [][]Number   `json:"sample"`
	Formulas
	Closed   *Formulas `json:"closed,omitempty"`
	Boundary Boundary  `json:"boundary"`
}

// A Boundary is [exnash.Boundary] with JSON names.
type Boundary struct {
	Equilibria []int `json:"equilibria"`
	Families   []int `json:"families"`
}

// Formulas is [exnash.Description], written out.
type Formulas struct {
	Parameters    []Parameter `json:"parameters"`
	Probabilities [][]string  `json:"probabilities"`
	Payoffs       []string    `json:"payoffs"`
	Conditions    []Condition `json:"conditions"`
}

// A Parameter is [exnash.Parameter], written out.
type Parameter struct {
	Name     string  `json:"name"`
	Player   int     `json:"player"`
	Strategy int     `json:"strategy"`
	Ranges   []Range `json:"ranges"`
}

// A Range is [exnash.Range], written out.
type Range struct {
	Lower *Bound `json:"lower,omitempty"`
	Upper *Bound `json:"upper,omitempty"`
}

// A Bound is [exnash.Bound], written out.
type Bound struct {
	Value    Number `json:"value"`
	Included bool   `json:"included"`
}

// A Condition is [exnash.Condition] with JSON names.
type Condition struct {
	Left     string          `json:"left"`
	Relation exnash.Relation `json:"relation"`
	Right    string          `json:"right"`
}

// Shown returns the formulas that a reader is given: those that take in the
// family's edge, if there are such.
func (f Family) Shown() Formulas {
	if f.Closed != nil {
		return *f.Closed
	}
	return f.Formulas
}

// IsPoint reports whether the range is a single number.
func (r Range) IsPoint() bool {
	return r.Lower != nil && r.Upper != nil && r.Lower.Value.Value.Cmp(r.Upper.Value.Value) == 0
}

func newFamily(write numberWriter, f exnash.Family) (Family, error) {
	written := Family{
		Support:   f.Support,
		Dimension: f.Dimension,
		Boundary:  Boundary{append([]int{}, f.Boundary.Equilibria...), append([]int{}, f.Boundary.Families...)},
	}
	var err error
	if written.Sample, err = write.profile(f.Sample); err != nil {
		return Family{}, err
	}
	if written.Formulas, err = newFormulas(write, f.Description); err != nil || f.Closed == nil {
		return written, err
	}
	closed, err := newFormulas(write, *f.Closed)
	written.Closed = &closed
	return written, err
}

func newFormulas(write numberWriter, d exnash.Description) (Formulas, error) {
	parameters, err := convertAll(d.Parameters, func(p exnash.Parameter) (Parameter, error) {
		ranges, err := convertAll(p.Ranges, func(r exnash.Range) (Range, error) { return newRange(write, r) })
		return Parameter{p.Name, p.Player, p.Strategy, ranges}, err
	})
	conditions := make([]Condition, len(d.Conditions))
	for k, c := range d.Conditions {
		conditions[k] = Condition(c)
	}
	return Formulas{parameters, d.Probabilities, d.Payoffs, conditions}, err
}

func newRange(write numberWriter, r exnash.Range) (Range, error) {
	var ends [2]*Bound
	for k, b := range []*exnash.Bound{r.Lower, r.Upper} {
		if b == nil {
			continue
		}
		value, err := write(b.Value)
		if err != nil {
			return Range{}, err
		}
		ends[k] = &Bound{value, b.Included}
	}
	return Range{ends[0], ends[1]}, nil
}

// standalone returns the positions of the equilibria that lie on the boundary
// of no family.
func (d *Document) standalone() []int {
	return d.unfolded(len(d.Result.Equilibria), func(b exnash.Boundary) []int { return b.Equilibria })
}

// standaloneFamilies returns the positions of the families that lie on the
// boundary of no other.
func (d *Document) standaloneFamilies() []int {
	return d.unfolded(len(d.Result.Families), func(b exnash.Boundary) []int { return b.Families })
}

// unfolded returns the positions below count that no boundary lists.
func (d *Document) unfolded(count int, listed func(exnash.Boundary) []int) []int {
	folded := make([]bool, count)
	for _, f := range d.Result.Families {
		for _, k := range listed(f.Boundary) {
			folded[k] = true
		}
	}
	var positions []int
	for k := range count {
		if !folded[k] {
			positions = append(positions, k)
		}
	}
	return positions
}
