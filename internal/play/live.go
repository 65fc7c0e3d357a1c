package play

import (
	"errors"
	"maps"
	"strings"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/simulators"
)

// Live is the stage of a real run.
type Live struct {
	*session.Trial
	// Unlogged keeps the requests out of the trial's log and the ledger's audit, for a search that sends without end.
	Unlogged bool
}

type liveOrder struct {
	*session.Order
	trial  *session.Trial
	script Script
	// subscription is the page of the story's subscription, if that is not the order's reference.
	subscription *effect.Page
	// sent holds the cues so far, for as long as they are the plain start of a purchase.
	sent       []Cue
	unusual    bool
	deliveries []*session.Delivery
	// closedAs is the reference of an order that has been let go.
	closedAs string
}

// Open implements Stage.
func (l Live) Open(script Script, beside Order) (Order, error) {
	t, start := l.Trial, account.Start{Story: script.Story, SameSecond: script.SameSecond}
	if l.Unlogged {
		t = l.Session.Trial(l.Ctx, l.Name)
	}
	if beside != nil {
		start.Customer = beside.(*liveOrder).Order.Order
	}
	order, err := t.Begin(start, script.Twist != Early && script.Twist != Foreign)
	if err == nil {
		err = twist(order.Order, script.Twist)
	}
	if errors.Is(err, world.ErrUnfit) {
		return nil, finding.Skip("The shop's own checkout cannot lead to such a story.")
	}
	if errors.Is(err, account.ErrCannot) {
		return nil, finding.Skip("Not played, because %s.", strings.TrimPrefix(err.Error(), account.ErrCannot.Error()+": "))
	}
	if err != nil {
		return nil, err
	}
	o := &liveOrder{Order: order, trial: t, script: script, unusual: l.Unlogged || script.Twist != 0 || script.Disturbs()}
	if id := order.Subscription(); id != "" {
		o.subscription = t.Ledger.Open(effect.Subject{Reference: id})
	}
	return o, nil
}

func twist(order *account.Order, twist Twist) error {
	switch twist {
	case Underpaid:
		return order.Underpay()
	case OtherCurrency:
		return order.PayInOtherCurrency()
	case TestMode:
		order.SetLive(false)
	}
	return nil
}

// Send implements Stage.
func (l Live) Send(parcels ...*Parcel) (err error) {
	deliveries := make([]*session.Delivery, len(parcels))
	for i, p := range parcels {
		deliveries[i] = p.Order.(*liveOrder).delivery(p)
	}
	t := parcels[0].Order.(*liveOrder).trial
	if p := parcels[0]; len(parcels) == 1 {
		// A shop may answer 503 to an event that comes before its time, which is no sign of a limit.
		err = t.Deliver(deliveries[0], session.How{Retry: p.Attempt, Drop: p.Drop, MayFail: p.Order.(*liveOrder).unusual})
	} else {
		err = t.Together(deliveries...)
	}
	if err != nil {
		return err
	}
	for i, d := range deliveries {
		parcels[i].Exchange, parcels[i].Refusal, parcels[i].Retried = d.X, t.Refusal(d), t.Judge.Retried(d.Event, d.X)
	}
	return nil
}

// delivery has the ledger hold the receiver to a payment that comes in the plain way. What any other
// event should do is for a rule to say.
func (o *liveOrder) delivery(p *Parcel) *session.Delivery {
	d := o.trial.Delivery(o.Order, p.Event)
	d.What += " (" + strings.Trim(o.script.Story.Name+", "+label(p.Cue.Means), ", ") + ")"
	isPlain := p.Cue.Means == "" || p.Cue.Means == story.Authorised || p.Cue.Means == story.Paid ||
		p.Cue.Means == story.Pending && o.script.Story.Kind != story.KindDelayed
	cues := Cues(o.script.Story, func(name string) bool { return subscribes(o.trial, name) })
	o.unusual = o.unusual || !isPlain || len(o.sent) >= len(cues) || cues[len(o.sent)] != p.Cue
	if o.sent = append(o.sent, p.Cue); !o.unusual && p.Cue.Means == story.Paid && p.Cue.Type == o.trial.Main.Name && p.Event.Reference == o.Reference() {
		if d.Due = effect.Once; len(o.sent) > 1 {
			d.Due = effect.Some // What came before it may have counted too.
		}
	}
	o.deliveries = append(o.deliveries, d)
	return d
}

// Show adds the requests of unlogged takes to the trial's log.
func (l Live) Show(takes ...*Take) {
	for _, take := range takes {
		for _, order := range take.orders {
			l.Keep(order.(*liveOrder).deliveries...)
		}
	}
}

// Subscribes reports whether the receiver gets the events of a type.
func (l Live) Subscribes(eventType string) bool { return subscribes(l.Trial, eventType) }

func subscribes(t *session.Trial, eventType string) bool {
	typ, err := t.Sim.Provider.Event(eventType)
	return err == nil && t.Subscribes(typ)
}

// Settle implements Stage.
func (l Live) Settle() error { return l.Ledger.Settle(l.Ctx) }

// Queued implements Stage.
func (l Live) Queued() bool { return l.Ledger.Queued() }

// Retries implements Stage.
func (l Live) Retries() int { return len(l.Sim.Provider.Retries.After) }

// Restart implements Stage.
func (l Live) Restart() error {
	defer l.Ledger.Forget() // The controls so far may have gone with the receiver's memory.
	return l.Rig.Restart(l.Ctx)
}

// During implements Stage.
func (l Live) During(outage string, do func() error) error {
	if err := l.Rig.During(l.Ctx, rig.Outage(outage), do); err != nil {
		return err
	}
	return l.Rig.Revive(l.Ctx)
}

// Next has the ledger judge a payment before the API shows anything newer, which a shop may fetch in its place.
func (o *liveOrder) Next() ([]*simulators.Event, error) {
	if err := o.trial.Ledger.Turn(o.trial.Ctx, o.Page); err != nil {
		return nil, err
	}
	return o.Order.Next()
}

// Close keeps only what it takes to read the probe again.
func (o *liveOrder) Close() {
	o.Drop()
	o.closedAs, o.deliveries, o.Order = o.Reference(), nil, &session.Order{Page: o.Page}
}

func (o *liveOrder) Reference() string {
	if o.closedAs != "" {
		return o.closedAs
	}
	return o.Order.Reference()
}

func (o *liveOrder) Setup() error {
	reference := o.Reference()
	if err := o.trial.RunSetup(o.Order); err != nil {
		return finding.Skip("Setup cannot make an order whose events have come: %v", err)
	}
	if o.Reference() != reference {
		return finding.Skip("Setup chooses the order's reference, so no event can come before it.")
	}
	return nil
}

const ofSubscription = "subscription"

// IsOfSubscription reports whether a value of a state is the subscription's own.
func IsOfSubscription(name string) bool { return strings.HasPrefix(name+" ", ofSubscription+" ") }

// Look shows a subscription's own values beside those of the order that started it.
func (o *liveOrder) Look() (effect.State, error) {
	if blank := o.trial.Blank(); blank != nil && len(o.sent) == 0 && o.subscription == nil && !o.unusual && o.script.Other == nil {
		o.Page.Before = blank
		return blank, nil
	}
	state, err := o.trial.Ledger.Look(o.trial.Ctx, o.Page)
	if err != nil {
		return nil, err
	}
	if o.trial.Ledger.Saw(o.Page, state); len(o.sent) == 0 {
		o.Page.Before = state
	}
	if o.subscription == nil {
		return state, nil
	}
	own, err := o.trial.Ledger.Look(o.trial.Ctx, o.subscription)
	state = maps.Clone(state)
	for name, value := range own {
		state[strings.TrimSpace(ofSubscription+" "+name)] = value
	}
	return state, err
}

func (o *liveOrder) Await(wanted func(effect.State) bool) (state effect.State, err error) {
	err = o.trial.Ledger.Poll(o.trial.Ctx, o.trial.Ledger.Stall(), func() (bool, error) {
		state, err = o.Look()
		return err == nil && wanted(state), err
	})
	return state, err
}
