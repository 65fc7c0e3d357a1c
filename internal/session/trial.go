package session

import (
	"context"
	"encoding/json"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tidwall/gjson"
	"golang.org/x/sync/errgroup"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/probe"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Dates have whole seconds, so the events of one order need this much between them to have an order.
const eventGap = 2 * time.Second

// Trial is the state of one scenario. Each of its exported methods is a step, and returns a
// *Finding if the scenario ends there.
type Trial struct {
	*Session
	name string
	ctx  context.Context
	rand *rand.Rand

	drafts  []draft
	samples []*sample
	// cause is what it means if the trial's genuine events are refused, and nothing else explains it.
	cause string
	// unsent is why some of the drafts or their forgeries could not be sent.
	unsent            error
	inOrder, reversed *life

	mu  sync.Mutex
	log []*record
}

// Trial starts a scenario. Its choices depend only on the seed and its name.
func (s *Session) Trial(ctx context.Context, name string) *Trial {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return &Trial{Session: s, name: name, ctx: ctx, rand: rand.New(rand.NewPCG(uint64(s.settings.Seed), hash.Sum64()))}
}

// Exchanges returns what the trial sent. The finding, which may be nil, marks its evidence.
func (t *Trial) Exchanges(finding *Finding) []report.Exchange {
	exchanges := []report.Exchange{}
	for _, r := range t.log {
		exchanges = append(exchanges, report.NewExchanges(r.label, r.x, t.secrets)...)
		exchanges[len(exchanges)-1].Evidence = finding != nil && r.x == finding.evidence
	}
	return exchanges
}

// draft describes an event. Each use of it makes a new one, so a forgery and its twin share no id.
type draft struct {
	typ *specs.Event
	// detail follows the type's name in labels, such as " with a trailing newline".
	detail string
	// The user's own values override preset, and set overrides those.
	preset, set []simulators.Assignment
	age         time.Duration
	edits       []func(*sample) error
	// watch has the probe look at the event although it is not of the main type.
	watch bool
}

func (d draft) label() string { return d.typ.Name + d.detail }

// sample is one event made from a draft, and what became of it.
type sample struct {
	draft
	order *simulators.Order
	event *simulators.Event
	// what names the request that x answers.
	what string
	x    *wire.Exchange
	// cleared lists the fields that clear has made null or absent.
	cleared []string
	clear   func(payload []byte, path string) []byte
	// respelt means that the body is not written in the provider's usual style.
	respelt bool

	// The probe's states: before the event, and after one delivery of it.
	watched      bool
	before, once probe.State

	forgery *forgery
}

func (t *Trial) plain() draft { return draft{typ: t.main} }

func (t *Trial) isPlain(d draft) bool { return d.typ == t.main && d.detail == "" }

// open makes an event of a new order, after delivering the events that come before it in life.
func (t *Trial) open(d draft, watch bool) (*sample, error) {
	before := slices.DeleteFunc(t.sim.Provider.Before(d.typ), func(e *specs.Event) bool { return !t.subscribes(e) })
	date := time.Now().Add(-d.age)
	order, err := t.newOrder(d, date.Add(-eventGap*time.Duration(len(before))))
	if err != nil {
		return nil, err
	}
	watch = watch && t.sight.works() && d.typ != t.sim.Provider.HandshakeEvent()
	for i, typ := range before {
		earlier, err := t.next(order, draft{typ: typ}, order.Created.Add(eventGap*time.Duration(i)), watch && (d.typ == t.main || typ == t.main))
		if err == nil {
			err = t.precede(earlier, d)
		}
		if err != nil {
			return nil, err
		}
	}
	if watch && len(before) > 0 && d.typ != t.main {
		if _, err := t.settle(order.Reference); err != nil {
			return nil, err
		}
	}
	return t.next(order, d, date, watch)
}

func (t *Trial) precede(earlier *sample, later draft) error {
	if err := t.deliver(earlier, nil); err != nil {
		return err
	}
	if refusal := t.refusal(earlier); refusal != nil {
		return inconclusive(earlier.x, "%s, which comes before %s, got %v.", earlier.what, later.typ.Name, refusal)
	}
	if earlier.watched {
		return t.awaitEarlier(earlier)
	}
	return nil
}

// next makes one more event of an order.
func (t *Trial) next(order *simulators.Order, d draft, date time.Time, watch bool) (*sample, error) {
	event, err := t.sim.NewEvent(d.typ, order, date)
	if err != nil {
		return nil, err
	}
	s := &sample{draft: d, order: order, event: event, what: d.label(), watched: watch}
	for _, edit := range d.edits {
		if err := edit(s); err != nil {
			return nil, err
		}
	}
	switch blank := t.sight.blank; {
	case watch && blank != nil && len(d.set) == 0 && date.Equal(order.Created):
		s.before = *blank // This is its order's first event, and a probe can be slow.
	case watch:
		s.before, err = t.look(order.Reference)
	}
	return s, err
}

func (t *Trial) newOrder(d draft, created time.Time) (*simulators.Order, error) {
	order := simulators.NewOrder(d.typ, created, slices.Concat(d.preset, t.set, d.set)...)
	if t.Setup == nil || d.typ == t.sim.Provider.HandshakeEvent() {
		return order, nil
	}
	preview, err := t.sim.NewEvent(d.typ, order, created)
	if err != nil {
		return nil, err
	}
	output, err := t.Setup(t.ctx, order.Reference, d.typ.Name, amountOf(d.typ, preview))
	if err != nil {
		return nil, fmt.Errorf("--setup-cmd failed: %s", t.quote(err.Error()))
	}
	// Other output is a command's chatter, such as INSERT 0 1.
	if text := strings.TrimSpace(string(output)); strings.HasPrefix(text, "{") {
		if !json.Valid([]byte(text)) {
			return nil, fmt.Errorf("--setup-cmd printed JSON that does not parse: %s", t.quote(text))
		}
		for _, a := range simulators.AssignmentsOf([]byte(text)) {
			if err := a.Check(t.sim.Provider, t.events...); err != nil {
				return nil, fmt.Errorf("--setup-cmd printed an %w", err)
			}
			order.Assign(d.typ, a)
		}
		order.Assign(d.typ, d.set...)
	}
	return order, nil
}

// isUsers reports whether the user gave a value at this path or below it.
func (s *sample) isUsers(path string) bool {
	return slices.ContainsFunc(s.order.Set, func(a simulators.Assignment) bool {
		return slices.ContainsFunc(a.Paths(s.typ), func(own string) bool { return strings.HasPrefix(own+".", path+".") })
	})
}

func amountOf(typ *specs.Event, e *simulators.Event) string {
	if len(typ.Fields.Amount) == 0 {
		return ""
	}
	return jsontext.Text(gjson.GetBytes(e.Payload, typ.Fields.Amount[0]))
}

// quote makes text from a receiver or a command fit for a message.
func (s *Session) quote(text string) string { return report.Excerpt(s.secrets.String(text), 200) }

// each runs do for every item, several at a time, and merges the results in the items' order.
func each[T any](t *Trial, items []T, do func(i int, item T) error) error {
	errs := make([]error, len(items))
	var group errgroup.Group
	group.SetLimit(t.gate.width)
	for i, item := range items {
		group.Go(func() error {
			// Godog recovers only on its own goroutine.
			defer func() {
				if bug := recover(); bug != nil {
					errs[i] = fmt.Errorf("hookproof has a bug: %v", bug)
				}
			}()
			errs[i] = do(i, item)
			return nil
		})
	}
	_ = group.Wait()
	return merge(errs)
}

// Run runs one step, unless the run was interrupted.
func (t *Trial) Run(step func(*Trial) error) error {
	if t.ctx.Err() != nil {
		return errInterrupted
	}
	err := step(t)
	if err != nil && t.ctx.Err() != nil {
		return errInterrupted
	}
	if f := AsFinding(err); f != nil && f.TimedOut() && f.Status == report.Inconclusive && f.Fix == "" {
		f.Diagnosis, f.Fix = "Your receiver leaves requests unanswered for longer than --timeout.",
			"Answer every request, also those that you refuse, before any slow work. If it is only slow, raise --timeout."
		return f
	}
	return err
}
