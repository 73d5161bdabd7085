package run

import (
	"fmt"
	"time"
)

// Patience is how long an island does without a coordinator. A limit of 0 is none.
type Patience struct {
	Wait  time.Duration // while it has nothing to search
	Alone time.Duration // while it searches on
}

// WaitedInVain is the error of an island whose Wait has run out.
func (p Patience) WaitedInVain() error {
	return fmt.Errorf("gave up after waiting %v for a coordinator; the run may be over, and --wait sets this limit", p.Wait)
}
