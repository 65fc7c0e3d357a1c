package service

import (
	"bytes"
	"cmp"
	"maps"
	"net/http"
	"regexp"
	"strings"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/text/redact"
)

const maxLogged = 64 << 10

// Answer is an answer of a provider's API that has not been sent yet. It is an http.ResponseWriter.
type Answer struct {
	Status int
	header http.Header
	body   bytes.Buffer
}

// Header implements http.ResponseWriter.
func (a *Answer) Header() http.Header {
	if a.header == nil {
		a.header = http.Header{}
	}
	return a.header
}

// WriteHeader implements http.ResponseWriter.
func (a *Answer) WriteHeader(status int) { a.Status = cmp.Or(a.Status, status) }

func (a *Answer) Write(p []byte) (int, error) {
	a.WriteHeader(http.StatusOK)
	return a.body.Write(p)
}

// Send passes the answer on to the caller.
func (a *Answer) Send(w http.ResponseWriter) {
	maps.Copy(w.Header(), a.header)
	w.WriteHeader(cmp.Or(a.Status, http.StatusOK))
	_, _ = w.Write(a.body.Bytes()) // The caller has gone.
}

// Calls returns the calls before this ID, newest first.
func (s *APIs) Calls(before int64, limit int) ([]store.Call, error) {
	return s.store.Calls(before, limit)
}

// Call returns one call, with its bodies.
func (s *APIs) Call(id string) (store.Call, error) { return lookUp("call", "calls", id, s.store.Call) }

// log stores a call without its headers, which hold the shop's API key.
func (s *APIs) log(call store.Call, r APIRequest, answer *Answer) error {
	excerpt := func(text string) string {
		text = s.Redact(text)
		return strings.ToValidUTF8(text[:min(len(text), maxLogged)], "\uFFFD")
	}
	call.At, call.Method, call.Status = store.Time{Time: s.clock.now()}, r.Method, cmp.Or(answer.Status, http.StatusOK)
	call.URL, call.Request = excerpt(withoutLogin(r.URL.RequestURI())), excerpt(withoutLogin(string(r.Content)))
	call.Response = excerpt(answer.body.String())
	return s.store.Write(func(tx *store.Tx) { tx.AddCall(call) })
}

const loginName = `[\w-]*(?:password|secret|private_?token|access_?token|refresh_?token|api_?key)`

var login = regexp.MustCompile(`(?i)((?:^|[?&])` + loginName + `=)[^&]*|("` + loginName + `"\s*:\s*")(?:[^"\\]|\\.)*`)

// withoutLogin masks the credentials in a query, a form or JSON. A shop may send its real ones.
func withoutLogin(text string) string { return login.ReplaceAllString(text, "${1}${2}"+redact.Mask) }
