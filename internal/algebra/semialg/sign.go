package semialg

import (
	"context"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/mfactor"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

// enclosureBits is the precision at which a value must still straddle zero
// before exact arithmetic is spent on it.
const enclosureBits = 256

// SignAt returns the sign of f at any real algebraic numbers, which need not be
// given in a common field.
func SignAt(ctx context.Context, f mpoly.Poly, point []qbar.Real) (int, error) {
	rats, box := make([]*big.Rat, len(point)), make([]interval.Real, len(point))
	rational := true
	for _, v := range mfactor.Variables(f) {
		var ok bool
		rats[v], ok = point[v].Rat()
		rational = rational && ok
	}
	if rational {
		return mfactor.SignAt(f, rats), nil
	}
	for _, v := range mfactor.Variables(f) {
		box[v] = point[v].Enclose(enclosureBits)
	}
	if sign, known := f.EvalInterval(box, enclosureBits).Sign(); known {
		return sign, nil
	}
	field := &numbers{ctx: ctx}
	value := mpoly.Eval(f, field, point)
	if field.err != nil {
		return 0, field.err
	}
	return value.Sign(ctx)
}

// numbers is the ring of real algebraic numbers. It keeps the first error.
type numbers struct {
	ctx context.Context
	err error
}

func (*numbers) FromInt(c *big.Int) qbar.Real { return qbar.FromBig(c) }

func (r *numbers) Add(x, y qbar.Real) (sum qbar.Real) {
	if r.err == nil {
		sum, r.err = x.Add(r.ctx, y)
	}
	return sum
}

func (r *numbers) Mul(x, y qbar.Real) (product qbar.Real) {
	if r.err == nil {
		product, r.err = x.Mul(r.ctx, y)
	}
	return product
}
