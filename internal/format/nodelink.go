package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
)

// nodeLink reads what NetworkX and D3 write: "nodes", and "links" or "edges".
type nodeLink struct {
	*jsonReader
	declarations
	hasIDs, hasTextEnds bool
}

func readNodeLink(r *reader) error {
	n := &nodeLink{jsonReader: newJSONReader(r.source), declarations: declarations{r: r}}
	instance := newCGSHOPInstance(n.jsonReader)
	var hasNodes, hasLinks bool
	err := n.document('{', func(key string, first json.Token) {
		key = plainKey(key)
		isNodes, isLinks := key == "nodes" || key == "vertices", key == "links" || key == "edges"
		switch {
		case !isNodes && !isLinks:
			instance.take(key, first)
		case first != json.Delim('['):
			n.fail(fmt.Errorf("%q is not an array", key))
		case isNodes:
			hasNodes = true
			n.each(first, n.node)
		default:
			hasLinks = true
			n.each(first, n.edge)
		}
	})
	switch {
	case err != nil:
		return err
	case !hasLinks && instance.recognized():
		return instance.finish(r)
	case !hasLinks:
		return r.errorf(n.at.line, `no "links" or "edges": the file is not node-link JSON`)
	case !hasNodes:
		r.sortNames()
		return nil
	case !n.hasIDs && n.hasTextEnds && n.unlabeled == nil:
		return n.finish(n.labels.find, true)
	}
	// D3 and early NetworkX give the ends as places in the list of nodes.
	if n.hasIDs && !n.hasTextEnds && !bytes.ContainsAny(n.ids.text[:min(len(n.ids.text), 1)], "-0123456789") {
		if _, err := n.resolve(n.ids.find); err != nil {
			r.notef("links by position")
			return n.finish(n.byPosition, false)
		}
	}
	return n.finish(n.ids.find, !n.hasIDs)
}

func (n *nodeLink) node(_ string, first json.Token) {
	var id, label []byte
	if first == json.Delim('{') {
		n.each(first, func(key string, first json.Token) {
			key = plainKey(key)
			switch {
			case key == "id", key == "key" && id == nil:
				id = n.text(first)
			case key == "label", key == "name" && label == nil:
				label = n.text(first)
			default:
				n.skip(key, first)
			}
		})
	} else {
		id = n.text(first)
	}
	if n.ids.len() == 0 {
		n.hasIDs = id != nil
	}
	if id == nil && !n.hasIDs {
		id = strconv.AppendInt(nil, int64(n.ids.len()), 10)
	}
	n.fail(n.declare(id, label))
}

// edge reads an object with a source and a target, or an array that starts with them.
func (n *nodeLink) edge(_ string, first json.Token) {
	var ends [2][]byte
	if _, opens := first.(json.Delim); opens {
		place := 0
		n.each(first, func(key string, value json.Token) {
			end := -1
			key = plainKey(key)
			switch {
			case key == "source", key == "from" && ends[0] == nil:
				end = 0
			case key == "target", key == "to" && ends[1] == nil:
				end = 1
			case first == json.Delim('[') && place < 2:
				end = place
			}
			place++
			if end < 0 {
				n.skip(key, value)
				return
			}
			_, isNumber := value.(json.Number)
			ends[end], n.hasTextEnds = n.text(value), n.hasTextEnds || !isNumber
		})
	}
	n.fail(n.link(ends[0], ends[1], n.at.line))
}

// writeNodeLink calls the edges "links", which D3 and NetworkX before 3.6 expect.
func writeNodeLink(w *writer) {
	w.text(`{"directed": false, "multigraph": false, "graph": {},` + "\n" + ` "nodes": [`)
	for v := range w.g.N() {
		w.printf("%s\n  {\"id\": %s}", ","[:min(v, 1)], w.names.JSON(v))
	}
	w.text("],\n \"links\": [")
	comma := ""
	for u := range w.g.N() {
		for _, v := range w.g.Later(u) {
			w.printf("%s\n  {\"source\": %s, \"target\": %s}", comma, w.names.JSON(u), w.names.JSON(int(v)))
			comma = ","
		}
	}
	w.text("]}\n")
}
