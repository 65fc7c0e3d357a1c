package inspect

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/hookproof/hookproof/internal/document"
	"github.com/hookproof/hookproof/internal/wire"
)

// MaxBytes is the limit on a capture. GitHub's payloads, the largest, go up to 25 MB.
const MaxBytes = 32 << 20

const (
	maxHeaderLines = 1000
	maxLineBytes   = 64 << 10
)

// capture is a request as somebody saved it.
type capture struct {
	// target is the request line's path or URL.
	target string
	header wire.Header
	// rest is all that follows the head. The body is in there, but where it ends is not certain.
	rest []byte
}

var (
	requestLine = regexp.MustCompile(`^[A-Z]+[ \t]+(/\S*|https?://\S+)(?:[ \t]+(?i:HTTP/[\d.]+|h2|h3))?$`)
	statusLine  = regexp.MustCompile(`^HTTP/[\d.]+ \d{3}`)
	blankLine   = regexp.MustCompile(`\n[ \t\r]*\n`)
)

// parseCapture reads a raw HTTP request, or a body alone. net/http's reader is of no use here: it
// trusts Content-Length, and takes neither HTTP/2 as tools print it nor a head that was pasted.
func parseCapture(name string, data []byte) (*capture, error) {
	data = bytes.TrimRight(document.UTF8(data), "\x1a\x00")
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	text := bytes.TrimLeft(data, " \t\r\n")
	first, _, _ := bytes.Cut(text, []byte("\n"))
	first = bytes.TrimSpace(first)
	number := 1 + bytes.Count(data[:len(data)-len(text)], []byte("\n"))

	c := &capture{rest: text}
	_, isField := parseField(string(first))
	switch match := requestLine.FindSubmatch(first); {
	case len(text) == 0:
		return nil, fmt.Errorf("%s is empty: give a raw HTTP request, or a body with --header", name)
	case statusLine.Match(first):
		return nil, document.At(name, number, errors.New("this is a response: give the request that the provider sent"))
	case match != nil:
		c.target = string(match[1])
		_, c.rest, _ = bytes.Cut(text, []byte("\n"))
		number++
	case !isField || !blankLine.Match(text):
		return &capture{rest: data}, nil
	}
	if lines, err := c.readHead(); err != nil {
		return nil, document.At(name, number+lines, err)
	}
	return c, nil
}

// readHead moves the header lines out of rest, and returns how many it has read.
func (c *capture) readHead() (int, error) {
	for count := range maxHeaderLines {
		raw, after, _ := bytes.Cut(c.rest, []byte("\n"))
		line, last := strings.TrimSpace(string(raw)), len(c.header)-1
		switch field, isField := parseField(line); {
		case line == "":
			c.rest = after
			return count, nil
		case line[0] == '{' || line[0] == '[': // The empty line was lost.
			return count, nil
		case len(line) > maxLineBytes:
			return count, fmt.Errorf("this header is longer than %d KiB, which is the limit: check that it is the right file", maxLineBytes>>10)
		case isField:
			c.header = append(c.header, field)
		case last >= 0 && (raw[0] == ' ' || raw[0] == '\t') && len(c.header[last].Value) < maxLineBytes:
			c.header[last].Value += " " + line
		default:
			return count, errors.New(`this is no header: write each as one line "Name: value", and leave an empty line before the body`)
		}
		c.rest = after
	}
	return maxHeaderLines, fmt.Errorf("there are more than %d header lines, which is the limit: check that it is the right file", maxHeaderLines)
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

// urls lists what the URL may have been, the likeliest first. A request does not hold its scheme,
// and a proxy may have changed its host.
func (c *capture) urls() []string {
	target := cmp.Or(c.target, c.header.Get(":path"))
	if !strings.HasPrefix(target, "/") {
		return strings.Fields(target)
	}
	var urls []string
	for _, name := range []string{"X-Forwarded-Host", ":authority", "Host"} {
		if host, _, _ := strings.Cut(c.header.Get(name), ","); host != "" {
			urls = append(urls, "https://"+host+target, "http://"+host+target)
		}
	}
	return urls
}
