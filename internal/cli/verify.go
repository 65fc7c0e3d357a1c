package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/rig/database"
	"github.com/hookproof/hookproof/internal/runner"
)

func verifyCommand() *cobra.Command {
	var aim target
	var watching watcher
	cmd := &cobra.Command{
		Use:   "verify [PROVIDER URL | NAME]",
		Short: "Run the suite against a receiver",
		Long: "Run a provider's suite against the receiver at URL. With no arguments, run every receiver in\n" +
			"hookproof.yaml, or with NAME the one that has this name or provider.\n\n" +
			"A run creates fake paid orders: aim it at a test instance. Each flag is also a variable\n" +
			"(--live-secret is HOOKPROOF_LIVE_SECRET) and a key in hookproof.yaml, in that order of precedence.",
		Example: `  hookproof verify tebex http://localhost:8080/webhooks --secret "$TEBEX_SECRET"
  hookproof verify nexio http://localhost:8080/webhooks --probe 'http://localhost:8080/orders/{ref}'
  hookproof verify stripe localhost:3000/webhooks --env-file .env --secret-env STRIPE_WEBHOOK_SECRET --watch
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
			if watching.on {
				return watching.watch(cmd, receivers, func() ([]config.Receiver, error) { return aim.receivers(cmd, args) })
			}
			if cmd.Flags().Changed("watch-path") || cmd.Flags().Changed("watch-ignore") {
				return errors.New("--watch-path and --watch-ignore say what to watch: add --watch")
			}
			return conclude(cmd, receivers, runner.Verify)
		},
	}
	aim.add(cmd)
	watching.add(cmd)
	// These fail only for an unknown flag.
	_ = cmd.RegisterFlagCompletionFunc("only", completeCheck)
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(append(report.Formats(), pretty), cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

// driver is a way to judge a receiver, such as runner.Verify.
type driver func(context.Context, config.Receiver, runner.Hooks) *report.Receiver

// conclude runs the receivers, and returns the error that ends a command with their verdict.
func conclude(cmd *cobra.Command, receivers []config.Receiver, drive driver) error {
	run, err := runAll(cmd, receivers, drive)
	if err != nil {
		return err
	}
	return exitCode(run.Verdict.ExitCode())
}

// runAll runs the receivers one after another, and writes every report, also after Ctrl-C.
func runAll(cmd *cobra.Command, receivers []config.Receiver, drive driver) (*report.Report, error) {
	out, err := newOutputs(cmd.OutOrStdout(), receivers...)
	if err != nil {
		return nil, err
	}
	seed := runner.NewSeed()
	var results []*report.Receiver
	for _, receiver := range receivers {
		receiver.Seed = cmp.Or(receiver.Seed, seed)
		result := runWithProgress(cmd, receiver, drive)
		if results = append(results, result); result.Error != "" && len(receivers) > 1 {
			complain(cmd.ErrOrStderr(), result.Label()+": "+result.Error)
		} else if result.Error != "" {
			complain(cmd.ErrOrStderr(), result.Error)
		}
		if receiver.Verbose {
			attachCurl(result, receiver)
		}
		out.add(receiver, result)
	}
	run := report.New(results...)
	if err := out.finish(); err != nil {
		return nil, err
	}
	out.people.Summary(run)
	return run, nil
}

func runWithProgress(cmd *cobra.Command, receiver config.Receiver, drive driver) *report.Receiver {
	progress := terminal.NewProgress(cmd.ErrOrStderr(), cmp.Or(receiver.Name, receiver.Provider))
	defer progress.Clear()
	return drive(cmd.Context(), receiver, runner.Hooks{Rig: rig.Hooks{OpenDB: database.Open}, Progress: progress.Show, Waiting: progress.Waiting})
}
