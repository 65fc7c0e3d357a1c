package service

import (
	"net/url"
	"slices"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/story"
)

// Checkout is what a buyer sees of an order that the shop started through a provider's API.
type Checkout struct {
	Order    store.Order
	Provider string
	// Stories are those that can befall the order.
	Stories []*story.Story
	// success and cancel are the shop's pages, or empty.
	success, cancel string
}

func checkoutPath(key string) string { return "/checkout/" + key }

// Checkout returns the checkout whose URL ends in key. Its other ids open nothing, because they can be guessed.
func (s *Orders) Checkout(key string) (Checkout, error) {
	s.endpoints.mu.RLock()
	defer s.endpoints.mu.RUnlock()
	missing := Refuse(ErrNotFound, "this checkout is not in the store, which may have been cleared: start another in your shop")
	row, err := s.store.FindOrder("", key)
	if err != nil {
		return Checkout{}, missing
	}
	v, o, err := s.open(row)
	if err != nil {
		return Checkout{}, err
	}
	if o.ID() != key {
		return Checkout{}, missing
	}
	p := v.sim.Provider
	fitting := slices.DeleteFunc(slices.Clone(p.Stories), func(each *story.Story) bool { return !o.Fits(each) })
	return Checkout{row, p.Title, fitting, webURL(o.SuccessURL()), webURL(o.CancelURL())}, nil
}

// Return names the shop's page that a buyer comes back to in this story, or is "". With a story's
// name that the checkout lacks, it is the page for a buyer who gives up.
func (c Checkout) Return(name string) string {
	i := slices.IndexFunc(c.Stories, func(s *story.Story) bool { return s.Name == name })
	if i < 0 {
		return c.cancel
	}
	if isCompleted(c.Stories[i]) || c.cancel == "" {
		return c.success
	}
	return c.cancel
}

// isCompleted reports whether the buyer gets through the checkout, whatever befalls the payment later.
func isCompleted(s *story.Story) bool {
	return s.Kind == story.KindPending || s.Kind == story.KindDelayedThenFailed || slices.ContainsFunc(s.Steps, func(step story.Step) bool {
		return slices.Contains([]story.Meaning{story.Authorised, story.Paid, story.Settled, story.Started}, step.Means)
	})
}

// webURL returns text if a browser can be sent there, and otherwise "".
func webURL(text string) string {
	if parsed, err := url.Parse(text); err != nil || (parsed.Scheme != "http" && parsed.Scheme != "https") {
		return ""
	}
	return text
}
