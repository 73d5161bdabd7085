package ui

import (
	"strings"

	"github.com/hashicorp/go-hclog"
)

// journal is a run's logger. It copies each line to the page, whatever the level of the log.
type journal struct {
	hclog.Logger
	session *Session
}

func (j journal) Info(text string, pairs ...any)  { j.note(hclog.Info, text, pairs) }
func (j journal) Warn(text string, pairs ...any)  { j.note(hclog.Warn, text, pairs) }
func (j journal) Error(text string, pairs ...any) { j.note(hclog.Error, text, pairs) }

func (j journal) note(level hclog.Level, text string, pairs []any) {
	j.Log(level, text, pairs...)
	details := strings.Join(fields(pairs).list(), " · ")
	s := j.session
	s.locked(func() {
		s.events.add(s.version+1, event{rounded(s.seconds()), level.String(), text, details, sentence(text, pairs)}, mostEvents)
	})
}

// Debug passes on the migrations alone.
func (j journal) Debug(text string, pairs ...any) {
	j.Logger.Debug(text, pairs...)
	if s, f := j.session, fields(pairs); text == "migration" {
		s.locked(func() { s.noteMigration(migration{rounded(s.seconds()), f.get("from"), f.get("to")}) })
	}
}
