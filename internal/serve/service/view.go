package service

import (
	"cmp"
	"errors"
	"slices"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
)

// listed is the number of a provider's newest orders that a list in its API covers.
const listed = 250

// view is a provider's account for the length of one request. The store has the orders, and a view
// loads those that it is asked for, so memory does not grow with them.
type view struct {
	*account.Account
	*core
	sim *simulators.Simulator
	// rows holds the orders that were loaded, by the account's name for each.
	rows map[string]store.Order
	// failure is the first error of the store, which the account takes for an order that is not there.
	failure error
	// eventOrder is the order of the event that was loaded last.
	eventOrder int64
}

func (s *core) view(sim *simulators.Simulator) *view {
	v := &view{Account: account.New(sim), core: s, sim: sim, rows: map[string]store.Order{}}
	name := sim.Provider.Name
	v.Missing = func(key string) []byte {
		row, err := s.store.FindOrder(name, key)
		if !v.found(err) {
			return nil
		}
		_, _ = v.load(row) // The account leaves out an order that no longer fits the spec.
		return row.Snapshot
	}
	v.MissingEvent = func(id string) *simulators.Event {
		d, err := s.store.LastDelivery(name, id)
		if !v.found(err) {
			return nil
		}
		v.eventOrder = d.Order
		return d.Progress().Event
	}
	v.Recent = func() [][]byte {
		rows, err := s.store.RecentOrders(name, listed)
		v.found(err)
		for _, row := range slices.Backward(rows) {
			_, _ = v.load(row) // Likewise.
		}
		return nil
	}
	return v
}

func (v *view) found(err error) bool {
	if !errors.Is(err, store.ErrNotFound) {
		v.failure = cmp.Or(v.failure, err)
	}
	return err == nil
}

func (v *view) load(row store.Order) (*account.Order, error) {
	o, err := v.Restore(row.Snapshot)
	if err != nil {
		return nil, Refuse(ErrConflict, "%v", err)
	}
	v.rows[o.ID()] = row
	return o, nil
}

// entry is an order as it is about to be stored, with the deliveries of what has just happened to it.
type entry struct {
	store.Order
	keys       []string
	deliveries []store.Delivery
}

func (v *view) entry(o *account.Order) *entry {
	p := v.sim.Provider
	row, stored := v.rows[o.ID()]
	if !stored {
		row = store.Order{Provider: p.Name, Created: store.Time{Time: v.clock.now()}}
	}
	row.Reference, row.Waiting, row.Done, row.Snapshot = o.Reference(), o.Waiting(), o.Done(), o.Snapshot()
	if o.Story() != nil {
		row.Story = o.Story().Name
	}
	// Working the price out would slow each single event, whose payload shows it anyway.
	if row.Waiting || row.Story != "" {
		row.Amount, row.Currency = inMajorUnit(p.Money, o.Amount(), o.Currency()), o.Currency()
	}
	return &entry{Order: row, keys: o.Keys()}
}

// put stores the entry, and returns the order's ID. An order without keys is not kept.
func (e *entry) put(tx *store.Tx) (id int64) {
	if e.keys != nil {
		id = tx.PutOrder(e.Order, e.keys)
	}
	for i := range e.deliveries {
		e.deliveries[i].Order = id
		tx.AddDelivery(&e.deliveries[i])
	}
	return id
}

// save stores an entry, and returns the order's ID.
func (v *view) save(e *entry) (id int64, err error) {
	err = v.store.Write(func(tx *store.Tx) { id = e.put(tx) })
	return id, err
}
