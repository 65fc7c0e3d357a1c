// Package config holds the settings of a run. One list of flags defines them: each flag is also
// an environment variable and a key in hookproof.yaml, in that order of precedence.
package config

import (
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// Receiver is one receiver and how to verify it. Zero values are the defaults.
type Receiver struct {
	Name, Provider, URL string
	Secret, LiveSecret  string
	SignedURL           string
	Options             []string

	Events    []string
	MainEvent string
	Set       []string
	Payload   string
	SetupCmd  string

	Probe, ProbeCmd, ProbePath string
	ProbeHeaders               []string
	RejectBody                 string
	Settle                     time.Duration

	Headers       []string
	Origin        string
	APIListen     string
	CACert        string
	AllowRemote   bool
	Timeout, Wait time.Duration
	Concurrency   int

	Only, Features []string
	Strict         bool
	Seed           int64
	Formats        []string
	Waivers        []Waiver

	// file is the hookproof.yaml that the receiver came from.
	file string
	// overridden names the flags that were given besides the file.
	overridden []string
}

// Waiver excuses the failure of one check.
type Waiver struct {
	Check  string `yaml:"check"`
	Reason string `yaml:"reason"`
}

// Flags returns the flags that set r's fields, in the order of the help text.
func (r *Receiver) Flags() *pflag.FlagSet {
	kept := *r
	defer func() { *r = kept }() // Binding a flag resets its field.

	f := pflag.NewFlagSet("receiver", pflag.ContinueOnError)
	f.SortFlags = false
	f.StringVar(&r.Provider, "provider", "", "a provider's name, or the path of a spec")
	f.StringVar(&r.URL, "url", "", "the receiver's URL")
	f.StringVar(&r.Secret, "secret", "", "the signing `secret`, or the test one of a provider with modes")
	f.StringVar(&r.LiveSecret, "live-secret", "", "the live `secret` of a provider with modes")
	f.StringVar(&r.SignedURL, "signed-url", "", "the `URL` that the provider signs, where it is not the one dialled")
	f.StringArrayVar(&r.Options, "option", nil, "a provider's setting, as `KEY=VALUE` (repeatable)")

	f.StringSliceVar(&r.Events, "events", nil, "the event `types` that the receiver subscribes to (default: all documented ones)")
	f.StringVar(&r.MainEvent, "main-event", "", "the event `type` that most checks use, and whose effect the probe sees")
	f.StringArrayVar(&r.Set, "set", nil, "put a value of your own in the payload, as `PATH=VALUE` (repeatable)")
	f.StringVar(&r.Payload, "payload", "", "a JSON `file` of your own, in place of the spec's example")
	f.StringVar(&r.SetupCmd, "setup-cmd", "", "a `command` that creates the order $HOOKPROOF_REF; JSON that it prints feeds the payload")

	f.StringVar(&r.Probe, "probe", "", "a `URL` that shows the receiver's state for the reference {ref}")
	f.StringVar(&r.ProbeCmd, "probe-cmd", "", "a `command` that prints the receiver's state for $HOOKPROOF_REF")
	f.StringVar(&r.ProbePath, "probe-path", "", "a gjson `path` that picks the state from the probe's JSON")
	f.StringArrayVar(&r.ProbeHeaders, "probe-header", nil, "a header for the probe's URL, as `'Name: value'` (repeatable)")
	f.StringVar(&r.RejectBody, "reject-body", "", "an answer that matches this `regex` is a refusal, even with a 2xx status")
	f.DurationVar(&r.Settle, "settle", 0, "how long an effect may take to show in the probe (default 5s)")

	f.StringArrayVar(&r.Headers, "header", nil, "an extra header for every webhook, as `'Name: value'` (repeatable)")
	f.StringVar(&r.Origin, "origin", "", "`how` the receiver learns the sender's address: header:NAME or socket")
	f.StringVar(&r.APIListen, "api-listen", "", "serve the provider's API at this `address` during the run")
	f.StringVar(&r.CACert, "ca-cert", "", "a PEM `file` with the CA that signed the receiver's certificate")
	f.BoolVar(&r.AllowRemote, "allow-remote", false, "allow a target outside loopback and private networks")
	f.DurationVar(&r.Timeout, "timeout", 0, "the limit for one request (default: the provider's deadline and 5s)")
	f.DurationVar(&r.Wait, "wait", 0, "how long to wait for the receiver to start")
	f.IntVar(&r.Concurrency, "concurrency", 0, "the most requests at a time; 1 for a fragile receiver (default 8)")

	f.StringSliceVar(&r.Only, "only", nil, "run only these `checks`: ids, groups such as signature, or globs")
	f.StringArrayVar(&r.Features, "features", nil, "also run the Gherkin in this `folder` (repeatable)")
	f.BoolVar(&r.Strict, "strict", false, "let should checks decide the exit code too")
	f.Int64Var(&r.Seed, "seed", 0, "repeat an earlier run's choices")
	f.StringArrayVar(&r.Formats, "format", nil, "a report, as `NAME[:FILE]`: pretty, json, junit, cucumber, markdown or html (repeatable)")
	return f
}

// Variable returns the environment variable of a flag.
func Variable(flag string) string {
	return "HOOKPROOF_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
}

// FromEnvironment sets the flags that were not given from their variables. An empty variable
// counts as unset, and a repeatable flag takes one value a line.
func FromEnvironment(flags *pflag.FlagSet) error {
	var err error
	flags.VisitAll(func(flag *pflag.Flag) {
		value := os.Getenv(Variable(flag.Name))
		if flag.Changed || value == "" || flag.Name == "help" || flag.Name == "version" || err != nil {
			return
		}
		values := []string{value}
		if _, repeatable := flag.Value.(pflag.SliceValue); repeatable {
			values = strings.FieldsFunc(value, func(r rune) bool { return r == '\n' || r == '\r' })
		}
		if err = set(flag, values); err != nil {
			err = fmt.Errorf("%s: %w", Variable(flag.Name), err)
		}
	})
	return err
}

// set gives a flag its values, and explains a bad one.
func set(flag *pflag.Flag, values []string) error {
	if _, repeatable := flag.Value.(pflag.SliceValue); !repeatable && len(values) > 1 {
		return fmt.Errorf("%s takes one value, not a list", flag.Name)
	}
	for _, value := range values {
		if word, ok := map[string]string{"yes": "true", "on": "true", "no": "false", "off": "false"}[strings.ToLower(value)]; ok && flag.Value.Type() == "bool" {
			value = word
		}
		if err := flag.Value.Set(value); err != nil {
			// The value is not quoted: a wrong variable or a wrong indent can put a secret here.
			return fmt.Errorf("%s cannot take this value: %s", flag.Name, Hint(flag))
		}
		flag.Changed = true
	}
	return nil
}

// Hint says what a flag's value looks like.
func Hint(flag *pflag.Flag) string {
	switch kind := flag.Value.Type(); {
	case kind == "bool":
		return "write true or false"
	case kind == "duration":
		return "write a duration with a unit, such as 500ms, 30s or 2m"
	case strings.Contains(kind, "int"):
		return "write a whole number"
	case strings.Contains(kind, "float"):
		return "write a number"
	default:
		return "it takes " + strings.ReplaceAll(flag.Usage, "`", "")
	}
}

// values returns what a flag holds, as it would be typed.
func values(flag *pflag.Flag) []string {
	if list, ok := flag.Value.(pflag.SliceValue); ok {
		return list.GetSlice()
	}
	if text := flag.Value.String(); text != flag.DefValue {
		return []string{text}
	}
	return nil
}
