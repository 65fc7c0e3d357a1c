package specs_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/cli/scaffold"
	"github.com/hookproof/hookproof/specs"
)

const noteSchema = `note: {type: [string, "null"]}`

func template(t testing.TB) string {
	spec, err := scaffold.Provider("acme")
	require.NoError(t, err)
	return string(spec)
}

// parseWith parses the template with one change.
func parseWith(t *testing.T, old, changed string) (*specs.Provider, error) {
	require.Contains(t, template(t), old)
	return specs.Parse("acme.yaml", []byte(strings.Replace(template(t), old, changed, 1)), nil)
}

func TestAMistakeGetsItsPlaceAndItsFix(t *testing.T) {
	// The place is the line of the change, unless a later field names an earlier one.
	for _, c := range [][]string{
		{"  method:", "\tmethod:", "spaces, not tabs"},
		{"openapi: 3.1.0", "openapi: 3.0.3", "write `openapi: 3.1.0`"},
		{`version: "1"`, "version: 1", "put it in quotes"},
		{"  version: 1", "  version: 2", "a newer hookproof"},
		{"x-hookproof:\n", "x-hookprof:\n", "hookproof init --provider", "openapi:"},
		{`name: "acme"`, "name: Acme Pay", "lower-case letters"},
		{"  method:", "  command: ls\n  method:", `unknown key "command": use one of`},
		{"  method:", "  extends: ./base.yaml\n  method:", "only a built-in one"},
		{"  method:", "  main_event: paid\n  method:", "use one of order.paid, order.refunded"},
		{"value: POST", "value: PUT", "needs a `put:` operation", "  order.paid:"},
		{"Content-Type: application/json", `X-Shop: "{option:shop}"`, `unknown option "shop"`},
		{"format: json", "format: form", "make `headers` and `format` agree"},

		{"algorithm:", "algorythym:", `did you mean "algorithm"?`},
		{"algorithm: hmac-sha256", "algorithm: sha256", "use one of hmac-sha256"},
		{"    algorithm: hmac-sha256\n", "", "give the algorithm: one of", "  signature:"},
		{`text: "{body}"`, "text: {body}", "in quotes"},
		{`text: "{body}"`, `text: "{bdy}"`, `did you mean "body"?`},
		{`text: "{body}"`, `text: "{body|sha265}"`, `did you mean "sha256"?`},
		{`text: "{body}"`, `text: "{field:order.totl}"`, `did you mean "order.total"?`},
		{`text: "{body}"`, `text: "{header:X-Id}{body}"`, "use one of Content-Type"},
		{`text: "{body}"`, `text: "{timestamp}.{body}"`, "put {timestamp} in `format`", "  signature:"},
		{`format: "{signature}"`, `format: v1`, "must hold {signature} once"},
		{`format: "{signature}"`, `format: "{signature|upper}"`, "choose the `encoding`"},
		{`format: "{signature}"`, `format: "{timestamp}{signature}"`, "separator between them"},
		{"header: Acme-Signature", "header: Acme Signature", "without spaces"},
		{"header: Acme-Signature", "field: type", "sign {field:PATH} values"},

		{"status: 2xx", "status: ok", "write 200, 2xx or 200-204"},
		{"value: 10s", "value: 10", "such as 30s"},
		{", assumed: the docs give no figure", "", "add `documented: SOURCE` or `assumed: REASON`"},
		{"assumed: the docs give no figure", "assumed: a, documented: b", "remove one"},
		{"follow: []", "follow: [200], max: 1", "use 301"},
		{"value: []", "value: [1.2.3]", "write 192.0.2.1"},
		{"  fields:", "  options: {a: {default: x, values: {y: {}}}}\n  fields:", "must be one of the values"},
		{"  fields:", "  modes: {at: mode, test: a, live: b, assumed: c}\n  fields:", "no example has this path"},

		{"at: [order.id]", "at: [order.idd]", `did you mean "order.id"?`},
		{"at: [order.id]", "at: []", "say where order.paid holds the id"},
		{"at: [order.id]", `at: ["order.@pretty"]`, "join keys and indexes with dots"},
		{"evt_{alnum:16}", "evt_1", "add a random part"},
		{"evt_{alnum:16}", "evt_{alnum}", "such as {alnum:12}"},
		{"follows: order.paid", "follows: order.payed", `did you mean "order.paid"?`},
		{"follows: order.paid", "follows: order.refunded", "break the circle"},
		{"follows: order.paid", "fields: {text: order.nose}", `did you mean "order.note"?`},

		{"2026-01-05T10", "2026-01-05 10", "created_at: value must be a date-time, such as"},
		{"total: 24.95", "total: cheap", "order.total: value must be a number"},
		{"example: {<<: *paid, type: order.refunded}", "example: '{}'", "not in quotes", "    post:\n      summary: An order was refunded"},
		{"schemas/OrderEvent", "schemas/OrderEvnt", `did you mean "OrderEvent"?`},
		{noteSchema, "note: string", "such as {type: string}"},
		{noteSchema, "note: {type: strng}", `unsupported 'type' value "strng"`},
		{noteSchema, "note: {required: true}", "must be a list"},
		{noteSchema, "note: {nullable: true}", `such as [string, "null"]`},
		{noteSchema, `note: {$ref: "#/components/schemas/OrderEvent"}`, "is cyclic: write `type: object`"},
	} {
		old, changed, fix := c[0], c[1], c[2]
		t.Run(fix, func(t *testing.T) {
			before, _, _ := strings.Cut(template(t), append(c[3:], old)[0])
			_, err := parseWith(t, old, changed)
			require.ErrorContains(t, err, fix)
			assert.Regexp(t, fmt.Sprintf("^acme.yaml:%d: ", 1+strings.Count(before, "\n")), err.Error())
		})
	}
}

func TestASpecFetchesNothing(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Error("it fetched", r.URL) }))
	defer server.Close()
	file := filepath.Join(t.TempDir(), "note.json")
	require.NoError(t, os.WriteFile(file, []byte(`{"type": "string"}`), 0o600))

	for _, target := range []string{server.URL + "/note.json", "file://" + file, file, "note.json#/a"} {
		for _, key := range []string{"$ref", "$dynamicRef"} {
			_, err := parseWith(t, noteSchema, fmt.Sprintf("note: {%s: %q}", key, target))
			require.ErrorContains(t, err, "must stay inside this file")
		}
	}
	// A default that breaks its schema shows whether the schema was compiled, which opens $schema.
	_, err := parseWith(t, noteSchema, fmt.Sprintf("note: {$schema: %q, type: string, default: 1}", "file://"+file))
	require.NoError(t, err)
	_, _ = parseWith(t, noteSchema, fmt.Sprintf("note: {oneOf: [{}], discriminator: {propertyName: a, mapping: {a: %q}}}", server.URL+"/a"))
}

// Each of these would take hours or gigabytes if it were expanded.
func TestASpecThatMultipliesIsRefused(t *testing.T) {
	repeat := func(n int, format string) string {
		var out strings.Builder
		for i := range n {
			fmt.Fprintf(&out, format, i+1, i)
		}
		return out.String()
	}
	const schemas = "  schemas:\n"
	for _, c := range [][3]string{
		{"openapi:", "x-0: &a0 [a]\n" + repeat(40, "x-%d: &a%[1]d [*a%d, *a%[2]d]\n") + "openapi:", "use fewer aliases"},
		{"openapi:", "x-self: &self [*self]\nopenapi:", "refers to itself"},
		{"openapi:", "x-deep: " + strings.Repeat("[", 100) + strings.Repeat("]", 100) + "\nopenapi:", "more than 64 levels"},
		{schemas, schemas + "    S0: {}\n" + repeat(40, `    S%d: {allOf: [$ref: "#/components/schemas/S%d", $ref: "#/components/schemas/S%[2]d"]}`+"\n"), "references expanded"},
		{schemas, schemas + `    A: {$ref: "#/components/schemas/B"}` + "\n" + `    B: {$ref: "#/components/schemas/A"}` + "\n", "is cyclic"},
		{`text: "{body}"`, `text: "{body` + strings.Repeat("|hex", 40) + `}"`, "4 filters"},
		{`text: "{body}"`, `text: "` + strings.Repeat("{body}", 100_000) + `"`, "100 placeholders"},
		{"  fields:", "  options:\n" + repeat(5000, "    o%d: {default: %d}\n") + "  fields:", "100 options"},
		{"webhooks:\n", "webhooks:\n" + repeat(5000, "  e%d: {post: {requestBody: {content: {a: {example: [%d]}}}}}\n"), "500 events"},
	} {
		_, err := parseWith(t, c[0], c[1])
		assert.ErrorContains(t, err, c[2])
	}
}
