#include "textflag.h"
#include "common_amd64.h"

// Most loops walk down one block of columns at a time, so that
// what belongs to a column stays in a register.

// Z31 ones, Z30 all bits but the sign, Z29 the index mask (given in AX),
// Z28 sixteens, Z27 column numbers, Z26 best scores.
#define SCORE_SETUP \
	VPBROADCASTD AX, Z29; \
	MOVL $0x3f800000, AX; VPBROADCASTD AX, Z31; \
	MOVL $0x7fffffff, AX; VPBROADCASTD AX, Z30; \
	MOVL $16, AX; VPBROADCASTD AX, Z28; \
	VMOVDQU32 ·columnNumbers(SB), Z27; \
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

#define BEST_OF_16 \
	VMOVDQA32 Z26, Z0; \
	VEXTRACTI64X4 $1, Z0, Y1; VPMAXSD Y1, Y0, Y0; \
	BEST(Y0, X0)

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
	PIVOT_ARGS(4)
	VBROADCASTSS inverse+48(FP), Z25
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
	NEXT_ROW(wideRows)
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
	NEXT_ROW(narrowRows)
	SCORE(0, Z4, Z8)
	ADDQ $64, DI
	ADDQ $64, SI
	ADDQ $64, R9
	SUBQ $16, CX
	JMP  narrow

done:
	BEST_OF_16
	MOVL AX, ret+112(FP)
	RET

TEXT ·priceAVX512(SB), NOSPLIT, $0-84
	PRICE_ARGS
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
	NEXT_ROW(rows)
	VMOVUPS     Z4, (BX)
	SCORE(0, Z4, Z8)
	ADDQ        $64, DI
	ADDQ        $64, R9
	SUBQ        $16, CX
	JNZ         block
	BEST_OF_16
	MOVL        AX, ret+80(FP)
	RET

// The averages go row by row, and a vector takes maskBytes of the mask. Z1 is 1 − share
// and Z2 is share. Masked-off lanes are not read, so the shifted load stays inside the row.
#define AVERAGE(KMOV, maskBytes, MUL, ADD) \
row: \
	XORL AX, AX; \
	XORL BX, BX; \
	PCALIGN $32; \
block: \
	KMOV    (R8)(AX*maskBytes), K1; \
	VMOVUPS (SI)(BX*1), Z0; \
	MUL.Z   (R9)(BX*1), Z2, K1, Z3; \
	MUL     Z1, Z0, K1, Z0; \
	ADD     Z3, Z0, K1, Z0; \
	VMOVUPS Z0, (DI)(BX*1); \
	ADDQ    $64, BX; \
	INCQ    AX; \
	CMPQ    AX, CX; \
	JB      block; \
	ADDQ    DX, SI; \
	ADDQ    DX, DI; \
	ADDQ    DX, R9; \
	DECQ    R10; \
	JNZ     row; \
	VZEROUPPER

TEXT ·average32AVX512(SB), NOSPLIT, $0-104
	AVERAGE_ARGS(4)
	VBROADCASTSS share+96(FP), Z2
	VBROADCASTSS rest+100(FP), Z1
	AVERAGE(KMOVW, 2, VMULPS, VADDPS)
	RET

TEXT ·average64AVX512(SB), NOSPLIT, $0-112
	AVERAGE_ARGS(8)
	SHLQ $1, CX
	VBROADCASTSD share+96(FP), Z2
	VBROADCASTSD rest+104(FP), Z1
	AVERAGE(KMOVB, 1, VMULPD, VADDPD)
	RET

TEXT ·accumulateAVX512(SB), NOSPLIT, $0-96
	ACCUMULATE_ARGS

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
	NEXT_ROW(rows)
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
