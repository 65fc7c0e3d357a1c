package account

import (
	"maps"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Facts is what can be read of an order.
type Facts struct{ *state }

// Buyer is who the payloads say is buying. It is empty for a spec without objects.
type Buyer struct{ Name, Email string }

// ID returns the account's own name for the order.
func (f Facts) ID() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.id()
}

func (s *state) id() string { return s.Seed.Dice("order").Draw("lower", 24) }

// Reference returns the id that the main event carries.
func (f Facts) Reference() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.record.Reference
}

// Story returns the order's story, or nil.
func (f Facts) Story() *story.Story {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.story
}

// Done returns how many of the story's steps have happened.
func (f Facts) Done() int {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.steps
}

// Waiting reports whether the order is a checkout of the shop's that nobody has taken up.
func (f Facts) Waiting() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.Checkout && !f.Taken && f.story == nil && !f.hasSent()
}

// Fits reports whether a story can befall the order.
func (f Facts) Fits(s *story.Story) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.base.Fits(s) == nil
}

// Subscription returns the id of the story's subscription, or "" if there is none besides the reference.
func (f Facts) Subscription() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.cast.Subscription == f.cast.Subject {
		return ""
	}
	id, _ := f.preview().ID(f.cast.Subscription)
	return template.Text(id)
}

// preview returns a world in which the order's values can be read before anything has happened.
func (s *state) preview() *world.World {
	c := s.composing(s.present)
	_ = c.Stage(s.types()...) // Assign has reported it.
	return c.World
}

// Supplied reports whether a part of a payload holds a text that the shop gave to the provider.
func (f Facts) Supplied(part gjson.Result) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.ContainsFunc(texts(`[`+part.Raw+`]`), func(text string) bool { return slices.Contains(f.supplied, text) })
}

func texts(json string) (all []string) {
	for _, leaf := range jsontext.Leaves([]byte(json)) {
		if leaf.Str != "" {
			all = append(all, leaf.Str)
		}
	}
	return all
}

// IDs lists the reference and the ids of the order's own objects so far, also those that only a draft has named.
func (f Facts) IDs() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	isOwn := func(object *world.Object) bool { return object.Of == "" }
	ids := addIDs([]string{f.state.Reference}, f.present, isOwn)
	if f.drafted != nil {
		ids = addIDs(ids, f.drafted, isOwn)
	}
	return ids
}

func addIDs(ids []string, w *world.World, wanted func(*world.Object) bool) []string {
	for _, thing := range w.Things() {
		if id := template.Text(thing.ID); id != "" && !slices.Contains(ids, id) && wanted(w.Book().Objects[thing.Name]) {
			ids = append(ids, id)
		}
	}
	return ids
}

// Keys lists all by which Account.Order finds the order, but for the ids of its events.
func (f Facts) Keys() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.keys()
}

func (s *state) keys() []string {
	// An id that every order has finds nothing: the API makes that object when it is asked.
	ids := addIDs([]string{s.Reference}, s.present, func(object *world.Object) bool { return object.Of != world.OfCatalog || object.ID.IsRandom() })
	return slices.AppendSeq(append(ids, s.id()), maps.Keys(s.Replies))
}

// Buyer returns the order's buyer.
func (f Facts) Buyer() Buyer {
	return Buyer{f.value(world.Buyer, "name"), f.value(world.Buyer, "email")}
}

// Amount returns the order's amount as the provider writes it, or "" if the spec has none.
func (f Facts) Amount() string { return f.money(world.Amount, f.main.Fields.Amount) }

// Currency returns the code of the order's currency, or "" if the spec does not say.
func (f Facts) Currency() string { return f.money(world.Currency, f.main.Fields.Currency) }

// WebhookURL returns the URL that the shop named for this order's webhooks, or "".
func (f Facts) WebhookURL() string { return f.value(world.WebhookURL, "") }

// SuccessURL returns where the shop wants a buyer who has paid to go, or "".
func (f Facts) SuccessURL() string { return f.value(world.SuccessURL, "") }

// CancelURL returns where the shop wants a buyer who has not paid to go, or "".
func (f Facts) CancelURL() string { return f.value(world.CancelURL, "") }

func (f Facts) value(name, path string) string {
	f.mu.Lock()
	defer f.mu.Unlock()
	if _, made := f.present.Thing(world.Key{Name: name}); !made && len(f.provider.Objects) == 0 {
		return ""
	}
	value, _ := f.preview().Lookup(name, path)
	return template.Text(value)
}

func (f Facts) money(name string, paths []string) string {
	if f.provider.Money.Amount != "" && !compose.IsLiteral(f.provider, f.main) {
		return f.value(name, "")
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	e, _, err := f.single(f.main, "", f.Created, "")
	if err != nil || len(paths) == 0 {
		return ""
	}
	return jsontext.Text(gjson.GetBytes(e.Payload, paths[0]))
}

// moneyLike returns a way to write amounts in which this one could have been written.
func moneyLike(amount string) template.Money {
	_, fraction, _ := strings.Cut(amount, ".")
	return template.Money{Decimals: new(len(fraction)), Fixed: true}
}
