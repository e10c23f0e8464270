package semialg

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mfactor"
)

// A wedge is a part of the domain that is again a product of simplices. Its points are given
// by positive weights on the corners of each simplex, of which only the ratios matter. A
// vertex is a choice of one corner from each simplex.
//
// Cutting a wedge where two weights are equal sharpens the linear relaxation. Unlike halving
// a box, repeated cuts also tell apart the directions from which a wall is approached. So
// they can prove a set empty although its conditions have a solution on a wall.
type wedge struct {
	// sizes counts the corners of each simplex. Vertices are numbered in this mixed radix,
	// with the first simplex as the lowest digit.
	sizes []int
	// corners holds those of each simplex.
	corners [][]Corner
	forms   []multilinear
}

// A multilinear is a condition of degree at most 1 in each simplex.
type multilinear struct {
	condition
	// values holds that of its positive form at each vertex.
	values []*big.Int
	// involves says, for each simplex, whether the degree is 1.
	involves []bool
}

// Limits on work, and not measured crossovers.
const (
	// maxWedgeVertices is the most vertices of a domain that is cut.
	maxWedgeVertices = 256
	// maxCuts bounds the depth of [wedge.isCovered]. It keeps the weights of a corner, and their
	// sum, exact in float64.
	maxCuts = 50
	// wedgeLimit bounds the work of [solver.isEmptyByWedges].
	wedgeLimit = 25 * relaxationLimit
)

// isEmptyByWedges reports whether cuts into wedges prove p empty. It does not try if p seems
// to have a point.
func (s *solver) isEmptyByWedges(p problem) (bool, error) {
	if len(p.equations()) < manyEquations {
		return false, nil
	}
	w := s.wholeWedge(p)
	if len(w.forms) < manyEquations {
		return false, nil
	}
	if x, err := s.propose(p); x != nil || err != nil {
		return false, ignoreSpent(err)
	}
	empty, err := w.isCovered(s.meter.Share(min(wedgeLimit, s.meter.Left()/4)), 0, acceptNone)
	return empty, ignoreSpent(err)
}

// wholeWedge returns the domain of p with its multilinear conditions, or with none if it has
// too many vertices.
func (s *solver) wholeWedge(p problem) (w wedge) {
	for _, group := range p.domain {
		if w.sizes = append(w.sizes, len(group)+1); w.stride(len(w.sizes)) > maxWedgeVertices {
			return w
		}
		corners := make([]Corner, len(group)+1)
		for k := range corners {
			corners[k] = make(Corner, len(corners))
			corners[k][k] = 1
		}
		w.corners = append(w.corners, corners)
	}
	for _, c := range p.conds {
		if c.signs == NonZero || !p.confines(c.variables()) {
			continue
		}
		f, form := c.positive(), multilinear{condition: c}
		if slices.ContainsFunc(p.domain, func(group []int) bool { return f.DegreeIn(group) > 1 }) {
			continue
		}
		for _, group := range p.domain {
			form.involves = append(form.involves, f.DegreeIn(group) == 1)
		}
		for vertex := range w.stride(len(w.sizes)) {
			at := zeros(s.n)
			for i, group := range p.domain {
				if k := w.corner(vertex, i); k < len(group) {
					at[group[k]] = big.NewRat(1, 1)
				}
			}
			form.values = append(form.values, mfactor.Restrict(f, -1, at).Lead())
		}
		w.forms = append(w.forms, form)
	}
	return w
}

// stride returns the number of vertices of the first i simplices.
func (w wedge) stride(i int) int {
	stride := 1
	for _, size := range w.sizes[:i] {
		stride *= size
	}
	return stride
}

// corner returns the corner that a vertex has in simplex i.
func (w wedge) corner(vertex, i int) int { return vertex / w.stride(i) % w.sizes[i] }

// acceptNone makes [wedge.isCovered] a proof of emptiness.
func acceptNone(wedge) (bool, error) { return false, nil }

// isCovered reports whether the wedge, or each of its parts, has a relaxation without a solution
// or is accepted. So many cuts have led to it.
func (w wedge) isCovered(m *budget.Meter, cuts int, accept func(wedge) (bool, error)) (bool, error) {
	if accepted, err := accept(w); accepted || err != nil {
		return err == nil, err
	}
	w, z, err := w.relaxed(m)
	if z == nil {
		return err == nil, err
	}
	i, a, b, ok := w.bestCut(z)
	if !ok || cuts == maxCuts {
		return false, nil
	}
	for _, part := range []wedge{w.where(i, a, b), w.where(i, b, a), w.where(i, a, b).without(i, a)} {
		if covered, err := part.isCovered(m, cuts+1, accept); !covered {
			return false, err
		}
	}
	return true, nil
}

// relaxed returns the wedge with the inequalities that must be tight as equations, and a solution
// of its relaxation, or nil if there is none.
func (w wedge) relaxed(m *budget.Meter) (wedge, []*big.Int, error) {
	z, implied, err := w.relaxation().solve(m)
	if z != nil || err != nil || slices.ContainsFunc(implied, func(c condition) bool { return c.signs == 0 }) {
		return w, z, err
	}
	// Each round makes an inequality an equation.
	w.forms = slices.Clone(w.forms)
	for k, f := range w.forms {
		if !slices.ContainsFunc(implied, func(c condition) bool { return slices.Equal(c.atoms, f.atoms) }) {
			continue
		}
		if w.forms[k].signs &= Zero; w.forms[k].signs == 0 {
			return w, nil, nil
		}
	}
	return w.relaxed(m)
}

// relaxation returns the program in the products of weights, one for each vertex. It has a
// row for each condition and each choice of corners in the simplices that it does not involve.
func (w wedge) relaxation() *program {
	count := w.stride(len(w.sizes))
	lp := &program{columns: count}
	for _, f := range w.forms {
		rows := make([][]*big.Int, count)
		for vertex, value := range f.values {
			choice := 0
			for i, involved := range f.involves {
				if !involved {
					choice += w.stride(i) * w.corner(vertex, i)
				}
			}
			if rows[choice] == nil {
				rows[choice] = make([]*big.Int, count)
			}
			rows[choice][vertex] = value
		}
		for _, row := range rows {
			if row != nil {
				lp.add(row, f.condition)
			}
		}
	}
	return lp
}

// bestCut returns the corners a and b of simplex i on whose order a solution of the
// relaxation disagrees most with itself. It fails if there is no disagreement. Square roots keep
// a few large products from outvoting the rest, and a long edge counts for more, so that wedges
// do not grow thin.
func (w wedge) bestCut(z []*big.Int) (i, a, b int, ok bool) {
	most := new(big.Int)
	var difference big.Int
	for j, size := range w.sizes {
		stride := w.stride(j)
		for first := range size {
			for second := range first {
				sums := bigint.Zeros(3) // of the differences, by sign
				for vertex := range w.stride(len(w.sizes)) {
					if w.corner(vertex, j) == second {
						sum := sums[1+difference.Sub(z[vertex+(first-second)*stride], z[vertex]).Sign()]
						sum.Add(sum, difference.Sqrt(difference.Abs(&difference)))
					}
				}
				score := slices.MinFunc([]*big.Int{sums[0], sums[2]}, (*big.Int).Cmp)
				length := w.corners[j][first].squaredDistance(w.corners[j][second])
				if score.Mul(score, big.NewInt(1+int64(1e15*length))).Cmp(most) > 0 {
					i, a, b, most = j, first, second, score
				}
			}
		}
	}
	return i, a, b, most.Sign() > 0
}

// where returns the part in which corner a of simplex i weighs more than b. Corner b moves to
// the middle between the two, and a keeps only the excess.
func (w wedge) where(i, a, b int) wedge {
	middle := slices.Clone(w.corners[i][b])
	for k, weight := range w.corners[i][a] {
		middle[k] += weight
	}
	w.corners, w.forms = slices.Clone(w.corners), slices.Clone(w.forms)
	w.corners[i] = slices.Concat(w.corners[i][:b], []Corner{middle}, w.corners[i][b+1:])
	for k, f := range w.forms {
		if !f.involves[i] {
			continue
		}
		w.forms[k].values = slices.Clone(f.values)
		for vertex, value := range f.values {
			if w.corner(vertex, i) == b {
				w.forms[k].values[vertex] = new(big.Int).Add(value, f.values[vertex+(a-b)*w.stride(i)])
			}
		}
	}
	return w
}

// without returns the face on which corner a of simplex i has no weight.
func (w wedge) without(i, a int) wedge {
	face := wedge{slices.Clone(w.sizes), slices.Clone(w.corners), slices.Clone(w.forms)}
	face.sizes[i]--
	face.corners[i] = slices.Concat(w.corners[i][:a], w.corners[i][a+1:])
	for k, f := range w.forms {
		face.forms[k].values = nil
		for vertex, value := range f.values {
			if w.corner(vertex, i) != a {
				face.forms[k].values = append(face.forms[k].values, value)
			}
		}
	}
	return face
}
