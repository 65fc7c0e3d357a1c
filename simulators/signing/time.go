package signing

import (
	"net/http"
	"strconv"
	"time"

	"github.com/hookproof/hookproof/specs"
)

// layout returns the recipe's format of time, or "" for a number.
func layout(recipe *specs.Signature) string {
	switch recipe.Timestamp.Format {
	case "rfc3339":
		return "2006-01-02T15:04:05.000000000Z"
	case "rfc3339-ms":
		return "2006-01-02T15:04:05.000Z"
	case "rfc3339-s":
		return time.RFC3339
	case "http":
		return http.TimeFormat
	default:
		return ""
	}
}

// FormatTime writes the time of signing as the recipe does.
func FormatTime(recipe *specs.Signature, t time.Time) string {
	switch {
	case layout(recipe) != "":
		return t.UTC().Format(layout(recipe))
	case recipe.Timestamp.Format == "unix-ms":
		return strconv.FormatInt(t.UnixMilli(), 10)
	default:
		return strconv.FormatInt(t.Unix(), 10)
	}
}

// ParseTime is the inverse of FormatTime.
func ParseTime(recipe *specs.Signature, text string) (time.Time, bool) {
	if format := layout(recipe); format != "" {
		if format != http.TimeFormat {
			format = time.RFC3339Nano
		}
		t, err := time.Parse(format, text)
		return t, err == nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if recipe.Timestamp.Format == "unix-ms" {
		return time.UnixMilli(n), err == nil
	}
	return time.Unix(n, 0), err == nil
}
