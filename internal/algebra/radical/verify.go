package radical

import (
	"context"
	"errors"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/galois"
	"github.com/exnash/exnash/internal/algebra/interval"
)

// errWrongForm would be a fault of this package.
var errWrongForm = errors.New("internal error: a closed form does not have the value of its root")

// bitsPerCharacter bounds the precision that verify spends on a formula, by its
// length. Only a radicand on the branch cut could need more.
const bitsPerCharacter = 1024

// verify checks that each formula's value is enclosed much more tightly than the
// roots lie apart, and that this enclosure meets that of its own root.
func verify(ctx context.Context, written []*expr.Expr, roots *galois.Values) error {
	var boxes []interval.Complex
	err := roots.Until(ctx, roughBits, func(z []interval.Complex, _ uint) bool {
		boxes = z
		for k := range z {
			if slices.ContainsFunc(z[:k], z[k].Overlaps) {
				return false
			}
		}
		return true
	})
	if err != nil {
		return err
	}
	bits := uint(2 * roughBits)
	for _, box := range boxes {
		if a := box.Accuracy(); a < interval.Unbounded {
			bits = max(bits, uint(a)+roughBits)
		}
	}
	if boxes, err = roots.Enclose(ctx, bits); err != nil {
		return err
	}
	ev := evaluator{2 * bits, map[*expr.Expr]interval.Complex{}}
	for k, e := range written {
		z, err := ev.narrow(ctx, e, bits)
		if err != nil {
			return err
		}
		if !z.Overlaps(boxes[k]) {
			return errWrongForm
		}
	}
	return nil
}

// An evaluator encloses the values of formulas, with principal branches.
type evaluator struct {
	prec  uint
	roots map[*expr.Expr]interval.Complex
}

// narrow raises the precision until e's enclosure has sides of at most 2^−bits.
func (ev *evaluator) narrow(ctx context.Context, e *expr.Expr, bits uint) (interval.Complex, error) {
	for ctx.Err() == nil {
		z, ok := ev.value(e)
		if ok && z.Narrow(bits) {
			return z, nil
		}
		if ev.prec > 4*bits+bitsPerCharacter*uint(len(e.String())) {
			return z, errWrongForm
		}
		ev.prec *= 2
		clear(ev.roots)
	}
	return interval.Complex{}, ctx.Err()
}

func (ev *evaluator) value(e *expr.Expr) (z interval.Complex, ok bool) {
	switch e.Op {
	case expr.OpInt:
		return interval.Complex{Re: interval.FromBig(e.Value)}, true
	case expr.OpImag:
		return interval.Complex{Im: interval.FromInt(1)}, true
	case expr.OpRoot:
		if z, ok = ev.roots[e]; !ok {
			if z, ok = ev.root(e); ok {
				ev.roots[e] = z
			}
		}
		return z, ok
	case expr.OpNeg:
		z, ok = ev.value(e.X)
		return z.Neg(), ok
	case expr.OpPow:
		if z, ok = ev.value(e.X); !ok || e.N >= 0 {
			return z.Pow(max(e.N, 0), ev.prec), ok
		}
		return interval.Complex{Re: interval.FromInt(1)}.Quo(z.Pow(-e.N, ev.prec), ev.prec)
	case expr.OpAdd, expr.OpSub, expr.OpMul, expr.OpDiv:
		return ev.binary(e)
	}
	return z, false
}

func (ev *evaluator) binary(e *expr.Expr) (interval.Complex, bool) {
	x, ok := ev.value(e.X)
	if !ok {
		return x, false
	}
	y, ok := ev.value(e.Y)
	switch {
	case !ok:
		return y, false
	case e.Op == expr.OpAdd:
		return x.Add(y, ev.prec), true
	case e.Op == expr.OpSub:
		return x.Sub(y, ev.prec), true
	case e.Op == expr.OpMul:
		return x.Mul(y, ev.prec), true
	}
	return x.Quo(y, ev.prec)
}

// root refuses a radicand near the negative real axis, unless it is written −1.
func (ev *evaluator) root(e *expr.Expr) (interval.Complex, bool) {
	if e.IsRootOfMinusOne() {
		return unity(ratio(1, e.N), ev.prec), true
	}
	z, ok := ev.value(e.X)
	if !ok {
		return z, false
	}
	return principalRoot(z, e.N, ev.prec)
}
