package cli

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/terminal"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// sent is the result of send, as its JSON has it.
type sent struct {
	Version   int               `json:"version"`
	Verdict   report.Verdict    `json:"verdict"`
	Reason    string            `json:"reason"`
	ID        string            `json:"id"`
	Reference string            `json:"reference"`
	Exchanges []report.Exchange `json:"exchanges"`
}

func (s *sent) show(out *terminal.Printer) {
	for _, x := range s.Exchanges {
		out.Exchange("", x)
	}
	out.Verdict(s.Verdict, s.Reason)
}

func sendCommand() *cobra.Command {
	var r config.Receiver
	var formats plainFormats
	cmd := &cobra.Command{
		Use:   "send PROVIDER EVENT URL",
		Short: "Send one signed webhook and show the exchange",
		Long: "Send one signed webhook with fresh ids, or the file of --payload with its own, and show the exchange.\n" +
			"The exit code is 0 if the provider would count the answer as a success.",
		Example: `  hookproof send tebex payment.completed http://localhost:8080/webhooks --secret "$TEBEX_SECRET"
  hookproof send tebex payment.refunded http://localhost:8080/webhooks --set subject.transaction_id=tbx-1`,
		Args:              arguments(2, 3),
		ValidArgsFunction: completeEvent,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(config.FromEnvironment(cmd.Flags()), formats.check()); err != nil {
				return err
			}
			eventType := ""
			if len(args) == 3 {
				eventType = args[1]
			} else if r.Payload == "" {
				return errors.New("the event or the URL is missing: write `hookproof send PROVIDER EVENT URL`")
			}
			r.Provider, r.URL = args[0], wire.CompleteURL(args[len(args)-1])
			result, err := send(cmd, r, eventType)
			if err != nil {
				return masked(r, err)
			}
			return cmp.Or(formats.write(cmd.OutOrStdout(), result, result.show), error(exitCode(result.Verdict.ExitCode())))
		},
	}
	receiverFlags(cmd, &r, "secret", "live-secret", "signed-url", "option", "set", "payload", "header", "origin", "ca-cert", "reject-body", "allow-remote", "timeout")
	cmd.Flags().Lookup("payload").Usage = "a `file` with a body or a captured webhook, to send byte for byte under a fresh signature"
	formats.add(cmd)
	return cmd
}

func send(cmd *cobra.Command, r config.Receiver, eventType string) (*sent, error) {
	sim, err := r.Simulator()
	if err != nil {
		return nil, err
	}
	judge, err := traffic.NewJudge(sim, r.RejectBody)
	if err != nil {
		return nil, err
	}
	event, err := r.Event(sim, eventType)
	if err != nil {
		return nil, err
	}
	last := sim.Send(cmd.Context(), sim.Request(event, simulators.Retry{}))
	if err := last.NoReceiver(); err != nil {
		return nil, err
	}
	p, secrets := sim.Provider, r.Redactor(sim.Provider)
	result := &sent{
		Version: 1, Verdict: report.VerdictPass, ID: event.ID, Reference: event.Reference,
		Reason: p.Title + " would count this as delivered.", Exchanges: report.NewExchanges(event.Type, last, secrets),
	}
	if refusal := judge.Refusal(event, last); refusal != nil && !judge.Retried(event, last) {
		result.Verdict = report.VerdictFail
		result.Reason = fmt.Sprintf("It got %v. %s would take that for success, and never send the event again.", refusal, p.Title)
	} else if refusal != nil {
		result.Verdict = report.VerdictFail
		result.Reason = secrets.String(fmt.Sprintf("It got %v, and %s takes %s as success. `hookproof verify` looks for the cause.", refusal, p.Title, sim.Type(event).Success))
	} else if last.Duration > p.Deadline.Value && p.Deadline.IsDocumented() {
		result.Verdict = report.VerdictFail
		result.Reason = fmt.Sprintf("The answer took %s, and %s gives up after %s.", last.Duration.Round(time.Millisecond), p.Title, p.Deadline.Value)
	}
	return result, nil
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
