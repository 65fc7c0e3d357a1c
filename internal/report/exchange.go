package report

import (
	"cmp"
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
)

// maxBody is the most of a body, or of all header values together, that a report keeps.
const maxBody = 8 << 10

// maxSent is the longest body that is kept whole, to be sent again.
const maxSent = 100 << 10

// maxAnswer is the most characters of a body that stand for it in one line.
const maxAnswer = 160

// Exchange is one request and what came back, without secrets.
type Exchange struct {
	// Label says what the request was, such as "payment.completed with no signature".
	Label string `json:"label"`
	// Evidence marks the exchanges that a check's result rests on.
	Evidence   bool      `json:"evidence,omitempty"`
	Request    Request   `json:"request"`
	Response   *Response `json:"response,omitempty"`
	Error      string    `json:"error,omitempty"`
	DurationMS float64   `json:"duration_ms"`

	// page is the start of the text of an answer in HTML.
	page string
	// sent is the request with its secrets, unless its body is longer than maxSent.
	sent *wire.Request
}

// Sent returns the request as it was sent, secrets and all, or nil for a very long one.
func (x Exchange) Sent() *wire.Request { return x.sent }

// Message is what requests and answers share.
type Message struct {
	Headers   wire.Header `json:"headers"`
	Body      string      `json:"body"`
	Truncated bool        `json:"truncated,omitempty"`
}

// Request is what was sent.
type Request struct {
	Method string `json:"method"`
	URL    string `json:"url"`
	// From is the source address, where hookproof chose one.
	From string `json:"from,omitempty"`
	Message
}

// Response is what came back.
type Response struct {
	Status int `json:"status"`
	Message
}

// NewExchange records x with its secrets masked.
func NewExchange(label string, x *wire.Exchange, secrets redact.Redactor) Exchange {
	req := x.Request
	out := Exchange{
		Label:      secrets.String(label),
		Request:    Request{Method: req.Method, URL: secrets.String(req.URL), Message: newMessage(req.Header, req.Body, secrets)},
		DurationMS: float64(x.Duration.Microseconds()) / 1000,
	}
	if len(req.Body) <= maxSent {
		out.sent = req
	}
	if req.From.IsValid() {
		out.Request.From = req.From.String()
	}
	if x.Response == nil {
		out.Error = secrets.String(x.Failure.Message)
		return out
	}
	out.Response = &Response{x.Response.Status, newMessage(x.Response.Header, x.Response.Body, secrets)}
	// Masking comes again after the markup has gone, which can bring a secret's parts together.
	out.page = Excerpt(secrets.String(pageText(secrets.String(string(x.Response.Body)))), maxAnswer)
	return out
}

// newMessage masks before it cuts, so that no cut leaves half a secret.
func newMessage(header wire.Header, body []byte, secrets redact.Redactor) Message {
	m := Message{Headers: wire.Header{}, Body: secrets.String(string(body))}
	// Templates differ in which characters they write as entities, so an echo may show only when decoded.
	if decoded := html.UnescapeString(m.Body); decoded != m.Body && secrets.String(decoded) != decoded {
		m.Body = secrets.String(decoded)
	}
	room := maxBody
	for _, field := range header {
		field = wire.Field{Name: secrets.String(field.Name), Value: secrets.String(field.Value)}
		if strings.EqualFold(field.Name, "Set-Cookie") {
			field.Value = redact.Mask
		}
		if size := len(field.Name) + len(field.Value); size <= room {
			m.Headers, room = append(m.Headers, field), room-size
		} else {
			m.Truncated = true
		}
	}
	if len(m.Body) > maxBody {
		m.Body, m.Truncated = strings.Clone(m.Body[:maxBody]), true
	}
	return m
}

// Outcome says in a few words what came back.
func (x Exchange) Outcome() string {
	if x.Response == nil {
		return "no answer: " + x.Error
	}
	return (&wire.Response{Status: x.Response.Status}).StatusLine()
}

// Answer is Outcome with any redirect's target and the start of the body or of its page's text, on one line.
func (x Exchange) Answer() string {
	text := x.Outcome()
	if x.Response == nil {
		return text
	}
	if location := x.Response.Headers.Get("Location"); location != "" {
		text += ", Location: " + Excerpt(location, 200)
	}
	if body := cmp.Or(x.page, Excerpt(x.Response.Body, maxAnswer)); body != "" {
		text += ": " + body
	}
	return text
}

// Transcript returns the request and the answer as HTTP-like text that is safe to show.
func (x Exchange) Transcript() (request, response string) {
	request = x.Request.Method + " " + x.Request.URL + x.Request.text()
	if response = x.Outcome(); x.Response != nil {
		response += x.Response.text()
	}
	return Printable(request), Printable(response)
}

func (m Message) text() string {
	var out strings.Builder
	for _, field := range m.Headers {
		fmt.Fprintf(&out, "\n%s: %s", field.Name, field.Value)
	}
	if m.Body != "" {
		out.WriteString("\n\n" + strings.ReplaceAll(m.Body, "\r\n", "\n"))
	}
	if m.Truncated {
		out.WriteString("\n[cut short]")
	}
	return out.String()
}

// Printable spells out control characters, invisible ones and invalid bytes, so that text cannot
// steer a terminal or break XML. It keeps line feeds and tabs.
func Printable(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case r == '\n' || r == '\t' || unicode.IsGraphic(r):
			out.WriteRune(r)
		default:
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
		text = text[size:]
	}
	return out.String()
}

// Excerpt returns the start of text, printable and on one line.
func Excerpt(text string, limit int) string {
	line := []rune(Printable(strings.Join(strings.Fields(text), " ")))
	if len(line) > limit {
		return string(line[:limit]) + "…"
	}
	return string(line)
}
