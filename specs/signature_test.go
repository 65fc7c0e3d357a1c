package specs_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/specs"
)

func TestARecipeThatCannotWorkGetsItsLineAndItsFix(t *testing.T) {
	// The line is that of the change, unless a fifth field names another.
	for _, c := range [][]string{
		{"hubspot", "header: X-HubSpot-Signature-v3", "header: content-type", "name the provider's own header"},
		{"hubspot", "{header: X-HubSpot-Request-Timestamp,", "{header: Host,", "name the provider's own header"},
		{"hubspot", "{header: X-HubSpot-Request-Timestamp,", "{header: A, parameter: b,", "give one place"},
		{"hubspot", "{method}{url}", "{nonce}{url}", "the signed nonce is never sent", "  signature:"},
		{"chargebee", "at: [content.transaction.id]", "at: [content.transaction]", "such as content.transaction.id"},
		{"chargebee", "algorithm: token,", `algorithm: token, text: "{body}",`, "a token signs nothing"},
		{"chargebee", "algorithm: token,", `algorithm: token, public_key: {route: GET /key},`, "token has no public key"},
		{"midtrans", `{secret}"`, `"`, "anybody can compute a plain hash", "    algorithm:"},
		{"microsoft-graph", "field: value.0.clientState", "field: value.0.resourceData", "point at one value inside it"},
		{"microsoft-graph", "unsigned: true, ", "", "no body to sign"},
		{"braintree", "[xml, base64]", "[base64]", "such as [xml, base64]"},
		{"payfast", `each: "{name}={value|urlencode}", `, "", "say how one field is written"},
		{"aws-sns", `route: "GET /SimpleNotificationService-{key_id}.pem"`, "route: https://example.com/a.pem", "such as `GET /certs/{key_id}.pem`"},
		{"aws-sns", "audience: TopicArn", "audience: SignatureVersion", "name one that it signs"},
		{"plaid", "algorithm: ecdsa-p256-sha256", "algorithm: rsa-sha1", "a JWT cannot be signed with rsa-sha1", "    jwt:"},
		{"plaid", `iat: "{timestamp}"`, `iat: "{timestmp}"`, `did you mean "timestamp"?`},
		{"plaid", "typ: JWT", "alg: ES256", "the members besides alg"},
		{"apple", "[1.2.840.113635.100.6.11.1]", "[leaf]", "an object identifier"},
	} {
		name, old, changed, fix := c[0], c[1], c[2], c[3]
		t.Run(fix, func(t *testing.T) {
			data, err := os.ReadFile("../examples/specs/" + name + ".yaml")
			require.NoError(t, err)
			require.Contains(t, string(data), old)
			_, err = specs.Parse("own.yaml", []byte(strings.Replace(string(data), old, changed, 1)), nil)
			require.ErrorContains(t, err, fix)
			before, _, _ := strings.Cut(string(data), append(c[4:], old)[0])
			assert.Regexp(t, fmt.Sprintf("^own.yaml:%d: ", 1+strings.Count(before, "\n")), err.Error())
		})
	}
}
