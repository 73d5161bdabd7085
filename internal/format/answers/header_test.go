package answers

import (
	"reflect"
	"strings"
	"testing"

	"github.com/atoll-solver/atoll/internal/format"
	"github.com/atoll-solver/atoll/internal/graph/generate"
	"github.com/atoll-solver/atoll/internal/problem"
)

// numbered has so many vertices that a year is one of them.
func numbered() *Files { return Numbered(&problem.Question{Graph: generate.GNP(3000, 0, 1)}) }

func TestATitleMayEndInANumber(t *testing.T) {
	dir := t.TempDir()
	for _, title := range []string{
		"Pins as of 2026-12-24", "Reserved slots 2027", "Pins 2027", "Pins 2026-27", "Pins 2026/27", "Pins for week 12", "Pins (draft 2)",
		"Pins of 24.12.2026", "Printed 12/24/2026 10:30", "2026-12-24", "Pins v1.2", "Reserved slots as of 2026-12-24", "Exams\nSpring term 2027",
	} {
		for _, separator := range []string{" ", ",", ";", "\t"} {
			text, files := title+strings.ReplaceAll("\n1 2\n3 1 4\n", " ", separator), numbered()
			if count, err := files.Fix(stored(t, dir, []byte(text))); count != 2 || err != nil || !reflect.DeepEqual(files.Allowed[:3], [][]int32{{1}, nil, {0, 3}}) {
				t.Errorf("%q: %d lists, %v", text, count, err)
			}
		}
	}
	for _, text := range []string{"Reserved slots 2027\nlaw 2\n", "Pins 2027\nlaw,2\n", "Pins as of 2026-12-24\nlaw 2\n"} {
		if count, err := path(false, "law", "2").Fix(stored(t, dir, []byte(text))); count != 1 || err != nil {
			t.Errorf("%q with names: %d lists, %v", text, count, err)
		}
	}
	for _, title := range []string{"Pins 2026-12-24", "Reserved slots 2027"} {
		files := path(true, "1", "2", "3")
		files.Input.Names = format.Numbered(3)
		if count, err := files.Fix(stored(t, dir, []byte(title+"\n1 2 5\n"))); count != 1 || err != nil {
			t.Errorf("%q with edges: %d lists, %v", title, count, err)
		}
	}
}

func TestAMistypedFirstRowIsBlamed(t *testing.T) {
	named := func() *Files { return path(false, "law", "art", "organic chemistry") }
	edges := func() *Files { return path(true, "law", "art") }
	for _, c := range []struct {
		files             func() *Files
		text, line, cause string
	}{
		{named, "exam,slot\nzz,3\n", ":2:", "zz"},
		{named, "exam,slot\nzz,3\nlaw,2\n", ":2:", "zz"},
		{named, "exam,slot\nzz,\nlaw,2\n", ":2:", "zz"},
		{named, "Spring\nslot,exam\n3,zz\n2,law\n", ":3:", "zz"},
		{named, "room,exam,slot\n101,zz,3\n102,law,2\n", ":2:", "zz"},
		{named, "who,when\nzz,3\n", ":2:", "zz"},
		{named, "zz 2027\nlaw 2\n", ":1:", "zz"},
		{named, "organic chemistry 2027\nlaw 2\n", ":1:", "organic"},
		{named, "organic chemistri,2027\nlaw,2\n", ":1:", "chemistri"},
		{edges, "from,to,slot\nlaw,zz,3\n", ":2:", "zz"},
		{numbered, "exam,slot\nzz,3\n", ":2:", "zz"},
		{numbered, "slot,exam\n3,9999\n2,5\n", ":2:", "9999"},
		{numbered, "zz 3\n1 2\n", ":1:", "zz"},
		{numbered, "9999 2027\n1 2\n", ":1:", "9999"},
		{numbered, "1=2 3=4\n5 2\n", ":1:", "1=2"},
		{numbered, "vertex 1 color 2\n5 2\n", ":1:", "vertex"},
		{numbered, "Reserved slots 2027\nzz 3\n1 2\n", ":2:", "zz"},
		{numbered, "Week 12\n1 2\n", ":1:", "put # before"},
	} {
		_, err := c.files().Fix(stored(t, t.TempDir(), []byte(c.text)))
		if err == nil || !strings.Contains(err.Error(), "file"+c.line) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%q: got %v", c.text, err)
		}
	}
}
