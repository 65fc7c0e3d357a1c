package inspect

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// attempt is one reading of a capture, checked under one choice of the provider's options.
type attempt struct {
	sim      *simulators.Simulator
	req      *wire.Request
	verifier signing.Verifier
	keyFlag  string
	notes    []string

	checked signing.Verification
	// flaw is why the body cannot be trusted, whatever its signature.
	flaw string
}

// variants returns the provider under each choice of the options that the user left open and that
// bear on a signature.
func variants(p *specs.Provider) []*specs.Provider {
	const most = 64 // A user's spec could multiply its options without end.
	all := []*specs.Provider{p}
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		if _, chosen := p.Chosen[name]; chosen {
			continue
		}
		for _, base := range all {
			for _, value := range p.Options[name].Choices()[1:] {
				other, err := base.With(name, value)
				if err == nil && other.Signature != nil && scheme(other) != scheme(base) && len(all) < most {
					all = append(all, other)
				}
			}
		}
	}
	return all
}

// plausible returns the variants that the request's URL and body leave possible.
func (in *Inspector) plausible(req *wire.Request) []*specs.Provider {
	// A URL that holds the body's hash must be held to it: as a form, a body with no fields would pass.
	all := prefer(in.variants, func(p *specs.Provider) bool {
		return slices.ContainsFunc(slices.Collect(maps.Keys(p.Signature.Query)), func(name string) bool {
			return strings.Contains(in.settings.SignedURL+req.URL, name+"=")
		})
	})
	isForm := formStart.Match(req.Body)
	return prefer(all, func(p *specs.Provider) bool { return (p.Body.Format == "form") == isForm })
}

var formStart = regexp.MustCompile(`^\s*[\w%.+-]+=`)

func scheme(p *specs.Provider) string { return p.Body.Format + p.Signature.Describe() }

// prefer returns the providers that fit, or all if none does.
func prefer(all []*specs.Provider, fits func(*specs.Provider) bool) []*specs.Provider {
	if !slices.ContainsFunc(all, fits) {
		return all
	}
	return slices.DeleteFunc(slices.Clone(all), func(p *specs.Provider) bool { return !fits(p) })
}

func (a *attempt) verify() (err error) {
	if a.checked, err = a.verifier.Verify(a.req); err != nil || a.verifier.Recipe.SignsBody() || a.verifier.Recipe.IsToken() || !a.verifier.Recipe.Body().IsJSON() {
		return err
	}
	// Only values are signed, so the body must leave no doubt about what they are.
	if _, err := document.JSON("body", a.req.Body); err != nil {
		a.flaw = fmt.Sprintf("The signed values cannot be read (%v).", err)
	} else {
		a.flaw = cmp.Or(repeatedKey(gjson.ParseBytes(a.req.Body)), a.forgedItem())
	}
	a.checked.Valid = a.checked.Valid && a.flaw == ""
	return nil
}

func repeatedKey(value gjson.Result) (flaw string) {
	if value.Type != gjson.JSON {
		return ""
	}
	seen := map[string]bool{}
	value.ForEach(func(key, member gjson.Result) bool {
		if flaw = repeatedKey(member); seen[key.Str] {
			flaw = fmt.Sprintf("The key %q appears twice in one object, so a parser may take the value that is not signed.", key.Str)
		}
		seen[key.Str] = key.Type == gjson.String
		return flaw == ""
	})
	return flaw
}

// forgedItem checks the further items of a list whose first item holds the signature, as Adyen's does.
func (a *attempt) forgedItem() string {
	list, _, inList := strings.Cut(a.verifier.Recipe.Field, ".0.")
	if !inList || !a.checked.Valid {
		return ""
	}
	envelope := jsontext.SetRaw(a.req.Body, list, "[]")
	for i, item := range gjson.GetBytes(a.req.Body, list).Array() {
		if !a.fitsBody(jsontext.SetRaw(envelope, list, "["+item.Raw+"]")) {
			return fmt.Sprintf("The first of %s is genuine, but the signature of item %d does not match.", list, i+1)
		}
	}
	return ""
}

// fitsBody reports whether the request would verify with another body.
func (a *attempt) fitsBody(body []byte) bool {
	req := a.req.Clone()
	req.Body = body
	checked, _ := a.verifier.Verify(req)
	return checked.Valid
}

// payload returns the body as JSON, or why it is not looked into.
func (a *attempt) payload() ([]byte, error) {
	if len(a.req.Body) > document.MaxBytes {
		return nil, fmt.Errorf("the body is larger than %d MiB", document.MaxBytes>>20)
	}
	return document.JSON("body", a.sim.Payload(a.req))
}
