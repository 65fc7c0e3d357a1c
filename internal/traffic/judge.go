package traffic

import (
	"errors"
	"fmt"
	"regexp"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// Judge says whether an answer acknowledges an event. Every command asks it, so that they agree.
type Judge struct {
	sim        *simulators.Simulator
	rejectBody *regexp.Regexp
	doubt      atomic.Pointer[string]
}

// NewJudge returns the judge for a provider. An answer that matches rejectBody, if that is given, is a refusal.
func NewJudge(sim *simulators.Simulator, rejectBody string) (*Judge, error) {
	j := &Judge{sim: sim}
	if rejectBody == "" {
		return j, nil
	}
	var err error
	if j.rejectBody, err = regexp.Compile(rejectBody); err != nil {
		return nil, fmt.Errorf("--reject-body is no regular expression: %w", err)
	}
	return j, nil
}

// ErrErrorPage is in the refusal of an answer that has a success status, and an error page for a body.
var ErrErrorPage = errors.New("an error page")

// Refusal returns nil if x acknowledges e, and otherwise says what came back. It quotes nothing
// that the receiver wrote, and leaves time to the client's timeout.
func (j *Judge) Refusal(e *simulators.Event, x *wire.Exchange) error {
	if x.Status()/100 == 2 && ErrorPage(x) != "" {
		return fmt.Errorf("%s with %w for a body (%s)", x.Outcome(), ErrErrorPage, ErrorPage(x))
	}
	if err := j.byRule(e, x); err != nil {
		return err
	}
	// A receiver may well say that it has passed over a handshake, or a type that it does not know.
	if typ, _ := j.sim.Provider.Event(e.Type); j.isMarked(x) && typ != nil && typ != j.sim.Provider.HandshakeEvent() {
		return errors.New(x.Outcome() + " with a body that matches --reject-body")
	}
	return nil
}

// Retried reports whether the provider takes x for a failure. It sees neither an error page nor
// what --reject-body marks, so an event that is refused in those ways never comes again.
func (j *Judge) Retried(e *simulators.Event, x *wire.Exchange) bool { return j.byRule(e, x) != nil }

// LooksAccepted reports whether the answer to a request that is not genuine shows no refusal.
func (j *Judge) LooksAccepted(e *simulators.Event, x *wire.Exchange) bool {
	if j.sim.Type(e) == j.sim.Provider.HandshakeEvent() {
		return j.Refusal(e, x) == nil && !j.isMarked(x)
	}
	return x.Status()/100 == 2 && !j.isMarked(x) && ErrorPage(x) == ""
}

func (j *Judge) isMarked(x *wire.Exchange) bool {
	return j.rejectBody != nil && x.Response != nil && j.rejectBody.Match(x.Response.Body)
}

// byRule applies the provider's rule of success. No receiver fails on a guess, so any 2xx meets a rule that is only assumed.
func (j *Judge) byRule(e *simulators.Event, x *wire.Exchange) error {
	err := j.sim.Judge(e, x)
	if err == nil || x.Status()/100 != 2 {
		return err
	}
	typ := j.sim.Type(e)
	if typ.Success.IsDocumented() || typ == j.sim.Provider.HandshakeEvent() {
		return err
	}
	if j.doubt.Load() == nil {
		j.doubt.Store(new(fmt.Sprintf("%s got %v. That was taken for success, although %s is assumed to want %s.", typ.Name, err, j.sim.Provider.Title, typ.Success)))
	}
	return nil
}

// Doubt describes an answer that only an assumed rule of success would refuse, or is "".
func (j *Judge) Doubt() string {
	if doubt := j.doubt.Load(); doubt != nil {
		return *doubt
	}
	return ""
}
