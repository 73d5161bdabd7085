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

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	codeSpan  = regexp.MustCompile("`[^`]*`")
	link      = regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`)
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlug = regexp.MustCompile(`[^\pL\pN _-]`)
	namedFile = regexp.MustCompile("[\\s`](?:\\./)?((?:scripts|deploy|examples)/[\\w/.@-]*\\w)")
)

// anchors are the fragments by which GitHub links to a page's headings.
func anchors(page string) (all []string) {
	for _, h := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		all = append(all, strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-"))
	}
	return all
}

// checkPage fails for each link of a page that leads nowhere, and each script or example that is absent.
func checkPage(t *testing.T, root fs.FS, name string) {
	text, _ := fs.ReadFile(root, name)
	prose := codeSpan.ReplaceAllString(codeBlock.ReplaceAllString(string(text), ""), "")
	for _, l := range link.FindAllStringSubmatch(prose, -1) {
		target, anchor := path.Join(path.Dir(name), l[1]), l[2]
		if strings.Contains(l[1], "://") {
			continue
		} else if l[1] == "" {
			target = name
		}
		_, err := fs.Stat(root, target)
		if page, _ := fs.ReadFile(root, target); err != nil || anchor != "" && !slices.Contains(anchors(string(page)), anchor) {
			t.Errorf("%s has the dead link %s", name, l[0][1:])
		}
	}
	for _, file := range namedFile.FindAllStringSubmatch(string(text), -1) {
		if _, err := fs.Stat(root, file[1]); err != nil {
			t.Errorf("%s names %s, which is absent", name, file[1])
		}
	}
}

func TestTheManualHoldsInAReleaseArchive(t *testing.T) {
	b := newBox(t)
	pack := exec.Command("scripts/pack.sh", binary, b.path("release"))
	pack.Dir = "../.."
	if said, err := pack.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	b.shell(0, "tar -xzf release.tar.gz release/atoll; release/atoll version; rm -r release; tar -xzf release.tar.gz")
	root := os.DirFS(b.path("release"))
	for _, pattern := range []string{"*.md", "docs/*.md", "examples/*.md"} {
		pages, _ := fs.Glob(root, pattern)
		if len(pages) == 0 {
			t.Errorf("the archive has no %s", pattern)
		}
		for _, name := range pages {
			checkPage(t, root, name)
		}
	}

	// The README's commands run with no other atoll on the path. To stay quick, searches get a
	// second, and make only says what it would do.
	script := `PATH=${PATH#*:}; cd release; make() { command make -n "$@"; }` + "\n"
	for _, block := range codeBlock.FindAllStringSubmatch(b.read("release/README.md"), -1) {
		if block[1] == "sh" {
			script += regexp.MustCompile(`--time \w+`).ReplaceAllString(block[2], "--time 1s")
		}
	}
	b.shell(0, script)
	b.run(0, "verify release/graph.col release/coloring.txt")

	// Every package and embedded file that a build needs is there.
	list := exec.Command("go", "list", "-buildvcs=false", "-deps", "./...")
	list.Dir = b.path("release")
	if said, err := list.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, said)
	}
}
