package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/load"
)

type loadOptions struct {
	target
	plan    load.Plan
	results string
	formats plainFormats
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
			receiver, err := o.receiver(cmd, args)
			if err != nil {
				return err
			}
			return o.run(cmd, receiver)
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().AddFlagSet(o.plan.Flags())
	o.add(cmd, "provider", "url", "secret", "live-secret", "signed-url", "option", "events", "main-event", "set", "payload", "run",
		"db", "probe-sql", "catch-smtp", "catch-http", "probe", "probe-cmd", "probe-path", "probe-header", "reject-body", "settle", "header", "origin", "ca-cert", "allow-remote", "timeout", "wait", "strict")
	cmd.Flag("events").Usage = "the event `types` of the backlog, in equal parts (default: the main event alone)"
	cmd.Flag("main-event").Usage = "the event `type` whose effect the probe sees"
	cmd.Flag("strict").Usage = "hold the receiver to a deadline that is only assumed"
	o.formats.add(cmd)
	cmd.Flags().StringVar(&o.results, "results", "", "write each request to this `file` for vegeta report, or with - to standard output")
	return cmd
}

// receiver completes the options from the arguments, the environment and the file.
func (o *loadOptions) receiver(cmd *cobra.Command, args []string) (none config.Receiver, err error) {
	if err = o.resolve(cmd, args); err == nil && o.file != "" {
		err = config.Section(o.file, "load", cmd.Flags())
	}
	if err != nil {
		return none, err
	}
	receivers, err := o.receivers(cmd, args)
	if err != nil {
		return none, err
	}
	if len(receivers) > 1 {
		return none, fmt.Errorf("%s has %d such receivers, and load takes one: give it a `name`, and write `hookproof load NAME`", o.file, len(receivers))
	}
	o.plan.Concurrency = cmp.Or(o.plan.Concurrency, receivers[0].Concurrency)
	return receivers[0], o.formats.check()
}

func (o *loadOptions) run(cmd *cobra.Command, receiver config.Receiver) error {
	run, err := load.New(receiver, o.plan)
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
		file := &lateFile{path: o.results}
		defer func() { file.file.Close() }()
		results = file
	}

	bar := terminal.NewProgress(cmd.ErrOrStderr(), cmp.Or(receiver.Name, receiver.Provider))
	result, err := run.Send(cmd.Context(), load.Hooks{Progress: bar.Show, Results: results})
	bar.Clear()
	if err != nil {
		return err
	}
	return cmp.Or(o.formats.write(out, result, result.Print), error(exitCode(result.Verdict.ExitCode())))
}

// lateFile is created by its first write, so that a run that cannot start leaves the last one's results.
type lateFile struct {
	path string
	file *os.File
}

func (f *lateFile) Write(p []byte) (n int, err error) {
	if f.file == nil {
		if f.file, err = os.Create(f.path); err != nil {
			return 0, err
		}
	}
	return f.file.Write(p)
}
