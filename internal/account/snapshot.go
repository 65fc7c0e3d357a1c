package account

import (
	"cmp"
	"encoding/json"
	"fmt"
	"time"

	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/specs"
)

// record is all that has to be stored of an order. Its objects and events follow from the seed and
// the log, so a snapshot is small.
type record struct {
	Seed       world.Seed           `json:"seed"`
	Created    time.Time            `json:"created"`
	Main       string               `json:"main"`
	Story      string               `json:"story,omitempty"`
	Begun      time.Time            `json:"begun,omitzero"`
	Reference  string               `json:"reference"`
	Claimed    bool                 `json:"claimed,omitempty"`
	Live       bool                 `json:"live,omitempty"`
	SameSecond bool                 `json:"same_second,omitempty"`
	Set        []compose.Assignment `json:"set,omitempty"`
	// Checkout marks an order that the shop made through the API, and Taken one that a run adopted.
	Checkout bool `json:"checkout,omitempty"`
	Taken    bool `json:"taken,omitempty"`
	// Replies holds the answers to the API's writes, by their idempotency keys.
	Replies map[string]reply `json:"replies,omitempty"`
	Log     []entry          `json:"log,omitempty"`
}

// entry is one thing that happened: a step, a single event of a type, or things that were written.
type entry struct {
	Step    bool          `json:"step,omitempty"`
	Type    string        `json:"type,omitempty"`
	Variant string        `json:"variant,omitempty"`
	Date    time.Time     `json:"date,omitzero"`
	Things  []world.Thing `json:"things,omitempty"`

	typ *specs.Event
}

// Snapshot returns the order as JSON, for Restore.
func (o *Order) Snapshot() []byte {
	o.mu.Lock()
	defer o.mu.Unlock()
	snapshot, _ := json.Marshal(o.record) //nolint:errchkjson // It holds only text, numbers and dates.
	return snapshot
}

// Restore puts an order back into the account, unless it is there. The account's options may differ
// from those under which the snapshot was taken, and shape its objects from now on.
func (a *Account) Restore(snapshot []byte) (*Order, error) {
	var r record
	if err := json.Unmarshal(snapshot, &r); err != nil {
		return nil, fmt.Errorf("a stored order cannot be read: %w", err)
	}
	p, log := a.sim.Provider, r.Log
	main, _ := p.Event(r.Main)
	r.Log = nil
	o := a.newOrder(r, cmp.Or(main, p.Main()))
	a.mu.RLock()
	holders := a.holders[o.id()]
	a.mu.RUnlock()
	if len(holders) > 0 {
		return holders[0], nil
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if err := o.replay(log); err != nil {
		a.forget(o, o.keys(), o.eventIDs)
		return nil, fmt.Errorf("a stored order no longer fits the spec of %s: %w", p.Title, err)
	}
	a.keep(o, o.keys(), nil)
	return o, nil
}

func (o *Order) replay(log []entry) (err error) {
	if o.record.Story != "" {
		if o.story, err = o.provider.Story(o.record.Story); err != nil {
			return err
		}
	}
	if err := o.choose(o.story); err != nil {
		return err
	}
	for _, e := range log {
		switch {
		case !e.Step && e.Type == "":
			o.write(e.Things)
		case e.Step && (o.story == nil || o.steps == len(o.story.Steps)):
			return fmt.Errorf("the story %s has fewer steps", o.record.Story)
		default:
			if _, err := o.happen(e); err != nil {
				return err
			}
		}
	}
	return nil
}
