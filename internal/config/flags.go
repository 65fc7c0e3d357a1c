package config

import (
	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/wire"
)

const purposeKey = "purpose"

// Purpose returns the heading under which the help lists a flag, or "".
func Purpose(flag *pflag.Flag) string { return append(flag.Annotations[purposeKey], "")[0] }

// Flags returns the flags that set r's fields, in the order of the help text.
func (r *Receiver) Flags() *pflag.FlagSet {
	kept := *r
	defer func() { *r = kept }() // Binding a flag resets its field.

	f := pflag.NewFlagSet("receiver", pflag.ContinueOnError)
	f.SortFlags = false
	for _, group := range []struct {
		purpose string
		add     func(*pflag.FlagSet)
	}{
		{"To begin", r.commonFlags},
		{"To see what the receiver did", r.effectFlags},
		{"To fit the events to your shop", r.eventFlags},
		{"To try restarts and outages", r.outageFlags},
		{"To choose the checks", r.checkFlags},
		{"To reach the receiver", r.connectionFlags},
	} {
		group.add(f)
		f.VisitAll(func(flag *pflag.Flag) {
			if flag.Annotations == nil {
				flag.Annotations = map[string][]string{purposeKey: {group.purpose}}
			}
		})
	}
	return f
}

func (r *Receiver) commonFlags(f *pflag.FlagSet) {
	f.StringVar(&r.Provider, "provider", "", "a provider's name, or the path of a spec")
	urlVar(f, &r.URL, "url", "the receiver's URL")
	f.StringVar(&r.Secret, "secret", "", "the signing `secret`, or the test one of a provider with modes")
	f.StringVar(&r.SecretEnv, "secret-env", "", "in place of --secret, the `name` of the variable that holds it")
	f.StringVar(&r.EnvFile, envFileFlag, "", "a `file` of variables, such as .env")
	f.StringVar(&r.Run, "run", "", "a `command` that starts the receiver; hookproof waits for it, restarts it and stops it")
	f.DurationVar(&r.Wait, "wait", 0, "how long to wait for the receiver to start")
	f.BoolVar(&r.Verbose, "verbose", false, "show each failure's request and answer, and a curl command that repeats it")
	f.StringArrayVar(&r.Formats, "format", nil, "a report, as `NAME[:FILE]`: pretty, json, junit, cucumber, markdown or html (repeatable)")
}

func (r *Receiver) effectFlags(f *pflag.FlagSet) {
	f.StringVar(&r.DB, "db", "", "the receiver's database, as a `URL`: sqlite:PATH, postgres://… or mysql://…; alone, it proposes a --probe-sql")
	f.StringVar(&r.ProbeSQL, "probe-sql", "", "a `query` that shows the receiver's state for the reference :ref")
	urlVar(f, &r.Probe, "probe", "a `URL` that shows the receiver's state for the reference {ref}")
	f.StringVar(&r.ProbeCmd, "probe-cmd", "", "a `command` that prints the receiver's state for $HOOKPROOF_REF")
	f.StringVar(&r.ProbePath, "probe-path", "", "a gjson `path` that picks the state from the probe's JSON")
	f.StringArrayVar(&r.ProbeHeaders, "probe-header", nil, "a header for the probe's URL, as `'Name: value'` (repeatable)")
	f.StringVar(&r.CatchSMTP, "catch-smtp", "", "stand in for the mail server at this `address`, and count each order's mail")
	f.StringVar(&r.CatchHTTP, "catch-http", "", "stand in for a chat or game server at this `address`, and count each order's calls")
	f.DurationVar(&r.Settle, "settle", 0, "how long an effect may take to show in the probe (default 5s)")
	f.StringVar(&r.RejectBody, "reject-body", "", "an answer that matches this `regex` is a refusal, even with a 2xx status")
}

func (r *Receiver) eventFlags(f *pflag.FlagSet) {
	f.StringSliceVar(&r.Events, "events", nil, "the event `types` that the receiver subscribes to (default: all documented ones)")
	f.StringVar(&r.MainEvent, "main-event", "", "the event `type` that most checks use, and whose effect the probe sees")
	f.StringVar(&r.SetupCmd, "setup-cmd", "", "a `command` that creates the order $HOOKPROOF_REF; JSON that it prints feeds the payload")
	f.StringVar(&r.APIListen, "api-listen", "", "serve the provider's API at this `address` during the run")
	f.StringArrayVar(&r.Set, "set", nil, "put a value of your own in the payload, as `PATH=VALUE` (repeatable)")
	f.StringVar(&r.Payload, "payload", "", "a `file` with a payload of your own or a captured webhook, in place of the spec's example")
	f.StringArrayVar(&r.Options, "option", nil, "a provider's setting, as `KEY=VALUE` (repeatable)")
	f.StringVar(&r.LiveSecret, "live-secret", "", "the live `secret` of a provider with modes")
	f.StringVar(&r.LiveSecretEnv, "live-secret-env", "", "in place of --live-secret, the `name` of the variable that holds it")
}

func (r *Receiver) outageFlags(f *pflag.FlagSet) {
	f.StringVar(&r.RestartCmd, "restart-cmd", "", "a `command` that restarts a receiver that hookproof did not start")
	f.StringVar(&r.BreakCmd, "break-cmd", "", "a `command` that makes the receiver's storage fail")
	f.StringVar(&r.MendCmd, "mend-cmd", "", "a `command` that makes it work again")
}

func (r *Receiver) checkFlags(f *pflag.FlagSet) {
	f.StringSliceVar(&r.Only, "only", nil, "run only these `checks`: ids, groups such as signature, or globs")
	f.BoolVar(&r.Strict, "strict", false, "let should checks decide the exit code too")
	f.StringSliceVar(&r.Policies, "policy", nil, "a `rule` that this shop claims: known-orders, live-only or full-amount (repeatable)")
	f.StringArrayVar(&r.Features, "features", nil, "also run the Gherkin in this `folder` (repeatable)")
	f.Int64Var(&r.Seed, "seed", 0, "repeat an earlier run's choices")
}

func (r *Receiver) connectionFlags(f *pflag.FlagSet) {
	f.StringArrayVar(&r.Headers, "header", nil, "an extra header for every webhook, as `'Name: value'` (repeatable)")
	f.StringVar(&r.SignedURL, "signed-url", "", "the `URL` that the provider signs, where it is not the one dialled")
	f.StringVar(&r.Origin, "origin", "", "`how` the receiver learns the sender's address: header:NAME or socket")
	f.StringVar(&r.CACert, "ca-cert", "", "a PEM `file` with the CA that signed the receiver's certificate")
	f.BoolVar(&r.AllowRemote, "allow-remote", false, "allow a target outside loopback and private networks")
	f.DurationVar(&r.Timeout, "timeout", 0, "the limit for one request (default: the provider's deadline and 5s)")
	f.IntVar(&r.Concurrency, "concurrency", 0, "the most requests at a time; 1 for a fragile receiver (default 8)")
}

// urlValue is a flag that takes a URL as people type it.
type urlValue string

func urlVar(f *pflag.FlagSet, field *string, name, usage string) {
	*field = ""
	f.Var((*urlValue)(field), name, usage)
}

func (u *urlValue) Set(typed string) error {
	*u = urlValue(wire.CompleteURL(typed))
	return nil
}

func (u *urlValue) String() string { return string(*u) }
func (u *urlValue) Type() string   { return "string" }
