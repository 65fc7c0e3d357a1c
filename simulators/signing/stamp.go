package signing

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Stamp is what signing adds to a request. It has two signatures while a secret is rotated.
type Stamp struct {
	Timestamp  string
	Signatures []string
}

// Write puts the stamp where the recipe says.
func (s Stamp) Write(recipe *specs.Signature, req *wire.Request) {
	if recipe.Timestamp.Header != "" {
		req.Header.Set(recipe.Timestamp.Header, s.Timestamp)
	}
	SetValue(recipe, req, recipe.Format.Fill(func(name, _ string) string {
		if name == "timestamp" {
			return s.Timestamp
		}
		return strings.Join(s.Signatures, joiner(recipe))
	}))
}

// Read returns the stamp of a request, and whether it is there in the recipe's format.
func Read(recipe *specs.Signature, req *wire.Request) (Stamp, bool) {
	var expr strings.Builder
	for _, part := range recipe.Format {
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
	stamp := Stamp{Timestamp: req.Header.Get(recipe.Timestamp.Header)}
	if i := format.SubexpIndex("timestamp"); i >= 0 {
		stamp.Timestamp = match[i]
	}
	stamp.Signatures = []string{match[format.SubexpIndex("signature")]}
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

// Value returns the whole header or field that holds the signature, and whether it is there.
func Value(recipe *specs.Signature, req *wire.Request) (string, bool) {
	if recipe.Field != "" {
		field := gjson.GetBytes(req.Body, recipe.Field)
		return field.String(), field.Exists()
	}
	return req.Header.Get(recipe.Header), req.Header.Has(recipe.Header)
}

// SetValue replaces the whole header or field that holds the signature.
func SetValue(recipe *specs.Signature, req *wire.Request, value string) {
	if recipe.Field != "" {
		req.Body = jsontext.SetRaw(req.Body, recipe.Field, jsontext.Quote(value))
	} else {
		req.Header.Set(recipe.Header, value)
	}
}

// Remove takes the header or field that holds the signature out of req.
func Remove(recipe *specs.Signature, req *wire.Request) {
	if recipe.Field != "" {
		req.Body = jsontext.Delete(req.Body, recipe.Field)
	} else {
		req.Header.Delete(recipe.Header)
	}
}

// SwapBody gives a signed request another body, under the signature that it has.
func SwapBody(recipe *specs.Signature, req *wire.Request, body []byte) {
	if recipe == nil || recipe.Field == "" {
		req.Body = body
		return
	}
	value, _ := Value(recipe, req)
	req.Body = body
	if gjson.GetBytes(body, recipe.Field).Exists() {
		SetValue(recipe, req, value)
	}
}
