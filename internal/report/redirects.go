package report

import (
	"slices"

	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
)

// NewExchanges records x after the redirects that led to it.
func NewExchanges(label string, x *wire.Exchange, secrets redact.Redactor) []Exchange {
	var exchanges []Exchange
	for ; x != nil; x = x.Previous {
		exchanges = slices.Insert(exchanges, 0, NewExchange(label, x, secrets))
	}
	return exchanges
}
