package zerodim

import (
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/zp"
)

// An image is a parametrisation modulo a prime: the algebra F_p[t]/(modulus)
// and one element of it for each coordinate.
type image struct {
	field   zp.Field
	modulus zp.Poly // monic, of degree at least 1
	ring    *zp.Ring
	coords  []zp.Poly
}

// newImage returns the image with the coordinates nums/den, if den is a unit.
func newImage(field zp.Field, modulus zp.Poly, nums []zp.Poly, den zp.Poly) (*image, bool) {
	inverse, ok := field.InvMod(den, modulus)
	if !ok {
		return nil, false
	}
	m := &image{field: field, modulus: modulus, ring: field.NewRing(modulus)}
	for _, num := range nums {
		m.coords = append(m.coords, m.ring.Mul(field.Rem(num, modulus), inverse))
	}
	return m, true
}

func (m *image) degree() int { return m.modulus.Degree() }

// solves reports whether all of the program's polynomials vanish.
func (m *image) solves(prog program) bool {
	return !slices.ContainsFunc(m.run(prog), func(a zp.Poly) bool { return len(a) > 0 })
}

// charPoly returns the monic polynomial whose roots are the values of a at the
// roots of the modulus. It finds the traces of the powers of a as products of
// about √degree small powers and as many linear forms (Shoup), and then applies
// Newton's identities.
func (m *image) charPoly(a zp.Poly) zp.Poly {
	f, n := m.field, m.degree()
	stride := int(math.Sqrt(float64(n))) + 1
	byA := m.multiples(a, newMatrix(n))
	powers := [][]uint64{make([]uint64, n)}
	powers[0][0] = 1
	transpose(byA)
	for k := range stride {
		powers = append(powers, apply(f, byA, powers[k]))
	}
	byStride := m.multiples(powers[stride], byA)
	traces := make([]uint64, n+1)
	form := powerSums(f, m.modulus)
	for k := range traces {
		if k > 0 && k%stride == 0 {
			form = apply(f, byStride, form)
		}
		traces[k] = f.Dot(form, powers[k%stride])
	}
	chi := make(zp.Poly, n+1)
	chi[n] = 1
	for k := 1; k <= n; k++ {
		chi[n-k] = f.Mul(f.Neg(f.Dot(traces[1:k+1], chi[n-k+1:])), f.Inv(uint64(k)))
	}
	return chi
}

// charPolyCost estimates the operations of [image.charPoly].
func charPolyCost(degree int) int64 {
	return int64(degree+8) * int64(degree+8) * int64(2*math.Sqrt(float64(degree))+8)
}

// multiples fills a square matrix with the coefficients of a, t·a, t²·a, ….
func (m *image) multiples(a []uint64, rows [][]uint64) [][]uint64 {
	n := m.degree()
	clear(rows[0][copy(rows[0], a):])
	for k := 1; k < n; k++ {
		rows[k][0] = 0
		copy(rows[k][1:], rows[k-1])
		m.field.AddMul(rows[k], m.modulus[:n], m.field.Neg(rows[k-1][n-1]))
	}
	return rows
}

// powerSums returns the sums of the k-th powers of the roots of a monic
// polynomial, for k below its degree.
func powerSums(f zp.Field, monic zp.Poly) []uint64 {
	n := monic.Degree()
	sums := make([]uint64, n)
	sums[0] = uint64(n)
	for k := 1; k < n; k++ {
		sums[k] = f.Neg(f.Add(f.Mul(uint64(k), monic[n-k]), f.Dot(sums[1:k], monic[n-k+1:])))
	}
	return sums
}

func newMatrix(n int) [][]uint64 {
	return slices.Collect(slices.Chunk(make([]uint64, n*n), n))
}

func transpose(rows [][]uint64) {
	for i, row := range rows {
		for j := range i {
			row[j], rows[j][i] = rows[j][i], row[j]
		}
	}
}

func apply(f zp.Field, rows [][]uint64, x []uint64) []uint64 {
	y := make([]uint64, len(rows))
	for i, row := range rows {
		y[i] = f.Dot(row, x)
	}
	return y
}
