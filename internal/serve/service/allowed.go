package service

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hookproof/hookproof/internal/config"
)

// allowedInRuns names the settings that a run takes from its endpoint. Anyone who reaches the
// control API can ask for a run, so none of them starts a command, opens a database or a port, or
// names a file that the endpoint's deliveries do not use already.
var allowedInRuns = strings.Fields(`
	provider url secret live-secret signed-url option header origin ca-cert allow-remote timeout wait concurrency
	events main-event set policy probe probe-path probe-header reject-body settle only strict seed`)

// RunRequest asks for a conformance run against an endpoint.
type RunRequest struct {
	Endpoint   string   `json:"endpoint"`
	Only       []string `json:"only"`
	Policy     []string `json:"policy"`
	Strict     bool     `json:"strict"`
	Seed       int64    `json:"seed"`
	Probe      string   `json:"probe"`
	ProbePath  string   `json:"probe_path"`
	RejectBody string   `json:"reject_body"`
	Wait       bool     `json:"wait"`
}

// apply returns the receiver to verify, and a note on what it leaves out.
func (q RunRequest) apply(r config.Receiver) (_ config.Receiver, notes []string) {
	if r.Probe == "" {
		r.ProbePath = "" // It is for a probe that is left out.
	}
	r.Formats, r.APIListen = nil, "" // The service has its own of both.
	if left := keepAllowed(&r); len(left) > 0 {
		notes = append(notes, "This run left out "+strings.Join(left, ", ")+", which only `hookproof verify` uses.")
	}
	if q.Probe != "" {
		// The file's probe headers may hold a credential for the file's probe.
		r.Probe, r.ProbePath, r.ProbeHeaders = q.Probe, "", nil
	}
	if len(q.Only) > 0 {
		r.Only = q.Only
	}
	if len(q.Policy) > 0 {
		r.Policies = q.Policy
	}
	r.Strict, r.Seed = r.Strict || q.Strict, cmp.Or(q.Seed, r.Seed)
	r.ProbePath, r.RejectBody = cmp.Or(q.ProbePath, r.ProbePath), cmp.Or(q.RejectBody, r.RejectBody)
	return r, notes
}

// keepAllowed returns every other setting to its default, and names those that had a value.
func keepAllowed(r *config.Receiver) (left []string) {
	r.Flags().VisitAll(func(flag *pflag.Flag) {
		if slices.Contains(allowedInRuns, flag.Name) || flag.Value.String() == flag.DefValue {
			return
		}
		left = append(left, flag.Name)
		// Neither fails for a default.
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			_ = list.Replace(nil)
		} else {
			_ = flag.Value.Set(flag.DefValue)
		}
	})
	return left
}
