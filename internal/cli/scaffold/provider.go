package scaffold

import (
	_ "embed"
	"fmt"
	"regexp"
	"strings"
)

// The template is a working spec as it stands, for a provider called Acme.
//
//go:embed provider.yaml
var providerTemplate string

var providerName = regexp.MustCompile(`^[a-z][a-z0-9_-]{0,63}$`)

// Title returns a new provider's name in prose, or says why it cannot be a name.
func Title(name string) (string, error) {
	if !providerName.MatchString(name) {
		return "", fmt.Errorf("%.80q cannot name a provider: start with a lower-case letter, and go on with those, digits and hyphens", name)
	}
	return strings.ToUpper(name[:1]) + name[1:], nil
}

// Provider returns a small working spec for the user to adapt to a provider of their own.
func Provider(name string) ([]byte, error) {
	title, err := Title(name)
	if err != nil {
		return nil, err
	}
	return []byte(strings.NewReplacer("acme", name, "Acme", title).Replace(providerTemplate)), nil
}
