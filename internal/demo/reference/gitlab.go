package reference

import (
	"crypto/hmac"
	"net/http"
)

func gitlab() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Gitlab-Token"),
		verify:    func(c Config, _ request, token string) bool { return hmac.Equal([]byte(token), []byte(c.Secret)) },
		events: func(r request) []event {
			if r.field("object_kind") == "" {
				return []event{{}}
			}
			return []event{{r.Header.Get("Idempotency-Key"), r.field("after", "issue.id", "object_attributes.id", "build_id", "deployment_id")}}
		},
	}
}
