package format

import (
	"bytes"
	"slices"
	"strings"
)

// The tokens of DOT that are not one character.
const (
	dotName = 256 + iota
	dotKeyword
	dotEdge
)

var dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// dot parses the grammar at https://graphviz.org/doc/info/lang.html. It builds no syntax tree, so a
// file needs no more memory than its graph.
type dot struct {
	*scanner
	r      *reader
	token  int
	wanted bool // this graph of the file is the one to read
	open   []*subgraph
}

// subgraph is a set of vertices, which can be the end of an edge, and can be opened again by its name.
type subgraph struct {
	members []int32
	has     map[int32]bool
	inner   map[string]*subgraph
}

func readDOT(r *reader) error {
	d := &dot{scanner: newScanner(r.source), r: r}
	d.ascii = true
	for d.next(); d.token != endOfFile || r.graphs == 0 && d.err == nil; d.accept(';') {
		d.keyword("strict")
		if !d.keyword("graph") && !d.keyword("digraph") {
			d.unexpected("graph or digraph")
		}
		d.accept(dotName)
		d.wanted = r.beginGraph()
		d.body(new(subgraph))
	}
	r.Names = r.named.detach().names()
	return d.err
}

func (d *dot) next() {
	d.skipComments()
	d.text, d.token = d.text[:0], dotName
	switch {
	case d.b == '"':
		for d.quotedString(); d.b == '+'; d.quotedString() {
			d.advance()
			d.skipComments()
			if d.b != '"' {
				d.failf("expected a string after +")
			}
		}
	case d.b == '<':
		d.htmlString()
	case d.b == '-' && (d.ahead() == '-' || d.ahead() == '>'):
		d.token = dotEdge
		d.keep()
		d.keep()
	case d.b == '-' || d.inName():
		for d.keep(); d.inName(); {
			d.keep()
		}
		if string(d.text) == "-" {
			d.token = '-'
		} else if slices.ContainsFunc(dotKeywords, d.spells) {
			d.token = dotKeyword
		}
	case d.b == endOfFile:
		d.token = endOfFile
	default:
		d.token = d.b
		d.keep()
	}
	if d.err != nil {
		d.token = endOfFile
	}
}

// inName reports whether the current byte can be part of an unquoted name. It makes 2a one name,
// whereas Graphviz splits it in two and warns.
func (d *dot) inName() bool {
	return d.b|0x20 >= 'a' && d.b|0x20 <= 'z' || d.b >= '0' && d.b <= '9' || d.b == '_' || d.b == '.' || d.b >= 0x80
}

func (d *dot) spells(keyword string) bool {
	return len(d.text) == len(keyword) && strings.EqualFold(string(d.text), keyword)
}

func (d *dot) skipComments() {
	for d.skipSpace(); d.b == '/' && (d.ahead() == '/' || d.ahead() == '*'); d.skipSpace() {
		start := d.line
		d.advance()
		if d.b == '/' {
			d.skipLine()
			continue
		}
		for d.advance(); !d.cutOff("comment", start) && (d.b != '*' || d.ahead() != '/'); {
			d.advance()
		}
		d.advance()
		d.advance()
	}
}

func (d *dot) quotedString() {
	start := d.line
	for d.advance(); !d.cutOff("string", start) && d.b != '"'; {
		switch {
		case d.b != '\\':
			d.keep()
		case d.ahead() == '"':
			d.advance()
			d.keep()
		case d.ahead() == '\n' || d.ahead() == '\r':
			d.advance()
			if d.b == '\r' && d.ahead() == '\n' {
				d.advance()
			}
			d.advance()
		default: // two backslashes stay two, and do not escape what follows
			d.keep()
			d.keep()
		}
	}
	d.advance()
	d.skipComments()
}

func (d *dot) htmlString() {
	start, depth := d.line, 1
	for d.advance(); !d.cutOff("HTML string", start) && (d.b != '>' || depth > 1); d.keep() {
		switch d.b {
		case '<':
			depth++
		case '>':
			depth--
		}
	}
	d.advance()
}

// accept consumes the current token if it is the given one, and reports whether it was.
func (d *dot) accept(token int) bool {
	if d.token != token {
		return false
	}
	d.next()
	return true
}

func (d *dot) keyword(word string) bool { return d.spells(word) && d.accept(dotKeyword) }

func (d *dot) unexpected(wanted string) {
	if d.token == endOfFile {
		d.failf("the file is cut off: expected %s", wanted)
	} else {
		d.failf("expected %s, found %s", wanted, excerpt(d.text))
	}
	d.token = endOfFile
}

func (d *dot) expect(token int, wanted string) {
	if !d.accept(token) {
		d.unexpected(wanted)
	}
}

func (d *dot) name() []byte {
	name := bytes.Clone(d.text)
	d.expect(dotName, "a name")
	return name
}

func (d *dot) body(s *subgraph) {
	d.expect('{', "{")
	d.nest(1)
	d.open = append(d.open, s)
	for d.err == nil && d.token != '}' && d.token != endOfFile {
		if !d.accept(';') {
			d.statement()
		}
	}
	d.open = d.open[:len(d.open)-1]
	d.nest(-1)
	d.expect('}', "}")
}

func (d *dot) statement() {
	if d.keyword("graph") || d.keyword("node") || d.keyword("edge") {
		if d.token != '[' {
			d.unexpected("[ after a keyword, which needs quotes to be a name")
		}
		d.attributes(nil)
		return
	}
	from, isList := d.end(true)
	var colored []join
	if isList && d.token != dotEdge && d.r.onVertexColor != nil {
		colored = []join{{a: from}}
	}
	for d.err == nil && d.accept(dotEdge) {
		to, _ := d.end(false)
		if len(from) == 1 && len(to) == 1 {
			d.fail(d.r.edge(int(from[0]), int(to[0])))
		} else if len(to) > 0 {
			d.fail(d.r.join(from, to))
		}
		if d.r.onEdgeColor != nil && len(to) > 0 {
			colored = append(colored, join{from, to})
		}
		from = to
	}
	d.attributes(colored)
}

// reportColor takes the current token as a color. It gives that to the edges of a join, or to its
// vertices if the join has only one side.
func (d *dot) reportColor(j join) {
	name := func(v int32) []byte { return d.r.named.at(int(v)) }
	for _, u := range j.a {
		if j.b == nil && d.err == nil {
			d.fail(d.r.onVertexColor(name(u), d.text))
		}
		for i := 0; i < len(j.b) && d.err == nil; i++ {
			d.fail(d.r.onEdgeColor(name(u), name(j.b[i]), d.text))
		}
	}
}

// end reads one end of an edge: a subgraph or a list of vertices. At the start of a statement it
// may find NAME=VALUE instead, which it skips.
func (d *dot) end(first bool) (vertices []int32, isList bool) {
	if d.keyword("subgraph") || d.token == '{' {
		s := &subgraph{has: map[int32]bool{}}
		if outer := d.open[len(d.open)-1]; d.token == dotName {
			if outer.inner == nil {
				outer.inner = map[string]*subgraph{}
			}
			name := string(d.name())
			if earlier := outer.inner[name]; earlier != nil {
				s = earlier
			}
			outer.inner[name] = s
		}
		if d.token == '{' {
			d.body(s)
		}
		return s.members, false
	}
	for more := true; more; more = d.accept(',') {
		name := d.name()
		if first && d.accept('=') {
			d.name()
			return nil, false
		}
		for d.accept(':') { // a port
			d.name()
		}
		if d.wanted && d.err == nil {
			vertices = append(vertices, d.mention(unescape(name)))
		}
	}
	return vertices, true
}

// mention returns the vertex of a name, and adds it to all subgraphs that are open.
func (d *dot) mention(name []byte) int32 {
	at, err := d.r.vertex(name)
	d.fail(err)
	v := int32(at)
	for i := len(d.open) - 1; i > 0 && !d.open[i].has[v]; i-- {
		d.open[i].has[v], d.open[i].members = true, append(d.open[i].members, v)
	}
	return v
}

func (d *dot) attributes(colored []join) {
	for d.accept('[') {
		for d.token == dotName || d.token == dotKeyword {
			isColor := string(d.text) == colorAttribute
			d.next()
			if d.accept('=') {
				for i := 0; isColor && i < len(colored); i++ {
					d.reportColor(colored[i])
				}
				if !d.accept(dotKeyword) {
					d.expect(dotName, "a value")
				}
			}
			if d.token == ',' || d.token == ';' {
				d.next()
			}
		}
		d.expect(']', "]")
	}
}

// appendDOT writes a name in quotes. It escapes a % at the start, because Graphviz would take that
// for a node without a name.
func appendDOT(to, name []byte) []byte {
	name = escape(name, func(r rune, rest []byte) bool {
		return isControl(r) || r == '%' && len(rest) == len(name)-1 || r == '\\' && (len(rest) == 0 || rest[0] == '"' || rest[0] == '\\')
	})
	return append(append(append(to, '"'), bytes.ReplaceAll(name, []byte(`"`), []byte(`\"`))...), '"')
}

// In a label, unlike in a name, Graphviz acts on backslashes and entities.
var dotLabel = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func writeDOT(w *writer) {
	w.text("graph {\n")
	if w.colors != nil {
		w.text("  node [style=filled];\n")
	}
	for v := range w.g.N() {
		w.text("  ")
		w.vertex(v, appendDOT)
		if bytes.ContainsAny(w.name, "\\&\n%") {
			w.printf(` [label="%s"]`, escape([]byte(dotLabel.Replace(string(w.name))), func(r rune, _ []byte) bool { return isControl(r) }))
		}
		if w.colors != nil {
			rgb := shade(w.colors[v])
			w.printf(` [%s=%d, fillcolor="#%02x%02x%02x"]`, colorAttribute, w.colors[v]+1, rgb[0], rgb[1], rgb[2])
		}
		w.text(";\n")
	}
	w.coloredEdges("  ", " -- ", ";\n", appendDOT, func(color int32) {
		rgb := lineShade(color)
		w.printf(` [%s=%d, color="#%02x%02x%02x", penwidth=2];`+"\n", colorAttribute, color+1, rgb[0], rgb[1], rgb[2])
	})
	w.text("}\n")
}
