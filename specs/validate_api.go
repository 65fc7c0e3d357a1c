package specs

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/story/routes"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
)

var (
	routePath  = regexp.MustCompile(`^(/([\w.~:@-]*|[\w.~:@-]*\{[\w-]+\}[\w.~:@-]*))+$`)
	credential = regexp.MustCompile(`^(bearer|basic|(header|query):[\w-]+)$`)
)

func callNames(more ...string) []string { return append(more, "secret") }

func (v validator) api(api routes.API) {
	v.at("auth").auth(api.Auth)
	v.answerHeaders(api.Headers)
	v.uses(api.List.Answer, callNames("items", "has_more", "url", "last_id", "count")...)
	v.at("list", "default").require(api.List.Default >= 0, "give a positive size")
	told := callNames("message", "param", "status", "object", "id")
	v.uses(api.Error, told...)
	e := api.Errors
	for _, refusal := range []routes.Refusal{e.Unauthorized, e.Invalid, e.NotFound, e.UnknownRoute, e.Unavailable} {
		v.at("errors").status(refusal.Status)
		v.answerHeaders(refusal.Headers)
		v.uses(refusal.Body, told...)
	}
	paths := cmp.Or(v.p.source.root.Get("paths"), v.p.source.events.Get("paths"))
	for _, operation := range v.p.Operations {
		if operation.Action != nil {
			node := paths.Near(operation.Path, strings.ToLower(operation.Method), extension)
			validator{v.p, node, operation.Method + " " + operation.Path, v.err}.action(operation)
		}
	}
}

func (v validator) status(status int) {
	v.require(status == 0 || 200 <= status && status <= 599, "%d is no status: give one from 200 to 599", status)
}

func (v validator) auth(auth routes.Auth) {
	for _, place := range auth.In {
		v.require(credential.MatchString(place), "%.80q is no place for a credential: write bearer, basic, header:NAME or query:NAME", place)
	}
	v.require(!auth.Secret || len(auth.In) > 0, "say where the secret goes, such as `in: [bearer]`")
}

func (v validator) answerHeaders(headers template.Fields) {
	for _, field := range headers {
		validator{v.p, field.Source(), v.name, v.err}.header(field.Key, "")
		v.uses(field.Template, callNames()...)
	}
}

func (v validator) action(operation Operation) {
	a := operation.Action
	v.oneOf("method", operation.Method, "GET", "POST", "PUT", "PATCH", "DELETE")
	v.require(routePath.MatchString(operation.Path), "write a path such as /v1/payments/{id}, with at most one parameter between two slashes")
	objects := slices.Sorted(maps.Keys(v.p.Objects))
	verbs := slices.DeleteFunc([]string{a.Read, a.List, a.Create, a.Update}, func(name string) bool { return name == "" })
	v.require(len(verbs) <= 1, "a route does one thing: keep one of `read`, `list`, `create` and `update`")
	v.require(len(verbs) == 1 || !a.Answer.IsZero() || a.Status != 0, "say what the route does: `read`, `list`, `create` or `update` an object, or give an `answer`")
	writes := a.Create != "" || a.Update != ""
	if !writes {
		objects = append(objects, routes.Events)
	}
	for _, name := range verbs {
		v.require(len(objects) > 0, "there is no object to write: add `objects` to the spec")
		v.oneOf("object", name, objects...)
	}
	if name := cmp.Or(a.Read, a.Update); name != "" {
		isCatalog := v.p.Objects[name] != nil && v.p.Objects[name].Of == world.OfCatalog
		v.require(strings.Contains(operation.Path, "{") || !a.ID.IsZero() || a.Where != nil || isCatalog,
			"nothing says which %s is meant: put {id} in the path, or give `id` or `where`", name)
	}
	v.require(writes || a.Copy == nil && a.Set == nil && a.New == nil && a.Use == nil && a.Each == nil, "only `create` and `update` can change objects: use one of them")
	v.require(a.Create != "" || !a.Checkout && a.Within.IsZero(), "`checkout` and `within` belong to `create`: remove them")
	v.at("status").status(a.Status)
	for _, path := range slices.Concat(a.Copy, a.Require) {
		v.plain(path)
	}
	v.effect(a.Effect, callNames()...)
	templates := append(slices.Clone(a.Where), template.Field{Template: a.ID}, template.Field{Template: a.Within})
	if a.Each != nil {
		v.at("each").require(!a.Each.In.IsZero(), `name the list, such as in: "{request.items}"`)
		v.at("each").effect(a.Each.Effect, callNames("item", "index")...)
		templates = append(templates, template.Field{Template: a.Each.In})
	}
	if a.Verify != nil {
		v.at("verify").require(v.p.Signature != nil && !a.Verify.Event.IsZero(), "give the `event` to verify, for a provider with a `signature`")
		v.at("verify").answerHeaders(a.Verify.Headers)
		templates = append(templates, template.Field{Template: a.Verify.Event}, template.Field{Template: a.Verify.Secret})
	}
	for _, field := range templates {
		v.uses(field.Template, callNames()...)
	}
	v.uses(a.Answer, callNames("verified", "items", "has_more", "url", "last_id", "count")...)
	if a.Auth != nil {
		v.at("auth").auth(*a.Auth)
	}
}

func (v validator) effect(e routes.Effect, names ...string) {
	for _, field := range e.Use {
		v.at("use", field.Key).oneOf("object", field.Key, slices.Sorted(maps.Keys(v.p.Objects))...)
		v.uses(field.Template, names...)
	}
	v.change(e.Change, names...)
}
