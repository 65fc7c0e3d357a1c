package config

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
)

// DefaultFile is the configuration that a command looks for in the current folder.
const DefaultFile = "hookproof.yaml"

// maxReceivers bounds the work of applying a file's defaults to each of its receivers.
const maxReceivers = 256

// Select returns the receivers with this name or provider, or all of them if name is empty.
// The flags that were given, on the command line or in the environment, override the file.
func Select(path, name string, given *pflag.FlagSet) ([]Receiver, error) {
	root, err := read(path)
	if err != nil {
		return nil, err
	}
	if given != nil && envFileKey(root) != nil {
		if err := fromVariables(given); err != nil {
			return nil, err
		}
	}
	var receivers []Receiver
	var names []string
	for i, entry := range root.Get("receivers").Items() {
		if i == maxReceivers {
			return nil, entry.Errorf("a file lists at most %d receivers: split it", maxReceivers)
		}
		if !entry.IsMapping() {
			return nil, entry.Errorf("a receiver needs the keys provider, url and secret")
		}
		provider := cmp.Or(entry.Get("provider"), root.Get("provider"), &document.Node{}).Text
		own := cmp.Or(entry.Get("name"), &document.Node{Text: provider}).Text
		if names = append(names, own); name != "" && !strings.EqualFold(name, own) && !isSameProvider(name, provider) {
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

// isSameProvider also knows a built-in provider by its alias.
func isSameProvider(a, b string) bool {
	canonical := func(name string) string {
		if p, err := specs.BuiltIn(name, nil); err == nil {
			return p.Name
		}
		return strings.ToLower(name)
	}
	return canonical(a) == canonical(b)
}

// Sections lists the commands that keep their flags under a key of their own name.
func Sections() []string { return []string{"serve", "load", "explore"} }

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

func read(path string) (*document.Node, error) {
	data, err := document.ReadFile(path, document.MaxBytes)
	if err != nil {
		return nil, err
	}
	root, err := document.YAML(path, data)
	if err != nil {
		return nil, err
	}
	// A missing version may be a misspelt key, and an unknown key may belong to a higher version.
	version, err := root.Get("version"), apply(root, given(), topKeys()...)
	if version == nil && err == nil || version != nil && version.Text != "1" {
		return nil, root.Near("version").Errorf("the file needs `version: 1`; a higher version needs a newer hookproof")
	}
	if err != nil {
		return nil, err
	}
	return root, loadNamedEnvFile(root, filepath.Dir(path))
}

// topKeys are the keys at the top of the file that are no defaults for the receivers.
func topKeys() []string { return append([]string{"version", "receivers", "waivers"}, Sections()...) }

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
	if file := envFileKey(entry); file != nil {
		return r, file.Errorf("a run has one environment: move env-file to the top of the file")
	}
	secrets := func() error {
		if err := namedSecrets(flags); err != nil {
			return entry.Errorf("%w", err)
		}
		return nil
	}
	if err := cmp.Or(apply(entry, flags, "name", "waivers"), secrets(), apply(root, flags, topKeys()...), secrets(), entry.Get("name").Decode(&r.Name)); err != nil {
		return r, err
	}
	r.relocate(filepath.Dir(path))
	flags.VisitAll(func(flag *pflag.Flag) {
		if isOverridden(flag.Name) {
			_ = set(flag, values(overrides.Lookup(flag.Name))) // These values were parsed once already.
			r.overridden = append(r.overridden, flag.Name)
		}
	})
	if r.Provider == "" {
		return r, entry.Errorf("this receiver has no provider: add one of those that `hookproof providers` lists")
	}
	if r.URL == "" {
		return r, entry.Errorf("this receiver has no url: add one such as http://localhost:8080/webhooks")
	}
	for _, item := range slices.Concat(root.Get("waivers").Items(), entry.Get("waivers").Items()) {
		var waiver Waiver
		if err := item.Decode(&waiver); err != nil && item.IsMapping() {
			return r, err
		}
		if waiver.Check == "" || strings.TrimSpace(waiver.Reason) == "" {
			return r, item.Errorf("a waiver needs a `check` with its id, and a `reason`")
		}
		r.Waivers = append(r.Waivers, waiver)
	}
	return r, nil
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
	move(&r.EnvFile)
	move(&r.CACert)
	for i := range r.Features {
		move(&r.Features[i])
	}
	for i, format := range r.Formats {
		if name, file, found := strings.Cut(format, ":"); found && file != "-" {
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
