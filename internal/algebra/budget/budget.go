// Package budget bounds a computation by counting operations, so that whether
// it finishes does not depend on the machine or its load.
package budget

import (
	"context"
	"errors"
	"math"
)

// ErrSpent says that a computation has used all that its [Meter] allows.
var ErrSpent = errors.New("the work limit was reached")

// A Meter counts down the operations that a computation may still use. The unit
// is about one multiplication and addition of short big integers. A Meter
// serves one goroutine.
type Meter struct {
	ctx    context.Context
	left   int64
	parent *Meter
}

// New returns a meter that allows so many operations while ctx lasts.
func New(ctx context.Context, limit int64) *Meter { return &Meter{ctx: ctx, left: limit} }

// Share returns a meter that allows at most limit of m's operations. Its
// running out does not stop m.
func (m *Meter) Share(limit int64) *Meter { return &Meter{m.ctx, limit, m} }

// Context returns the context of the computation.
func (m *Meter) Context() context.Context { return m.ctx }

// Left returns the number of operations still allowed.
func (m *Meter) Left() int64 {
	if m.parent == nil {
		return m.left
	}
	return min(m.left, m.parent.Left())
}

// Spend books n operations that are about to be done. It fails, and books
// nothing, if they are more than is left or the context has ended.
func (m *Meter) Spend(n int64) error {
	if n > m.Left() {
		return ErrSpent
	}
	for at := m; at != nil; at = at.parent {
		at.left -= n
	}
	return m.ctx.Err()
}

// Product returns the cost of multiplying two integers of the given lengths.
func Product(aBits, bBits int) int64 {
	// The fixed cost of a big-integer operation equals about 32 word products.
	return 1 + int64(aBits/64+1)*int64(bBits/64+1)/32
}

// Unlimited returns a meter that runs out only when ctx ends.
func Unlimited(ctx context.Context) *Meter { return New(ctx, math.MaxInt64) }

// Words returns the cost of n products of machine words, at the rate of [Product].
func Words(n int64) int64 { return 1 + n/32 }
