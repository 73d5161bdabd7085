package ui

import (
	"strings"

	"github.com/hashicorp/go-hclog"
)

// pageLog is a run's logger. It copies each line to the page, whatever the level of the log.
type pageLog struct {
	hclog.Logger
	session *Session
}

func (l pageLog) Info(text string, pairs ...any)  { l.note(hclog.Info, text, pairs) }
func (l pageLog) Warn(text string, pairs ...any)  { l.note(hclog.Warn, text, pairs) }
func (l pageLog) Error(text string, pairs ...any) { l.note(hclog.Error, text, pairs) }

func (l pageLog) note(level hclog.Level, text string, pairs []any) {
	l.Log(level, text, pairs...)
	details := strings.Join(fields(pairs).list(), " · ")
	s := l.session
	s.locked(func() {
		s.events.add(s.version+1, event{rounded(s.seconds()), level.String(), text, details, sentence(text, pairs)}, mostEvents)
	})
}

// Debug shows only the lines about migrations on the page.
func (l pageLog) Debug(text string, pairs ...any) {
	l.Logger.Debug(text, pairs...)
	if s, f := l.session, fields(pairs); text == "migration" {
		s.locked(func() { s.noteMigration(migration{rounded(s.seconds()), f.get("from"), f.get("to")}) })
	}
}
