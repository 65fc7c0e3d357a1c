package specs

import (
	"fmt"
	"net/netip"
	"regexp"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/text/pattern"
)

// Rule says which answers count. One of Answers must fit.
type Rule struct {
	Fact
	Answers []Answer `yaml:"answers"`
}

// Answer is one acceptable answer. Equals and Matches apply to the JSON path, the form field or
// the header where one is named, and otherwise to the whole body.
type Answer struct {
	Status      Status          `yaml:"status"`
	ContentType string          `yaml:"content_type"`
	JSON        string          `yaml:"json"`
	Form        string          `yaml:"form"`
	Equals      pattern.Pattern `yaml:"equals"`
	Matches     *regexp.Regexp  `yaml:"matches"`
	Header      string          `yaml:"header"`
	// Also holds further conditions on the same answer. They have no status of their own.
	Also []Answer `yaml:"also"`
}

// Conditions returns the answer and those in Also.
func (a Answer) Conditions() []Answer { return append([]Answer{a}, a.Also...) }

// Status is a range of HTTP statuses, written as 200, 2xx or 200-299.
type Status struct{ From, To int }

// UnmarshalText reads a status or a range.
func (s *Status) UnmarshalText(text []byte) error {
	from, to, isRange := strings.Cut(strings.ToLower(string(text)), "-")
	if !isRange {
		from, to = strings.ReplaceAll(from, "x", "0"), strings.ReplaceAll(from, "x", "9")
	}
	s.From, _ = strconv.Atoi(from)
	s.To, _ = strconv.Atoi(to)
	if s.From < 200 || s.To > 599 || s.From > s.To {
		return fmt.Errorf("%q is no status: write 200, 2xx or 200-204", text)
	}
	return nil
}

// Includes reports whether status is in the range.
func (s Status) Includes(status int) bool { return s.From <= status && status <= s.To }

// String returns the range as a spec writes it.
func (s Status) String() string {
	switch {
	case s.From == s.To:
		return strconv.Itoa(s.From)
	case s.From%100 == 0 && s.To == s.From+99:
		return strconv.Itoa(s.From/100) + "xx"
	default:
		return fmt.Sprintf("%d-%d", s.From, s.To)
	}
}

// Address is a source address, or a range of them.
type Address struct{ netip.Prefix }

// UnmarshalText reads an address or a CIDR range.
func (a *Address) UnmarshalText(text []byte) (err error) {
	if addr, err := netip.ParseAddr(string(text)); err == nil {
		a.Prefix = netip.PrefixFrom(addr, addr.BitLen())
		return nil
	}
	if a.Prefix, err = netip.ParsePrefix(string(text)); err != nil {
		return fmt.Errorf("%q is no IP address: write 192.0.2.1 or 192.0.2.0/24", text)
	}
	return nil
}

// Sample returns an address that the provider may send from.
func (a Address) Sample() netip.Addr {
	if a.IsSingleIP() {
		return a.Addr()
	}
	return a.Masked().Addr().Next()
}

// String returns the address, with its length only for a range.
func (a Address) String() string {
	if a.IsSingleIP() {
		return a.Addr().String()
	}
	return a.Prefix.String()
}
