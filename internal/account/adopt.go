package account

import (
	"slices"
	"strconv"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Adopt is called once the shop has been told to set the order up. If the shop has made a checkout
// through the API since the mark, that becomes the order, with its ids, amounts and metadata.
// Otherwise the shop knows the order by its reference.
func (o *Order) Adopt(mark int) (adopted bool, err error) {
	a := o.account
	a.writing.Lock()
	defer a.writing.Unlock()
	candidates := a.newest(mark)
	i := slices.IndexFunc(candidates, (*Order).Waiting)
	o.mu.Lock()
	defer o.mu.Unlock()
	if i < 0 || o.hasSent() {
		o.Claimed = true
		return false, nil
	}
	checkout := candidates[i]
	checkout.mu.Lock()
	defer checkout.mu.Unlock()
	a.forget(checkout, checkout.keys(), nil)
	checkout.Checkout = false

	o.Seed, o.Checkout, o.Replies, o.supplied = checkout.Seed, true, checkout.Replies, checkout.supplied
	o.base = o.base.Clone()
	o.base.Seed, o.present = o.Seed, o.base
	o.write(checkout.base.Things())
	if checkout.Live != o.Live {
		o.remode(o.Live)
	}
	o.Taken = true
	a.keep(o, o.keys(), nil)
	return true, o.choose(o.story)
}

// remode turns over the flags by which the objects that exist already show their mode.
func (s *state) remode(live bool) {
	var changed []world.Thing
	for _, thing := range s.base.Things() {
		var values [2]string
		for i := range values {
			sample := s.base.Book().Sample()
			sample.Live = live == (i == 0)
			made, _ := sample.Make(world.Key{Name: thing.Name})
			values[i] = made.Value
		}
		for _, leaf := range jsontext.Leaves([]byte(values[0])) {
			if leaf.IsBool() && gjson.Get(values[1], leaf.Path).Raw != leaf.Raw {
				thing.Value = string(jsontext.SetRaw([]byte(thing.Value), leaf.Path, strconv.FormatBool(leaf.Bool())))
			}
		}
		changed = append(changed, thing)
	}
	s.write(changed)
}

// buyersThings returns what a further order of the same buyer shares with this one.
func (o *Order) buyersThings() ([]world.Thing, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	c := o.composing(o.present)
	if err := c.Stage(o.types()...); err != nil {
		return nil, err
	}
	names := []string{world.Buyer}
	for name, object := range o.provider.Objects {
		if object.Of == world.OfBuyer {
			names = append(names, name)
		}
	}
	things := make([]world.Thing, len(names))
	for i, name := range names {
		thing, err := c.World.Make(c.World.Newest(name))
		if err != nil {
			return nil, err
		}
		things[i], things[i].N = thing, 0
	}
	return things, nil
}

// checkedOut returns the ids and the money of the shop's checkout, for events that are copied from an
// example. Those of a spec with objects have them anyway.
func (s *state) checkedOut() (set []compose.Assignment) {
	script := s.base.Book().Scripts[s.main.Name]
	if !s.Checkout || script == nil || !compose.IsLiteral(s.provider, s.main) {
		return nil
	}
	for path, key := range script.Places {
		if thing, made := s.base.Thing(key); made {
			set = append(set, compose.Assignment{Path: path, Value: thing.ID})
		}
	}
	for _, name := range []string{world.Amount, world.Currency} {
		if thing, made := s.base.Thing(world.Key{Name: name}); made {
			set = append(set, compose.Assignment{Path: name, Value: thing.Value})
		}
	}
	return set
}
