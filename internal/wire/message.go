// Package wire is the HTTP client that checks need. net/http's client chooses header order and
// case, buffers writes, reuses connections and retries; each of those would blur a verdict.
package wire

import (
	"bytes"
	"context"
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Field is one header line.
type Field struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Header keeps the order and letter case of its lines.
type Header []Field

// HeaderOf converts a net/http header, sorted by name.
func HeaderOf(from http.Header) Header {
	h := Header{}
	for name, values := range from {
		for _, value := range values {
			h = append(h, Field{name, value})
		}
	}
	slices.SortStableFunc(h, func(a, b Field) int { return strings.Compare(a.Name, b.Name) })
	return h
}

// ParseField reads a header line that a user typed.
func ParseField(line string) (Field, error) {
	name, value, found := strings.Cut(line, ":")
	field := Field{strings.TrimSpace(name), strings.TrimSpace(value)}
	if !found || !field.Valid() {
		// The line may hold a credential, so it is not quoted.
		return Field{}, fmt.Errorf(`a header must be one line of the form "Name: value"`)
	}
	return field, nil
}

// Valid reports whether the field can be written without changing the shape of a request.
func (f Field) Valid() bool {
	badName := func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r) }
	return f.Name != "" && !strings.ContainsFunc(f.Name, badName) && !strings.ContainsAny(f.Value, "\r\n\x00")
}

func (h Header) index(name string) int {
	return slices.IndexFunc(h, func(f Field) bool { return strings.EqualFold(f.Name, name) })
}

// Has reports whether a line has this name, in any letter case.
func (h Header) Has(name string) bool { return h.index(name) >= 0 }

// Get returns the first value of name, or "".
func (h Header) Get(name string) string {
	if i := h.index(name); i >= 0 {
		return h[i].Value
	}
	return ""
}

// Set replaces the value of name, or adds a line.
func (h *Header) Set(name, value string) {
	if i := h.index(name); i >= 0 {
		(*h)[i].Value = value
	} else {
		*h = append(*h, Field{name, value})
	}
}

// Delete removes the lines with this name.
func (h *Header) Delete(name string) {
	*h = slices.DeleteFunc(*h, func(f Field) bool { return strings.EqualFold(f.Name, name) })
}

// Request is an HTTP request and the manner of sending it.
type Request struct {
	Method string
	URL    string
	Header Header
	Body   []byte

	// From is the address to connect from. The zero value lets the system choose.
	From netip.Addr
	// Pause, if set, is called once Body[:PauseAt] is on the wire.
	Pause   func()
	PauseAt int
	// Drop closes the connection after the last byte, without waiting for an answer.
	Drop bool
}

// Clone returns a copy whose header can be changed. Bodies are replaced, never changed in place.
func (r *Request) Clone() *Request {
	clone := *r
	clone.Header = slices.Clone(r.Header)
	return &clone
}

// IsForm reports whether the body is declared to be a URL-encoded form.
func (r *Request) IsForm() bool {
	return strings.HasPrefix(strings.ToLower(r.Header.Get("Content-Type")), "application/x-www-form-urlencoded")
}

// HTTP converts the request for net/http.
func (r *Request) HTTP(ctx context.Context) (*http.Request, error) {
	req, err := http.NewRequestWithContext(ctx, r.Method, r.URL, bytes.NewReader(r.Body))
	if err != nil {
		return nil, fmt.Errorf("cannot build the request: %w", err)
	}
	for _, field := range r.Header {
		req.Header.Add(field.Name, field.Value)
	}
	if host := r.Header.Get("Host"); host != "" {
		req.Host = host
	}
	return req, nil
}

// Response is a receiver's answer, with at most MaxBody bytes of its body.
type Response struct {
	Status    int
	Header    Header
	Body      []byte
	Truncated bool
}

// StatusLine returns the status with its name, such as "404 Not Found".
func (r *Response) StatusLine() string {
	return strings.TrimSpace(fmt.Sprintf("%d %s", r.Status, http.StatusText(r.Status)))
}

// Backoff returns how long to wait before the next try: what the answer asks for, or else as long as so far.
func (r *Response) Backoff(waited time.Duration) time.Duration {
	if seconds, err := strconv.ParseUint(r.Header.Get("Retry-After"), 10, 20); err == nil && seconds > 0 {
		return time.Duration(seconds) * time.Second
	}
	return max(waited, 100*time.Millisecond)
}

// Exchange is a request with either its Response or its Failure.
type Exchange struct {
	Request  *Request
	Response *Response
	Failure  *Failure
	Duration time.Duration
	// Previous is the exchange whose redirect led here.
	Previous *Exchange
}

// Status returns the answer's status, or 0 if there was none.
func (x *Exchange) Status() int {
	if x.Response == nil {
		return 0
	}
	return x.Response.Status
}

// Failed reports whether the exchange ended in one of these kinds of failure.
func (x *Exchange) Failed(kinds ...FailureKind) bool {
	return x.Failure != nil && slices.Contains(kinds, x.Failure.Kind)
}

// Outcome says in a few words what came back.
func (x *Exchange) Outcome() string {
	if x.Response == nil {
		return "no answer (" + x.Failure.Message + ")"
	}
	return x.Response.StatusLine()
}
