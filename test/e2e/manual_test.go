package e2e

import (
	"io/fs"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// Every shell example of the manual is run, unless its first line is a comment that starts with
// "# Needs" and so tells the reader too why it cannot run here. A block that the test does not
// understand is an error, so that no example is skipped by accident.
const needsMark = "# Needs "

var (
	fenced       = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	otherBlock   = regexp.MustCompile("(?m)^.*(```|~~~).*|\n\n(    |\t).*")
	atollCommand = regexp.MustCompile(`(?m)^\s*(?:\$ )?(?:bin/)?(atoll [^#\n]*)`)
	timeLimit    = regexp.MustCompile(`--time [1-9]\w*`)

	codeSpan  = regexp.MustCompile("`[^`]*`")
	link      = regexp.MustCompile(`(?m)(?:\]\(|^\[[^\]]+\]: +)([^)#\s]*)#?([^)\s]*)`)
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlug = regexp.MustCompile(`[^\pL\pN _-]`)
	namedFile = regexp.MustCompile("[\\s`](?:\\./)?((?:scripts|deploy|examples|internal|test|docs)/[\\w/.@-]*\\w)")
)

// manualPages returns the text of all Markdown files, by path.
func manualPages(t *testing.T, root fs.FS) map[string]string {
	pages := map[string]string{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains([]string{".git", "bin", "dist", "testdata"}, entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case path.Ext(name) == ".md":
			text, err := fs.ReadFile(root, name)
			pages[name] = string(text)
			return err
		}
		return nil
	})
	if err != nil || pages["README.md"] == "" || pages["docs/usage.md"] == "" {
		t.Fatalf("the manual is incomplete: %v", err)
	}
	return pages
}

// anchors are the fragments by which GitHub links to a page's headings.
func anchors(page string) (all []string) {
	for _, h := range heading.FindAllStringSubmatch(fenced.ReplaceAllString(page, ""), -1) {
		all = append(all, strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-"))
	}
	return all
}

// checkLinks fails for each link of the manual that leads nowhere, and each file that it names and
// that is absent. Links to other sites are not followed, since tests stay on this machine.
func checkLinks(t *testing.T, root fs.FS) {
	pages := manualPages(t, root)
	for name, text := range pages {
		prose := codeSpan.ReplaceAllString(fenced.ReplaceAllString(text, ""), "")
		for _, l := range link.FindAllStringSubmatch(prose, -1) {
			target, anchor := path.Join(path.Dir(name), l[1]), l[2]
			if strings.Contains(l[1], "://") {
				continue
			}
			if l[1] == "" {
				target = name
			}
			if _, err := fs.Stat(root, target); err != nil {
				t.Errorf("%s links to %s, which is absent", name, target)
			} else if anchor != "" && !slices.Contains(anchors(pages[target]), anchor) {
				t.Errorf("%s links to #%s, which is no heading of %s", name, anchor, target)
			}
		}
		for _, file := range namedFile.FindAllStringSubmatch(text, -1) {
			if _, err := fs.Stat(root, file[1]); err != nil {
				t.Errorf("%s names %s, which is absent", name, file[1])
			}
		}
	}
}

// pageExamples are the code blocks of a page, by what the test can do with them.
type pageExamples struct {
	script   string   // the shell blocks that can run, in order, with their time limits cut short
	unrun    []string // the other shell blocks
	programs []string // in Go
}

func examplesOf(t *testing.T, page string) (e pageExamples) {
	for _, block := range fenced.FindAllStringSubmatch(page, -1) {
		language, code := block[1], block[2]
		switch {
		case language == "sh" && strings.HasPrefix(code, needsMark):
			e.unrun = append(e.unrun, code)
		case language == "sh":
			e.script += timeLimit.ReplaceAllString(code, "--time 0.3s")
		case language == "go":
			e.programs = append(e.programs, code)
		case language != "text" || atollCommand.MatchString(code):
			t.Errorf("mark this block sh, go, or text if it has no commands:\n%s", block[0])
		}
	}
	for _, line := range otherBlock.FindAllString(fenced.ReplaceAllString(page, "."), -1) {
		t.Errorf("write this block between unindented ``` lines: %s", line)
	}
	return e
}

// Each page starts in a directory of its own, with examples/ and the README's graph.
func TestTheManualsExamplesRun(t *testing.T) {
	t.Parallel()
	for name, page := range manualPages(t, os.DirFS("../..")) {
		if name == "README.md" {
			continue // it runs in a release archive
		}
		t.Run(name, func(t *testing.T) {
			e, b := examplesOf(t, page), newBox(t)
			if err := os.CopyFS(b.path("examples"), os.DirFS("../../examples")); err != nil {
				t.Fatal(err)
			}
			b.run(0, "generate gnp 500 0.5 --seed 1 --out graph.col")
			// Two seeds or rounds are enough for bench and tune.
			b.shell(0, "export ATOLL_SEEDS=2 ATOLL_ROUNDS=2\nset -x\n"+e.script)
			for _, code := range e.unrun {
				b.checkWithoutRunning(code)
			}
			for _, code := range e.programs {
				b.runGo(code)
			}
		})
	}
}

// checkWithoutRunning has the shell parse a block, and atoll parse the flags of its commands.
func (b *box) checkWithoutRunning(code string) {
	b.shell(0, "set -n\n"+code)
	for _, command := range atollCommand.FindAllStringSubmatch(code, -1) {
		b.run(0, "%s --help", strings.TrimPrefix(command[1], "atoll"))
	}
}

// runGo runs a program against this module.
func (b *box) runGo(code string) {
	if err := os.WriteFile(b.path("main.go"), []byte(code), 0o600); err != nil {
		b.Fatal(err)
	}
	if said, err := exec.CommandContext(b.Context(), "go", "run", "-ldflags=-s -w", b.path("main.go")).CombinedOutput(); err != nil {
		b.Errorf("%v: %s", err, said)
	}
}
