#include "textflag.h"

// See portable.go for what each function computes. All walk down one block of
// columns at a time, so that what belongs to a column stays in a register.

DATA iota<>+0(SB)/8, $0x0000000100000000
DATA iota<>+8(SB)/8, $0x0000000300000002
DATA iota<>+16(SB)/8, $0x0000000500000004
DATA iota<>+24(SB)/8, $0x0000000700000006
DATA iota<>+32(SB)/8, $0x0000000900000008
DATA iota<>+40(SB)/8, $0x0000000b0000000a
DATA iota<>+48(SB)/8, $0x0000000d0000000c
DATA iota<>+56(SB)/8, $0x0000000f0000000e
GLOBL iota<>(SB), RODATA|NOPTR, $64

// Z31 ones, Z30 all bits but the sign, Z29 the index mask (given in AX),
// Z28 sixteens, Z27 column numbers, Z26 best scores.
#define SCORE_SETUP \
	VPBROADCASTD AX, Z29; \
	MOVL $0x3f800000, AX; VPBROADCASTD AX, Z31; \
	MOVL $0x7fffffff, AX; VPBROADCASTD AX, Z30; \
	MOVL $16, AX; VPBROADCASTD AX, Z28; \
	VMOVDQU32 iota<>(SB), Z27; \
	VPXORD Z26, Z26, Z26

// R9 points at the weights of the block.
#define SCORE(off, d, norm) \
	VPANDD Z30, d, Z20; \
	VMULPS Z20, d, Z20; \
	VMULPS off(R9), Z20, Z20; \
	VDIVPS norm, Z20, Z20; \
	VPANDND Z20, Z29, Z20; \
	VPORD Z27, Z20, Z20; \
	VPMAXSD Z20, Z26, Z26; \
	VPADDD Z28, Z27, Z27

#define BEST \
	VMOVDQA32 Z26, Z0; \
	VEXTRACTI64X4 $1, Z0, Y1; VPMAXSD Y1, Y0, Y0; \
	VEXTRACTI128 $1, Y0, X1; VPMAXSD X1, X0, X0; \
	VPSHUFD $0x4e, X0, X1; VPMAXSD X1, X0, X0; \
	VPSHUFD $0xb1, X0, X1; VPMAXSD X1, X0, X0; \
	VMOVD X0, AX; \
	VZEROUPPER

#define TAKE(off, scaled, norm) \
	VMULPS off(SI), Z25, scaled; \
	VMOVUPS Z24, off(SI); \
	VMOVAPS Z31, norm

#define ELIMINATE(off, scaled, z, norm) \
	VMULPS scaled, Z16, Z17; \
	VMOVUPS off(BX), z; \
	VSUBPS Z17, z, z; \
	VMOVUPS z, off(BX); \
	VMULPS z, z, Z17; \
	VADDPS Z17, norm, norm

TEXT ·pivotAVX512(SB), NOSPLIT, $0-116
	MOVQ t_base+0(FP), DI
	MOVQ row_base+24(FP), SI
	VBROADCASTSS inverse+48(FP), Z25
	MOVQ column_base+56(FP), R8
	MOVQ column_len+64(FP), R10
	MOVQ open_base+80(FP), R9
	MOVQ open_len+88(FP), CX
	MOVL mask+104(FP), AX
	LEAQ (CX*4), DX
	VPXORD Z24, Z24, Z24
	SCORE_SETUP

wide:
	CMPQ CX, $64
	JB   narrow
	TAKE(0, Z0, Z8)
	TAKE(64, Z1, Z9)
	TAKE(128, Z2, Z10)
	TAKE(192, Z3, Z11)
	MOVQ DI, BX
	XORL AX, AX

	PCALIGN $32
wideRows:
	VBROADCASTSS (R8)(AX*4), Z16
	ELIMINATE(0, Z0, Z4, Z8)
	ELIMINATE(64, Z1, Z5, Z9)
	ELIMINATE(128, Z2, Z6, Z10)
	ELIMINATE(192, Z3, Z7, Z11)
	ADDQ DX, BX
	INCQ AX
	CMPQ AX, R10
	JB   wideRows
	SCORE(0, Z4, Z8)
	SCORE(64, Z5, Z9)
	SCORE(128, Z6, Z10)
	SCORE(192, Z7, Z11)
	ADDQ $256, DI
	ADDQ $256, SI
	ADDQ $256, R9
	SUBQ $64, CX
	JMP  wide

narrow:
	TESTQ CX, CX
	JZ    done
	TAKE(0, Z0, Z8)
	MOVQ  DI, BX
	XORL  AX, AX

	PCALIGN $32
narrowRows:
	VBROADCASTSS (R8)(AX*4), Z16
	ELIMINATE(0, Z0, Z4, Z8)
	ADDQ DX, BX
	INCQ AX
	CMPQ AX, R10
	JB   narrowRows
	SCORE(0, Z4, Z8)
	ADDQ $64, DI
	ADDQ $64, SI
	ADDQ $64, R9
	SUBQ $16, CX
	JMP  narrow

done:
	BEST
	MOVL AX, ret+112(FP)
	RET

TEXT ·priceAVX512(SB), NOSPLIT, $0-84
	MOVQ t_base+0(FP), DI
	MOVQ cost_base+24(FP), R8
	MOVQ cost_len+32(FP), R10
	MOVQ open_base+48(FP), R9
	MOVQ open_len+56(FP), CX
	MOVL mask+72(FP), AX
	LEAQ (CX*4), DX
	SCORE_SETUP

block:
	VPXORD  Z4, Z4, Z4
	VMOVAPS Z31, Z8
	MOVQ    DI, BX
	XORL    AX, AX

	PCALIGN $32
rows:
	VMOVUPS     (BX), Z0
	VMULPS.BCST (R8)(AX*4), Z0, Z1
	VADDPS      Z1, Z4, Z4
	VMULPS      Z0, Z0, Z0
	VADDPS      Z0, Z8, Z8
	ADDQ        DX, BX
	INCQ        AX
	CMPQ        AX, R10
	JB          rows
	VMOVUPS     Z4, (BX)
	SCORE(0, Z4, Z8)
	ADDQ        $64, DI
	ADDQ        $64, R9
	SUBQ        $16, CX
	JNZ         block
	BEST
	MOVL        AX, ret+80(FP)
	RET

// The averages go row by row. Masked-off lanes are not read, so the shifted
// load stays inside the row.
TEXT ·average32AVX512(SB), NOSPLIT, $0-100
	MOVQ dst_base+0(FP), DI
	MOVQ src_base+24(FP), SI
	MOVQ rows+48(FP), R10
	MOVQ stride+56(FP), DX
	MOVQ mask_base+64(FP), R8
	MOVQ mask_len+72(FP), CX
	MOVQ offset+88(FP), R9
	LEAQ (SI)(R9*4), R9
	SHLQ $2, DX
	MOVL $0x3f800000, AX
	VPBROADCASTD AX, Z1
	VBROADCASTSS share+96(FP), Z2
	VSUBPS Z2, Z1, Z1

row:
	XORL AX, AX
	XORL BX, BX

	PCALIGN $32
block:
	KMOVW   (R8)(AX*2), K1
	VMOVUPS (SI)(BX*1), Z0
	VMULPS.Z (R9)(BX*1), Z2, K1, Z3
	VMULPS  Z1, Z0, K1, Z0
	VADDPS  Z3, Z0, K1, Z0
	VMOVUPS Z0, (DI)(BX*1)
	ADDQ    $64, BX
	INCQ    AX
	CMPQ    AX, CX
	JB      block
	ADDQ    DX, SI
	ADDQ    DX, DI
	ADDQ    DX, R9
	DECQ    R10
	JNZ     row
	VZEROUPPER
	RET

TEXT ·average64AVX512(SB), NOSPLIT, $0-104
	MOVQ dst_base+0(FP), DI
	MOVQ src_base+24(FP), SI
	MOVQ rows+48(FP), R10
	MOVQ stride+56(FP), DX
	MOVQ mask_base+64(FP), R8
	MOVQ mask_len+72(FP), CX
	MOVQ offset+88(FP), R9
	LEAQ (SI)(R9*8), R9
	SHLQ $3, DX
	SHLQ $1, CX
	MOVQ $0x3ff0000000000000, AX
	VPBROADCASTQ AX, Z1
	VBROADCASTSD share+96(FP), Z2
	VSUBPD Z2, Z1, Z1

row:
	XORL AX, AX
	XORL BX, BX

	PCALIGN $32
block:
	KMOVB   (R8)(AX*1), K1
	VMOVUPD (SI)(BX*1), Z0
	VMULPD.Z (R9)(BX*1), Z2, K1, Z3
	VMULPD  Z1, Z0, K1, Z0
	VADDPD  Z3, Z0, K1, Z0
	VMOVUPD Z0, (DI)(BX*1)
	ADDQ    $64, BX
	INCQ    AX
	CMPQ    AX, CX
	JB      block
	ADDQ    DX, SI
	ADDQ    DX, DI
	ADDQ    DX, R9
	DECQ    R10
	JNZ     row
	VZEROUPPER
	RET

TEXT ·accumulateAVX512(SB), NOSPLIT, $0-96
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), DX
	MOVQ src_base+24(FP), SI
	MOVQ weights_base+48(FP), R9
	MOVQ weights_len+56(FP), R10
	MOVQ mask_base+72(FP), R8
	MOVQ mask_len+80(FP), CX
	SHLQ $3, DX

block:
	KMOVB   (R8), K1
	KMOVB   1(R8), K2
	VMOVUPD (DI), Z0
	VMOVUPD 64(DI), Z1
	MOVQ    SI, BX
	XORL    AX, AX

rows:
	VBROADCASTSD (R9)(AX*8), Z2
	VMULPD  (BX), Z2, Z3
	VMULPD  64(BX), Z2, Z4
	VADDPD  Z3, Z0, K1, Z0
	VADDPD  Z4, Z1, K2, Z1
	ADDQ    DX, BX
	INCQ    AX
	CMPQ    AX, R10
	JB      rows
	VMOVUPD Z0, (DI)
	VMOVUPD Z1, 64(DI)
	ADDQ    $128, DI
	ADDQ    $128, SI
	ADDQ    $2, R8
	DECQ    CX
	JNZ     block
	VZEROUPPER
	RET

TEXT ·compressAVX512(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ src_base+24(FP), SI
	MOVQ keep_base+48(FP), R8
	MOVQ keep_len+56(FP), CX
	XORL DX, DX

block:
	MOVWLZX       (R8), AX
	KMOVW         AX, K1
	VMOVUPS       (SI), Z0
	VCOMPRESSPS   Z0, K1, Z0
	VMOVUPS       Z0, (DI)(DX*4)
	POPCNTL       AX, AX
	ADDQ          AX, DX
	ADDQ          $64, SI
	ADDQ          $2, R8
	DECQ          CX
	JNZ           block
	MOVQ          DX, ret+72(FP)
	VZEROUPPER
	RET
