package template

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// part is a run of literal text, or one placeholder: operands joined by operators, or a random text.
type part struct {
	operands  []operand
	operators []string
	random    string
	// format follows the colon: a date's format, or the length of a random text.
	format  string
	filters []string
}

// operand is a literal JSON value, a span of time such as 30d, or a name with a path.
type operand struct {
	literal    string
	span       string
	name, path string
}

func (p part) isBare() bool {
	return len(p.operands) == 1 && p.operands[0].name != "" && p.operands[0].path == "" && p.format == "" && p.filters == nil
}

func parseText(text string) (parts []part, err error) {
	addLiteral := func(text string) {
		parts = append(parts, part{operands: []operand{{literal: jsontext.Quote(text)}}})
	}
	for text != "" {
		before, rest, found := strings.Cut(text, "{")
		if after, escaped := strings.CutPrefix(rest, "{"); escaped {
			addLiteral(before + "{")
			text = after
			continue
		}
		if before != "" {
			addLiteral(before)
		}
		if !found {
			break
		}
		inner := split(rest, '}')[0]
		if inner == rest {
			return nil, errors.New("a { has no closing }: close it, or write {{ for a brace")
		}
		placeholder, err := parsePlaceholder(inner)
		if err != nil {
			return nil, fmt.Errorf("in {%.80s}: %w", inner, err)
		}
		parts, text = append(parts, placeholder), rest[len(inner)+1:]
	}
	return parts, nil
}

// split cuts text at each separator that is outside single quotes.
func split(text string, separator byte) (pieces []string) {
	start, quoted := 0, false
	for i := range len(text) {
		if text[i] == '\'' {
			quoted = !quoted
		} else if text[i] == separator && !quoted {
			pieces, start = append(pieces, text[start:i]), i+1
		}
	}
	return append(pieces, text[start:])
}

const maxFilters = 4

func parsePlaceholder(inner string) (p part, err error) {
	pieces := split(inner, '|')
	for i, filter := range pieces[1:] {
		filter = strings.TrimSpace(filter)
		if name, _, _ := strings.Cut(filter, ":"); !slices.Contains(filterNames(), name) {
			return p, suggest.Unknown("filter", name, filterNames())
		} else if i == maxFilters {
			return p, fmt.Errorf("the limit is %d filters: use fewer", maxFilters)
		}
		p.filters = append(p.filters, filter)
	}
	head := split(pieces[0], ':')[0]
	p.format = strings.TrimSpace(strings.TrimPrefix(pieces[0][len(head):], ":"))
	if head == "uuid" || alphabet(head) != "" {
		if length, _ := strconv.Atoi(p.format); head != "uuid" && (length < 1 || length > 999) {
			return p, fmt.Errorf("give a length from 1 to 999, such as {%s:12}", head)
		}
		p.random = head
		return p, nil
	}
	if err := CheckDateFormat(p.format); err != nil {
		return p, err
	}
	return p, p.parseExpression(head)
}

func (p *part) parseExpression(text string) error {
	words := slices.DeleteFunc(split(text, ' '), func(word string) bool { return word == "" })
	if len(words)%2 == 0 {
		return errors.New("write a value, or values with an operator and spaces between them; write {{ for a brace")
	}
	for i, word := range words {
		if i%2 == 1 {
			if rank(word) < 0 {
				return suggest.Unknown("operator", word, slices.Concat(operators()...))
			}
			p.operators = append(p.operators, word)
			continue
		}
		o, err := parseOperand(word)
		if err != nil {
			return err
		}
		p.operands = append(p.operands, o)
	}
	return nil
}

var (
	span      = regexp.MustCompile(`^(\d{1,6})(s|m|h|d|mo|y)$`)
	reference = regexp.MustCompile(`^([A-Za-z_][\w-]*)(?:\.((?:[\w#$.-]|\\.)+))?$`)
)

func parseOperand(word string) (operand, error) {
	if match := reference.FindStringSubmatch(word); match != nil && word != "true" && word != "false" && word != "null" {
		return operand{name: match[1], path: match[2]}, nil
	}
	switch {
	case word == "true" || word == "false" || word == "null" || jsontext.IsNumber(word):
		return operand{literal: word}, nil
	case len(word) > 1 && word[0] == '\'' && word[len(word)-1] == '\'':
		return operand{literal: jsontext.Quote(word[1 : len(word)-1])}, nil
	case span.MatchString(word):
		return operand{span: word}, nil
	}
	return operand{}, fmt.Errorf("%.80q is no name, number or 'text': put spaces around an operator, and write {{ for a brace", word)
}

// operators lists the operators, those that bind least first.
func operators() [][]string { return [][]string{{"or"}, {"==", "!=", "in"}, {"+", "-"}, {"*", "/"}} }

func rank(operator string) int {
	return slices.IndexFunc(operators(), func(peers []string) bool { return slices.Contains(peers, operator) })
}
