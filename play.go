package hookproof

import (
	"strings"
	"testing"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/send"
)

// Play sends the webhooks of one order's story, such as "refunded", in the order in which they
// happen. It fails the test if one is not acknowledged, and returns the order, so that the test can
// look at what became of it. `hookproof providers NAME` lists a provider's stories.
//
// Setup is called first, and a checkout that it makes through APIListen becomes the order.
// With Events, only those types are sent.
func Play(tb testing.TB, r Receiver, story string) Order {
	tb.Helper()
	settings, stop, err := r.start()
	if err != nil {
		tb.Fatal("hookproof:", err)
	}
	defer stop()
	result, err := send.Send(tb.Context(), settings, send.What{Story: story, Setup: r.hooks().Setup})
	if err != nil {
		tb.Fatal("hookproof:", report.Printable(err.Error()))
	}
	if result.Verdict != report.VerdictPass {
		tb.Fatal("hookproof:", report.Printable(strings.Join(append([]string{result.Reason}, result.Notes...), "\n")))
	}
	return Order{Reference: result.Order.Reference, Amount: result.Order.Amount, Currency: result.Order.Currency, EventType: result.Order.EventType}
}
