package template

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Money says how a provider writes amounts, and what an order costs unless somebody says otherwise.
type Money struct {
	Amount   string `yaml:"amount"`
	Currency string `yaml:"currency"`
	// Unit is minor, for 1999 cents, or major, for 19.99.
	Unit string `yaml:"unit"`
	// Decimals is how many the major unit has. It is 2 if not given.
	Decimals *int `yaml:"decimals"`
	// Fixed keeps the zeros at the end of an amount in the major unit.
	Fixed bool `yaml:"fixed"`
}

func (m Money) decimals() int {
	if m.Decimals == nil {
		return 2
	}
	return *m.Decimals
}

func (m Money) scale() *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(m.decimals())), nil))
}

// write rounds a result to what the provider can state.
func (m Money) write(number *big.Rat, pointed bool) string {
	if m.Unit == "minor" || m.decimals() == 0 {
		return number.FloatString(0)
	}
	text := number.FloatString(m.decimals())
	if m.Fixed && pointed || !strings.Contains(text, ".") {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

// ParseAmount returns text as the provider writes it. It refuses an amount that the provider could
// not send, and names the one that was probably meant.
func (m Money) ParseAmount(text string) (string, error) {
	number := parseNumber(text)
	if number == nil {
		meant := strings.ReplaceAll(strings.Trim(text, "$€£ "), ",", ".")
		if parseNumber(meant) == nil {
			return "", fmt.Errorf("amount is a number, and %.80q is not: write one such as %s", text, cmp.Or(m.Amount, "10"))
		}
		return "", fmt.Errorf("amount is a number, and %.80q is not: write %s", text, m.nearest(parseNumber(meant), meant))
	}
	meant := m.nearest(number, text)
	switch {
	case number.Sign() < 0:
		return "", fmt.Errorf("an amount cannot be negative: write %s", meant)
	case m.Unit == "minor" && strings.Contains(text, "."):
		return "", fmt.Errorf("amounts are whole numbers of the currency's smallest unit, such as cents: for %s, write %s", text, meant)
	case !Equal(meant, text):
		return "", fmt.Errorf("an amount has at most %d decimals: for %s, write %s", m.decimals(), text, meant)
	case m.Fixed || strings.ContainsAny(text, "eE"):
		return meant, nil
	}
	return text, nil
}

// nearest returns the amount that somebody who typed text most likely had in mind.
func (m Money) nearest(number *big.Rat, text string) string {
	number = new(big.Rat).Abs(number)
	if m.Unit == "minor" && strings.Contains(text, ".") {
		number.Mul(number, m.scale())
	}
	return m.write(number, true)
}

// Half returns half of an amount.
func (m Money) Half(amount string) string {
	number := cmp.Or(parseNumber(amount), new(big.Rat))
	return m.write(number.Quo(number, big.NewRat(2, 1)), true)
}

// ParseCurrency returns a currency's code in the provider's letter case.
func (m Money) ParseCurrency(text string) (string, error) {
	code := strings.ToUpper(text)
	if len(code) != 3 || strings.Trim(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return "", fmt.Errorf("a currency is a code of three letters, and %.80q is not: write one such as %s", text, m.Currency)
	}
	if m.Currency == strings.ToLower(m.Currency) {
		return strings.ToLower(code), nil
	}
	return code, nil
}

// maxDigits keeps exact arithmetic quick, whatever a request holds.
const maxDigits = 40

func parseNumber(text string) *big.Rat {
	_, exponent, _ := strings.Cut(strings.ToLower(text), "e")
	if len(text) > maxDigits || len(strings.TrimLeft(exponent, "+-0")) > 1 || !jsontext.IsNumber(text) {
		return nil
	}
	number, _ := new(big.Rat).SetString(text)
	return number
}
