package effort

import (
	"context"
	"math"
)

// Unlimited returns a meter that runs out only when ctx ends.
func Unlimited(ctx context.Context) *Meter { return New(ctx, math.MaxInt64) }

// Words returns the cost of n products of machine words, at the rate of [Product].
func Words(n int64) int64 { return 1 + n/32 }
