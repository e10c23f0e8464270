package lll

import (
	"context"
	"math/big"
)

// A gram is the Gram–Schmidt data of a basis in integers: det[i] is the Gram
// determinant of the first i vectors, and lambda[i][j] is μᵢⱼ·det[j+1].
type gram struct {
	b      Basis
	det    []*big.Int
	lambda [][]*big.Int
}

// newGram measures lengths in the first width coordinates only.
func newGram(ctx context.Context, b Basis, width int) (*gram, error) {
	g := &gram{b: b, det: []*big.Int{big.NewInt(1)}, lambda: make([][]*big.Int, len(b))}
	var s, t big.Int
	for i, row := range b {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := 0; j <= i; j++ {
			x := Dot(row, b[j][:width])
			for k := range j {
				s.Sub(s.Mul(x, g.det[k+1]), t.Mul(g.lambda[i][k], g.lambda[j][k]))
				x.QuoRem(&s, g.det[k], &t)
			}
			g.lambda[i] = append(g.lambda[i], x)
		}
		if g.lambda[i][i].Sign() == 0 {
			return nil, ErrDependent
		}
		g.det = append(g.det, g.lambda[i][i])
	}
	return g, nil
}

// reduceExactly is LLL without rounding, on the first width coordinates. The
// other coordinates follow along.
func reduceExactly(ctx context.Context, b Basis, width int) error {
	g, err := newGram(ctx, b, width)
	// Each swap lowers the product of the Gram determinants, a positive integer.
	for k := 1; err == nil && k < len(b); err = ctx.Err() {
		g.sizeReduce(k, k-1)
		// swapped/det[k] is what det[k] would become by a swap.
		swapped := new(big.Int).Mul(g.det[k-1], g.det[k+1])
		swapped.Add(swapped, new(big.Int).Mul(g.lambda[k][k-1], g.lambda[k][k-1]))
		limit := new(big.Int).Mul(g.det[k], g.det[k])
		if new(big.Int).Mul(swapped, big.NewInt(deltaDen)).Cmp(limit.Mul(limit, big.NewInt(deltaNum))) < 0 {
			g.swap(k, swapped.Quo(swapped, g.det[k]))
			k = max(k-1, 1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			g.sizeReduce(k, j)
		}
		k++
	}
	return err
}

func (g *gram) sizeReduce(k, j int) {
	det := g.det[j+1]
	q := new(big.Int).Lsh(g.lambda[k][j], 1)
	if q.CmpAbs(det) <= 0 {
		return
	}
	var t big.Int
	q.Div(q.Add(q, det), t.Lsh(det, 1))
	for i, x := range g.b[j] {
		g.b[k][i].Sub(g.b[k][i], t.Mul(q, x))
	}
	for i, x := range g.lambda[j][:j] {
		g.lambda[k][i].Sub(g.lambda[k][i], t.Mul(q, x))
	}
	g.lambda[k][j].Sub(g.lambda[k][j], t.Mul(q, det))
}

// swap exchanges vectors k−1 and k, which makes det[k] the given value.
func (g *gram) swap(k int, det *big.Int) {
	g.b[k-1], g.b[k] = g.b[k], g.b[k-1]
	for j := range k - 1 {
		g.lambda[k-1][j], g.lambda[k][j] = g.lambda[k][j], g.lambda[k-1][j]
	}
	lambda := g.lambda[k][k-1]
	var s, t big.Int
	for _, row := range g.lambda[k+1:] {
		old := row[k]
		row[k] = new(big.Int).Quo(s.Sub(s.Mul(g.det[k+1], row[k-1]), t.Mul(lambda, old)), g.det[k])
		row[k-1].Quo(s.Add(s.Mul(det, old), t.Mul(lambda, row[k])), g.det[k+1])
	}
	g.det[k] = det
}
