package checks

import (
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// The steps in this file are for a team's own scenarios. In their values, {ref} is the event's reference.

func fill(d *delivery, value string) string {
	return strings.ReplaceAll(value, "{ref}", d.Event.Reference)
}

// AnswerHasStatus passes if every answer has this status.
func AnswerHasStatus(s *Scenario, status int) error {
	return s.each(func(d *delivery) error {
		if d.X.Status() != status {
			return finding.Fail(d.X, "%s got %s, not %d.", d.What, d.X.Outcome(), status)
		}
		return nil
	})
}

// AnswerContains passes if every answer's body holds the text.
func AnswerContains(s *Scenario, text string) error {
	return s.each(func(d *delivery) error {
		if d.X.Response == nil || !strings.Contains(string(d.X.Response.Body), fill(d, text)) {
			return finding.Fail(d.X, "The answer to %s does not contain %q.", d.What, fill(d, text))
		}
		return nil
	})
}

// AnswerHas passes if every answer is JSON with this value at the path.
func AnswerHas(s *Scenario, path, want string) error {
	return s.each(func(d *delivery) error {
		if d.X.Response == nil || !gjson.ValidBytes(d.X.Response.Body) || !gjson.GetBytes(d.X.Response.Body, path).Exists() {
			return finding.Fail(d.X, "The answer to %s is no JSON with %s.", d.What, path)
		}
		if got := jsontext.Text(gjson.GetBytes(d.X.Response.Body, path)); got != fill(d, want) {
			return finding.Fail(d.X, "The answer to %s has %s at %s, not %q.", d.What, s.Show(effect.State{"": got}), path, fill(d, want))
		}
		return nil
	})
}

// ProbeShows passes once the probe shows this state.
func ProbeShows(s *Scenario, want string) error { return ProbeHas(s, s.Settings.ProbePath, want) }

// ProbeHas passes once the probe has this value at the path, or in the column of that name.
func ProbeHas(s *Scenario, path, text string) error {
	if err := s.NeedProbe(); err != nil {
		return err
	}
	return s.each(func(d *delivery) error {
		// A state that held all along proves nothing until the receiver has dealt with the event.
		if _, err := s.Ledger.Settled(s.Ctx, d.Order.Page); err != nil {
			return err
		}
		want, err := effect.Parse([]byte(fill(d, text)), "")
		if err != nil {
			return err
		}
		var state effect.State
		shown := func() bool { return state.Same(want) || state.Same(effect.State{"": fill(d, text)}) }
		err = s.Ledger.Poll(s.Ctx, s.Settings.Settle, func() (_ bool, err error) {
			state, err = valueAt(s, d.Order.Page.Subject, path)
			return shown(), err
		})
		if err == nil && !shown() {
			return finding.Fail(d.X, "After %s the probe shows %s, not %q.", d.What, s.Show(state), fill(d, text))
		}
		return err
	})
}

func valueAt(s *Scenario, order effect.Subject, path string) (effect.State, error) {
	if s.Probe != nil {
		return s.Guarded(s.Probe.At(path)).Observe(s.Ctx, order)
	}
	state, err := s.Ledger.Observe(s.Ctx, order)
	for name, value := range state {
		if name == path || path == "" && len(state) == 1 {
			return effect.State{"": value}, err
		}
	}
	if path != "" {
		return nil, err
	}
	return state, err
}

// NoEffect passes if the probe shows what it did before the event.
func NoEffect(s *Scenario) error {
	if err := s.NeedProbe(); err != nil {
		return err
	}
	return s.each(func(d *delivery) error {
		if !d.Watched {
			return finding.Skip("The probe does not watch %s.", d.What)
		}
		s.Ledger.Hold(d.Order.Page, effect.Nothing, d.Due != effect.Nothing)
		return s.Verify(d)
	})
}
