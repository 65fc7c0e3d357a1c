package capture

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// fidelity is how well a form keeps a body.
type fidelity int

const (
	exact  fidelity = iota
	quoted          // between quotes in a text file, whose line ends an editor may convert
	edited          // at the end of a text file, to which an editor may add a line end too
	parsed          // as a JSON value, without its spelling
)

// Reading is one guess at the bytes of a body, with a sentence on how it differs from the file.
type Reading struct {
	Body []byte
	Note string
}

// Body returns the body to send again. For a body alone, that is the file.
func (r *Request) Body() []byte {
	all := r.Readings()
	if !r.IsBodyAlone() && r.kept == edited && len(all) > 1 {
		return bytes.TrimRight([]byte(withLF(all[0].Body)), "\n")
	}
	return all[0].Body
}

// Readings lists what the body may have been, the likeliest first.
func (r *Request) Readings() []Reading {
	switch r.kept {
	case edited:
		return r.savedReadings()
	case parsed:
		return r.respellings()
	case quoted:
		all := []Reading{{Body: r.body}, {withCRLF(r.body), "The body's line ends were read as CR LF."}}
		for _, other := range r.others {
			all = append(all, Reading{Body: other})
		}
		return distinct(all)
	default:
		return []Reading{{Body: r.body}}
	}
}

func (r *Request) length() (n int, stated bool) {
	n, err := strconv.Atoi(r.Header.Get("Content-Length"))
	return max(n, 0), err == nil && n >= 0
}

// damage says how a tool changed a body that it should have kept, if that shows.
func (r *Request) damage() string {
	length, stated := r.length()
	switch {
	case r.kept == parsed:
		return fmt.Sprintf("The body is held as parsed values in %s, so its bytes are lost.", r.Form)
	case r.kept == edited:
		return ""
	case stated && !slices.ContainsFunc(r.Readings(), func(each Reading) bool { return len(each.Body) == length }):
		return fmt.Sprintf("Content-Length says %d bytes, but the body in %s has %d, so it was cut short or changed.", length, r.Form, len(r.body))
	case !stated && bytes.Contains(r.body, []byte("\ufffd")):
		return fmt.Sprintf("Some of the body's bytes were replaced with U+FFFD in %s.", r.Form)
	default:
		return ""
	}
}

// savedReadings differ only in line ends. A Content-Length that fits one rules out the others.
func (r *Request) savedReadings() []Reading {
	if strings.Contains(strings.ToLower(r.Header.Get("Transfer-Encoding")), "chunked") {
		// Most tools join the chunks, and keep the header.
		for _, each := range LineEndVariants(r.body) {
			if body, ok := joinChunks(each.Body); ok {
				return []Reading{{Body: body}}
			}
		}
	}
	all := LineEndVariants(r.body)
	length, stated := r.length()
	if !stated {
		return all
	}
	if i := slices.IndexFunc(all, func(each Reading) bool { return len(each.Body) == length }); i >= 0 {
		return all[i : i+1]
	}
	for i, each := range all {
		if length < len(each.Body) && statusLine().Match(bytes.TrimSpace(each.Body[length:])) {
			return []Reading{{each.Body[:length], "The response after the request was left out."}}
		}
		all[i].Note = strings.TrimSpace(fmt.Sprintf("Content-Length says %d bytes, but the body has %d. %s", length, len(each.Body), each.Note))
	}
	return all
}

// LineEndVariants lists what a body may have been before an editor saved it.
func LineEndVariants(body []byte) []Reading {
	var variants []Reading
	for _, ends := range distinct([]Reading{
		{body, ""},
		{[]byte(withLF(body)), "The body's line ends were read as LF."},
		{withCRLF(body), "The body's line ends were read as CR LF."},
	}) {
		trimmed := strings.TrimSpace(ends.Note + " The white space at the end of the file was left out.")
		variants = append(variants, ends,
			Reading{bytes.TrimSuffix(bytes.TrimSuffix(ends.Body, []byte("\n")), []byte("\r")), trimmed},
			Reading{bytes.TrimRight(ends.Body, " \t\r\n"), trimmed})
	}
	return distinct(variants)
}

func withCRLF(body []byte) []byte { return []byte(strings.ReplaceAll(withLF(body), "\n", "\r\n")) }

func distinct(all []Reading) []Reading {
	var kept []Reading
	for _, each := range all {
		if !slices.ContainsFunc(kept, func(seen Reading) bool { return bytes.Equal(seen.Body, each.Body) }) {
			kept = append(kept, each)
		}
	}
	return kept
}

// respellings writes parsed values as the usual encoders do.
func (r *Request) respellings() []Reading {
	const note = "The capture holds the body as parsed values, from which its bytes were rebuilt."
	var compact bytes.Buffer
	_ = json.Compact(&compact, r.body) // It was cut from valid JSON.
	all := []Reading{{compact.Bytes(), note}}
	if _, err := document.JSON("", r.body); err != nil || compact.Len() > document.MaxBytes {
		return all
	}
	for _, style := range []jsontext.Style{
		{}, {EscapeHTML: true}, {EscapeUnicode: true}, {EscapeSlashes: true}, {EscapeSlashes: true, EscapeUnicode: true},
		{Spaced: true, EscapeUnicode: true}, {Indent: 2}, {Indent: 4},
	} {
		all = append(all, Reading{style.Encode(r.body), note})
	}
	if all = distinct(all); !strings.Contains(strings.ToLower(r.Header.Get("Content-Type")), "x-www-form-urlencoded") {
		return all
	}
	if !slices.ContainsFunc(gjson.GetBytes(r.body, "@values").Array(), gjson.Result.IsObject) {
		return []Reading{{jsontext.ToForm(r.body), note}}
	}
	// Nested values travel as JSON in one field.
	for i := range all {
		all[i].Body = []byte("payload=" + url.QueryEscape(string(all[i].Body)))
	}
	return all
}

var chunkSize = lazy.Regexp(`^(?:\r?\n)?([[:xdigit:]]{1,7})(?:;[^\n]*)?[ \t]*(?:\r?\n|$)`)

// joinChunks decodes a chunked body. Unlike net/http it takes bare LF, which editors leave.
func joinChunks(data []byte) (body []byte, ok bool) {
	for {
		match := chunkSize().FindSubmatch(data)
		if match == nil {
			return nil, false
		}
		size, _ := strconv.ParseInt(string(match[1]), 16, 32)
		if data = data[len(match[0]):]; size == 0 || int(size) > len(data) {
			return body, size == 0
		}
		body, data = append(body, data[:size]...), data[size:]
	}
}
