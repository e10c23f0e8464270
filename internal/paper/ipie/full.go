package ipie

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/factor"
	"github.com/exnash/exnash/internal/algebra/groebner"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/zerodim"
	"github.com/exnash/exnash/internal/system"
)

const (
	// maxExactBound is the root bound up to which the basis is computed over the
	// rationals. Its coefficients grow so fast that beyond this the univariate
	// polynomials are lifted from bases modulo primes, and then proved.
	maxExactBound = 24
	// basisEffort limits the work on such a basis. Only very long payoffs reach it.
	basisEffort = 1 << 28
)

// A fullSupportTest is the algorithm on the full support.
type fullSupportTest struct {
	sys   *system.System
	meter *budget.Meter
	log   *journal
	// Either gives the univariate polynomials.
	basis  *groebner.Basis
	orbits []*zerodim.Orbit
}

func fullSupport(ctx context.Context, sys *system.System, log *journal) (finding, error) {
	log.system("Totally mixed equilibria", sys)
	a := &fullSupportTest{sys: sys, meter: budget.New(ctx, basisEffort), log: log}
	f, err := a.run()
	if beyondBases(err) {
		log.step("Beyond the paper's algorithm", "Here "+err.Error()+", so the general decision procedure takes over.")
		return handOver(ctx, sys)
	}
	return f, err
}

func (a *fullSupportTest) run() (finding, error) {
	ctx := a.meter.Context()
	if err := a.prepare(); err != nil {
		return finding{}, err
	}
	settled, err := a.shortcut()
	if err != nil {
		return finding{}, err
	}
	for i := 0; i < len(a.sys.Support) && !settled; i++ {
		own := a.sys.Support[i]
		if len(own) == 2 {
			own = own[:1] // 1 − x is rational just if x is
		}
		for _, s := range own {
			if f, err := a.examine(a.sys.Probability(i, s)); len(f.equilibria) > 0 || err != nil {
				return f, err
			}
		}
	}
	if a.basis == nil {
		return verify(ctx, a.sys, a.orbits)
	}
	return solveAndVerify(ctx, a.sys, a.sys.Equations)
}

// prepare computes the basis, or for a large system the orbits.
func (a *fullSupportTest) prepare() (err error) {
	eqs, probabilities := a.sys.Equations, a.sys.Probabilities()
	if a.sys.SparseRootBound() > maxExactBound {
		if a.orbits, err = zerodim.Solve(a.meter.Context(), eqs, probabilities); err == nil {
			a.log.modular(a.orbits)
		}
		return err
	}
	a.basis, err = groebner.Compute(a.meter, len(a.sys.Vars), eqs, groebner.Grevlex)
	saturations := 0
	for ; err == nil && !a.basis.Finite(); saturations++ {
		if saturations == len(probabilities) {
			return zerodim.ErrInfinite
		}
		a.basis, err = groebner.Saturate(a.meter, a.basis.Polys, probabilities[saturations])
	}
	if err != nil {
		return err
	}
	return a.log.basis(a.meter.Context(), a.basis, probabilities[:saturations])
}

// shortcut reports whether one polynomial proves all probabilities irrational.
//
// Let the last variable's polynomial be irreducible, of a degree that equals the
// number of solutions with their multiplicities. Then the ideal is radical and
// in general position, as the shape lemma asks, and the quotient ring is a
// field. A probability is then rational only if its normal form is constant.
func (a *fullSupportTest) shortcut() (bool, error) {
	n := len(a.sys.Vars)
	if a.basis == nil || n == 0 {
		return false, nil
	}
	last := mpoly.Var(n, n-1)
	u, factors, err := a.univariate(last)
	if err != nil {
		return false, err
	}
	forms, err := a.basis.Reduce(a.meter, a.sys.Probabilities()...)
	if err != nil {
		return false, err
	}
	var obstacle string
	switch {
	case len(factors) != 1 || factors[0].Power > 1:
		obstacle = "is not irreducible"
	case u.Degree() < a.basis.Size():
		obstacle = "has fewer roots than there are solutions"
	case slices.ContainsFunc(forms, func(p mpoly.Poly) bool { return p.TotalDegree() < 1 }):
		obstacle = "is irreducible, but the basis gives a probability a constant value"
	}
	a.log.shortcut(last, u, obstacle)
	return obstacle == "", nil
}

// univariate returns a polynomial whose roots are the values of p at the
// solutions, and its factors.
func (a *fullSupportTest) univariate(p mpoly.Poly) (u poly.Poly, factors []factor.Factor, err error) {
	ctx := a.meter.Context()
	if a.basis != nil {
		if u, err = a.basis.Eliminant(a.meter, p); err == nil && u.Degree() > 0 {
			factors, err = factor.Over(ctx, u)
		}
		return u, factors, err
	}
	u = poly.FromInts(1)
	for _, orbit := range a.orbits {
		f, err := orbit.MinPolyOf(ctx, p, big.NewInt(1))
		if err != nil {
			return nil, nil, err
		}
		if !f.Divides(u) {
			u, factors = u.Mul(f), append(factors, factor.Factor{Poly: f, Power: 1})
		}
	}
	return u, factors, nil
}

// examine returns the equilibria at the first rational value of a probability
// that has any.
func (a *fullSupportTest) examine(probability mpoly.Poly) (finding, error) {
	_, factors, err := a.univariate(probability)
	if err != nil {
		return finding{}, err
	}
	a.log.factors(probability, factors)
	for _, f := range factors {
		if f.Poly.Degree() > 1 {
			continue
		}
		root := new(big.Rat).SetFrac(new(big.Int).Neg(f.Poly[0]), f.Poly[1])
		if root.Sign() <= 0 || root.Cmp(big.NewRat(1, 1)) > 0 {
			a.log.line("The rational root %s is not the probability of a strategy that is played.", root.RatString())
			continue
		}
		fixed := probability.Scale(root.Denom()).Sub(mpoly.Const(len(a.sys.Vars), root.Num()))
		found, err := solveAndVerify(a.meter.Context(), a.sys, append(slices.Clip(a.sys.Equations), fixed))
		if err != nil {
			return finding{}, err
		}
		if len(found.equilibria) > 0 {
			a.log.line("Substituting the rational root %s back gives a solution that is an equilibrium.", root.RatString())
			return found, nil
		}
		a.log.line("Substituting the rational root %s back gives no solution that is an equilibrium.", root.RatString())
	}
	return finding{}, nil
}
