package config

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
)

var (
	variable     = regexp.MustCompile(`\$?\$\{[^}]*\}`)
	unclosed     = regexp.MustCompile(`(^|[^$])\$\{[^}]*$`)
	variableName = regexp.MustCompile(`^[A-Za-z_]\w*$`)
)

// expand replaces each ${NAME} with that variable, whose own value is not expanded again.
func expand(text string) (string, error) {
	// Taken as typed, $NAME would be a wrong secret, and the receiver would get the blame.
	if name, bare := strings.CutPrefix(text, "$"); bare && os.Getenv(name) != "" {
		return "", fmt.Errorf("a variable needs braces: write ${%s}", name)
	}
	if unclosed.MatchString(text) {
		return "", errors.New("a ${ has no closing }: write ${NAME}, or $${ for a literal ${")
	}
	var err error
	text = variable.ReplaceAllStringFunc(text, func(match string) string {
		value, failure := lookUp(match)
		err = cmp.Or(err, failure)
		return value
	})
	return text, err
}

func lookUp(match string) (string, error) {
	if strings.HasPrefix(match, "$$") {
		return match[1:], nil
	}
	name := match[2 : len(match)-1]
	if !variableName.MatchString(name) {
		return "", errors.New("only the form ${NAME} is expanded: write $${ for a literal ${")
	}
	if value := os.Getenv(name); value != "" {
		return value, nil
	}
	return "", fmt.Errorf("the environment variable %s is unset or empty: export it before the run", name)
}
