// Package keyhost serves what a webhook points at: the provider's key or certificate, its links, and
// a forger's key. No request that hookproof makes sends a receiver to anybody else's host.
package keyhost

import (
	"cmp"
	"io"
	"net/http"
	"regexp"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/text/envelope"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

const maxRequest = 64 << 10

// Answer serves r if it asks for one of the provider's links or keys, and reports whether it did.
// The keys are those made from the secrets.
func Answer(w http.ResponseWriter, r *http.Request, p *specs.Provider, secrets ...string) bool {
	if len(p.Body.Links) > 0 && r.URL.Path == envelope.LinkPath {
		w.WriteHeader(http.StatusOK)
		return true
	}
	for _, recipe := range p.Signature.All() {
		id, asked := keyAsked(r, recipe.PublicKey)
		if !asked {
			continue
		}
		for _, secret := range secrets {
			if seed, _ := signing.Key(&recipe, secret); id == nil || *id == keys.ID(seed) {
				writeKey(w, &recipe, seed)
				return true
			}
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusNotFound)
		_, _ = io.WriteString(w, `{"error":"There is no key with this id."}`) // The caller has gone.
		return true
	}
	return false
}

// keyAsked reports whether r is for the key's route. The id is nil for a route that takes none.
func keyAsked(r *http.Request, key specs.PublicKey) (id *string, asked bool) {
	route := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(key.Route), `\{key_id\}`, "([^/]*)") + "$")
	switch match := route.FindStringSubmatch(r.Method + " " + r.URL.Path); {
	case match == nil:
		return nil, false
	case len(match) > 1:
		return &match[1], true
	case key.AskedBy == "":
		return nil, true
	default:
		body, _ := io.ReadAll(io.LimitReader(r.Body, maxRequest))
		return new(cmp.Or(r.URL.Query().Get(key.AskedBy), gjson.GetBytes(body, key.AskedBy).String())), true
	}
}

func writeKey(w http.ResponseWriter, recipe *specs.Signature, seed []byte) {
	key := keys.Private(recipe.Algorithm, seed).Public()
	value := func(name, arg string) string {
		switch name {
		case "key_id":
			return keys.ID(seed)
		case "key":
			return string(keys.Raw(key))
		case "jwk":
			return gjson.Get(keys.JWK(key, keys.ID(seed), recipe.JOSEName()), cmp.Or(arg, "@this")).String()
		case "certificate":
			return keys.Certify(recipe, seed)[:2].PEM()
		default:
			return keys.PEM(key)
		}
	}
	contentType, body := "application/x-pem-file", value("pem", "")
	switch answer := recipe.PublicKey.Answer; {
	case answer.IsNull() && recipe.IsCertified():
		body = value("certificate", "")
	case answer.IsNull():
	case answer.IsScalar():
		contentType, body = "text/plain", pattern.In(answer).Fill(value)
	default:
		contentType, body = "application/json", pattern.FillJSON(answer, value, func(name, arg string) string {
			if name == "jwk" && arg == "" {
				return value(name, arg)
			}
			return ""
		})
	}
	w.Header().Set("Content-Type", contentType)
	_, _ = io.WriteString(w, body) // The caller has gone.
}
