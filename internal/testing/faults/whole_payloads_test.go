package faults

import (
	"bytes"
	"io"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"
)

// A receiver may read, unguarded, any field that its provider's own schema requires.
func TestAReceiverThatReadsRequiredFieldsPasses(t *testing.T) {
	t.Parallel()
	// Each key is a path by which the receiver knows an event, and the values are what it then reads.
	for provider, reads := range map[string]map[string][]string{
		"github": {
			"pull_request": {"pull_request._links.html.href", "pull_request.head.repo.pulls_url", "sender.url", "repository.created_at"},
			"workflow_run": {"workflow_run.head_commit.id", "workflow_run.jobs_url", "workflow.badge_url"},
			"comment":      {"comment.html_url", "issue.reactions.total_count"},
		},
		"discord": {"message": {"message.pinned", "message.mention_roles"}, "data.components": {"data.components.0.components.0.id"}},
		"slack":   {"event.user.id": {"event.user.profile.image_72", "event.user.is_admin", "event.cache_ts"}},
	} {
		t.Run(provider, func(t *testing.T) {
			t.Parallel()
			result := verifyBehind(t, provider, func(w http.ResponseWriter, r *http.Request, next http.Handler) {
				body, _ := io.ReadAll(r.Body)
				for sign, paths := range reads {
					for _, path := range paths {
						if gjson.GetBytes(body, sign).Exists() && !gjson.GetBytes(body, path).Exists() {
							http.Error(w, "no "+path, http.StatusInternalServerError)
							return
						}
					}
				}
				r.Body = io.NopCloser(bytes.NewReader(body))
				next.ServeHTTP(w, r)
			}, "delivery/*", "payload/*")
			assert.Empty(t, having(result, "fail"))
			assert.Contains(t, having(result, "pass"), "delivery/every-event")
		})
	}
}
