package simulators

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// A number counts as a Unix time only this close to the example's own date.
const nearby = 2 * 365 * 24 * time.Hour

var (
	isoDate  = regexp.MustCompile(`^\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d)?)?$`)
	unixDate = regexp.MustCompile(`^(\d{10})(\d{3}|\.\d+)?$`)
)

// moveDates returns the type's example with every date moved to the present, in its own format.
// Dates before the example's own belong to the order, so they agree in all of its events.
func moveDates(typ *specs.Event, created, date time.Time) []byte {
	payload, anchor := typ.Example, typ.Fields.ExampleDate
	if own, _, ok := parseDate(jsontext.Text(gjson.GetBytes(payload, typ.Fields.Date))); ok {
		anchor = own
	}
	if anchor.IsZero() {
		return payload
	}
	for _, leaf := range jsontext.Leaves(payload) {
		text := jsontext.Text(leaf.Result)
		t, format, ok := parseDate(text)
		offset := t.Sub(anchor)
		if !ok || offset.Abs() > nearby {
			continue
		}
		base := date
		if offset < 0 {
			base = created
		}
		if len(text) == len(time.DateOnly) && strings.Contains(text, "-") {
			offset = t.Sub(anchor.UTC().Truncate(24 * time.Hour))
		}
		payload = jsontext.Replace(payload, leaf.Path, format(base.Add(offset)))
	}
	return payload
}

// parseDate reads an ISO 8601 or Unix date, and returns a function that writes another like it.
func parseDate(text string) (t time.Time, format func(time.Time) string, ok bool) {
	if len(text) < len(time.DateOnly) || text[0] < '1' || text[0] > '2' {
		return t, nil, false
	}
	if match := unixDate.FindStringSubmatch(text); match != nil {
		seconds, _ := strconv.ParseInt(match[1], 10, 64)
		return time.Unix(seconds, 0), func(t time.Time) string { return strconv.FormatInt(t.Unix(), 10) + match[2] }, true
	}
	match := isoDate.FindStringSubmatch(text)
	if match == nil {
		return t, nil, false
	}
	layout, separator, fraction, zone := time.DateOnly, match[1], match[2], match[3]
	if separator != "" {
		layout += separator + time.TimeOnly
	}
	if fraction != "" {
		layout += "." + strings.Repeat("0", len(fraction)-1)
	}
	if zone == "Z" {
		layout += "Z07:00"
	} else if zone != "" {
		layout += "-07:00"
	}
	t, err := time.ParseInLocation(layout, text, time.UTC)
	return t, func(moved time.Time) string { return moved.In(t.Location()).Format(layout) }, err == nil
}
