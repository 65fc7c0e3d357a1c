package reference

import (
	"crypto/sha256"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

func taly() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("Taly-Signature"),
		verify: func(c Config, r request, signature string) bool {
			return equalHex(signature, mac(sha256.New, c.Secret, talyValues(r.body)))
		},
		events: func(r request) []event {
			// Events have no id, so the status and the order stand in for one.
			order := r.field("merchantOrderId")
			return []event{{r.field("orderStatus") + order, order}}
		},
	}
}

// talyValues joins the body's values in the order of their keys.
func talyValues(body []byte) string {
	fields := gjson.ParseBytes(body).Map()
	var values []string
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if value := fields[key]; value.Type == gjson.String {
			values = append(values, value.Str)
		} else {
			values = append(values, value.Raw) // as written, so that 2.000 does not become 2
		}
	}
	return strings.Join(values, "&")
}
