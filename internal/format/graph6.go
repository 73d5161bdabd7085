package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"slices"
)

// Brendan McKay's formats hold one graph on each line. A character stands for six bits: its code
// less that of '?'. After the number of vertices, graph6 has the upper triangle of the matrix by
// columns, digraph6 (after '&') has the whole matrix, and sparse6 (after ':') has a list of edges.

var graph6Header = regexp.MustCompile(`^>>(graph|sparse|digraph)6<<`)

// graph6Line is one parsed line. Its mark is ':' for sparse6, '&' for digraph6, and 0 for graph6.
type graph6Line struct {
	mark byte
	n    int
	data []byte
}

func parseGraph6Line(line []byte) (s graph6Line, err error) {
	if line[0] == ';' {
		return s, errors.New("incremental sparse6 is not read; nauty's copyg -s rewrites it")
	}
	if line[0] == ':' || line[0] == '&' {
		s.mark, line = line[0], line[1:]
	}
	if i := slices.IndexFunc(line, func(b byte) bool { return b < '?' || b > '~' }); i >= 0 {
		return s, fmt.Errorf("the character %s does not occur in graph6 or sparse6", excerpt(line[i:i+1]))
	}
	from, to := 0, 1
	if bytes.HasPrefix(line, []byte("~~")) {
		from, to = 2, 8
	} else if bytes.HasPrefix(line, []byte("~")) {
		from, to = 1, 4
	}
	if len(line) < to {
		return s, errors.New("the line is cut off inside its number of vertices")
	}
	for _, b := range line[from:to] {
		s.n = s.n<<6 | int(b-'?')
	}
	s.data = line[to:]
	return s, nil
}

func (s graph6Line) bit(i int) int { return int(s.data[i/6]-'?') >> (5 - i%6) & 1 }

// checkLength compares the length of a matrix with the number of vertices. The caller must make
// sure that the square of that number does not overflow.
func (s graph6Line) checkLength() error {
	want := (s.n*(s.n-1)/2 + 5) / 6
	if s.mark == '&' {
		want = (s.n*s.n + 5) / 6
	}
	if s.mark == ':' || len(s.data) == want {
		return nil
	}
	return fmt.Errorf("the line is cut off or damaged: %d vertices take %d characters, and it has %d", s.n, want, len(s.data))
}

func isGraph6(sample [][]byte, wholeFile bool) (is bool) {
	for _, line := range sample {
		if len(line) == 0 {
			continue
		}
		s, err := parseGraph6Line(line)
		is = true
		if err != nil || s.n > 1<<31 || s.checkLength() != nil && (wholeFile || len(sample) > 1 || s.n < 63) {
			return false
		}
	}
	return is
}

func readGraph6(r *reader) error {
	l := r.lines(r.Reader)
	for l.next() {
		line := trim(l.rest)
		line = line[len(graph6Header.Find(line)):]
		if len(line) == 0 {
			continue
		}
		s, err := parseGraph6Line(line)
		if err == nil && s.n > r.o.Limits.Vertices {
			err = r.o.Limits.tooManyVertices()
		}
		if err := cmp.Or(err, s.checkLength()); err != nil {
			return r.fault(l.at, err)
		}
		if wanted := r.beginGraph(); !wanted {
			continue
		}
		// A list of edges has no declared length, so only the line end shows that it is
		// complete.
		if s.mark == ':' && l.unended {
			r.warnf("the last line has no line end; check that it is not cut off")
		}
		if err := r.readGraph6Line(s); err != nil {
			return r.fault(l.at, err)
		}
	}
	if l.err() == nil && r.graphs == 0 {
		return l.errorf("the file holds no graph")
	}
	return l.err()
}

func (r *reader) readGraph6Line(s graph6Line) (err error) {
	r.Names, r.Format = Names{n: s.n, zero: true}, "graph6"
	if s.mark == ':' {
		r.Format = "sparse6"
		return r.readSparse6(s)
	}
	for v, at := 0, 0; v < s.n; v++ {
		others := v
		if s.mark == '&' {
			others = s.n
		}
		for u := range others {
			if s.bit(at+u) == 1 && err == nil {
				err = r.edge(u, v)
			}
		}
		at += others
	}
	return err
}

func sparse6Width(n int) int { return max(bits.Len(uint(max(n-1, 0))), 1) }

// readSparse6 reads pairs of one bit and one number. The bit advances the current vertex. The
// number is a later vertex to jump to, or else a neighbor of the current one. The padding at the
// end leads past the last vertex.
func (r *reader) readSparse6(s graph6Line) error {
	k, v, end := sparse6Width(s.n), 0, 6*len(s.data)
	// Some programs pad with a whole character where none is needed.
	isPadding := func(at int) bool {
		return end-at < 6 || end-at == 6 && every([]int{0, 1, 2, 3, 4, 5}, func(i int) bool { return s.bit(at+i) == 1 })
	}
	for at := 0; at+k < end; at += k + 1 {
		x := 0
		for i := range k {
			x = x<<1 | s.bit(at+1+i)
		}
		v += s.bit(at)
		switch {
		case max(v, x) >= s.n && !isPadding(at):
			return fmt.Errorf("the vertex %d is out of range: it must be from 0 to %d", max(v, x), s.n-1)
		case max(v, x) >= s.n:
			return nil
		case x > v:
			v = x
		default:
			if err := r.edge(x, v); err != nil {
				return err
			}
		}
	}
	if !isPadding(end - end%(k+1)) {
		return errors.New("the line is cut off inside an edge")
	}
	return nil
}

type graph6Writer struct {
	*writer
	pending, count int
}

func (w *graph6Writer) put(x, width int) {
	for i := width - 1; i >= 0; i-- {
		w.pending, w.count = w.pending<<1|x>>i&1, w.count+1
		if w.count == 6 {
			_ = w.WriteByte(byte(w.pending) + '?')
			w.pending, w.count = 0, 0
		}
	}
}

func beginGraph6Line(w *writer) *graph6Writer {
	out := &graph6Writer{writer: w}
	switch n := w.g.N(); {
	case n < 63:
		out.put(n, 6)
	case n < 63<<12:
		out.put(63<<18|n, 24)
	default:
		out.put(4095<<36|n, 48)
	}
	return out
}

func (w *graph6Writer) padding() int { return (6 - w.count) % 6 }

func writeGraph6(w *writer) {
	out := beginGraph6Line(w)
	for v := range w.g.N() {
		next := 0
		for _, u := range w.g.Neighbors(v)[:w.g.Place(v, int32(v))] {
			out.put(1, int(u)+1-next)
			next = int(u) + 1
		}
		out.put(0, v-next)
	}
	out.put(0, out.padding())
	w.text("\n")
}

func writeSparse6(w *writer) {
	w.text(":")
	out, n, current := beginGraph6Line(w), w.g.N(), 0
	k := sparse6Width(n)
	for v := range n {
		for _, u := range w.g.Neighbors(v)[:w.g.Place(v, int32(v))] {
			if v > current+1 {
				out.put(1<<k|v, k+1)
				current = v
			}
			out.put((v-current)<<k|int(u), k+1)
			current = v
		}
	}
	// In this case a padding of only ones would be read as a loop at the last vertex.
	if n == 1<<k && current == n-2 && out.padding() > k {
		out.put(0, 1)
	}
	out.put(-1, out.padding())
	w.text("\n")
}
