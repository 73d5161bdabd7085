package atoll

import (
	"bytes"
	"compress/gzip"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var anyFlag = regexp.MustCompile(`(^|[ (])--[a-z][a-z-]*`)

func TestErrorsOfOptionsNameFieldsAndNoFlag(t *testing.T) {
	var g Graph[int]
	g.AddEdge(1, 2)
	for want, o := range map[string]Options[int]{
		"Colors must":             {Colors: -1},
		"StopAt must":             {StopAt: -1},
		"Iterations must":         {Iterations: -1},
		"does not go with StopAt": {Colors: 2, StopAt: 3},
		"Distance must":           {Distance: -1},
		"Workers must":            {Workers: 2049},
		"Params for auto":         {Params: map[string]string{"magic": "on"}},
		"unknown algorithm":       {Algorithm: "magic"},
		"in Fixed":                {Fixed: map[int][]int{3: {1}}},
		"in Initial":              {Initial: map[int]int{3: 1}},
	} {
		if _, err := Solve(t.Context(), &g, o); err == nil || !strings.Contains(err.Error(), want) || anyFlag.MatchString(err.Error()) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if _, err := Verify(&g, nil, Options[int]{Distance: 3}); err == nil || !strings.Contains(err.Error(), "Distance must") {
		t.Errorf("Verify gave %v", err)
	}
}

func TestErrorsAndWarningsOfReadersNameFieldsAndNoFlag(t *testing.T) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, _ = zip.Write(bytes.Repeat([]byte("1 2\n"), 1000))
	_ = zip.Close()
	for _, c := range []struct {
		text    string
		options ReadOptions
		want    string
	}{
		{"1 2\n2 3\n", ReadOptions{Limit: map[string]int{"edges": 1}}, `ReadOptions.Limit["edges"] raises`},
		{packed.String(), ReadOptions{Limit: map[string]int{"unpacked": 10}}, `ReadOptions.Limit["unpacked"] raises`},
		{"1 2\n", ReadOptions{Encoding: "klingon"}, "ReadOptions.Encoding takes"},
		{"1 2\n", ReadOptions{Separator: "ab"}, "ReadOptions.Separator takes"},
		{"1 2\n", ReadOptions{Graph: 2}, "ReadOptions.Graph 2 is out of range"},
		{"1 2\n", ReadOptions{Columns: []string{"1", "9"}}, "ReadOptions.Columns"},
		{"a,b\n", ReadOptions{Header: "yes"}, `ReadOptions.Header "no"`},
		{"p edge 2 1\ne 1 2\n", ReadOptions{Groups: true}, "ReadOptions.Groups"},
		{"p edge 2 1\nz 1 2\n", ReadOptions{Format: "dimacs"}, "ReadOptions.Format"},
		{"graph {a--b}\ngraph {c--d}\n", ReadOptions{}, "ReadOptions.Graph N picks"},
	} {
		g, err := Read(strings.NewReader(c.text), c.options)
		var got string
		if err != nil {
			got = err.Error()
		} else {
			got = strings.Join(g.Warnings(), "; ")
		}
		if !strings.Contains(got, c.want) || anyFlag.MatchString(got) {
			t.Errorf("want %q, got %q", c.want, got)
		}
	}
}

func TestWhatAMessageCitesStaysAsItIs(t *testing.T) {
	_, err := Read(strings.NewReader("a,b\n1,2\n"), ReadOptions{Header: "yes", Columns: []string{"a", "x --groups"}})
	if err == nil || !strings.Contains(err.Error(), `"x --groups"`) {
		t.Errorf("got %v", err)
	}
	if _, err := ReadFile("absent --groups", ReadOptions{}); err == nil || !strings.Contains(err.Error(), "absent --groups") {
		t.Errorf("got %v", err)
	}
}

// No list of inputs can provoke every message, so this walks the strings in the source instead.
func TestNoMessageThatCallersCanGetKeepsAFlag(t *testing.T) {
	// These flags belong to writing files and to reading colorings, which the library does not do.
	commandOnly := regexp.MustCompile(`--(out|out-format|by-color|to)\b`)
	reworded := 0
	for _, pattern := range []string{"*.go", "internal/format/*.go", "internal/format/unpack/*.go", "internal/problem/*.go", "internal/problem/*/*.go"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			for _, message := range stringsIn(t, path) {
				if !anyFlag.MatchString(message) || commandOnly.MatchString(message) {
					continue
				}
				reworded++
				if !strings.HasPrefix(path, "internal/format") || anyFlag.MatchString(withoutFlags(strings.ReplaceAll(message, "%s", "word"))) {
					t.Errorf("%s: %s", path, message)
				}
			}
		}
	}
	if reworded == 0 {
		t.Error("no message of the readers was found")
	}
}

func stringsIn(t *testing.T, path string) (all []string) {
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		if value, err := strconv.Unquote(text); kind == token.STRING && err == nil {
			all = append(all, value)
		}
	}
	return all
}
