package session

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/simulators"
)

// Setup creates an order in the user's application, and returns JSON for the payload.
type Setup func(context.Context, Wanted) ([]byte, error)

// Wanted is the order that a Setup is to create.
type Wanted struct{ Reference, Amount, Currency, EventType string }

// setups paces the calls of Setup.
type setups struct {
	slots *semaphore.Weighted
	// alone is held while a setup may be making a checkout, which could not be told from another's.
	alone *semaphore.Weighted
	// plain means that the first setup made no checkout.
	plain, adopted atomic.Bool
}

// Begin opens an order in the account and the ledger, with the user's values. With setup, the application makes it too.
func (t *Trial) Begin(start account.Start, setup bool) (*Order, error) {
	start.Main, start.Set = cmp.Or(start.Main, t.Main), slices.Concat(start.Set, t.set)
	start.Live = start.Live || t.Settings.Claims(config.LiveOnly)
	start.Claimed = !setup && t.Setup != nil
	opened, err := t.Account.Open(start)
	if err != nil {
		return nil, err
	}
	order := &Order{Order: opened, Page: t.Ledger.Open(effect.Subject{Reference: opened.Reference()}), main: start.Main, set: start.Set}
	if setup {
		err = t.RunSetup(order)
	}
	if len(t.Observers) > 0 {
		buyer := order.Buyer()
		order.Page.Subject.Buyer = slices.DeleteFunc([]string{buyer.Email, buyer.Name}, func(name string) bool { return name == "" })
	}
	return order, err
}

func (o *Order) assign(set ...simulators.Assignment) error {
	err := o.Assign(set...)
	o.set, o.Page.Subject.Reference = append(o.set, set...), o.Reference()
	return err
}

// RunSetup has the application make an order, if there is a setup. A checkout that it makes
// through the provider's API becomes the order, and the values that it prints go into the payload.
func (t *Trial) RunSetup(order *Order) error {
	if t.Setup == nil {
		return nil
	}
	output, err := t.callSetup(order)
	if err != nil {
		return err
	}
	// Other output is a command's chatter, such as INSERT 0 1, or the answer of the shop's checkout.
	text := strings.TrimSpace(string(output))
	if !strings.HasPrefix(text, "{") {
		return order.assign()
	}
	if !json.Valid([]byte(text)) {
		return fmt.Errorf("--setup-cmd printed JSON that does not parse: %s", t.Quote(text))
	}
	set := simulators.AssignmentsOf([]byte(text))
	for _, a := range set {
		switch err := a.Check(t.Sim.Provider, t.Types...); {
		case err != nil && t.HasCheckout():
			return order.assign()
		case err != nil:
			return fmt.Errorf("--setup-cmd printed an %w", err)
		}
	}
	if t.HasCheckout() {
		// The checkout's own answer most often has an id, which is not that of an event.
		set = slices.DeleteFunc(set, func(a simulators.Assignment) bool { return a.SetsID(order.main) })
	}
	return order.assign(set...)
}

// setUpMain has the application also make the order under the main event's reference, where an event
// of another type names that beside its own. A shop may look the order up by either.
func (t *Trial) setUpMain(order *Order, d Draft, date time.Time) {
	if t.Setup == nil || t.HasCheckout() || order.main == t.Main || d.Type == t.Sim.Provider.HandshakeEvent() {
		return
	}
	main, err := order.Draft(t.Main, "", date)
	if err != nil || main.Reference == order.Reference() {
		return
	}
	if own, err := order.Draft(d.Type, d.Variant, date); err == nil && bytes.Contains(own.Payload, []byte(main.Reference)) && t.setups.slots.Acquire(t.Ctx, 1) == nil {
		defer t.setups.slots.Release(1)
		_, _ = t.Setup(t.Ctx, Wanted{main.Reference, order.Amount(), order.Currency(), t.Main.Name}) // The order's own setup has worked.
	}
}

func (t *Trial) callSetup(order *Order) ([]byte, error) {
	if t.setups.slots.Acquire(t.Ctx, 1) != nil {
		return nil, finding.Interrupted
	}
	defer t.setups.slots.Release(1)
	if t.ServesAPI && !t.setups.plain.Load() {
		if t.setups.alone.Acquire(t.Ctx, 1) != nil {
			return nil, finding.Interrupted
		}
		defer t.setups.alone.Release(1)
	}
	mark := t.Account.Mark()
	output, err := t.Setup(t.Ctx, Wanted{order.Reference(), order.Amount(), order.Currency(), order.main.Name})
	if err != nil {
		return nil, fmt.Errorf("--setup-cmd failed: %s", t.Quote(err.Error()))
	}
	adopted, err := order.Adopt(mark)
	if adopted {
		t.setups.adopted.Store(true)
		t.Note("The setup made its orders through the provider's API, so hookproof paid the shop's own checkouts.")
	}
	t.setups.plain.Store(!t.HasCheckout())
	return output, err
}

// HasCheckout reports whether the orders are checkouts that the shop has made through the provider's API.
func (s *Session) HasCheckout() bool { return s.setups.adopted.Load() }
