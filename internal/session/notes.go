package session

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/diagnosis"
)

// Note adds a sentence to what the verdict rests on, unless it is there already.
func (s *Session) Note(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !slices.Contains(s.notes, text) {
		s.notes = append(s.notes, text)
	}
}

// Notes returns what the verdict rests on.
func (s *Session) Notes() (notes []string) {
	p := s.Sim.Provider
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		if why := p.Options[name].Ambiguous; why != "" {
			notes = append(notes, fmt.Sprintf("Ran with %s=%s. %s, so only a real delivery, given to `hookproof inspect`, can settle which is right.",
				name, p.Settings[name], why))
		}
	}
	switch {
	case p.Body.IDOnly:
		notes = append(notes, "These webhooks hold only an id, so the receiver is judged by what it makes of the API's answer.")
	case p.Signature == nil:
		notes = append(notes, "These webhooks are unsigned, so no forgery was tried: the receiver cannot tell one.")
	case p.Signature.IsAsymmetric():
		notes = append(notes, "Signed with a test key pair. "+diagnosis.Trust(s.Sim))
	}
	if !s.First.Accepted && s.Settings.OverridesSecret() {
		notes = append(notes, "The secret came from --secret or HOOKPROOF_SECRET, which override the one in the file.")
	}
	if !s.First.Accepted && s.madeUpSecret {
		notes = append(notes, "hookproof made the secret up, and gave it to the command of --run as $HOOKPROOF_SECRET. Hand that to the receiver, or give its own with --secret.")
	}
	if doubt := s.Judge.Doubt(); doubt != "" {
		notes = append(notes, doubt)
	}
	if noisy := s.Ledger.Sight().Noisy(); len(noisy) > 0 && s.Ledger.Blind() == nil {
		notes = append(notes, "These values of the probe were set aside, since they differ between orders that were treated alike: "+s.Quote(strings.Join(noisy, ", "))+".")
	}
	if unknown := s.UnknownRoutes(); unknown != "" {
		notes = append(notes, "The receiver called routes that hookproof's API lacks, and got 404: "+unknown+".")
	}
	notes = append(notes, s.Rig.Notes()...)
	s.mu.Lock()
	defer s.mu.Unlock()
	return append(notes, slices.Sorted(slices.Values(s.notes))...)
}

// UnknownRoutes lists the first few calls that the provider's API had no route for, or is "".
func (s *Session) UnknownRoutes() string {
	var routes []string
	for _, call := range s.Account.Calls() {
		if call.Unknown && len(routes) < 3 {
			routes = append(routes, s.Quote(call.Method+" "+call.Path))
		}
	}
	return strings.Join(routes, ", ")
}
