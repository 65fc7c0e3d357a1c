package server

import (
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/hookproof/hookproof/internal/serve/service"
)

// serveProvider takes each path that is not the server's own, at the root or under /providers/NAME.
func (s *server) serveProvider(w http.ResponseWriter, r *http.Request) {
	content, err := readBody(w, r)
	call := service.APIRequest{Request: r, Content: content, Provider: r.PathValue("name"), Site: site(r), Trusted: s.access.trusts(r)}
	if call.Provider != "" {
		call.Request = r.Clone(r.Context())
		prefix := "/providers/" + call.Provider
		call.URL.Path, call.URL.RawPath = strings.TrimPrefix(r.URL.Path, prefix), strings.TrimPrefix(r.URL.RawPath, prefix)
	}
	var answer *service.Answer
	if err == nil {
		answer, err = s.service.APIs.Serve(call)
	}
	switch {
	case err != nil:
		refuse(w, statusOf(err), s.service.Redact(err.Error()))
	case answer == nil:
		s.notFound(w, r)
	default:
		answer.Send(w)
	}
}

// site returns the URL at which a buyer's browser reaches the server that a shop has just called.
// A name that only containers know, as in Compose, stands for a port that is published on localhost.
func site(r *http.Request) string {
	at := url.URL{Scheme: "http", Host: r.Host}
	if host := hostname(r.Host); !strings.ContainsAny(host, ".:") || strings.HasSuffix(host, ".internal") {
		at.Host = strings.TrimSuffix(net.JoinHostPort("localhost", at.Port()), ":")
	}
	return at.String()
}
