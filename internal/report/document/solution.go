package document

import (
	"context"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// A Solution is the answer of solve.
type Solution struct {
	Header
	Only solve.Only `json:"only,omitempty"`
	// Roles lists the players of each role of a table.
	Roles    [][]int         `json:"roles,omitempty"`
	Symmetry *solve.Symmetry `json:"symmetry,omitempty"`

	Complete bool    `json:"complete"`
	Finite   Verdict `json:"finite"`
	Ending   Ending  `json:"ending"`

	Equilibria List[Equilibrium]    `json:"equilibria"`
	Families   []Family             `json:"families"`
	Components []solution.Component `json:"components"`
	// Outcomes is nil unless the game is a tree.
	Outcomes  []solution.Outcome   `json:"outcomes,omitzero"`
	Undecided []solution.Undecided `json:"undecided"`

	MissingShards []int          `json:"missing_shards,omitempty"`
	Steps         solution.Steps `json:"steps,omitempty"`
	ShardData

	// Searched is the share of the search's tasks that is finished.
	Searched float64 `json:"-"`
	// LowestDegree and HighestDegree bound the degrees of the equilibria, if there are any.
	LowestDegree, HighestDegree int `json:"-"`
	// FewerDigits says that there was no time for all digits that were asked for.
	FewerDigits bool `json:"-"`

	points []*solution.Point
	// writer wrote the numbers, and known holds the short fractions that [Solution.Lazily] has read.
	writer *timedWriter
	known  *recentNumbers
	// late says that there was no time to write all numbers in full.
	late bool
}

// An Equilibrium is a [solution.Point], written out.
type Equilibrium struct {
	Probabilities [][]Number      `json:"probabilities"`
	Payoffs       []Number        `json:"payoffs"`
	Support       game.Support    `json:"support"`
	Degree        int             `json:"degree,omitempty"`
	Index         int             `json:"index,omitempty"`
	Copies        *solution.Count `json:"copies,omitempty"`
	// Strict is nil unless only pure equilibria were sought, in a game that is no tree. Counts is then that of a game given by head counts.
	Strict *bool            `json:"strict,omitempty"`
	Counts headcount.Counts `json:"counts,omitempty"`
	// Beliefs is nil unless the sequential equilibria of a tree were sought.
	Beliefs      [][]Number                     `json:"beliefs,omitzero"`
	BeliefRanges []solution.BeliefRange[Number] `json:"belief_ranges,omitempty"`
	// Field is nil except for an irrational equilibrium in a [Galois] document.
	*Field
}

func newEquilibrium(p *solution.Point, write func(qbar.Real) Number) Equilibrium {
	return Equilibrium{
		Probabilities: solution.MapRows(p.Probabilities, write), Payoffs: solution.Map(p.Payoffs, write),
		Support: p.Support, Degree: p.Degree, Index: p.Index, Copies: p.Copies,
	}
}

// A Family has its numbers written out.
type Family = solution.Family[Number]

// NewSolution writes out an answer. Soon after ctx ends, it gives the remaining irrational
// numbers a few digits and nothing else, and its Ending says so.
func NewSolution(ctx context.Context, answer *solve.Answer, precision Precision) *Solution {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	a := *answer
	t := &timedWriter{ctx: extended, Precision: precision, answer: &a}
	d := &Solution{
		Header: NewHeader(a.Game), Only: a.Only, Roles: a.Roles, Symmetry: a.Symmetry,
		Finite: Verdict{a.Finite}, MissingShards: a.MissingShards, Steps: a.Steps, Searched: a.Searched, points: a.Equilibria,
		writer: t, known: new(recentNumbers),
	}
	t.refineRoughly()
	d.Equilibria, d.Families = t.equilibria(), t.families()
	if a.Only == solve.OnlyPure && d.Tree == nil {
		d.markPure()
	}
	if t.late && !a.Ending.Stopped() {
		a.Ending = solve.EndingOf(ctx)
	}
	d.Complete, d.Ending, d.Undecided, d.Shard = a.Complete, Ending{a.Ending}, append([]solution.Undecided{}, a.Undecided...), a.Part
	d.late, d.FewerDigits = t.late, t.late && precision.Digits > DefaultDigits
	if d.Components = append([]solution.Component{}, a.Components...); d.Tree != nil {
		d.addTreeLists(a.Outcomes)
	}
	if degrees := solution.Map(a.Equilibria, func(p *solution.Point) int { return p.Degree }); len(degrees) > 0 {
		d.LowestDegree, d.HighestDegree = slices.Min(degrees), slices.Max(degrees)
	}
	return d
}

// Outline returns the document with empty lists of equilibria, families and information sets.
func (d *Solution) Outline() *Solution {
	outline := *d
	outline.Families = []Family{}
	outline.Equilibria, outline.Names.Players = List[Equilibrium]{}, slices.Clone(d.Names.Players)
	for i := range outline.Names.Players {
		outline.Names.Players[i].Sets.count = 0
	}
	return &outline
}

// markPure adds to each equilibrium what is said of pure ones alone.
func (d *Solution) markPure() {
	plain := d.Equilibria
	d.Equilibria.item = func(k int) Equilibrium {
		e := plain.At(k)
		if e.Strict = new(e.Index != 0); d.HeadCounts != nil {
			e.Counts = d.HeadCountOf(k)
		}
		return e
	}
}

// HeadCountOf returns the Counts of the equilibrium at a position, without writing it out.
func (d *Solution) HeadCountOf(k int) headcount.Counts {
	roles, pure := d.HeadCounts.Roles(), d.points[k].Support // which lists the players role by role
	counts := make(headcount.Counts, len(roles))
	for r, role := range roles {
		counts[r] = make([]int, len(role.Strategies))
		for _, own := range pure[:role.Players] {
			counts[r][own[0]]++
		}
		pure = pure[role.Players:]
	}
	return counts
}

// CopiesOf returns the Copies of the equilibrium at a position, without writing it out.
func (d *Solution) CopiesOf(k int) *solution.Count { return d.points[k].Copies }

// IsEmpty reports whether no equilibrium and no family is listed.
func (d *Solution) IsEmpty() bool {
	return d.Equilibria.Len() == 0 && !d.HasContinuum() && len(d.Families) == 0
}

// HasContinuum reports whether infinitely many equilibria were found.
func (d *Solution) HasContinuum() bool { return d.Finite.Verdict == solution.Refuted }

// Status is Answered or Partial.
func (d *Solution) Status() Status {
	switch e := d.Ending.Ending; {
	case e == solve.EnoughFound, e == solve.ShardFinished && len(d.Undecided) == 0, e == solve.Finished && d.Complete:
		return Answered
	}
	return Partial
}

// Standalone returns the positions of the equilibria and of the families that lie on the
// boundary of no family.
func (d *Solution) Standalone() (equilibria, families []int) {
	unfolded := func(count int, listed func(solution.Boundary) []int) (positions []int) {
		folded := make([]bool, count)
		for _, f := range d.Families {
			for _, k := range listed(f.Boundary) {
				folded[k] = true
			}
		}
		for k := range count {
			if !folded[k] {
				positions = append(positions, k)
			}
		}
		return positions
	}
	return unfolded(d.Equilibria.Len(), func(b solution.Boundary) []int { return b.Equilibria }),
		unfolded(len(d.Families), func(b solution.Boundary) []int { return b.Families })
}
