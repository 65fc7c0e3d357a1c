package service

import (
	"math/big"
	"strings"

	"github.com/hookproof/hookproof/internal/story/template"
)

// The currencies whose minor unit in ISO 4217 is not a hundredth.
const (
	withoutDecimals   = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF"
	withThreeDecimals = "BHD IQD JOD KWD LYD OMR TND"
)

// inMajorUnit returns an amount that the provider writes in cents, or otherwise, as a buyer reads it.
func inMajorUnit(money template.Money, amount, currency string) string {
	number, ok := new(big.Rat).SetString(amount)
	if !ok || money.Unit != "minor" {
		return amount
	}
	switch code := strings.ToUpper(currency); {
	case len(code) == 3 && strings.Contains(withoutDecimals, code):
		return amount
	case len(code) == 3 && strings.Contains(withThreeDecimals, code):
		return number.Quo(number, big.NewRat(1000, 1)).FloatString(3)
	default:
		return number.Quo(number, big.NewRat(100, 1)).FloatString(2)
	}
}
