// Package send delivers one webhook, or those of one story, and says whether each was acknowledged.
// It runs no check, and looks for no cause.
package send

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/keys/keyhost"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// linger is how long the API stays after the last answer, for a receiver that answers first and fetches then.
const linger = time.Second

// What names a type of event, or a story. With neither, the file of --payload says what it is.
type What struct {
	Event, Story string
	// Setup, if set, has the application make a story's order first.
	Setup session.Setup
}

type sender struct {
	settings config.Receiver
	sim      *simulators.Simulator
	judge    *traffic.Judge
	account  *account.Account
	result   *Result
}

// Send delivers the webhooks, and meanwhile serves the provider's API if the settings ask for that.
func Send(ctx context.Context, settings config.Receiver, what What) (*Result, error) {
	if settings.Payload == "" {
		settings.OnlyEvent = what.Event
	}
	sim, err := settings.Simulator()
	if err != nil {
		return nil, err
	}
	p := sim.Provider
	s := &sender{settings: settings, sim: sim, account: account.New(sim), result: &Result{Version: 1, Verdict: report.VerdictPass}}
	switch s.judge, err = traffic.NewJudge(sim, settings.RejectBody); {
	case err != nil:
		return nil, err
	case what.Story != "" && what.Event+settings.Payload != "":
		return nil, errors.New("a story has its own events: write `hookproof send PROVIDER URL --story NAME`, with no EVENT and no --payload")
	case settings.APIListen != "" && len(account.Routes(p)) == 0 && !p.ServesKeys() && !p.SendsURLs():
		return nil, fmt.Errorf("%s has no API that receivers call back: leave out --api-listen", p.Title)
	}
	stop, err := keyhost.Start(ctx, sim, settings.APIListen, s.account)
	if err != nil {
		return nil, err
	}
	defer stop()
	if what.Story != "" {
		err = s.play(ctx, what)
	} else {
		err = s.one(ctx, what.Event)
	}
	if err != nil {
		return nil, err
	}
	if len(s.result.Exchanges) == 0 {
		return nil, fmt.Errorf("the story %s has no event that the receiver subscribes to: choose another", what.Story)
	}
	s.finishAPI(ctx)
	return s.result, nil
}

func (s *sender) one(ctx context.Context, eventType string) error {
	event, err := s.event(eventType)
	if err != nil {
		return err
	}
	s.result.Reference, s.result.Reason = event.Reference, s.sim.Provider.Title+" would count this as delivered."
	_, err = s.deliver(ctx, event)
	return err
}

// event makes an event that the API knows, with all that it names.
func (s *sender) event(eventType string) (*simulators.Event, error) {
	if s.settings.Payload != "" {
		event, err := s.settings.Event(s.sim, eventType)
		if err == nil {
			s.account.Publish(event)
		}
		return event, err
	}
	typ, err := s.sim.Provider.Event(eventType)
	if err != nil {
		return nil, err
	}
	order, err := s.open(account.Start{Main: typ}, typ)
	if err != nil {
		return nil, err
	}
	return order.Event(typ, "", time.Now())
}

// open starts an order that will send these types.
func (s *sender) open(start account.Start, types ...*specs.Event) (_ *account.Order, err error) {
	if start.Set, err = s.settings.Assignments(s.sim.Provider, types...); err != nil {
		return nil, err
	}
	return s.account.Open(start)
}

// play goes on after a refusal, as the provider would.
func (s *sender) play(ctx context.Context, what What) error {
	p := s.sim.Provider
	chosen, err := p.Story(what.Story)
	if err != nil {
		return err
	}
	types, err := typesOf(p, append([]string{cmp.Or(s.settings.MainEvent, p.MainEvent)}, chosen.Types()...))
	if err != nil {
		return err
	}
	if _, err := typesOf(p, s.settings.Events); err != nil {
		return err
	}
	order, err := s.open(account.Start{Story: chosen, Main: types[0]}, types...)
	if err == nil && what.Setup != nil {
		err = s.setUp(ctx, what.Setup, order, types)
	}
	if err != nil {
		return err
	}
	s.result.Order = wanted(order, types[0])
	s.result.Story = &report.Timeline{Title: chosen.Name}
	s.result.Reason = p.Title + " would count every webhook as delivered."
	for _, step := range chosen.Steps {
		if err := s.step(ctx, order, step); err != nil {
			return err
		}
	}
	s.result.Reference, s.result.Story.Reference, s.result.Story.Due = order.Reference(), order.Reference(), string(chosen.Ends())
	return nil
}

func typesOf(p *specs.Provider, names []string) (types []*specs.Event, err error) {
	types = make([]*specs.Event, len(names))
	for i := 0; i < len(names) && err == nil; i++ {
		types[i], err = p.Event(names[i])
	}
	return types, err
}

func (s *sender) subscribes(eventType string) bool {
	return len(s.settings.Events) == 0 || slices.ContainsFunc(s.settings.Events, func(name string) bool { return strings.EqualFold(name, eventType) })
}

func wanted(order *account.Order, main *specs.Event) session.Wanted {
	return session.Wanted{Reference: order.Reference(), Amount: order.Amount(), Currency: order.Currency(), EventType: main.Name}
}

// setUp has the application make the order. The first of the types is the main one.
func (s *sender) setUp(ctx context.Context, setup session.Setup, order *account.Order, types []*specs.Event) error {
	mark := s.account.Mark()
	output, err := setup(ctx, wanted(order, types[0]))
	if err != nil {
		return fmt.Errorf("the setup failed: %w", err)
	}
	if _, err := order.Adopt(mark); err != nil {
		return err
	}
	var set []simulators.Assignment
	if gjson.ParseBytes(output).IsObject() {
		set = simulators.AssignmentsOf(output)
	}
	for _, a := range set {
		if err := a.Check(s.sim.Provider, types...); err != nil {
			return fmt.Errorf("the setup's values: %w", err)
		}
	}
	return order.Assign(set...)
}

func (s *sender) step(ctx context.Context, order *account.Order, step story.Step) error {
	events, err := order.Next()
	if err != nil {
		return err
	}
	for _, event := range slices.DeleteFunc(events, func(e *simulators.Event) bool { return !s.subscribes(e.Type) }) {
		acknowledged, err := s.deliver(ctx, event)
		if err != nil {
			return err
		}
		s.result.Story.Moments = append(s.result.Story.Moments, report.Moment{
			Event: event.Type, Meaning: string(step.Means), Answer: s.result.Exchanges[len(s.result.Exchanges)-1].Outcome(), Wrong: !acknowledged,
		})
	}
	return nil
}

// deliver sends an event and records its exchange. The first refusal decides the verdict.
func (s *sender) deliver(ctx context.Context, event *simulators.Event) (acknowledged bool, err error) {
	r, secrets := s.result, s.settings.Redactor(s.sim.Provider)
	last := s.sim.Send(ctx, s.sim.Request(event, simulators.Retry{}))
	if err := last.NoReceiver(); err != nil && len(r.Exchanges) == 0 {
		return false, err
	}
	r.ID, r.Exchanges = cmp.Or(r.ID, event.ID), append(r.Exchanges, report.NewExchanges(event.Type, last, secrets)...)
	refusal := s.refusal(event, last)
	if refusal != "" && r.Verdict == report.VerdictPass {
		r.Verdict, r.Reason, r.Exchanges[len(r.Exchanges)-1].Evidence = report.VerdictFail, secrets.String(refusal), true
		if last.Failed(wire.Canceled) {
			r.Verdict, r.Reason = report.VerdictInconclusive, "It was interrupted."
		}
	}
	return refusal == "", nil
}

// refusal says why an answer does not acknowledge its event, or is "".
func (s *sender) refusal(event *simulators.Event, x *wire.Exchange) string {
	p, subject := s.sim.Provider, "It"
	if s.result.Story != nil {
		subject = event.Type
	}
	switch refusal := s.judge.Refusal(event, x); {
	case refusal != nil && !s.judge.Retried(event, x):
		return fmt.Sprintf("%s got %v. %s would take that for success, and never send the event again.", subject, refusal, p.Title)
	case refusal != nil:
		return fmt.Sprintf("%s got %v, and %s takes %s as success. `hookproof verify` looks for the cause.", subject, refusal, p.Title, s.sim.Type(event).Success)
	case x.Duration > p.Deadline.Value && p.Deadline.IsDocumented():
		return fmt.Sprintf("The answer took %s, and %s gives up after %s.", x.Duration.Round(time.Millisecond), p.Title, p.Deadline.Value)
	default:
		return ""
	}
}

// finishAPI gives the receiver time for its last calls, and notes what it asked for.
func (s *sender) finishAPI(ctx context.Context) {
	r, p := s.result, s.sim.Provider
	if s.settings.APIListen != "" {
		select {
		case <-ctx.Done():
		case <-time.After(cmp.Or(s.settings.Settle, linger)):
		}
	}
	calls, secrets := s.account.Calls(), s.settings.Redactor(p)
	for _, call := range calls {
		text := fmt.Sprintf("The receiver called %s %s, and got %d.", call.Method, call.Path, call.Status)
		if call.Unknown {
			text += " The spec lacks that route."
		}
		r.Notes = append(r.Notes, secrets.String(text))
	}
	if last := r.Exchanges[len(r.Exchanges)-1].Response; len(calls) == 0 && len(account.Routes(p)) > 0 && (last == nil || last.Status >= 500) && r.Verdict == report.VerdictFail {
		r.Notes = append(r.Notes, fmt.Sprintf("No call reached hookproof's API. If the receiver calls %s back, point it at --api-listen.", p.Title))
	}
	if doubt := s.judge.Doubt(); doubt != "" {
		r.Notes = append(r.Notes, secrets.String(doubt))
	}
}
