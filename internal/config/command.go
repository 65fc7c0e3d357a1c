package config

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/text/redact"
)

// Command returns a shell command that repeats one check. Secrets are left to their variables.
func (r Receiver) Command(check string) string { return r.Rerun("verify", "--only", Quote(check)) }

// Rerun returns a shell command that runs one of hookproof's with these settings, and more words.
func (r Receiver) Rerun(command string, more ...string) string {
	words, secrets := []string{"hookproof", command}, r.Redactor(nil)
	if r.file != "" {
		if words = append(words, Quote(cmp.Or(r.Name, r.Provider))); r.file != DefaultFile {
			words = append(words, "--config", Quote(r.file))
		}
	} else {
		words = append(words, Quote(r.Provider), Quote(secrets.String(r.URL)))
	}
	r.Flags().VisitAll(func(flag *pflag.Flag) {
		if r.SecretVariable(flag.Name) != Variable(flag.Name) {
			return // The flag that names the variable stands for it.
		}
		if r.file == "" && flag.Name != "url" || slices.Contains(r.overridden, flag.Name) {
			words = append(words, typed(flag, secrets)...)
		}
	})
	return strings.Join(slices.Concat(words, more, []string{"--seed", strconv.FormatInt(r.Seed, 10)}), " ")
}

func typed(flag *pflag.Flag, secrets redact.Redactor) []string {
	var words []string
	for _, value := range values(flag) {
		switch name := "--" + flag.Name; {
		case slices.Contains([]string{"provider", "only", "seed", "format", "wait"}, flag.Name):
		case flag.Value.Type() == "bool":
			words = append(words, name)
		case strings.HasSuffix(name, "secret"), isCommand(flag.Name) && redact.MayHoldCredential(value), name == "--db" && redact.InURL(value) != nil:
			words = append(words, name, `"$`+Variable(flag.Name)+`"`)
		default:
			words = append(words, name, Quote(secrets.String(value)))
		}
	}
	return words
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Quote writes a text as one word of a POSIX shell.
func Quote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// OverridesSecret reports whether the secret is not that of the file that the receiver came from.
func (r Receiver) OverridesSecret() bool { return slices.Contains(r.overridden, "secret") }

// DirOf returns the folder at which a relative path in a flag's value starts, or "" for the current one.
func (r Receiver) DirOf(flag string) string {
	if slices.Contains(r.overridden, flag) {
		return ""
	}
	return r.Dir()
}
