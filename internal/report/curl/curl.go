// Package curl writes a request as a command for a POSIX shell. The command is one printable line,
// sends the same bytes, and leaves every secret to a variable.
package curl

import (
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
)

// Variable is a secret, and the name that stands for it.
type Variable struct{ Name, Value string }

// Writer writes the commands of one run.
type Writer struct {
	Variables []Variable
	// Secrets finds what the variables did not cover. A request that holds any gets no command.
	Secrets redact.Redactor
	// CACert is the file of the CA that signed the receiver's certificate.
	CACert string
}

// Command is a line for a shell.
type Command struct {
	Line string
	// Needs names the variables that must be set.
	Needs []string
}

// Write returns the command that sends req, or says why curl cannot.
func (w Writer) Write(req *wire.Request) (Command, error) {
	if req.Drop || req.Pause != nil {
		return Command{}, errors.New("curl cannot pause or drop a request")
	}
	l := &line{Writer: w, words: []string{"curl", "-i"}}
	if strings.ContainsAny(req.URL, "[]{}") {
		l.words = append(l.words, "--globoff")
	}
	l.add("", req.URL)
	if req.Method != http.MethodPost {
		l.add("-X", req.Method)
	}
	if w.CACert != "" {
		l.add("--cacert", w.CACert)
	}
	if req.From.IsValid() {
		l.add("--interface", req.From.String())
	}
	l.addHeader(req.Header)
	if len(req.Body) > 0 || req.Method != http.MethodGet {
		l.addBody(string(req.Body))
	}
	if l.leaks {
		return Command{}, errors.New("the request holds a secret in a form that no variable can stand for")
	}
	slices.Sort(l.needs)
	return Command{strings.Join(l.words, " "), slices.Compact(l.needs)}, nil
}

// line is a command while it is being written.
type line struct {
	Writer
	words, needs []string
	leaks        bool
}

func (l *line) add(option, value string) {
	l.words = append(l.words, strings.TrimSpace(option+" "+l.split(value).word()))
}

func (l *line) addHeader(header wire.Header) {
	for _, field := range header {
		encoded, isBasic := strings.CutPrefix(field.Value, "Basic ")
		switch login, err := base64.StdEncoding.DecodeString(encoded); {
		case field.Value == "":
			l.add("-H", field.Name+";")
		case isBasic && err == nil && strings.EqualFold(field.Name, "Authorization") && l.hides(string(login)) && strings.Contains(string(login), ":"):
			l.add("-u", string(login))
		default:
			l.add("-H", field.Name+": "+field.Value)
		}
	}
	// curl adds these of itself, and a firewall may go by them.
	for _, name := range []string{"Accept", "Content-Type", "User-Agent"} {
		if !header.Has(name) {
			l.add("-H", name+":")
		}
	}
}

func (l *line) addBody(body string) {
	if !strings.HasSuffix(body, "\n") && !strings.Contains(body, "\x00") {
		l.add("--data-raw", body)
		return
	}
	// A shell keeps neither in a word that it substitutes.
	l.words = slices.Concat([]string{l.split(body).printf(), "|"}, l.words, []string{"--data-binary", "@-"})
}

func (l *line) hides(value string) bool {
	return slices.ContainsFunc(l.Variables, func(v Variable) bool {
		part, _ := v.partIn(value)
		return part != ""
	})
}

// split takes the secrets out of a value.
func (l *line) split(value string) text {
	for _, v := range l.Variables {
		part, expansion := v.partIn(value)
		if part == "" {
			continue
		}
		l.needs = append(l.needs, v.Name)
		before, after, _ := strings.Cut(value, part)
		return slices.Concat(l.split(before), text{{expansion: expansion}}, l.split(after))
	}
	l.leaks = l.leaks || l.Secrets.String(value) != value
	return text{{literal: value}}
}

// partIn returns the longest start or end of the secret that a value holds, since a forgery may be
// one, and what a shell expands to it.
func (v Variable) partIn(value string) (part, expansion string) {
	const fewest = 8 // Fewer characters give little away, and could be there by chance.
	for n := len(v.Value); n > 0 && n >= min(len(v.Value), fewest); n-- {
		switch start, end := v.Value[:n], v.Value[len(v.Value)-n:]; {
		case start == v.Value && strings.Contains(value, start):
			return start, fmt.Sprintf(`"$%s"`, v.Name)
		case strings.Contains(value, start):
			return start, fmt.Sprintf(`"$(printf %%.%ds "$%s")"`, n, v.Name)
		case strings.Contains(value, end):
			return end, fmt.Sprintf(`"${%s#%s}"`, v.Name, strings.Repeat("?", len(v.Value)-n))
		}
	}
	return "", ""
}
