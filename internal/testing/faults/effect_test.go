package faults

import (
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
)

// effectFaults show only through a probe. Each is tried inline, and behind a queue.
var effectFaults = []fault{
	{name: "acknowledges and drops", fails: "effect/applied", trait: func(rc *receiver) { rc.process = func(*webhook) {} }},
	{name: "does not look for duplicates", fails: "effect/redelivery effect/simultaneous effect/dropped-connection", says: "does not recognise a duplicate",
		trait: func(rc *receiver) { rc.process = rc.apply }},
	{name: "knows a duplicate by its signature", on: nexio, fails: "effect/redelivery", trait: identifies(func(h *webhook) string { return h.signature })},
	{name: "remembers only the last event", fails: "effect/redelivery", trait: func(rc *receiver) {
		var last atomic.Value
		rc.process = func(h *webhook) {
			if last.Swap(h.id) != h.id {
				rc.apply(h)
			}
		}
	}},
	{name: "knows a duplicate by its reference", on: "tebex taxamo nexio", fails: "effect/follow-up",
		trait: identifies(func(h *webhook) string { return h.reference })},
	{name: "knows a duplicate by its customer and amount", on: tebex, fails: "effect/similar-orders", trait: identifies(func(h *webhook) string {
		return h.get("[type,subject.customer.email,subject.price.amount,date]").Raw
	})},
	{name: "knows a duplicate by its timestamp", on: nexio, fails: "effect/similar-orders",
		trait: identifies(func(h *webhook) string { return h.get("data.transactionDate").Time().Format(time.DateTime) })},
	{name: "checks for a duplicate, then records", fails: "effect/simultaneous", trait: func(rc *receiver) {
		var copies meetings
		rc.process = func(h *webhook) {
			if !rc.knows(h) {
				copies.meet(h.id)
				rc.claim(h)
				rc.apply(h)
			}
		}
	}},
	{name: "keeps the event in a shared variable", fails: "effect/simultaneous-orders", trait: func(rc *receiver) {
		var current atomic.Pointer[webhook]
		var requests meetings
		rc.process = func(h *webhook) {
			current.Store(h)
			requests.meet("")
			rc.once(current.Load())
		}
	}},
	{name: "lets the last event win", on: "tebex taxamo nexio", fails: "effect/reverse-order",
		trait: probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
			history := append([]string{"pending"}, rc.history(reference)...)
			fmt.Fprint(w, history[len(history)-1])
		})},
	{name: "drops a refund that comes early", on: "tebex taxamo nexio", fails: "effect/reverse-order", trait: all(statusProbe, func(rc *receiver) {
		rc.apply = func(h *webhook) {
			if h.kind == rc.paid || rc.status(h.reference) == "paid" {
				rc.record(h)
			}
		}
	})},
	{name: "takes any event for a payment", fails: "effect/failed-payment", trait: all(statusProbe, func(rc *receiver) {
		rc.apply = func(h *webhook) {
			h.kind = rc.paid
			rc.record(h)
		}
	})},
	{name: "swallows its error on a null", on: tebex, fails: "payload/null-fields", says: "a value for subject.customer.username.",
		trait: when(null("subject.customer.username"), answers(200, "ok"))},
	{name: "answers 401 and carries on", fails: "effect/forgery signature/wrong-key", trait: carriesOn(401, "refused")},
	{name: "logs a bad signature and carries on", fails: "effect/forgery signature/missing", trait: carriesOn(200, "ok")},
	{name: "records the id before it verifies", fails: "effect/after-forgery", trait: func(rc *receiver) {
		rc.reject = func(h *webhook) {
			rc.claim(h)
			h.answer(401, "refused")
		}
	}},
}

// connectionFaults depend on the provider's connection, so they have no form behind a queue.
var connectionFaults = []fault{
	{name: "records the id, then stops when the provider hangs up", on: "tebex taxamo nexio", fails: "effect/dropped-connection", trait: func(rc *receiver) {
		rc.apply = func(h *webhook) {
			if !hungUp(h) {
				rc.record(h)
			}
		}
	}},
	{name: "records the id only once it has answered", on: "tebex taxamo nexio", fails: "effect/dropped-connection", trait: func(rc *receiver) {
		rc.process = func(h *webhook) {
			if !rc.knows(h) {
				rc.apply(h)
			}
			if !hungUp(h) {
				rc.claim(h)
			}
		}
	}},
}

func carriesOn(status int, body string) trait {
	return func(rc *receiver) {
		rc.reject = func(h *webhook) {
			rc.process(h)
			h.answer(status, body)
		}
	}
}

// patience is how long a request waits for the thing that makes its fault certain. One that comes alone waits it out.
const patience = 300 * time.Millisecond

// meetings make a race certain: a request stays in its window until another has entered it.
type meetings struct{ places sync.Map }

func (m *meetings) meet(key string) {
	value, _ := m.places.LoadOrStore(key, make(chan struct{}))
	place := value.(chan struct{})
	select {
	case place <- struct{}{}:
	case <-place:
	case <-time.After(patience):
	}
}

func hungUp(h *webhook) bool {
	select {
	case <-h.Context().Done():
		return true
	case <-time.After(patience):
		return false
	}
}
