package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators/signing"
)

// steps shows how the signature is made, and what came.
func (a *attempt) steps() []report.Detail {
	recipe, checked := a.verifier.Recipe, a.checked
	lines := []report.Detail{line("Body", fmt.Sprintf("%d bytes", len(a.req.Body)))}
	if recipe.IsToken() {
		return append(lines, a.tokenSteps()...)
	}
	if recipe.SignsURL() {
		lines = append(lines, line("URL", cmp.Or(a.verifier.URL, a.req.URL)))
	}
	if recipe.SignsTimestamp() {
		lines = append(lines, line("Timestamp", cmp.Or(checked.Timestamp, "none")))
	}
	if recipe.Signed().Uses("nonce") {
		lines = append(lines, line("Nonce", cmp.Or(checked.Nonce, "none")))
	}
	if header, claims := checked.JWT(); recipe.JWT != nil {
		lines = append(lines, line("JWT header", cmp.Or(header, "none")), line("JWT claims", cmp.Or(claims, "none")))
	} else {
		lines = append(lines, line("Signed text", recipe.Text.Words()), line("", checked.Text))
	}
	lines = append(append(lines, a.keySteps()...), line("Algorithm", strings.ToUpper(recipe.Algorithm)+", in "+recipe.Encoding))
	if checked.Expected != "" {
		lines = append(lines, line("Expected", checked.Expected))
	}
	received, _ := signing.Value(recipe, a.req)
	if checked.Stamped {
		received = strings.Join(checked.Signatures, " ")
	}
	return append(lines, line("Received", cmp.Or(received, "nothing")), line("", "in "+recipe.Place()))
}

// tokenSteps never shows the token that came: where it differs from the one given, it may be the real one.
func (a *attempt) tokenSteps() []report.Detail {
	recipe, received := a.verifier.Recipe, "nothing"
	if value, _ := signing.Value(recipe, a.req); a.checked.Valid {
		received = "the same"
	} else if value != "" {
		received = "another token, not shown"
	}
	return []report.Detail{
		line("Token", fmt.Sprintf("%s (from %s, not shown)", recipe.Key.Words(), a.keyFlag)), line("Received", received), line("", "in "+recipe.Place()),
	}
}

func (a *attempt) keySteps() (lines []report.Detail) {
	recipe := a.verifier.Recipe
	if !recipe.IsAsymmetric() {
		return []report.Detail{line("Key", fmt.Sprintf("%s (from %s, not shown)", recipe.Key.Words(), a.keyFlag))}
	}
	if a.checked.KeyID != "" {
		lines = append(lines, line("Key id", a.checked.KeyID))
	}
	if a.checked.KeyURL != "" {
		lines = append(lines, line("Key URL", a.checked.KeyURL+" (not fetched)"))
	}
	label := "Key"
	if recipe.CarriesChain() {
		label = "Root"
	}
	key := cmp.Or(a.verifier.PublicKey, signing.PublicKey(recipe, a.verifier.Secret))
	return append(lines, line(label, strings.Join(strings.Fields(key), " ")))
}

// unsigned names the values that a scheme which signs only some leaves open to change.
func (a *attempt) unsigned() string {
	recipe := a.verifier.Recipe
	payload, err := a.payload()
	if err != nil || !a.checked.Valid || recipe.SignsBody() {
		return ""
	}
	var names []string
	covered := false
	for _, leaf := range jsontext.Leaves(payload) {
		if recipe.Covers(leaf.Path) {
			covered = true
		} else if !slices.Contains(recipe.OwnFields(), leaf.Path) {
			names = append(names, leaf.Path[strings.LastIndex(leaf.Path, ".")+1:])
		}
	}
	switch {
	case len(names) == 0:
		return ""
	case !covered:
		return "Nothing in the payload is signed, so this shows only that the sender has the secret, or has seen a genuine request."
	default:
		return "The signature does not vouch for these values: " + strings.Join(names, ", ") + "."
	}
}
