package faults

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAColdStartExcusesOnlyTheFirstAnswer(t *testing.T) {
	t.Parallel()
	for _, provider := range []string{"slack", "github", "shopify"} {
		for inline, want := range map[bool][]string{false: nil, true: {"delivery/every-event"}} {
			rc := start(t, tebex, only("delivery/every-event"))
			rc.flags.Provider = provider
			p, err := rc.flags.Spec()
			require.NoError(t, err)
			warm := after(1)
			rc.handle = func(h *webhook) {
				kind := h.Header.Get("X-GitHub-Event") + h.Header.Get("X-Shopify-Topic") + h.get("event.type").Str
				if !warm(h) || inline && slices.Contains([]string{"reaction_added", "issues", "refunds/create"}, kind) {
					time.Sleep(p.Deadline.Value + time.Second/2)
				}
			}

			assert.Equal(t, want, having(rc.run(), "fail"), provider)
		}
	}
}

func TestAReceiverThatDropsAConnectionAndLivesIsNotDead(t *testing.T) {
	t.Parallel()
	for check, drops := range map[string]func(*receiver) func(*webhook) bool{
		"delivery/redelivery": func(rc *receiver) func(*webhook) bool { return rc.knows },
		"delivery/large-body": func(*receiver) func(*webhook) bool { return isLarge },
		"payload/null-fields": func(*receiver) func(*webhook) bool { return null("subject.customer.username") },
	} {
		result := start(t, tebex, func(rc *receiver) { when(drops(rc), hangsUp)(rc) }).run()

		assert.Contains(t, having(result, "fail"), check)
		assert.Greater(t, len(having(result, "pass")), 45, check)
		assert.Empty(t, result.Incomplete, check)
	}
}

func isLarge(h *webhook) bool { return len(h.body) > 100<<10 }

// exitsOn ends the receiver as a process ends: its port closes too.
func exitsOn(matches func(*webhook) bool) trait {
	return func(rc *receiver) {
		var exit sync.Once
		when(matches, func(h *webhook) {
			rc.crashed.Store(true)
			exit.Do(func() { rc.listener.Close() })
			hangsUp(h)
		})(rc)
	}
}

func TestAReceiverThatARunBringsDownHasFailed(t *testing.T) {
	t.Parallel()
	waits := func(rc *receiver) { rc.flags.Wait = 3 * time.Second }
	slow := func(rc *receiver) {
		handle := rc.handle
		rc.handle = func(h *webhook) { time.Sleep(50 * time.Millisecond); handle(h) }
	}
	for name, crash := range map[string]trait{
		"at the first webhook, under --wait": all(exitsOn(always), waits),
		"behind a proxy, under --wait":       all(diesOn(after(1)), waits),
		"at the tenth, under --wait":         all(exitsOn(after(9)), waits),
		"on a null, among other requests":    all(exitsOn(null("subject.customer.username")), slow),
		"on junk, among other requests":      all(exitsOn(notObject), slow),
		"on a large body, with a probe":      all(exitsOn(isLarge), slow, probed),
		"with a probe that goes blank": all(exitsOn(isLarge), func(rc *receiver) {
			rc.hooks.Probe = func(_ context.Context, reference string) ([]byte, error) {
				if rc.crashed.Load() {
					return nil, nil
				}
				return fmt.Append(nil, len(rc.history(reference))), nil
			}
		}),
	} {
		t.Run(name, func(t *testing.T) {
			result := start(t, tebex, crash).run()

			assert.EqualValues(t, "fail", result.Verdict)
			assert.NotContains(t, summary(result), "has a bug")
		})
	}
}

func TestACrashThatNoCheckCausedIsReportedByTheAudit(t *testing.T) {
	t.Parallel()
	result := start(t, tebex, only("signature/missing"), exitsOn(func() func(*webhook) bool {
		twin := after(2)
		return func(h *webhook) bool { return twin(h) && !noSignature(h) }
	}())).run()

	assert.Equal(t, []string{"audit/stays-up"}, having(result, "fail"))
}
