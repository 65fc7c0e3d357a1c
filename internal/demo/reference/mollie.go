package reference

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
)

// mollie believes nothing in a webhook but the id, and asks the API about that payment.
func mollie() provider {
	return provider{
		method: http.MethodPost,
		lookUp: func(c Config, r request) ([]byte, int) {
			form, _ := url.ParseQuery(string(r.body))
			id := form.Get("id")
			if id == "" || c.Flawed {
				return fmt.Appendf(nil, `{"id":%q,"status":"paid"}`, id), 0
			}
			switch status, payment := fetch(r, c.APIURL+"/v2/payments/"+url.PathEscape(id), "Bearer "+cmp.Or(c.Secret, c.LiveSecret)); status {
			case http.StatusOK:
				return payment, 0
			case http.StatusNotFound:
				return nil, http.StatusOK // Another answer would tell a stranger which ids exist.
			default:
				return nil, http.StatusBadGateway
			}
		},
		events: func(r request) []event { return []event{{r.field("id"), r.field("id")}} },
	}
}
