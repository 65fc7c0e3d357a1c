package rig

import (
	"context"
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/process"
)

// Outage names something that a receiver depends on, and that a run can make fail.
type Outage string

// The outages, in the words of a report.
const (
	Storage Outage = "the storage"
	API     Outage = "the provider's API"
	Mail    Outage = "the mail server"
	Calls   Outage = "the called server"
)

// All lists the outages.
func All() []Outage { return []Outage{Storage, API, Mail, Calls} }

// standIn is a server of our own, which needs no command to fail.
type standIn interface {
	SetBroken(broken bool)
	Totals() (taken, refused int)
}

func (r *Rig) standIn(o Outage) standIn {
	switch {
	case o == API && r.api.url != "":
		return &r.api
	case o == Mail && r.mail != nil:
		return r.mail
	case o == Calls && r.calls != nil:
		return r.calls
	default:
		return nil
	}
}

// Offers reports whether the settings let the run make an outage.
func (r *Rig) Offers(o Outage) bool {
	return o == Storage && r.hooks.Break != nil || r.standIn(o) != nil
}

// Outages returns those that the run can make, without any of a server that the receiver has never used.
func (r *Rig) Outages() []Outage {
	return slices.DeleteFunc(All(), func(o Outage) bool {
		if server := r.standIn(o); server != nil {
			taken, _ := server.Totals()
			return taken == 0
		}
		return !r.Offers(o)
	})
}

// Refused returns how many requests the outages of one kind have turned away so far. The storage does not tell.
func (r *Rig) Refused(o Outage) (n int) {
	if server := r.standIn(o); server != nil {
		_, n = server.Totals()
	}
	return n
}

// During calls f while an outage lasts, and mends it whatever happens. Nothing else may use the
// receiver meanwhile.
func (r *Rig) During(ctx context.Context, o Outage, f func() error) (err error) {
	if !r.Offers(o) {
		return fmt.Errorf("this run cannot make %s fail", o)
	}
	if server := r.standIn(o); server != nil {
		server.SetBroken(true)
		defer server.SetBroken(false)
		return f()
	}
	if r.settings.MendCmd != "" {
		revoke, err := process.Will(r.settings.MendCmd, r.settings.Dir(), r.Env())
		if err != nil {
			return err
		}
		defer revoke()
	}
	// A break that failed may have done a part of its work.
	defer func() {
		if failure := r.hooks.Mend(context.WithoutCancel(ctx)); failure != nil {
			err = fmt.Errorf("--mend-cmd failed (%w)", failure)
			r.note(fmt.Sprintf("%v, so the receiver's storage may still be broken: mend it yourself.", err))
		}
	}()
	if err := r.hooks.Break(ctx); err != nil {
		return fmt.Errorf("--break-cmd failed (%w)", err)
	}
	return f()
}
