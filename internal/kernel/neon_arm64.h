// The NEON instructions that Go's assembler lacks. Their operands are the numbers of vector
// registers, in Go's order: the destination is last. All work on sixteen bytes, unless the name
// ends in H for eight halfwords.

#define ENCODE(op, m, n, d) WORD $(op | (m)<<16 | (n)<<5 | (d))

// d = n - m, or 0 if that is negative
#define UQSUB(m, n, d) ENCODE(0x6e202c00, m, n, d)

// d = n &^ m
#define BIC(m, n, d) ENCODE(0x4e601c00, m, n, d)

// d = -1 where n > m, and 0 elsewhere
#define CMHI(m, n, d) ENCODE(0x6e203400, m, n, d)

// d = -1 where the top bit of n is set, and 0 elsewhere
#define CMLTZ(n, d) ENCODE(0x4e20a800, 0, n, d)

// d = the highest element of n, with zeros above it
#define UMAXV(n, d)  ENCODE(0x6e30a800, 0, n, d)
#define UMAXVH(n, d) ENCODE(0x6e70a800, 0, n, d)

// d = the lower of each two neighboring elements of n, and then of m
#define UMINP(m, n, d) ENCODE(0x6e20ac00, m, n, d)
