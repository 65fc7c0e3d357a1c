package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/load"
	"github.com/hookproof/hookproof/internal/terminal"
)

type loadOptions struct {
	receiver      config.Receiver
	plan          load.Plan
	file, results string
	asJSON        jsonFlag
}

func loadCommand() *cobra.Command {
	var o loadOptions
	cmd := &cobra.Command{
		Use:   "load [PROVIDER URL | NAME]",
		Short: "Send a backlog of distinct signed webhooks",
		Long: "Send the backlog that follows an outage, and say whether the receiver acknowledged all of it in\n" +
			"time. With a probe, also look for lost and doubled effects in a sample of the events.\n\n" +
			"Each event is a fake paid order: aim it at a test instance. Without PROVIDER and URL, the receiver\n" +
			"comes from hookproof.yaml, and the other flags from its load section.",
		Example: `  hookproof load tebex http://localhost:8080/webhooks --secret "$TEBEX_SECRET" --rate 200 --duration 30s
  hookproof load tebex http://localhost:8080/webhooks --rate 0 --count 5000 --probe 'http://localhost:8080/orders/{ref}'`,
		Args:              arguments(0, 2),
		ValidArgsFunction: completeProvider,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := o.resolve(cmd, args); err != nil {
				return err
			}
			return o.run(cmd)
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().AddFlagSet(o.plan.Flags())
	receiverFlags(cmd, &o.receiver, "provider", "url", "secret", "live-secret", "signed-url", "option", "events", "main-event", "set", "payload",
		"probe", "probe-cmd", "probe-path", "probe-header", "reject-body", "settle", "header", "origin", "ca-cert", "allow-remote", "timeout", "wait", "strict")
	cmd.Flag("events").Usage = "the event `types` of the backlog, in equal parts (default: the main event alone)"
	cmd.Flag("main-event").Usage = "the event `type` whose effect the probe sees"
	cmd.Flag("strict").Usage = "hold the receiver to a deadline that is only assumed"
	o.asJSON.add(cmd)
	cmd.Flags().StringVar(&o.results, "results", "", "write each request to this `file` for vegeta report, or with - to standard output")
	cmd.Flags().StringVar(&o.file, "config", "", "the configuration `file` (default: "+config.DefaultFile+", unless PROVIDER and URL are given)")
	return cmd
}

// resolve completes the options from the arguments, the environment and the file.
func (o *loadOptions) resolve(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && strings.Contains(args[0], "://") {
		return errors.New("the provider comes before the URL: write `hookproof load PROVIDER URL`")
	}
	flags := cmd.Flags()
	if len(args) == 2 {
		_, _ = flags.Set("provider", args[0]), flags.Set("url", args[1])
	}
	if err := config.FromEnvironment(flags); err != nil {
		return err
	}
	if o.file == "" && o.receiver.Provider != "" && o.receiver.URL != "" {
		return nil
	}
	file := cmp.Or(o.file, config.DefaultFile)
	if _, err := os.Stat(file); o.file == "" && errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("no receiver is named: write `hookproof load PROVIDER URL --secret SECRET`, or list it in %s", file)
	}
	if err := config.Section(file, "load", flags); err != nil {
		return err
	}
	receivers, err := chooseReceivers(o.receiver, file, append(args, "")[0], flags)
	if err != nil {
		return err
	}
	if len(receivers) > 1 {
		return fmt.Errorf("%s has %d such receivers, and load takes one: give it a `name`, and write `hookproof load NAME`", file, len(receivers))
	}
	o.receiver = receivers[0]
	o.plan.Concurrency = cmp.Or(o.plan.Concurrency, o.receiver.Concurrency)
	return nil
}

func (o *loadOptions) run(cmd *cobra.Command) error {
	run, err := load.New(o.receiver, o.plan)
	if err != nil {
		return err
	}
	var results io.Writer
	out := cmd.OutOrStdout()
	if o.results == "-" {
		results, out = out, cmd.ErrOrStderr()
	} else if o.results != "" {
		if err := checkWritable(o.results); err != nil {
			return fmt.Errorf("--results: %w", err)
		}
		file, err := os.Create(o.results)
		if err != nil {
			return fmt.Errorf("--results: %w", err)
		}
		defer file.Close()
		results = file
	}

	bar := terminal.NewProgress(cmd.ErrOrStderr(), cmp.Or(o.receiver.Name, o.receiver.Provider))
	result, err := run.Send(cmd.Context(), load.Hooks{Progress: bar.Show, Results: results})
	bar.Clear()
	switch {
	case err != nil:
		return err
	case !bool(o.asJSON):
		result.Print(terminal.New(out))
	default:
		if err := writeJSON(out, result); err != nil {
			return err
		}
	}
	return exitCode(result.Verdict.ExitCode())
}
