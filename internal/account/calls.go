package account

import (
	"slices"
	"sync"
)

// Call counts the API calls that had one route and one outcome.
type Call struct {
	// Path is that of the spec, or that of the request for an Unknown route.
	Method, Path string
	Status       int
	Unknown      bool
	Count        int
}

// maxCalls bounds the log, for unknown paths may all differ.
const maxCalls = 500

// callLog remembers what the API was asked, and for what it is down.
type callLog struct {
	mu      sync.Mutex
	calls   []Call
	outages []*[]string
}

func (l *callLog) add(call Call) {
	l.mu.Lock()
	defer l.mu.Unlock()
	i := slices.IndexFunc(l.calls, func(c Call) bool {
		c.Count = 0
		return c == call
	})
	if i < 0 && len(l.calls) < maxCalls {
		i, l.calls = len(l.calls), append(l.calls, call)
	}
	if i >= 0 {
		l.calls[i].Count++
	}
}

// Calls lists what the API has been asked, in the order of each first call.
func (a *Account) Calls() []Call {
	a.log.mu.Lock()
	defer a.log.mu.Unlock()
	return slices.Clone(a.log.calls)
}

// Fail makes the API unavailable for the orders and events with these ids, or with none for all.
func (a *Account) Fail(ids ...string) (mend func()) {
	a.log.mu.Lock()
	defer a.log.mu.Unlock()
	a.log.outages = append(slices.Clip(a.log.outages), &ids)
	return func() {
		a.log.mu.Lock()
		defer a.log.mu.Unlock()
		a.log.outages = slices.DeleteFunc(slices.Clone(a.log.outages), func(outage *[]string) bool { return outage == &ids })
	}
}

// isDown reports whether the API is unavailable for a call that names these values.
func (a *Account) isDown(named func() []string) bool {
	a.log.mu.Lock()
	outages := a.log.outages
	a.log.mu.Unlock()
	for _, outage := range outages {
		if len(*outage) == 0 {
			return true
		}
		for _, value := range named() {
			order := a.Order(value)
			if slices.ContainsFunc(*outage, func(id string) bool { return id == value || order != nil && order == a.Order(id) }) {
				return true
			}
		}
	}
	return false
}
