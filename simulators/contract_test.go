package simulators_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/cucumber/godog"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Each provider's contract.feature states the provider's own side. It runs here against the
// simulator on a virtual clock, and never against a user's receiver.
func TestContracts(t *testing.T) {
	for _, name := range specs.Names() {
		t.Run(name, func(t *testing.T) {
			suite := godog.TestSuite{
				ScenarioInitializer: func(sc *godog.ScenarioContext) { newContract(t, name).register(sc) },
				Options: &godog.Options{
					Paths:  []string{filepath.Join("..", "features", name, "contract.feature")},
					Format: "progress", Output: io.Discard, Strict: true, TestingT: t,
				},
			}
			require.Zero(t, suite.Run())
		})
	}
}

type contract struct {
	t        *testing.T
	endpoint *simulators.Endpoint
	server   *httptest.Server
	now      time.Time
	delivery *simulators.Delivery
	times    []time.Time // of the delivery's attempts
	sent     []*wire.Request

	mu       sync.Mutex
	status   int
	header   wire.Header
	body     string
	received int
}

func newContract(t *testing.T, provider string) *contract {
	c := &contract{t: t, now: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC), status: http.StatusOK}
	c.server = httptest.NewServer(c)
	t.Cleanup(c.server.Close)
	c.endpoint = &simulators.Endpoint{Simulator: simulator(t, provider)}
	c.endpoint.URL = c.server.URL + "/hook"
	return c
}

var requestValue = regexp.MustCompile(`\[the request's ([\w.]+)\]`)

func (c *contract) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	c.mu.Lock()
	defer c.mu.Unlock()
	body, _ := io.ReadAll(r.Body)
	c.received++
	for _, field := range c.header {
		w.Header().Set(field.Name, field.Value)
	}
	if r.URL.Path != "/moved" {
		w.WriteHeader(c.status)
	}
	fmt.Fprint(w, requestValue.ReplaceAllStringFunc(c.body, func(match string) string {
		return gjson.GetBytes(body, requestValue.FindStringSubmatch(match)[1]).String()
	}))
}

func (c *contract) register(sc *godog.ScenarioContext) {
	sc.Step(`^the option "(\w+)" is "(.*)"$`, func(name, value string) (err error) {
		c.endpoint.Provider, err = c.endpoint.Provider.With(name, value)
		return err
	})
	(&telling{sim: c.endpoint.Simulator}).register(sc)
	sc.Step(`^the endpoint has passed validation$`, func() { c.endpoint.Validated = true })
	sc.Step(`^the endpoint answers (\d+)(?: with '(.*)')?$`, func(status int, body string) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.status, c.body = status, body
	})
	sc.Step(`^its answer has the header "(.+): (.+)"$`, func(name, value string) { c.header.Set(name, value) })
	sc.Step(`^the endpoint redirects with (\d+) to a URL that answers 200$`, func(status int) {
		c.status = status
		c.header.Set("Location", "/moved")
	})
	sc.Step(`^the endpoint is down$`, c.server.Close)

	sc.Step(`^[\w ]+ sends "(.+)"$`, c.send)
	sc.Step(`^[\w ]+ signs '(.*)' with the secret "(.*?)"(?: for the URL "(.+)")?$`, c.sign)
	sc.Step(`^(\d+) (minute|hour|day)s? pass(?:es)?$`, func(n int, unit string) {
		c.advance(time.Duration(n) * map[string]time.Duration{"minute": time.Minute, "hour": time.Hour, "day": 24 * time.Hour}[unit])
	})

	sc.Step(`^the request is a (\w+)$`, func(method string) error { return same(method, c.last().Method) })
	sc.Step(`^the header "(.+?)" is "(.*)"$`, func(name, want string) error { return same(want, c.last().Header.Get(name)) })
	sc.Step(`^the header "(.+?)" matches "(.*)"$`, func(name, expr string) error { return matches(expr, c.last().Header.Get(name)) })
	sc.Step(`^there is no header "(.+)"$`, func(name string) error { return same(false, c.last().Header.Has(name)) })
	sc.Step(`^the body matches '(.*)'$`, func(expr string) error { return matches(expr, string(c.last().Body)) })
	sc.Step(`^the signed request's URL ends with "(.+)"$`, func(suffix string) error { return matches(regexp.QuoteMeta(suffix)+"$", c.last().URL) })
	sc.Step(`^the public key is "(.+)"$`, func(want string) error {
		return same(want, signing.PublicKey(c.endpoint.Provider.Signature, c.endpoint.Secret))
	})
	sc.Step(`^attempt (\d+) has the header "(.+?): (.+)"$`, func(n int, name, want string) error { return same(want, c.sent[n-1].Header.Get(name)) })
	sc.Step(`^a forgery of it must get (.+)$`, func(want string) error {
		return same(want, c.endpoint.Type(c.delivery.Event).Rejection.String())
	})
	sc.Step(`^the event is (pending|delivered|failed)$`, func(state string) error { return same(state, string(c.delivery.State)) })
	sc.Step(`^the endpoint is (not )?validated$`, func(not string) error { return same(not == "", c.endpoint.Validated) })
	sc.Step(`^the endpoint has received (\d+) requests?$`, func(n int) error {
		c.mu.Lock()
		defer c.mu.Unlock()
		return same(n, c.received)
	})
	sc.Step(`^the event has had (\d+) attempts?$`, func(n int) error { return same(n, len(c.times)) })
	sc.Step(`^the attempts are (.+) apart$`, c.gapsAre)
	sc.Step(`^every attempt has the same (?:body|header "(.+)")$`, c.attemptsAgree)
	sc.Step(`^an answer is due within (\w+)$`, func(want string) error { return same(want, c.endpoint.Provider.Deadline.Value.String()) })
	sc.Step(`^no source addresses are known$`, func() error { return same(0, len(c.endpoint.Provider.Addresses.Value)) })
	sc.Step(`^webhooks come from (\d+) address(?:es)?, among them (.+)$`, c.addressesAre)
}

func (c *contract) last() *wire.Request { return c.sent[len(c.sent)-1] }

func (c *contract) send(name string) {
	c.delivery = &simulators.Delivery{Event: build(c.t, c.endpoint.Simulator, name), State: simulators.Pending, Due: c.now}
	c.times, c.sent = nil, nil
	c.advance(0)
}

// sign signs at 1767607200, with the id "id-1", so that the features can state the result.
func (c *contract) sign(body, secret, url string) {
	c.endpoint.Secret, c.endpoint.SignedURL = secret, url
	e := &simulators.Event{Type: c.endpoint.Provider.MainEvent, ID: "id-1", Payload: []byte(body), Body: []byte(body)}
	req, signer := c.endpoint.Unsigned(e, simulators.Retry{}), c.endpoint.Signer(e)
	signer.Time = time.Unix(1767607200, 0)
	signer.Sign(req)
	c.sent = []*wire.Request{req}
}

func (c *contract) advance(by time.Duration) {
	c.now = c.now.Add(by)
	for d := c.delivery; d.State == simulators.Pending && !d.Due.After(c.now); {
		due := d.Due
		x := c.endpoint.Attempt(context.Background(), d, due)
		if x == nil {
			return
		}
		c.times, c.sent = append(c.times, due), append(c.sent, x.Request)
	}
}

// gapsAre takes a list whose last gap repeats.
func (c *contract) gapsAre(list string) error {
	gaps := strings.Split(list, ", ")
	if len(c.times) <= len(gaps) {
		return fmt.Errorf("only %d attempts were made", len(c.times))
	}
	for i := 1; i < len(c.times); i++ {
		want, _ := time.ParseDuration(gaps[min(i, len(gaps))-1])
		if err := same(want, c.times[i].Sub(c.times[i-1])); err != nil {
			return fmt.Errorf("before attempt %d: %w", i+1, err)
		}
	}
	return nil
}

func (c *contract) attemptsAgree(header string) error {
	var values []string
	for _, req := range c.sent {
		values = append(values, map[bool]string{true: string(req.Body), false: req.Header.Get(header)}[header == ""])
	}
	return same(true, len(values) > 1 && values[0] != "" && len(slices.Compact(values)) == 1)
}

func (c *contract) addressesAre(n int, list string) error {
	addresses := c.endpoint.Provider.Addresses.Value
	for want := range strings.SplitSeq(list, " and ") {
		if !slices.ContainsFunc(addresses, func(a specs.Address) bool { return a.String() == want }) {
			return fmt.Errorf("%s is not among %v", want, addresses)
		}
	}
	return same(n, len(addresses))
}

func same[T comparable](want, got T) error {
	if want != got {
		return fmt.Errorf("want %v, got %v", want, got)
	}
	return nil
}

func matches(expr, got string) error {
	if !regexp.MustCompile(expr).MatchString(got) {
		return fmt.Errorf("%q does not match %s", got, expr)
	}
	return nil
}
