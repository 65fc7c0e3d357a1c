package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/terminal"
)

func verifyCommand() *cobra.Command {
	var given config.Receiver
	var file string
	cmd := &cobra.Command{
		Use:   "verify [PROVIDER URL | NAME]",
		Short: "Run the suite against a receiver",
		Long: "Run a provider's suite against the receiver at URL. With no arguments, run every receiver in\n" +
			"hookproof.yaml, or with NAME the one that has this name or provider.\n\n" +
			"A run creates fake paid orders: aim it at a test instance. Each flag is also a variable\n" +
			"(--live-secret is HOOKPROOF_LIVE_SECRET) and a key in hookproof.yaml, in that order of precedence.",
		Example: `  hookproof verify tebex http://localhost:8080/webhooks --secret "$TEBEX_SECRET"
  hookproof verify nexio http://localhost:8080/webhooks --probe 'http://localhost:8080/orders/{ref}'
  hookproof verify --strict --format junit:hookproof.xml`,
		Args:              arguments(0, 2),
		ValidArgsFunction: completeProvider,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 && strings.Contains(args[0], "://") {
				return errors.New("the provider comes before the URL: write `hookproof verify PROVIDER URL`; `hookproof providers` lists them")
			}
			if len(args) == 2 {
				_, _ = cmd.Flags().Set("provider", args[0]), cmd.Flags().Set("url", args[1])
			}
			if err := config.FromEnvironment(cmd.Flags()); err != nil {
				return err
			}
			receivers, err := chooseReceivers(given, file, append(args, "")[0], cmd.Flags())
			if err != nil {
				return err
			}
			return verify(cmd, receivers)
		},
	}
	receiverFlags(cmd, &given)
	cmd.Flags().StringVar(&file, "config", "", "the configuration `file` (default: "+config.DefaultFile+", unless PROVIDER and URL are given)")
	return cmd
}

// chooseReceivers returns the receiver that the command line describes, or else those of the file.
func chooseReceivers(given config.Receiver, file, name string, flags *pflag.FlagSet) ([]config.Receiver, error) {
	if file == "" {
		if given.URL != "" && (given.Provider != "" && (name == "" || name == given.Provider)) {
			return []config.Receiver{given}, nil
		}
		if _, err := os.Stat(config.DefaultFile); errors.Is(err, os.ErrNotExist) {
			if given.Provider = cmp.Or(name, given.Provider); given.Provider != "" && given.URL != "" {
				return []config.Receiver{given}, nil
			}
			return nil, fmt.Errorf("no receiver is named: write `hookproof verify %s URL --secret SECRET`, or run `hookproof init` and list it in %s",
				cmp.Or(given.Provider, "PROVIDER"), config.DefaultFile)
		}
	}
	file = cmp.Or(file, config.DefaultFile)
	receivers, err := config.Select(file, cmp.Or(name, given.Provider), flags)
	if err == nil && len(receivers) == 0 {
		err = fmt.Errorf("%s lists no receiver: add one under `receivers:`, with a provider, a url and a secret", file)
	}
	return receivers, err
}

func verify(cmd *cobra.Command, receivers []config.Receiver) error {
	out, err := newOutputs(cmd.OutOrStdout(), receivers)
	if err != nil {
		return err
	}
	seed := runner.NewSeed()
	var results []*report.Receiver
	for i, receiver := range receivers {
		receiver.Seed = cmp.Or(receiver.Seed, seed)
		result := runWithProgress(cmd, receiver)
		if results = append(results, result); result.Error != "" && len(receivers) > 1 {
			complain(cmd.ErrOrStderr(), result.Label()+": "+result.Error)
		} else if result.Error != "" {
			complain(cmd.ErrOrStderr(), result.Error)
		}
		out.add(i, result)
	}
	if err := out.finish(); err != nil {
		return err
	}
	run := report.New(results...)
	out.people().Summary(run)
	return exitCode(run.Verdict.ExitCode())
}

func runWithProgress(cmd *cobra.Command, receiver config.Receiver) *report.Receiver {
	progress := terminal.NewProgress(cmd.ErrOrStderr(), cmp.Or(receiver.Name, receiver.Provider))
	defer progress.Clear()
	return runner.Verify(cmd.Context(), receiver, runner.Hooks{Progress: progress.Show})
}
