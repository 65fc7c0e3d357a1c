package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
	"github.com/hookproof/hookproof/steps"
)

// explanation is one check, as the JSON of explain has it.
type explanation struct {
	ID       string   `json:"id"`
	Title    string   `json:"title"`
	Level    string   `json:"level"`
	Feature  string   `json:"feature"`
	Why      string   `json:"why"`
	Fix      string   `json:"fix"`
	Contract string   `json:"contract,omitempty"`
	Steps    []string `json:"steps"`
}

func explainCommand() *cobra.Command {
	var provider string
	var listSteps bool
	var formats plainFormats
	cmd := &cobra.Command{
		Use:               "explain [ID]",
		Short:             "List the checks, or say why one matters and how to pass it",
		Long:              "List the checks, or explain those that ID names: an id, a group such as signature, or a glob.",
		Example:           "  hookproof explain --provider tebex\n  hookproof explain signature/missing\n  hookproof explain --steps",
		Args:              arguments(0, 1),
		ValidArgsFunction: completeCheck,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := formats.check(); err != nil {
				return err
			}
			if listSteps {
				return showSteps(cmd, formats)
			}
			checks, err := explain(provider, append(args, "*")[0])
			if err != nil {
				return err
			}
			show := explainChecks
			if len(args) == 0 {
				show = listChecks
			}
			return formats.write(cmd.OutOrStdout(), checks, func(out *terminal.Printer) { show(out, checks) })
		},
	}
	cmd.Flags().StringVar(&provider, "provider", "", "only the checks of this `provider`, with its levels and its contract")
	cmd.Flags().BoolVar(&listSteps, "steps", false, "list the steps that your own scenarios can use")
	formats.add(cmd)
	return cmd
}

func explain(provider, pattern string) ([]explanation, error) {
	p, checks, err := checksOf(provider)
	if err != nil {
		return nil, err
	}
	var found []explanation
	for _, c := range checks {
		if !runner.Matches(pattern, c.ID) {
			continue
		}
		e := explanation{ID: c.ID, Title: c.Title, Level: c.Level, Feature: c.Feature, Why: c.Why, Fix: c.Fix}
		if p != nil {
			e.Contract = c.Contract(p)
		}
		for _, step := range c.Steps {
			e.Steps = append(e.Steps, step.Keyword+step.Text)
		}
		found = append(found, e)
	}
	switch {
	case len(found) > 0:
		return found, nil
	case slices.Contains(specs.Names(), strings.ToLower(pattern)):
		return nil, fmt.Errorf("%s is a provider: write `hookproof explain --provider %[1]s`", pattern)
	default:
		return nil, suggest.Unknown("check", pattern, runner.Names(checks))
	}
}

// checksOf returns a provider and its checks, or with no name nil and all checks.
func checksOf(provider string) (*specs.Provider, []*features.Check, error) {
	if provider == "" {
		checks, err := features.All()
		return nil, checks, err
	}
	p, err := specs.Load(provider, nil)
	if err != nil {
		return nil, nil, err
	}
	checks, err := features.For(p)
	return p, checks, err
}

func listChecks(out *terminal.Printer, checks []explanation) {
	var rows [][]string
	for i, c := range checks {
		if rows = append(rows, []string{c.ID, c.Level, c.Title}); i+1 == len(checks) || checks[i+1].Feature != c.Feature {
			out.Heading(c.Feature)
			out.Table("  ", rows)
			rows = nil
		}
	}
}

func explainChecks(out *terminal.Printer, checks []explanation) {
	for _, c := range checks {
		out.Heading(c.ID + ": " + c.Title)
		out.Details("  ", []report.Detail{
			{Label: "Level", Text: c.Level}, {Label: "Why", Text: c.Why}, {Label: "Contract", Text: c.Contract},
			{Label: "Fix", Text: c.Fix}, {Label: "Steps", Text: strings.Join(c.Steps, "\n")},
		})
	}
}

func showSteps(cmd *cobra.Command, formats plainFormats) error {
	var lines []string
	for _, step := range steps.All() {
		lines = append(lines, step.Keyword+" "+step.Text)
	}
	return formats.write(cmd.OutOrStdout(), lines, func(out *terminal.Printer) {
		out.Paragraph(strings.Join(lines, "\n"))
		out.Paragraph("{string} is text in double quotes, {int} a number, and a|b either word. Paths of fields are gjson paths.")
	})
}

func completeCheck(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	checks, _ := features.All()
	return runner.Names(checks), cobra.ShellCompDirectiveNoFileComp
}
