package service

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
)

// convertOld turns the orders of a version 1 store into the account's. Each is replaced in one
// transaction, so a start that is cut off goes on where it was. One that cannot be is left in place.
func (s *Orders) convertOld() error {
	for after := int64(0); ; {
		old, err := s.store.OldOrders(after)
		if err != nil || len(old) == 0 {
			return err
		}
		entries := make([]*entry, len(old))
		for i, order := range old {
			if entries[i], err = s.convert(order); err != nil {
				s.report(fmt.Errorf("the stored order %s cannot be taken into the account: %w", order.Token, err))
			}
			after = order.ID
		}
		err = s.store.Write(func(tx *store.Tx) {
			for i, e := range entries {
				if e != nil {
					tx.ReplaceOldOrder(old[i], e.put(tx))
				}
			}
		})
		if err != nil {
			return err
		}
	}
}

// convert does again what made an order: the call that initiated it, if any, and its latest event.
// Version 1 kept Taly's orders alone, so these are Taly's names.
func (s *Orders) convert(old store.OldOrder) (*entry, error) {
	p, err := s.providers.find(old.Provider)
	if err != nil {
		return nil, err
	}
	v := s.view(&simulators.Simulator{Provider: p})
	var o *account.Order
	if old.PostBackURL != "" {
		o, err = initiate(v, old)
	} else {
		o, err = v.Open(account.Start{Set: assignments(old)})
	}
	if err == nil && !old.Waiting {
		typ, _ := p.Event(old.Status) // It may be a type that only a spec of the user's had.
		_, err = o.Event(cmp.Or(typ, p.Main()), "", time.Now())
	}
	if err != nil {
		return nil, err
	}
	return v.entry(o), nil
}

func assignments(old store.OldOrder) (set []simulators.Assignment) {
	for path, text := range map[string]string{"reference": old.Reference, "orderToken": old.Token, "currency": old.Currency} {
		if text != "" {
			set = append(set, simulators.Assignment{Path: path, Value: jsontext.Quote(text)})
		}
	}
	if old.Amount != "" {
		set = append(set, simulators.Assignment{Path: "amount", Value: old.Amount})
	}
	return set
}

func initiate(v *view, old store.OldOrder) (*account.Order, error) {
	body, _ := json.Marshal(struct { //nolint:errchkjson // The amount was checked when it was stored.
		Reference string      `json:"merchantOrderId"`
		URL       string      `json:"postBackUrl"`
		Amount    json.Number `json:"totalAmount,omitempty"`
		Currency  string      `json:"currency,omitempty"`
	}{old.Reference, old.PostBackURL, json.Number(old.Amount), old.Currency})
	request, _ := http.NewRequest(http.MethodPost, "/accounts/payment/v2/initiate", bytes.NewReader(body)) //nolint:noctx // It is never sent.
	request.Header.Set("Content-Type", "application/json")
	var answer Answer
	made := account.New(v.sim).Serve(&answer, request)
	if made == nil {
		return nil, fmt.Errorf("the API answers %s", answer.body.String())
	}
	token := cmp.Or(gjson.GetBytes(answer.body.Bytes(), "orderToken").Str, old.Token)
	return v.Restore(bytes.ReplaceAll(made.Snapshot(), []byte(token), []byte(old.Token)))
}
