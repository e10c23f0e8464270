package search

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/tensor"
)

// hasTiedCorner reports whether one of a mixed support's pure profiles is an equilibrium at
// which all its strategies are best replies. That is a root on the boundary, at which every
// subdivision must fail.
func (w *worker) hasTiedCorner(support game.Support) bool {
	t := w.pool.search.table
	w.profiles = t.Profiles(w.profiles, support, -1)
	return slices.ContainsFunc(w.profiles, func(k int) bool {
		for i, stride := range t.Strides {
			first := k - k/stride%t.Shape[i]*stride
			for s := range t.Shape[i] {
				if order := t.Compare(i, first+s*stride, k); order > 0 || order < 0 && support.Has(i, s) {
					return false
				}
			}
		}
		return true
	})
}

// hasDependentEquations reports whether the Jacobian of the played gains is exactly
// singular at a fixed, arbitrary point. Then it is almost surely so everywhere, and no
// root is regular.
func hasDependentEquations(b *tensor.Block) bool {
	r := rand.New(rand.NewPCG(1, 1))
	weights := make([][]*big.Int, len(b.Support))
	for i, own := range b.Support {
		for range own {
			weights[i] = append(weights[i], big.NewInt(int64(r.Uint32())))
		}
	}
	var jacobian [][]*big.Int
	for _, gain := range b.Gains {
		if !gain.Played {
			continue
		}
		values, row := b.Table.ExactGain(b.Support, nil, gain), bigint.Zeros(b.Dim)
		jacobian = append(jacobian, row)
		for j, own := range weights {
			for a := 0; a < len(own)-1 && j != gain.Player; a++ {
				along := slices.Clone(weights)
				along[j] = bigint.Zeros(len(own))
				along[j][a].SetInt64(1)
				along[j][len(own)-1].SetInt64(-1)
				row[a] = tensor.Contract(values, along, gain.Player)
			}
			row = row[len(own)-1:]
		}
	}
	return bigint.Determinant(jacobian).Sign() == 0
}
