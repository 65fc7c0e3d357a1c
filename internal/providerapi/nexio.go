package providerapi

import "net/http"

// nexioGetSecret serves the newest endpoint's secret: the simulator knows one merchant.
func (a api) nexioGetSecret(w http.ResponseWriter, r *http.Request) {
	if _, _, ok := r.BasicAuth(); !ok {
		w.Header().Set("WWW-Authenticate", `Basic realm="Nexio"`)
		refuse(w, http.StatusUnauthorized, "Send HTTP Basic credentials.")
		return
	}
	secrets, _, err := a.backend.Secrets(r.Context())
	if err == nil && (len(secrets) == 0 || secrets[len(secrets)-1] == "") {
		err = ErrNotFound
	}
	if err != nil {
		fail(w, err)
		return
	}
	respond(w, http.StatusOK, map[string]string{"secret": secrets[len(secrets)-1]})
}
