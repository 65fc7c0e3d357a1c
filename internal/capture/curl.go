package capture

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/wire"
)

// word is one argument of a command, as its shell would pass it.
type word struct {
	text string
	// open marks a word with a variable or a command in it, which is left as it was written.
	open bool
}

// command is curl's arguments, and its standard input if the text shows that.
type command struct {
	words []word
	stdin *word
}

var (
	commandStart = lazy.Regexp(`(?i)^(?:\s*(?:#[^\n]*|(?:export )?\w+=[^\n]*|set -[^\n]*|@echo off)\n)*\s*(?:[$%>] |PS[^>\n]*> |[A-Z]:\\[^>\n]*>)?` +
		`((?:(?:echo|printf) [^|]*\|\s*)?(?:\S*[/\\])?curl(?:\.exe)?\s|Invoke-(?:WebRequest|RestMethod)\s|iwr\s|irm\s|\$session\b)`)
	// The marks of a shell are looked for where no quoted body can be: after the first word, and after an option.
	powerShellMark = lazy.Regexp("(?i)^(?:Invoke-|iwr|irm|\\$session|[^\n]* `\n|curl\\.exe [^\"]*')|\\s-[\\w-]+ \"[{\\[]+`\"")
	cmdMark        = lazy.Regexp(`(?i)^(?:curl\.exe|curl \^|[^\n]* \^\n)|\s-[\w-]+ (?:\^"|"[{\[]+"")`)
)

func isCommand(text []byte) bool { return commandStart().Match(text) }

// readCommands reads the curl commands of a POSIX shell or of cmd, or the requests of PowerShell.
func readCommands(name, text string) (requests []*Request, err error) {
	start := 0
	if match := commandStart().FindStringSubmatchIndex(text); match != nil {
		start = match[2]
	}
	var commands, others []command
	lost := ""
	switch rest := text[start:]; {
	case powerShellMark().MatchString(rest):
		commands, err = splitPowerShell(rest)
	case cmdMark().MatchString(rest):
		// Browsers double every backslash, although Windows halves only those before a quote.
		commands, others = splitCmd(rest, strings.Contains(rest, `^"`)), splitCmd(rest, !strings.Contains(rest, `^"`))
		if strings.Contains(rest, "^ ") {
			lost = "A browser's copy for cmd has a space for each character outside ASCII. Copy the request for bash."
		}
	default:
		commands, err = splitShell(strings.Repeat("\n", strings.Count(text[:start], "\n")) + rest)
	}
	if err == nil && len(commands) == 0 {
		err = errors.New("no curl command was found in it: give one that starts with curl")
	}
	for i := 0; i < len(commands) && err == nil; i++ {
		var r *Request
		if r, err = commands[i].request(); err != nil {
			break
		}
		if len(others) == len(commands) {
			if other, err := others[i].request(); err == nil {
				r.others = [][]byte{other.body}
			}
		}
		r.Lost, requests = cmp.Or(r.Lost, lost), append(requests, r)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return requests, nil
}

func isCurl(program string) bool {
	program = strings.ToLower(program[strings.LastIndexAny(program, `/\`)+1:])
	return program == "curl" || program == "curl.exe"
}

// longName returns the name of a one-letter option that bears on the request, or "".
func longName(letter byte) (name string, takesValue bool) {
	name = map[byte]string{
		'H': "header", 'X': "request", 'd': "data", 'F': "form", 'u': "user", 'A': "user-agent", 'b': "cookie", 'e': "referer", 'T': "upload-file", 'G': "get",
	}[letter]
	return name, strings.IndexByte("HXdFuAbeTcCDEKmoPQrtUwxyYz", letter) >= 0
}

var valueOption = lazy.Regexp(`^(?:header|request|url|url-query|json|data.*|form|form-string|user|user-agent|cookie|cookie-jar|referer|upload-file|` +
	`oauth2-bearer|output|output-dir|write-out|dump-header|config|max-.*|connect-t.*|retry|retry-delay|retry-max-time|proxy|proxy-user|proxy-header|noproxy|` +
	`resolve|cacert|capath|cert|cert-type|key|key-type|pass|ciphers|interface|limit-rate|range|stderr|trace|trace-ascii|unix-socket|aws-sigv4|request-target)$`)

// options passes each option to take under its long name, and each other word as "url".
func (c command) options(take func(name string, value word) error) error {
	for words := c.words; len(words) > 0; {
		w := words[0]
		words = words[1:]
		name, takesValue, value := "url", false, w
		if long, isLong := strings.CutPrefix(w.text, "--"); isLong {
			var attached bool
			name, value.text, attached = strings.Cut(long, "=")
			takesValue = !attached && valueOption().MatchString(name)
		} else if letters, isShort := strings.CutPrefix(w.text, "-"); isShort {
			for name = ""; letters != "" && !takesValue; letters = letters[1:] {
				if name, takesValue = longName(letters[0]); name == "get" {
					_ = take(name, word{}) // It has no value that could be wrong.
				}
			}
			value.text, takesValue = letters, takesValue && letters == ""
		}
		if takesValue {
			if len(words) == 0 {
				return fmt.Errorf("the command ends after %s: copy all of its lines", w.text)
			}
			value, words = words[0], words[1:]
		}
		if err := take(name, value); err != nil {
			return err
		}
	}
	return nil
}

// curlRequest is a request while its command is being read.
type curlRequest struct {
	Request
	stdin *word
	// defaults are the headers that curl adds unless -H names them.
	defaults               wire.Header
	hasData, isGet, noBody bool
}

func (c command) request() (*Request, error) {
	r := &curlRequest{Request: Request{Form: "a curl command", kept: quoted}, stdin: c.stdin}
	if err := c.options(r.take); err != nil {
		return nil, err
	}
	if r.Target == "" {
		return nil, errors.New("the command has no URL: copy all of its lines")
	}
	if !strings.Contains(r.Target, "://") {
		r.Target = "http://" + r.Target
	}
	switch {
	case r.noBody:
		r.body = nil
	case r.isGet && r.hasData:
		r.Target += map[bool]string{false: "?", true: "&"}[strings.Contains(r.Target, "?")] + string(r.body)
		r.body, r.hasData = nil, false
	}
	if r.hasData {
		r.Method, r.defaults = cmp.Or(r.Method, "POST"), append(r.defaults, wire.Field{Name: "Content-Type", Value: "application/x-www-form-urlencoded"})
	}
	for _, field := range r.defaults {
		if !r.Header.Has(field.Name) {
			r.Header = append(r.Header, field)
		}
	}
	r.Method = cmp.Or(r.Method, "GET")
	return &r.Request, nil
}

func (r *curlRequest) take(option string, value word) error {
	switch option {
	case "url":
		if r.Target == "" || !strings.Contains(r.Target, "://") && strings.Contains(value.text, "://") {
			r.Target = value.text
		}
	case "request":
		r.Method = value.text
	case "get":
		r.isGet = true
	case "header":
		if field, ok := parseField(value.text); ok && len(r.Header) <= maxHeaders {
			r.Header = append(r.Header, field)
		}
		if value.open {
			r.Lost = cmp.Or(r.Lost, "A header of the command holds a variable or a command, which hookproof does not run. Put its value in.")
		}
	case "user":
		r.defaults.Set("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(value.text)))
	case "oauth2-bearer":
		r.defaults.Set("Authorization", "Bearer "+value.text)
	case "user-agent":
		r.defaults.Set("User-Agent", value.text)
	case "form", "form-string":
		return errors.New("with -F, curl makes up a multipart body as it sends, so the command does not hold its bytes: record the request with curl --trace FILE")
	case "upload-file":
		r.Method = cmp.Or(r.Method, "PUT")
		r.addData("data-binary", word{text: "@" + value.text})
	case "json", "data", "data-ascii", "data-raw", "data-binary", "data-urlencode":
		r.addData(option, value)
	}
	return nil
}

func (r *curlRequest) addData(option string, value word) {
	file, fromFile := strings.CutPrefix(value.text, "@")
	switch fromFile = fromFile && option != "data-raw"; {
	case fromFile && file == "-" && r.stdin != nil:
		if value, r.kept = *r.stdin, edited; slices.Contains([]string{"data", "data-ascii"}, option) {
			value.text = strings.NewReplacer("\r", "", "\n", "").Replace(value.text)
		}
	case fromFile:
		r.noBody, r.Lost = true, fmt.Sprintf("The command takes its body from %.100q, which hookproof does not open. Give that file itself, and the headers with --header.", file)
	}
	if value.open {
		r.noBody, r.Lost = true, "The command takes its body from a variable or a command, which hookproof does not run. Put the body in, between single quotes."
	}
	switch name, content, named := strings.Cut(value.text, "="); {
	case option == "json":
		r.defaults.Set("Content-Type", "application/json")
	case option != "data-urlencode":
	case !named:
		value.text = url.QueryEscape(value.text)
	default:
		value.text = strings.TrimPrefix(name+"="+url.QueryEscape(content), "=")
	}
	if r.hasData && option != "json" {
		r.body = append(r.body, '&')
	}
	r.body, r.hasData = append(r.body, value.text...), true
}
