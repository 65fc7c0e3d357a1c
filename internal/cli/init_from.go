package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/cli/infer"
	"github.com/hookproof/hookproof/internal/cli/scaffold"
	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/specs"
)

// initFrom writes a spec from captured webhooks. It exits with 1 if the spec still lacks their recipe.
func initFrom(cmd *cobra.Command, name string, r config.Receiver, files []string) error {
	title, err := scaffold.Title(name)
	if err != nil {
		return err
	}
	file, err := specFile(name)
	if err != nil {
		return err
	}
	requests, err := readWebhooks(cmd, files, r.Headers)
	if err != nil {
		return err
	}
	result, err := infer.Spec(infer.Settings{Name: name, Title: title, Secret: r.Secret, SignedURL: r.SignedURL}, requests)
	if err == nil {
		err = create(file, result.Spec)
	}
	if err != nil {
		return err
	}
	out := terminal.New(cmd.OutOrStdout())
	out.Paragraph(fmt.Sprintf("Wrote %s. All of it is marked assumed: check it against the provider's docs.", file))
	out.Details("  ", guesses(result))
	if result.Unsolved != "" {
		out.Paragraph(fmt.Sprintf("No recipe reproduces the signature. %s Write the `signature` in %s from the provider's docs, and try it with:", result.Unsolved, file))
		fmt.Fprintf(cmd.OutOrStdout(), "  hookproof inspect ./%s %s --secret SECRET\n", file, report.Printable(config.Quote(requests[0].Name)))
		return exitCode(1)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Next:\n\n  hookproof send ./%s %s http://localhost:8080/webhooks --secret SECRET\n  hookproof verify ./%[1]s http://localhost:8080/webhooks --secret SECRET\n",
		file, config.Quote(result.Provider.Main().Name))
	return nil
}

// readWebhooks returns the requests with a body in each file, with the headers of --header added.
func readWebhooks(cmd *cobra.Command, files, headers []string) (all []*capture.Request, err error) {
	extra, err := config.ParseHeaders(headers)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		requests, err := readCapture(cmd, file)
		if err != nil {
			return nil, err
		}
		all = append(all, capture.Webhooks(requests, nil)...)
	}
	for _, request := range all {
		for _, field := range extra {
			request.Header.Set(field.Name, field.Value)
		}
	}
	return all, nil
}

func guesses(result *infer.Result) []report.Detail {
	p := result.Provider
	var signature string
	if result.Unsolved == "" {
		signature = p.Signature.Describe()
	}
	var events []string
	for _, event := range p.Events {
		events = append(events, event.Name)
	}
	details := []report.Detail{
		{Label: "Signature", Text: signature}, {Label: "Events", Text: strings.Join(events, ", ")},
		{Label: "Type", Text: placeOf(p, "type", p.Fields.Type)}, {Label: "Id", Text: placeOf(p, "id", p.Fields.ID.At...)},
		{Label: "Reference", Text: placeOf(p, "ref", p.Fields.Reference.At...)}, {Label: "Date", Text: placeOf(p, "date", p.Fields.Date)},
		{Label: "Amount", Text: placeOf(p, "amount", p.Fields.Amount...)},
	}
	if n := len(result.Replaced); n > 0 {
		text := fmt.Sprintf("%s: %s", report.Count(n, "personal value", "personal values"), report.Excerpt(strings.Join(result.Replaced, ", "), 300))
		details = append(details, report.Detail{Label: "Replaced", Text: text})
	}
	for _, note := range result.Notes {
		details = append(details, report.Detail{Label: "Note", Text: note})
	}
	return details
}

// placeOf says where a spec has a value: at the first of its paths, or else in the header with its placeholder.
func placeOf(p *specs.Provider, placeholder string, paths ...string) string {
	if len(paths) > 0 && paths[0] != "" {
		return paths[0]
	}
	place := ""
	for name, value := range p.Headers.Value {
		if value.Is(placeholder) {
			place = max(place, "the "+name+" header")
		}
	}
	if place == "" {
		return "not found"
	}
	return place
}
