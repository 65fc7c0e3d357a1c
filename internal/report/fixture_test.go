package report_test

import (
	"bytes"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
)

const secret = "s3cr3t/0012e3+x"

func exchange(label, body string) report.Exchange {
	x := report.NewExchange(label, &wire.Exchange{
		Request: &wire.Request{
			Method: "POST", URL: "http://localhost:8080/webhooks", Body: []byte(`{"type":"payment.completed"}`),
			Header: wire.Header{{Name: "Content-Type", Value: "application/json"}},
		},
		Response: &wire.Response{Status: 200, Header: wire.Header{{Name: "Set-Cookie", Value: "session=" + secret}}, Body: []byte(body)},
		Duration: 2500 * time.Microsecond,
	}, redact.New(secret))
	x.Evidence = true
	return x
}

func check(id, title string, level report.Level, status report.Status, reason string) report.Check {
	c := report.Check{
		ID: id, Title: title, Level: level, Status: status, Reason: reason, DurationMS: 12, Exchanges: []report.Exchange{},
		Scenario: report.Scenario{Feature: "Webhooks are handled safely", File: "features/safety.feature", Line: 4, Passed: 1, Steps: []report.Step{
			{Keyword: "Given ", Text: "a new event", Line: 5}, {Keyword: "When ", Text: "it is delivered", Line: 6}, {Keyword: "Then ", Text: "the contract holds", Line: 7},
		}},
	}
	if status == report.Pass {
		c.Scenario.Passed = len(c.Scenario.Steps)
	}
	return c
}

func receiver(checks ...report.Check) *report.Receiver {
	r := &report.Receiver{
		Provider: "tebex", Title: "Tebex", URL: "http://localhost:8080/webhooks", Seed: 7, Requests: 3 * len(checks), DurationMS: 1250,
		StartedAt: time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC), Checks: append([]report.Check{}, checks...),
	}
	r.Conclude()
	return r
}

// sample has a check of every status, a shared cause, and a receiver that could not be reached.
func sample() *report.Report {
	missing := check("signature/missing", "A webhook with no signature is refused", report.Must, report.Fail, "It got 200 OK & took effect.")
	missing.Why, missing.Contract = "A forger simply leaves the signature out.", "signature: hex HMAC-SHA256 (documented: the webhooks page)"
	missing.Diagnosis, missing.Fix = "The signature is verified only when there is one.", "Treat a missing signature as a wrong one."
	missing.Repeat = "hookproof verify shop --only signature/missing --seed 7"
	missing.Exchanges = []report.Exchange{exchange("payment.completed with no signature", "<b>ok</b> `key` "+secret+" ]]> \x1b[2J\xff")}
	empty := missing
	empty.ID, empty.Title = "signature/empty", "A webhook with an empty signature is refused"

	blocked := check("signature/replay", "A replay is refused", report.Must, report.Inconclusive, "See signature/missing.")
	blocked.BlockedBy = missing.ID
	advice := check("malformed/json", "Broken JSON gets no server error", report.Should, report.Fail, "It got 500 Internal Server Error.")
	advice.Fix = "Answer 400."
	waived := check("effect/simultaneous", "Simultaneous duplicates have one effect", report.Must, report.Waived, "It took effect twice.")
	waived.Waiver = "One worker handles every webhook."

	shop := receiver(check("delivery/genuine", "A genuine webhook is acknowledged", report.Must, report.Pass, ""), advice, missing, empty, blocked, waived,
		check("origin/unlisted", "An unlisted address is refused", report.Must, report.Skip, "The address was not varied: add --origin header:NAME."))
	shop.Name, shop.Notes = "shop", []string{"The probe counts effects."}

	down := receiver()
	down.Provider, down.Title, down.URL = "nexio", "Nexio", "http://localhost:8081/webhooks"
	down.Error, down.Incomplete = "nothing listens at localhost:8081: start the receiver, or add --wait", ""
	down.Conclude()
	return report.New(shop, down)
}

func render(t *testing.T, r *report.Report, format string) string {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, r.Write(&out, format))
	return out.String()
}
