package session

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/simulators/signing"
)

// Notes returns what the verdict rests on.
func (s *Session) Notes() (notes []string) {
	p := s.sim.Provider
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		if why := p.Options[name].Ambiguous; why != "" {
			notes = append(notes, fmt.Sprintf("Ran with %s=%s. %s, so only a real delivery, given to `hookproof inspect`, can settle which is right.",
				name, p.Settings[name], why))
		}
	}
	switch {
	case p.Signature == nil:
		notes = append(notes, "These webhooks are unsigned, so no forgery was tried: the receiver cannot tell one.")
	case p.Signature.IsAsymmetric():
		notes = append(notes, "Signed with a test key pair. The receiver needs this public key, in tests only: "+signing.PublicKey(p.Signature, s.sim.Secret))
	}
	if s.IsRefused() && s.settings.OverridesSecret() {
		notes = append(notes, "The secret came from --secret or HOOKPROOF_SECRET, which override the one in the file.")
	}
	if doubt := s.doubt.Load(); doubt != nil {
		notes = append(notes, *doubt)
	}
	if s.sight.mayBeFlag {
		notes = append(notes, "The probe's number was never seen to count past one effect. If it is a flag or a status code, "+
			"a doubled effect would not have shown: make sure that it counts, as count(*) of shipments does.")
	}
	var unseen []string
	for _, typ := range p.Events {
		if _, ok := s.sight.unseen.Load(typ.Name); ok {
			unseen = append(unseen, typ.Name)
		}
	}
	if len(unseen) > 0 {
		notes = append(notes, "Not checked: forgeries of "+strings.Join(unseen, ", ")+
			". The receiver acknowledges every forgery, and the probe shows nothing of these types. If it acts on them, have the probe cover them.")
	}
	return notes
}
