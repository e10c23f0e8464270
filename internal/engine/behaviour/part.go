package behaviour

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/stem"
)

// A Choice says that any mixture of some actions will do at an information set of the game. It
// has none if the player's own moves leave the set open.
type Choice struct {
	Set     int
	Actions []int
}

// A Play is a set of equilibria of one stem: the product of its choices and its part.
type Play struct {
	Choices []Choice
	Part    *Part
}

// A Part is a point or a family of the profiles at some information sets, with their beliefs.
// It never changes once it is returned.
type Part struct {
	*problem
	sample semialg.Point
	// piece is nil if the part is one point, beliefs and all.
	piece *semialg.Piece
	// defining holds for its points and no others: within the open simplices, or if it is a
	// closed piece, anywhere.
	defining []semialg.Constraint
	closed   bool
	// pinned marks variables that are known to take one value.
	pinned []bool

	// coordinates holds those of each simplex, and shares the beliefs in each set.
	coordinates, shares [][]quantity
	earnings            []quantity

	// dimension is that of its profiles, without the beliefs.
	dimension int
	// separable says that the profiles are described without a coordinate of the beliefs.
	separable bool
	// others have the same profiles, and other beliefs.
	others []*Part
}

// A quantity is a function on a part, with its value at the sample.
type quantity struct {
	formula semialg.Fraction
	sample  qbar.Real
}

// variablesOf lists the variables in some polynomials, perhaps more than once.
func variablesOf(polys ...mpoly.Poly) (vars []int) {
	for _, f := range polys {
		vars = append(vars, mfactor.Variables(f)...)
	}
	return vars
}

func formulaVariables(f semialg.Fraction) []int { return variablesOf(slices.Concat(f.Num, f.Den)...) }

func (p *Part) varies(v int) bool { return !p.pinned[v] }

func (p *Part) isConstant(f semialg.Fraction) bool {
	return !slices.ContainsFunc(formulaVariables(f), p.varies)
}

// simplexOf returns the place of a variable's simplex.
func (p *problem) simplexOf(v int) int {
	return slices.IndexFunc(p.simplices, func(s simplex) bool { return v < s.first+len(s.members)-1 })
}

func (p *problem) isBelief(v int) bool { return p.simplices[p.simplexOf(v)].set == stem.None }

// isFreeBelief and isFreeMove tell apart the variables that vary.
func (p *Part) isFreeBelief(v int) bool { return p.varies(v) && p.isBelief(v) }
func (p *Part) isFreeMove(v int) bool   { return p.varies(v) && !p.isBelief(v) }

// parameters returns those of the piece that pass a test.
func (p *Part) parameters(keep func(v int) bool) []int {
	if p.piece == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(p.piece.Parameters), func(v int) bool { return !keep(v) })
}

// played returns the members of a simplex that are not always zero.
func (p *Part) played(at int) (members []int) {
	for k, q := range p.coordinates[at] {
		if q.formula.Scale.Sign() != 0 {
			members = append(members, p.simplices[at].members[k])
		}
	}
	return members
}

// project finds out what is left of the part if the beliefs are forgotten.
func (p *Part) project() {
	if p.separable = true; p.piece == nil {
		return
	}
	var steering []int // the coordinates of the beliefs on which a move depends
	for at, s := range p.simplices {
		for _, q := range p.coordinates[at] {
			if s.set != stem.None {
				steering = append(steering, slices.DeleteFunc(formulaVariables(q.formula), func(v int) bool { return !p.isFreeBelief(v) })...)
			}
		}
	}
	slices.Sort(steering)
	steering = slices.Compact(steering)
	solved := true // no equation is left among the moves
	for _, r := range p.piece.Region.Relations {
		if vars := variablesOf(r.Factors...); slices.ContainsFunc(vars, p.isFreeMove) {
			p.separable, solved = p.separable && !slices.ContainsFunc(vars, p.isFreeBelief), solved && r.Signs != semialg.Zero
		}
	}
	moves, beliefs := len(p.parameters(p.isFreeMove)), len(p.parameters(p.isFreeBelief))
	switch p.separable = p.separable && len(steering) == 0; {
	case beliefs == 0:
		p.dimension = p.piece.Dimension
	case solved && len(steering) == 0:
		p.dimension = moves
	default:
		p.dimension = max(1, p.piece.Dimension-beliefs+len(steering))
	}
}

// Payoffs returns the payoffs, if they are the same rational numbers throughout.
func (p *Part) Payoffs() (payoffs []game.Value, ok bool) {
	for _, u := range p.earnings {
		if len(u.formula.Num)+len(u.formula.Den) > 0 {
			return nil, false
		}
		payoffs = append(payoffs, game.ValueOf(u.formula.Scale))
	}
	return payoffs, true
}

// Narrow improves bounds on a player's payoff where that is constant.
func (p *Part) Narrow(player int, low, high *big.Rat) (*big.Rat, *big.Rat) {
	const bits = 64
	u := p.earnings[player]
	if r, ok := u.sample.Rat(); ok && p.isConstant(u.formula) {
		return r, r
	} else if p.isConstant(u.formula) {
		box := u.sample.Enclose(bits)
		return box.Lo(), box.Hi()
	}
	return low, high
}

// Absorbed returns the parts of subgames that this one replaces.
func (p *Part) Absorbed() []*Part { return p.absorbed }
