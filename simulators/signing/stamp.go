package signing

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Stamp is what signing adds to a request. It has two signatures while a secret is rotated.
type Stamp struct {
	Timestamp  string
	Signatures []string
	Nonce      string
	KeyID      string

	// signed is what comes before the signature in a JWT: its header and claims.
	signed string
}

// Write puts the stamp where the recipe says.
func (s Stamp) Write(recipe *specs.Signature, req *wire.Request) {
	s.writeParts(recipe, req)
	signature := strings.Join(s.Signatures, joiner(recipe))
	if recipe.JWT != nil {
		signature = s.signedFor(recipe, req) + "." + signature
	}
	SetValue(recipe, req, recipe.Format.Fill(func(name, arg string) string {
		if name == "signature" {
			return signature
		}
		return material{recipe: recipe, req: req, stamp: s}.value(name, arg)
	}))
}

// writeParts writes the parts that have a place of their own.
func (s Stamp) writeParts(recipe *specs.Signature, req *wire.Request) {
	put(recipe, req, recipe.Timestamp.At(), s.Timestamp)
	put(recipe, req, recipe.Nonce.Location, s.Nonce)
	put(recipe, req, recipe.PublicKey.ID, s.KeyID)
}

// Read returns the stamp of a request, and whether it is there in the recipe's format.
func Read(recipe *specs.Signature, req *wire.Request) (Stamp, bool) {
	var expr strings.Builder
	for _, part := range recipe.Format {
		// An option may have had another value when the request was made, so it too matches any text.
		if expr.WriteString(regexp.QuoteMeta(part.Text)); part.Name != "" {
			expr.WriteString("(?P<" + part.Name + ">.*?)")
		}
	}
	format, err := regexp.Compile("(?s)^" + expr.String() + "$")
	value, present := Value(recipe, req)
	if value = withoutOtherItems(recipe, value); err != nil || !present || !format.MatchString(value) {
		return Stamp{}, false
	}
	match := format.FindStringSubmatch(value)
	part := func(name string, own specs.Location) string {
		if i := format.SubexpIndex(name); i >= 0 {
			return match[i]
		}
		value, _ := get(recipe, req, own)
		return value
	}
	stamp := Stamp{
		Timestamp:  part("timestamp", recipe.Timestamp.At()),
		Signatures: []string{part("signature", specs.Location{})},
		Nonce:      part("nonce", recipe.Nonce.Location),
		KeyID:      part("key_id", recipe.PublicKey.ID),
	}
	if recipe.JWT != nil {
		return stamp.ofJWT(recipe)
	}
	if join := joiner(recipe); join != "" {
		stamp.Signatures = strings.Split(stamp.Signatures[0], join)
	}
	return stamp, true
}

// withoutOtherItems drops from a list of labelled items those of another scheme, such as Stripe's v0.
func withoutOtherItems(recipe *specs.Signature, value string) string {
	join := joiner(recipe)
	if len(join) < 3 || !strings.Contains(recipe.Format.String(), join[1:]) {
		return value
	}
	separator, labelEnd := join[:1], join[len(join)-1:]
	known := separator + recipe.Format.String()
	return strings.Join(slices.DeleteFunc(strings.Split(value, separator), func(item string) bool {
		label, _, _ := strings.Cut(item, labelEnd)
		return !strings.Contains(known, separator+label+labelEnd)
	}), separator)
}

func joiner(recipe *specs.Signature) string {
	if recipe.Rotation == nil {
		return ""
	}
	return recipe.Rotation.Value
}

// Value returns the whole header, field or parameter that holds the signature, and whether it is there.
func Value(recipe *specs.Signature, req *wire.Request) (string, bool) {
	return get(recipe, req, recipe.At())
}

// SetValue replaces the whole header, field or parameter that holds the signature.
func SetValue(recipe *specs.Signature, req *wire.Request, value string) {
	put(recipe, req, recipe.At(), value)
}

// Remove takes the signature out of req, with its header, field or parameter unless that holds the payload.
func Remove(recipe *specs.Signature, req *wire.Request) {
	if !recipe.WrapsPayload() {
		drop(recipe, req, recipe.At())
	} else if stamp, ok := Read(recipe, req); ok {
		SetValue(recipe, req, stamp.signed)
	}
}

// SwapBody gives a signed request another payload, under the signature that it has.
func SwapBody(recipe *specs.Signature, req *wire.Request, body []byte) {
	signed := req.Clone()
	switch req.Body = body; {
	case recipe == nil:
		return
	case recipe.WrapsPayload():
		rewrap(recipe, req, signed.Body)
	case recipe.Body().Format == "query":
		req.Body = nil
		for name, value := range gjson.ParseBytes(jsontext.FromForm(body)).ForEach {
			req.URL = withParameter(req.URL, name.Str, value.Str)
		}
	}
	for _, path := range recipe.OwnFields() {
		at := specs.Location{Field: path}
		value, wasThere := get(recipe, signed, at)
		if _, fits := get(recipe, req, at); wasThere && (fits || isForm(recipe, req) && strings.Contains(string(body), "=")) {
			put(recipe, req, at, value)
		}
	}
	// A receiver may read a field from the query that repeats it, so the two change together.
	for name, value := range recipe.Query {
		if _, sent := parameter(req.URL, name); sent && value.Uses("field") {
			req.URL = withParameter(req.URL, name, value.Fill(material{recipe: recipe, req: req}.value))
		}
	}
}
