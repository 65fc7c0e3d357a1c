package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/joho/godotenv"
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/simulators"
)

const (
	envFileFlag = "env-file"
	// namedSuffix ends the flag that names a secret's variable.
	namedSuffix = "-env"
	// maxEnvBytes is the most that Linux takes for one variable, and more than any such file needs.
	maxEnvBytes = 128 << 10
)

// Serves returns the setting that a flag only supplies, or else the flag. A command with the one takes the other too.
func Serves(flag string) string {
	if flag == envFileFlag {
		return "secret"
	}
	return strings.TrimSuffix(flag, namedSuffix)
}

// loadEnvFile adds a file's variables to the environment, where the user's commands see them too.
// A variable that has a value keeps it.
func loadEnvFile(path string) error {
	variables, err := readEnvFile(path)
	for name, value := range variables {
		if os.Getenv(name) == "" {
			_ = os.Setenv(name, value) // It refuses only what no variable can hold.
		}
	}
	return err
}

// readEnvFile quotes nothing in its errors, since any part of the file may be a secret.
func readEnvFile(path string) (map[string]string, error) {
	if path == "" {
		return nil, nil
	}
	data, err := document.ReadFile(path, document.MaxBytes)
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", envFileFlag, err)
	}
	if data = document.Text(data); len(data) > maxEnvBytes {
		return nil, fmt.Errorf("%s is larger than the limit of %d KiB: check that it is the right file", path, maxEnvBytes>>10)
	}
	variables, err := parseEnv(data)
	if err != nil {
		return nil, document.At(path, brokenLine(data), errors.New("this is no variable: write NAME=VALUE, and close its quotes"))
	}
	for name, value := range variables {
		if strings.Contains(value, document.Undecodable) {
			return nil, document.At(path, 1+bytes.Count(data[:max(0, bytes.Index(data, []byte(name)))], []byte("\n")), document.ErrNotUTF8)
		}
	}
	return variables, nil
}

func parseEnv(data []byte) (variables map[string]string, err error) {
	defer func() {
		if recover() != nil { // godotenv indexes before the start of a value such as the one in "A= #".
			err = errors.New("malformed")
		}
	}()
	return godotenv.UnmarshalBytes(append(emptyValue.ReplaceAll(data, []byte("$1")), '\n'))
}

var emptyValue = regexp.MustCompile(`(?m)^([\w. \t]+=)[ \t]+#.*$`)

// brokenLine returns the line at which the first statement that cannot be read starts.
func brokenLine(data []byte) int {
	const longest = 200 // lines of one quoted value
	lines, start := slices.Collect(bytes.Lines(data)), 0
	for end := 1; end <= min(len(lines), start+longest); end++ {
		if _, err := parseEnv(bytes.Join(lines[start:end], nil)); err == nil {
			start = end
		}
	}
	return start + 1
}

func envFileKey(mapping *document.Node) *document.Node {
	return cmp.Or(mapping.Get(envFileFlag), mapping.Get("env_file"))
}

// loadNamedEnvFile loads the file that hookproof.yaml names, before any of its values is expanded.
func loadNamedEnvFile(root *document.Node, dir string) error {
	key := envFileKey(root)
	if key.IsNull() {
		return nil
	}
	path, err := expand(key.Text)
	if path != "" && !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	if err = cmp.Or(err, loadEnvFile(path)); err != nil {
		return key.Errorf("%w", err)
	}
	return nil
}

// secretFlags calls visit with each secret's flag and the flag that names its variable, if that was given.
func secretFlags(flags *pflag.FlagSet, visit func(secret, named *pflag.Flag) error) (err error) {
	flags.VisitAll(func(named *pflag.Flag) {
		if name, ok := strings.CutSuffix(named.Name, namedSuffix); ok && named.Value.String() != "" && err == nil {
			err = visit(flags.Lookup(name), named)
		}
	})
	return err
}

func oneSourceEach(flags *pflag.FlagSet) error {
	return secretFlags(flags, func(secret, named *pflag.Flag) error {
		if secret.Changed && secret.Value.String() != os.Getenv(named.Value.String()) {
			return fmt.Errorf("--%s and --%s both give the secret: leave one out", secret.Name, named.Name)
		}
		return nil
	})
}

// namedSecrets fills each secret that is not set yet from the variable that was named for it.
func namedSecrets(flags *pflag.FlagSet) error {
	return secretFlags(flags, func(secret, named *pflag.Flag) error {
		switch value := os.Getenv(named.Value.String()); {
		case secret.Changed:
			return nil
		case value == "":
			// The name is not quoted: after a $, it is the secret itself.
			return fmt.Errorf("the variable that --%s names is unset or empty: write its name with no $, and export it or give its file with --%s%s",
				named.Name, envFileFlag, candidates(flags.Lookup(envFileFlag).Value.String()))
		default:
			return set(secret, []string{value})
		}
	})
}

var secretName = regexp.MustCompile(`(?i)secret|token|hmac|signing|webhook.*key`)

// candidates ends a sentence with the variables of a file that may hold a webhook's secret.
func candidates(path string) string {
	variables, _ := readEnvFile(path)
	maps.DeleteFunc(variables, func(name, value string) bool { return value == "" || !secretName.MatchString(name) })
	if len(variables) == 0 {
		return ""
	}
	return fmt.Sprintf(" (%s has %s)", path, report.Excerpt(strings.Join(slices.Sorted(maps.Keys(variables)), ", "), 200))
}

// ExplainNoSecret gives the error for a missing secret the remedy that suits a user with an env file.
func (r Receiver) ExplainNoSecret(err error) error {
	if r.EnvFile == "" || !errors.Is(err, simulators.ErrNoSecret) {
		return err
	}
	return fmt.Errorf("%w: name the variable that holds it with --secret-env%s", simulators.ErrNoSecret, candidates(r.EnvFile))
}

// SecretVariable returns the variable that stands for a flag's value in a printed command.
func (r Receiver) SecretVariable(flag string) string {
	switch {
	case flag == "secret" && r.SecretEnv != "" && os.Getenv(r.SecretEnv) == r.Secret:
		return r.SecretEnv
	case flag == "live-secret" && r.LiveSecretEnv != "" && os.Getenv(r.LiveSecretEnv) == r.LiveSecret:
		return r.LiveSecretEnv
	default:
		return Variable(flag)
	}
}
