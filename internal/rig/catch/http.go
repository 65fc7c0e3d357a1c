package catch

import (
	"bytes"
	"io"
	"log"
	"net"
	"net/http"
	"strings"
	"time"

	mime "github.com/emersion/go-message"
)

// Calls returns a catcher that answers any HTTP request with 200.
func Calls() *Box { return newBox("call", serveHTTP) }

func serveHTTP(b *Box, listener net.Listener) (stop func()) {
	server := &http.Server{Handler: http.HandlerFunc(b.answer), ReadTimeout: time.Minute, ErrorLog: log.New(io.Discard, "", 0)}
	go server.Serve(listener) //nolint:errcheck // It ends with stop.
	return func() { _ = server.Close() }
}

func (b *Box) answer(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxMessage))
	switch {
	case err != nil:
		http.Error(w, "the body is cut short, or over 16 MiB", http.StatusRequestEntityTooLarge)
	case r.Method == http.MethodHead, r.Method == http.MethodOptions:
	case !b.take(readCall(r, body)):
		http.Error(w, "hookproof is testing an outage: try again later", http.StatusServiceUnavailable)
	default:
		w.Header().Set("Content-Type", "application/json")
		_, _ = io.WriteString(w, `{"ok":true}`) // A caller that has gone has still called.
	}
}

// readCall leaves out the headers, which hold credentials and rarely an order.
func readCall(r *http.Request, body []byte) message {
	m := message{title: strings.ToValidUTF8(r.Method+" "+r.URL.Path, "\ufffd")}
	if key := r.Header.Get("Idempotency-Key"); key != "" {
		m.key = m.title + " " + key
	}
	var d decoder
	d.line(m.title)
	d.form(r.URL.RawQuery, 0)
	var header mime.Header
	header.Set("Content-Type", r.Header.Get("Content-Type"))
	entity, _ := mime.New(header, bytes.NewReader(body)) // An unknown character set still gives the body.
	d.entity(entity, 0)
	m.text, m.gist = d.String(), d.String()
	return m
}
