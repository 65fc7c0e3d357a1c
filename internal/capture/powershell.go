package capture

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/hookproof/hookproof/internal/lazy"
)

// psToken matches one of: a here-string, a string in either quotes, a line that goes on, a mark, or a bare word.
var psToken = lazy.Regexp("^[ \t]*(?:(@'\n(?s:.*?)\n'@|'(?:[^']|'')*'|@\"\n(?s:.*?)\n\"@|\"(?:[^\"`]|\"\"|`(?s:.))*\")|`\n|(@\\{|[(){};|\n=])|([^\\s(){};|'\"=]+))")

// psArgument is one argument: a word, or the words in the brackets of an expression or a table.
type psArgument []word

// splitPowerShell returns the calls of curl.exe, and those of Invoke-WebRequest as curl's arguments.
func splitPowerShell(text string) (commands []command, err error) {
	var args []psArgument
	depth := 0
	text += "\n"
	for count := 0; text != ""; count++ {
		match := psToken().FindStringSubmatch(text)
		if match == nil {
			return nil, errors.New("the command has a quote that is not closed: copy it whole")
		}
		if count > maxWords {
			return nil, errTooManyWords
		}
		text = text[len(match[0]):]
		literal, mark, bare := match[1], match[2], match[3]
		startsArgument := match[0][0] == ' ' || match[0][0] == '\t' || len(args) == 0 || strings.HasPrefix(bare, "-")
		if depth == 0 && startsArgument && literal+bare+strings.Trim(mark, ";|\n") != "" {
			args = append(args, nil)
		}
		switch last := len(args) - 1; {
		case literal != "":
			args[last] = append(args[last], psString(literal))
		case depth == 0 && (bare != "" || mark == "="), strings.HasPrefix(bare, "$"):
			args[last] = append(args[last], word{bare + mark, strings.HasPrefix(bare, "$")})
		case bare != "" && !strings.Contains(bare, "::"):
			args[last] = append(args[last], word{text: bare})
		case mark == "(" || mark == "{" || mark == "@{":
			depth++
		case mark == ")" || mark == "}":
			depth = max(0, depth-1)
		case depth == 0 && mark != "":
			commands, args = append(commands, psCommand(args)...), nil
		}
	}
	return commands, nil
}

func (a psArgument) joined() (w word) {
	var text strings.Builder
	for _, part := range a {
		text.WriteString(part.text)
		w.open = w.open || part.open
	}
	w.text = text.String()
	return w
}

func psCommand(args []psArgument) []command {
	if len(args) == 0 {
		return nil
	}
	var c command
	switch program := strings.ToLower(args[0].joined().text); {
	case isCurl(program):
		for _, arg := range args[1:] {
			w := arg.joined()
			// Before version 7.3, PowerShell leaves it to the writer to escape quotes for the program.
			if plain := strings.ReplaceAll(w.text, `\"`, `"`); !json.Valid([]byte(w.text)) && json.Valid([]byte(plain)) {
				w.text = plain
			}
			c.words = append(c.words, w)
		}
	case slices.Contains([]string{"invoke-webrequest", "invoke-restmethod", "iwr", "irm"}, program):
		c.words = asCurl(args[1:])
	default:
		return nil
	}
	return []command{c}
}

func asCurl(args []psArgument) (words []word) {
	add := func(option, prefix string, value word) {
		words = append(words, word{text: option}, word{prefix + value.text, value.open})
	}
	for i, arg := range args {
		name, value := "", arg.joined()
		if i > 0 {
			name = strings.ToLower(args[i-1].joined().text)
		}
		switch name {
		case "-uri", "":
			if !strings.HasPrefix(value.text, "-") {
				add("--url", "", value)
			}
		case "-method":
			add("--request", "", word{text: strings.ToUpper(value.text)})
		case "-contenttype":
			add("--header", "Content-Type: ", value)
		case "-body":
			add("--data-raw", "", value)
		case "-infile":
			add("--data-binary", "@", value)
		case "-form":
			add("--form", "", value)
		case "-headers":
			for pair := range slices.Chunk(arg, 2) {
				add("--header", pair[0].text+": ", pair[len(pair)-1])
			}
		}
	}
	return words
}

// Browsers write each UTF-16 unit outside ASCII as $([char]N).
var psEscape = lazy.Regexp("`(?s:.)|\"\"|(?:\\$\\(\\[char\\]\\d{1,5}\\))+|\\$[\\w({]")

func psString(literal string) (w word) {
	switch literal[0] {
	case '\'':
		return word{text: strings.ReplaceAll(literal[1:len(literal)-1], "''", "'")}
	case '@':
		text := literal[3 : len(literal)-3]
		return word{text, literal[1] == '"' && strings.ContainsAny(text, "$`")}
	}
	w.text = psEscape().ReplaceAllStringFunc(literal[1:len(literal)-1], func(escape string) string {
		switch {
		case escape[0] != '$':
			return cmp.Or(map[string]string{"`n": "\n", "`r": "\r", "`t": "\t", "`0": "\x00"}[escape], escape[1:])
		case !strings.HasPrefix(escape, "$([char]"):
			w.open = true
			return escape
		}
		var units []uint16
		for _, digits := range strings.FieldsFunc(escape, func(r rune) bool { return r < '0' || r > '9' }) {
			unit, _ := strconv.ParseUint(digits, 10, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
	return w
}
