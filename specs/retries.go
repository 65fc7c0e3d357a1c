package specs

import (
	"time"

	"github.com/hookproof/hookproof/internal/text/pattern"
)

const maxRetries = 10_000

// Retries is the provider's schedule for an event that was not acknowledged.
type Retries struct {
	Fact
	// After lists the gaps between attempts. With Until, the last gap repeats for that long.
	After []time.Duration `yaml:"after"`
	Until time.Duration   `yaml:"until"`
	// Only limits retries to these reasons: timeout, connection, tls, redirects, status.
	Only []string `yaml:"only"`
	// Headers are added to retries, and Reasons gives the provider's word for each reason.
	Headers map[string]pattern.Pattern `yaml:"headers"`
	Reasons map[string]string          `yaml:"reasons"`
	// StopHeaders and StopStatus are the answers with which a receiver ends the retries.
	StopHeaders map[string]string `yaml:"stop_headers"`
	StopStatus  []int             `yaml:"stop_status"`
}

// Gaps returns the wait before each retry.
func (r Retries) Gaps() []time.Duration {
	var gaps []time.Duration
	var total time.Duration
	for i := 0; i < len(r.After) || (r.Until > 0 && 0 < i && i < maxRetries); i++ {
		gap := r.After[min(i, len(r.After)-1)]
		if total += gap; r.Until > 0 && total > r.Until {
			break
		}
		gaps = append(gaps, gap)
	}
	return gaps
}

// Window returns the time from the first attempt to the last.
func (r Retries) Window() time.Duration {
	var total time.Duration
	for _, gap := range r.Gaps() {
		total += gap
	}
	return total
}
