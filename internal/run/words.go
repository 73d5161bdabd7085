package run

import "github.com/atoll-solver/atoll/internal/bound"

// ProofWords names each proof of a lower bound so that it fits into "as … shows".
var ProofWords = map[string]string{bound.ByClique: "a clique", bound.ByOddCycle: "an odd cycle", bound.ByExhaustion: "an exact search"}
