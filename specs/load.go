package specs

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

//go:embed *.yaml
var builtIn embed.FS

const extension = "x-hookproof"

// Names lists the built-in providers.
func Names() []string {
	files, _ := fs.Glob(builtIn, "*.yaml")
	for i, file := range files {
		files[i] = strings.TrimSuffix(file, ".yaml")
	}
	return files
}

// IsPath reports whether a provider argument names a file.
func IsPath(provider string) bool { return strings.ContainsAny(provider, `./\`) }

// Load returns a built-in provider by name, or the user's own by the path of its spec.
func Load(provider string, options map[string]string) (*Provider, error) {
	return LoadFor(provider, options, "")
}

// LoadFor is Load for a caller that sends only single events of one type. It is quicker, for the
// provider may then lack its other types, and its stories cannot be played. The empty type loads all.
func LoadFor(provider string, options map[string]string, eventType string) (*Provider, error) {
	if !IsPath(provider) {
		p, err := builtInFor(provider, options, eventType)
		if _, missing := os.Stat(provider + ".yaml"); err != nil && missing == nil && !slices.Contains(Names(), provider) {
			return nil, fmt.Errorf("%s is no built-in provider: for your own spec, write ./%[1]s.yaml", provider)
		}
		return p, err
	}
	data, err := document.ReadFile(provider, document.MaxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(provider, data, options)
}

// BuiltIn returns a built-in provider by name or alias, and never reads a file.
// Our tests validate the built-in specs, which spares every start-up that work.
func BuiltIn(name string, options map[string]string) (*Provider, error) {
	return builtInFor(name, options, "")
}

func builtInFor(name string, options map[string]string, eventType string) (*Provider, error) {
	src, err := builtInSource(strings.ToLower(strings.TrimSpace(name)))
	if err != nil {
		return nil, err
	}
	src.only = eventType
	return src.build(options)
}

// Parse reads a spec and validates all of it. The path appears in errors.
func Parse(path string, data []byte, options map[string]string) (*Provider, error) {
	src, err := parseSource(path, data)
	if err != nil {
		return nil, err
	}
	src.path = path
	p, err := src.build(options)
	if err != nil {
		return nil, err
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	return p, nil
}

// source is a parsed spec, from which providers with different options are built.
type source struct {
	path   string
	only   string // the one event type that is needed, or ""
	root   *document.Node
	events *document.Node   // the document that holds the webhooks: root, or the one it extends
	layers []*document.Node // the x-hookproof blocks, the extended one first
	// whole returns events with its schemas, which a built-in spec parses only when they are needed.
	whole func() (*document.Node, error)
	api   func() (*openapi3.T, error)
}

func builtInSource(name string) (*source, error) {
	if data, err := builtIn.ReadFile(name + ".yaml"); err == nil {
		head, _, _ := bytes.Cut(data, []byte("\ncomponents:\n"))
		src, err := parseSource(name+".yaml", head)
		if err == nil && src.events == src.root {
			src.whole = func() (*document.Node, error) { return document.YAML(name+".yaml", data) }
		}
		return src, err
	}
	known := Names()
	for _, candidate := range Names() {
		if data, _ := builtIn.ReadFile(candidate + ".yaml"); bytes.Contains(data, []byte("aliases:")) {
			src, err := builtInSource(candidate)
			if err != nil {
				return nil, err
			}
			for _, alias := range src.root.Get(extension, "aliases").Items() {
				if alias.Text == name {
					return src, nil
				}
				known = append(known, alias.Text)
			}
		}
	}
	return nil, suggest.Unknown("provider", name, known)
}

func parseSource(name string, data []byte) (*source, error) {
	root, err := document.YAML(name, data)
	if err != nil {
		return nil, err
	}
	block := root.Get(extension)
	if !block.IsMapping() {
		return nil, root.Errorf("there is no %s block: start from the spec that `hookproof init --provider NAME` writes", extension)
	}
	if version := block.Get("version"); version == nil || version.Text != "1" {
		return nil, block.Near("version").Errorf("%s needs `version: 1`; a higher version needs a newer hookproof", extension)
	}
	replaceMarks(root)
	src := &source{root: root, events: root, layers: []*document.Node{block}}
	src.whole = func() (*document.Node, error) { return root, nil }
	if extends := block.Get("extends"); !extends.IsNull() {
		base, err := builtInSource(extends.Text)
		if err != nil {
			return nil, extends.Errorf("a spec can extend only a built-in one: %w", err)
		}
		src.layers = slices.Concat(base.layers, src.layers)
		if root.Get("webhooks") == nil {
			src.events, src.whole = base.events, base.whole
		}
	}
	src.api = sync.OnceValues(src.loadAPI)
	return src, nil
}

// replaceMarks makes each mark clear its opposite, so that a patch can document an assumed fact.
func replaceMarks(root *document.Node) {
	opposite := map[string]string{"documented": "assumed", "assumed": "documented"}
	for block := range root.All() {
		if block.Key != extension {
			continue
		}
		for fact := range block.All() {
			for _, mark := range fact.Entries() {
				if other := opposite[mark.Key]; other != "" && text(mark) != "" && fact.Get(other) == nil {
					blank := *mark
					blank.Key, blank.Text = other, ""
					fact.Children = append(fact.Children, &blank)
				}
			}
		}
	}
}

func (src *source) build(options map[string]string) (*Provider, error) {
	p := &Provider{source: src}
	if err := decodeLayers(src.layers, p); err != nil {
		return nil, err
	}
	p.Title = cmp.Or(text(src.root.Get("info", "title")), p.Name)
	p.Description = text(src.root.Get("info", "description"))
	patches, err := p.choose(options)
	if err != nil {
		return nil, err
	}
	if err := decodeLayers(patches, p); err != nil {
		return nil, err
	}
	if err := p.disinherit(patches); err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(options)) {
		if err := p.correct(name, options[name]); err != nil {
			return nil, err
		}
	}
	p.prepareSchemes()
	for _, webhook := range src.events.Get("webhooks").Entries() {
		event, err := p.buildEvent(webhook, slices.Concat(src.layers, patches))
		if err != nil {
			return nil, err
		}
		p.Events = append(p.Events, event)
	}
	// The main event of an extended spec need not be among the events that replace its own.
	named := src.root.Get(extension, "main_event") != nil
	if events := p.Subscribable(); p.Main() == nil && !named && len(events) > 0 {
		p.MainEvent = events[0].Name
	}
	if err := cmp.Or(p.buildBook(), p.buildOperations()); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Provider) buildOperations() error {
	paths := cmp.Or(p.source.root.Get("paths"), p.source.events.Get("paths"))
	for _, path := range paths.Entries() {
		for _, node := range path.Entries() {
			operation := Operation{ID: text(node.Get("operationId")), Method: strings.ToUpper(node.Key), Path: path.Key, Summary: text(node.Get("summary"))}
			if err := node.Get(extension).Decode(&operation.Action); err != nil {
				return err
			}
			if operation.ID != "" || operation.Action != nil {
				p.Operations = append(p.Operations, operation)
			}
		}
	}
	return nil
}

func (p *Provider) buildEvent(webhook *document.Node, layers []*document.Node) (*Event, error) {
	method := strings.ToLower(p.MethodOf(webhook.Key))
	operation := webhook.Get(method)
	if operation == nil {
		return nil, webhook.Errorf("%s needs a `%s:` operation, to match %s.method", webhook.Key, cmp.Or(method, "post"), extension)
	}
	payload := example(mediaType(operation))
	if payload.IsNull() || payload.IsScalar() && len(p.Objects) == 0 {
		return nil, operation.Errorf("%s needs a payload at requestBody.content.application/json.example, as YAML or JSON and not in quotes", webhook.Key)
	}
	event := &Event{Name: webhook.Key, Summary: text(operation.Get("summary")), Example: payload.JSON(), method: method}
	own := operation.Get(extension)
	// What the event patches is decoded afresh, so that the patch cannot reach the provider's maps.
	err := cmp.Or(
		inherit(&event.Headers, p.Headers, "headers", own, layers),
		inherit(&event.Fields, p.Fields, "fields", own, layers),
	)
	if own.Get("success") == nil {
		event.Success = p.Success
	}
	if own.Get("rejection") == nil {
		event.Rejection = p.Rejection
	}
	if err := cmp.Or(err, own.Decode(event)); err != nil {
		return nil, fmt.Errorf("%w (in the event %s)", err, event.Name)
	}
	return event, nil
}

func inherit[T any](target *T, shared T, key string, own *document.Node, layers []*document.Node) error {
	if own.Get(key) == nil {
		*target = shared
		return nil
	}
	for _, layer := range layers {
		if err := layer.Get(key).Decode(target); err != nil {
			return err
		}
	}
	return nil
}

func decodeLayers(layers []*document.Node, target any) error {
	for _, layer := range layers {
		if err := layer.Decode(target); err != nil {
			return err
		}
	}
	return nil
}

// mediaType returns the first content of an operation's request body.
func mediaType(operation *document.Node) *document.Node {
	if types := operation.Get("requestBody", "content").Entries(); len(types) > 0 {
		return types[0]
	}
	return nil
}

// example returns a content's `example`, or the first of its `examples`.
func example(content *document.Node) *document.Node {
	if named := content.Get("examples").Entries(); len(named) > 0 {
		return named[0].Get("value")
	}
	return content.Get("example")
}

func text(n *document.Node) string {
	if n.IsNull() {
		return ""
	}
	return strings.TrimSpace(n.Text)
}
