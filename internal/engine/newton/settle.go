package newton

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/system"
	"github.com/exnash/exnash/internal/tensor"
)

// This file decides the signs of a root's probabilities and unplayed gains. Precision shows
// that one is not zero. At a rational root a zero is found by substitution. At any other it
// follows from a gap: the value cannot be very small without being zero.
//
// Take each player's weights as a point x_j of projective space, of Weil height h(x_j), and
// let the root x have d conjugates. Let D be the bound of [system.RootBound], so d ≤ D, and D_i
// the same with one strategy fewer for player i. Write L(f) for the logarithm of the sum of the
// sizes of a multilinear form's coefficients, made coprime integers. The root is isolated, so
// the arithmetic Bézout theorem (D'Andrea, Krick and Sombra, 2013) gives
//
//	d·Σ_j h(x_j) ≤ H = Σ_f L(f)·(D + D_i),
//
// summed over the played gains f, with i the player of f. If a multilinear form g is not zero
// at x, the product formula gives Liouville's inequality
//
//	log |g(x)| ≥ −H − d·L(g) + Σ_j log ‖x_j‖∞.
//
// A player's k weights sum to 1, so ‖x_j‖∞ ≥ 1/k ≥ 2^(1−k).

// maxGapBits is a limit on the precision with which a zero is proved, sized so that
// refining a root to it takes a fraction of a second.
const maxGapBits = 1 << 16

// A quantity is a multilinear form that may not be negative at an equilibrium: the weight at a
// place of a player's or, if it has values, what the player loses by an unplayed strategy.
type quantity struct {
	player, place int
	// values are those of the strategy's gain.
	values []*big.Int
}

// Settle returns the root's status, at higher precision if float64 left it in doubt. It stays
// [Undecided] where a weight of a frame is zero, or a zero would take more than [maxGapBits].
func (r *Root) Settle() Status {
	if r.Ball.Status != Undecided {
		return r.Ball.Status
	}
	// Most signs show at a precision that the payoffs' length explains.
	width := uint(128 + 2*r.table.Bits())
	quantities, status := r.quantities()
	var doubtful []quantity
	for _, q := range quantities {
		if sign := r.signAt(q, width); sign < 0 {
			return Rejected
		} else if sign == 0 {
			doubtful = append(doubtful, q)
		}
	}
	if len(doubtful) == 0 {
		return status
	}
	if r.Frame != nil && doubtful[0].values == nil {
		return Undecided // a face of a frame need not be one of the support
	}
	rational := r.rationalWeights(int(width))
	for _, q := range doubtful {
		var sign int
		if rational != nil {
			sign = q.exactSign(rational)
		} else if gap, ok := r.gapBits(length(q.values)); ok {
			sign = r.signAt(q, gap)
		} else {
			return Undecided
		}
		if sign < 0 || sign == 0 && q.values == nil {
			return Rejected
		} else if sign == 0 {
			status = Tied
		}
	}
	return status
}

// quantities returns the weights, and then the losses from unplayed strategies, with the root's
// status if all are positive. It leaves out the losses that are zero on the whole support.
func (r *Root) quantities() (all []quantity, status Status) {
	status = Strict
	for i, own := range r.Support {
		for place := range own {
			all = append(all, quantity{player: i, place: place})
		}
	}
	for _, gain := range r.gains {
		switch {
		case gain.Played:
		case r.table.Copies(r.Support, gain.Player, gain.Strategy):
			status = StrictButForCopies
		default:
			all = append(all, quantity{player: gain.Player, values: r.coprimeGain(gain)})
		}
	}
	return all, status
}

// coprimeGain returns a gain's exact values, divided by their common factor.
func (r *Root) coprimeGain(gain tensor.Gain) []*big.Int {
	values, common := r.table.ExactGain(r.Support, r.Frame, gain), new(big.Int)
	for _, v := range values {
		common.GCD(nil, nil, common, v)
	}
	for k := 0; k < len(values) && common.Sign() > 0; k++ {
		values[k].Quo(values[k], common)
	}
	return values
}

// signAt returns the sign of a quantity at the root, or 0 only if its size is at most 2^-width.
func (r *Root) signAt(q quantity, width uint) int {
	var x interval.Real
	if q.values == nil {
		x = r.encloseWeight(r.inFrame, q.player, q.place, width)
	} else {
		x = r.encloseForm(r.inFrame, q.values, q.player, width).Neg()
	}
	if sign, known := x.Sign(); known {
		return sign
	}
	return 0
}

// exactSign returns the sign of a quantity at integer weights.
func (q quantity) exactSign(weights [][]*big.Int) int {
	if q.values == nil {
		return weights[q.player][q.place].Sign()
	}
	return -tensor.Contract(q.values, weights, q.player).Sign()
}

// rationalWeights guesses fractions from an estimate of the given accuracy. If they are
// exactly the root, it returns each player's weights times a positive number, and else nil.
func (r *Root) rationalWeights(accuracy int) [][]*big.Int {
	e, outer := r.inFrame(accuracy), new(big.Rat).SetFloat64(r.Ball.Outer)
	guess := make([]*big.Rat, len(e.x))
	for v, x := range e.x {
		guess[v] = convergent(x, e.scale, accuracy/2)
		distance := new(big.Rat).SetFloat64(r.Ball.Centre[v])
		if distance.Sub(distance, guess[v]).Abs(distance).Cmp(outer) >= 0 {
			return nil
		}
	}
	var weights [][]*big.Int
	for _, own := range r.Support {
		free, one := bigint.OverCommonDenominator(guess[:len(own)-1])
		weights, guess = append(weights, append(free, new(big.Int).Sub(one, sum(free)))), guess[len(own)-1:]
	}
	for _, gain := range r.gains {
		if gain.Played && tensor.Contract(r.coprimeGain(gain), weights, gain.Player).Sign() != 0 {
			return nil
		}
	}
	return weights
}

// convergent returns the first convergent p/q of the continued fraction of y = x·2^-scale
// for which |q·y − p| is below 2^-closeness. The remainders of Euclid's algorithm are those
// distances, and fall to zero.
func convergent(x *big.Int, scale, closeness int) *big.Rat {
	a, b := x, new(big.Int).Lsh(big.NewInt(1), uint(scale))
	p, q, earlierP, earlierQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for b.BitLen() > max(scale-closeness, 0) {
		quotient, rest := new(big.Int).DivMod(a, b, new(big.Int))
		p, earlierP = earlierP.Add(earlierP, new(big.Int).Mul(quotient, p)), p
		q, earlierQ = earlierQ.Add(earlierQ, new(big.Int).Mul(quotient, q)), q
		a, b = b, rest
	}
	return new(big.Rat).SetFrac(p, q)
}

// length returns L, in bits and rounded up, of the form with the given coprime values. Without
// any it is 0, as for a weight.
func length(values []*big.Int) int {
	var total, size big.Int
	for _, v := range values {
		total.Add(&total, size.Abs(v))
	}
	return total.BitLen()
}

// gapBits returns b such that, at the root, a form whose L is at most formLength is zero or
// larger in size than 2^-b. It fails if b exceeds [maxGapBits].
func (r *Root) gapBits(formLength int) (b uint, ok bool) {
	sizes := r.Support.Sizes()
	roots := system.RootBound(sizes)
	bits := new(big.Int).Mul(roots, big.NewInt(int64(formLength)))
	for _, gain := range r.gains {
		if gain.Played {
			fewer := slices.Clone(sizes)
			fewer[gain.Player]--
			term := new(big.Int).Add(roots, system.RootBound(fewer))
			bits.Add(bits, term.Mul(term, big.NewInt(int64(length(r.coprimeGain(gain))))))
		}
	}
	bits.Add(bits, big.NewInt(int64(len(r.Ball.Centre)+1)))
	return uint(bits.Uint64()), bits.Cmp(big.NewInt(maxGapBits)) <= 0
}
