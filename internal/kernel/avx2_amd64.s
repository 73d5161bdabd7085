//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "bytes_amd64.h"

// A line is two registers here. The macros take the offset of one half.

// For each of 64 lanes, the byte of a word that holds its bit.
DATA octetOf<>+0(SB)/8, $0x0000000000000000
DATA octetOf<>+8(SB)/8, $0x0101010101010101
DATA octetOf<>+16(SB)/8, $0x0202020202020202
DATA octetOf<>+24(SB)/8, $0x0303030303030303
DATA octetOf<>+32(SB)/8, $0x0404040404040404
DATA octetOf<>+40(SB)/8, $0x0505050505050505
DATA octetOf<>+48(SB)/8, $0x0606060606060606
DATA octetOf<>+56(SB)/8, $0x0707070707070707
GLOBL octetOf<>(SB), RODATA|NOPTR, $64

#define BROADCAST(word, x, y) \
	MOVQ         word, AX \
	VMOVQ        AX, x    \
	VPBROADCASTQ x, y

#define BEGIN_SPREAD BROADCAST($0x8040201008040201, X6, Y6)

// Sets Y4 to -1 in the lanes whose bit is set in the word that fills Y5.
#define SPREAD(half) \
	VPSHUFB  octetOf<>+half(SB), Y5, Y4 \
	VPAND    Y6, Y4, Y4 \
	VPCMPEQB Y6, Y4, Y4

// For each lane, over the blocks so far:
//   Y7, Y8 the highest gain   Y9, Y10 the turn of its block   Y11 the highest own byte
// and in every lane:
//   Y12 this turn   Y13 minus one   Y14 barred
// DX counts the vertices without a conflict.
#define BEGIN_RANK \
	VPXOR    X7, X7, X7    \
	VPXOR    X8, X8, X8    \
	VPXOR    X9, X9, X9    \
	VPXOR    X10, X10, X10 \
	VPXOR    X11, X11, X11 \
	VPXOR    X12, X12, X12 \
	VPCMPEQB Y13, Y13, Y13 \
	BROADCAST($0x8080808080808080, X14, Y14) \
	XORL     DX, DX

// Keeps those of the gains in Y1 that are the highest so far.
#define KEEP_HIGHEST(gain, turn) \
	VPMAXUB  Y1, gain, Y1 \
	VPCMPEQB Y1, gain, Y0 \
	VMOVDQA  Y1, gain     \
	VPANDN   Y12, Y0, Y0  \
	VPMAXUB  Y0, turn, turn

// Ranks half a block whose bounds are in Y2.
#define RANK(half, gain, turn) \
	VMOVDQA   (const_ownLine+half)(SI), Y3 \
	VPCMPEQB  Y14, Y3, Y0    \
	VPMOVMSKB Y0, AX         \
	POPCNTL   AX, AX         \
	ADDL      AX, DX         \
	VPMAXUB   Y3, Y11, Y11   \
	VPSUBUSB  Y2, Y3, Y1     \
	VPANDN    Y1, Y0, Y1     \
	KEEP_HIGHEST(gain, turn)

#define KEYS(half, gain, keys) \
	VPXOR      ·lanes+half(SB), Y4, Y3 \
	VPUNPCKLBW gain, Y3, Y2 \
	VPUNPCKHBW gain, Y3, Y3 \
	VPMAXUW    Y2, Y3, keys

// Pairs each lane's gain with its priority, from BX, and fills in t.pass.
#define END_RANK \
	VMOVDQU      Y9, (byteTable_pass+pass_turns)(DI)     \
	VMOVDQU      Y10, (byteTable_pass+pass_turns+32)(DI) \
	VMOVQ        BX, X4      \
	VPBROADCASTB X4, Y4      \
	KEYS(0, Y7, Y0)          \
	KEYS(32, Y8, Y1)         \
	VPMAXUW      Y1, Y0, Y0  \
	VEXTRACTI128 $1, Y0, X2  \
	VPMAXUW      X2, X0, X0  \
	VEXTRACTI128 $1, Y11, X2 \
	VPMAXUB      X2, X11, X1 \
	STORE_TOP_AND_WORST      \
	MOVQ         (byteTable_pass+pass_span)(DI), R11 \
	SHLQ         $6, R11     \
	SUBQ         DX, R11     \
	MOVQ         R11, (byteTable_pass+pass_conflicting)(DI) \
	VZEROUPPER

// func rankAVX2(t *byteTable, first, lane int)
TEXT ·rankAVX2(SB), NOSPLIT, $0-24
	MOVQ t+0(FP), DI
	MOVQ first+8(FP), CX
	BEGIN_ROUND
	BEGIN_RANK

	PCALIGN $32
loop:
	VMOVDQA const_boundLine(SI), Y2
	RANK(0, Y7, Y9)
	VMOVDQA (const_boundLine+32)(SI), Y2
	RANK(32, Y8, Y10)
	VPSUBB  Y13, Y12, Y12
	NEXT_BLOCK(loop)

	MOVQ lane+16(FP), BX
	END_RANK
	RET

// Leaves the lowered bounds in Y2.
#define SHIFT(half) \
	SPREAD(half)                     \
	VPADDB  half(SI)(R12*1), Y4, Y0  \
	VMOVDQA half(SI)(R13*1), Y1      \
	VPSUBB  Y4, Y1, Y1               \
	VPMINUB (const_boundLine+half)(SI), Y0, Y2 \
	VPMINUB half(SI)(R15*1), Y0, Y3  \
	VMOVDQA Y3, half(SI)(R15*1)      \
	VMOVDQA Y0, half(SI)(R12*1)      \
	VMOVDQA Y1, half(SI)(R13*1)      \
	VMOVDQA Y2, (const_boundLine+half)(SI)

// func shiftAVX2(t *byteTable, first, lane int, row *uint64, from, to, octetLine int)
TEXT ·shiftAVX2(SB), NOSPLIT, $0-56
	MOVQ t+0(FP), DI
	MOVQ first+8(FP), CX
	MOVQ row+24(FP), BX
	MOVQ from+32(FP), R12
	MOVQ to+40(FP), R13
	MOVQ octetLine+48(FP), R15
	BEGIN_ROUND
	BEGIN_RANK
	BEGIN_SPREAD
	LEAQ (BX)(R11*8), BX
	COLOR_LINE(R12)
	COLOR_LINE(R13)

	PCALIGN $32
loop:
	VPBROADCASTQ (BX)(CX*8), Y5
	SHIFT(0)
	RANK(0, Y7, Y9)
	SHIFT(32)
	RANK(32, Y8, Y10)
	VPSUBB       Y13, Y12, Y12
	NEXT_BLOCK(loop)

	MOVQ lane+16(FP), BX
	END_RANK
	RET

#define LOWEST(half, bound) \
	VMOVDQA (half)(SI), Y2         \
	VPMINUB (half+64)(SI), Y2, Y2  \
	VPMINUB (half+128)(SI), Y2, Y2 \
	VPMINUB (half+192)(SI), Y2, Y2 \
	VPMINUB (half+256)(SI), Y2, Y2 \
	VPMINUB (half+320)(SI), Y2, Y2 \
	VPMINUB (half+384)(SI), Y2, Y2 \
	VPMINUB (half+448)(SI), Y2, Y2 \
	VPMINUB Y2, bound, bound

#define STORE_BOUND(half, bound) \
	VPCMPGTB bound, Y3, Y2 \
	VPOR     bound, Y2, Y2 \
	VMOVDQA  Y2, half(DI)

// func scanAVX2(lines, lowest *byte, octets, lane, limit, flip int) hits
TEXT ·scanAVX2(SB), NOSPLIT, $0-56
	MOVQ lines+0(FP), SI
	MOVQ lowest+8(FP), DI
	MOVQ octets+16(FP), R8
	MOVQ lane+24(FP), BX
	MOVQ limit+32(FP), DX
	MOVQ flip+40(FP), R9
	BEGIN_OCTETS
	VPCMPEQB Y0, Y0, Y0
	VPCMPEQB Y1, Y1, Y1

	PCALIGN $32
loop:
	LOWEST(0, Y0)
	LOWEST(32, Y1)
	NEXT_OCTET(loop)

	MOVQ  R10, ret+48(FP)
	VPXOR X3, X3, X3
	STORE_BOUND(0, Y0)
	STORE_BOUND(32, Y1)
	VZEROUPPER
	RET

#define ADD(half) \
	SPREAD(half)         \
	VMOVDQA half(SI), Y0 \
	VPSUBB  Y4, Y0, Y0   \
	VMOVDQA Y0, half(SI)

// func addAVX2(counts *byte, stride, blocks int, row *uint64)
TEXT ·addAVX2(SB), NOSPLIT, $0-32
	MOVQ counts+0(FP), SI
	MOVQ stride+8(FP), R9
	MOVQ blocks+16(FP), R8
	MOVQ row+24(FP), BX
	BEGIN_SPREAD

loop:
	VPBROADCASTQ (BX), Y5
	ADD(0)
	ADD(32)
	ADDQ         $8, BX
	ADDQ         R9, SI
	DECQ         R8
	JNZ          loop
	VZEROUPPER
	RET

#define EXCHANGE(half, gain, turn) \
	VPBROADCASTQ (BX)(CX*8), Y5  \
	SPREAD(half)                 \
	VMOVDQA      half(SI), Y1    \
	VPSUBB       Y4, Y1, Y1      \
	VPBROADCASTQ (R12)(CX*8), Y5 \
	SPREAD(half)                 \
	VPADDB       Y4, Y1, Y1      \
	VMOVDQA      Y1, half(SI)    \
	VPXOR        Y13, Y1, Y1     \
	KEEP_HIGHEST(gain, turn)
