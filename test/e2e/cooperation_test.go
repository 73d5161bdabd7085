package e2e

import (
	"encoding/base64"
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

var (
	savedSearch = regexp.MustCompile(`"([A-Za-z0-9+/]{40,}=*)"`)
	followsOne  = regexp.MustCompile(`"led":[1-9]`)
)

// hasFollower reports whether a checkpoint holds an extraction that has checked a chief's share
// against its graph and taken it up. Each search saves those within it in base64.
func hasFollower(saved []byte) bool {
	for _, match := range savedSearch.FindAllSubmatch(saved, -1) {
		if inner, err := base64.StdEncoding.DecodeString(string(match[1])); err == nil && hasFollower(inner) {
			return true
		}
	}
	return followsOne.Match(saved)
}

func (b *box) fillsOnePool(arguments string) {
	b.Helper()
	p := b.start("solve %s --time 0 --islands 2 --workers 1 --set decimation=off --state state --checkpoint-interval 200ms", arguments)
	b.eventually("an island that follows the other", func() bool { return hasFollower([]byte(b.read("state/checkpoint"))) })
	status := decode[struct{ Shares int }](b.run(0, "status --json"))
	if status.Shares == 0 {
		b.Error("the status counts no shares")
	}
	p.signal(syscall.SIGINT).exits(1) // the colors were too few
}

func TestIslandsExtractTogetherUnderLists(t *testing.T) {
	b := newBox(t)
	_ = os.WriteFile(b.path("lists.txt"), []byte("1 1 2 3\n2 1 2\n3 1 2 3 4\n"), 0o644)
	b.fillsOnePool("hard.col --fixed lists.txt --algorithm extract --set remainder=100 --colors 25")
}

// Only without its isolated vertices does this graph look random enough for auto to extract.
func TestIslandsExtractTogetherUnderAReduction(t *testing.T) {
	b := newBox(t)
	core := b.run(0, "generate gnp 1500 0.16 --seed 1").stdout.String()
	_ = os.WriteFile(b.path("padded.col"), []byte(strings.Replace(core, "p edge 1500 ", "p edge 3000 ", 1)), 0o644)
	b.fillsOnePool("padded.col --colors 25")
}
