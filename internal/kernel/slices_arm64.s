//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// Eight words are four registers here.
//   V0 to V3 the carry, or the borrow where V4 to V7, the row that goes, has a bit

#define RIPPLE(plane, carry, gone) \
	VEOR plane.B16, gone.B16, V24.B16    \
	VEOR carry.B16, plane.B16, plane.B16 \
	VAND V24.B16, carry.B16, carry.B16

// Updates the plane at R0, which is left in the four registers, and moves on to the next.
#define PLANE(a, b, c, d) \
	VLD1   (R0), [a.B16, b.B16, c.B16, d.B16] \
	RIPPLE(a, V0, V4) \
	RIPPLE(b, V1, V5) \
	RIPPLE(c, V2, V6) \
	RIPPLE(d, V3, V7) \
	VST1.P [a.B16, b.B16, c.B16, d.B16], 64(R0)

// Combines V20 to V23 with four other registers.
#define COMBINE(op, a, b, c, d) \
	op V20.B16, a.B16, a.B16 \
	op V21.B16, b.B16, b.B16 \
	op V22.B16, c.B16, c.B16 \
	op V23.B16, d.B16, d.B16

// Does the opposite of chunk.atMost: it marks the vertices that are barred or above each level.
// Those above 3 are given, and those above 2 and 1 take the place of ones and twos.
#define ABOVE(ones, twos, above3, above0) \
	VORR above3.B16, twos.B16, twos.B16 \
	VORR twos.B16, ones.B16, above0.B16 \
	VBSL above3.B16, twos.B16, ones.B16

// Folds each of the eight words in the registers from r on into two bytes of register r. Both are
// 0xff only if the word had all its bits set.
#define FOLD(r) \
	UMINP(r+1, r, r)     \
	UMINP(r+3, r+2, r+2) \
	UMINP(r+2, r, r)

// func exchangeNEON(chunks *chunk, count int, added, gone *uint64, found *[levels][4]uint64)
TEXT ·exchangeNEON(SB), NOSPLIT, $0-40
	MOVD  chunks+0(FP), R0
	MOVD  count+8(FP), R1
	MOVD  added+16(FP), R2
	MOVD  gone+24(FP), R3
	MOVD  found+32(FP), R4
	VMOVI $0xff, V25.B16
	MOVD  $0x8040201008040201, R5
	VDUP  R5, V26.D2
	VMOVI $16, V27.B16

	// Each chunk of a group yields a byte for each level, and V30 and V31 gather them into a word for
	// each level. V28 and V29 say where they go: a table lookup ignores an index above 15, and only
	// one byte of each word has a lower one at a time.
group:
	VMOVQ $0x7060504030201000, $0x7161514131211101, V28
	VMOVQ $0x7262524232221202, $0x7363534333231303, V29
	VMOVI $0, V30.B16
	VMOVI $0, V31.B16
	MOVD  $8, R5

loop:
	VLD1.P 64(R2), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1.P 64(R3), [V4.B16, V5.B16, V6.B16, V7.B16]
	VEOR   V4.B16, V0.B16, V0.B16
	VEOR   V5.B16, V1.B16, V1.B16
	VEOR   V6.B16, V2.B16, V2.B16
	VEOR   V7.B16, V3.B16, V3.B16
	PLANE(V8, V9, V10, V11)
	PLANE(V12, V13, V14, V15)
	PLANE(V16, V17, V18, V19)
	PLANE(V20, V21, V22, V23)
	COMBINE(VORR, V16, V17, V18, V19)

	// The last plane has no carry to pass on. The barred bits follow it.
	VLD1   (R0), [V20.B16, V21.B16, V22.B16, V23.B16]
	COMBINE(VEOR, V0, V1, V2, V3)
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], 64(R0)
	VLD1.P 64(R0), [V20.B16, V21.B16, V22.B16, V23.B16]
	COMBINE(VORR, V0, V1, V2, V3)
	VORR   V0.B16, V16.B16, V16.B16
	VORR   V1.B16, V17.B16, V17.B16
	VORR   V2.B16, V18.B16, V18.B16
	VORR   V3.B16, V19.B16, V19.B16

	ABOVE(V8, V12, V16, V0)
	ABOVE(V9, V13, V17, V1)
	ABOVE(V10, V14, V18, V2)
	ABOVE(V11, V15, V19, V3)
	FOLD(0)
	FOLD(12)
	FOLD(8)
	FOLD(16)

	// A byte for each level and word, and then a bit.
	UMINP(12, 0, 0)
	UMINP(16, 8, 1)
	VCMEQ V25.B16, V0.B16, V0.B16
	VCMEQ V25.B16, V1.B16, V1.B16
	BIC(0, 26, 0)
	BIC(1, 26, 1)
	VADDP V1.B16, V0.B16, V0.B16
	VADDP V0.B16, V0.B16, V0.B16
	VADDP V0.B16, V0.B16, V0.B16
	VTBX  V28.B16, [V0.B16], V30.B16
	VTBX  V29.B16, [V0.B16], V31.B16
	VSUB  V27.B16, V28.B16, V28.B16
	VSUB  V27.B16, V29.B16, V29.B16

	SUB  $1, R1
	CBZ  R1, store
	SUB  $1, R5
	CBNZ R5, loop

store:
	MOVD   R4, R5
	MOVD   $32, R6
	VST1.P V30.D[0], (R5)(R6)
	VST1.P V30.D[1], (R5)(R6)
	VST1.P V31.D[0], (R5)(R6)
	VST1.P V31.D[1], (R5)(R6)
	ADD    $8, R4
	CBNZ   R1, group
	RET
