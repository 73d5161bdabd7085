// Package screen keeps a live table at the bottom of a terminal, below the log lines.
package screen

import (
	"fmt"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"
)

// Screen is an output that may be a terminal.
type Screen struct {
	out *os.File

	mu    sync.Mutex
	table []string
}

// New wraps an output.
func New(out *os.File) *Screen { return &Screen{out: out} }

// Live reports whether the output is a terminal on which Show can redraw a table.
func (s *Screen) Live() bool { return term.IsTerminal(int(s.out.Fd())) && os.Getenv("TERM") != "dumb" }

// Write puts whole lines above the table.
func (s *Screen) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(p), s.draw(string(p), s.table)
}

// Show replaces the table; "" removes it. What does not fit is cut, since a line that
// wraps or scrolls away could not be erased.
func (s *Screen) Show(table string) {
	width, height, err := term.GetSize(int(s.out.Fd()))
	if err != nil || width < 2 || height < 3 {
		width, height = 80, 24
	}
	var lines []string
	for line := range strings.Lines(table) {
		lines = append(lines, fmt.Sprintf("%.*s\n", width-1, strings.TrimRight(line, " \n")))
	}
	if len(lines) >= height {
		lines = append(lines[:height-2], fmt.Sprintf("%.*s\n", width-1, fmt.Sprintf("and %d more", len(lines)-height+2)))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	_ = s.draw("", lines)
}

func (s *Screen) draw(above string, table []string) error {
	erase := ""
	if len(s.table) > 0 {
		erase = fmt.Sprintf("\r\x1b[%dA\x1b[J", len(s.table))
	}
	s.table = table
	_, err := s.out.WriteString(erase + above + strings.Join(table, ""))
	return err
}
