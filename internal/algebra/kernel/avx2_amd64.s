#include "textflag.h"
#include "common_amd64.h"

// The loops follow those of avx512_amd64.s, with masks spread over the lanes of a register.

#define SPLAT(y) VMOVD AX, X0; VPBROADCASTD X0, y

// Y15 ones, Y14 all bits but the sign, Y13 the index mask (given in AX),
// Y12 eights, Y11 column numbers, Y10 best scores.
#define SCORE_SETUP \
	SPLAT(Y13); \
	MOVL $0x3f800000, AX; SPLAT(Y15); \
	MOVL $0x7fffffff, AX; SPLAT(Y14); \
	MOVL $8, AX; SPLAT(Y12); \
	VMOVDQU ·columnNumbers(SB), Y11; \
	VPXOR Y10, Y10, Y10

#define SCORE(off, d, norm) \
	VPAND Y14, d, Y7; \
	VMULPS Y7, d, Y7; \
	VMULPS off(R9), Y7, Y7; \
	VDIVPS norm, Y7, Y7; \
	VPANDN Y7, Y13, Y7; \
	VPOR Y11, Y7, Y7; \
	VPMAXSD Y7, Y10, Y10; \
	VPADDD Y12, Y11, Y11

#define TAKE(off, scaled, norm) \
	VMULPS off(SI), Y9, scaled; \
	VMOVUPS Y8, off(SI); \
	VMOVAPS Y15, norm

#define ELIMINATE(off, scaled, z, norm) \
	VMULPS scaled, Y6, Y7; \
	VMOVUPS off(BX), z; \
	VSUBPS Y7, z, z; \
	VMOVUPS z, off(BX); \
	VMULPS z, z, Y7; \
	VADDPS Y7, norm, norm

TEXT ·pivotAVX2(SB), NOSPLIT, $0-116
	PIVOT_ARGS(4)
	VBROADCASTSS inverse+48(FP), Y9
	VPXOR Y8, Y8, Y8
	SCORE_SETUP

block:
	TAKE(0, Y0, Y4)
	TAKE(32, Y1, Y5)
	MOVQ DI, BX
	XORL AX, AX

rows:
	VBROADCASTSS (R8)(AX*4), Y6
	ELIMINATE(0, Y0, Y2, Y4)
	ELIMINATE(32, Y1, Y3, Y5)
	NEXT_ROW(rows)
	SCORE(0, Y2, Y4)
	SCORE(32, Y3, Y5)
	ADDQ $64, DI
	ADDQ $64, SI
	ADDQ $64, R9
	SUBQ $16, CX
	JNZ  block
	BEST(Y10, X10)
	MOVL AX, ret+112(FP)
	RET

#define TAKE64(off, scaled, norm) \
	VMULPD off(SI), Y10, scaled; \
	VMOVUPD Y8, off(SI); \
	VMOVAPD Y9, norm

#define ELIMINATE64(off, scaled, norm) \
	VMULPD scaled, Y10, Y9; \
	VMOVUPD off(BX), Y8; \
	VSUBPD Y9, Y8, Y8; \
	VMOVUPD Y8, off(BX); \
	VMULPD Y8, Y8, Y8; \
	VADDPD Y8, norm, norm

// BX points at the last row.
#define SCORE64(off, norm) \
	VPAND off(BX), Y14, Y8; \
	VMULPD off(BX), Y8, Y8; \
	VMULPD off(R9), Y8, Y8; \
	VDIVPD norm, Y8, Y8; \
	VCVTPD2PSY Y8, X8; \
	VPANDN X8, X13, X8; \
	VPOR X11, X8, X8; \
	VPMAXSD X8, X15, X15; \
	VPADDD X12, X11, X11

// Y15 best scores, Y14 all bits but the sign, Y13 the index mask, Y12 fours,
// Y11 column numbers.
TEXT ·pivot64AVX2(SB), NOSPLIT, $0-116
	PIVOT_ARGS(8)
	SPLAT(Y13)
	MOVL $4, AX
	SPLAT(Y12)
	VPCMPEQQ Y14, Y14, Y14
	VPSRLQ $1, Y14, Y14
	VMOVDQU ·columnNumbers(SB), Y11
	VPXOR Y15, Y15, Y15

block:
	VBROADCASTSD inverse+48(FP), Y10
	VPXOR Y8, Y8, Y8
	VBROADCASTSD ·one64(SB), Y9
	TAKE64(0, Y0, Y4)
	TAKE64(32, Y1, Y5)
	TAKE64(64, Y2, Y6)
	TAKE64(96, Y3, Y7)
	MOVQ DI, BX
	XORL AX, AX

rows:
	VBROADCASTSD (R8)(AX*8), Y10
	ELIMINATE64(0, Y0, Y4)
	ELIMINATE64(32, Y1, Y5)
	ELIMINATE64(64, Y2, Y6)
	ELIMINATE64(96, Y3, Y7)
	NEXT_ROW(rows)
	SUBQ DX, BX
	SCORE64(0, Y4)
	SCORE64(32, Y5)
	SCORE64(64, Y6)
	SCORE64(96, Y7)
	ADDQ $128, DI
	ADDQ $128, SI
	ADDQ $128, R9
	SUBQ $16, CX
	JNZ  block
	BEST(Y15, X15)
	MOVL AX, ret+112(FP)
	RET

TEXT ·priceAVX2(SB), NOSPLIT, $0-84
	PRICE_ARGS
	SCORE_SETUP

block:
	VPXOR   Y2, Y2, Y2
	VMOVAPS Y15, Y4
	MOVQ    DI, BX
	XORL    AX, AX

rows:
	VMOVUPS      (BX), Y0
	VBROADCASTSS (R8)(AX*4), Y1
	VMULPS       Y1, Y0, Y1
	VADDPS       Y1, Y2, Y2
	VMULPS       Y0, Y0, Y0
	VADDPS       Y0, Y4, Y4
	NEXT_ROW(rows)
	VMOVUPS      Y2, (BX)
	SCORE(0, Y2, Y4)
	ADDQ         $32, DI
	ADDQ         $32, R9
	SUBQ         $8, CX
	JNZ          block
	BEST(Y10, X10)
	MOVL         AX, ret+80(FP)
	RET

// SPREAD64 turns the mask byte at R8 into Y8 and Y9, four lanes each.
#define SPREAD64 \
	VPBROADCASTB (R8), Y9; \
	VPAND ·laneBits64(SB), Y9, Y8; VPCMPEQQ ·laneBits64(SB), Y8, Y8; \
	VPAND ·laneBits64+32(SB), Y9, Y9; VPCMPEQQ ·laneBits64+32(SB), Y9, Y9

// AVERAGE moves the lanes of one vector. Y6 is share, and Y7 is 1 − share.
#define AVERAGE(off, lanes, MUL, ADD) \
	VMOVUPS off(SI)(BX*1), Y0; \
	VMASKMOVPS off(R9)(BX*1), lanes, Y1; \
	MUL Y6, Y1, Y1; \
	MUL Y7, Y0, Y2; \
	ADD Y1, Y2, Y1; \
	VBLENDVPS lanes, Y1, Y0, Y0; \
	VMOVUPS Y0, off(DI)(BX*1)

// AVERAGE_LOOPS ends the loop over rows, and then that over blocks of so many bytes.
#define AVERAGE_LOOPS(bytes) \
	ADDQ DX, BX; \
	DECQ AX; \
	JNZ  rows; \
	ADDQ $bytes, SI; \
	ADDQ $bytes, DI; \
	ADDQ $bytes, R9; \
	INCQ R8; \
	DECQ CX; \
	JNZ  block; \
	VZEROUPPER

TEXT ·average32AVX2(SB), NOSPLIT, $0-104
	AVERAGE_ARGS(4)
	SHLQ $1, CX
	VBROADCASTSS share+96(FP), Y6
	VBROADCASTSS rest+100(FP), Y7

block:
	VPBROADCASTB (R8), Y8
	VPAND        ·laneBits32(SB), Y8, Y8
	VPCMPEQD     ·laneBits32(SB), Y8, Y8
	XORL         BX, BX
	MOVQ         R10, AX

rows:
	AVERAGE(0, Y8, VMULPS, VADDPS)
	AVERAGE_LOOPS(32)
	RET

TEXT ·average64AVX2(SB), NOSPLIT, $0-112
	AVERAGE_ARGS(8)
	SHLQ $1, CX
	VBROADCASTSD share+96(FP), Y6
	VBROADCASTSD rest+104(FP), Y7

block:
	SPREAD64
	XORL BX, BX
	MOVQ R10, AX

rows:
	AVERAGE(0, Y8, VMULPD, VADDPD)
	AVERAGE(32, Y9, VMULPD, VADDPD)
	AVERAGE_LOOPS(64)
	RET

TEXT ·accumulateAVX2(SB), NOSPLIT, $0-96
	ACCUMULATE_ARGS
	SHLQ $1, CX

block:
	SPREAD64
	VMOVUPD (DI), Y0
	VMOVUPD 32(DI), Y1
	VMOVAPD Y0, Y5
	VMOVAPD Y1, Y6
	MOVQ    SI, BX
	XORL    AX, AX

rows:
	VBROADCASTSD (R9)(AX*8), Y2
	VMULPD    (BX), Y2, Y3
	VMULPD    32(BX), Y2, Y4
	VADDPD    Y3, Y0, Y0
	VADDPD    Y4, Y1, Y1
	NEXT_ROW(rows)
	VBLENDVPD Y8, Y0, Y5, Y0
	VBLENDVPD Y9, Y1, Y6, Y1
	VMOVUPD   Y0, (DI)
	VMOVUPD   Y1, 32(DI)
	ADDQ      $64, DI
	ADDQ      $64, SI
	INCQ      R8
	DECQ      CX
	JNZ       block
	VZEROUPPER
	RET
