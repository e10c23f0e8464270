// What the AVX2 and AVX-512 kernels share. portable.go defines what each computes.
// Each ARGS macro loads all arguments that are not floats, and leaves in DX the bytes
// in a row. An element has size bytes.

#define PIVOT_ARGS(size) \
	MOVQ t_base+0(FP), DI; \
	MOVQ row_base+24(FP), SI; \
	MOVQ column_base+56(FP), R8; \
	MOVQ column_len+64(FP), R10; \
	MOVQ open_base+80(FP), R9; \
	MOVQ open_len+88(FP), CX; \
	MOVL mask+104(FP), AX; \
	LEAQ (CX*size), DX

#define PRICE_ARGS \
	MOVQ t_base+0(FP), DI; \
	MOVQ cost_base+24(FP), R8; \
	MOVQ cost_len+32(FP), R10; \
	MOVQ open_base+48(FP), R9; \
	MOVQ open_len+56(FP), CX; \
	MOVL mask+72(FP), AX; \
	LEAQ (CX*4), DX

// R9 is src, moved by the offset.
#define AVERAGE_ARGS(size) \
	MOVQ dst_base+0(FP), DI; \
	MOVQ src_base+24(FP), SI; \
	MOVQ rows+48(FP), R10; \
	MOVQ stride+56(FP), DX; \
	MOVQ mask_base+64(FP), R8; \
	MOVQ mask_len+72(FP), CX; \
	MOVQ offset+88(FP), R9; \
	LEAQ (SI)(R9*size), R9; \
	IMULQ $size, DX

#define ACCUMULATE_ARGS \
	MOVQ sum_base+0(FP), DI; \
	MOVQ sum_len+8(FP), DX; \
	MOVQ src_base+24(FP), SI; \
	MOVQ weights_base+48(FP), R9; \
	MOVQ weights_len+56(FP), R10; \
	MOVQ mask_base+72(FP), R8; \
	MOVQ mask_len+80(FP), CX; \
	SHLQ $3, DX

// NEXT_ROW ends a loop down one block of columns. BX points into row AX of R10.
#define NEXT_ROW(loop) \
	ADDQ DX, BX; \
	INCQ AX; \
	CMPQ AX, R10; \
	JB   loop

// BEST puts in AX the largest of the eight scores in y, whose lower half is x.
#define BEST(y, x) \
	VEXTRACTI128 $1, y, X1; VPMAXSD X1, x, X0; \
	VPSHUFD $0x4e, X0, X1; VPMAXSD X1, X0, X0; \
	VPSHUFD $0xb1, X0, X1; VPMAXSD X1, X0, X0; \
	VMOVD X0, AX; \
	VZEROUPPER
