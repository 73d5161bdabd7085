package policy

// dealLadder puts the islands on the top rungs, one each, stride colors apart
// (Abbasian and Mouhoub 2011, section 6.1). An island that stands on one of them
// stays. Islands for which no rung is left are suspended.
func (p *Policy) dealLadder(stride int) {
	room := max(p.upper-max(p.config.Lower, 1), 0)
	stride = max(1, min(stride, room/max(len(p.islands), 1)))
	taken := make([]bool, min(len(p.islands), room/stride))
	var idle []*island
	for _, s := range p.islands {
		depth := p.upper - s.k
		if rung := depth/stride - 1; depth%stride == 0 && rung >= 0 && rung < len(taken) && !taken[rung] {
			taken[rung] = true
		} else {
			idle = append(idle, s)
		}
	}
	for rung := range taken {
		if !taken[rung] {
			idle[0].moveTo(p.upper - (rung+1)*stride)
			idle = idle[1:]
		}
	}
	for _, s := range idle {
		s.moveTo(0)
	}
}
