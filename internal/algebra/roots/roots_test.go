package roots_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/polytest"
	"github.com/exnash/exnash/internal/algebra/roots"
	"github.com/exnash/exnash/internal/peertest"
)

// samples returns square-free polynomials, the awkward ones first.
func samples() []poly.Poly {
	x, one := poly.FromInts(0, 1), big.NewInt(1)
	huge := bigint.Pow(big.NewInt(10), 300)
	wilkinson := poly.FromInts(1)
	for k := range int64(21) {
		wilkinson = wilkinson.Mul(poly.FromInts(k-8, 4))
	}
	nearHalf := poly.FromInts(-1, 2).Pow(2).Scale(huge)
	all := []poly.Poly{
		x, poly.FromInts(-1, 3), poly.FromInts(1, 0, 1), poly.FromInts(1, 0, 3, 0, 1), wilkinson,
		x.Pow(30).Sub(poly.FromInts(1)),
		x.Pow(20).Sub(poly.FromInts(-1, 1000).Pow(2).Scale(big.NewInt(2))), // Mignotte's
		nearHalf.Add(poly.FromInts(1)), nearHalf.Sub(poly.FromInts(2)).Mul(nearHalf.Add(x)),
		poly.New(one, huge).Mul(poly.New(huge, one)).Mul(poly.New(big.NewInt(3), one, huge)),
		polytest.SwinnertonDyer(2, 3, 5, 7, 11),
		polytest.Clustered(rand.New(rand.NewPCG(0, 0)), 44, 2000),
	}
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := polytest.Random(r, 1+r.IntN(12), 1+r.IntN(60))
		all = append(all, p.Mul(polytest.Random(r, r.IntN(4), 2)).SquareFree())
	}
	return all
}

func TestRealRootsAgreeWithPARI(t *testing.T) {
	var script strings.Builder
	var counts []string
	for _, p := range samples() {
		found, err := roots.Real(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		var previous interval.Real
		for i, root := range found {
			x := root.Enclose(1500)
			if !x.Narrow(1500) || p.SignAt(x.Lo())*p.SignAt(x.Hi()) > 0 || i > 0 && !previous.Less(x) {
				t.Fatalf("root %d of %v is wide, out of order or no root", i, p)
			}
			previous = x
		}
		fmt.Fprintf(&script, "print(polsturm(%v))\n", p)
		counts = append(counts, fmt.Sprint(len(found)))
	}
	if got := peertest.GP(t, script.String()); !slices.Equal(got, counts) {
		t.Errorf("numbers of real roots:\nPARI %v\nours %v", got, counts)
	}
}

func TestComplexRootsAgreeWithPARI(t *testing.T) {
	script := "default(realprecision, 700);\nslack = 1e-680;\n" +
		"in(z, b) = real(z) >= b[1]-slack && real(z) <= b[2]+slack && imag(z) >= b[3]-slack && imag(z) <= b[4]+slack;\n"
	all := samples()[:40]
	for _, p := range all {
		boxes, err := complexRoots(t.Context(), p, 100)
		if err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		var sides []string
		for _, z := range boxes {
			sides = append(sides, fmt.Sprintf("concat(%v, %v)", z.Re, z.Im))
		}
		script += fmt.Sprintf("r = polroots(%v); B = [%s]; print(#B == #r && vecmin([#[z | z <- r, in(z, b)] == 1 | b <- B]))\n",
			p, strings.Join(sides, ", "))
	}
	if got := peertest.GP(t, script); !slices.Equal(got, slices.Repeat([]string{"1"}, len(all))) {
		t.Errorf("whether each box holds one of PARI's roots: %v", got)
	}
}

func TestComplexRootsKeepTheirOrder(t *testing.T) {
	for _, p := range samples() {
		rough, err1 := complexRoots(t.Context(), p, 1)
		fine, err2 := complexRoots(t.Context(), p, 400)
		reals, err3 := roots.Real(t.Context(), p)
		if err := errors.Join(err1, err2, err3); err != nil || len(fine) != p.Degree() {
			t.Fatalf("%v: %d roots, error %v", p, len(fine), err)
		}
		for i, z := range fine {
			if !z.Narrow(400) || z.IsReal() != (i < len(reals)) || z.IsReal() && !z.Re.Overlaps(reals[i].Enclose(400)) {
				t.Fatalf("root %d of %v is wide or is not the real root of that rank", i, p)
			}
			for j, w := range rough {
				if z.Overlaps(w) != (i == j) {
					t.Fatalf("%v: root %d and rough root %d overlap: %v", p, i, j, z.Overlaps(w))
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	if _, err := complexRoots(t.Context(), poly.FromInts(1, 2, 1), 10); err == nil {
		t.Error("a double root was isolated")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := poly.FromInts(-2, 0, 0, 1)
	_, err1 := roots.Real(ctx, p)
	_, err2 := complexRoots(ctx, p, 10)
	if !errors.Is(err1, context.Canceled) || !errors.Is(err2, context.Canceled) {
		t.Errorf("errors %v and %v, want the context's", err1, err2)
	}
}

func BenchmarkRoots(b *testing.B) {
	for _, degree := range []int{4, 44, 265} {
		p := polytest.Clustered(rand.New(rand.NewPCG(1, 0)), degree, 40*degree)
		b.Run(fmt.Sprint("real", degree), func(b *testing.B) {
			for b.Loop() {
				found, _ := roots.Real(b.Context(), p)
				for _, root := range found {
					root.Enclose(128)
				}
			}
		})
		b.Run(fmt.Sprint("complex", degree), func(b *testing.B) {
			for b.Loop() {
				if _, err := complexRoots(b.Context(), p, 128); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func complexRoots(ctx context.Context, p poly.Poly, bits uint) ([]interval.Complex, error) {
	set, err := roots.Isolate(ctx, p)
	if err != nil {
		return nil, err
	}
	return set.Enclose(ctx, bits)
}
