package account

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/routes"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
)

// call is one request to the API.
type call struct {
	*Account
	route
	request *http.Request
	params  string
	isForm  bool
	// names holds what the route's templates can use besides an order's objects.
	names map[string]string
	// sees reports whether the caller's credential is good for a mode.
	sees func(live bool) bool
	// order is the one that the call turned out to be about.
	order *Order
}

// reply is an answer that is not an error.
type reply struct {
	Status int    `json:"status"`
	Body   string `json:"body"`
}

// refusal is an answer that is one. Its status is the default, and tells which of the spec's it is.
type refusal struct {
	status                     int
	message, param, object, id string
	unknownRoute               bool
}

func (r *refusal) Error() string { return r.message }

func notFound(object, id string) error {
	return &refusal{status: http.StatusNotFound, message: fmt.Sprintf("No such %s: %.200s", object, id), param: "id", object: object, id: id}
}

func invalid(param, format string, args ...any) error {
	return &refusal{status: http.StatusBadRequest, message: fmt.Sprintf(format, args...), param: param}
}

// ServeHTTP serves the provider's API, as the paths of its spec state it.
func (a *Account) ServeHTTP(w http.ResponseWriter, r *http.Request) { a.Serve(w, r) }

// Serve is ServeHTTP, and returns the order that the call was about, or nil.
func (a *Account) Serve(w http.ResponseWriter, r *http.Request) *Order {
	c := &call{Account: a, request: r, names: map[string]string{}}
	var found bool
	c.route, found = match(a.api, r)
	logged := Call{Method: r.Method, Path: c.Path}
	var answer reply
	var err error
	if found {
		answer, err = c.answer(w)
	} else {
		logged.Path, logged.Unknown = fmt.Sprintf("%.200s", r.URL.EscapedPath()), true
		err = &refusal{status: http.StatusNotFound, unknownRoute: true, message: fmt.Sprintf("hookproof does not serve %s %s.", r.Method, logged.Path)}
	}
	c.setHeaders(w, a.api.API.Headers)
	if err != nil {
		answer = c.refuse(w, err)
	}
	logged.Status = answer.Status
	a.log.add(logged)
	if answer.Body != "" && w.Header().Get("Content-Type") == "" {
		w.Header().Set("Content-Type", "application/json")
	}
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(answer.Status)
	_, _ = io.WriteString(w, answer.Body) // The caller has gone.
	return c.order
}

func (c *call) answer(w http.ResponseWriter) (answer reply, err error) {
	if err := c.authenticate(); err != nil {
		return answer, err
	}
	if c.params, c.isForm, err = parameters(w, c.request); err != nil {
		return answer, err
	}
	c.describe()
	if c.isDown(c.named) {
		return answer, &refusal{status: http.StatusServiceUnavailable, message: "The API is unavailable."}
	}
	action := c.Action
	for _, path := range action.Require {
		if template.Text(template.Get(c.params, path)) == "" {
			return answer, invalid(path, "Missing required parameter: %s.", path)
		}
	}
	if action.Verify != nil {
		if err := c.verify(); err != nil {
			return answer, err
		}
	}
	switch answer.Status = cmp.Or(action.Status, http.StatusOK); {
	case action.Create != "" || action.Update != "":
		return c.write(answer.Status)
	case action.Read == routes.Events:
		answer.Body, err = c.readEvent()
	case action.Read != "":
		answer.Body, err = c.read()
	case action.List != "":
		answer.Body, err = c.list()
	default:
		answer.Body, err = c.plain()
	}
	return answer, err
}

func (c *call) authenticate() error {
	auth := *cmp.Or(c.Action.Auth, &c.api.API.Auth)
	var given string
	for _, place := range auth.In {
		given = cmp.Or(given, credential(c.request, place))
	}
	c.sees = func(bool) bool { return true }
	if auth.Secret {
		test, live := c.Secrets()
		c.sees = func(isLive bool) bool {
			return slices.Contains(map[bool][]string{false: test, true: live}[isLive], given)
		}
	}
	if len(auth.In) > 0 && (given == "" || !c.sees(false) && !c.sees(true)) {
		return &refusal{status: http.StatusUnauthorized, message: "Send a valid credential, as " + strings.Join(auth.In, " or ") + "."}
	}
	return nil
}

func credential(r *http.Request, place string) string {
	switch kind, name, _ := strings.Cut(place, ":"); kind {
	case "header":
		return r.Header.Get(name)
	case "query":
		return r.URL.Query().Get(name)
	case "basic":
		user, password, ok := r.BasicAuth()
		if !ok {
			return ""
		}
		return cmp.Or(user, password, ":")
	default:
		scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
		if !strings.EqualFold(scheme, kind) {
			return ""
		}
		return strings.TrimSpace(token)
	}
}

// describe gives the templates the request.
func (c *call) describe() {
	path := []byte("{}")
	for i, name := range c.route.names {
		path = jsontext.SetRaw(path, gjson.Escape(name), jsontext.Quote(c.values[i]))
	}
	scheme := map[bool]string{false: "http://", true: "https://"}[c.request.TLS != nil]
	c.names["request"], c.names["path"], c.names["api_url"] = c.params, string(path), jsontext.Quote(scheme+c.request.Host)
}

// named lists the values in the request that may be ids.
func (c *call) named() []string {
	values := slices.Clone(c.values)
	for _, leaf := range jsontext.Leaves([]byte(c.params)) {
		values = append(values, jsontext.Text(leaf.Result))
	}
	return values
}

// secret returns the newest webhook secret: the account is that of one merchant.
func (c *call) secret() string {
	test, live := c.Secrets()
	secrets := slices.Concat(live, test)
	slices.Reverse(secrets)
	return cmp.Or(secrets...)
}

// within returns a copy of an order's world, in which the call's templates can be rendered.
func (c *call) within(w *world.World) *world.World {
	if w == nil {
		w = c.api.Book().New(world.NewSeed(), time.Now())
	}
	w = w.Clone()
	w.Now, w.Extra = time.Now(), c.names
	return w
}

// env returns what one of the call's templates draws on. The secret is fetched only if it is used.
func (c *call) env(w *world.World) *template.Env {
	env := w.Env("")
	env.Dice = world.NewSeed().Dice("")
	env.Lookup = func(name, path string) (string, error) {
		if name != "secret" {
			return w.Lookup(name, path)
		}
		if secret := c.secret(); secret != "" {
			return jsontext.Quote(secret), nil
		}
		return "", notFound("secret", "none is set")
	}
	return env
}

// plain answers a route that is about no object.
func (c *call) plain() (string, error) { return c.Action.Answer.Render(c.env(c.within(nil))) }

func (c *call) verify() error {
	env := c.env(c.within(nil))
	event, err := c.Action.Verify.Event.Render(env)
	var header wire.Header
	for _, field := range c.Action.Verify.Headers {
		value, fieldErr := field.Text(env)
		header.Set(field.Key, value)
		err = cmp.Or(err, fieldErr)
	}
	named, namedErr := c.Action.Verify.Secret.Text(env)
	test, live := c.Secrets()
	c.names["verified"] = strconv.FormatBool(slices.ContainsFunc(slices.Concat(test, live), func(secret string) bool {
		recipe := c.sim.Provider.Signature
		isMeant := (secret != "" || !recipe.NeedsSecret()) && (named == secret || c.Action.Verify.Secret.IsZero())
		return isMeant && signing.Vouches(recipe, secret, header, []byte(event))
	}))
	return cmp.Or(err, namedErr)
}

func (c *call) setHeaders(w http.ResponseWriter, headers template.Fields) {
	for _, field := range headers {
		if value, err := field.Text(c.env(c.within(nil))); err == nil && value != "" {
			w.Header().Set(field.Key, value)
		}
	}
}

// refuse words an error as the provider would. Any but a refusal is the fault of the request.
func (c *call) refuse(w http.ResponseWriter, err error) reply {
	r, ok := errors.AsType[*refusal](err)
	if !ok {
		r = &refusal{status: http.StatusBadRequest, message: template.Reason(err).Error()}
	}
	all := c.api.API.Errors
	stated := map[int]routes.Refusal{
		http.StatusBadRequest: all.Invalid, http.StatusUnauthorized: all.Unauthorized,
		http.StatusNotFound: all.NotFound, http.StatusServiceUnavailable: all.Unavailable,
	}[r.status]
	if r.unknownRoute {
		stated = all.UnknownRoute
	}
	answer := reply{Status: cmp.Or(stated.Status, r.status)}
	c.names["status"] = strconv.Itoa(answer.Status)
	for name, text := range map[string]string{"message": r.message, "param": r.param, "object": r.object, "id": r.id} {
		if c.names[name] = ""; text != "" {
			c.names[name] = jsontext.Quote(text)
		}
	}
	c.setHeaders(w, stated.Headers)
	body := stated.Body
	if body.IsZero() {
		body = c.api.API.Error
	}
	answer.Body, _ = body.Render(c.env(c.within(nil)))
	answer.Body = cmp.Or(answer.Body, `{"errors":[`+jsontext.Quote(r.message)+`]}`)
	return answer
}
