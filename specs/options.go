package specs

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Option is a setting that the user changes with --option.
type Option struct {
	Description string `yaml:"description"`
	Default     string `yaml:"default"`
	// Values maps each choice to a patch of the x-hookproof block. Without it, any text will do.
	Values map[string]*document.Node `yaml:"values"`
	// Open lets the user give a value that is not listed. It gets the patch of the nearest one that sorts before it.
	Open bool `yaml:"open"`
	// Set is the path in the payload that takes the value.
	Set string `yaml:"set"`
	// Ambiguous says why the provider's docs leave the choice open. A run then finds out which
	// value the receiver takes.
	Ambiguous string `yaml:"ambiguous"`
}

// Choices lists the values, the default first.
func (o Option) Choices() []string {
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(o.Values)), func(v string) bool { return v == o.Default })
	return append([]string{o.Default}, others...)
}

// The options of every provider, which correct what a spec assumes.
func commonOptions() []string { return []string{"addresses", "deadline", "retries", "success"} }

// With returns the same provider with one more option set.
func (p *Provider) With(option, value string) (*Provider, error) {
	chosen := map[string]string{}
	maps.Copy(chosen, p.Chosen)
	chosen[option] = value
	return p.source.build(chosen)
}

// choose records the settings, and returns the patches that they select.
func (p *Provider) choose(chosen map[string]string) ([]*document.Node, error) {
	names := slices.Sorted(maps.Keys(p.Options))
	for _, name := range slices.Sorted(maps.Keys(chosen)) {
		if known := slices.Concat(names, commonOptions()); !slices.Contains(known, name) {
			return nil, suggest.Unknown(p.Title+" option", name, known)
		}
	}
	p.Chosen, p.Settings = chosen, map[string]string{}
	var patches []*document.Node
	for _, name := range names {
		option := p.Options[name]
		value, given := chosen[name]
		if !given {
			value = option.Default
		}
		listed, err := option.listed(name, value)
		if err != nil {
			return nil, err
		}
		if p.Settings[name] = value; strings.EqualFold(listed, value) {
			p.Settings[name] = listed
		}
		if patch := option.Values[listed]; !patch.IsNull() {
			patches = append(patches, patch)
		}
	}
	return patches, nil
}

// listed returns the listed value whose patch a value gets.
func (o Option) listed(name, value string) (string, error) {
	choices := o.Choices()
	switch i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, value) }); {
	case len(o.Values) == 0:
		return value, nil
	case i >= 0:
		return choices[i], nil
	case !o.Open:
		return "", suggest.Unknown("value of "+name, value, choices)
	}
	slices.Sort(choices)
	after, _ := slices.BinarySearch(choices, value)
	return choices[max(0, after-1)], nil
}

// correct applies one of the common options.
func (p *Provider) correct(name, value string) (err error) {
	given := Fact{Documented: "given with --option " + name}
	switch name {
	case "addresses":
		p.Addresses.Fact = given
		p.Addresses.Value, err = parseList(value, func(text string) (a Address, err error) {
			err = a.UnmarshalText([]byte(text))
			return a, err
		})
	case "deadline":
		p.Deadline.Fact = given
		p.Deadline.Value, err = parseDuration(value)
	case "retries":
		p.Retries.Fact, p.Retries.Until = given, 0
		p.Retries.After, err = parseList(value, parseDuration)
	case "success":
		p.Success = Rule{Fact: given, Answers: make([]Answer, 1)}
		err = p.Success.Answers[0].Status.UnmarshalText([]byte(value))
	}
	if err != nil {
		return fmt.Errorf("option %s: %w", name, err)
	}
	return nil
}

func parseList[T any](text string, parse func(string) (T, error)) ([]T, error) {
	var list []T
	for item := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		value, err := parse(item)
		if err != nil {
			return nil, err
		}
		list = append(list, value)
	}
	return list, nil
}

func parseDuration(text string) (time.Duration, error) {
	if d, err := time.ParseDuration(text); err == nil && d > 0 {
		return d, nil
	}
	return 0, fmt.Errorf("%q is no duration: write one such as 30s, 5m or 2h", text)
}
