package account

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/routes"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// write creates or updates an object. A call that is refused changes nothing.
func (c *call) write(status int) (reply, error) {
	c.writing.Lock()
	defer c.writing.Unlock()
	var idempotency string
	if key := c.request.Header.Get(c.api.API.Idempotency); key != "" {
		idempotency = c.Method + " " + c.request.URL.Path + " " + key
		if c.order = c.Order(idempotency); c.order != nil {
			c.order.mu.Lock()
			defer c.order.mu.Unlock()
			return c.order.Replies[idempotency], nil
		}
	}
	subject, err := c.subject()
	if err != nil {
		return reply{}, err
	}
	o := cmp.Or(subject.order, c.open())
	w := c.within(cmp.Or(subject.world, o.base))
	if subject.order == nil && c.CheckoutURL != nil {
		w.Put(world.Thing{Key: world.Key{Name: world.CheckoutURL}, Value: jsontext.Quote(c.CheckoutURL(o.ID()))})
	}
	if subject.ID != "" {
		w.Focus(subject.Key)
	}
	thing, err := c.change(w)
	if err != nil {
		return reply{}, err
	}
	answer := reply{Status: status}
	if answer.Body, err = c.show(w, thing); err != nil {
		return reply{}, err
	}
	// What the answer names can be fetched.
	if err := w.Settle(); err != nil {
		return reply{}, err
	}
	changed := slices.DeleteFunc(w.Things(), func(thing world.Thing) bool {
		old, _ := subject.thing(thing.Key)
		return old == thing
	})
	return answer, c.commit(o, changed, idempotency, answer)
}

// thing returns one of the things of the object's order as it was stored.
func (f found) thing(key world.Key) (world.Thing, bool) {
	if f.order == nil {
		return world.Thing{}, false
	}
	return f.world.Thing(key)
}

// subject returns the object that is updated, or one of the order in which another is created.
func (c *call) subject() (found, error) {
	if c.Action.Update != "" {
		return c.target(c.Action.Update)
	}
	if c.Action.Within.IsZero() {
		return found{}, nil
	}
	id, err := c.Action.Within.Text(c.env(c.within(nil)))
	f, known := c.find("", id)
	switch {
	case err != nil || known:
		return f, err
	case id == "":
		return f, invalid("", "Say which object the %s belongs to.", c.Action.Create)
	}
	return f, notFound("object", id)
}

// open returns the order for an object that belongs to none.
func (c *call) open() *Order {
	r := record{Seed: world.NewSeed(), Created: time.Now(), Checkout: c.Action.Checkout}
	r.Live = !c.sees(false) || c.isLive()
	return c.newOrder(r, c.sim.Provider.Main())
}

// change does what the route states, and returns the object that it is about.
func (c *call) change(w *world.World) (world.Thing, error) {
	action := c.Action
	if err := cmp.Or(c.use(w, action.Use), c.each(w)); err != nil {
		return world.Thing{}, err
	}
	change := action.Change
	if action.Create != "" {
		change.New = append([]string{action.Create}, change.New...)
	}
	if err := w.Play(world.Scene{change}); err != nil {
		return world.Thing{}, err
	}
	key := w.Newest(cmp.Or(action.Create, action.Update))
	for _, path := range action.Copy {
		given := gjson.Get(c.params, path)
		if !given.Exists() {
			continue
		}
		thing, _ := w.Thing(key)
		value, err := merged(gjson.Get(thing.Value, path), given, c.isForm)
		if err == nil {
			err = w.Set(key, path, string(jsontext.Style{}.Encode([]byte(value))))
		}
		if err != nil {
			return thing, invalid(path, "Invalid %s: %v.", path, err)
		}
	}
	return w.Make(key)
}

const maxItems = 250

func (c *call) each(w *world.World) error {
	each := cmp.Or(c.Action.Each, &routes.Each{})
	list, err := each.In.Render(c.env(w))
	items := gjson.Parse(list).Array()
	if len(items) > maxItems {
		return invalid("", "The limit is %d items.", maxItems)
	}
	for i := 0; i < len(items) && err == nil; i++ {
		c.names["item"], c.names["index"] = items[i].Raw, strconv.Itoa(i)
		for _, name := range each.New {
			w.Start(name)
		}
		if err = c.use(w, each.Use); err == nil {
			err = w.Play(world.Scene{story.Change{Set: each.Set}})
		}
	}
	return err
}

// use takes existing objects into the order. One that the account lacks is made under its id.
func (c *call) use(w *world.World, objects template.Fields) error {
	for _, field := range objects {
		value, err := field.Render(c.env(w))
		if err != nil || gjson.Parse(value).Type == gjson.JSON {
			return cmp.Or(err, invalid("", "The id of the %s must be text or a number.", field.Key))
		}
		id := template.Text(value)
		if f, known := c.find(field.Key, id); known {
			borrow(w, f)
		} else if id != "" {
			w.Pin(w.Newest(field.Key), id)
			if _, err := w.Lookup(field.Key, "id"); err != nil {
				return err
			}
		}
	}
	return nil
}

// borrow copies an object into an order, with the shared ones that it names, such as a price's product.
func borrow(w *world.World, f found) {
	for _, thing := range f.world.Things() {
		isShared := thing.ID != "" && w.Book().Objects[thing.Name].Of != ""
		_, has := w.Thing(w.Newest(thing.Name))
		if thing.Key == f.Key || !has && isShared && strings.Contains(f.Value, thing.ID) {
			thing.Key = w.Newest(thing.Name)
			w.Put(thing)
		}
	}
}

// commit stores what a call has changed, and takes it back if OnChange refuses it.
func (c *call) commit(o *Order, changed []world.Thing, idempotency string, answer reply) error {
	o.mu.Lock()
	before, base, present := o.record, o.base, o.present
	o.write(changed)
	if !o.hasSent() {
		o.supplied = append(o.supplied, texts(c.params)...)
	}
	if idempotency != "" {
		o.Replies = maps.Collect(maps.All(o.Replies))
		o.Replies[idempotency] = answer
	}
	var err error
	if !o.hasSent() {
		err = o.choose(o.story)
	}
	o.mu.Unlock()
	if err == nil && c.OnChange != nil {
		err = c.OnChange(o)
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if err != nil {
		o.record, o.base, o.present = before, base, present
		return err
	}
	c.order = o
	c.keep(o, o.keys(), nil)
	return nil
}
