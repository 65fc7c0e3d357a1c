package reference

import (
	"cmp"
	"net/http"
	"net/url"

	"github.com/tidwall/gjson"
)

// mollie believes nothing in a webhook but the id, and asks the API about that payment.
func mollie() provider {
	return provider{
		method: http.MethodPost,
		lookUp: func(c Config, r request) ([]event, bool) {
			form, _ := url.ParseQuery(string(r.body))
			id := form.Get("id")
			if id == "" || c.Flawed {
				return []event{{id, id}}, true
			}
			status, payment := fetch(r, c.APIURL+"/v2/payments/"+url.PathEscape(id), "Bearer "+cmp.Or(c.Secret, c.LiveSecret))
			if status == http.StatusOK && gjson.GetBytes(payment, "status").Str == "paid" {
				return []event{{id, id}}, true
			}
			return nil, status == http.StatusOK || status == http.StatusNotFound
		},
	}
}
