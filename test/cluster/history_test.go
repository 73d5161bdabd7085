package cluster

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"
)

// The log messages that the promises are read from.
const (
	saidLeading    = "leading"
	saidStandby    = "standing by"
	saidDeposed    = "no longer leading: the lease in etcd is lost"
	saidOrder      = "order"
	saidBest       = "best coloring"
	saidObeying    = "taking orders"
	saidOrphaned   = "lost the coordinator; the search goes on"
	saidGraphRead  = "graph read"
	saidResuming   = "resuming"
	saidIslandLeft = "island left"
)

// event is a line of a log. All containers share this machine's clock.
type event struct {
	At      time.Time `json:"@timestamp"`
	Message string    `json:"@message"`
	Epoch   int64     `json:"epoch"`
	Colors  int       `json:"colors"`
}

// history is the log of every coordinator and island that a run has had.
type history map[container][]event

func parseLog(text string) (events []event, err error) {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "panic:") || strings.HasPrefix(line, "fatal error:") {
			return nil, fmt.Errorf("it crashed: %s", line)
		}
		// A kill may cut a line short.
		var e event
		if json.Unmarshal([]byte(line), &e) == nil {
			events = append(events, e)
		}
	}
	return events, nil
}

// last returns a container's latest event with one of the messages.
func (h history) last(c container, messages ...string) event {
	for _, e := range slices.Backward(h[c]) {
		if slices.Contains(messages, e.Message) {
			return e
		}
	}
	return event{}
}

// best returns the fewest colors that any of the coordinators has announced, or 0.
func (h history) best(among ...container) (colors int) {
	for _, c := range among {
		for _, e := range h[c] {
			if e.Message == saidBest {
				colors = min(cmp.Or(colors, e.Colors), e.Colors)
			}
		}
	}
	return colors
}

// audit returns the first promise that the logs show to be broken.
func (h history) audit() error {
	leaders := map[int64]container{}
	announced := map[int64][]int{}
	for c, events := range h {
		var leads, obeys int64
		for _, e := range events {
			switch e.Message {
			case saidLeading:
				if other, taken := leaders[e.Epoch]; taken {
					return fmt.Errorf("%s and %s both led epoch %d", other.name, c.name, e.Epoch)
				}
				leaders[e.Epoch], leads = c, e.Epoch
			case saidDeposed, saidGraphRead:
				leads = 0
			case saidOrder:
				if e.Epoch != leads {
					return fmt.Errorf("%s gave an order in epoch %d, which it did not lead then", c.name, e.Epoch)
				}
			case saidObeying:
				if e.Epoch < obeys {
					return fmt.Errorf("%s went back from epoch %d to %d", c.name, obeys, e.Epoch)
				}
				obeys = e.Epoch
			}
		}
		// A write that a term began may be announced just after the term has ended.
		var term int64
		for _, e := range events {
			switch e.Message {
			case saidLeading:
				term = e.Epoch
			case saidBest:
				announced[term] = append(announced[term], e.Colors)
			}
		}
	}
	// Epochs order the announcements, since a thawed leader may log its last one late.
	best := 0
	for _, epoch := range slices.Sorted(maps.Keys(announced)) {
		for _, colors := range announced[epoch] {
			if best > 0 && colors > best {
				return fmt.Errorf("the best went from %d colors to %d in epoch %d", best, colors, epoch)
			}
			best = colors
		}
	}
	return nil
}

func TestAuditFindsBrokenPromises(t *testing.T) {
	a, b := container{name: "a"}, container{name: "b"}
	said := func(message string, epoch int64) event { return event{Message: message, Epoch: epoch} }
	best := func(colors int) event { return event{Message: saidBest, Colors: colors} }
	for want, h := range map[string]history{
		"both led":        {a: {said(saidLeading, 2)}, b: {said(saidLeading, 2)}},
		"did not lead":    {a: {said(saidLeading, 2), said(saidDeposed, 2), said(saidOrder, 2)}},
		"went back":       {a: {said(saidObeying, 5), said(saidObeying, 2)}},
		"90 colors to 91": {a: {said(saidLeading, 2), best(90)}, b: {said(saidLeading, 5), best(91)}},
	} {
		if err := h.audit(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
