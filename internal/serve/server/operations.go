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
		"getOpenAPI":    func(request) (any, error) { return s.api, nil },
		"listProviders": func(request) (any, error) { return map[string]any{"providers": describe(svc.Providers())}, nil },
		"getHealth": func(r request) (any, error) {
			_, err := svc.Deliveries(r.Context(), store.Filter{Limit: 1})
			return map[string]string{"status": "ok"}, err
		},

		"listEndpoints": func(request) (any, error) {
			endpoints, err := svc.Endpoints()
			return map[string]any{"endpoints": endpoints}, err
		},
		"createEndpoint":   withBody(func(r request, body service.Settings) (any, error) { return svc.AddEndpoint(r.Context(), body) }),
		"getEndpoint":      func(r request) (any, error) { return svc.Endpoint(r.PathValue("id")) },
		"deleteEndpoint":   func(r request) (any, error) { return nil, svc.DeleteEndpoint(r.PathValue("id")) },
		"validateEndpoint": func(r request) (any, error) { return svc.Validate(r.Context(), r.PathValue("id")) },

		"sendEvent":      withBody(func(r request, body service.Trigger) (any, error) { return svc.Send(r.Context(), body) }),
		"listDeliveries": s.listDeliveries,
		"getDelivery":    func(r request) (any, error) { return svc.Delivery(r.PathValue("id")) },
		"resendDelivery": withBody(func(r request, body service.Resending) (any, error) {
			return svc.Resend(r.Context(), r.PathValue("id"), body)
		}),

		"getClock":     func(request) (any, error) { return svc.Clock(), nil },
		"advanceClock": withBody(s.advanceClock),
		"setClockSpeed": withBody(func(_ request, body struct{ Speed float64 }) (any, error) {
			err := svc.SetSpeed(body.Speed)
			return svc.Clock(), err
		}),

		"listRuns": func(request) (any, error) {
			runs, err := svc.Runs()
			return map[string]any{"runs": runs}, err
		},
		"startRun":     withBody(func(r request, body service.RunRequest) (any, error) { return svc.StartRun(r.Context(), body) }),
		"getRun":       func(r request) (any, error) { return svc.Run(r.PathValue("id")) },
		"getRunReport": s.getRunReport,

		"reset": withBody(func(_ request, body resetBody) (any, error) { return nil, svc.Reset(body.LogOnly) }),
	}
}

type resetBody struct {
	LogOnly bool `json:"log_only"`
}

type deliveryPage struct {
	Deliveries []store.Delivery `json:"deliveries"`
	Next       int64            `json:"next,string,omitzero"`
}

func (s *server) listDeliveries(r request) (any, error) {
	query := r.URL.Query()
	number := func(name string) int64 {
		n, _ := strconv.ParseInt(query.Get(name), 10, 64) // The description has checked it.
		return n
	}
	limit := int(cmp.Or(number("limit"), 100))
	// One more than the limit shows whether there is another page.
	deliveries, err := s.service.Deliveries(r.Context(), store.Filter{
		Provider: query.Get("provider"), Endpoint: number("endpoint"), Type: query.Get("type"), Event: query.Get("event"),
		Reference: query.Get("reference"), State: query.Get("state"), Words: strings.Fields(query.Get("search")),
		Before: number("before"), Limit: limit + 1,
	})
	if len(deliveries) > limit {
		return deliveryPage{deliveries[:limit], deliveries[limit-1].ID}, err
	}
	return deliveryPage{Deliveries: deliveries}, err
}

func (s *server) advanceClock(r request, body struct{ By string }) (any, error) {
	by, ok := parseDuration(body.By)
	if !ok {
		return nil, service.Refuse(service.ErrInvalid, "%.40q is no duration: write one such as 90s, 10h30m or 3d", body.By)
	}
	err := s.service.Advance(r.Context(), by)
	return s.service.Clock(), err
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
	run, err := s.service.Run(r.PathValue("id"))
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
