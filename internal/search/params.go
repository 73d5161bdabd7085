package search

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-solver/atoll/internal/kernel"
)

// Param is one setting of an algorithm: a number in a range, or one of some words.
type Param struct {
	Name     string
	Default  string
	Min, Max float64
	Whole    bool
	Choices  []string
	Help     string
	// Added marks one that its algorithm did not have in the first release. See Table.ForIslands.
	Added bool
}

// Switch is the choices of a parameter that is on or off.
var Switch = []string{"on", "off"}

var switchSynonyms = map[string]string{"true": "on", "yes": "on", "1": "on", "false": "off", "no": "off", "0": "off"}

// Range says which values the parameter takes.
func (p Param) Range() string {
	if p.Choices != nil {
		return strings.Join(p.Choices, ", ")
	}
	return strconv.FormatFloat(p.Min, 'f', -1, 64) + " to " + strconv.FormatFloat(p.Max, 'f', -1, 64)
}

func (p Param) parse(text string) (string, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	if p.Choices != nil {
		for _, word := range []string{text, switchSynonyms[text]} {
			if slices.Contains(p.Choices, word) {
				return word, nil
			}
		}
		return "", fmt.Errorf("%s is one of %s, not %q", p.Name, p.Range(), text)
	}
	kind := "number"
	if p.Whole {
		kind = "whole number"
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || x < p.Min || x > p.Max || p.Whole && x != math.Trunc(x) {
		return "", fmt.Errorf("%s is a %s from %s, not %q", p.Name, kind, p.Range(), text)
	}
	return text, nil
}

// Table lists an algorithm's parameters. It feeds --set, the help and the docs.
type Table []Param

// Resolve checks the settings and fills in the defaults.
func (t Table) Resolve(settings map[string]string) (Values, error) {
	values, names := Values{}, make([]string, len(t))
	for i, p := range t {
		text, set := settings[p.Name]
		if !set {
			text = p.Default
		}
		value, err := p.parse(text)
		if err != nil {
			return nil, err
		}
		values[p.Name], names[i] = value, p.Name
	}
	for name := range settings {
		if len(t) == 0 {
			return nil, fmt.Errorf("there is no parameter %q, nor any other", name)
		}
		if _, known := values[name]; !known {
			return nil, fmt.Errorf("there is no parameter %q; there are %s", name, strings.Join(names, ", "))
		}
	}
	return values, nil
}

// ForIslands returns the values that a coordinator sends. An island refuses a parameter that it does
// not know, so an added one is left out while it has its default, and older islands can still join.
func (t Table) ForIslands(values Values) Values {
	sent := maps.Clone(values)
	for _, p := range t {
		if p.Added && sent[p.Name] == p.Default {
			delete(sent, p.Name)
		}
	}
	return sent
}

// Values holds a checked value for each parameter of a Table.
type Values map[string]string

// Float returns a number. Asking for what the table lacks is a bug, and panics.
func (v Values) Float(name string) float64 {
	x, err := strconv.ParseFloat(v[name], 64)
	if err != nil {
		panic("search: no numeric parameter " + name)
	}
	return x
}

// Int returns a whole number.
func (v Values) Int(name string) int { return int(v.Float(name)) }

// On reports whether a Switch is on.
func (v Values) On(name string) bool { return v[name] == "on" }

// TenureParams are the parameters of every algorithm that runs the tabu kernel. The tenure is the
// number of steps for which a move may not be undone. The defaults are those of Galinier and Hao
// (1999).
var TenureParams = Table{
	{Name: "tenure-spread", Default: "10", Min: 1, Max: 1000, Whole: true, Help: "a move stays tabu for a random number of steps below this"},
	{Name: "tenure-factor", Default: "0.6", Max: 10, Help: "and for this many more for each conflicting vertex"},
}

// Tenure reads the TenureParams.
func (v Values) Tenure() kernel.Tenure {
	return kernel.Tenure{Spread: v.Int("tenure-spread"), Factor: v.Float("tenure-factor")}
}
