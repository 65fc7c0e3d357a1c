package shop

import (
	"cmp"
	"net/http"
	"time"

	"github.com/tidwall/gjson"
)

// Reader returns the news in a verified webhook.
type Reader func(header http.Header, body []byte) []News

// ReaderOf returns the reader for a provider that takes payments, or nil.
func ReaderOf(provider string) Reader {
	read := map[string]func(payload) []News{
		"tebex": one(tebex), "taxamo": one(taxamo), "nexio": one(nexio), "taly": one(taly),
		"stripe": one(stripe), "paddle": one(paddle), "adyen": one(adyen), "square": one(square), "shopify": one(shopify),
		"paypal": one(paypal), "mollie": mollie, "razorpay": one(razorpay), "paystack": one(paystack),
		"lemon-squeezy": one(lemonSqueezy), "xsolla": one(xsolla),
	}[provider]
	if read == nil {
		return nil
	}
	return func(header http.Header, body []byte) []News { return read(payload{gjson.ParseBytes(body), header}) }
}

func one(read func(payload) News) func(payload) []News {
	return func(p payload) []News { return []News{read(p)} }
}

type payload struct {
	gjson.Result
	header http.Header
}

func (p payload) at(path string) payload { return payload{p.Get(path), p.header} }

// text returns the first of these fields that is there and not empty.
func (p payload) text(paths ...string) (text string) {
	for _, path := range paths {
		text = cmp.Or(text, p.Get(path).String())
	}
	return text
}

func (p payload) number(path string) float64 { return p.Get(path).Float() }

func (p payload) date(path string) time.Time {
	if value := p.Get(path); value.Type == gjson.Number {
		return time.Unix(value.Int(), 0)
	}
	return p.Get(path).Time()
}

// gists maps a provider's words to what they say.
type gists map[string]Says

// subscriptionStates holds the words that most providers use.
func subscriptionStates() gists {
	return gists{
		"active": Active, "trialing": Active, "incomplete": Overdue, "past_due": Overdue, "paused": Overdue, "suspended": Overdue,
		"pending": Overdue, "halted": Overdue, "canceled": Ended, "cancelled": Ended,
	}
}
