package reference

import (
	"crypto/sha256"
	"net/http"
	"strings"
)

func github() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Hub-Signature-256"),
		verify: func(c Config, r request, signature string) bool {
			digest, ok := strings.CutPrefix(signature, "sha256=")
			return ok && equalHex(digest, mac(sha256.New, c.Secret, string(r.body)))
		},
		events: func(r request) []event {
			return []event{{r.Header.Get("X-GitHub-Delivery"), r.field("after", "issue.number", "number", "release.id", "workflow_run.id")}}
		},
	}
}
