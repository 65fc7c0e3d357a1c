package diagnosis

import (
	"fmt"
	"strings"

	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// UnsetKeys lists what an unset variable turns into as text.
func UnsetKeys() []string { return []string{"undefined", "null", "None"} }

func describeKey(filters []string) string {
	if len(filters) == 0 {
		return "the secret itself"
	}
	return pattern.Of("secret", filters...).Words()
}

func inKey(p *specs.Provider) []Mistake {
	key := p.Signature.Key
	if len(key) != 1 || pattern.Hash(p.Signature.Algorithm) != nil {
		return nil
	}
	right := key[0].Filters
	wrong := [][]string{{"unhex"}, {"unbase64"}, {"trim:whsec_"}, {"trim:whsec_", "unbase64"}}
	if len(right) > 0 {
		wrong = nil
		for n := range right {
			wrong = append(wrong, right[:n])
		}
	}
	var mistakes []Mistake
	for _, filters := range wrong {
		mistakes = append(mistakes, Mistake{
			"other keys", "a signature keyed with " + describeKey(filters), fmt.Sprintf("The key of %s is %s.", p.Title, describeKey(right)),
			fmt.Sprintf("Use %s as the key.", describeKey(right)),
			recipeChange(func(r *specs.Signature) { r.Key = pattern.Of("secret", filters...) }),
		})
	}
	return mistakes
}

func inSecret(sim *simulators.Simulator) []Mistake {
	var mistakes []Mistake
	recipe, made := sim.Provider.Signature, "a signature keyed with "
	if recipe.IsToken() {
		made = "as its token "
	}
	add := func(kind, what, instead, fix string, change func(secret string) string) {
		// A header cannot hold a line break, and loses the white space at its ends.
		if wrong := change(sim.Secret); recipe.IsToken() && recipe.Encoding == "plain" && recipe.Header != "" && wrong != strings.TrimSpace(wrong) {
			return
		}
		mistakes = append(mistakes, Mistake{kind, made + what, instead, fix,
			func(s *signing.Signer, _ *wire.Request) { s.Secret = change(s.Secret) }})
	}
	const stray = "a secret with stray characters"
	for _, end := range [][2]string{{"\n", "a newline"}, {"\r\n", "a CR LF newline"}, {"\r", "a carriage return"}, {" ", "a space"}} {
		add(stray, "the secret and "+end[1]+" after it", "That is no part of the secret.", "Trim the secret where you read it from its file or variable.",
			func(secret string) string { return secret + end[0] })
	}
	for _, quote := range []string{`"`, `'`} {
		add(stray, "the secret in quotes", "The quotes are no part of the secret.", "Remove the quotes from the env file: docker --env-file keeps them.",
			func(secret string) string { return quote + secret + quote })
	}
	add(stray, "the secret without the quotes or white space that it was given with here", "", "Pass hookproof the secret without them.",
		func(secret string) string { return strings.Trim(secret, "\"' \r\n\t") })

	const unset = "Its secret is not set, so anybody can forge a webhook."
	const set = "Check the variable's name and that it reaches the process, and refuse to start without it."
	add("an unset secret", "the empty string", unset, set, func(string) string { return "" })
	for _, key := range UnsetKeys() {
		add("an unset secret", fmt.Sprintf("the text %q", key), unset, set, func(string) string { return key })
	}
	for _, sample := range recipe.SampleSecrets {
		add("the sample secret", "the sample secret from the docs of "+sim.Provider.Title, "Anybody can read that one.", "Replace it with your own secret.",
			func(string) string { return sample })
	}
	if sim.Secret != "" && sim.LiveSecret != "" {
		add("the other mode's secret", "the other mode's secret", "Each mode has its own.", "Choose the secret by the mode in the payload, and check that the two are not swapped.",
			func(secret string) string {
				return map[string]string{sim.Secret: sim.LiveSecret, sim.LiveSecret: sim.Secret}[secret]
			})
	}
	return mistakes
}
