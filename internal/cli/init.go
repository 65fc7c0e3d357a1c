package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/cli/scaffold"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
)

func initCommand() *cobra.Command {
	var provider string
	var schema bool
	var from []string
	var r config.Receiver
	settings := pflag.NewFlagSet("init", pflag.ContinueOnError)
	cmd := &cobra.Command{
		Use:   "init",
		Short: "Write a commented hookproof.yaml, or a spec for a provider of your own",
		Long: "Write a commented hookproof.yaml for a built-in provider or a spec file. For any other name,\n" +
			"write NAME.yaml: a small working spec to adapt. With --from, work that spec out from captured\n" +
			"webhooks, in any form that inspect reads. No file is ever overwritten.",
		Example: "  hookproof init --provider nexio\n  hookproof init --provider acme\n  hookproof init --provider acme --from paid.http refunded.http --secret \"$ACME_SECRET\"\n" +
			"  hookproof init --schema > hookproof.schema.json",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 && len(from) == 0 {
				return errors.New("init takes no arguments: write `hookproof init --provider NAME`")
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(from) > 0 {
				if err := cmp.Or(needsName(cmd, schema), config.FromEnvironment(settings)); err != nil {
					return err
				}
				return masked(r, initFrom(cmd, strings.ToLower(provider), r, append(from, args...)))
			}
			if schema && cmd.Flags().Changed("provider") {
				return errors.New("one schema serves every provider: leave out --provider or --schema")
			}
			if schema {
				return writeSchema(cmd)
			}
			p, err := specs.Load(provider, nil)
			switch {
			case err == nil:
				return initConfig(cmd.OutOrStdout(), p)
			case specs.IsPath(provider):
				return err
			default:
				return initSpec(cmd.OutOrStdout(), strings.ToLower(provider))
			}
		},
	}
	receiverFlags(cmd, &r, "secret", "signed-url", "header")
	settings.AddFlagSet(cmd.Flags()) // Only these are variables too.
	cmd.Flag("secret").Usage = "with --from, the `secret` that signed the captures"
	cmd.Flag("signed-url").Usage = "with --from, the `URL` that the provider was given, where the captures do not show it"
	cmd.Flag("header").Usage = "with --from, a header that the captures lack, as `'Name: value'` (repeatable)"
	cmd.Flags().StringArrayVar(&from, "from", nil, "captured webhooks to work a spec out from: one `file` or more")
	cmd.Flags().StringVar(&provider, "provider", "tebex", "a built-in provider's `name`, the path of a spec, or a name for a new spec")
	cmd.Flags().BoolVar(&schema, "schema", false, "write no file; print the JSON Schema of hookproof.yaml, for editors")
	_ = cmd.RegisterFlagCompletionFunc("provider", completeProvider) // It fails only for an unknown flag.
	return cmd
}

func initConfig(w io.Writer, p *specs.Provider) error {
	content, err := scaffold.Config(p)
	if err == nil {
		err = create(config.DefaultFile, content)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "Wrote %s for %s. Put your receiver's URL in it, then run:\n\n", config.DefaultFile, report.Printable(p.Title))
	if variable := scaffold.SecretVariable(p); variable != "" {
		fmt.Fprintf(w, "  export %s='the secret that your receiver has'\n", variable)
	} else if p.Signature != nil {
		fmt.Fprintf(w, "  hookproof providers %s   # prints the public key that your receiver needs\n", p.Argument())
	}
	fmt.Fprintln(w, "  hookproof verify")
	return nil
}

func needsName(cmd *cobra.Command, schema bool) error {
	if schema || !cmd.Flags().Changed("provider") {
		return errors.New("--from writes a spec, which needs a name: write `hookproof init --provider NAME --from FILE --secret SECRET`")
	}
	return nil
}

func specFile(name string) (string, error) {
	if file := name + ".yaml"; file != config.DefaultFile {
		return file, nil
	}
	return "", fmt.Errorf("%s is the name of the configuration: call the provider something else", config.DefaultFile)
}

func initSpec(w io.Writer, name string) error {
	file, err := specFile(name)
	if err != nil {
		return err
	}
	content, err := scaffold.Provider(name)
	if err == nil {
		err = create(file, content)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "Wrote %s, a working spec. Change each fact in it to what the provider's docs say, then run:\n\n"+
		"  hookproof providers ./%[1]s\n  hookproof verify ./%[1]s http://localhost:8080/webhooks --secret SECRET\n", file)
	if near := suggest.Nearest(name, specs.Names()); near != "" {
		fmt.Fprintf(w, "\nIf you meant the built-in provider, delete the file and run `hookproof init --provider %s`.\n", near)
	}
	return nil
}

// create writes a file that does not exist yet, and follows no link.
func create(name string, content []byte) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists, and init never overwrites a file: edit it, or move it away first", name)
	}
	if err == nil {
		_, err = file.Write(content)
		if err = cmp.Or(err, file.Close()); err != nil {
			_ = os.Remove(name) // Half a file would stand in the way of the next try.
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write %s (%w): run init in a folder that you can write to", name, errors.Unwrap(err))
	}
	return nil
}

func writeSchema(cmd *cobra.Command) error {
	sections := map[string]*pflag.FlagSet{}
	for _, command := range cmd.Root().Commands() {
		if slices.Contains(config.Sections(), command.Name()) {
			sections[command.Name()] = command.Flags()
		}
	}
	schema, err := config.Schema(sections)
	if err == nil {
		_, err = cmd.OutOrStdout().Write(schema)
	}
	return err
}
