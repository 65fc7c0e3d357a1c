// Package routes is what a spec says about the provider's own API. The package account serves it.
package routes

import (
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/template"
)

// API holds what all of a provider's routes have in common.
type API struct {
	Documented string `yaml:"documented"`
	Assumed    string `yaml:"assumed"`
	Auth       Auth   `yaml:"auth"`
	// Headers go on every answer.
	Headers template.Fields `yaml:"headers"`
	// Expand is the parameter that asks for objects in place of their ids.
	Expand string `yaml:"expand"`
	// Idempotency is the header under whose value a write happens only once.
	Idempotency string `yaml:"idempotency"`
	List        List   `yaml:"list"`
	// Error is the body of each refusal that has none of its own.
	Error  template.Template `yaml:"error"`
	Errors Refusals          `yaml:"errors"`
}

// Auth says where a caller puts its credential.
type Auth struct {
	// In lists bearer, basic, header:NAME and query:NAME. With none, the route is open.
	In []string `yaml:"in"`
	// Secret means that the credential is a mode's webhook secret, and sees only that mode.
	Secret bool `yaml:"secret"`
}

// List describes paging.
type List struct {
	// Limit and After are the parameters for a page's size, and for the id at which the last page ended.
	Limit   string            `yaml:"limit"`
	After   string            `yaml:"after"`
	Default int               `yaml:"default"`
	Answer  template.Template `yaml:"answer"`
}

// Refusals are the provider's ways of saying no.
type Refusals struct {
	Unauthorized Refusal `yaml:"unauthorized"`
	Invalid      Refusal `yaml:"invalid"`
	NotFound     Refusal `yaml:"not_found"`
	UnknownRoute Refusal `yaml:"unknown_route"`
	Unavailable  Refusal `yaml:"unavailable"`
}

// Refusal is one error's answer. What it leaves out has a default.
type Refusal struct {
	Status  int               `yaml:"status"`
	Headers template.Fields   `yaml:"headers"`
	Body    template.Template `yaml:"body"`
}

// Events is the name under which a route reads or lists the webhooks that were sent.
const Events = "event"

// Action is what one route does.
type Action struct {
	// At most one of these names the object that the route is about.
	Read   string `yaml:"read"`
	List   string `yaml:"list"`
	Create string `yaml:"create"`
	Update string `yaml:"update"`

	// ID finds the object, if not the last parameter of the path.
	ID template.Template `yaml:"id"`
	// Where maps an object's paths to the values that they must have.
	Where template.Fields `yaml:"where"`
	// Within is an id in the order that a created object belongs to.
	Within template.Template `yaml:"within"`
	// Checkout means that the created order waits to be paid.
	Checkout bool     `yaml:"checkout"`
	Require  []string `yaml:"require"`

	Effect
	Each *Each `yaml:"each"`
	// Copy lists the fields of the request that the object takes over.
	Copy []string `yaml:"copy"`

	Verify *Verify           `yaml:"verify"`
	Auth   *Auth             `yaml:"auth"`
	Status int               `yaml:"status"`
	Answer template.Template `yaml:"answer"`
}

// Effect is a change that can also take existing objects into the order.
type Effect struct {
	// Use maps the name of an object to the id of the one that the order takes.
	Use template.Fields `yaml:"use"`
	story.Change
}

// Each is an effect for every item of a list in the request.
type Each struct {
	In template.Template `yaml:"in"`
	Effect
}

// Verify is a call that asks the provider whether it signed a webhook.
type Verify struct {
	Event template.Template `yaml:"event"`
	// Secret is the webhook secret that the caller names, if the call has one.
	Secret  template.Template `yaml:"secret"`
	Headers template.Fields   `yaml:"headers"`
}
