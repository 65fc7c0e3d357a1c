package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/send"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

func sendCommand() *cobra.Command {
	var r config.Receiver
	var what send.What
	var formats plainFormats
	cmd := &cobra.Command{
		Use:   "send PROVIDER EVENT URL",
		Short: "Send one signed webhook, or those of a story, and show the exchange",
		Long: "Send one signed webhook with fresh ids, or the file of --payload with its own, and show the exchange.\n" +
			"With --story, send all the webhooks of one order's life; `hookproof providers NAME` lists the stories.\n" +
			"With either flag, EVENT is left out.\n\n" +
			"The exit code is 0 if every answer acknowledges its webhook.",
		Example: `  hookproof send tebex payment.completed http://localhost:8080/webhooks --secret "$TEBEX_SECRET"
  hookproof send tebex payment.refunded localhost:8080/webhooks --set subject.transaction_id=tbx-1
  hookproof send stripe localhost:8080/webhooks --payload lambda-event.json
  hookproof send stripe localhost:8080/webhooks --story refund --api-listen 127.0.0.1:8701`,
		Args:              arguments(2, 3),
		ValidArgsFunction: completeEvent,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(config.FromEnvironment(cmd.Flags()), formats.check()); err != nil {
				return err
			}
			if len(args) == 3 {
				what.Event = args[1]
			} else if r.Payload+what.Story == "" || !isURL(args[1]) && !strings.Contains(args[1], "/") {
				return errors.New("the event or the URL is missing: write `hookproof send PROVIDER EVENT URL`")
			}
			r.Provider, r.URL = args[0], wire.CompleteURL(args[len(args)-1])
			result, err := send.Send(cmd.Context(), r, what)
			if err != nil {
				return masked(r, err)
			}
			show := func(out *terminal.Printer) {
				out.Verbose = r.Verbose
				printSent(out, result)
			}
			return cmp.Or(formats.write(cmd.OutOrStdout(), result, show), error(exitCode(result.Verdict.ExitCode())))
		},
	}
	cmd.Flags().StringVar(&what.Story, "story", "", "in place of EVENT, the `name` of a story to play")
	receiverFlags(cmd, &r, "secret", "live-secret", "signed-url", "option", "set", "payload", "api-listen", "settle", "header", "origin", "ca-cert",
		"reject-body", "allow-remote", "timeout", "verbose")
	cmd.Flag("payload").Usage = "a `file` with a body or a captured webhook, to send byte for byte under a fresh signature"
	cmd.Flag("settle").Usage = "how long --api-listen goes on after the last answer (default 1s)"
	cmd.Flag("verbose").Usage = "show every exchange of a story, and not only the first that is refused"
	formats.add(cmd)
	_ = cmd.RegisterFlagCompletionFunc("story", completeStory) // It fails only for an unknown flag.
	return cmd
}

func completeEvent(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) != 1 {
		return completeProvider(cmd, args, typed)
	}
	var types []cobra.Completion
	if p, err := specs.Load(args[0], nil); err == nil {
		for _, event := range p.Events {
			types = append(types, event.Name)
		}
	}
	return types, cobra.ShellCompDirectiveNoFileComp
}

func completeStory(_ *cobra.Command, args []string, _ string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	if p, err := specs.Load(append(args, "")[0], nil); err == nil {
		for _, story := range p.Stories {
			names = append(names, story.Name)
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// printSent writes a result for people. Of a story's exchanges it shows the first that was refused, unless out is verbose.
func printSent(out *terminal.Printer, r *send.Result) {
	for _, x := range r.Exchanges {
		if r.Story == nil || x.Evidence || out.Verbose {
			out.Exchange("", x)
		}
	}
	if r.Story != nil {
		out.Details("", []report.Detail{
			{Label: "Story", Text: report.Timeline{Moments: r.Story.Moments}.String()},
			{Label: "Order", Text: fmt.Sprintf("%s should now be %s.", r.Reference, r.Story.Due)},
		}, "Story")
	}
	for _, note := range r.Notes {
		out.Paragraph(note)
	}
	out.Verdict(r.Verdict, r.Reason)
}
