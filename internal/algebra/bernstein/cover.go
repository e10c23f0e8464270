package bernstein

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Values says which signs a polynomial may take on a part of a domain.
type Values struct {
	Negative, Zero, Positive bool
}

// maxHalvings is how often [Domain.Cover] halves each side of a box at most.
const maxHalvings = 6

// Cover reports whether it could cut the domain into boxes that are all rejected.
// reject is told, for each polynomial, signs that include all it takes on a box.
// All variables must be in the domain.
//
// The substitution xₖ = uₖ·(1 − u₁)·…·(1 − uₖ₋₁) maps an open cube onto an open
// simplex. The boxes are made by halving the cube, and hold their faces except
// those on its walls. So a polynomial that vanishes only on a wall does no harm.
func (d Domain) Cover(m *budget.Meter, polys []mpoly.Poly, reject func([]Values) bool) (bool, error) {
	var cube Domain
	for _, v := range slices.Concat(d...) {
		cube = append(cube, []int{v})
	}
	whole := box{closed: make([][2]bool, polys[0].NumVars())}
	for _, p := range polys {
		if err := m.Spend(d.cubeSize(p) * int64(len(cube)+p.TotalDegree())); err != nil {
			return false, err
		}
		p = d.onCube(p)
		basis, ok := cube.Basis([]mpoly.Poly{p}, maxSignBasis)
		if !ok {
			return false, nil
		}
		coeffs := make([]big.Int, basis.size)
		for k, c := range basis.Coefficients(p) {
			if c != nil {
				coeffs[k].Set(c)
			}
		}
		whole.forms = append(whole.forms, form{basis, coeffs})
	}
	return whole.cover(m, slices.Concat(d...), 0, reject)
}

// cubeSize bounds the number of coefficients of p on the cube.
func (d Domain) cubeSize(p mpoly.Poly) int64 {
	size := int64(1)
	for _, group := range d {
		for k := range group {
			size = min(size*int64(p.DegreeIn(group[k:])+1), maxSignBasis*maxSignBasis)
		}
	}
	return size
}

// onCube returns p in the coordinates of the cube.
func (d Domain) onCube(p mpoly.Poly) mpoly.Poly {
	n := p.NumVars()
	for _, group := range d {
		for k, v := range group {
			for _, w := range group[k+1:] {
				p = p.Substitute(w, mpoly.Var(n, w).Mul(Remainder(n, []int{v})), mpoly.Int(n, 1), mpoly.Poly.Mul)
			}
		}
	}
	return p
}

// A box holds polynomials in its own coordinates, which run from 0 to 1.
type box struct {
	forms []form
	// closed says, for each variable, whether the lower and the upper face belong
	// to the box.
	closed [][2]bool
}

// A form holds the coefficients of a polynomial on a box, up to a positive factor. Its basis
// has a simplex for each variable.
type form struct {
	basis  Basis
	coeffs []big.Int
}

func (b box) cover(m *budget.Meter, vars []int, depth int, reject func([]Values) bool) (bool, error) {
	values := make([]Values, len(b.forms))
	for k, f := range b.forms {
		values[k] = f.values(b.closed)
	}
	if rejected := reject(values); rejected || depth == maxHalvings*len(vars) {
		return rejected, nil
	}
	v := vars[depth%len(vars)]
	for side := range 2 {
		half := box{slices.Clone(b.forms), slices.Clone(b.closed)}
		half.closed[v][1-side] = true
		for k, f := range b.forms {
			if !values[k].Zero {
				half.forms[k] = constantForm(values[k])
				continue
			}
			if err := m.Spend(2 * int64(len(f.coeffs))); err != nil {
				return false, err
			}
			half.forms[k] = f.half(v, side)
		}
		if ok, err := half.cover(m, vars, depth+1, reject); !ok {
			return false, err
		}
	}
	return true, nil
}

// constantForm returns a constant with the one sign that the values allow.
func constantForm(values Values) form {
	if values.Positive {
		return form{coeffs: []big.Int{*big.NewInt(1)}}
	}
	return form{coeffs: []big.Int{*big.NewInt(-1)}}
}

// half returns the form on the lower (0) or upper (1) half of variable v. For the
// lower, the basis s = u, t = 1 − u becomes s, s + 2t; the upper is its mirror.
func (f form) half(v, side int) form {
	k := slices.IndexFunc(f.basis.simplices, func(s simplex) bool { return s.vars[0] == v })
	if k < 0 {
		return f
	}
	s := f.basis.simplices[k]
	coeffs := make([]big.Int, len(f.coeffs))
	line := make([]*big.Int, s.degree+1)
	for start := range coeffs {
		if start/s.stride%len(line) != 0 {
			continue
		}
		for e := range line { // line[j] goes with tʲ
			at := start + e*s.stride
			line[e+(1-side)*(s.degree-2*e)] = coeffs[at].Set(&f.coeffs[at])
		}
		for j := range line {
			for i := s.degree - 1; i >= j; i-- {
				line[i].Add(line[i], line[i+1])
			}
			line[j].Lsh(line[j], uint(j))
		}
	}
	return form{f.basis, coeffs}
}

func (f form) values(closed [][2]bool) Values {
	var values Values
	for k := range f.coeffs {
		values.Negative = values.Negative || f.coeffs[k].Sign() < 0
		values.Positive = values.Positive || f.coeffs[k].Sign() > 0
	}
	values.Zero = values.Negative && values.Positive || f.vanishes(closed, 0, 0)
	return values
}

// vanishes reports whether a form with coefficients of one sign is zero somewhere
// on the box. That takes a face of the box all of whose coefficients are zero. The
// variables before number k have been fixed, at the given offset.
func (f form) vanishes(closed [][2]bool, k, offset int) bool {
	// The choices for open variables are made last, by anyNonzero.
	for ; k < len(f.basis.simplices); k++ {
		s := f.basis.simplices[k]
		if faces := closed[s.vars[0]]; faces[0] || faces[1] {
			return faces[0] && f.vanishes(closed, k+1, offset) || faces[1] && f.vanishes(closed, k+1, offset+s.degree*s.stride)
		}
	}
	return !f.anyNonzero(closed, 0, offset)
}

// anyNonzero reports whether a coefficient is nonzero that differs from the one
// at the offset only in variables, from number k on, without a closed face.
func (f form) anyNonzero(closed [][2]bool, k, offset int) bool {
	if k == len(f.basis.simplices) {
		return f.coeffs[offset].Sign() != 0
	}
	s := f.basis.simplices[k]
	last := s.degree
	if closed[s.vars[0]] != [2]bool{} {
		last = 0
	}
	for e := range last + 1 {
		if f.anyNonzero(closed, k+1, offset+e*s.stride) {
			return true
		}
	}
	return false
}
