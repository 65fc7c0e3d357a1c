// Package checks holds what the steps of the common features do. A step drafts events, sends them
// or judges what came of them, and returns a finding if its scenario ends there.
package checks

import (
	"errors"
	"slices"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/session"
)

type (
	draft    = session.Draft
	delivery = session.Delivery
)

// Scenario is what the steps of one scenario pass on to each other.
type Scenario struct {
	*session.Trial

	drafts []draft
	sent   []*delivery
	// unsent is why some of the drafts or their forgeries could not be sent.
	unsent error
	// repeat makes one more delivery like the latest ones, if that can be done.
	repeat cause.Repeat
	// once holds each delivery's state after its first effect.
	once              []effect.State
	inOrder, reversed *life
}

// Of returns a trial's scenario.
func Of(t *session.Trial) *Scenario {
	s := session.Slot[Scenario](t)
	s.Trial = t
	return s
}

// Named is one of a family of steps, by the words that end it.
type Named struct {
	Words string
	Step  func(*Scenario) error
}

func (s *Scenario) needDrafts() error {
	if len(s.drafts) == 0 {
		return errors.New(`there is no event yet: start the scenario with "Given a new event"`)
	}
	return nil
}

func (s *Scenario) draft(drafts ...draft) { s.drafts, s.sent = drafts, nil }

func (s *Scenario) edit(detail string, edit func(*delivery) error) error {
	for i, d := range s.drafts {
		s.drafts[i] = d.With(detail, edit)
	}
	return s.needDrafts()
}

func (s *Scenario) mark(change func(*draft)) {
	for i := range s.drafts {
		change(&s.drafts[i])
	}
}

// send makes an event from each draft, and hands it to send. how is added to its label.
func (s *Scenario) send(how string, send func(*session.Trial, *delivery) error) error {
	if err := s.needDrafts(); err != nil {
		return err
	}
	one := func(t *session.Trial, from draft) (*delivery, error) {
		d, err := t.Open(from)
		if err != nil {
			return nil, err
		}
		d.What += how
		return d, send(t, d)
	}
	err := s.collect(len(s.drafts), func(i int) (*delivery, error) { return one(s.Trial, s.drafts[i]) })
	s.repeat = one
	return err
}

// collect makes the scenario's deliveries. One that could not be sent must not hide what the others
// show, so its error waits for the step that judges them.
func (s *Scenario) collect(n int, send func(i int) (*delivery, error)) error {
	s.sent, s.unsent, s.repeat, s.once = make([]*delivery, n), nil, nil, nil
	err := session.Each(s.Trial, s.sent, func(i int, _ *delivery) error {
		d, err := send(i)
		switch {
		case err == nil:
			s.sent[i] = d
		case errors.Is(err, account.ErrCannot):
			s.Note("Not sent: events that cannot follow from an order of the setup's, such as a renewal or another mode of checkout.")
			return nil
		}
		return err
	})
	if s.sent = slices.DeleteFunc(s.sent, func(d *delivery) bool { return d == nil }); len(s.sent) == 0 && err == nil {
		return finding.Skip("No such event can follow from an order of the setup's.")
	} else if len(s.sent) == 0 || s.Line.Down() != nil {
		return err
	}
	s.unsent = err
	return nil
}

// each runs do for the events that the scenario has sent.
func (s *Scenario) each(do func(*delivery) error) error {
	return s.eachAt(func(_ int, d *delivery) error { return do(d) })
}

func (s *Scenario) eachAt(do func(int, *delivery) error) error {
	if len(s.sent) == 0 {
		return errors.New(`nothing was sent yet: add a step such as "When the provider delivers it"`)
	}
	return finding.Merge(session.Each(s.Trial, s.sent, do), s.unsent)
}
