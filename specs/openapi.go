package specs

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/hookproof/hookproof/internal/text/document"
)

func (src *source) loadAPI() (*openapi3.T, error) {
	root, err := src.whole()
	if err == nil {
		err = cmp.Or(checkReferences(root), checkSlips(root))
	}
	if err != nil {
		return nil, err
	}
	api, err := openapi3.NewLoader().LoadFromData(root.JSON())
	if err != nil {
		return nil, root.Errorf("not valid OpenAPI: %w", err)
	}
	// Routes that hookproof serves are checked by what they do, and need not be described twice.
	for _, path := range root.Get("paths").Entries() {
		if slices.ContainsFunc(path.Entries(), func(operation *document.Node) bool { return operation.Get(extension) != nil }) {
			api.Paths.Delete(path.Key)
		}
	}
	return api, nil
}

// checkSlips catches the usual slips that kin-openapi refuses without saying where they are.
func checkSlips(root *document.Node) error {
	for _, entry := range root.Get("info").Entries() {
		if entry.IsScalar() && !entry.IsNull() && entry.JSON()[0] != '"' && !strings.HasPrefix(entry.Key, "x-") {
			return entry.Errorf("info.%s must be text: put it in quotes", entry.Key)
		}
	}
	for _, schema := range root.Get("components", "schemas").Entries() {
		if err := checkSchema(schema); err != nil {
			return err
		}
	}
	for _, webhook := range root.Get("webhooks").Entries() {
		for _, operation := range webhook.Entries() {
			if err := checkSchema(mediaType(operation).Get("schema")); err != nil {
				return err
			}
		}
	}
	return nil
}

func checkSchema(schema *document.Node) error {
	switch {
	case schema == nil:
		return nil
	case !schema.IsMapping():
		return schema.Errorf("a schema must be a mapping: write one such as {type: string}, or {} for any value")
	case schema.Get("required").IsScalar():
		return schema.Get("required").Errorf("`required` must be a list: name the property in that of the object around it")
	case schema.Get("nullable") != nil:
		return schema.Get("nullable").Errorf(`OpenAPI 3.1 has no nullable: write a type such as [string, "null"]`)
	}
	for _, inner := range slices.Concat(schema.Get("properties").Entries(), schema.Get("items").Items(), schema.Get("allOf").Items()) {
		if err := checkSchema(inner); err != nil {
			return err
		}
	}
	return nil
}

func (p *Provider) validateOpenAPI() error {
	root := p.source.events
	if !strings.HasPrefix(text(root.Get("openapi")), "3.1") {
		return root.Near("openapi").Errorf("write `openapi: 3.1.0`: earlier versions have no webhooks")
	}
	api, err := p.source.api()
	if err != nil {
		return err
	}
	// For examples and defaults kin-openapi compiles the schema, and opens any file that $schema names.
	if err := api.Validate(context.Background(), openapi3.DisableExamplesValidation(), openapi3.DisableSchemaDefaultsValidation()); err != nil {
		return blame(root, err).Errorf("not valid OpenAPI: %w", err)
	}
	for _, event := range p.Events {
		content := mediaType(root.Get("webhooks", event.Name, event.method))
		if p.Schema(event).schema == nil {
			return content.Errorf("%s needs a `schema` beside its example; `schema: {type: object}` will do", event.Name)
		}
		if found := p.Schema(event).Problems(event.Example); len(found) > 0 {
			return example(content).Near(found[0].Path...).Errorf(
				"the example of %s does not fit its schema: %s", event.Name, found[0])
		}
	}
	return nil
}

var quotedName = regexp.MustCompile(`"([^"]+)"|(info|components|webhooks|paths)`)

// blame follows the names in one of kin-openapi's errors, which carry no line, down the document.
func blame(n *document.Node, err error) *document.Node {
	for _, match := range quotedName.FindAllStringSubmatch(err.Error(), -1) {
		name := match[1] + match[2]
		for inner := range n.All() {
			if inner.Key == name || (inner.IsScalar() && inner.Text == name) {
				n = inner
				break
			}
		}
	}
	return n
}
