package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/inspect"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/specs"
)

func inspectCommand() *cobra.Command {
	var r config.Receiver
	var publicKey string
	cmd := &cobra.Command{
		Use:   "inspect [PROVIDER] FILE",
		Short: "Tell whether a captured webhook is genuine, and if not, why",
		Long: "Check the signature of a captured webhook, step by step. FILE is a raw request, a curl command or\n" +
			"its output, a HAR file, an export of ngrok or a request bin, a Lambda event, a GitHub delivery, or a\n" +
			"body whose headers you give with --header. - is standard input, and FILE#2 a file's second request.\n" +
			"Without PROVIDER, the headers tell which it is. Nothing is sent.\n\n" +
			"The exit code is 0 if the signature is genuine. Age and schema are only reported.",
		Example: `  hookproof inspect request.http --secret "$TEBEX_SECRET"
  hookproof inspect stripe lambda-event.json --env-file .env --secret-env STRIPE_WEBHOOK_SECRET
  hookproof inspect github body.json --header 'X-Hub-Signature-256: sha256=7571…' --secret "$GITHUB_SECRET"`,
		Args:              arguments(1, 2),
		ValidArgsFunction: completeProvider,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := config.FromEnvironment(cmd.Flags()); err != nil {
				return err
			}
			file := args[len(args)-1]
			if _, err := os.Stat(file); err != nil && slices.Contains(specs.Names(), file) {
				return errors.New("the file comes last: write `hookproof inspect PROVIDER FILE`")
			}
			if len(args) == 2 {
				r.Provider = args[0]
			}
			result, err := inspectFile(cmd, r, publicKey, file)
			if err != nil {
				return masked(r, err)
			}
			return exitCode(showInspection(terminal.New(cmd.OutOrStdout()), result).ExitCode())
		},
	}
	receiverFlags(cmd, &r, "secret", "live-secret", "signed-url", "option", "header")
	cmd.Flags().StringVar(&publicKey, "public-key", "", "the public `key` of a provider that signs with a private one")
	cmd.Flags().Lookup("signed-url").Usage = "the `URL` that the provider signs, where the capture does not show it"
	cmd.Flags().Lookup("header").Usage = "a header of the request, as `'Name: value'` (repeatable)"
	return cmd
}

func inspectFile(cmd *cobra.Command, r config.Receiver, publicKey, name string) (*inspect.Result, error) {
	if r.Provider == "" {
		requests, err := readCapture(cmd, name)
		if err != nil {
			return nil, err
		}
		return inspect.Unnamed(r, publicKey, requests, time.Now())
	}
	// The settings are checked before anybody is left to type into standard input.
	inspector, err := inspect.New(r, publicKey)
	if err != nil {
		return nil, err
	}
	requests, err := readCapture(cmd, name)
	if err != nil {
		return nil, err
	}
	return inspector.Among(requests, time.Now())
}

// readCapture returns the requests in a file, or for - in standard input.
func readCapture(cmd *cobra.Command, name string) ([]*capture.Request, error) {
	if name != "-" {
		return capture.Open(name)
	}
	name = "standard input"
	data, err := document.Read(name, interruptible(cmd.Context(), cmd.InOrStdin()), capture.MaxBytes)
	if err != nil {
		return nil, err
	}
	return capture.Read(name, data)
}

// interruptible lets Ctrl-C end a read that waits on a terminal.
func interruptible(ctx context.Context, r io.Reader) io.Reader {
	out, in := io.Pipe()
	stop := context.AfterFunc(ctx, func() { in.CloseWithError(errors.New("interrupted")) })
	go func() {
		defer stop()
		_, err := io.Copy(in, io.LimitReader(r, capture.MaxBytes+1))
		in.CloseWithError(err)
	}()
	return out
}

func showInspection(out *terminal.Printer, result *inspect.Result) report.Verdict {
	if result.Source != "" {
		out.Paragraph(result.Source)
	}
	out.Heading("Signature")
	out.Details("  ", result.Steps)
	out.Heading("Payload")
	out.Details("  ", result.Facts)
	var remarks []report.Detail
	for _, note := range result.Notes {
		remarks = append(remarks, report.Detail{Label: "Note", Text: note})
	}
	verdict, text := report.VerdictPass, "This "+result.Title+" webhook is genuine."
	if !result.Genuine {
		remarks = append(remarks, report.Detail{Label: "Cause", Text: result.Cause})
		verdict, text = report.VerdictFail, "This "+result.Title+" webhook is not genuine as it was captured."
	}
	if result.Unknown {
		verdict, text = report.VerdictInconclusive, "This capture cannot show whether the "+result.Title+" webhook was genuine."
	}
	if len(remarks) > 0 {
		out.Details("", remarks)
	}
	out.Verdict(verdict, text)
	return verdict
}
