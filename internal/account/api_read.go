package account

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/routes"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// found is an object, in the world of its order as it was at the time. An event has no world.
type found struct {
	world.Thing
	order *Order
	world *world.World
}

// look returns the order as the API shows it now, and the ids of its events.
func (o *Order) look() (present *world.World, eventIDs []string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.present, o.eventIDs
}

// find returns the object with an id. The name may be empty, for an object of any kind.
func (c *call) find(name, id string) (found, bool) {
	o := c.Order(id)
	if o == nil {
		return found{}, false
	}
	w, _ := o.look()
	thing, ok := w.Find(name, id)
	return found{thing, o, w}, ok && c.sees(w.Live)
}

// id returns the id that the route was asked for.
func (c *call) id() (string, error) {
	if c.Action.ID.IsZero() && len(c.values) > 0 && c.Action.Where == nil {
		return c.values[len(c.values)-1], nil
	}
	return c.Action.ID.Text(c.env(c.within(nil)))
}

// target returns the object that a read or an update is about.
func (c *call) target(name string) (found, error) {
	id, err := c.id()
	if err != nil {
		return found{}, err
	}
	if f, ok := c.find(name, id); ok {
		return f, nil
	}
	if id == "" && c.Action.Where != nil {
		matches, narrowed, err := c.search(name)
		if err != nil || len(matches) > 0 && narrowed {
			return append(matches, found{})[0], err
		}
		id = strings.Join(c.values, " ")
	}
	if c.api.Objects[name].Of != world.OfCatalog || c.Action.Where != nil {
		return found{}, notFound(name, id)
	}
	// It lives in the dashboard. Without an order to belong to, it looks the same at every call.
	w := c.api.Book().Sample()
	if id != "" {
		w.Pin(world.Key{Name: name}, id)
	}
	thing, err := w.Make(world.Key{Name: name})
	return found{Thing: thing, world: w}, cmp.Or(err, w.Settle())
}

func (c *call) read() (string, error) {
	f, err := c.target(c.Action.Read)
	if err != nil {
		return "", err
	}
	c.order = f.order
	return c.show(c.within(f.world), f.Thing)
}

// show renders the route's answer about an object.
func (c *call) show(w *world.World, thing world.Thing) (body string, err error) {
	if w.Focus(thing.Key); c.Action.Answer.IsZero() {
		body, err = w.Show(thing)
	} else {
		body, err = c.Action.Answer.Render(c.env(w))
	}
	if err != nil {
		return "", err
	}
	return c.expandAll(w, body)
}

func (c *call) readEvent() (string, error) {
	id, err := c.id()
	e := c.Event(id)
	if err != nil || e == nil || !c.sees(e.Live) {
		return "", cmp.Or(err, notFound(routes.Events, id))
	}
	c.order = c.Order(id)
	switch body := c.sim.Provider.Body; {
	case !c.Action.Answer.IsZero():
		c.names["event"] = string(e.Payload)
		return c.plain()
	case e.Body != nil && body.IsJSON():
		return string(e.Body), nil
	default:
		return string(body.Style.Encode(e.Payload)), nil
	}
}

// search lists the objects or events that meet the route's conditions, newest first. It also reports
// whether the request set any condition.
func (c *call) search(name string) (matches []found, narrowed bool, err error) {
	wanted, env := map[string]gjson.Result{}, c.env(c.within(nil))
	for _, field := range c.Action.Where {
		value, err := field.Render(env)
		if err != nil {
			return nil, false, err
		}
		if template.Text(value) != "" {
			wanted[field.Key] = gjson.Parse(value)
		}
	}
	seen := map[string]bool{}
	for _, o := range c.candidates(wanted) {
		for _, f := range c.contents(o, name) {
			if !seen[f.ID] && meets(f.Value, wanted) {
				matches = append(matches, f)
			}
			seen[f.ID] = true
		}
	}
	return matches, len(wanted) > 0, nil
}

// candidates lists the orders to search. An id of one order's own narrows it to that order.
func (c *call) candidates(wanted map[string]gjson.Result) []*Order {
	for _, value := range wanted {
		if f, ok := c.find("", value.String()); ok && c.api.Objects[f.Name].Of == "" {
			c.order = f.order
			return []*Order{f.order}
		}
	}
	if c.Recent != nil {
		for _, snapshot := range c.Recent() {
			_, _ = c.Restore(snapshot) // What cannot be read is not listed.
		}
	}
	return c.newest(0)
}

// contents lists an order's objects of one name, or its events, newest first.
func (c *call) contents(o *Order, name string) (list []found) {
	w, eventIDs := o.look()
	if !c.sees(w.Live) {
		return nil
	}
	for _, thing := range w.Named(name) {
		list = append(list, found{thing, o, w})
	}
	for i := 0; name == routes.Events && i < len(eventIDs); i++ {
		if e := c.Event(eventIDs[i]); e != nil {
			list = append(list, found{Thing: world.Thing{ID: jsontext.Quote(e.ID), Value: string(e.Payload)}, order: o})
		}
	}
	slices.Reverse(list)
	return list
}

// meets reports whether an object has each wanted value, or one of them where a list is wanted.
func meets(object string, wanted map[string]gjson.Result) bool {
	for path, values := range wanted {
		if !template.Among(template.Get(object, path), values.Raw) {
			return false
		}
	}
	return true
}

const maxPage = 250

// page cuts out the part of a list that was asked for.
func (c *call) page(all []found) (page []found, hasMore bool, err error) {
	paging := c.api.API.List
	limit := cmp.Or(paging.Default, maxPage)
	if text := c.param(paging.Limit).String(); text != "" {
		if limit, err = strconv.Atoi(text); err != nil || limit < 1 {
			return nil, false, invalid(paging.Limit, "%s must be a whole number from 1.", paging.Limit)
		}
	}
	if after := c.param(paging.After).String(); after != "" {
		i := slices.IndexFunc(all, func(f found) bool { return template.Text(f.ID) == after })
		if i < 0 {
			return nil, false, invalid(paging.After, "No such %s: %.200s", c.Action.List, after)
		}
		all = all[i+1:]
	}
	page = all[:min(limit, maxPage, len(all))]
	return page, len(page) < len(all), nil
}

func (c *call) param(name string) gjson.Result {
	if name == "" {
		return gjson.Result{}
	}
	return gjson.Get(c.params, name)
}

func (c *call) list() (string, error) {
	all, _, err := c.search(c.Action.List)
	if err != nil {
		return "", err
	}
	page, hasMore, err := c.page(all)
	items := make([]string, len(page))
	for i := 0; i < len(page) && err == nil; i++ {
		if items[i], c.names["last_id"] = page[i].Value, page[i].ID; page[i].world != nil {
			items[i], err = c.within(page[i].world).Show(page[i].Thing)
		}
	}
	if err != nil {
		return "", err
	}
	maps.Copy(c.names, map[string]string{
		"items": "[" + strings.Join(items, ",") + "]", "count": strconv.Itoa(len(all)), "last_id": c.names["last_id"],
		"has_more": strconv.FormatBool(hasMore), "url": jsontext.Quote(c.request.URL.Path),
	})
	w, answer := c.within(nil), c.Action.Answer
	if answer.IsZero() {
		answer = c.api.API.List.Answer
	}
	body, err := answer.Render(c.env(w))
	if err != nil {
		return "", err
	}
	return c.expandAll(w, cmp.Or(body, c.names["items"]))
}
