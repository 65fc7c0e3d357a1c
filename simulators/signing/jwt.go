package signing

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Tokens are put together here and not by a JOSE library, which would refuse to make a forger's.

func segment(text string) string { return base64.RawURLEncoding.EncodeToString([]byte(text)) }

// opened returns the JSON in segment i of a token, or "".
func opened(token string, i int) string {
	if segments := strings.Split(token, "."); i < len(segments) {
		if raw, err := base64.RawURLEncoding.DecodeString(segments[i]); err == nil && json.Valid(raw) {
			return string(raw)
		}
	}
	return ""
}

// JWT returns the header and the claims of a stamp that is a JSON Web Token, as JSON.
func (s Stamp) JWT() (header, claims string) { return opened(s.signed, 0), opened(s.signed, 1) }

func (m material) fill(template *document.Node, chain keys.Chain) string {
	return pattern.FillJSON(template, m.value, func(name, arg string) string {
		switch {
		case name == "chain":
			list, _ := json.Marshal(chain)
			return string(list)
		case (name == "timestamp" || name == "expiry") && jsontext.IsNumber(m.value(name, arg)):
			return m.value(name, arg)
		default:
			return ""
		}
	})
}

func (m material) signJWT(key []byte, card *keys.Card) {
	recipe := m.recipe
	m.keyURL = card.URL
	header := m.fill(recipe.JWT.Header, card.Chain)
	header = `{"alg":"` + recipe.JOSEName() + `"` + strings.TrimSuffix(","+header[1:len(header)-1], ",") + "}"
	token := func(claims string) (signed, signature string) {
		signed = segment(header) + "." + segment(claims)
		return signed, Encode(recipe, sign(recipe, key, signed))
	}
	for _, path := range recipe.JWT.Wraps {
		if part := gjson.GetBytes(m.req.Body, path); part.IsObject() {
			signed, signature := token(part.Raw)
			put(recipe, m.req, specs.Location{Field: path}, signed+"."+signature)
		}
	}
	if !recipe.WrapsPayload() {
		signed, signature := token(m.fill(recipe.JWT.Claims, nil))
		m.stamp.signed, m.stamp.Signatures = signed, []string{signature}
		m.stamp.Write(recipe, m.req)
	}
}

// memberWith returns the path of the template's member that is this placeholder, or "".
func memberWith(template *document.Node, name string) string {
	for _, member := range template.Entries() {
		if member.Text == "{"+name+"}" {
			return gjson.Escape(member.Key)
		}
	}
	return ""
}

// ofJWT takes apart the token that s holds as its signature.
func (s Stamp) ofJWT(recipe *specs.Signature) (Stamp, bool) {
	token := s.Signatures[0]
	if strings.Count(token, ".") != 2 || opened(token, 0) == "" || opened(token, 1) == "" {
		return Stamp{}, false
	}
	end := strings.LastIndex(token, ".")
	s.signed, s.Signatures = token[:end], []string{token[end+1:]}
	header, claims := s.JWT()
	s.KeyID = cmp.Or(gjson.Get(header, memberWith(recipe.JWT.Header, "key_id")).Str, s.KeyID)
	s.Timestamp = cmp.Or(jsontext.Text(gjson.Get(claims, memberWith(recipe.JWT.Claims, "timestamp"))), s.Timestamp)
	s.Nonce = cmp.Or(gjson.Get(claims, memberWith(recipe.JWT.Claims, "nonce")).Str, s.Nonce)
	return s, true
}

// signedFor returns the header and claims that go before the stamp's signature in req. A token that
// holds the payload keeps req's own.
func (s Stamp) signedFor(recipe *specs.Signature, req *wire.Request) string {
	if own, ok := Read(recipe, req); ok && recipe.WrapsPayload() {
		return own.signed
	}
	header, _, _ := strings.Cut(s.signed, ".")
	_, claims := s.JWT()
	if at := memberWith(recipe.JWT.Claims, "timestamp"); at != "" {
		claims = string(jsontext.Replace([]byte(claims), at, s.Timestamp))
	}
	return header + "." + segment(claims)
}

// Unwrap returns a body with each of its tokens replaced by the object in it. It verifies nothing.
func Unwrap(recipe *specs.Signature, body []byte) []byte {
	body, _ = unwrap(recipe, body)
	return body
}

func unwrap(recipe *specs.Signature, body []byte) (_ []byte, tokens map[string]string) {
	if !recipe.WrapsPayload() {
		return body, nil
	}
	tokens = map[string]string{}
	for _, path := range slices.Backward(recipe.JWT.Wraps) {
		token, _ := get(recipe, &wire.Request{Body: body}, specs.Location{Field: path})
		switch object := opened(token, 1); {
		case object == "" || opened(token, 0) == "":
		case path == wholeBody:
			tokens[path], body = token, []byte(object)
		default:
			tokens[path], body = token, jsontext.SetRaw(body, path, object)
		}
	}
	return body, tokens
}

// rewrap puts the objects of req into the tokens of another body, whose signatures stay.
func rewrap(recipe *specs.Signature, req *wire.Request, signed []byte) {
	_, tokens := unwrap(recipe, signed)
	req.Body = Unwrap(recipe, req.Body)
	for _, path := range recipe.JWT.Wraps {
		if part, segments := gjson.GetBytes(req.Body, path), strings.Split(tokens[path], "."); part.IsObject() && len(segments) == 3 {
			segments[1] = segment(part.Raw)
			put(recipe, req, specs.Location{Field: path}, strings.Join(segments, "."))
		}
	}
}
