package server

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/serve/service"
)

const (
	secret     = "s3cr3t-of-the-test"
	liveSecret = "l1ve-s3cr3t-of-the-test"
	// patience limits a wait for something that must happen. No test waits it out and passes.
	patience = time.Minute
	poll     = 5 * time.Millisecond
)

// running is a server whose every answer is checked against the description.
type running struct {
	t       testing.TB
	options Options
	base    string
	token   string
	router  routers.Router
	stop    func()
}

// start serves with a stopped clock, unless the options say otherwise.
func start(t testing.TB, options Options) *running {
	t.Helper()
	options.Listen, options.Data = cmp.Or(options.Listen, "127.0.0.1:0"), cmp.Or(options.Data, t.TempDir())
	options.Speed = cmp.Or(options.Speed, new(0.0))
	var logged bytes.Buffer
	options.Log = slog.New(slog.NewTextHandler(&logged, nil))
	ctx, cancel := context.WithCancel(t.Context())
	links, ended := make(chan string, 1), make(chan error, 1)
	go func() { ended <- Serve(ctx, options, func(link string, _ []service.Endpoint) { links <- link }) }()
	stop := sync.OnceFunc(func() {
		cancel()
		require.NoError(t, <-ended)
		require.Empty(t, logged.String())
	})
	select {
	case link := <-links:
		t.Cleanup(stop)
		s := connect(t, link)
		s.options, s.stop = options, stop
		return s
	case err := <-ended:
		t.Fatal(err)
		return nil
	}
}

func connect(t testing.TB, link string) *running {
	t.Helper()
	page, err := url.Parse(link)
	require.NoError(t, err)
	api, err := loadDescription()
	require.NoError(t, err)
	router, err := legacy.NewRouter(api) // It validates the description too.
	require.NoError(t, err)
	return &running{t: t, base: "http://" + page.Host, token: page.Query().Get("token"), router: router}
}

func (s *running) restart(change func(*Options)) *running {
	s.stop()
	change(&s.options)
	return start(s.t, s.options)
}

type answer struct {
	gjson.Result
	status int
	header http.Header
	text   string
}

func (a answer) strings(path string) (list []string) {
	for _, item := range a.Get(path).Array() {
		list = append(list, item.String())
	}
	return list
}

// raw sends "METHOD /path" as curl -d would, with headers as names and values in turn.
func (s *running) raw(line, body string, headers ...string) answer {
	s.t.Helper()
	method, path, _ := strings.Cut(line, " ")
	req, err := http.NewRequestWithContext(s.t.Context(), method, s.base+path, strings.NewReader(body))
	require.NoError(s.t, err)
	req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	for i := 0; i < len(headers); i += 2 {
		req.Header.Set(headers[i], headers[i+1])
	}
	req.Host, req.Close = cmp.Or(req.Header.Get("Host"), req.Host), true
	resp, err := http.DefaultTransport.RoundTrip(req) // It follows no redirect.
	require.NoError(s.t, err)
	defer resp.Body.Close()
	text, err := io.ReadAll(resp.Body)
	require.NoError(s.t, err)
	if route, _, err := s.router.FindRoute(req); err == nil {
		require.NoError(s.t, openapi3filter.ValidateResponse(s.t.Context(), &openapi3filter.ResponseValidationInput{
			RequestValidationInput: &openapi3filter.RequestValidationInput{Request: req, Route: route},
			Status:                 resp.StatusCode, Header: resp.Header, Body: io.NopCloser(bytes.NewReader(text)),
		}))
		require.NotContains(s.t, string(text), secret)
	}
	return answer{gjson.ParseBytes(text), resp.StatusCode, resp.Header, string(text)}
}

// call uses the control API, and expects success.
func (s *running) call(line, body string, args ...any) answer {
	s.t.Helper()
	a := s.raw(strings.Replace(line, " /", " /control/v1/", 1), fmt.Sprintf(body, args...), "Authorization", "Bearer "+s.token)
	require.Less(s.t, a.status, 300, "%s: %s", line, a.text)
	return a
}

func (s *running) get(path string) answer { return s.call("GET "+path, "") }

// add registers an endpoint. More is further members of its JSON, each after a comma.
func (s *running) add(provider, target, more string) answer {
	s.t.Helper()
	return s.call("POST /endpoints", `{"provider":%q,"url":%q,"secret":%q%s}`, provider, target, secret, more)
}

// send triggers an event, and returns its last delivery after the first attempt.
func (s *running) send(provider, more string) answer {
	s.t.Helper()
	a := s.call("POST /events", `{"provider":%q,"wait":true%s}`, provider, more)
	return answer{Result: a.Get("deliveries|@reverse|0")}
}

func (s *running) advance(by string) { s.call("POST /clock/advance", `{"by":%q}`, by) }

func (s *running) delivery(d answer) answer { return s.get("/deliveries/" + d.Get("id").Str) }

func (s *running) eventually(path, field, want string) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); s.get(path).Get(field).String() != want; time.Sleep(poll) {
		require.False(s.t, time.Now().After(deadline), "%s of %s never became %s", field, path, want)
	}
}

// receiver is the reference receiver, which records requests and can be made to fail.
type receiver struct {
	*httptest.Server
	url string
	// status, if set, is the answer to everything.
	status atomic.Int32

	mu       sync.Mutex
	requests []received
}

type received struct {
	header http.Header
	body   gjson.Result
}

func newReceiver(t testing.TB, provider string) *receiver {
	t.Helper()
	sound, err := reference.New(reference.Config{Provider: provider, Secret: secret, LiveSecret: liveSecret})
	require.NoError(t, err)
	rc := &receiver{}
	rc.Server = serveWith(t, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		r.Body = io.NopCloser(bytes.NewReader(body))
		rc.mu.Lock()
		rc.requests = append(rc.requests, received{r.Header, gjson.ParseBytes(body)})
		rc.mu.Unlock()
		if status := rc.status.Load(); status != 0 {
			w.WriteHeader(int(status))
			return
		}
		sound.ServeHTTP(w, r)
	})
	rc.url = rc.URL + "/webhooks"
	return rc
}

// seen returns the value at a path in each request so far.
func (rc *receiver) seen(path string) (values []string) {
	rc.mu.Lock()
	defer rc.mu.Unlock()
	for _, r := range rc.requests {
		values = append(values, r.body.Get(path).String())
	}
	return values
}

func (rc *receiver) lastHeader(name string) string {
	rc.mu.Lock()
	defer rc.mu.Unlock()
	return rc.requests[len(rc.requests)-1].header.Get(name)
}

func serveWith(t testing.TB, handler http.HandlerFunc) *httptest.Server {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server
}

// hang never answers.
func hang(_ http.ResponseWriter, r *http.Request) {
	_, _ = io.Copy(io.Discard, r.Body)
	<-r.Context().Done()
}
