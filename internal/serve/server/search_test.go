package server

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheLogIsSearchedInTypesIDsAndBodies(t *testing.T) {
	s := start(t, Options{})
	s.add("nexio", serveWith(t, func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, `<b>"Out of stock"</b> `, secret) }).URL, "")
	s.add("taly", newReceiver(t, "taly").url, "")
	first := s.send("nexio", `,"type":"CARD_SAVED"`)
	s.send("taly", `,"set":{"reference":"order-1042","amount":7.25}`)
	for words, want := range map[string][]string{
		"card_sav": {"1"}, first.Get("event").Str: {"1"}, "der-1042": {"2"}, `"amount": 7.25`: {"2"}, `<b>"out`: {"1"},
		"stock der-1042": nil, "%": nil, secret: nil, "a": {"2", "1"},
	} {
		assert.Equal(t, want, s.get("/deliveries?search="+url.QueryEscape(words)).strings("deliveries.#.id"), words)
	}
	assert.Contains(t, s.raw("GET /control/v1/deliveries?search=a+b+c+d+e+f+g+h+i+j+k", "").text, "10 words at most")
}
