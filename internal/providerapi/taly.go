package providerapi

import (
	"cmp"
	"encoding/json"
	"io"
	"net/http"

	"github.com/google/uuid"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/simulators"
)

const maxOrderBytes = 1 << 20

// Order is an order that names the URL for its own webhooks.
type Order struct {
	Token       string      `json:"orderToken"`
	Reference   string      `json:"merchantOrderId"`
	Status      string      `json:"orderStatus"`
	Amount      json.Number `json:"totalAmount,omitempty"`
	Currency    string      `json:"currency,omitempty"`
	PostBackURL string      `json:"postBackUrl,omitempty"`
}

// OrderOf returns the order as an event describes it. Its Token is empty if the event has none.
func OrderOf(e *simulators.Event) Order {
	payload := gjson.ParseBytes(e.Payload)
	return Order{
		Token: payload.Get("orderToken").Str, Reference: e.Reference, Status: e.Type,
		Amount: number(payload.Get("amount")), Currency: payload.Get("currency").Str,
	}
}

// Assignments returns the values that make an event one of this order's.
func (o Order) Assignments() []simulators.Assignment {
	set := []simulators.Assignment{
		{Path: "reference", Value: jsontext.Quote(o.Reference)},
		{Path: "orderToken", Value: jsontext.Quote(o.Token)},
	}
	if o.Amount != "" {
		set = append(set, simulators.Assignment{Path: "amount", Value: string(o.Amount)})
	}
	if o.Currency != "" {
		set = append(set, simulators.Assignment{Path: "currency", Value: jsontext.Quote(o.Currency)})
	}
	return set
}

func number(value gjson.Result) json.Number {
	if text := jsontext.Text(value); jsontext.IsNumber(text) {
		return json.Number(text)
	}
	return ""
}

func (a api) talyInitiateOrder(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxOrderBytes))
	if err != nil || !json.Valid(body) {
		refuse(w, http.StatusBadRequest, "Send a JSON object of at most 1 MiB.")
		return
	}
	request := gjson.ParseBytes(body)
	reference := request.Get("merchantOrderId")
	order := Order{
		Token: uuid.NewString(), Reference: cmp.Or(reference.Str, string(number(reference))), Status: "INITIATED",
		Amount:   cmp.Or(number(request.Get("totalAmount")), number(request.Get("amount"))),
		Currency: request.Get("currency").Str, PostBackURL: request.Get("postBackUrl").Str,
	}
	if order.Reference == "" || order.PostBackURL == "" {
		refuse(w, http.StatusBadRequest, "Give merchantOrderId and postBackUrl.")
		return
	}
	if err := a.backend.CreateOrder(r.Context(), order); err != nil {
		refuse(w, http.StatusBadRequest, err.Error())
		return
	}
	respond(w, http.StatusOK, order)
}

func (a api) talyGetOrder(w http.ResponseWriter, r *http.Request) {
	order, err := a.backend.Order(r.Context(), r.PathValue("orderToken"))
	if err != nil {
		fail(w, err)
		return
	}
	respond(w, http.StatusOK, order)
}
