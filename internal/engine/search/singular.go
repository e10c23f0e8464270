package search

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/tensor"
)

// This file recognises supports on which subdividing would be wasted. That only chooses
// between the search and exact algebra, and decides nothing about equilibria.

// hasSingularCorner reports whether one of a block's points is an equilibrium and a singular
// root. The cells at it have neither a Farkas vector nor a ball.
func (w *worker) hasSingularCorner(b *tensor.Block) bool {
points:
	for c := range b.Points {
		for g, gain := range b.Gains {
			if v := b.Row(g)[c]; v > 0 || v < 0 && gain.Played {
				continue points
			}
		}
		w.point = w.point[:0]
		for i, own := range b.Support {
			w.point = append(w.point, make([]float64, len(own)-1)...)
			if place := c / b.Steps[i] % len(own); place < len(own)-1 {
				w.point[len(w.point)-len(own)+1+place] = 1
			}
		}
		if w.prover.Prove(b, w.point) == nil {
			return true
		}
	}
	return false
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
