package ui

import (
	"errors"
	"testing"
)

func TestLogLinesBecomeSentences(t *testing.T) {
	for _, c := range []struct {
		text   string
		fields fields
		want   string
	}{
		{"best coloring", fields{"colors", 1, "found_by", "dsatur", "seconds", 0.1}, "1 color, found by dsatur."},
		{"best coloring", fields{"colors", 28, "found_by", "head", "island", "a"}, "28 colors, found by head on a."},
		{"lower bound", fields{"colors", 9, "proof", "clique"}, "The lower bound rose to 9, as a clique shows."},
		{"cannot write to etcd", fields{"cause", errors.New("no quorum"), "limit_mb", 3}, "Cannot write to etcd (limit mb 3): no quorum."},
	} {
		if got := sentence(c.text, c.fields); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
