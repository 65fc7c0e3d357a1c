package document

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Node is a YAML value with its aliases and merges resolved. It keeps key order and the text of
// scalars as typed, so that a secret like 0012e3 and an amount like 2.000 survive.
// A nil Node is an absent value, and every method accepts it.
type Node struct {
	Key      string // its key in the parent mapping
	Text     string // a scalar's text
	Children []*Node

	file string
	line int
	kind yaml.Kind
	tag  string
}

// YAML parses one YAML document.
func YAML(name string, data []byte) (*Node, error) {
	data = Text(data)
	if offset := tooMany(data); offset >= 0 {
		return nil, At(name, lineAt(data, offset), fmt.Errorf("the file passes the limit of %d values here: check that it is the right file", MaxNodes))
	}
	var root yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	if err := decoder.Decode(&root); errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s is empty", name)
	} else if err != nil {
		return nil, syntaxError(name, data, err)
	}
	var next yaml.Node
	if err := decoder.Decode(&next); err != nil && !errors.Is(err, io.EOF) {
		return nil, syntaxError(name, data, err)
	} else if err == nil && next.Content[0].ShortTag() != "!!null" {
		return nil, At(name, next.Line, errors.New("a second YAML document starts here: keep one in a file"))
	}
	r := resolver{file: name}
	return r.resolve(root.Content[0], 0)
}

// tooMany returns the offset at which the marks that can start a value or a comment pass MaxNodes,
// or -1. It comes before parsing, where a file of tiny values would take gigabytes.
func tooMany(data []byte) int {
	marks := 0
	for i, c := range data {
		spaced := i+1 < len(data) && data[i+1] <= ' '
		if c == ',' || c == '[' || c == '{' || c == '#' || spaced && (c == '-' || c == ':' || c == '?') {
			if marks++; marks > MaxNodes {
				return i
			}
		}
	}
	return -1
}

func syntaxError(name string, data []byte, err error) error {
	load, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return fmt.Errorf("%s: not valid YAML: %w", name, err)
	}
	line := max(load.Mark.Line, 1)
	switch {
	case strings.HasPrefix(load.Message, "unknown anchor"):
		// The library's message quotes the alias, which may be a secret that starts with *.
		return At(name, line, errors.New("this alias has no anchor above it: put text that starts with * in quotes"))
	case strings.Contains(load.Message, "max depth"):
		return At(name, line, errTooDeep)
	default:
		return cmp.Or(pasted(name, data), At(name, line, fmt.Errorf("not valid YAML: %s; check indentation (spaces, not tabs) and quotes", load.Message)))
	}
}

var standardTag = regexp.MustCompile(`^!!(?:str|int|float|bool|null|map|seq|merge|timestamp|binary)$`)

// resolver counts what aliases expand to, which stops both alias bombs and cycles.
type resolver struct {
	file         string
	nodes, bytes int
}

func (r *resolver) resolve(y *yaml.Node, depth int) (*Node, error) {
	if y.Kind == yaml.AliasNode {
		y = y.Alias
	}
	n := &Node{Text: y.Value, file: r.file, line: y.Line, kind: y.Kind, tag: y.ShortTag()}
	r.nodes++
	r.bytes += len(y.Value)
	switch {
	case depth >= MaxDepth && y.Kind != yaml.ScalarNode:
		return nil, n.Errorf("%w, or remove the alias that refers to itself", errTooDeep)
	case r.nodes > MaxNodes || r.bytes > 2*MaxBytes:
		return nil, n.Errorf("with its aliases expanded the file passes the limit of %d values or %d MiB: use fewer aliases",
			MaxNodes, 2*MaxBytes>>20)
	case strings.Contains(y.Value, Undecodable):
		return nil, n.Errorf("%w", ErrNotUTF8)
	case y.Style&yaml.TaggedStyle != 0 && !standardTag.MatchString(n.tag):
		// YAML would drop the first word of such a text in silence.
		return nil, n.Errorf("this tag means nothing to hookproof: put text that starts with ! in quotes")
	}
	for _, item := range y.Content {
		child, err := r.resolve(item, depth+1)
		if err != nil {
			return nil, err
		}
		n.Children = append(n.Children, child)
	}
	if y.Kind == yaml.MappingNode {
		return n, n.pairUp()
	}
	return n, nil
}

// pairUp turns alternating keys and values into keyed children. A merged key keeps its place when
// it is overridden, so that examples built from one another keep one field order.
func (n *Node) pairUp() error {
	items, index, own := n.Children, map[string]int{}, map[string]bool{}
	n.Children = nil
	for i := 0; i+1 < len(items); i += 2 {
		key, value := items[i], items[i+1]
		if key.tag == "!!merge" {
			if err := n.merge(value, index); err != nil {
				return err
			}
			continue
		}
		if !key.IsScalar() {
			return key.Errorf("a value that starts with { or [ is read as a mapping or a list: put it in quotes")
		}
		if own[key.Text] {
			return key.Errorf("the key %q appears twice: keep one", key.Text)
		}
		own[key.Text] = true
		value.Key, value.line = key.Text, key.line
		if at, seen := index[key.Text]; seen {
			n.Children[at] = value
		} else {
			index[key.Text] = len(n.Children)
			n.Children = append(n.Children, value)
		}
	}
	return nil
}

// merge adds the entries that n lacks from one mapping or a list of them.
func (n *Node) merge(sources *Node, index map[string]int) error {
	for _, source := range sources.Items() {
		if !source.IsMapping() {
			return source.Errorf("<< merges mappings only: write an alias of one, such as *defaults")
		}
		for _, child := range source.Children {
			if _, seen := index[child.Key]; !seen {
				index[child.Key] = len(n.Children)
				n.Children = append(n.Children, child)
			}
		}
	}
	return nil
}

// IsScalar reports whether n is a single value, null included.
func (n *Node) IsScalar() bool { return n != nil && n.kind == yaml.ScalarNode }

// IsMapping reports whether n has keys.
func (n *Node) IsMapping() bool { return n != nil && n.kind == yaml.MappingNode }

// IsNull reports whether n is absent, empty or null.
func (n *Node) IsNull() bool { return n == nil || n.tag == "!!null" }

// Items returns a list's items. A single value counts as a list of one.
func (n *Node) Items() []*Node {
	switch {
	case n.IsNull():
		return nil
	case n.kind == yaml.SequenceNode:
		return n.Children
	default:
		return []*Node{n}
	}
}

// Entries returns a mapping's values, each with its Key.
func (n *Node) Entries() []*Node {
	if !n.IsMapping() {
		return nil
	}
	return n.Children
}

// Get follows keys through mappings, and returns nil where one is missing.
func (n *Node) Get(keys ...string) *Node {
	if len(keys) == 0 {
		return n
	}
	for _, child := range n.Entries() {
		if child.Key == keys[0] {
			return child.Get(keys[1:]...)
		}
	}
	return nil
}

// Near is like Get, but stops at the last node that exists: the place to report a mistake.
func (n *Node) Near(keys ...string) *Node {
	for _, key := range keys {
		if child := n.Get(key); child != nil {
			n = child
		}
	}
	return n
}

// All yields n and everything below it.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if n == nil {
		return true
	}
	ok := yield(n)
	for i := 0; ok && i < len(n.Children); i++ {
		ok = n.Children[i].walk(yield)
	}
	return ok
}

// Errorf returns an error that names n's file and line.
func (n *Node) Errorf(format string, args ...any) error {
	if n == nil {
		return fmt.Errorf(format, args...)
	}
	return At(n.file, n.line, fmt.Errorf(format, args...))
}

// JSON returns n as compact JSON.
func (n *Node) JSON() []byte { return n.appendJSON(nil) }

func (n *Node) appendJSON(out []byte) []byte {
	switch {
	case n.IsNull():
		return append(out, "null"...)
	case n.tag == "!!bool":
		return strconv.AppendBool(out, strings.EqualFold(n.Text, "true"))
	case (n.tag == "!!int" || n.tag == "!!float") && json.Valid([]byte(n.Text)):
		return append(out, n.Text...)
	case n.IsScalar():
		return append(out, jsontext.Quote(n.Text)...)
	}
	brackets := "[]"
	if n.IsMapping() {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i, child := range n.Children {
		if i > 0 {
			out = append(out, ',')
		}
		if n.IsMapping() {
			out = append(append(out, jsontext.Quote(child.Key)...), ':')
		}
		out = child.appendJSON(out)
	}
	return append(out, brackets[1])
}
