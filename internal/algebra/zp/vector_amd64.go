package zp

import "golang.org/x/sys/cpu"

func hasVectors() bool { return cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA }

// dotLimbs returns the sums of the low and of the high limbs of all a[i]·b[i].
//
//go:noescape
func dotLimbs(a, b []uint64) (lo, hi uint64)

// addMulLimbs adds c·src[i] to dst[i] modulo p, given ratio = ⌊2⁵²c/p⌋.
//
//go:noescape
func addMulLimbs(dst, src []uint64, c, ratio, p uint64)

// scatterLimbs is [ScatterBlocks], without checks, for at least one position.
//
//go:noescape
func scatterLimbs(dst []Block, at []int32, src []uint64, c *[Lanes]uint64)
