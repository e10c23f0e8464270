package zerodim

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zp"
)

// roots23 returns the orbit of (√2, √3), with the parameter √2 + √3.
func roots23() *Orbit {
	nums := []poly.Poly{poly.FromInts(-1, 0, 1), poly.FromInts(1, 0, 1)}
	return must(NewOrbit(poly.FromInts(1, 0, -10, 0, 1), nums, poly.FromInts(0, 2)))
}

func TestValuesAndSigns(t *testing.T) {
	points := must(roots23().RealPoints(t.Context()))
	point := points[len(points)-1]
	for _, c := range []struct {
		text, minPoly, decimal string
		sign                   int
	}{
		{"x0", "9*x^2 - 2", "0.471405", 1},
		{"1 - 2*x1", "9*x^2 - 6*x - 11", "-0.821367", -1},
		{"x0*x1", "3*x^2 - 2", "0.816497", 1},
		{"x0 - x1", "81*x^4 - 90*x^2 + 1", "-0.105946", -1},
		{"x0^2 + x1^2 - 5", "x", "0.000000", 0},
	} {
		p := mpolytest.Parse(2, c.text)[0]
		third := must(point.Value(t.Context(), p, big.NewInt(3)))
		minPoly, _ := third.MinPoly()
		decimal, sign := must(third.Decimal(t.Context(), 6)), must(point.Sign(t.Context(), p))
		if minPoly.String() != c.minPoly || decimal != c.decimal || sign != c.sign {
			t.Errorf("(%s)/3 is %s, a root of %v, with sign %d; want %v", c.text, decimal, minPoly, sign, c)
		}
	}
}

func TestVanishesIsNotFooledByPrimes(t *testing.T) {
	product := big.NewInt(1)
	for k := range 40 {
		product.Mul(product, new(big.Int).SetUint64(zp.Nth(k).P))
	}
	// The primes divide a coefficient of the polynomial, or hide in the orbit.
	square := mpolytest.Parse(2, "x0^2 - 2")[0]
	hiding := must(NewOrbit(poly.New(new(big.Int).Sub(big.NewInt(-2), product), new(big.Int), big.NewInt(1)),
		[]poly.Poly{poly.FromInts(0, 1), nil}, poly.FromInts(1)))
	if !must(roots23().Vanishes(t.Context(), square)) ||
		must(roots23().Vanishes(t.Context(), square.Add(mpoly.Const(2, product)))) ||
		must(hiding.Vanishes(t.Context(), square)) {
		t.Error("a multiple of many primes was taken for zero, or zero was not")
	}
}

func TestNewOrbitRefuses(t *testing.T) {
	f, one := poly.FromInts(1, 0, -10, 0, 1), poly.FromInts(1)
	if _, err := NewOrbit(f, []poly.Poly{poly.FromInts(0, 0, 1)}, one); !errors.Is(err, ErrNotPrimitive) {
		t.Errorf("the point t²: got %v, want ErrNotPrimitive", err)
	}
	if _, err := NewOrbit(f, []poly.Poly{one}, f); err == nil {
		t.Error("a denominator of zero was accepted")
	}
}

func TestMap(t *testing.T) {
	nums, dens := mpolytest.Parse(2, "x1", "x0 + 7"), mpolytest.Parse(2, "1", "x1 - x0")
	image := must(roots23().Map(t.Context(), nums, dens))
	// x0 + 7 = y1·(y0 − x0) gives x0 = (y0·y1 − 7)/(y1 + 1), whose square is 2.
	if !must(image.Vanishes(t.Context(), mpolytest.Parse(2, "x0^2 - 3", "x1^2 - 14*x0*x1 - 4*x1 + 47")...)) {
		t.Error("the image is wrong")
	}
	if _, err := roots23().Map(t.Context(), nums[:1], mpolytest.Parse(2, "x0^2 - 2")); err == nil {
		t.Error("a denominator of zero was accepted")
	}
}

// The referee is exact linear algebra in the quotient ring.
func TestCharPolyMatchesElimination(t *testing.T) {
	meter := budget.Unlimited(t.Context())
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 0))
		eqs := mpolytest.Multilinear(r, 4, 1<<(3+seed))
		o := must(Find(meter, eqs, eqs, math.MaxInt, 0))[0]
		if o.Degree() != 9 || o.heights == nil {
			continue
		}
		for _, p := range []mpoly.Poly{mpoly.Var(4, 0), mpolytest.Random(r, 4, 6, 3)} {
			graph := []mpoly.Poly{p.Rename(5, nil).Sub(mpoly.Var(5, 4))}
			for _, eq := range eqs {
				graph = append(graph, eq.Rename(5, nil))
			}
			want := must(must(groebner.Compute(meter, 5, graph, groebner.Grevlex)).Eliminant(meter, mpoly.Var(5, 4)))
			if got := must(o.MinPolyOf(t.Context(), p, big.NewInt(1))); !got.Equal(want) {
				t.Fatalf("seed %d: %v has the minimal polynomial %v, want %v", seed, p, got, want)
			}
		}
		if chi := must(o.coordPoly(t.Context(), 0)); chi.Lead().BitLen() > o.heights[0] || chi[0].BitLen() > o.heights[0] {
			t.Fatalf("seed %d: %v exceeds the height bound %d", seed, chi, o.heights[0])
		}
	}
}

func TestProveRefusesACorruptedGuess(t *testing.T) {
	meter := budget.Unlimited(t.Context())
	eqs := mpolytest.Multilinear(rand.New(rand.NewPCG(2, 0)), 4, 99)
	good := must(Find(meter, eqs, eqs, math.MaxInt, 0))[0]
	bad := good.parametrisation
	bad.coords = slices.Clone(bad.coords)
	bad.coords[1].Num = bad.coords[1].Num.Add(poly.New(new(big.Int).SetUint64(zp.Nth(0).P)))
	for name, guess := range map[string]Found{
		"coordinate": {Orbit: newOrbit(bad), form: good.form},
		"parameter":  {Orbit: newOrbit(good.parametrisation), form: mpoly.Var(4, 0)},
	} {
		if guess.prove(meter, eqs) == nil {
			t.Errorf("a wrong %s was accepted", name)
		}
	}
}

func TestDetSign(t *testing.T) {
	point := must(roots23().RealPoints(t.Context()))[3]
	for corner, want := range map[string]int{"x1": 1, "x0": 0, "1": -1} {
		matrix := [][]mpoly.Poly{mpolytest.Parse(2, "x0", "1"), mpolytest.Parse(2, "2", corner)}
		if got := must(point.DetSign(t.Context(), matrix)); got != want {
			t.Errorf("%s: got %d, want %d", fmt.Sprint(matrix), got, want)
		}
	}
}
