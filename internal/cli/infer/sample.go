package infer

import (
	"bytes"
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/envelope"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// maxBody keeps the search quick, and the spec a file that people can read.
const maxBody = 256 << 10

// sample is one captured webhook.
type sample struct {
	name, lost string
	req        *wire.Request
	// bodies and urls list what those of req may have been, the likeliest first.
	bodies [][]byte
	urls   []string
	format format
	// payload is the content as JSON, and leaves are those of its values that a spec can point at.
	payload []byte
	leaves  []leaf
	marks   []mark
}

// format is how a payload travels, as the keys of a spec's body say it.
type format struct{ Name, FormField string }

// leaf is a value of a payload.
type leaf struct {
	path, text string
	// key and parent are the last two names in the path, in lower case and without punctuation.
	key, parent string
	depth       int
}

func newSample(c *capture.Request, signedURL string) (*sample, error) {
	s := &sample{name: c.Name, lost: c.Lost, req: c.Wire(), urls: c.URLs()}
	if c.IsBodyAlone() {
		s.req.Body = bytes.TrimRight(s.req.Body, "\r\n")
	}
	if signedURL != "" || len(s.urls) == 0 {
		s.urls = []string{cmp.Or(signedURL, c.Target)}
	}
	s.req.URL, s.req.Method, s.bodies = s.urls[0], cmp.Or(s.req.Method, http.MethodPost), [][]byte{s.req.Body}
	if len(s.req.Body) > maxBody {
		return nil, fmt.Errorf("the body in %s is larger than %d KiB, which is the limit: capture a smaller webhook", s.name, maxBody>>10)
	}
	for _, reading := range c.Readings() {
		if !bytes.Equal(reading.Body, s.req.Body) {
			s.bodies = append(s.bodies, reading.Body)
		}
	}
	if err := s.decode(); err != nil {
		return nil, err
	}
	s.leaves = leavesOf(s.payload)
	if len(s.leaves) == 0 {
		return nil, fmt.Errorf("the body in %s holds no value: capture a webhook about an order, or another real event", s.name)
	}
	s.marks = findMarks(s)
	return s, nil
}

var formStart = lazy.Regexp(`^[\w%.+\[\]-]+=`)

// decode goes by the body itself, since a curl command or a log often has no Content-Type, or a wrong one.
func (s *sample) decode() (err error) {
	body, declared := bytes.TrimSpace(s.req.Body), "application/json"
	switch _, query, _ := strings.Cut(s.req.URL, "?"); {
	case len(body) == 0 && s.req.Method == http.MethodGet && query != "":
		s.format.Name, s.payload = "query", jsontext.FromForm([]byte(query))
		return nil
	case len(body) == 0:
		return fmt.Errorf("%s has no body: %s", s.name, cmp.Or(s.lost, "capture the whole request"))
	case body[0] == '<' && envelope.FromXML(body) != nil:
		s.format.Name, s.payload, declared = "xml", envelope.FromXML(body), "application/xml"
	case formStart().Match(body):
		s.format.Name, s.payload, declared = "form", jsontext.FromForm(body), "application/x-www-form-urlencoded"
		if fields := jsontext.Leaves(s.payload); len(fields) == 1 && gjson.Valid(fields[0].Str) && gjson.Parse(fields[0].Str).IsObject() {
			s.format.FormField, s.payload = fields[0].Path, []byte(fields[0].Str)
		}
	default:
		s.format.Name, s.payload = "json", body
	}
	if s.req.IsForm() != (s.format.Name == "form") || !s.req.Header.Has("Content-Type") {
		s.req.Header.Set("Content-Type", declared)
	}
	s.payload, err = document.JSON("the body in "+s.name, s.payload)
	return err
}

var (
	plainPath = lazy.Regexp(`^(?:[\w-]|\\[\[\].:-])+(?:\.(?:[\w-]|\\[\[\].:-])+)*$`)
	index     = lazy.Regexp(`^\d+$`)
	nonLetter = lazy.Regexp(`[^a-z0-9]`)
)

func leavesOf(payload []byte) (leaves []leaf) {
	for _, l := range jsontext.Leaves(payload) {
		if l.Type == gjson.JSON || l.Type == gjson.Null || !plainPath().MatchString(l.Path) {
			continue
		}
		names := slices.DeleteFunc(strings.Split(".."+l.Path, "."), index().MatchString)
		leaves = append(leaves, leaf{l.Path, jsontext.Text(l.Result), bare(names[len(names)-1]), bare(names[len(names)-2]), len(names) - 3})
	}
	return leaves
}

// bare makes order_id, orderId and Order-ID the same name.
func bare(name string) string { return nonLetter().ReplaceAllString(strings.ToLower(name), "") }

// value is a text in a request, and its place.
type value struct {
	at         specs.Location
	name, text string
}

// values lists the headers, then the parameters of the URL, then the values of the payload.
func (s *sample) values() (all []value) {
	for _, field := range s.req.Header {
		if field.Valid() {
			all = append(all, value{specs.Location{Header: field.Name}, bare(field.Name), field.Value})
		}
	}
	if target, err := url.Parse(s.req.URL); err == nil && s.format.Name != "query" {
		for name, text := range gjson.ParseBytes(jsontext.FromForm([]byte(target.RawQuery))).ForEach {
			all = append(all, value{specs.Location{Parameter: name.Str}, bare(name.Str), text.Str})
		}
	}
	for _, l := range s.leaves {
		all = append(all, value{specs.Location{Field: l.path}, l.key, l.text})
	}
	return all
}

func (s *sample) isSigned() bool { return len(s.marks) > 0 && s.marks[0].isNamed }

// promise ranks a sample by how likely a search is to succeed on it.
func (s *sample) promise() (rank int) {
	if s.isSigned() {
		rank += 2
	}
	if s.lost == "" {
		rank++
	}
	return rank
}

// adopt reports whether the recipe gives the sample's signature, and keeps the body and the URL with which it does.
func (s *sample) adopt(recipe *specs.Signature, secret string) bool {
	for _, body := range s.bodies {
		for _, url := range s.urls {
			req := s.req.Clone()
			req.Body, req.URL = body, url
			if checked, _ := (signing.Verifier{Recipe: recipe, Secret: secret}).Verify(req); checked.Valid {
				s.req = req
				return true
			}
		}
	}
	return false
}

// style returns the simplest way of writing JSON that gives the sample's bytes.
func (s *sample) style() jsontext.Style {
	body := bytes.TrimRight(s.req.Body, " \r\n")
	suffix := string(s.req.Body[len(body):])
	for _, layout := range []jsontext.Style{{}, {Indent: 2}, {Indent: 4}, {Spaced: true}} {
		for escapes := range 1 << 4 {
			style := layout
			style.EscapeSlashes, style.EscapeUnicode, style.EscapeHTML, style.UpperEscapes = escapes&1 != 0, escapes&2 != 0, escapes&4 != 0, escapes&8 != 0
			if s.format.Name == "json" && bytes.Equal(style.Encode(body), body) {
				style.Suffix = suffix
				return style
			}
		}
	}
	return jsontext.Style{}
}
