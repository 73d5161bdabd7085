package ui

import (
	"errors"
	"fmt"
	"mime"
	"net/http"
	"path/filepath"
	"strings"
	"time"

	"google.golang.org/grpc/status"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const longestDelay = time.Minute

// command is the body of POST /api/control.
type command struct {
	Action  string `json:"action"`
	Island  string `json:"island"` // "" for the whole run
	DelayMs int64  `json:"delay_ms"`
}

func (s *Session) control(w http.ResponseWriter, r *http.Request) error {
	var c command
	if err := receive(w, r, &c); err != nil {
		return err
	}
	// This works even while the run is getting ready.
	if c.Action == "stop" && c.Island == "" && s.abort != nil {
		s.abort()
		return answer(w, struct{}{})
	}
	console, err := s.live()
	if err != nil {
		return err
	}
	steers := c.Action == "suspend" || c.Action == "resume" || c.Action == "stop"
	if !steers && c.Island != "" {
		return errors.New("only suspend, resume and stop act on one island")
	}
	switch c.Action {
	case "suspend":
		_, err = console.Suspend(r.Context(), &atollv1.SuspendRequest{Island: c.Island})
	case "resume":
		_, err = console.Resume(r.Context(), &atollv1.ResumeRequest{Island: c.Island})
	case "stop":
		_, err = console.Stop(r.Context(), &atollv1.StopRequest{Island: c.Island})
	case "pause", "play":
		console.Pace(func(pacing *run.Pacing) { pacing.Paused = c.Action == "pause" })
	case "step":
		console.Step()
	case "delay":
		if c.DelayMs < 0 || c.DelayMs > longestDelay.Milliseconds() {
			return fmt.Errorf("delay_ms is from 0 to %d", longestDelay.Milliseconds())
		}
		console.Pace(func(pacing *run.Pacing) { pacing.Delay = time.Duration(c.DelayMs) * time.Millisecond })
	default:
		return fmt.Errorf("unknown action %.100q: choose suspend, resume, stop, pause, play, step or delay", c.Action)
	}
	if err != nil {
		return refusal{http.StatusConflict, errors.New(status.Convert(err).Message())}
	}
	s.sample(console)
	return answer(w, struct{}{})
}

func (s *Session) serveColoring(w http.ResponseWriter, r *http.Request) error {
	var best run.Best
	s.locked(func() { best = s.result.Best })
	if best.Answer == nil {
		return refusal{http.StatusConflict, errors.New("the run has no coloring yet")}
	}
	ending, known := map[string]string{"": ".txt", "text": ".txt", "csv": ".csv", "json": ".json"}[r.URL.Query().Get("form")]
	if !known {
		return errors.New("form is text, csv or json")
	}
	files := *s.files
	files.Output = format.Output{} // the ending decides, and not --out's flags
	stem := strings.TrimSuffix(s.plan.GraphName, ".gz")
	name := fmt.Sprintf("%s-%d-colors%s", strings.TrimSuffix(stem, filepath.Ext(stem)), best.Colors, ending)
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	_, _ = w.Write(files.Encode(name, best.Answer))
	return nil
}
