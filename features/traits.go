package features

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/specs"
)

// traits says which of the @needs tags a provider meets.
func traits(p *specs.Provider) map[string]bool {
	s, main := p.Signature, p.Main()
	signed := s != nil
	some := func(has func(*specs.Event) bool) bool { return slices.ContainsFunc(p.Subscribable(), has) }
	inMain := func(path string) bool { return path != "" && gjson.GetBytes(main.Example, path).Exists() }
	signs := func(path string) bool { return inMain(path) && s.Covers(path) }
	signsValues := slices.ContainsFunc(main.Paths(), s.Covers)
	has := map[string]bool{
		"failure-event":   p.FailureEvent != "",
		"signature":       signed,
		"no-signature":    !signed && !p.Body.IDOnly,
		"shared-secret":   s.NeedsSecret() && !s.IsAsymmetric(),
		"sample-secret":   signed && len(s.SampleSecrets) > 0,
		"signature-parts": signed && len(s.Format) > 1,
		"timestamp":       s.SignsTimestamp(),
		"rotation":        signed && s.Rotation != nil,
		"signed-header":   len(p.SignedHeaders()) > 0,
		"signed-values":   signsValues,
		"signed-amount":   slices.ContainsFunc(main.Fields.Amount, signs),
		"signed-type":     signs(main.Fields.Type),
		"raw-json":        s.SignsBody() && p.Body.IsJSON(),

		"named-key":         s.NamesKey(),
		"chain":             s.CarriesChain(),
		"jwt":               signed && s.JWT != nil,
		"signed-secret":     s.IsAsymmetric() && s.NeedsSecret(),
		"audience":          signed && s.Audience != "",
		"second-credential": slices.ContainsFunc(s.All(), func(also specs.Signature) bool { return also.IsSecondCredential() }),
		"bare-nonce":        s.Signed().Uses("nonce") && !signsValues,
		"id-only":           p.Body.IDOnly,

		"text":    inMain(main.Fields.Text),
		"object":  inMain(main.Fields.Object),
		"batch":   inMain(main.Fields.Batch) && !signsInBatch(p),
		"decimal": slices.ContainsFunc(main.Fields.Amount, func(path string) bool { return isDecimal(gjson.GetBytes(main.Example, path)) }),

		"nullable":       some(func(e *specs.Event) bool { return e.IsCertain() && len(p.Schema(e).Nullable(e.Example)) > 0 }),
		"optional":       some(func(e *specs.Event) bool { return e.IsCertain() && len(p.Schema(e).Optional(e.Example)) > 0 }),
		"assumed-events": some(func(e *specs.Event) bool { return !e.IsCertain() }),
		"follow-up":      some(func(e *specs.Event) bool { return e.Follows != "" }),
		"rejection":      signed && slices.ContainsFunc(p.Events, func(e *specs.Event) bool { return e.Rejection != nil }),

		"retries":          len(p.Retries.After) > 0,
		"handshake":        p.Handshake != nil,
		"signed-handshake": p.Handshake != nil && p.SignatureOf(p.Handshake.Event) != nil,
		"modes":            signed && p.Modes != nil,
		"event-api":        account.ServesEvents(p),
	}
	has["amount"], has["currency"], has["test-mode"] = len(main.Fields.Amount) > 0, p.HasCurrency(), p.HasLiveMode()
	for _, kind := range story.Kinds() {
		has["story-"+string(kind)] = len(story.OfKind(p.Stories, kind)) > 0
	}
	return has
}

func isDecimal(value gjson.Result) bool {
	return value.Type == gjson.Number && strings.Contains(value.Raw, ".")
}

// signsInBatch reports whether each item of a batch has a signature of its own, which only the first would get.
func signsInBatch(p *specs.Provider) bool {
	first := strings.TrimPrefix(p.Main().Fields.Batch+".0.", "@this.")
	return slices.ContainsFunc(p.Signature.OwnFields(), func(path string) bool { return strings.HasPrefix(path, first) })
}
