// Package template turns YAML with placeholders, such as {amount * 0.2}, into JSON. A string that is
// one placeholder takes the type of its value. All values are JSON text, and "" is an absent one.
package template

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Env is all that a template can draw on.
type Env struct {
	// Lookup returns the value at a path below a name. The path may be empty.
	Lookup func(name, path string) (string, error)
	// Changed returns the old values of the fields of an object that have just changed.
	Changed      func(name string) (string, error)
	Dice         *Dice
	Now, Created time.Time
	// Dates is the format of a date that names none.
	Dates string
	Money Money
	// Budget counts down the bytes that may yet be written, which stops templates that multiply.
	Budget *int
}

// ErrAbsent is what a strict Lookup wraps for a path that leads nowhere. Conditions and `or` forgive it.
var ErrAbsent = errors.New("there is no such value")

var errTooLarge = errors.New("the templates multiply past the size limit: embed fewer objects in one another")

// Template is one compiled value. The zero Template is absent.
type Template struct {
	node *document.Node
	// Exactly one of these describes the value.
	literal string
	text    []part
	members Fields
	items   []Template
	control *control
}

// control is {$if, $then, $else}, or {$each, $as} with its body in then.
type control struct {
	each                     bool
	subject, then, otherwise Template
}

// Field is a template under a key or a path.
type Field struct {
	Key string
	Template
	// label is the key as JSON writes it.
	label string
}

// Fields is a mapping of templates, in the order written.
type Fields []Field

// UnmarshalNode adds the entries of a mapping, so that a patch keeps those that came before.
func (f *Fields) UnmarshalNode(n *document.Node) error {
	if !n.IsMapping() && !n.IsNull() {
		return n.Errorf("%s must be a mapping of paths to values", n.Key)
	}
	*f = slices.Grow(*f, len(n.Children))
	for _, entry := range n.Entries() {
		t, err := Compile(entry)
		if err != nil {
			return err
		}
		*f = append(*f, Field{entry.Key, t, jsontext.Quote(entry.Key) + ":"})
	}
	return nil
}

// UnmarshalNode compiles n.
func (t *Template) UnmarshalNode(n *document.Node) (err error) {
	*t, err = Compile(n)
	return err
}

// Compile reads a template.
func Compile(n *document.Node) (t Template, err error) {
	t.node = n
	switch {
	case n == nil:
	case n.IsMapping() && len(n.Children) == 1 && n.Children[0].IsNull() && strings.Contains(n.Children[0].Key, "."):
		err = n.Errorf("{%s} is read as a mapping: put a placeholder in quotes", n.Children[0].Key)
	case !isDynamic(n):
		t.literal = string(n.JSON())
	case n.IsScalar():
		if t.text, err = parseText(n.Text); err != nil {
			err = n.Errorf("%w", err)
		}
	case n.Get("$if") != nil:
		t.control, err = compileControl(n, "$if", "$then", "$else")
	case n.Get("$each") != nil:
		t.control, err = compileControl(n, "$each", "$as")
	case n.IsMapping():
		err = t.members.UnmarshalNode(n)
	default:
		t.items = make([]Template, len(n.Children))
		for i := 0; i < len(t.items) && err == nil; i++ {
			t.items[i], err = Compile(n.Children[i])
		}
	}
	return t, err
}

func isDynamic(n *document.Node) bool {
	for inner := range n.All() {
		if strings.Contains(inner.Text, "{") || inner.Key == "$if" || inner.Key == "$each" {
			return true
		}
	}
	return false
}

func compileControl(n *document.Node, keys ...string) (c *control, err error) {
	c = &control{each: keys[0] == "$each"}
	known := 0
	for i, target := range []*Template{&c.subject, &c.then, &c.otherwise}[:len(keys)] {
		if n.Get(keys[i]) != nil {
			known++
		}
		if *target, err = Compile(n.Get(keys[i])); err != nil {
			return nil, err
		}
	}
	if known < len(n.Children) {
		return nil, n.Errorf("beside %s, write only %s", keys[0], strings.Join(keys[1:], " and "))
	}
	return c, nil
}

// IsZero reports whether no template was written.
func (t Template) IsZero() bool { return t.node == nil }

// Errorf returns an error that names the template's file and line.
func (t Template) Errorf(format string, args ...any) error { return t.node.Errorf(format, args...) }

// Render returns the template's value.
func (t Template) Render(env *Env) (string, error) {
	if t.literal != "" {
		return t.literal, nil
	}
	out, err := t.write(make([]byte, 0, 40*len(t.members)), env)
	return string(out), err
}

// Text returns the value without JSON's quotes, and "" for null or nothing.
func (t Template) Text(env *Env) (string, error) {
	value, err := t.Render(env)
	return Text(value), Forgive(err)
}

// Text returns a value without JSON's quotes, and "" for null or nothing.
func Text(value string) string { return jsontext.Text(gjson.Parse(value)) }

// Forgive returns err, unless it only says that a value is absent.
func Forgive(err error) error {
	if errors.Is(err, ErrAbsent) {
		return nil
	}
	return err
}

// write appends the value to out. An absent value appends nothing.
func (t Template) write(out []byte, env *Env) ([]byte, error) {
	value := t.literal
	switch {
	case t.members != nil:
		return t.writeMembers(out, env)
	case t.items != nil:
		return writeList(out, len(t.items), func(out []byte, i int) ([]byte, error) { return t.items[i].write(out, env) })
	case t.control != nil:
		return t.control.write(out, env)
	case t.text != nil:
		var err error
		if value, err = renderText(t.text, env); err != nil {
			return nil, t.Locate(err)
		}
	}
	if *env.Budget -= len(value) + 1; *env.Budget < 0 {
		return nil, t.Locate(errTooLarge)
	}
	return append(out, value...), nil
}

// located is an error that has its line: that of the innermost template, where the mistake is.
type located struct {
	error
	reason error
}

func (l located) Unwrap() error { return l.error }

// Locate gives err the line of the template, unless it has one.
func (t Template) Locate(err error) error {
	if _, done := errors.AsType[located](err); done {
		return err
	}
	return located{t.Errorf("%w", err), err}
}

// Reason returns an error of a template without its place in the spec.
func Reason(err error) error {
	if l, ok := errors.AsType[located](err); ok {
		return l.reason
	}
	return err
}

func (t Template) writeMembers(out []byte, env *Env) ([]byte, error) {
	start := len(out)
	out, err := writeList(out, len(t.members), func(out []byte, i int) ([]byte, error) {
		keyed := append(out, t.members[i].label...)
		whole, err := t.members[i].write(keyed, env)
		if len(whole) == len(keyed) {
			return out, err
		}
		return whole, err
	})
	if err == nil {
		out[start], out[len(out)-1] = '{', '}'
	}
	return out, err
}

// writeList writes n items in brackets, leaving out those that are absent.
func writeList(out []byte, n int, item func(out []byte, i int) ([]byte, error)) ([]byte, error) {
	out = append(out, '[')
	start := len(out)
	for i := range n {
		longer, err := item(out, i)
		if err != nil {
			return nil, err
		}
		if len(longer) > len(out) {
			out = append(longer, ',')
		}
	}
	if len(out) > start {
		out = out[:len(out)-1]
	}
	return append(out, ']'), nil
}

func (c *control) write(out []byte, env *Env) ([]byte, error) {
	subject, err := c.subject.Render(env)
	switch {
	case Forgive(err) != nil:
		return nil, err
	case !c.each && isTrue(subject):
		return c.then.write(out, env)
	case !c.each:
		return c.otherwise.write(out, env)
	case isNothing(subject):
		return out, nil
	}
	items := gjson.Parse(subject).Array()
	return writeList(out, len(items), func(out []byte, i int) ([]byte, error) {
		return c.then.write(out, env.With(map[string]string{"item": items[i].Raw, "index": strconv.Itoa(i)}))
	})
}

// With returns env with further names, which hide its own.
func (env *Env) With(values map[string]string) *Env {
	inner := *env
	inner.Lookup = func(name, path string) (string, error) {
		if value, ok := values[name]; ok {
			return Get(value, path), nil
		}
		return env.Lookup(name, path)
	}
	return &inner
}

// Get returns the value at a path, which may be empty.
func Get(value, path string) string {
	if path == "" {
		return value
	}
	return gjson.Get(value, path).Raw
}

// Embeds yields the path and the name of each placeholder that is a whole value and only a name.
func (t Template) Embeds() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) { t.embeds("", yield) }
}

func (t Template) embeds(path string, yield func(path, name string) bool) bool {
	more := true
	if len(t.text) == 1 && t.text[0].isBare() {
		more = yield(path, t.text[0].operands[0].name)
	}
	for _, member := range t.members {
		more = more && member.embeds(jsontext.Join(path, gjson.Escape(member.Key)), yield)
	}
	for i, item := range t.items {
		more = more && item.embeds(jsontext.Join(path, strconv.Itoa(i)), yield)
	}
	return more
}

// Check passes each name that the template looks up to known, and places its first error.
func (t Template) Check(known func(name string) error) error {
	for _, part := range t.text {
		for _, operand := range part.operands {
			if operand.name == "" || operand.name == "now" || operand.name == "created" {
				continue
			}
			if err := known(operand.name); err != nil {
				return t.Locate(err)
			}
		}
	}
	inner := t.items
	for _, member := range t.members {
		inner = append(inner, member.Template)
	}
	if c := t.control; c != nil {
		inner = []Template{c.subject, c.then, c.otherwise}
		if outer := known; c.each {
			known = func(name string) error {
				if name == "item" || name == "index" {
					return nil
				}
				return outer(name)
			}
		}
	}
	for _, each := range inner {
		if err := each.Check(known); err != nil {
			return err
		}
	}
	return nil
}

// Source returns what the template was compiled from.
func (t Template) Source() *document.Node { return t.node }

// IsRandom reports whether the template is a text with a random part.
func (t Template) IsRandom() bool {
	return slices.ContainsFunc(t.text, func(p part) bool { return p.random != "" })
}

// Pattern returns a text with all but its random placeholders filled in.
func (t Template) Pattern(env *Env) (text string) {
	for _, p := range t.text {
		switch {
		case p.random == "uuid":
			text += "{uuid}"
		case p.random != "":
			text += fmt.Sprintf("{%s:%s}", p.random, p.format)
		default:
			value, _ := p.render(env)
			text += strings.ReplaceAll(Text(value), "{", "{{")
		}
	}
	return text
}
