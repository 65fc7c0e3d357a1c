package capture

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/lazy"
)

// curl's progress meter shares its lines, and --trace-time puts the time before them.
var (
	traceStart  = lazy.Regexp(`(?m)(?:^|[ \d])(?:> [A-Z]+ \S+ HTTP/[\d.]+\r?$|=> Send header, \d+ bytes)`)
	tracePrefix = lazy.Regexp(`^(?:.*\r)?(?:[ \d.kMG]*(?:[-\d:]{8}[ \d.kMG]*)+)?`)
	dumpLine    = lazy.Regexp(`^([[:xdigit:]]{4,8}): (.*)$`)
	hexLine     = lazy.Regexp(`^(?:[[:xdigit:]]{2} ){1,16}`)
	dumpHead    = lazy.Regexp(`=> Send (header|data), (\d{1,9}) bytes`)
	chatter     = lazy.Regexp(`^(?:\*|[{}] \[\d+ bytes data\]|[{}] \[data not shown\]|$)`)
)

func isTrace(text []byte) bool {
	// A raw request's body could hold such a line.
	first, _, _ := strings.Cut(string(text[:min(len(text), maxLineBytes)]), "\n")
	return !requestLine().MatchString(strings.TrimSpace(first)) && traceStart().Match(text)
}

// readTrace reads the output of curl -v, --trace or --trace-ascii, with or without its command above it.
func readTrace(name, text string) ([]*Request, error) {
	starts := traceStart().FindAllStringIndex(text, maxRequests+1)
	var command *Request
	if len(starts) > 0 && isCommand([]byte(text)) {
		if commands, err := readCommands(name, commandOnly().FindString(text[:starts[0][0]])); err == nil {
			command = commands[0]
		}
	}
	var requests []*Request
	for i, start := range starts {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		part, read := strings.TrimLeft(text[start[0]:end], " 0123456789"), readVerbose
		if strings.HasPrefix(part, "=>") {
			read = readDump
		}
		r, err := read(part)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if r.Lost != "" && command != nil && len(command.body) > 0 {
			r.body, r.kept, r.others, r.Lost = command.body, command.kept, command.others, command.Lost
		}
		requests = append(requests, r)
	}
	return requests, nil
}

// commandOnly ends at the first line that curl wrote.
var commandOnly = lazy.Regexp(`(?s)^.*?(?:\n(?:\*|== Info|Note:| +% Total)|$)`)

// readVerbose also takes a body after the head, where other clients print one and people paste one.
func readVerbose(text string) (*Request, error) {
	var head, body strings.Builder
	inHead := true
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		bare := tracePrefix().ReplaceAllString(line, "")
		sent, isSent := strings.CutPrefix(bare, ">")
		if strings.HasPrefix(bare, "< ") && !strings.Contains(bare, " 100 ") {
			break
		}
		switch {
		case inHead && isSent:
			head.WriteString(strings.TrimSpace(sent) + "\n")
			inHead = strings.TrimSpace(sent) != ""
		case chatter().MatchString(bare) || strings.HasPrefix(bare, "< ") || bare == "<":
		default:
			inHead = false
			body.WriteString(strings.TrimPrefix(strings.TrimPrefix(line, "> "), "| ") + "\n")
		}
	}
	r, err := parseBytes("the output of curl -v", []byte(head.String()))
	if err != nil {
		return nil, err
	}
	r.body, r.kept = []byte(body.String()), edited
	if length, _ := r.length(); body.Len() == 0 && (length > 0 || r.Header.Has("Content-Type")) {
		r.Lost = "curl -v does not print the body. Put the command above its output, or record the request with curl --trace FILE."
	}
	return r, nil
}

// readDump reads what was sent from curl's dump, in hex or as text.
func readDump(text string) (*Request, error) {
	var sent, block []byte
	size, lost := 0, ""
	flush := func() {
		// As text, a CR LF shows only in the offset of the next line, or in the block's size.
		if len(block)+2 == size {
			block = append(block, "\r\n"...)
		}
		sent, block, size = append(sent, block...), nil, 0
	}
	isHex := strings.Contains(text, "\n0010: ") && hexLine().MatchString(strings.SplitN(text+"\n0000: ", "\n0000: ", 3)[1])
	for line := range strings.Lines(text) {
		match := dumpLine().FindStringSubmatch(strings.TrimSuffix(line, "\n"))
		switch {
		case match == nil:
			if flush(); dumpHead().MatchString(line) {
				size, _ = strconv.Atoi(dumpHead().FindStringSubmatch(line)[2])
			}
		case size == 0:
		case isHex:
			raw, _ := hex.DecodeString(strings.ReplaceAll(hexLine().FindString(match[2]), " ", ""))
			block = append(block, raw...)
		default:
			if offset, _ := strconv.ParseInt(match[1], 16, 64); int(offset) == len(block)+2 {
				block = append(block, "\r\n"...)
			}
			block = append(block, match[2]...)
			lost = cmp.Or(lost, "curl --trace-ascii prints a dot for each line feed and each byte outside ASCII. Record the request with curl --trace FILE.")
		}
	}
	flush()
	r, err := parseBytes("curl's trace", sent)
	if err == nil && strings.Contains(string(r.body), ".") {
		r.Lost = lost
	}
	return r, err
}
