package faults

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/account"
)

// These traits are shared by the sound receivers and the faulty ones.

func all(traits ...trait) trait {
	return func(rc *receiver) {
		for _, apply := range traits {
			apply(rc)
		}
	}
}

func always(*webhook) bool { return true }

// when handles the requests that match in another way.
func when(matches func(*webhook) bool, handle func(*webhook)) trait {
	return func(rc *receiver) {
		next := rc.handle
		rc.handle = func(h *webhook) {
			if matches(h) {
				handle(h)
			} else {
				next(h)
			}
		}
	}
}

func answers(status int, body string) func(*webhook) {
	return func(h *webhook) { h.answer(status, body) }
}

func acknowledges(status int, body string) trait {
	return func(rc *receiver) { rc.acknowledge = answers(status, body) }
}

func rejects(status int, body string) trait {
	return func(rc *receiver) { rc.reject = answers(status, body) }
}

// trusts skips verification for the requests that match.
func trusts(matches func(*webhook) bool) trait {
	return func(rc *receiver) {
		verify := rc.authentic
		rc.authentic = func(h *webhook) bool { return matches(h) || verify(h) }
	}
}

// demands adds a condition to verification.
func demands(matches func(*webhook) bool) trait {
	return func(rc *receiver) {
		verify := rc.authentic
		rc.authentic = func(h *webhook) bool { return matches(h) && verify(h) }
	}
}

func signs(text func(*webhook) string) trait { return func(rc *receiver) { rc.text = text } }

func identifies(identity func(*webhook) string) trait {
	return func(rc *receiver) { rc.identity = identity }
}

// talyExampleOrder signs in the order of the worked example on Taly's page.
var talyExampleOrder = signs(func(h *webhook) string {
	return h.values("amount", "orderToken", "currency", "orderStatus", "merchantOrderId", "orderDate")
})

func probed(rc *receiver) {
	rc.flags.Probe = strings.TrimSuffix(rc.flags.URL, "/webhooks") + "/orders?ref={ref}"
}

func probedWith(probe func(rc *receiver, w http.ResponseWriter, reference string)) trait {
	return all(probed, func(rc *receiver) {
		rc.probe = func(w http.ResponseWriter, reference string) { probe(rc, w, reference) }
	})
}

var statusProbe = probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
	fmt.Fprint(w, rc.status(reference))
})

// queued processes events after the answer. Each takes its worker a moment, so that effects lag.
func queued(workers int) trait {
	return func(rc *receiver) {
		process := rc.process
		rc.workers = append(rc.workers, func(ctx context.Context) {
			jobs := make(chan *webhook, 4096)
			rc.process = func(h *webhook) { jobs <- h }
			for range workers {
				go func() {
					for {
						select {
						case h := <-jobs:
							time.Sleep(2 * time.Millisecond)
							process(h)
						case <-ctx.Done():
							return
						}
					}
				}()
			}
		})
	}
}

var tebexAddresses = []string{"18.209.80.3", "54.87.231.232"}

// lastHop is the address that the receiver's own proxy added.
func lastHop(h *webhook) string {
	chain := h.Header.Get("X-Forwarded-For")
	return strings.TrimSpace(chain[strings.LastIndex(chain, ",")+1:])
}

func listed(address string) bool { return slices.Contains(tebexAddresses, address) }

func allowlist(allows func(*webhook) bool) trait {
	return when(func(h *webhook) bool { return !allows(h) }, answers(http.StatusNotFound, "not found"))
}

var soundAllowlist = allowlist(func(h *webhook) bool { return listed(lastHop(h)) })

func behindProxy(rc *receiver) {
	rc.flags.Origin = "header:X-Forwarded-For"
	if rc.flags.Provider != tebex {
		rc.flags.Options = append(rc.flags.Options, "addresses="+strings.Join(tebexAddresses, ","))
	}
}

// ordersMustExist answers an event about an unknown order with status. It returns the command that creates one.
func ordersMustExist(rc *receiver, status int) (setup string) {
	dir := rc.t.TempDir()
	when(func(h *webhook) bool {
		_, err := os.Stat(filepath.Join(dir, h.reference))
		return err != nil && rc.authentic(h)
	}, answers(status, "no such order"))(rc)
	return fmt.Sprintf(`: > '%s'/"$HOOKPROOF_REF"`, dir)
}

// fetchesBack authenticates by asking Taxamo's API for the event, and by nothing else.
// It leaves the decision to judge, and answers with outage when the API does not say.
func fetchesBack(judge func(h *webhook, status int, fetched []byte) bool, outage int) trait {
	return func(rc *receiver) {
		api := serveAPI(rc)
		fetch := func(h *webhook) (int, []byte) {
			req, answer := httptest.NewRequest(http.MethodGet, "/api/v2/webhook_events/"+url.PathEscape(h.id), nil), httptest.NewRecorder()
			req.Header["Private-Token"] = rc.secrets(h)
			(*api).ServeHTTP(answer, req)
			return answer.Code, answer.Body.Bytes()
		}
		rc.authentic = func(h *webhook) bool {
			status, fetched := fetch(h)
			return judge(h, status, fetched)
		}
		reject := rc.reject
		rc.reject = func(h *webhook) {
			if status, _ := fetch(h); status >= http.StatusInternalServerError {
				h.answer(outage, "ok")
			} else {
				reject(h)
			}
		}
	}
}

// serveAPI returns the place where each run puts its provider's API.
func serveAPI(rc *receiver) *http.Handler {
	var api http.Handler
	rc.hooks.MountAccount = func(a *account.Account) func() {
		api = a
		return func() {}
	}
	return &api
}

// sameEvent is the comparison that Taxamo's page advises.
func sameEvent(h *webhook, status int, fetched []byte) bool {
	return status == http.StatusOK && string(goJSON(h.body)) == string(goJSON(fetched))
}
