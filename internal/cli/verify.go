package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/terminal"
)

func verifyCommand() *cobra.Command {
	var aim target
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
			if err := aim.resolve(cmd, args); err != nil {
				return err
			}
			receivers, err := aim.receivers(cmd, args)
			if err != nil {
				return err
			}
			return verify(cmd, receivers)
		},
	}
	aim.add(cmd)
	// These fail only for an unknown flag.
	_ = cmd.RegisterFlagCompletionFunc("only", completeCheck)
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(append(report.Formats(), pretty), cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func verify(cmd *cobra.Command, receivers []config.Receiver) error {
	out, err := newOutputs(cmd.OutOrStdout(), receivers...)
	if err != nil {
		return err
	}
	seed := runner.NewSeed()
	var results []*report.Receiver
	for _, receiver := range receivers {
		receiver.Seed = cmp.Or(receiver.Seed, seed)
		result := runWithProgress(cmd, receiver)
		if results = append(results, result); result.Error != "" && len(receivers) > 1 {
			complain(cmd.ErrOrStderr(), result.Label()+": "+result.Error)
		} else if result.Error != "" {
			complain(cmd.ErrOrStderr(), result.Error)
		}
		out.add(receiver, result)
	}
	if err := out.finish(); err != nil {
		return err
	}
	run := report.New(results...)
	out.people.Summary(run)
	return exitCode(run.Verdict.ExitCode())
}

func runWithProgress(cmd *cobra.Command, receiver config.Receiver) *report.Receiver {
	progress := terminal.NewProgress(cmd.ErrOrStderr(), cmp.Or(receiver.Name, receiver.Provider))
	defer progress.Clear()
	return runner.Verify(cmd.Context(), receiver, runner.Hooks{Progress: progress.Show})
}
