package bimatrix

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
)

// A face is a nonempty face of a best-response polytope together with one of
// its vertices, as a dictionary. Row r states
//
//	det·basic[r] + Σ at(r, c)·nonbasic[c] = at(r, 0),  summed over c ≥ 1,
//
// with det > 0 and at(r, 0) ≥ 0. At the vertex the nonbasic variables are zero.
type face struct {
	basic    []int   // the label of each row
	nonbasic []int   // the label of each column; column 0 has none
	place    []place // by label

	// The labels from first up to end are the owner's strategies.
	first, end int
	// weightUnit is roughly the sum of the owner's variables away from 0.
	weightUnit float64

	det     wide
	entries wide
	width   int // words in an entry
	stride  int // words from one row to the next
	bits    int // no entry, nor det, has a larger bitLen

	scratch, spare wide
}

// A place says where a label's variable is in a dictionary.
type place int32

// The places of variables that have left the dictionary.
const (
	alwaysZero     place = -1 << 31
	alwaysPositive place = alwaysZero + 1
)

func inRow(r int) place    { return place(r) }
func inColumn(c int) place { return place(-c) }

func (p place) row() (int, bool)    { return int(p), p >= 0 }
func (p place) column() (int, bool) { return int(-p), p < 0 && p > alwaysPositive }

// newPolytope returns the whole polytope of one player's mixed strategies, at
// the vertex 0. The only error is that of ctx.
func newPolytope(ctx context.Context, g *game.Game, owner int, constantSum bool) (*face, error) {
	m, n := g.NumStrategies(0), g.NumStrategies(1)
	f := &face{nonbasic: []int{-1}, place: make([]place, m+n), end: m, bits: 1}
	if owner == 1 {
		f.first, f.end = m, m+n
	}
	for label := range f.place {
		if f.owns(label) {
			f.place[label] = inColumn(len(f.nonbasic))
			f.nonbasic = append(f.nonbasic, label)
		} else {
			f.place[label] = inRow(len(f.basic))
			f.basic = append(f.basic, label)
		}
	}
	payoffs, err := positivePayoffs(ctx, g, 1-owner, constantSum)
	if err != nil {
		return nil, err
	}
	for _, against := range payoffs {
		for _, u := range against {
			f.bits = max(f.bits, u.BitLen())
		}
	}
	f.weightUnit = math.Ldexp(1, 1-f.bits)
	f.width = f.bits/64 + 1
	f.stride = f.width * len(f.nonbasic)
	f.entries = make(wide, f.stride*len(f.basic))
	f.det = make(wide, f.width)
	f.det[0] = 1
	for r := 0; r < len(f.basic) && ctx.Err() == nil; r++ {
		f.at(r, 0)[0] = 1
		for c, against := range payoffs {
			f.at(r, c+1).setBig(against[r])
		}
	}
	return f, ctx.Err()
}

// positivePayoffs returns small positive integers that give the player the same
// best responses as the game's payoffs, by the opponent's strategy and then the
// player's. Unless oneShift is set, it shifts the payoffs against each of the
// opponent's strategies by an amount of their own.
func positivePayoffs(ctx context.Context, g *game.Game, player int, oneShift bool) ([][]*big.Int, error) {
	scaled, _, err := g.ScaledPayoffsContext(ctx, player)
	if err != nil {
		return nil, err
	}
	payoffs := make([][]*big.Int, g.NumStrategies(1-player))
	divisor, least := new(big.Int), new(big.Int).Set(slices.MinFunc(scaled, (*big.Int).Cmp))
	for t := range payoffs {
		for s := range g.NumStrategies(player) {
			payoffs[t] = append(payoffs[t], scaled[s*g.Stride(player)+t*g.Stride(1-player)])
		}
		if !oneShift {
			least.Set(slices.MinFunc(payoffs[t], (*big.Int).Cmp))
		}
		for _, u := range payoffs[t] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			divisor.GCD(nil, nil, divisor, u.Sub(u, least))
		}
	}
	one := big.NewInt(1)
	for _, u := range scaled {
		if u.Sign() != 0 && ctx.Err() == nil {
			u.Quo(u, divisor)
		}
		u.Add(u, one)
	}
	return payoffs, ctx.Err()
}

// isStopped reports whether ctx has ended, if the entries are so long that one pivot or
// ratio test can take seconds.
func (f *face) isStopped(ctx context.Context) bool { return f.width > floatWords && ctx.Err() != nil }

func (f *face) owns(label int) bool { return f.first <= label && label < f.end }

func (f *face) at(r, c int) wide {
	k := r*f.stride + c*f.width
	return f.entries[k : k+f.width]
}

func (f *face) row(r int) wide {
	return f.entries[r*f.stride:][:len(f.nonbasic)*f.width]
}

// set makes f a copy of g, in f's own memory.
func (f *face) set(g *face) {
	f.basic = append(f.basic[:0], g.basic...)
	f.nonbasic = append(f.nonbasic[:0], g.nonbasic...)
	f.place = append(f.place[:0], g.place...)
	f.det = append(f.det[:0], g.det...)
	f.first, f.end, f.weightUnit = g.first, g.end, g.weightUnit
	f.width, f.bits = g.width, g.bits
	f.stride = f.width * len(f.nonbasic)
	f.entries = slices.Grow(f.entries[:0], f.stride*len(f.basic))
	for r := range g.basic {
		f.entries = append(f.entries, g.row(r)...)
	}
}

// setWidth rewrites all entries with w words, which must hold them.
func (f *face) setWidth(w int) {
	if w == f.width {
		return
	}
	size := len(f.basic) * len(f.nonbasic) * w
	next := slices.Grow(f.spare[:0], size)[:size]
	k := 0
	for r := range f.basic {
		for c := range f.nonbasic {
			next[k : k+w].set(f.at(r, c))
			k += w
		}
	}
	for len(f.det) < w {
		f.det = append(f.det, 0)
	}
	f.det, f.entries, f.spare = f.det[:w], next, f.entries
	f.width, f.stride = w, w*len(f.nonbasic)
}

// dropColumn passes to the face on which column c's variable is zero.
func (f *face) dropColumn(c int) {
	last := len(f.nonbasic) - 1
	for r := range f.basic {
		to := f.at(r, c)
		for k, word := range f.at(r, last) {
			to[k] = word
		}
	}
	f.place[f.nonbasic[last]] = inColumn(c)
	f.place[f.nonbasic[c]] = alwaysZero
	f.nonbasic[c] = f.nonbasic[last]
	f.nonbasic = f.nonbasic[:last]
}

// dropRow forgets a row that constrains nothing, and records why.
func (f *face) dropRow(r int, why place) {
	last := len(f.basic) - 1
	copy(f.row(r), f.row(last))
	f.place[f.basic[last]] = inRow(r)
	f.place[f.basic[r]] = why
	f.basic[r] = f.basic[last]
	f.basic = f.basic[:last]
}

// isPositive reports whether the label's variable is positive at the vertex.
func (f *face) isPositive(label int) bool {
	if r, ok := f.place[label].row(); ok {
		return f.at(r, 0).sign() > 0
	}
	return f.place[label] == alwaysPositive
}

// strategy returns the mixed strategy at the vertex, or nil at the vertex 0.
func (f *face) strategy() []*big.Rat {
	weights := make([]*big.Int, f.end-f.first)
	total := new(big.Int)
	for s := range weights {
		if r, ok := f.place[f.first+s].row(); ok {
			weights[s] = f.at(r, 0).big()
			total.Add(total, weights[s])
		}
	}
	if total.Sign() == 0 {
		return nil
	}
	mixed := make([]*big.Rat, len(weights))
	zero := new(big.Rat)
	for s, weight := range weights {
		mixed[s] = zero
		if weight != nil {
			mixed[s] = new(big.Rat).SetFrac(weight, total)
		}
	}
	return mixed
}
