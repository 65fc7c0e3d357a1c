package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
)

// receiverFlags adds the named settings of a receiver to a command, or with no names all of them.
func receiverFlags(cmd *cobra.Command, r *config.Receiver, names ...string) {
	cmd.Flags().SortFlags = false
	r.Flags().VisitAll(func(flag *pflag.Flag) {
		if len(names) == 0 || slices.Contains(names, config.Serves(flag.Name)) {
			flag.Hidden = flag.Name == "provider" || flag.Name == "url" // These are arguments.
			cmd.Flags().AddFlag(flag)
		}
	})
}

// explainFlag words an error in the flags. It quotes no value that could be a secret.
func explainFlag(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		if cmd.Flags().NArg() > 0 && !cmd.HasParent() {
			return cmd.RunE(cmd, cmd.Flags().Args()) // The command itself is unknown.
		}
		name := "--" + unknown.GetSpecifiedName()
		if short := unknown.GetSpecifiedShortnames(); short != "" {
			name, _, _ = strings.Cut("-"+short, "=")
		}
		var known []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { known = append(known, "--"+flag.Name) })
		if near := suggest.Nearest(name, known); near != "" {
			return fmt.Errorf("unknown flag %s: did you mean %s?", name, near)
		}
		return fmt.Errorf("unknown flag %.30s: `%s --help` lists the flags", name, cmd.CommandPath())
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s is %.80q: %s", invalid.GetFlag().Name, invalid.GetValue(), config.Hint(invalid.GetFlag()))
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return fmt.Errorf("--%s has no value: %s", bare.GetFlag().Name, config.Hint(bare.GetFlag()))
	}
	return err
}

// arguments accepts this many arguments. Its error shows none of them: a stray one may be a secret.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("wrong number of arguments (%d): write `hookproof %s`, and put values that hold spaces in quotes", len(args), cmd.Use)
		}
		return nil
	}
}

// completeProvider offers the built-in providers as the first argument.
func completeProvider(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return specs.Names(), cobra.ShellCompDirectiveNoFileComp
}

// masked returns an error without the secrets among the settings.
func masked(r config.Receiver, err error) error {
	if _, isExit := errors.AsType[exitCode](err); isExit || err == nil {
		return err
	}
	return errors.New(r.Redactor(nil).String(err.Error()))
}
