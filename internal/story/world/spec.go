// Package world holds the objects of one order, and changes them as a story's steps say. All that
// is random follows from the order's seed, so the same steps always give the same objects.
package world

import (
	"github.com/hookproof/hookproof/internal/story/template"
)

// Spec is the part of a provider's spec that describes its objects.
type Spec struct {
	Money template.Money `yaml:"money"`
	// Dates is the format of a date whose placeholder names none.
	Dates string `yaml:"dates"`
	// Values are worked out once an order, at their first use.
	Values  map[string]template.Template `yaml:"values"`
	Objects map[string]*Object           `yaml:"objects"`
}

// Object is one kind of thing that the provider keeps, in the state in which it is created.
type Object struct {
	ID    template.Template `yaml:"id"`
	Value template.Template `yaml:"value"`
	// Of is OfBuyer, OfCatalog, or empty for an object of one order.
	Of string `yaml:"of"`
	// Hide and Expandable name stored fields that are not shown: never, and only on request.
	Hide       []string `yaml:"hide"`
	Expandable []string `yaml:"expandable"`
	// Show holds fields that are added whenever the object is shown.
	Show template.Fields `yaml:"show"`
}

// The owners of an object that outlives an order.
const (
	OfBuyer = "buyer"
	// OfCatalog marks what a merchant makes in the dashboard, so that any id may exist.
	OfCatalog = "catalog"
)

// The values that every order has. A spec may define them otherwise.
const (
	Amount      = "amount"
	Currency    = "currency"
	Buyer       = "buyer"
	CheckoutURL = "checkout_url"
	WebhookURL  = "webhook_url"
	SuccessURL  = "success_url"
	CancelURL   = "cancel_url"
)

func builtInValues() []string {
	return []string{Amount, Currency, Buyer, CheckoutURL, WebhookURL, SuccessURL, CancelURL}
}
