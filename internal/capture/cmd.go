package capture

import "strings"

// splitCmd returns the curl commands in the text of Windows' cmd. Two parsers read it: cmd itself,
// and then the program's C runtime. With halve, every pair of backslashes stands for one.
func splitCmd(text string, halve bool) (commands []command) {
	for _, line := range cmdLines(text) {
		if words := windowsWords(line, halve); len(words) > 0 && isCurl(words[0].text) {
			commands = append(commands, command{words: words[1:]})
		}
	}
	return commands
}

// cmdLines ends a command at a line end, & or |, and removes the carets that escape outside quotes.
func cmdLines(text string) (lines []string) {
	var line strings.Builder
	inQuotes := false
	for i := 0; i < len(text) && len(lines) <= maxWords; i++ {
		switch c := text[i]; {
		case c == '^' && !inQuotes:
			// After a line end, the caret escapes the first character of the next line.
			if i++; strings.HasPrefix(text[min(i, len(text)):], "\n") {
				i++
			}
			line.WriteString(text[min(i, len(text)):min(i+1, len(text))])
		case c == '\n', !inQuotes && (c == '&' || c == '|'):
			lines, inQuotes = append(lines, line.String()), false
			line.Reset()
		default:
			inQuotes = inQuotes != (c == '"')
			line.WriteByte(c)
		}
	}
	return append(lines, line.String())
}

func windowsWords(line string, halve bool) (words []word) {
	for line = strings.TrimLeft(line, " \t\n"); line != "" && len(words) <= maxWords; line = strings.TrimLeft(line, " \t\n") {
		var text string
		text, line = windowsWord(line, halve)
		words = append(words, word{text: text})
	}
	return words
}

func windowsWord(line string, halve bool) (text, rest string) {
	var out strings.Builder
	for inQuotes := false; line != "" && (inQuotes || !strings.ContainsRune(" \t\n", rune(line[0]))); {
		after := strings.TrimLeft(line, `\`)
		switch slashes := len(line) - len(after); {
		case slashes > 0 && strings.HasPrefix(after, `"`):
			out.WriteString(strings.Repeat(`\`, slashes/2) + after[:slashes%2])
			line = after[slashes%2:]
		case slashes > 0:
			if halve {
				slashes = (slashes + 1) / 2
			}
			out.WriteString(strings.Repeat(`\`, slashes))
			line = after
		case inQuotes && strings.HasPrefix(line, `""`):
			out.WriteByte('"')
			line = line[2:]
		case line[0] == '"':
			inQuotes, line = !inQuotes, line[1:]
		default:
			out.WriteByte(line[0])
			line = line[1:]
		}
	}
	return out.String(), line
}
