package extract

import (
	"math"

	"github.com/atoll-solver/atoll/internal/sys/portable"
)

// trend follows by how many colors a doubling of the effort improves the champion. On a graph of a
// thousand vertices the descents soon have nothing more to find, and on one of four thousand they go on
// gaining for hours.
type trend struct {
	Earlier   float64 `json:"earlier"`   // the gain of the attempts before this one
	Score     float64 `json:"score"`     // of the champion when this attempt began, or 0
	Doublings float64 `json:"doublings"` // of this attempt's effort over the last one's
}

const (
	// unknownGain stands in until two attempts can be compared.
	unknownGain = coloringGain
	// The latest attempt counts for this much. A single one is lucky or unlucky, but the gain also falls quickly.
	latestWeight = 0.6
)

// gain includes what this attempt has made of the champion so far.
func (t trend) gain(champion *chain) float64 {
	if t.Score == 0 || champion == nil {
		return unknownGain
	}
	latest := max(t.Score-champion.Score, 0) / max(t.Doublings, 1)
	return float64(latestWeight*latest) + float64((1-latestWeight)*t.Earlier)
}

// begin notes the start of an attempt with some multiple of the last one's effort.
func (t *trend) begin(champion *chain, growth float64) {
	if champion != nil {
		*t = trend{Earlier: t.gain(champion), Score: champion.Score, Doublings: portable.Log(growth) / math.Ln2}
	}
}
