package infer

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// part is something that a recipe could hold, and what it comes to in a sample.
type part struct {
	pattern pattern.Pattern
	text    string
	// rarity orders the search: 0 for what most providers do, and 1 or 2 for what few do.
	rarity int
	// needs completes a recipe that holds the part, and may be nil.
	needs func(*specs.Signature)
}

// parse reads a pattern that this package wrote. One that a strange name has spoilt matches nothing.
func parse(text string) pattern.Pattern {
	p, _ := pattern.Parse(text)
	return p
}

// keys lists the usual ways from a secret to a key.
func keys(secret string) (all []part) {
	ways := []string{"", "|unhex", "|unbase64", "|sha1|hex", "|sha256", "|sha256|hex", "|sha1", "|md5|hex", "|base64"}
	if prefix := secretPrefix().FindString(secret); prefix != "" {
		ways = slices.Insert(ways, 1, "|trim:"+prefix+"|unbase64", "|trim:"+prefix+"|unhex", "|trim:"+prefix)
	}
	for _, way := range ways {
		p := parse("{secret" + way + "}")
		key, err := signing.Key(&specs.Signature{Key: p}, secret)
		if err != nil {
			continue
		}
		rarity := 2
		if way == "" {
			rarity = 0
		} else if strings.Contains(way, "|un") {
			rarity = 1
		}
		all = append(all, part{pattern: p, text: string(key), rarity: rarity})
	}
	return all
}

// Only a prefix that is no part of the secret's own randomness may be written in a spec.
var secretPrefix = lazy.Regexp(`^(?:whsec|whsk|wsk|sk|key|secret|pdl_ntfset)_`)

// contents lists the forms in which a payload is signed. The empty one leaves it out.
func contents(s *sample, m mark) (all []part) {
	add := func(rarity int, text string, pairs specs.Pairs, body []byte) {
		recipe, req := m.recipe(), s.req.Clone()
		recipe.Text, recipe.Pairs, req.Body = parse(text), pairs, body
		p := part{recipe.Text, signing.Text(recipe, req, "", ""), rarity, func(r *specs.Signature) { r.Pairs = pairs }}
		if !slices.ContainsFunc(all, func(other part) bool { return other.text == p.text }) {
			all = append(all, p)
		}
	}
	whole, valuesRarity := []string{"{body}", "{body|sha256|hex}", "{body|sha256|base64}", "{body|md5|hex}", "{body|base64}", "{body|sorted}"}, 2
	if m.at.Field != "" {
		whole = []string{"{rest}"}
	}
	if m.at.Field != "" || s.format.Name != "json" {
		valuesRarity = 1
	}
	for i, body := range s.bodies {
		for j, text := range whole {
			add(min(i, 1)+2*min(j, 1), text, specs.Pairs{}, body)
		}
	}
	add(valuesRarity-1, "", specs.Pairs{}, s.req.Body)
	for _, text := range []string{"{form}", "{values:&}", "{values:}", "{values::}"} {
		add(valuesRarity, text, specs.Pairs{}, s.req.Body)
	}
	for _, pairs := range []specs.Pairs{
		{Each: parse("{name}={value}"), Join: "&"}, {Each: parse("{name}={value|urlencode}"), Join: "&"}, {Each: parse("{name}={value}")},
		{Each: parse("{name}={value}"), Join: "\n"}, {Each: parse("{value}"), Join: "|"}, {Each: parse("{value}")},
	} {
		for _, pairs.Order = range []string{"sorted", "sent"} {
			for _, pairs.SkipEmpty = range []bool{false, true} {
				add(2, "{pairs}", pairs, s.req.Body)
			}
		}
	}
	return append(all, fieldLists(s, m)...)
}

// fieldLists returns the lists of fields that built-in providers sign at the mark's place. No search
// would come upon a list of eight.
func fieldLists(s *sample, m mark) (all []part) {
	if m.at.Field == "" || !m.isNamed {
		return nil
	}
	for _, name := range specs.Names() {
		if p, err := specs.BuiltIn(name, nil); err == nil && p.Signature != nil && p.Signature.Field == m.at.Field && p.Signature.Text.Uses("field") {
			recipe := m.recipe()
			recipe.Text = p.Signature.Text
			all = append(all, part{pattern: recipe.Text, text: signing.Text(recipe, s.req, "", "")})
		}
	}
	return all
}

var (
	nonceName = lazy.Regexp(`nonce|salt|^token$`)
	idName    = lazy.Regexp(`id$|delivery`)
)

// extras lists what may be signed besides the payload, the likeliest first.
func extras(s *sample, m mark) (all []part) {
	for _, text := range m.companions() {
		if timeFormat(text) != "" {
			all = append(all, part{pattern: pattern.Of("timestamp"), text: text})
		} else if text != m.label() {
			all = append(all, part{pattern.Of("nonce"), text, 0, func(r *specs.Signature) { r.Format = substitute(r.Format, text, "nonce") }})
		}
	}
	if label := m.label(); label != "" {
		all = append(all, part{pattern: pattern.Pattern{{Text: label}}, text: label})
	}
	for _, url := range s.urls {
		all = append(all, part{pattern.Of("url"), url, 0, s.bindQuery})
	}
	for _, name := range []string{"method", "path", "host"} {
		all = append(all, part{pattern.Of(name), signing.Text(&specs.Signature{Text: pattern.Of(name)}, s.req, "", ""), 1, s.bindQuery})
	}
	most := 14
	if m.at.Field != "" {
		most = 30
	}
	for _, v := range s.values() {
		if v.at != m.at && !inTransit().MatchString(v.at.Header) && (v.at.Field == "" || isBeside(v.at.Field, m.at.Field)) && len(marksIn(v))*len(signatureName().FindString(v.name)) == 0 {
			all = append(all, extra(v))
		}
	}
	all = slices.DeleteFunc(all, func(p part) bool { return p.text == "" || p.pattern == nil })
	slices.SortStableFunc(all, func(a, b part) int { return cmp.Compare(a.rarity, b.rarity) })
	return all[:min(len(all), most)]
}

// isBeside reports whether a field is in the object that holds the signature's, or at the top.
func isBeside(path, signature string) bool {
	parent := func(path string) string { return path[:strings.LastIndex(path, ".")+1] }
	return signature != "" && (parent(path) == parent(signature) || parent(path) == "")
}

func extra(v value) part {
	switch format := timeFormat(v.text); {
	case format != "" && (v.at.Field == "" || v.name == "timestamp"):
		return part{pattern.Of("timestamp"), v.text, 0, func(r *specs.Signature) {
			r.Timestamp = specs.Timestamp{Header: v.at.Header, Field: v.at.Field, Parameter: v.at.Parameter, Format: format}
		}}
	case nonceName().MatchString(v.name) && len(v.text) >= 8 && len(v.text) < 1000:
		return part{pattern.Of("nonce"), v.text, 0, func(r *specs.Signature) { r.Nonce = specs.Nonce{Location: v.at, Length: len(v.text)} }}
	case v.at.Field != "":
		return part{pattern: pattern.Pattern{{Name: "field", Arg: v.at.Field}}, text: v.text}
	case v.at.Header == "":
		return part{}
	case idName().MatchString(v.name):
		return part{pattern: pattern.Pattern{{Name: "header", Arg: v.at.Header}}, text: v.text}
	default:
		return part{pattern: pattern.Pattern{{Name: "header", Arg: v.at.Header}}, text: v.text, rarity: 2}
	}
}

// bindQuery keeps a parameter that holds the body's hash, by which a signed URL vouches for the body.
func (s *sample) bindQuery(recipe *specs.Signature) {
	for _, v := range s.values() {
		if v.at.Parameter != "" && v.text == fmt.Sprintf("%x", sha256.Sum256(s.req.Body)) {
			recipe.Query = map[string]pattern.Pattern{v.at.Parameter: pattern.Of("body", "sha256", "hex")}
		}
	}
}
