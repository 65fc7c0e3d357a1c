// Package scaffold makes the files that `hookproof init` writes.
package scaffold

import (
	"bytes"
	_ "embed"
	"regexp"
	"strconv"
	"strings"
	"text/template"

	"github.com/hookproof/hookproof/specs"
)

//go:embed config.tmpl
var configTemplate string

var (
	notInVariable = regexp.MustCompile(`^\d|\W`)
	plainScalar   = regexp.MustCompile(`^[\w./][\w./-]*$`)
)

// Config returns a commented hookproof.yaml with one receiver of this provider.
func Config(p *specs.Provider) ([]byte, error) {
	page, err := template.New("config").Parse(configTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, map[string]any{
		"Argument": scalar(p.Argument()), "Event": scalar(p.Main().Name), "Variable": SecretVariable(p), "Modes": p.Modes != nil,
	})
	return out.Bytes(), err
}

// SecretVariable returns the variable that Config takes the secret from, or "" if p needs none.
func SecretVariable(p *specs.Provider) string {
	if !p.Signature.NeedsSecret() {
		return ""
	}
	return notInVariable.ReplaceAllString(strings.ToUpper(p.Name), "_") + "_SECRET"
}

func scalar(text string) string {
	if plainScalar.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}
