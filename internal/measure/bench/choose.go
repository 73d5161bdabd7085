package bench

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// NameAll names the nameless graphs after their files, or by their whole paths where two
// files would share a name.
func NameAll(graphs []*Graph) {
	paths := map[string]string{}
	shared := map[string]bool{}
	for _, g := range graphs {
		name := g.Name
		if name == "" {
			name = stem(g.Path)
		}
		shared[name] = shared[name] || paths[name] != "" && paths[name] != g.Path
		paths[name] = g.Path
	}
	for _, g := range graphs {
		if g.Name == "" {
			if g.Name = stem(g.Path); shared[g.Name] {
				g.Name = g.Path
			}
		}
	}
}

// stem drops only known endings, since DSJC500.5 has none.
func stem(path string) string {
	name := filepath.Base(path)
	for _, ending := range []string{".gz", ".b", ".col", ".txt"} {
		if short := strings.TrimSuffix(name, ending); short != "" {
			name = short
		}
	}
	return name
}

// Choose keeps the graphs whose field is one of the wanted, or all if none is wanted.
// A word that matches nothing is an error, since it is likely misspelled.
func Choose(graphs []*Graph, wanted []string, field func(*Graph) string) ([]*Graph, error) {
	if len(wanted) == 0 {
		return graphs, nil
	}
	var chosen []*Graph
	var all []string
	for _, g := range graphs {
		if slices.ContainsFunc(wanted, equalTo(field(g))) {
			chosen = append(chosen, g)
		}
		if field(g) != "" {
			all = append(all, field(g))
		}
	}
	for _, word := range wanted {
		if !slices.ContainsFunc(all, equalTo(word)) {
			slices.Sort(all)
			return nil, fmt.Errorf("no graph has %q; the choices are [%.300s]", word, strings.Join(slices.Compact(all), ", "))
		}
	}
	return chosen, nil
}

func equalTo(a string) func(string) bool {
	return func(b string) bool { return strings.EqualFold(a, b) }
}
