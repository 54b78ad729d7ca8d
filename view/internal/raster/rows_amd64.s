//go:build gc && !purego

#include "textflag.h"

// WORDS sets each 16-bit lane of x to v.
#define WORDS(v, x) \
	MOVL    v, AX;     \
	MOVL    AX, x;     \
	PSHUFLW $0, x, x;  \
	PSHUFD  $0, x, x

// CONSTANTS spreads the pixel in AX twice over X8, and sets X9 to X12.
#define CONSTANTS \
	PXOR      X9, X9;     \
	MOVL      AX, X8;     \
	PSHUFD    $0, X8, X8; \
	PUNPCKLBW X9, X8;     \
	WORDS($0x80, X10);    \
	WORDS($0x101, X11);   \
	WORDS($0xff, X12)

// DIVIDE divides the lanes of x by 255, rounding.
#define DIVIDE(x) \
	PADDW   X10, x; \
	PMULHUW X11, x

// BLEND blends X8 into the two spread pixels d by the lanes of a, which it spoils.
#define BLEND(a, d) \
	MOVO   a, X4;   \
	PXOR   X12, X4; \
	PMULLW X8, a;   \
	PMULLW X4, d;   \
	PADDW  a, d;    \
	DIVIDE(d)

// func fillRows(dst []uint32, stride, w, h int, p uint32)
TEXT ·fillRows(SB), NOSPLIT, $0-52
	MOVQ   dst_base+0(FP), SI
	MOVQ   stride+24(FP), R8
	MOVQ   w+32(FP), R9
	MOVQ   h+40(FP), R10
	MOVL   p+48(FP), AX
	MOVL   AX, X0
	PSHUFD $0, X0, X0

row:
	MOVQ SI, DI
	MOVQ R9, CX
	JMP  sixteens

sixteen:
	PREFETCHT1 (DI)(R8*4) // the next row, which the processor does not foresee
	MOVOU      X0, (DI)
	MOVOU      X0, 16(DI)
	MOVOU      X0, 32(DI)
	MOVOU      X0, 48(DI)
	ADDQ       $64, DI

sixteens:
	SUBQ $16, CX
	JGE  sixteen
	ADDQ $16, CX
	JMP  fours

four:
	MOVOU X0, (DI)
	ADDQ  $16, DI

fours:
	SUBQ $4, CX
	JGE  four
	ADDQ $4, CX
	JZ   next

one:
	MOVL AX, -4(DI)(CX*4)
	DECQ CX
	JNZ  one

next:
	LEAQ (SI)(R8*4), SI
	DECQ R10
	JNZ  row
	RET

// func maskRows(dst []uint32, stride int, cover []byte, coverStride, w, h int, p uint32, alpha uint8)
TEXT ·maskRows(SB), NOSPLIT, $0-85
	MOVQ    dst_base+0(FP), DI
	MOVQ    stride+24(FP), R8
	MOVQ    cover_base+32(FP), SI
	MOVQ    coverStride+56(FP), R11
	MOVQ    w+64(FP), R9
	MOVQ    h+72(FP), R10
	MOVL    p+80(FP), AX
	CONSTANTS
	MOVBLZX alpha+84(FP), BX
	WORDS(BX, X13)
	LEAQ    -4(R9), DX

row:
	XORQ CX, CX
	JMP  fours

four:
	MOVL      (SI)(CX*1), X0
	PUNPCKLBW X9, X0
	PMULLW    X13, X0
	DIVIDE(X0)
	PUNPCKLWL X0, X0
	PSHUFD    $0xfa, X0, X1
	PSHUFD    $0x50, X0, X0
	MOVOU     (DI)(CX*4), X2
	MOVO      X2, X3
	PUNPCKLBW X9, X2
	PUNPCKHBW X9, X3
	BLEND(X0, X2)
	BLEND(X1, X3)
	PACKUSWB  X3, X2
	MOVOU     X2, (DI)(CX*4)
	ADDQ      $4, CX

fours:
	CMPQ CX, DX
	JLE  four
	JMP  ones

one:
	MOVBLZX   (SI)(CX*1), AX
	MOVL      AX, X0
	PMULLW    X13, X0
	DIVIDE(X0)
	PSHUFLW   $0, X0, X0
	MOVL      (DI)(CX*4), X2
	PUNPCKLBW X9, X2
	BLEND(X0, X2)
	PACKUSWB  X2, X2
	MOVL      X2, (DI)(CX*4)
	INCQ      CX

ones:
	CMPQ CX, R9
	JL   one
	LEAQ (DI)(R8*4), DI
	ADDQ R11, SI
	DECQ R10
	JNZ  row
	RET

// TINT is BLEND by a constant: X13 is what is left of a pixel, and X8 what is added to it.
#define TINT(d) \
	PMULLW X13, d; \
	PADDW  X8, d;  \
	DIVIDE(d)

// func tintRows(dst []uint32, stride, w, h int, p uint32, alpha uint8)
TEXT ·tintRows(SB), NOSPLIT, $0-53
	MOVQ    dst_base+0(FP), DI
	MOVQ    stride+24(FP), R8
	MOVQ    w+32(FP), R9
	MOVQ    h+40(FP), R10
	MOVL    p+48(FP), AX
	CONSTANTS
	MOVBLZX alpha+52(FP), BX
	WORDS(BX, X13)
	PMULLW  X13, X8
	PXOR    X12, X13
	LEAQ    -4(R9), DX

row:
	XORQ CX, CX
	JMP  fours

four:
	MOVOU     (DI)(CX*4), X2
	MOVO      X2, X3
	PUNPCKLBW X9, X2
	PUNPCKHBW X9, X3
	TINT(X2)
	TINT(X3)
	PACKUSWB  X3, X2
	MOVOU     X2, (DI)(CX*4)
	ADDQ      $4, CX

fours:
	CMPQ CX, DX
	JLE  four
	JMP  ones

one:
	MOVL      (DI)(CX*4), X2
	PUNPCKLBW X9, X2
	TINT(X2)
	PACKUSWB  X2, X2
	MOVL      X2, (DI)(CX*4)
	INCQ      CX

ones:
	CMPQ CX, R9
	JL   one
	LEAQ (DI)(R8*4), DI
	DECQ R10
	JNZ  row
	RET
