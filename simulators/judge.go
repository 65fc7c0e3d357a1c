package simulators

import (
	"cmp"
	"encoding/json"
	"fmt"
	"mime"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Judge returns nil if the provider counts x as a success, and otherwise says what is wrong.
// The error quotes nothing that the receiver wrote. Time is left to the client's timeout.
func (s *Simulator) Judge(e *Event, x *wire.Exchange) error {
	return s.Fits(s.Type(e).Success, e, x)
}

// Fits returns nil if x is one of the rule's answers to e.
func (s *Simulator) Fits(rule specs.Rule, e *Event, x *wire.Exchange) error {
	var flaws []string
	for _, answer := range rule.Answers {
		if answer.Status.Includes(x.Status()) {
			var flaw string
			for _, condition := range answer.Conditions() {
				flaw = cmp.Or(flaw, s.flaw(condition, e, x.Response))
			}
			if flaw == "" {
				return nil
			}
			flaws = append(flaws, flaw)
		}
	}
	if len(flaws) == 0 {
		return fmt.Errorf("%s", x.Outcome())
	}
	return fmt.Errorf("%s, but %s", x.Outcome(), strings.Join(slices.Compact(flaws), ", and "))
}

func (s *Simulator) flaw(answer specs.Answer, e *Event, resp *wire.Response) string {
	what, got := "the body", string(resp.Body)
	switch {
	case answer.JSON != "":
		if !json.Valid(resp.Body) {
			return notJSON(resp.Body)
		}
		value := gjson.GetBytes(resp.Body, answer.JSON)
		if !value.Exists() {
			return fmt.Sprintf("its JSON is no object with %q", answer.JSON)
		}
		what, got = fmt.Sprintf("its %q", answer.JSON), jsontext.Text(value)
	case answer.Form != "":
		what, got = fmt.Sprintf("its form field %q", answer.Form), gjson.GetBytes(jsontext.FromForm(resp.Body), answer.Form).Str
	case answer.Header != "":
		if !resp.Header.Has(answer.Header) {
			return "it has no " + answer.Header + " header"
		}
		what, got = "its "+answer.Header+" header", resp.Header.Get(answer.Header)
	}
	contentType, _, _ := mime.ParseMediaType(resp.Header.Get("Content-Type"))
	switch want := s.fill(answer.Equals, e, Retry{}); {
	case answer.Equals != nil && got != want && (answer.Equals.IsKeyed() || answer.Equals.Uses("secret")):
		return fmt.Sprintf("%s is not %s", what, answer.Equals.Words())
	case answer.Equals != nil && got != want:
		return fmt.Sprintf("%s is not %q", what, want)
	case answer.Matches != nil && !answer.Matches.MatchString(got):
		return fmt.Sprintf("%s does not match %s", what, answer.Matches)
	case answer.ContentType != "" && contentType != answer.ContentType:
		return "its Content-Type is not " + answer.ContentType
	}
	return ""
}

func notJSON(body []byte) string {
	start := slices.Index(body, '{')
	switch {
	case len(body) == 0:
		return "the body is empty"
	case start > 0 && json.Valid(body[start:]):
		return "there is stray output before the JSON"
	default:
		return "the body is not JSON"
	}
}
