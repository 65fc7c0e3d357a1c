package capture

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/wire"
)

var (
	requestLine = lazy.Regexp(`^([A-Z]+)[ \t]+(/\S*|https?://\S+)(?:[ \t]+(?i:HTTP/[\d.]+|h2|h3))?$`)
	statusLine  = lazy.Regexp(`^HTTP/[\d.]+ \d{3}`)
	blankLine   = lazy.Regexp(`\n[ \t\r]*\n`)
	// Editors' .http files put ### between requests, and comments before the first.
	nextRequest = lazy.Regexp(`\r?\n###[^\n]*\n|(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) (?:/|http)\S* HTTP/[\d.]+\r?\n`)
	comments    = lazy.Regexp(`^(?:\s*(?:#|//)[^\n]*\n)*\s*`)
)

// readRaw reads HTTP requests, or none from a body alone. net/http's reader is of no use here: it
// trusts Content-Length, and takes neither HTTP/2 as tools print it nor a head that was pasted.
func readRaw(name string, data []byte) ([]*Request, error) {
	var requests []*Request
	for rest := data; len(requests) <= maxRequests; {
		rest = rest[len(comments().Find(rest)):]
		r, lines, err := parseMessage(rest)
		if err != nil {
			return nil, document.At(name, 1+bytes.Count(data[:len(data)-len(rest)], []byte("\n"))+lines, err)
		}
		if r == nil {
			break
		}
		requests = append(requests, r)
		length, _ := r.length()
		length = min(length, len(r.body))
		length -= bytes.Count(r.body[:length], []byte("\n")) // The body may have lost a CR on each of its lines.
		next := nextRequest().FindIndex(r.body[length:])
		if next == nil {
			break
		}
		r.body, rest = r.body[:length+next[0]], r.body[length+next[0]:]
	}
	return requests, nil
}

// parseMessage returns nil for text that does not start like a request. With an error, it returns
// the number of lines before the faulty one.
func parseMessage(text []byte) (*Request, int, error) {
	first, after, _ := bytes.Cut(text, []byte("\n"))
	first = bytes.TrimSpace(first[:min(len(first), 2*maxLineBytes)])
	r, lines := &Request{Form: "a raw request", body: text, kept: edited}, 0
	_, isField := parseField(string(first))
	switch match := requestLine().FindSubmatch(first); {
	case statusLine().Match(first):
		return nil, 0, errors.New("this is a response: give the request that the provider sent")
	case match != nil:
		r.Method, r.Target, r.body, lines = string(match[1]), string(match[2]), after, 1
	case !isField || !blankLine().Match(text):
		return nil, 0, nil
	}
	count, err := r.readHead()
	if r.Method == "" {
		r.Method = r.Header.Get(":method")
	}
	return r, lines + count, err
}

// readHead moves the header lines out of the body, and returns how many it has read.
func (r *Request) readHead() (int, error) {
	for count := range maxHeaders {
		raw, after, _ := bytes.Cut(r.body, []byte("\n"))
		line, last := strings.TrimSpace(string(raw)), len(r.Header)-1
		switch field, isField := parseField(line); {
		case line == "":
			r.body = after
			return count, nil
		case line[0] == '{' || line[0] == '[': // The empty line was lost.
			return count, nil
		case len(line) > maxLineBytes:
			return count, fmt.Errorf("this header is longer than %d KiB, which is the limit: check that it is the right file", maxLineBytes>>10)
		case isField:
			r.Header = append(r.Header, field)
		case last >= 0 && (raw[0] == ' ' || raw[0] == '\t') && len(r.Header[last].Value) < maxLineBytes:
			r.Header[last].Value += " " + line
		default:
			return count, errors.New(`this is no header: write each as one line "Name: value", and leave an empty line before the body`)
		}
		r.body = after
	}
	return maxHeaders, fmt.Errorf("there are more than %d header lines, which is the limit: check that it is the right file", maxHeaders)
}

// parseField also takes HTTP/2's pseudo-headers, such as ":path: /webhooks".
func parseField(line string) (wire.Field, bool) {
	line, isPseudo := strings.CutPrefix(line, ":")
	field, err := wire.ParseField(line)
	if isPseudo {
		field.Name = ":" + field.Name
	}
	return field, err == nil
}

// parseBytes reads a request that a tool kept byte for byte.
func parseBytes(form string, data []byte) (*Request, error) {
	r, _, err := parseMessage(data)
	if err != nil || r == nil {
		return nil, fmt.Errorf("the bytes in %s are no HTTP request: export it again", form)
	}
	r.Form, r.kept = form, exact
	if body, ok := joinChunks(r.body); ok && r.Header.Has("Transfer-Encoding") {
		r.body = body
	}
	return r, nil
}
