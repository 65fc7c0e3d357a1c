package load

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

const (
	defaultDuration = 10 * time.Second
	maxRate         = 1_000_000
	maxConcurrency  = 10_000
	maxSample       = 10_000
)

// Plan says how much to send, and how fast.
type Plan struct {
	// Rate is in webhooks a second. With 0, each is sent as soon as there is room for it.
	Rate int
	// The run ends with whichever of Count and Duration comes first. Zero is no limit.
	Count    int
	Duration time.Duration
	// Concurrency is the most webhooks that wait for an answer at a time.
	Concurrency int
	Duplicates  Share
	// Sample is the number of events that the probe looks at.
	Sample int
}

// Flags returns the flags that set p's fields, which they give their defaults.
func (p *Plan) Flags() *pflag.FlagSet {
	f := pflag.NewFlagSet("load", pflag.ContinueOnError)
	f.SortFlags = false
	f.IntVar(&p.Rate, "rate", 100, "webhooks a second, or 0 for as fast as the receiver answers")
	f.DurationVar(&p.Duration, "duration", 0, "how long to send (default 10s, or no limit with --count)")
	f.IntVar(&p.Count, "count", 0, "how many webhooks to send, duplicates included")
	p.Duplicates = 0.1
	f.Var(&p.Duplicates, "duplicates", "the `share` of webhooks that repeat a recent event, as a percentage below 100%, such as 25%")
	f.IntVar(&p.Concurrency, "concurrency", 0, "the most requests at a time (default 1000, or 16 with --rate 0)")
	f.IntVar(&p.Sample, "sample", 100, "how many events the probe looks at")
	return f
}

// complete checks the plan, and fills in the defaults that depend on other fields.
func (p Plan) complete() (Plan, error) {
	switch {
	case p.Rate < 0 || p.Rate > maxRate:
		return p, errors.New("--rate is out of range: give 1 to 1000000 webhooks a second, or 0 for no limit")
	case p.Count < 0 || p.Duration < 0:
		return p, errors.New("--count and --duration cannot be negative")
	case p.Concurrency < 0 || p.Concurrency > maxConcurrency:
		return p, errors.New("--concurrency is out of range: give 1 to 10000")
	case p.Sample < 1 || p.Sample > maxSample:
		return p, errors.New("--sample is out of range: give 1 to 10000")
	}
	if p.Count == 0 {
		p.Duration = cmp.Or(p.Duration, defaultDuration)
	}
	if p.Rate == 0 {
		p.Concurrency = cmp.Or(p.Concurrency, 16)
	}
	p.Concurrency = cmp.Or(p.Concurrency, 1000)
	return p, nil
}

// progress returns how far a run has come, from 0 to 1.
func (p Plan) progress(sent int, elapsed time.Duration) (done float64) {
	if p.Count > 0 {
		done = float64(sent) / float64(p.Count)
	}
	if p.Duration > 0 {
		done = max(done, elapsed.Seconds()/p.Duration.Seconds())
	}
	return min(done, 1)
}

// total returns how many webhooks the run will have sent. With no count and no rate, it is an estimate.
func (p Plan) total(sent int, elapsed time.Duration) int {
	if p.Duration == 0 {
		return p.Count
	}
	rate := cmp.Or(float64(p.Rate), float64(sent)/elapsed.Seconds())
	total := int(math.Ceil(rate * p.Duration.Seconds()))
	return min(total, cmp.Or(p.Count, total))
}

// Share is a part of a whole, from 0 up to but not including 1.
type Share float64

// Set reads a percentage such as 25%, or a fraction such as 0.25.
func (s *Share) Set(text string) error {
	number, isPercentage := strings.CutSuffix(strings.TrimSpace(text), "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if isPercentage {
		value /= 100
	}
	if err != nil || math.IsNaN(value) || value < 0 || value >= 1 {
		return errors.New("write a percentage below 100%, such as 25%")
	}
	*s = Share(value)
	return nil
}

func (s Share) String() string { return strconv.FormatFloat(100*float64(s), 'g', 10, 64) + "%" }

// Type names the flag's kind of value.
func (Share) Type() string { return "share" }
