package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// apply sets the flags that are not yet set from a mapping's keys, which may use _ for -.
func apply(mapping *document.Node, flags *pflag.FlagSet, otherKeys ...string) error {
	var seen []*pflag.Flag
	for _, entry := range mapping.Entries() {
		if slices.Contains(otherKeys, entry.Key) || strings.HasPrefix(entry.Key, "x-") {
			continue
		}
		flag := flags.Lookup(strings.ReplaceAll(entry.Key, "_", "-"))
		var err error
		switch {
		case flag == nil:
			known := slices.Clone(otherKeys)
			flags.VisitAll(func(flag *pflag.Flag) { known = append(known, flag.Name) })
			err = unknownKey(entry, known)
		case slices.Contains(seen, flag):
			err = fmt.Errorf("the key %q appears twice, once with _ for -: keep one", flag.Name)
		case !flag.Changed:
			err = setKey(flag, entry)
		}
		if err != nil {
			return entry.Errorf("%w", err)
		}
		seen = append(seen, flag)
	}
	return nil
}

// unknownKey quotes no key that could be a part of a secret, which {secret:abc} and {secret: a,b} make one.
func unknownKey(entry *document.Node, known []string) error {
	if strings.ContainsAny(entry.Key, ":= ") || entry.IsNull() && suggest.Nearest(entry.Key, known) == "" {
		return errors.New(`this is no known key with a value: write "key: value" with the space, and put a value that holds a comma in quotes`)
	}
	return suggest.Unknown("key", entry.Key, known)
}

// separator returns what joins a name and a value in this flag, whose key can then be a mapping.
func separator(flag string) string {
	return map[string]string{"option": "=", "set": "=", "header": ": ", "probe-header": ": ", "format": ":"}[flag]
}

// isCommand reports whether a flag takes a line for the shell.
func isCommand(flag string) bool { return flag == "run" || strings.HasSuffix(flag, "-cmd") }

func setKey(flag *pflag.Flag, entry *document.Node) error {
	texts, err := texts(entry, flag.Name)
	// A command's shell reads the environment itself, which keeps values out of the command's text.
	for i := 0; i < len(texts) && err == nil && !isCommand(flag.Name); i++ {
		texts[i], err = expand(texts[i])
	}
	if err != nil {
		return err
	}
	// An empty list is a value too: it clears the one at the top of the file.
	flag.Changed = len(texts) == 0 && !entry.IsNull()
	return set(flag, texts)
}

// texts returns a key's values as they would be typed after its flag.
func texts(entry *document.Node, flag string) ([]string, error) {
	var texts []string
	for _, item := range entry.Items() {
		switch {
		case item.IsScalar():
			texts = append(texts, item.Text)
		case item.IsMapping() && separator(flag) != "":
			for _, pair := range item.Entries() {
				value := pair.Text
				if !pair.IsScalar() {
					value = string(pair.JSON())
				}
				texts = append(texts, pair.Key+separator(flag)+value)
			}
		default:
			return nil, fmt.Errorf("%s takes text: put a value that starts with { or [, or that holds \": \", in quotes", flag)
		}
	}
	return texts, nil
}
