// Package features holds the suite: Gherkin scenarios, each of them one check. common/ applies to
// every provider, and a provider's own folder has its quirks and its side of the contract.
package features

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/specs"
)

//go:embed */*.feature
var embedded embed.FS

// All returns every built-in check, whatever provider it applies to.
func All() ([]*Check, error) { return builtIn(append([]string{"common"}, specs.Names()...)...) }

// For returns the checks that apply to a provider, each at the level that the provider's facts allow.
func For(p *specs.Provider) ([]*Check, error) {
	checks, err := builtIn("common", p.Name)
	if err != nil {
		return nil, err
	}
	has := traits(p)
	checks = slices.DeleteFunc(checks, func(c *Check) bool {
		return slices.ContainsFunc(c.Needs, func(trait string) bool { return !has[trait] })
	})
	for _, check := range checks {
		if !check.shouldIfAssumed {
			continue
		}
		if clause, _ := p.Clause(check.Fact); !clause.IsDocumented() {
			check.Level = "should"
		}
	}
	return checks, nil
}

// Filter narrows a godog tag expression, which may be empty, to the scenarios that apply to a provider.
func Filter(p *specs.Provider, expression string) string {
	var unmet []string
	for trait, has := range traits(p) {
		if !has {
			unmet = append(unmet, "~@needs:"+trait)
		}
	}
	alternatives := strings.Split(expression, ",")
	for i, tags := range alternatives {
		alternatives[i] = strings.Trim(tags+"&&"+strings.Join(unmet, "&&"), "& ")
	}
	return strings.Join(alternatives, ",")
}

func builtIn(folders ...string) ([]*Check, error) {
	var checks []*Check
	for _, folder := range folders {
		names, _ := fs.Glob(embedded, folder+"/*.feature")
		for _, name := range names {
			// A contract is the provider's side, which never counts toward a receiver's result.
			if path.Base(name) == "contract.feature" {
				continue
			}
			content, _ := embedded.ReadFile(name)
			found, err := parse(&File{"features/" + name, content})
			if err != nil {
				return nil, err
			}
			checks = append(checks, found...)
		}
	}
	return checks, nil
}

// Read returns the checks of a team's own .feature file, or of those below a folder.
func Read(root string) ([]*Check, error) {
	if _, err := os.Stat(root); err != nil {
		return nil, fmt.Errorf("cannot read the features at %s: %w", root, errors.Unwrap(err))
	}
	var checks []*Check
	err := filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		// macOS leaves ._ files beside the real ones.
		if err != nil || entry.IsDir() || !strings.EqualFold(filepath.Ext(name), ".feature") || strings.HasPrefix(entry.Name(), "._") {
			return err
		}
		content, err := document.ReadFile(name, document.MaxBytes)
		if err != nil {
			return err
		}
		found, err := parseOwn(name, document.Text(content))
		checks = append(checks, found...)
		return err
	})
	if err == nil && len(checks) == 0 {
		err = fmt.Errorf("%s holds no scenario: write them in files that end in .feature", root)
	}
	return checks, err
}

// parseOwn also takes scenarios with no Feature line above them, as they are copied from a report.
func parseOwn(name string, content []byte) ([]*Check, error) {
	if bytes.HasPrefix(bytes.TrimSpace(content), []byte("Scenario:")) {
		if checks, err := parse(&File{name, append([]byte("Feature: "+filepath.Base(name)+"\n"), content...)}); err == nil {
			for _, check := range checks {
				check.Line--
				for i := range check.Steps {
					check.Steps[i].Line--
				}
			}
			return checks, nil
		}
	}
	return parse(&File{name, content})
}
