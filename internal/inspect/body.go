package inspect

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// reading is one guess at the bytes of a body, with a sentence on how it differs from the file.
type reading struct {
	body []byte
	note string
}

// readings lists what the body may have been before an editor saved it, the likeliest first.
// They differ only in line ends. A Content-Length that fits one rules out the others.
func (c *capture) readings() []reading {
	if strings.Contains(strings.ToLower(c.header.Get("Transfer-Encoding")), "chunked") {
		// Most tools join the chunks, and keep the header.
		if body, ok := joinChunks(c.rest); ok {
			return []reading{{body: body}}
		}
	}
	length, err := strconv.Atoi(c.header.Get("Content-Length"))
	stated := err == nil && length >= 0
	if stated && length < len(c.rest) && statusLine.Match(bytes.TrimSpace(c.rest[length:])) {
		return []reading{{c.rest[:length], "The response after the request was left out."}}
	}
	all := lineEndVariants(c.rest)
	if !stated {
		return all
	}
	if i := slices.IndexFunc(all, func(r reading) bool { return len(r.body) == length }); i >= 0 {
		return all[i : i+1]
	}
	for i, r := range all {
		all[i].note = strings.TrimSpace(fmt.Sprintf("Content-Length says %d bytes, but the body has %d. %s", length, len(r.body), r.note))
	}
	return all
}

func lineEndVariants(body []byte) []reading {
	lf := bytes.ReplaceAll(body, []byte("\r\n"), []byte("\n"))
	var variants []reading
	for _, ends := range []reading{
		{body, ""},
		{lf, "The body's line ends were read as LF."},
		{bytes.ReplaceAll(lf, []byte("\n"), []byte("\r\n")), "The body's line ends were read as CR LF."},
	} {
		const trimmed = " The white space at the end of the file was left out."
		for _, r := range []reading{
			ends,
			{bytes.TrimSuffix(bytes.TrimSuffix(ends.body, []byte("\n")), []byte("\r")), ends.note + trimmed},
			{bytes.TrimRight(ends.body, " \t\r\n"), ends.note + trimmed},
		} {
			if !slices.ContainsFunc(variants, func(seen reading) bool { return bytes.Equal(seen.body, r.body) }) {
				variants = append(variants, reading{r.body, strings.TrimSpace(r.note)})
			}
		}
	}
	return variants
}

var chunkSize = regexp.MustCompile(`^(?:\r?\n)?([[:xdigit:]]{1,7})(?:;[^\n]*)?[ \t]*(?:\r?\n|$)`)

// joinChunks decodes a chunked body. Unlike net/http it takes bare LF, which editors leave.
func joinChunks(data []byte) (body []byte, ok bool) {
	for {
		match := chunkSize.FindSubmatch(data)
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
