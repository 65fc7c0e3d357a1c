package cli

import (
	"cmp"
	"errors"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/cli/specschema"
	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// contract is one provider, as the JSON of providers has it.
type contract struct {
	Name        string         `json:"name"`
	Title       string         `json:"title"`
	Aliases     []string       `json:"aliases"`
	Description string         `json:"description"`
	Facts       []contractFact `json:"facts"`
	MainEvent   string         `json:"main_event"`
	// Reference lists the paths at which the main event names its order.
	Reference []string         `json:"reference"`
	Events    []contractEvent  `json:"events"`
	Options   []contractOption `json:"options"`
	Stories   []contractStory  `json:"stories"`
	// Routes lists the calls that --api-listen serves, each as a method and a path.
	Routes []string `json:"routes"`
	// PublicKey verifies what hookproof sends for a provider that signs with a private key.
	PublicKey string `json:"public_key,omitempty"`
}

// basis says how something is known: its mark is documented or assumed.
type basis struct {
	Mark   string `json:"mark"`
	Source string `json:"source"`
}

type contractFact struct {
	Name string `json:"name"`
	Text string `json:"text"`
	basis
}

type contractEvent struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	Follows string `json:"follows,omitempty"`
	basis
	// Payload is there where the shape is less certain than the type.
	Payload  *basis   `json:"payload,omitempty"`
	Variants []string `json:"variants,omitempty"`
}

type contractStory struct {
	Name    string         `json:"name"`
	Kind    story.Kind     `json:"kind,omitempty"`
	Summary string         `json:"summary"`
	Steps   []contractStep `json:"steps"`
	// Ends is what the buyer holds at the end. It is empty for a story that says nothing about money.
	Ends story.Holding `json:"ends,omitempty"`
	basis
}

type contractStep struct {
	Means  story.Meaning `json:"means,omitempty"`
	Events []string      `json:"events"`
}

type contractOption struct {
	Name        string   `json:"name"`
	Description string   `json:"description"`
	Default     string   `json:"default"`
	Values      []string `json:"values,omitempty"`
	Ambiguous   string   `json:"ambiguous,omitempty"`
}

func providersCommand() *cobra.Command {
	var r config.Receiver
	var formats plainFormats
	var schema bool
	cmd := &cobra.Command{
		Use:   "providers [NAME]",
		Short: "List the providers, or show one's contract",
		Long: "List the built-in providers, or show the contract, events, stories, API and options of one, with\n" +
			"what is documented and what is assumed. NAME may be the path of your own spec, which is then validated.",
		Example:           "  hookproof providers\n  hookproof providers taly --option key_order=example\n  hookproof providers ./acme.yaml",
		Args:              arguments(0, 1),
		ValidArgsFunction: completeProvider,
		RunE: func(cmd *cobra.Command, args []string) error {
			// Not the whole environment: HOOKPROOF_FORMAT and HOOKPROOF_OPTION are meant for verify.
			r.Secret = cmp.Or(r.Secret, os.Getenv(config.Variable("secret")))
			if err := formats.check(); err != nil {
				return err
			}
			if schema {
				return writeSpecSchema(cmd, args)
			}
			if len(args) == 0 {
				return listProviders(cmd, r, formats)
			}
			r.Provider = args[0]
			p, err := r.Spec()
			if err != nil {
				return err
			}
			c := contractOf(p, r.Secret)
			return formats.write(cmd.OutOrStdout(), c, func(out *terminal.Printer) { showContract(out, c) })
		},
	}
	receiverFlags(cmd, &r, "option", "secret")
	cmd.Flags().Lookup("secret").Usage = "the `secret` from which hookproof makes its key pair, if you give verify one"
	cmd.Flags().BoolVar(&schema, "schema", false, "print the JSON Schema of a spec, for editors")
	formats.add(cmd)
	return cmd
}

func writeSpecSchema(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return errors.New("one schema serves every spec: leave out the name or --schema")
	}
	schema, err := specschema.Schema()
	if err == nil {
		_, err = cmd.OutOrStdout().Write(schema)
	}
	return err
}

func listProviders(cmd *cobra.Command, r config.Receiver, formats plainFormats) error {
	var contracts []contract
	rows := [][]string{{"NAME", "EVENTS", "METHOD", "SIGNATURE", "IN"}}
	for _, r.Provider = range specs.Names() {
		p, err := r.Spec()
		if err != nil {
			return err
		}
		contracts = append(contracts, contractOf(p, r.Secret))
		algorithm, place := "none", ""
		if s := p.Signature; s != nil {
			algorithm, place = strings.ToUpper(s.Algorithm), cmp.Or(s.Header, "the body")
		}
		names := strings.Join(append([]string{p.Name}, p.Aliases...), ", ")
		rows = append(rows, []string{names, strconv.Itoa(len(p.Events)), p.Method.Value, algorithm, place})
	}
	return formats.write(cmd.OutOrStdout(), contracts, func(out *terminal.Printer) {
		out.Table("", rows)
		out.Paragraph("`hookproof providers NAME` shows a contract. `hookproof init --provider NAME` starts a spec of your own.")
	})
}

func basisOf(fact specs.Fact) basis {
	if fact.IsDocumented() {
		return basis{"documented", fact.Documented}
	}
	return basis{"assumed", fact.Assumed}
}

func contractOf(p *specs.Provider, secret string) contract {
	c := contract{
		Name: p.Name, Title: p.Title, Aliases: append([]string{}, p.Aliases...), Description: p.Description,
		MainEvent: p.MainEvent, Reference: p.Main().Fields.Reference.At, Options: []contractOption{}, PublicKey: signing.PublicKey(p.Signature, secret),
	}
	for _, clause := range p.Clauses() {
		c.Facts = append(c.Facts, contractFact{clause.Name, clause.Text, basisOf(clause.Fact)})
	}
	for _, e := range p.Events {
		event := contractEvent{Name: e.Name, Summary: e.Summary, Follows: e.Follows, basis: basisOf(e.Fact)}
		if e.Payload != nil {
			event.Payload = new(basisOf(*e.Payload))
		}
		for _, variant := range e.Variants {
			event.Variants = append(event.Variants, variant.Name)
		}
		c.Events = append(c.Events, event)
	}
	c.Stories, c.Routes = []contractStory{}, append([]string{}, account.Routes(p)...)
	for _, s := range p.Stories {
		c.Stories = append(c.Stories, storyOf(s))
	}
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		o := p.Options[name]
		option := contractOption{Name: name, Description: o.Description, Default: o.Default, Ambiguous: o.Ambiguous}
		if len(o.Values) > 0 {
			option.Values = o.Choices()
		}
		c.Options = append(c.Options, option)
	}
	return c
}

func storyOf(s *story.Story) contractStory {
	told := contractStory{Name: s.Name, Kind: s.Kind, Summary: s.Summary, basis: basisOf(specs.Fact{Documented: s.Documented, Assumed: s.Assumed})}
	for _, step := range s.Steps {
		if step.Means != "" {
			told.Ends = s.Ends()
		}
		if len(step.Send) > 0 {
			told.Steps = append(told.Steps, contractStep{step.Means, step.Send})
		}
	}
	return told
}

// events writes the steps one after the other. A plus joins the events of one step.
func (s contractStory) events() string {
	steps := make([]string, len(s.Steps))
	for i, step := range s.Steps {
		steps[i] = strings.Join(step.Events, " + ")
	}
	return strings.Join(steps, ", then ")
}

func (s contractStory) explanation() string {
	if s.Ends == "" {
		return s.Summary
	}
	return strings.TrimSpace(s.Summary + " It ends " + string(s.Ends) + ".")
}

func (e contractEvent) explanation() string {
	if len(e.Variants) == 0 {
		return e.Summary
	}
	return e.Summary + " Variants: " + strings.Join(e.Variants, "; ") + "."
}

// certainty is an event's mark, with that of its shape where the two differ.
func (e contractEvent) certainty() string {
	if e.Payload != nil && e.Payload.Mark != e.Mark {
		return "shape " + e.Payload.Mark
	}
	return e.Mark
}

// usage writes an option with its default first.
func (o contractOption) usage() string {
	return o.Name + "=" + cmp.Or(strings.Join(o.Values, "|"), o.Default)
}

func (o contractOption) explanation() string {
	if o.Ambiguous == "" {
		return o.Description
	}
	return o.Description + " " + o.Ambiguous + ", so verify and inspect try each value."
}

func showContract(out *terminal.Printer, c contract) {
	out.Heading(strings.TrimSuffix(c.Title+": "+c.Description, ": "))
	var facts, events, options [][]string
	for _, fact := range c.Facts {
		facts = append(facts, []string{fact.Name, fact.Text + "\n" + fact.Mark + ": " + fact.Source})
	}
	out.Table("  ", facts)
	if c.PublicKey != "" {
		out.Heading("Public key (give it to your receiver while you test, never in production)")
		out.Table("  ", [][]string{{c.PublicKey}})
	}
	out.Heading("Events (the main one is " + c.MainEvent + ", with its reference at " + strings.Join(c.Reference, ", ") + ")")
	for _, event := range c.Events {
		events = append(events, []string{event.Name, event.certainty(), event.explanation()})
	}
	out.Table("  ", events)
	if len(c.Stories) > 0 {
		out.Heading("Stories (play one with `hookproof send PROVIDER URL --story NAME`)")
		var stories [][]string
		for _, s := range c.Stories {
			stories = append(stories, []string{s.Name, s.Mark, s.explanation() + "\n" + s.events()})
		}
		out.Table("  ", stories)
	}
	if len(c.Routes) > 0 {
		out.Heading("API (served with --api-listen)")
		var routes [][]string
		for _, route := range c.Routes {
			routes = append(routes, strings.SplitN(route, " ", 2))
		}
		out.Table("  ", routes)
	}
	out.Heading("Options (the default comes first)")
	for _, option := range c.Options {
		options = append(options, []string{option.usage(), option.explanation()})
	}
	out.Table("  ", append(options, []string{"addresses, deadline, retries, success", "Replace that fact, as in deadline=5s."}))
}
