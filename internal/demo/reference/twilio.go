package reference

import (
	"cmp"
	"crypto/sha1"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

func twilio() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Twilio-Signature"),
		verify: func(c Config, r request, signature string) bool {
			form, err := url.ParseQuery(string(r.body))
			text := []string{c.URL}
			for _, name := range slices.Sorted(maps.Keys(form)) {
				for _, value := range form[name] {
					text = append(text, name, value)
				}
			}
			return err == nil && equalBase64(signature, mac(sha1.New, c.Secret, strings.Join(text, "")))
		},
		events: func(r request) []event {
			// A message or a call reaches each status once.
			form, _ := url.ParseQuery(string(r.body))
			sid := cmp.Or(form.Get("MessageSid"), form.Get("CallSid"))
			return []event{{sid + cmp.Or(form.Get("MessageStatus"), form.Get("CallStatus")), sid}}
		},
		answer: func(w http.ResponseWriter, _ request) {
			w.Header().Set("Content-Type", "text/xml")
			fmt.Fprint(w, "<Response></Response>")
		},
	}
}
