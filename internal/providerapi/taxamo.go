package providerapi

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/hookproof/hookproof/simulators"
)

const eventOperation = "taxamoGetEvent"

func (a api) taxamoGetEvent(w http.ResponseWriter, r *http.Request) {
	test, live, err := a.backend.Secrets(r.Context())
	if err != nil {
		fail(w, err)
		return
	}
	token := cmp.Or(r.Header.Get("Private-Token"), r.URL.Query().Get("private_token"))
	if token == "" || !slices.Contains(slices.Concat(test, live), token) {
		refuse(w, http.StatusUnauthorized, "Send the mode's token in the Private-Token header.")
		return
	}
	event, err := a.backend.Event(r.Context(), r.PathValue("event_id"))
	if err == nil && !slices.Contains(map[bool][]string{false: test, true: live}[event.Live], token) {
		err = ErrNotFound
	}
	if err != nil {
		fail(w, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write((&simulators.Simulator{Provider: a.provider}).Unsigned(event, simulators.Retry{}).Body)
}
