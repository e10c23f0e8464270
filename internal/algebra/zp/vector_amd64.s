#include "textflag.h"

// MASK sets K1 to the first min(CX, 8) lanes. It overwrites AX and DX.
#define MASK \
	MOVQ    $1, AX   \
	SHLQ    CX, AX   \
	DECQ    AX       \
	MOVQ    $255, DX \
	CMPQ    CX, $8   \
	CMOVQGE DX, AX   \
	KMOVW   AX, K1

// PRODUCT adds the limbs of eight products to lo and hi.
#define PRODUCT(offset, lo, hi) \
	VMOVDQU64   offset(SI), Z8 \
	VMOVDQU64   offset(DI), Z9 \
	VPMADD52LUQ Z8, Z9, lo     \
	VPMADD52HUQ Z8, Z9, hi

// func dotLimbs(a, b []uint64) (lo, hi uint64)
TEXT ·dotLimbs(SB), NOSPLIT, $0-64
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DI
	VPXOR  X0, X0, X0
	VPXOR  X1, X1, X1
	VPXOR  X2, X2, X2
	VPXOR  X3, X3, X3

pairs:
	CMPQ CX, $16
	JLT  rest
	PRODUCT(0, Z0, Z1)
	PRODUCT(64, Z2, Z3)
	ADDQ $128, SI
	ADDQ $128, DI
	SUBQ $16, CX
	JMP  pairs

rest:
	TESTQ       CX, CX
	JLE         sum
	MASK
	VMOVDQU64.Z (SI), K1, Z8
	VMOVDQU64.Z (DI), K1, Z9
	VPMADD52LUQ Z8, Z9, Z0
	VPMADD52HUQ Z8, Z9, Z1
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $8, CX
	JMP         rest

sum:
	// Interleave the low and the high sums, and fold both at once.
	VPADDQ        Z2, Z0, Z0
	VPADDQ        Z3, Z1, Z1
	VPUNPCKLQDQ   Z1, Z0, Z2
	VPUNPCKHQDQ   Z1, Z0, Z3
	VPADDQ        Z3, Z2, Z0
	VEXTRACTI64X4 $1, Z0, Y1
	VPADDQ        Y1, Y0, Y0
	VEXTRACTI128  $1, Y0, X1
	VPADDQ        X1, X0, X0
	VMOVQ         X0, lo+48(FP)
	VPEXTRQ       $1, X0, hi+56(FP)
	VZEROUPPER
	RET

// func addMulLimbs(dst, src []uint64, c, ratio, p uint64)
TEXT ·addMulLimbs(SB), NOSPLIT, $0-72
	MOVQ         dst_base+0(FP), DI
	MOVQ         src_base+24(FP), SI
	MOVQ         src_len+32(FP), CX
	MOVQ         c+48(FP), AX
	VPBROADCASTQ AX, Z10
	MOVQ         ratio+56(FP), AX
	VPBROADCASTQ AX, Z11
	MOVQ         p+64(FP), AX
	VPBROADCASTQ AX, Z12
	NEGQ         AX
	VPBROADCASTQ AX, Z13
	MOVQ         $0xfffffffffffff, AX
	VPBROADCASTQ AX, Z14

next:
	TESTQ       CX, CX
	JLE         done
	MASK
	VMOVDQU64.Z (SI), K1, Z0
	VMOVDQU64.Z (DI), K1, Z1
	VPXOR       X2, X2, X2
	VPXOR       X3, X3, X3

	// With q = ⌊x·ratio/2⁵²⌋, x·c − q·p lies below 2p, so its low limb is all of it.
	VPMADD52HUQ Z0, Z11, Z2
	VPMADD52LUQ Z0, Z10, Z3
	VPMADD52LUQ Z2, Z13, Z3
	VPANDQ      Z14, Z3, Z3
	VPSUBQ      Z12, Z3, Z2
	VPMINUQ     Z2, Z3, Z3
	VPADDQ      Z1, Z3, Z3
	VPSUBQ      Z12, Z3, Z2
	VPMINUQ     Z2, Z3, Z3
	VMOVDQU64   Z3, K1, (DI)
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $8, CX
	JMP         next

done:
	VZEROUPPER
	RET

// func scatterLimbs(dst []Block, at []int32, src []uint64, c *[Lanes]uint64)
TEXT ·scatterLimbs(SB), NOSPLIT, $0-80
	MOVQ      dst_base+0(FP), DI
	MOVQ      at_base+24(FP), BX
	MOVQ      at_len+32(FP), CX
	MOVQ      src_base+48(FP), SI
	MOVQ      c+72(FP), AX
	VMOVDQU64 (AX), Z10
	XORQ      DX, DX

next:
	MOVL         (BX)(DX*4), AX
	SHLQ         $7, AX
	VPBROADCASTQ (SI)(DX*8), Z0
	VMOVDQU64    (DI)(AX*1), Z1
	VMOVDQU64    64(DI)(AX*1), Z2
	VPMADD52LUQ  Z0, Z10, Z1
	VPMADD52HUQ  Z0, Z10, Z2
	VMOVDQU64    Z1, (DI)(AX*1)
	VMOVDQU64    Z2, 64(DI)(AX*1)
	INCQ         DX
	CMPQ         DX, CX
	JLT          next
	VZEROUPPER
	RET
