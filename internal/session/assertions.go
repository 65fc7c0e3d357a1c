package session

import (
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/probe"
)

// The steps in this file are for a team's own scenarios. In their values, {ref} is the event's reference.

func (s *sample) fill(value string) string {
	return strings.ReplaceAll(value, "{ref}", s.order.Reference)
}

// AnswerHasStatus passes if every answer has this status.
func (t *Trial) AnswerHasStatus(status int) error {
	return t.eachSample(func(s *sample) error {
		if s.x.Status() != status {
			return fail(s.x, "%s got %s, not %d.", s.what, s.x.Outcome(), status)
		}
		return nil
	})
}

// AnswerContains passes if every answer's body holds the text.
func (t *Trial) AnswerContains(text string) error {
	return t.eachSample(func(s *sample) error {
		if s.x.Response == nil || !strings.Contains(string(s.x.Response.Body), s.fill(text)) {
			return fail(s.x, "The answer to %s does not contain %q.", s.what, s.fill(text))
		}
		return nil
	})
}

// AnswerHas passes if every answer is JSON with this value at the path.
func (t *Trial) AnswerHas(path, want string) error {
	return t.eachSample(func(s *sample) error {
		if s.x.Response == nil || !gjson.ValidBytes(s.x.Response.Body) || !gjson.GetBytes(s.x.Response.Body, path).Exists() {
			return fail(s.x, "The answer to %s is no JSON with %s.", s.what, path)
		}
		if got := jsontext.Text(gjson.GetBytes(s.x.Response.Body, path)); got != s.fill(want) {
			return fail(s.x, "The answer to %s has %s at %s, not %q.", s.what, t.show(probe.State(got)), path, s.fill(want))
		}
		return nil
	})
}

// ProbeShows passes once the probe shows this state.
func (t *Trial) ProbeShows(want string) error { return t.ProbeHas(t.settings.ProbePath, want) }

// ProbeHas passes once the probe's JSON has this value at the path.
func (t *Trial) ProbeHas(path, want string) error {
	if err := t.NeedProbe(); err != nil {
		return err
	}
	return t.eachSample(func(s *sample) error {
		// A state that held all along proves nothing until the receiver has dealt with the event.
		if _, err := t.settle(s.order.Reference); err != nil {
			return err
		}
		var state probe.State
		err := t.poll(t.settings.Settle, func() (done bool, err error) {
			state, err = t.lookAt(s.order.Reference, path)
			return state.Same(probe.State(s.fill(want))), err
		})
		if err == nil && !state.Same(probe.State(s.fill(want))) {
			return fail(s.x, "After %s the probe shows %s, not %q.", s.what, t.show(state), s.fill(want))
		}
		return err
	})
}

// NoEffect passes if the probe shows what it did before the event.
func (t *Trial) NoEffect() error {
	if err := t.NeedProbe(); err != nil {
		return err
	}
	return t.eachSample(func(s *sample) error {
		if !s.watched {
			return skip("The probe does not watch %s.", s.what)
		}
		state, err := t.settle(s.order.Reference)
		if err == nil && !state.Same(s.before) {
			return fail(s.x, "%s took effect: the probe went from %s to %s.", s.what, t.show(s.before), t.show(state))
		}
		return err
	})
}
