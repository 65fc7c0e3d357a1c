// Package capture reads a webhook in the forms in which people hold one: a raw request, a command,
// curl's output, or the JSON that a browser, a tunnel, a request bin or a gateway exports.
// It runs nothing, and opens no file that a capture names.
package capture

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/wire"
)

// MaxBytes is the limit on a capture. The largest payloads that a provider sends have 25 MB.
const MaxBytes = 32 << 20

// The other limits, which docs/inspect.md states.
const (
	maxRequests  = 10_000
	maxHeaders   = 1000
	maxLineBytes = 64 << 10
	maxWords     = 100_000
)

// Request is one request as somebody saved it.
type Request struct {
	// Name is the file's, with #N after it if the file holds several requests.
	Name string
	// Form says what the request was read from, such as "a HAR file". It is empty for a body alone.
	Form   string
	Method string
	// Target is a URL, a path, or empty.
	Target string
	Header wire.Header
	// Lost says why the request may not be the one that was sent, byte for byte. Then a signature
	// that does not fit says nothing about the secret.
	Lost string

	body []byte
	kept fidelity
	// others are further bodies that the same text may stand for.
	others [][]byte
}

// Open reads the requests in a file. FILE#N stands for the Nth of them.
func Open(path string) ([]*Request, error) {
	file, number := path, 0
	if match := numbered().FindStringSubmatch(path); match != nil {
		if _, err := os.Stat(path); err != nil {
			file = match[1]
			number, _ = strconv.Atoi(match[2])
		}
	}
	data, err := document.ReadFile(file, MaxBytes)
	if err != nil {
		return nil, err
	}
	requests, err := Read(file, data)
	switch {
	case err != nil || file == path:
		return requests, err
	case number < 1 || number > len(requests):
		return nil, fmt.Errorf("%s has no request %d: they are numbered from 1 to %d", file, number, len(requests))
	default:
		return requests[number-1 : number], nil
	}
}

var (
	numbered = lazy.Regexp(`^(.+)#(\d{1,9})$`)
	fenced   = lazy.Regexp("(?s)^\\s*```[\\w-]*[ \t]*\r?\n(.*?)\r?\n```\\s*$")
)

// Read returns the requests in data, of which there is at least one. Data in no known form is a body alone.
func Read(name string, data []byte) (requests []*Request, err error) {
	data = bytes.TrimRight(document.UTF8(data), "\x1a\x00")
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	text := bytes.TrimSpace(data)
	if bytes.HasPrefix(text, []byte("```")) {
		data = fenced().ReplaceAll(data, []byte("$1"))
		text = bytes.TrimSpace(data)
	}
	switch {
	case len(text) == 0:
		return nil, fmt.Errorf("%s is empty: give a captured request, or a body", name)
	case text[0] == '{' || text[0] == '[':
		requests, err = readExport(name, data)
	case isTrace(text):
		requests, err = readTrace(name, withLF(data))
	case isCommand(text):
		requests, err = readCommands(name, withLF(data))
	default:
		if requests = readLogged(name, text); len(requests) == 0 {
			requests, err = readRaw(name, data)
		}
	}
	switch {
	case err != nil:
		return nil, err
	case len(requests) == 0:
		requests = []*Request{{body: data, kept: edited}}
	case len(requests) > maxRequests:
		return nil, fmt.Errorf("%s holds more than %d requests, which is the limit: export fewer", name, maxRequests)
	}
	for i, r := range requests {
		if r.Name = name; len(requests) > 1 {
			r.Name += "#" + strconv.Itoa(i+1)
		}
		if len(r.Header) > maxHeaders {
			return nil, fmt.Errorf("%s has more than %d headers, which is the limit: check that it is the right file", r.Name, maxHeaders)
		}
		r.Lost = cmp.Or(r.Lost, r.damage())
	}
	return requests, nil
}

func withLF(data []byte) string { return strings.ReplaceAll(string(data), "\r\n", "\n") }

// Webhooks returns the requests that fit. If none does, it returns those with a body, or else all.
func Webhooks(requests []*Request, fits func(*Request) bool) []*Request {
	for _, test := range []func(*Request) bool{fits, func(r *Request) bool { return len(r.body) > 0 }} {
		if test != nil && slices.ContainsFunc(requests, test) {
			return slices.DeleteFunc(slices.Clone(requests), func(r *Request) bool { return !test(r) })
		}
	}
	return requests
}

// One returns the only request, or an error that lists them to pick from.
func One(requests []*Request) (*Request, error) {
	if len(requests) == 1 {
		return requests[0], nil
	}
	const listed = 30
	var list strings.Builder
	for _, r := range requests[:min(len(requests), listed)] {
		// A query or a login may hold a credential.
		target, _, _ := strings.Cut(login().ReplaceAllString(r.Target, "//"), "?")
		fmt.Fprintf(&list, "\n  %s  %s %.100s, %d bytes  %.60q", r.Name, r.Method, target, len(r.body), bytes.Join(bytes.Fields(r.body[:min(len(r.body), 200)]), nil))
	}
	if len(requests) > listed {
		fmt.Fprintf(&list, "\n  and %d more", len(requests)-listed)
	}
	return nil, fmt.Errorf("%d requests could be meant: name one as it is listed here%s", len(requests), strings.ReplaceAll(list.String(), `\"`, `"`))
}

var login = lazy.Regexp(`//[^/]*@`)

// URLs lists what the URL may have been, the likeliest first. A request does not hold its scheme,
// and a proxy may have changed its host.
func (r *Request) URLs() []string {
	target := cmp.Or(r.Target, r.Header.Get(":path"))
	var urls []string
	if scheme, rest, whole := strings.Cut(target, "://"); whole && !strings.Contains(scheme, "/") {
		urls, target = []string{target}, "/"
		if i := strings.Index(rest, "/"); i >= 0 {
			target = rest[i:]
		}
	}
	for _, name := range []string{"X-Forwarded-Host", "X-Original-Host", ":authority", "Host"} {
		if host, _, _ := strings.Cut(r.Header.Get(name), ","); host != "" && strings.HasPrefix(target, "/") {
			for _, url := range []string{"https://" + host + target, "http://" + host + target} {
				if !slices.Contains(urls, url) {
					urls = append(urls, url)
				}
			}
		}
	}
	return urls
}

// IsBodyAlone reports whether the file held no more than a body.
func (r *Request) IsBodyAlone() bool { return r.Form == "" }

// Wire returns the request in its likeliest reading.
func (r *Request) Wire() *wire.Request {
	return &wire.Request{Method: r.Method, URL: cmp.Or(append(r.URLs(), r.Target)...), Header: slices.Clone(r.Header), Body: r.Body()}
}
