package config

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/document"
	"github.com/hookproof/hookproof/internal/suggest"
	"github.com/hookproof/hookproof/specs"
)

// DefaultFile is the configuration that a command looks for in the current folder.
const DefaultFile = "hookproof.yaml"

// Load returns every receiver in a configuration file.
func Load(path string) ([]Receiver, error) { return Select(path, "", nil) }

// Select returns the receivers with this name or provider, or all of them if name is empty.
// The flags that were given, on the command line or in the environment, override the file.
func Select(path, name string, given *pflag.FlagSet) ([]Receiver, error) {
	root, err := read(path)
	if err != nil {
		return nil, err
	}
	var receivers []Receiver
	var names []string
	for _, entry := range root.Get("receivers").Items() {
		if !entry.IsMapping() {
			return nil, entry.Errorf("a receiver needs the keys provider, url and secret")
		}
		provider := cmp.Or(entry.Get("provider"), root.Get("provider"), &document.Node{}).Text
		own := cmp.Or(entry.Get("name"), &document.Node{Text: provider}).Text
		if names = append(names, own); name != "" && !strings.EqualFold(name, own) && !strings.EqualFold(name, provider) {
			continue
		}
		receiver, err := decode(path, root, entry, given)
		if err != nil {
			return nil, err
		}
		receivers = append(receivers, receiver)
	}
	if name != "" && len(receivers) == 0 {
		return nil, fmt.Errorf("%s: %w", path, suggest.Unknown("receiver", name, names))
	}
	return receivers, nil
}

// Section sets the flags that were not given from the keys under a command's own name.
func Section(path, command string, flags *pflag.FlagSet) error {
	root, err := read(path)
	if err != nil {
		return err
	}
	section := root.Get(command)
	if !section.IsNull() && !section.IsMapping() {
		return section.Errorf("%s must be a mapping of its flags to values", command)
	}
	return apply(section, flags)
}

// ServeSection is Section for the serve command.
func ServeSection(path string, flags *pflag.FlagSet) error { return Section(path, "serve", flags) }

func read(path string) (*document.Node, error) {
	data, err := document.ReadFile(path, document.MaxBytes)
	if err != nil {
		return nil, err
	}
	root, err := document.YAML(path, data)
	if err != nil {
		return nil, err
	}
	if err := apply(root, given(), topKeys()...); err != nil {
		return nil, err
	}
	if version := root.Get("version"); version == nil || version.Text != "1" {
		return nil, root.Near("version").Errorf("the file needs `version: 1`; a higher version needs a newer hookproof")
	}
	return root, nil
}

// topKeys are the keys at the top of the file that are no defaults for the receivers.
func topKeys() []string { return []string{"version", "receivers", "waivers", "serve", "load"} }

// given returns flags that all count as given, so that apply checks keys and sets nothing.
func given() *pflag.FlagSet {
	flags := new(Receiver).Flags()
	flags.VisitAll(func(flag *pflag.Flag) { flag.Changed = true })
	return flags
}

func decode(path string, root, entry *document.Node, overrides *pflag.FlagSet) (Receiver, error) {
	r := Receiver{file: path}
	flags := r.Flags()
	isOverridden := func(name string) bool { return overrides != nil && overrides.Changed(name) }
	flags.VisitAll(func(flag *pflag.Flag) { flag.Changed = isOverridden(flag.Name) })
	if err := cmp.Or(apply(entry, flags, "name", "waivers"), apply(root, flags, topKeys()...), entry.Get("name").Decode(&r.Name)); err != nil {
		return r, err
	}
	r.relocate(filepath.Dir(path))
	flags.VisitAll(func(flag *pflag.Flag) {
		if isOverridden(flag.Name) {
			_ = set(flag, values(overrides.Lookup(flag.Name))) // These values were parsed once already.
		}
	})
	if r.Provider == "" || r.URL == "" {
		return r, entry.Errorf("this receiver needs both a provider and a url")
	}
	for _, item := range slices.Concat(root.Get("waivers").Items(), entry.Get("waivers").Items()) {
		var waiver Waiver
		if err := item.Decode(&waiver); err != nil {
			return r, err
		}
		if waiver.Check == "" || strings.TrimSpace(waiver.Reason) == "" {
			return r, item.Errorf("a waiver needs a `check` with its id, and a `reason`")
		}
		r.Waivers = append(r.Waivers, waiver)
	}
	return r, nil
}

// apply sets the flags that are not yet set from a mapping's keys, which may use _ for -.
func apply(mapping *document.Node, flags *pflag.FlagSet, otherKeys ...string) error {
	for _, entry := range mapping.Entries() {
		flag := flags.Lookup(strings.ReplaceAll(entry.Key, "_", "-"))
		switch {
		case slices.Contains(otherKeys, entry.Key) || strings.HasPrefix(entry.Key, "x-"):
		case flag == nil:
			known := slices.Clone(otherKeys)
			flags.VisitAll(func(flag *pflag.Flag) { known = append(known, flag.Name) })
			return entry.Errorf("%w", suggest.Unknown("key", entry.Key, known))
		case !flag.Changed:
			texts, err := texts(entry, flag.Name)
			if err == nil {
				err = set(flag, texts)
			}
			if err != nil {
				return entry.Errorf("%w", err)
			}
		}
	}
	return nil
}

// texts returns a key's values as they would be typed after its flag.
func texts(entry *document.Node, flag string) ([]string, error) {
	separator := map[string]string{"option": "=", "set": "=", "header": ": ", "probe-header": ": ", "format": ":"}[flag]
	var texts []string
	for _, item := range entry.Items() {
		switch {
		case item.IsScalar():
			texts = append(texts, item.Text)
		case item.IsMapping() && separator != "":
			for _, pair := range item.Entries() {
				value := pair.Text
				if !pair.IsScalar() {
					value = string(pair.JSON())
				}
				texts = append(texts, pair.Key+separator+value)
			}
		default:
			return nil, fmt.Errorf("%s takes text: put a value that starts with { or [, or that holds \": \", in quotes", flag)
		}
	}
	// A command's shell reads the environment itself, which keeps values out of the command's text.
	if strings.HasSuffix(flag, "-cmd") {
		return texts, nil
	}
	var err error
	for i := range texts {
		texts[i] = variable.ReplaceAllStringFunc(texts[i], func(match string) string {
			value, failure := expand(match)
			err = cmp.Or(err, failure)
			return value
		})
	}
	return texts, err
}

var (
	variable     = regexp.MustCompile(`\$?\$\{[^}]*\}`)
	variableName = regexp.MustCompile(`^[A-Za-z_]\w*$`)
)

func expand(match string) (string, error) {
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

// relocate makes the paths in a file relative to that file.
func (r *Receiver) relocate(dir string) {
	move := func(path *string) {
		if *path != "" && dir != "." && !filepath.IsAbs(*path) {
			*path = filepath.Join(dir, *path)
		}
	}
	if specs.IsPath(r.Provider) {
		move(&r.Provider)
	}
	move(&r.Payload)
	move(&r.CACert)
	for i := range r.Features {
		move(&r.Features[i])
	}
	for i, format := range r.Formats {
		if name, file, found := strings.Cut(format, ":"); found {
			move(&file)
			r.Formats[i] = name + ":" + file
		}
	}
}

// Dir returns the folder that the receiver's commands run in, or "" for the current one.
func (r Receiver) Dir() string {
	if r.file == "" {
		return ""
	}
	return filepath.Dir(r.file)
}
