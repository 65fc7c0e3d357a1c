package server

import (
	"cmp"
	"io"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/serve/service"
	"github.com/hookproof/hookproof/internal/serve/store"
)

// operations returns the control API's operations by their ids in the description.
func (s *server) operations() map[string]operation {
	svc := s.service
	return map[string]operation{
		"getOpenAPI": func(request) (any, error) { return s.api, nil },
		"listProviders": func(request) (any, error) {
			providers, err := svc.Providers()
			return map[string]any{"providers": describe(providers)}, err
		},
		"getHealth": func(r request) (any, error) {
			_, err := svc.Deliveries.Page(r.Context(), store.Filter{Limit: 1})
			return map[string]string{"status": "ok"}, err
		},

		"listEndpoints": func(request) (any, error) {
			endpoints, err := svc.Endpoints.List()
			return map[string]any{"endpoints": endpoints}, err
		},
		"createEndpoint":   withBody(func(r request, body service.Settings) (any, error) { return svc.Endpoints.Add(r.Context(), body) }),
		"getEndpoint":      func(r request) (any, error) { return svc.Endpoints.Get(r.PathValue("id")) },
		"deleteEndpoint":   func(r request) (any, error) { return nil, svc.Endpoints.Delete(r.PathValue("id")) },
		"validateEndpoint": func(r request) (any, error) { return svc.Endpoints.Validate(r.Context(), r.PathValue("id")) },

		"sendEvent":      withBody(func(r request, body service.Trigger) (any, error) { return svc.Deliveries.Send(r.Context(), body) }),
		"listDeliveries": s.listDeliveries,
		"getDelivery":    func(r request) (any, error) { return svc.Deliveries.Get(r.PathValue("id")) },
		"resendDelivery": withBody(func(r request, body service.Resending) (any, error) {
			return svc.Deliveries.Resend(r.Context(), r.PathValue("id"), body)
		}),

		"listOrders":  paged("orders", svc.Orders.Page, func(o store.Order) int64 { return o.ID }),
		"createOrder": withBody(func(r request, body service.Opening) (any, error) { return svc.Orders.Create(r.Context(), body) }),
		"getOrder":    func(r request) (any, error) { return svc.Orders.Get(r.Context(), r.PathValue("id")) },
		"playOrder": withBody(func(r request, body service.Playing) (any, error) {
			return svc.Orders.Play(r.Context(), r.PathValue("id"), body)
		}),
		"listCalls": paged("calls", svc.APIs.Calls, func(c store.Call) int64 { return c.ID }),
		"getCall":   func(r request) (any, error) { return svc.APIs.Call(r.PathValue("id")) },

		"getClock":     func(request) (any, error) { return svc.Clock.Read(), nil },
		"advanceClock": withBody(s.advanceClock),
		"setClockSpeed": withBody(func(_ request, body struct{ Speed float64 }) (any, error) {
			err := svc.Clock.SetSpeed(body.Speed)
			return svc.Clock.Read(), err
		}),

		"listRuns": func(request) (any, error) {
			runs, err := svc.Runs.List()
			return map[string]any{"runs": runs}, err
		},
		"startRun":     withBody(func(r request, body service.RunRequest) (any, error) { return svc.Runs.Start(r.Context(), body) }),
		"getRun":       func(r request) (any, error) { return svc.Runs.Get(r.PathValue("id")) },
		"getRunReport": s.getRunReport,

		"reset": withBody(func(_ request, body resetBody) (any, error) { return nil, svc.Reset(body.LogOnly) }),
	}
}

type resetBody struct {
	LogOnly bool `json:"log_only"`
}

// paged makes an operation that answers with a page of a list, and with the cursor of the next page.
func paged[T any](name string, read func(before int64, limit int) ([]T, error), id func(T) int64) operation {
	return func(r request) (any, error) {
		limit := int(cmp.Or(r.number("limit"), 100))
		// One more than the limit shows whether there is another page.
		items, err := read(r.number("before"), limit+1)
		if len(items) > limit {
			return map[string]any{name: items[:limit], "next": strconv.FormatInt(id(items[limit-1]), 10)}, err
		}
		return map[string]any{name: items}, err
	}
}

func (s *server) listDeliveries(r request) (any, error) {
	query := r.URL.Query()
	read := func(before int64, limit int) ([]store.Delivery, error) {
		return s.service.Deliveries.Page(r.Context(), store.Filter{
			Provider: query.Get("provider"), Endpoint: r.number("endpoint"), Order: r.number("order"), Type: query.Get("type"), Event: query.Get("event"),
			Reference: query.Get("reference"), State: query.Get("state"), Words: strings.Fields(query.Get("search")), Before: before, Limit: limit,
		})
	}
	return paged("deliveries", read, func(d store.Delivery) int64 { return d.ID })(r)
}

func (s *server) advanceClock(r request, body struct{ By string }) (any, error) {
	by, ok := parseDuration(body.By)
	if !ok {
		return nil, service.Refuse(service.ErrInvalid, "%.40q is no duration: write one such as 90s, 10h30m or 3d", body.By)
	}
	err := s.service.Clock.Advance(r.Context(), by)
	return s.service.Clock.Read(), err
}

var leadingDays = regexp.MustCompile(`^(\d{1,4}(?:\.\d+)?)d(\d.*)?$`)

// parseDuration reads Go's durations, which may start with days.
func parseDuration(text string) (time.Duration, bool) {
	if match := leadingDays.FindStringSubmatch(text); match != nil {
		days, _ := strconv.ParseFloat(match[1], 64)
		text = strconv.FormatFloat(24*days, 'f', -1, 64) + "h" + match[2]
	}
	duration, err := time.ParseDuration(text)
	return duration, err == nil
}

func (s *server) getRunReport(r request) (any, error) {
	run, err := s.service.Runs.Get(r.PathValue("id"))
	if err != nil {
		return nil, err
	}
	if run.Verdict == "" {
		return nil, service.Refuse(service.ErrConflict, "run %d is still under way: ask again when it has a verdict", run.ID)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		// The report quotes the receiver, so it gets no scripts and an origin of its own.
		w.Header().Set("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'")
		_, _ = io.WriteString(w, run.Page) // The caller has gone.
	}), nil
}
