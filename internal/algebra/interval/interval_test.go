package interval

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// draw returns a random interval and a point of it, often an end.
func draw(r *rand.Rand) (Real, *big.Rat) {
	size := int64(1) << r.IntN(40)
	lo := big.NewInt(r.Int64N(2*size+1) - size)
	hi := new(big.Int).Add(lo, big.NewInt(r.Int64N(1<<r.IntN(40))))
	x := FromDyadic(lo, hi, r.IntN(120)-60)
	if r.IntN(20) == 0 {
		x = Real{}
	}
	point := new(big.Rat).Mul(rat().Sub(x.Hi(), x.Lo()), big.NewRat(min(max(r.Int64N(13)-3, 0), 7), 7))
	return x, point.Add(point, x.Lo())
}

func rat() *big.Rat { return new(big.Rat) }

func power(a *big.Rat, n int) *big.Rat {
	p := big.NewRat(1, 1)
	for range n {
		p.Mul(p, a)
	}
	return p
}

func TestResultsHoldTheTrueValue(t *testing.T) {
	for seed := range uint64(6000) {
		r := rand.New(rand.NewPCG(seed, 0))
		x, a := draw(r)
		y, b := draw(r)
		prec, n := uint(2+r.IntN(1<<r.IntN(8))), 1+r.IntN(5)
		holds := func(name string, got Real, want *big.Rat) {
			if !got.Contains(want) {
				t.Fatalf("seed %d: %s of %v and %v at %d bits is %v, without %v", seed, name, x, y, prec, got, want)
			}
		}
		holds("Add", x.Add(y, prec), rat().Add(a, b))
		holds("Sub", x.Sub(y, prec), rat().Sub(a, b))
		holds("Mul", x.Mul(y, prec), rat().Mul(a, b))
		holds("Pow", x.Pow(n, prec), power(a, n))
		holds("Abs", x.Abs(), rat().Abs(a))
		holds("Round", x.Round(prec), a)
		holds("Widen", x.Widen(y, prec), rat().Sub(a, b))
		holds("FromRat", FromRat(a, prec), a)
		holds("Hull", FromRat(a, prec).Hull(FromRat(b, prec)), b)
		if q, ok := x.Quo(y, prec); ok == y.Contains(rat()) {
			t.Fatalf("seed %d: dividing by %v succeeds: %v", seed, y, ok)
		} else if ok {
			holds("Quo", q, rat().Quo(a, b))
		}
		if root := x.Root(n, prec); a.Sign() >= 0 && (power(root.Lo(), n).Cmp(a) > 0 || power(root.Hi(), n).Cmp(a) < 0) {
			t.Fatalf("seed %d: root %d of %v at %d bits is %v", seed, n, x, prec, root)
		}

		u, c := draw(r)
		v, d := draw(r)
		product := Complex{x, y}.Mul(Complex{u, v}, prec)
		holds("complex Mul", product.Re, rat().Sub(rat().Mul(a, c), rat().Mul(b, d)))
		holds("complex Mul", product.Im, rat().Add(rat().Mul(a, d), rat().Mul(b, c)))
		if q, ok := product.Quo(Complex{u, v}, prec); ok {
			holds("complex Quo", q.Re, a)
			holds("complex Quo", q.Im, b)
		}
	}
}

func TestPredicatesAgreeWithTheEnds(t *testing.T) {
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		small := func() Real {
			lo := r.Int64N(9) - 4
			return FromDyadic(big.NewInt(lo), big.NewInt(lo+r.Int64N(5)), r.IntN(3)-1)
		}
		x, y := small(), small()
		_, known := x.Sign()
		for name, agrees := range map[string]bool{
			"Sign":     known == (x.Lo().Sign() == x.Hi().Sign()),
			"Less":     x.Less(y) == (x.Hi().Cmp(y.Lo()) < 0),
			"Overlaps": x.Overlaps(y) == (!x.Less(y) && !y.Less(x)),
			"Encloses": x.Encloses(y) == (x.Contains(y.Lo()) && x.Contains(y.Hi())),
			"Narrow":   x.Narrow(0) == (rat().Sub(x.Hi(), x.Lo()).Cmp(big.NewRat(1, 1)) <= 0),
		} {
			if !agrees {
				t.Fatalf("%s is wrong for %v and %v", name, x, y)
			}
		}
	}
}

func TestResultsAreNarrow(t *testing.T) {
	const prec = 200
	x := FromRat(big.NewRat(7, 3), prec)
	q, _ := x.Mul(x, prec).Add(x, prec).Sqrt(prec).Quo(x, prec)
	if !q.Narrow(prec - 6) {
		t.Errorf("four operations at %d bits leave only %d", prec, q.Accuracy())
	}
}
