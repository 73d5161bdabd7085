// What the AVX-512 and AVX2 routines share: the scalar half of each loop.

// A round visits pass.span blocks, starting at block first.
//   DI the table    SI the current block   CX its number   R8 blocks to go
//   R9 the stride   R10 block 0            R11 blocks
#define BEGIN_ROUND \
	MOVQ  byteTable_stride(DI), R9  \
	MOVQ  byteTable_cells(DI), R10  \
	ADDQ  R9, R10                   \
	MOVQ  byteTable_blocks(DI), R11 \
	MOVQ  (byteTable_pass+pass_span)(DI), R8 \
	MOVQ  CX, SI                    \
	IMULQ R9, SI                    \
	ADDQ  R10, SI                   \
	SUBQ  R11, CX

// CX counts from -blocks up to 0, so that one flag test wraps the round. Arrays
// that it indexes are addressed from their end.
#define NEXT_BLOCK(loop) \
	ADDQ    R9, SI     \
	MOVQ    R11, AX    \
	NEGQ    AX         \
	INCQ    CX         \
	CMOVQEQ AX, CX     \
	CMOVQEQ R10, SI    \
	DECQ    R8         \
	JNZ     loop

#define COLOR_LINE(color) \
	SHLQ $6, color \
	ADDQ $const_colorLines, color

// Stores the highest of the eight words in X0 as pass.top, and the highest of the
// sixteen bytes in X1, less the barred bit, as pass.worst.
#define STORE_TOP_AND_WORST \
	VPCMPEQB    X2, X2, X2 \
	VPXOR       X2, X0, X0 \
	VPHMINPOSUW X0, X0     \
	VMOVD       X0, AX     \
	NOTL        AX         \
	MOVWLZX     AX, AX     \
	MOVQ        AX, (byteTable_pass+pass_top)(DI) \
	VPXOR       X2, X1, X1 \
	VPSRLW      $8, X1, X2 \
	VPMINUB     X2, X1, X1 \
	VPHMINPOSUW X1, X1     \
	VMOVD       X1, AX     \
	NOTL        AX         \
	ANDL        $const_maxCount, AX \
	MOVQ        AX, (byteTable_pass+pass_worst)(DI)

// While the vector unit takes the minimum of an octet of lines, the scalar unit
// notes which of them are below the limit in one lane.
//   SI the octet   BX its lane   CX its number   R8 octets   DX the limit
//   R9 flip        R10 the best octet so far     R11 zero    R12 hits so far
#define BEGIN_OCTETS \
	XORL R12, R12 \
	ADDQ SI, BX   \
	XORL CX, CX   \
	XORL R10, R10 \
	XORL R11, R11

#define NOTE(i) \
	CMPB (i*const_line)(BX), DX \
	ADCL AX, AX

#define NEXT_OCTET(loop) \
	MOVL    CX, AX  \
	XORL    R9, AX  \
	NOTE(7)         \
	NOTE(6)         \
	NOTE(5)         \
	NOTE(4)         \
	NOTE(3)         \
	NOTE(2)         \
	NOTE(1)         \
	NOTE(0)         \
	MOVBLZX AX, R13 \
	POPCNTL R13, R13 \
	CMOVLEQ R11, AX \
	ADDL    R13, R12 \
	CMPL    AX, R10 \
	CMOVLHI AX, R10 \
	ADDQ    $(const_octet*const_line), SI \
	ADDQ    $(const_octet*const_line), BX \
	INCL    CX      \
	CMPL    CX, R8  \
	JNE     loop    \
	SHLQ    $32, R12 \
	ORQ     R12, R10
