package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/specs"
)

const providersPreface = `# Providers

<!-- Generated from specs/. To refresh it: UPDATE_DOCS=1 go test ./internal/cli -run ProvidersPage -->

Each provider's contract, as ´hookproof providers NAME´ prints it. For any other provider,
[write a spec](new-provider.md).

A fact is **documented** if the provider's own docs or code state it, and **assumed** otherwise.
A check on an assumed detail, such as a deadline or a payload's shape, is only a ´should´. Refusing
a documented event always fails. No contract here was compared with a live delivery, and lists of
addresses are snapshots.

With ´--option´ you can replace four facts of any provider: ´addresses=192.0.2.1,198.51.100.0/24´,
´deadline=5s´, ´retries=1m,10m´ and ´success=200´.

`

func TestProvidersPageIsCurrent(t *testing.T) {
	const path = "../../docs/providers.md"
	var links []string
	var sections strings.Builder
	for _, name := range specs.Names() {
		p, err := specs.BuiltIn(name, nil)
		require.NoError(t, err)
		links = append(links, fmt.Sprintf("[%s](#%s)", p.Title, name))
		sections.WriteString(providerSection(contractOf(p, "")))
	}
	page := strings.ReplaceAll(providersPreface, "´", "`") + strings.Join(links, " ·\n") + "\n" + sections.String()
	if os.Getenv("UPDATE_DOCS") != "" {
		require.NoError(t, os.WriteFile(path, []byte(page), 0o644))
	}
	written, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, page, string(written), "docs/providers.md is stale: the comment at its top says how to refresh it")
}

func providerSection(c contract) string {
	var out strings.Builder
	row := func(cells ...string) {
		for _, cell := range cells {
			out.WriteString("| " + strings.NewReplacer("|", `\|`, "<", "&lt;").Replace(cell) + " ")
		}
		out.WriteString("|\n")
	}
	table := func(heads ...string) {
		out.WriteString("\n")
		row(heads...)
		out.WriteString(strings.Repeat("|---", len(heads)) + "|\n")
	}
	marked := func(b basis) string {
		return map[string]string{"documented": "documented", "assumed": "**assumed**"}[b.Mark] + ": " + b.Source
	}
	fmt.Fprintf(&out, "\n## %s\n\n`%s`. %s\n", c.Title, strings.Join(append([]string{c.Name}, c.Aliases...), "` or `"), c.Description)
	if c.PublicKey != "" {
		fmt.Fprintf(&out, "hookproof signs with a key pair of its own: `hookproof providers %s` prints the public key for your receiver.\n", c.Name)
	}
	table("Fact", "Contract", "Basis")
	for _, fact := range c.Facts {
		row(fact.Name, fact.Text, marked(fact.basis))
	}
	table("Event", "Meaning", "Basis")
	for _, event := range c.Events {
		name, known := "`"+event.Name+"`", marked(event.basis)
		if event.Name == c.MainEvent {
			name += " (main)"
		}
		if event.Payload != nil {
			known += "; shape " + marked(*event.Payload)
		}
		row(name, event.explanation(), known)
	}
	if len(c.Stories) > 0 {
		table("Story", "What happens", "Events", "Basis")
	}
	for _, story := range c.Stories {
		row("`"+story.Name+"`", story.explanation(), story.events(), marked(story.basis))
	}
	if len(c.Routes) > 0 {
		fmt.Fprintf(&out, "\n`--api-listen` serves `%s`.\n", strings.Join(c.Routes, "`, `"))
	}
	if len(c.Options) > 0 {
		table("Option, default first", "Meaning")
	}
	for _, option := range c.Options {
		row("`"+option.usage()+"`", option.explanation())
	}
	return out.String()
}
