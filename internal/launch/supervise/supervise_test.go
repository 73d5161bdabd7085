package supervise

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"
)

func TestKeep(t *testing.T) {
	for _, c := range []struct {
		scripts  []string
		hopeless bool
	}{
		{[]string{"kill -9 $$", "exit 75", "exit 3", `echo '{"@level":"warn","@message":"hello","k":12345678}' >&2`}, false},
		{[]string{"exit 3", "exit 3", "exit 3", "exit 3", "exit 3"}, true},
	} {
		var logged bytes.Buffer
		started := 0
		err := Keep(t.Context(), hclog.New(&hclog.LoggerOptions{Output: &logged, Name: "child"}), func() *exec.Cmd {
			started++
			return exec.Command("sh", "-c", c.scripts[started-1])
		})
		if started != len(c.scripts) || (err != nil) != c.hopeless {
			t.Errorf("%q: started %d, then %v", c.scripts, started, err)
		}
		if !c.hopeless && !strings.Contains(logged.String(), "[WARN]  child: hello: k=12345678") {
			t.Errorf("the child's log is not in %q", &logged)
		}
	}
}
