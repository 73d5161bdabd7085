package e2e

import (
	"os"
	"testing"
)

// JSON would replace the byte, and the child would then look for another file.
func TestACampaignsChildGetsAPathThatIsNotUTF8(t *testing.T) {
	b := newBox(t)
	const latin1 = "caf\xe9.col"
	if err := os.WriteFile(b.path(latin1), []byte("p edge 2 1\ne 1 2\n"), 0o600); err != nil {
		t.Skip("this file system takes only UTF-8:", err)
	}
	r := decode[campaignReport](b.run(0, "bench %s --seeds 1 --json", latin1))
	if len(r.Rows) != 1 || r.Rows[0].Runs[0].Colors != 2 {
		t.Errorf("got %+v", r)
	}
}
