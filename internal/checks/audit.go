package checks

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
)

// gaps holds what a run's checks could not judge, and passed over.
type gaps struct {
	// unseen holds the types whose forgeries neither an answer nor the probe could judge.
	unseen sync.Map
}

// Notes returns what the checks of a run have passed over.
func Notes(s *session.Session) []string {
	var unseen []string
	for _, typ := range s.Sim.Provider.Events {
		if _, ok := session.Shared[gaps](s).unseen.Load(typ.Name); ok {
			unseen = append(unseen, typ.Name)
		}
	}
	if len(unseen) == 0 {
		return nil
	}
	return []string{"Not checked: forgeries of " + strings.Join(unseen, ", ") +
		". The receiver acknowledges every forgery, and the probe shows nothing of these types. If it acts on them, have the probe cover them."}
}

// Findings are what a whole run has shown, by the id of the check that each is reported under.
type Findings map[string]*finding.Finding

func (all Findings) add(check string, err error) {
	if known := all[check]; known != nil {
		err = finding.Merge(known, err)
	}
	all[check] = finding.Of(err)
}

// Audit ends a run. It reads every order once more, and returns all that went wrong, whichever check
// or control sent the request. Its evidence is kept by the trial.
func Audit(t *session.Trial) Findings {
	all := lapses(t)
	for _, d := range t.Upsets() {
		if d.Forgery.Class == forge.Garbled || t.Sim.Provider.Signature == nil {
			all.add(finding.BadBody, serverError(d))
		} else {
			all.add(finding.BadSignature, serverError(d))
		}
	}
	maps.Copy(all, crashes(t))
	return all
}

func lapses(t *session.Trial) Findings {
	all := Findings{}
	if t.NeedGenuine() != nil {
		return all
	}
	if f := finding.Of(t.Audit()); f != nil && f.Status != report.Skip && f.BlockedBy == "" {
		all[finding.AuditEffects] = f
	}
	// Explaining a lapse can send controls, which can lapse too.
	for i := 0; i < len(t.Ledger.Lapses()); i++ {
		known := t.Ledger.Lapses()
		lapse := *known[i]
		for _, other := range known {
			if other.Label == lapse.Label { // Several checks send this request, and one may know what it means.
				lapse.Cause = cmp.Or(lapse.Cause, other.Cause)
			}
		}
		all.add(cmp.Or(lapse.Check, finding.AuditEffects), cause.Lapse(t, &lapse))
	}
	return all
}

func crashes(t *session.Trial) Findings {
	all := Findings{}
	for _, crash := range t.Line.Crashes() {
		all.add(crash.Check, crash.For(crash.Check))
	}
	if len(all) > 1 {
		delete(all, finding.AuditStaysUp) // A later try has singled the request out.
	}
	return all
}

// own returns the audit's finding for one of its own checks, which is blocked by any that another check has.
func (all Findings) own(check string) error {
	if f := all[check]; f != nil {
		return f
	}
	for _, other := range slices.Sorted(maps.Keys(all)) {
		if all[other].Level == report.Must {
			return finding.Blocked(other, "See "+other+".")
		}
	}
	return nil
}

// EveryOrderEndsRight passes if no order of the run was lost, doubled or forged.
func EveryOrderEndsRight(s *Scenario) error {
	if err := s.NeedProbe(); err != nil {
		return finding.Merge(lapses(s.Trial).own(finding.AuditEffects), err)
	}
	return lapses(s.Trial).own(finding.AuditEffects)
}

// StillUp passes if no request of the run has brought the receiver down.
func StillUp(s *Scenario) error {
	err := s.Line.CheckHealth(s.Ctx, s.Name)
	return cmp.Or(crashes(s.Trial).own(finding.AuditStaysUp), err)
}

// OthersEnded waits for every other scenario.
func OthersEnded(s *Scenario) error {
	_ = s.Alone() // The steps that follow meet the same trouble, and know what it means for them.
	return nil
}
