//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// A line is four registers here, which one instruction loads or stores.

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

// The bytes 0 to 63.
DATA lanes<>+0(SB)/8, $0x0706050403020100
DATA lanes<>+8(SB)/8, $0x0f0e0d0c0b0a0908
DATA lanes<>+16(SB)/8, $0x1716151413121110
DATA lanes<>+24(SB)/8, $0x1f1e1d1c1b1a1918
DATA lanes<>+32(SB)/8, $0x2726252423222120
DATA lanes<>+40(SB)/8, $0x2f2e2d2c2b2a2928
DATA lanes<>+48(SB)/8, $0x3736353433323130
DATA lanes<>+56(SB)/8, $0x3f3e3d3c3b3a3938
GLOBL lanes<>(SB), RODATA|NOPTR, $64

#define BEGIN_SPREAD \
	MOVD $octetOf<>(SB), R8 \
	VLD1 (R8), [V24.B16, V25.B16, V26.B16, V27.B16] \
	MOVD $0x8040201008040201, R8 \
	VDUP R8, V28.D2

// Takes the next word of a row, and sets V4 to V7 to -1 in the lanes whose bit is set.
#define SPREAD(row) \
	FMOVD.P 8(row), F7                  \
	VTBL    V24.B16, [V7.B16], V4.B16   \
	VTBL    V25.B16, [V7.B16], V5.B16   \
	VTBL    V26.B16, [V7.B16], V6.B16   \
	VTBL    V27.B16, [V7.B16], V7.B16   \
	VCMTST  V28.B16, V4.B16, V4.B16     \
	VCMTST  V28.B16, V5.B16, V5.B16     \
	VCMTST  V28.B16, V6.B16, V6.B16     \
	VCMTST  V28.B16, V7.B16, V7.B16

// Combines V4 to V7 with a line, which is left in V0 to V3, and moves on to the next block's.
#define UPDATE(op, at) \
	VLD1   (at), [V0.B16, V1.B16, V2.B16, V3.B16] \
	op     V4.B16, V0.B16, V0.B16 \
	op     V5.B16, V1.B16, V1.B16 \
	op     V6.B16, V2.B16, V2.B16 \
	op     V7.B16, V3.B16, V3.B16 \
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], (at)(R1)

// Lowers a line of bounds to the counts in V0 to V3, leaves it in V8 to V11, and moves on likewise.
#define LOWER(at) \
	VLD1   (at), [V8.B16, V9.B16, V10.B16, V11.B16] \
	VUMIN  V0.B16, V8.B16, V8.B16   \
	VUMIN  V1.B16, V9.B16, V9.B16   \
	VUMIN  V2.B16, V10.B16, V10.B16 \
	VUMIN  V3.B16, V11.B16, V11.B16 \
	VST1.P [V8.B16, V9.B16, V10.B16, V11.B16], (at)(R1)

// func addNEON(counts *byte, stride, blocks int, row *uint64)
TEXT ·addNEON(SB), NOSPLIT, $0-32
	MOVD counts+0(FP), R0
	MOVD stride+8(FP), R1
	MOVD blocks+16(FP), R2
	MOVD row+24(FP), R3
	BEGIN_SPREAD

loop:
	SPREAD(R3)
	UPDATE(VSUB, R0)
	SUB  $1, R2
	CBNZ R2, loop
	RET

// A ranking keeps only the highest gain of each lane, in V16 to V19. Noting its block too, as on
// x86, would take eight more instructions a block, so endRank looks for it afterwards.
//   R0 the table   R1 the stride   R2 blocks   R3 block 0
//   R4 the bound line   R5 the own line   R6 blocks to go
//   V20 the highest own bytes   V21 barred
#define BEGIN_RANK \
	MOVD  byteTable_stride(R0), R1 \
	MOVD  byteTable_blocks(R0), R2 \
	MOVD  byteTable_cells(R0), R3  \
	ADD   R1, R3                   \
	ADD   $const_boundLine, R3, R4 \
	ADD   $const_ownLine, R3, R5   \
	MOVD  R2, R6                   \
	VMOVI $0, V16.B16              \
	VMOVI $0, V17.B16              \
	VMOVI $0, V18.B16              \
	VMOVI $0, V19.B16              \
	VMOVI $0, V20.B16              \
	VMOVI $const_barred, V21.B16

// Ranks a block whose bounds are in V8 to V11. A vertex without a conflict gains nothing.
#define RANK \
	VLD1.P (R5)(R1), [V12.B16, V13.B16, V14.B16, V15.B16] \
	UQSUB(8, 12, 8)                  \
	UQSUB(9, 13, 9)                  \
	UQSUB(10, 14, 10)                \
	UQSUB(11, 15, 11)                \
	VCMEQ  V21.B16, V12.B16, V0.B16  \
	VCMEQ  V21.B16, V13.B16, V1.B16  \
	VCMEQ  V21.B16, V14.B16, V2.B16  \
	VCMEQ  V21.B16, V15.B16, V3.B16  \
	BIC(0, 8, 8)                     \
	BIC(1, 9, 9)                     \
	BIC(2, 10, 10)                   \
	BIC(3, 11, 11)                   \
	VUMAX  V8.B16, V16.B16, V16.B16  \
	VUMAX  V9.B16, V17.B16, V17.B16  \
	VUMAX  V10.B16, V18.B16, V18.B16 \
	VUMAX  V11.B16, V19.B16, V19.B16 \
	VUMAX  V12.B16, V13.B16, V12.B16 \
	VUMAX  V14.B16, V15.B16, V14.B16 \
	VUMAX  V12.B16, V14.B16, V12.B16 \
	VUMAX  V12.B16, V20.B16, V20.B16

// Pairs a quarter of the gains with their lanes' priorities, and leaves the highest pairs in lanes.
#define KEYS(gains, lanes) \
	VEOR  V4.B16, lanes.B16, lanes.B16   \
	VZIP1 gains.B16, lanes.B16, V5.B16    \
	VZIP2 gains.B16, lanes.B16, lanes.B16 \
	VUMAX V5.H8, lanes.H8, lanes.H8

// endRank fills in the table's vertex, gain and conflictStats. R9 is the tieBreak's first block,
// and R10 its lane.
TEXT endRank<>(SB), NOSPLIT|NOFRAME, $0-0
	MOVD  $lanes<>(SB), R8
	VLD1  (R8), [V0.B16, V1.B16, V2.B16, V3.B16]
	VDUP  R10, V4.B16
	KEYS(V16, V0)
	KEYS(V17, V1)
	KEYS(V18, V2)
	KEYS(V19, V3)
	VUMAX V0.H8, V1.H8, V0.H8
	VUMAX V2.H8, V3.H8, V2.H8
	VUMAX V0.H8, V2.H8, V0.H8
	UMAXVH(0, 0)
	FMOVS F0, R11

	MOVD  byteTable_conflictStats(R0), R12
	UMAXV(20, 20)
	FMOVS F20, R8
	AND   $const_maxCount, R8
	MOVD  R8, conflictStats_worst(R12)

	MOVD  byteTable_conflicted(R0), R8
	MOVD  R2, R6
	VMOVI $0, V1.B16
count:
	FMOVD.P 8(R8), F0
	VCNT    V0.B8, V0.B8
	VUADDLV V0.B8, V0
	VADD    V0, V1
	SUB     $1, R6
	CBNZ    R6, count
	FMOVD   F1, conflictStats_conflicting(R12)

	// The winner is the first conflicting vertex with that gain in the winning lane.
	//   R10 the lane   R11 the gain   R4 the lane in a block   R6 the blocks after that one
	EOR  R11, R10
	AND  $63, R10
	LSR  $8, R11
	MOVD R11, byteTable_gain(R0)
	CBZ  R11, done
	ADD  R10, R3
	MADD R1, R3, R9, R4
	SUB  R9, R2, R6

look:
	MOVBU const_ownLine(R4), R12
	MOVBU const_boundLine(R4), R13
	SUB   R13, R12, R13
	CMP   R11, R13
	BEQ   match

next:
	ADD  R1, R4
	SUB  $1, R6
	CBNZ R6, look
	MOVD R3, R4
	MOVD R2, R6
	B    look

match:
	CMP  $const_barred, R12
	BEQ  next
	SUB  R6, R2, R6
	ORR  R6<<6, R10
	MOVD R10, byteTable_vertex(R0)

done:
	RET

// func rankNEON(t *byteTable, first, lane int)
TEXT ·rankNEON(SB), NOSPLIT, $0-24
	MOVD t+0(FP), R0
	MOVD first+8(FP), R9
	MOVD lane+16(FP), R10
	BEGIN_RANK

loop:
	VLD1.P (R4)(R1), [V8.B16, V9.B16, V10.B16, V11.B16]
	RANK
	SUB    $1, R6
	CBNZ   R6, loop
	B      endRank<>(SB)

// func shiftNEON(t *byteTable, first, lane int, row *uint64, left, joined, octetLine int)
TEXT ·shiftNEON(SB), NOSPLIT, $0-56
	MOVD t+0(FP), R0
	MOVD first+8(FP), R9
	MOVD lane+16(FP), R10
	MOVD row+24(FP), R7
	MOVD left+32(FP), R11
	MOVD joined+40(FP), R12
	MOVD octetLine+48(FP), R13
	BEGIN_RANK
	BEGIN_SPREAD
	ADD  R3, R11
	ADD  R3, R12
	ADD  R3, R13
	CMP  R4, R13
	BNE  twoLevels

oneLevel:
	SPREAD(R7)
	UPDATE(VSUB, R12)
	UPDATE(VADD, R11)
	LOWER(R4)
	RANK
	SUB  $1, R6
	CBNZ R6, oneLevel
	B    endRank<>(SB)

twoLevels:
	SPREAD(R7)
	UPDATE(VSUB, R12)
	UPDATE(VADD, R11)
	LOWER(R13)
	LOWER(R4)
	RANK
	SUB  $1, R6
	CBNZ R6, twoLevels
	B    endRank<>(SB)

// Takes the next line into the minimum in V0 to V3, and its byte in the lane into byte i of V16.
#define LOWEST(i) \
	VLD1.P 64(R0), [V4.B16, V5.B16, V6.B16, V7.B16] \
	VLD1.P (R3)(R9), V16.B[i]     \
	VUMIN  V4.B16, V0.B16, V0.B16 \
	VUMIN  V5.B16, V1.B16, V1.B16 \
	VUMIN  V6.B16, V2.B16, V2.B16 \
	VUMIN  V7.B16, V3.B16, V3.B16

// func scanNEON(lines, lowest *byte, octets, lane, limit, flip int) hits
TEXT ·scanNEON(SB), NOSPLIT, $0-56
	MOVD  lines+0(FP), R0
	MOVD  lowest+8(FP), R1
	MOVD  octets+16(FP), R2
	MOVD  lane+24(FP), R3
	MOVD  limit+32(FP), R4
	MOVD  flip+40(FP), R5
	ADD   R0, R3
	VDUP  R4, V17.B8
	MOVD  $const_line, R9
	MOVD  $0x8040201008040201, R8
	FMOVD R8, F18
	VMOVI $0xff, V0.B16
	VMOVI $0xff, V1.B16
	VMOVI $0xff, V2.B16
	VMOVI $0xff, V3.B16
	VMOVI $0, V19.B16
	MOVD  ZR, R6
	MOVD  ZR, R7

	// R6 the octet's number   R7 the best octet so far   V19 the hits so far
loop:
	LOWEST(0)
	LOWEST(1)
	LOWEST(2)
	LOWEST(3)
	LOWEST(4)
	LOWEST(5)
	LOWEST(6)
	LOWEST(7)
	CMHI(16, 17, 16)
	VAND    V18.B8, V16.B8, V16.B8
	VUADDLV V16.B8, V16
	FMOVS   F16, R8
	VCNT    V16.B8, V16.B8
	VADD    V16, V19
	EOR     R5, R6, R10
	ORR     R10<<8, R8, R10
	CMP     $0, R8
	CCMP    NE, R10, R7, $0
	CSEL    HI, R10, R7, R7
	ADD     $1, R6
	CMP     R2, R6
	BNE     loop

	FMOVD F19, R8
	ORR   R8<<32, R7
	MOVD  R7, ret+48(FP)
	CMLTZ(0, 4)
	CMLTZ(1, 5)
	CMLTZ(2, 6)
	CMLTZ(3, 7)
	VORR  V4.B16, V0.B16, V0.B16
	VORR  V5.B16, V1.B16, V1.B16
	VORR  V6.B16, V2.B16, V2.B16
	VORR  V7.B16, V3.B16, V3.B16
	VST1  [V0.B16, V1.B16, V2.B16, V3.B16], (R1)
	RET
