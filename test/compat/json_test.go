package compat

import (
	"encoding/json"
	"fmt"
	"testing"
)

func decode[T any](m machine, text string) (value T) {
	m.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		m.Fatalf("%v in %q", err, text)
	}
	return value
}

// keysOf lists the path and the type of every value within a JSON value.
func keysOf(path string, value any) (facts []string) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			facts = append(facts, keysOf(path+"."+key, inner)...)
		}
	case []any:
		for _, inner := range value {
			facts = append(facts, keysOf(path+"[]", inner)...)
		}
	}
	kind := map[string]string{"<nil>": "null", "float64": "number", "[]interface {}": "array", "map[string]interface {}": "object"}[fmt.Sprintf("%T", value)]
	if kind == "" {
		kind = fmt.Sprintf("%T", value)
	}
	return append(facts, path+" "+kind)
}

type runStatus struct {
	Colors, Epoch, Shares int
	Islands               []struct{ K, Iterations int }
}

// statusUntil asks for the status until it fits, and returns that and its text.
func (m machine) statusUntil(r release, flags, what string, fits func(runStatus) bool) (s runStatus, text string) {
	m.Helper()
	m.eventually(what, func() bool {
		p := m.start(r, "status --json --quiet %s", flags)
		if p.wait() != 0 {
			return false
		}
		text = p.stdout()
		s = decode[runStatus](m, text)
		return fits(s)
	})
	return s, text
}

func working(islands int) func(runStatus) bool {
	return func(s runStatus) bool {
		at := 0
		for _, island := range s.Islands {
			if island.K > 0 && island.Iterations > 0 {
				at++
			}
		}
		return at == islands && s.Colors > 0
	}
}

func TestJSONKeysAndExitStatuses(t *testing.T) {
	stillHas(t, "json-v1.txt", func(m machine, r release) (facts []string) {
		add := func(name, text string) { facts = append(facts, keysOf(name+": ", decode[any](m, text))...) }
		m.write("triangle.col", "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n")
		m.write("wrong.txt", "1 1\n2 1\n3 2\n")
		m.write("narrow.txt", "1 1 2\n2 1 2\n3 1 2\n")
		for _, c := range []struct {
			status  int
			command string
		}{
			{0, "solve triangle.col --balance --out out.json"},
			{1, "solve triangle.col --fixed narrow.txt"},
			{0, "coordinator triangle.col --listen 127.0.0.1:0"},
			{0, "verify triangle.col out.json"},
			{1, "verify triangle.col wrong.txt"},
			{0, "info triangle.col"},
			{0, "algorithms"},
			{0, "algorithms tabucol"},
			{0, "bench triangle.col --seeds 1 --stop-at 3"},
			{0, "tune triangle.col --rounds 2 --layouts 1x1,1x2"},
		} {
			add(c.command, m.run(r, c.status, "%s --json", c.command).stdout())
		}
		add("out.json", m.read("out.json"))
		m.run(r, 2, "solve absent.col")

		p := m.start(r, "solve hard.col --time 0 --islands 1 --workers 1 --log-json")
		_, status := m.statusUntil(r, "", "an island at work", working(1))
		add("status", status)
		add("log", p.logs(`(.*"best coloring".*)\n`))
		m.run(r, 0, "stop")
		p.exits(0)
		return facts
	})
}
