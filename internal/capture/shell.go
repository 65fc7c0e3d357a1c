package capture

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"

	"github.com/hookproof/hookproof/internal/lazy"
)

var errTooManyWords = fmt.Errorf("it has more than %d words, which is the limit: check that it is the right file", maxWords)

// shallowReader fails when its caller has recursed deeply, as the shell parser does for each nested
// bracket. A stack that overflows cannot be recovered from.
type shallowReader struct{ io.Reader }

func (r shallowReader) Read(p []byte) (int, error) {
	if runtime.Callers(1000, make([]uintptr, 1)) > 0 {
		return 0, errors.New("it is nested too deeply")
	}
	return r.Reader.Read(p)
}

// splitShell returns the curl commands in the text of a POSIX shell.
func splitShell(text string) ([]command, error) {
	var commands []command
	s := script{text: text}
	for statement, err := range syntax.NewParser().StmtsSeq(shallowReader{strings.NewReader(text)}) {
		if err != nil {
			return nil, fmt.Errorf("the command cannot be read (%w): copy it whole, with its quotes", err)
		}
		if commands = append(commands, s.commands(statement)...); s.words > maxWords {
			return nil, errTooManyWords
		}
	}
	return commands, nil
}

// script turns the words of a shell's text into what the shell would pass, and expands nothing.
type script struct {
	text  string
	words int
}

// commands walks a pipeline or a list. Its tree leans left, and can be as deep as the text is long.
func (s *script) commands(statement *syntax.Stmt) (commands []command) {
	var chain []*syntax.Stmt
	for pair, ok := statement.Cmd.(*syntax.BinaryCmd); ok; pair, ok = statement.Cmd.(*syntax.BinaryCmd) {
		chain, statement = append(chain, pair.Y), pair.X
	}
	chain = append(chain, statement)
	var printed *word
	for _, link := range slices.Backward(chain) {
		call, ok := link.Cmd.(*syntax.CallExpr)
		if !ok || len(call.Args) == 0 {
			continue
		}
		c := command{stdin: printed}
		for _, arg := range call.Args[1:] {
			c.words = append(c.words, s.word(arg.Parts, bareEscape()))
		}
		for _, redirect := range link.Redirs {
			if input := s.input(redirect); input != nil {
				c.stdin = input
			}
		}
		s.words += len(call.Args)
		if printed = output(call.Args[0].Lit(), c.words); isCurl(call.Args[0].Lit()) {
			commands = append(commands, c)
		}
	}
	return commands
}

// output returns what the plain uses of echo and printf print, or nil.
func output(program string, args []word) *word {
	switch {
	case program == "echo" && len(args) == 1:
		return &word{args[0].text + "\n", args[0].open}
	case len(args) == 2 && (program == "echo" && args[0].text == "-n" || program == "printf" && args[0].text == "%s"):
		return &args[1]
	default:
		return nil
	}
}

func (s *script) input(redirect *syntax.Redirect) *word {
	switch {
	case redirect.Op == syntax.WordHdoc:
		w := s.word(redirect.Word.Parts, bareEscape())
		return &word{w.text + "\n", w.open}
	case redirect.Hdoc == nil:
		return nil
	case redirect.Word.Lit() == "" || strings.Contains(redirect.Word.Lit(), `\`): // A quoted delimiter leaves the text alone.
		return &word{text: redirect.Hdoc.Lit()}
	default:
		return new(s.word(redirect.Hdoc.Parts, documentEscape()))
	}
}

// What a backslash escapes outside quotes, between double quotes, and in a here-document.
var (
	bareEscape     = lazy.Regexp(`\\(?:\n|(.))`)
	quotedEscape   = lazy.Regexp("\\\\(?:\n|([$`\"\\\\]))")
	documentEscape = lazy.Regexp("\\\\(?:\n|([$`\\\\]))")
)

func (s *script) word(parts []syntax.WordPart, escape *regexp.Regexp) (w word) {
	var text strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case *syntax.Lit:
			text.WriteString(escape.ReplaceAllString(part.Value, "$1"))
		case *syntax.SglQuoted:
			value := part.Value
			if part.Dollar {
				value, _, _ = expand.Format(&expand.Config{}, value, nil) // Without arguments it only undoes escapes.
			}
			text.WriteString(value)
		case *syntax.DblQuoted:
			inner := s.word(part.Parts, quotedEscape())
			text.WriteString(inner.text)
			w.open = w.open || inner.open
		default:
			end := min(int(part.End().Offset()), len(s.text))
			text.WriteString(s.text[min(int(part.Pos().Offset()), end):end])
			w.open = true
		}
	}
	w.text = text.String()
	return w
}
