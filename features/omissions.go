package features

import (
	"slices"
	"strings"

	"github.com/hookproof/hookproof/specs"
)

// Omission is a check that would apply to a provider if its spec said more.
type Omission struct {
	*Check
	// Missing says what to add to the spec.
	Missing string
}

// Omissions lists the checks that a user's own spec leaves out. A built-in spec says all that is
// known, so what it lacks, its provider lacks too.
func Omissions(p *specs.Provider) ([]Omission, error) {
	if !specs.IsPath(p.Argument()) {
		return nil, nil
	}
	checks, err := builtIn("common")
	has, keys := traits(p), enablingKeys(p)
	var omissions []Omission
	for _, check := range checks {
		var missing []string
		for _, trait := range check.Needs {
			key := keys[trait]
			if kind, isStory := strings.CutPrefix(trait, "story-"); isStory && keys["story"] != "" {
				key = keys["story"] + kind
			}
			if !has[trait] {
				missing = append(missing, key)
			}
		}
		if len(missing) > 0 && !slices.Contains(missing, "") {
			omissions = append(omissions, Omission{check, strings.Join(missing, " and ")})
		}
	}
	return omissions, err
}

// enablingKeys names what gives a provider each trait that its spec can lack by mere silence. A trait
// that follows from what the spec does say, such as a signature without a timestamp, is not among them.
func enablingKeys(p *specs.Provider) map[string]string {
	s, fields := p.Signature, p.Main().Fields
	isPayment := len(fields.Amount) > 0 || p.FailureEvent != "" || p.Money.Amount != ""
	keys := map[string]string{}
	for _, row := range []struct {
		trait, key string
		applies    bool
	}{
		{"failure-event", "`failure_event`", true},
		{"follow-up", "`follows` on an event", true},
		{"text", "`fields.text`", true},
		{"object", "`fields.object`", p.Body.IsJSON()},
		{"batch", "`fields.batch`", p.Body.IsJSON()},
		{"nullable", "a field whose type includes \"null\" in the `schema` of a documented event", p.Body.IsJSON()},
		{"optional", "a field that is not `required` in the `schema` of a documented event", true},
		{"handshake", "`handshake`", true},
		{"event-api", "a route under `paths` with `read: event`", true},
		{"api", "a route under `paths`", true},

		{"amount", "`fields.amount`", true},
		{"decimal", "`fields.amount`", len(fields.Amount) == 0},
		{"currency", "`fields.currency`", true},
		{"test-mode", "`{live}` in an object", isPayment},
		{"story", "`stories` with one of the kind ", true},

		{"signed-amount", "`fields.amount`", s.SignsBody() && len(fields.Amount) == 0},
		{"signed-type", "`fields.type`", s.SignsBody() && fields.Type == ""},
		{"sample-secret", "`signature.sample_secrets`", s.NeedsSecret()},
		{"rotation", "`signature.rotation`", s != nil && s.JWT == nil && !s.IsToken()},
		{"rejection", "`rejection`", s != nil},
		{"modes", "`modes`", s != nil},
	} {
		if row.applies {
			keys[row.trait] = row.key
		}
	}
	return keys
}
