package config

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"
)

// Variable returns the environment variable of a flag.
func Variable(flag string) string {
	return "HOOKPROOF_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
}

// FromEnvironment sets the flags that were not given from their variables. An empty variable
// counts as unset, and a repeatable flag takes one value a line. The variables of --env-file are
// added to the environment first.
func FromEnvironment(flags *pflag.FlagSet) error {
	if flag := flags.Lookup(envFileFlag); flag != nil {
		if err := loadEnvFile(cmp.Or(flag.Value.String(), os.Getenv(Variable(envFileFlag)))); err != nil {
			return err
		}
	}
	// A secret that a flag names comes before one that a variable holds.
	return cmp.Or(oneSourceEach(flags), namedSecrets(flags), fromVariables(flags), namedSecrets(flags))
}

func fromVariables(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		value := os.Getenv(Variable(flag.Name))
		if flag.Changed || value == "" || flag.Name == "help" || flag.Name == "version" || err != nil {
			return
		}
		values := []string{value}
		if _, repeatable := flag.Value.(pflag.SliceValue); repeatable {
			values = strings.FieldsFunc(value, func(r rune) bool { return r == '\n' || r == '\r' })
		}
		if err = set(flag, values); err != nil {
			err = fmt.Errorf("%s: %w", Variable(flag.Name), err)
		}
	})
	return err
}

// set gives a flag its values, and explains a bad one.
func set(flag *pflag.Flag, values []string) error {
	if _, repeatable := flag.Value.(pflag.SliceValue); !repeatable && len(values) > 1 {
		return fmt.Errorf("%s takes one value, not a list", flag.Name)
	}
	for _, value := range values {
		if word, ok := map[string]string{"yes": "true", "on": "true", "no": "false", "off": "false"}[strings.ToLower(value)]; ok && flag.Value.Type() == "bool" {
			value = word
		}
		if err := flag.Value.Set(value); err != nil {
			// The value is not quoted: a wrong variable or a wrong indent can put a secret here.
			return fmt.Errorf("%s cannot take this value: %s", flag.Name, Hint(flag))
		}
		flag.Changed = true
	}
	return nil
}

// Hint says what a flag's value looks like.
func Hint(flag *pflag.Flag) string {
	switch kind := flag.Value.Type(); {
	case kind == "bool":
		return "write true or false"
	case kind == "duration":
		return "write a duration with a unit, such as 500ms, 30s or 2m"
	case strings.Contains(kind, "int"):
		return "write a whole number"
	case strings.Contains(kind, "float"):
		return "write a number"
	default:
		return "it takes " + strings.ReplaceAll(flag.Usage, "`", "")
	}
}

// values returns what a flag holds, as it would be typed.
func values(flag *pflag.Flag) []string {
	if list, ok := flag.Value.(pflag.SliceValue); ok {
		return list.GetSlice()
	}
	if text := flag.Value.String(); text != flag.DefValue {
		return []string{text}
	}
	return nil
}
