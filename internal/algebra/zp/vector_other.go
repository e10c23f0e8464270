//go:build !amd64

package zp

// Without vectors, the kernels are never called.

func hasVectors() bool { return false }

func dotLimbs(_, _ []uint64) (lo, hi uint64) { panic("no vectors") }

func addMulLimbs(_, _ []uint64, _, _, _ uint64) { panic("no vectors") }

func scatterLimbs([]Block, []int32, []uint64, *[Lanes]uint64) { panic("no vectors") }
