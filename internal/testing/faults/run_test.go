package faults

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/testing/memnet"
)

// start makes a receiver that has these traits.
func start(t *testing.T, provider string, traits ...trait) *receiver {
	t.Helper()
	rc := newReceiver(t, provider)
	rc.flags.URL = memnet.URL + "/webhooks"
	all(traits...)(rc)
	return rc
}

// run verifies the receiver on a virtual clock. The report is logged, so that a failed test shows it.
func (rc *receiver) run() (result *report.Receiver) {
	rc.t.Helper()
	memnet.Run(rc.t, func(ctx context.Context, listener *memnet.Listener) {
		rc.listener = listener
		for _, start := range rc.workers {
			start(ctx)
		}
		memnet.Serve(ctx, &http.Server{Handler: rc, ConnContext: func(ctx context.Context, conn net.Conn) context.Context {
			return context.WithValue(ctx, connectionKey{}, conn)
		}}, tappedListener{listener})
		result = runner.Verify(ctx, rc.flags, rc.hooks)
	})
	rc.t.Log(summary(result))
	return result
}

func only(ids ...string) trait { return func(rc *receiver) { rc.flags.Only = ids } }

func strict(rc *receiver) { rc.flags.Strict = true }

// impatient shortens the wait for an effect that will never come.
func impatient(rc *receiver) { rc.flags.Settle = 500 * time.Millisecond }

func summary(result *report.Receiver) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s after %d requests. %s %s", result.Verdict, result.Requests, result.Error, strings.Join(result.Notes, " "))
	for _, check := range result.Checks {
		if check.Unmet() && check.BlockedBy == "" {
			fmt.Fprintf(&out, "\n%s %s: %s | %s", check.Status, check.ID, check.Reason, check.Diagnosis)
		}
	}
	return out.String()
}

func find(t *testing.T, result *report.Receiver, id string) report.Check {
	t.Helper()
	for _, check := range result.Checks {
		if check.ID == id {
			return check
		}
	}
	require.FailNow(t, "the report has no check "+id)
	return report.Check{}
}

// having returns the ids of the checks that have a status, and start with one of prefixes if any are given.
func having(result *report.Receiver, status report.Status, prefixes ...string) []string {
	var ids []string
	for _, check := range result.Checks {
		selected := slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(check.ID, prefix) })
		if check.Status == status && (selected || prefixes == nil) {
			ids = append(ids, check.ID)
		}
	}
	return ids
}
