package perm

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func TestTransitiveGroupsAreToldApartInAnyNumbering(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for degree, count := range []int{1: 1, 1, 2, 5, 5, 16, 7} {
		if got := len(TransitiveGroups(degree)); got != count {
			t.Errorf("degree %d has %d groups, want %d", degree, got, count)
		}
		for _, want := range TransitiveGroups(degree) {
			shuffle, generators := Perm(r.Perm(degree)), want.Generators()
			for k, s := range generators {
				generators[k] = shuffle.Inverse().Then(s).Then(shuffle)
			}
			g := Generate(degree, generators)
			if got, _ := Identify(g); got != want || len(Orbit(0, generators)) != degree {
				t.Errorf("%s, of order %d, is taken for %s", want.Label(), len(g), got.Label())
			}
			if got := len(Generate(degree, g.Generators())); got != want.Order {
				t.Errorf("%s: the generators reach %d elements", want.Label(), got)
			}
			if _, ok := g.Solvable(); ok != (want.Order%60 != 0 && want.Order != 168) {
				t.Errorf("%s: solvable = %v", want.Label(), ok)
			}
		}
	}
}

func TestStandardGenerators(t *testing.T) {
	for n, factorial := range map[int]int{4: 24, 5: 120, 6: 720, 7: 5040} {
		s, a := Generate(n, SymmetricGenerators(n)), Generate(n, AlternatingGenerators(n))
		if len(s) != factorial || len(a) != factorial/2 {
			t.Errorf("degree %d: orders %d and %d", n, len(s), len(a))
		}
	}
}

func TestSymmetriesOfThePetersenGraph(t *testing.T) {
	var pairs []int
	for i := range 5 {
		for j := range i {
			pairs = append(pairs, 1<<i|1<<j)
		}
	}
	c := make(Colouring, len(pairs))
	for i, a := range pairs {
		for _, b := range pairs {
			c[i] = append(c[i], min(a&b, 1))
		}
	}
	class := make([]int, len(c))
	for _, want := range []int{120, 12} {
		generators, order := c.Symmetries(class)
		if order.Int64() != int64(want) || len(Generate(len(c), generators)) != want {
			t.Errorf("classes %v: order %v, want %d", class, order, want)
		}
		class[3] = 1
	}
}

func TestString(t *testing.T) {
	if got := (Perm{2, 1, 0, 4, 5, 3}).String(); got != "(1 3)(4 5 6)" {
		t.Errorf("got %s", got)
	}
}

func TestSubsets(t *testing.T) {
	for c, want := range map[[2]int]string{{4, 2}: "[0 1][0 2][0 3][1 2][1 3][2 3]", {2, 2}: "[0 1]", {2, 0}: "[]", {2, 3}: ""} {
		got := ""
		for chosen := range Subsets(c[0], c[1]) {
			got += fmt.Sprint(chosen)
		}
		if got != want {
			t.Errorf("%d of %d: got %s, want %s", c[1], c[0], got, want)
		}
	}
}
