package template

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

var (
	isoDate  = regexp.MustCompile(`^\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d:\d\d(\.\d{1,9})?(Z| UTC| ?[+-]\d\d:?\d\d)?)?$`)
	unixDate = regexp.MustCompile(`^(\d{10})(\d{3}|\.\d+)?$`)
)

// ParseDate reads an ISO 8601 or Unix date, and returns a function that writes another like it.
func ParseDate(text string) (t time.Time, format func(time.Time) string, ok bool) {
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
	switch zone {
	case "Z":
		layout += "Z07:00"
	case "", " UTC":
		layout += zone
	default:
		// Ruby puts a space before the offset, and no colon in it.
		space, _, _ := strings.Cut(strings.ReplaceAll(zone, "+", "-"), "-")
		if layout += space + "-07"; strings.Contains(zone, ":") {
			layout += ":"
		}
		layout += "00"
	}
	t, err := time.ParseInLocation(layout, text, time.UTC)
	return t, func(moved time.Time) string { return moved.In(t.Location()).Format(layout) }, err == nil
}

func layout(format string) string {
	switch format {
	case "iso":
		return time.RFC3339
	case "iso_ms":
		return "2006-01-02T15:04:05.000Z07:00"
	case "iso_us":
		return "2006-01-02T15:04:05.000000Z07:00"
	case "date":
		return time.DateOnly
	}
	return format
}

// CheckDateFormat refuses what is neither the name of a format nor one of Go's layouts.
func CheckDateFormat(format string) error {
	if format == "" || format == "unix" || format == "unix_ms" || (time.Time{}).Format(layout(format)) != format {
		return nil
	}
	return suggest.Unknown("date format", format, []string{"unix", "unix_ms", "iso", "iso_ms", "iso_us", "date"})
}

// formatDate returns t as JSON.
func formatDate(t time.Time, format string) string {
	switch format {
	case "unix":
		return strconv.FormatInt(t.Unix(), 10)
	case "unix_ms":
		return strconv.FormatInt(t.UnixMilli(), 10)
	}
	return jsontext.Quote(t.UTC().Format(layout(cmp.Or(format, "iso"))))
}

// asDate reads a value as a date, which is then written as it was read.
func (v value) asDate() (value, error) {
	if v.write != nil {
		return v, nil
	}
	date, write, ok := ParseDate(Text(v.json))
	if !ok {
		return v, fmt.Errorf("%.80s is no date", v.json)
	}
	if strings.HasPrefix(v.json, `"`) {
		return value{date: date, write: func(t time.Time) string { return jsontext.Quote(write(t)) }}, nil
	}
	return value{date: date, write: write}, nil
}

// move adds a span of time to a date, or takes it away.
func (v value) move(operator, by string) (value, error) {
	v, err := v.asDate()
	match := span.FindStringSubmatch(by)
	n, sign := strconv.Atoi(operator + match[1])
	if sign != nil {
		return v, fmt.Errorf("a span of time, such as %s, can only be added or taken away", by)
	}
	switch unit := match[2]; unit {
	case "y":
		v.date = v.date.AddDate(n, 0, 0)
	case "mo":
		v.date = v.date.AddDate(0, n, 0)
	case "d":
		v.date = v.date.AddDate(0, 0, n)
	default:
		one, _ := time.ParseDuration("1" + unit)
		v.date = v.date.Add(time.Duration(n) * one)
	}
	return v, err
}
