package semialg

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/exnash/exnash/internal/algebra/mpoly/mpolytest"
)

// measure runs a method on a fresh solver, and reports the operations that it was charged.
func measure(b *testing.B, name string, set Set, method func(*solver, problem) error) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			s, p := pose(b, set)
			if err := method(s, p); err != nil {
				b.Skip(err)
			}
			b.ReportMetric(float64(testLimit-s.meter.Left()), "charged/op")
		}
	})
}

func BenchmarkSquareSystem(b *testing.B) {
	for n := groebnerThreshold - 1; n <= groebnerThreshold; n++ {
		r := rand.New(rand.NewPCG(1, 0))
		set, planted := inCube(Set{Vars: n}), insideCube(r, n)
		for _, f := range mpolytest.Multilinear(r, n, 50) {
			set.Constraints = append(set.Constraints, Constraint{through(f, planted), Zero})
		}
		measure(b, fmt.Sprint(n, "/groebner"), set, func(s *solver, p problem) error {
			_, _, err := s.searchFinite(p, goal{})
			return err
		})
		measure(b, fmt.Sprint(n, "/pivots"), set, func(s *solver, p problem) error {
			p.zerodimTried = true
			_, err := s.searchPivot(p, must(s.pivots(p))[0], goal{})
			return err
		})
	}
}

func BenchmarkProveEmpty(b *testing.B) {
	for _, size := range [][2]int{{2, 2}, {2, 4}, {2, 7}, {3, 2}, {3, 3}, {3, 4}} {
		set := apart(1, size[0], size[1], 1)
		name := fmt.Sprintf("%dvars/%dterms", set.Vars, 2*len(set.Constraints[0].Poly.Terms()))
		measure(b, name+"/subdivision", set, func(s *solver, p problem) error {
			_, err := s.subdivide(p.domain, p.conds)
			return err
		})
		measure(b, name+"/decomposition", set, func(s *solver, p problem) error {
			_, err := s.decompose(p)
			return err
		})
	}
}
