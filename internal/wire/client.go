package wire

import (
	"bufio"
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"time"
)

// Limits on an answer. The body is never decompressed, so a compression bomb is only bytes.
const (
	MaxBody   = 64 << 10
	maxHeader = 256 << 10
)

// Client sends each request over a connection of its own, and follows no redirect or proxy.
type Client struct {
	// Timeout limits one exchange, from dialling to the last byte of the answer.
	Timeout time.Duration
	// Roots replaces the system's certificate authorities.
	Roots *x509.CertPool
}

// Do sends req and returns what came of it.
func (c Client) Do(parent context.Context, req *Request) *Exchange {
	ctx, cancel := context.WithTimeout(parent, c.Timeout)
	defer cancel()
	start := time.Now()
	x := &Exchange{Request: req}
	x.Response, x.Failure = c.exchange(ctx, req)
	x.Duration = time.Since(start)
	if x.Failure != nil && parent.Err() != nil {
		x.Failure = &Failure{Canceled, "interrupted"}
	}
	return x
}

func (c Client) exchange(ctx context.Context, req *Request) (*Response, *Failure) {
	target, err := url.Parse(req.URL)
	if err != nil {
		return nil, &Failure{Invalid, "the URL is malformed"}
	}
	head, failure := requestHead(req, target)
	if failure != nil {
		return nil, failure
	}
	address := Address(target)
	socket, err := dial(ctx, req.From, address)
	if err != nil {
		return nil, dialFailure(address, err)
	}
	defer socket.Close()
	defer context.AfterFunc(ctx, func() { socket.Close() })()

	conn := socket
	if target.Scheme == "https" {
		secure := tls.Client(socket, &tls.Config{ServerName: target.Hostname(), RootCAs: c.Roots, MinVersion: tls.VersionTLS12})
		if err := secure.HandshakeContext(ctx); err != nil {
			return nil, tlsFailure(err)
		}
		conn = secure
	}
	if req.Drop {
		write(conn, head, req)
		return nil, &Failure{Dropped, "hookproof dropped the connection"}
	}
	// A receiver may answer before it has read the body, as with 413.
	go write(conn, head, req)
	limited := &io.LimitedReader{R: conn, N: maxHeader}
	resp, err := read(limited, req.Method)
	switch {
	case err == nil:
		return resp, nil
	case limited.N <= 0:
		return nil, &Failure{NotHTTP, fmt.Sprintf("the answer's headers pass the limit of %d KiB", maxHeader>>10)}
	default:
		return nil, readFailure(ctx, err, c.Timeout)
	}
}

// Address returns the host and port that a URL is dialled at.
func Address(target *url.URL) string {
	host := target.Hostname()
	if isUnderLocalhost(host) {
		host = "localhost" // A resolver may not know the name, or send it elsewhere.
	}
	return net.JoinHostPort(host, cmp.Or(target.Port(), map[string]string{"http": "80", "https": "443"}[target.Scheme]))
}

func requestHead(req *Request, target *url.URL) ([]byte, *Failure) {
	header := Header{{"Host", target.Host}}
	if target.User != nil {
		password, _ := target.User.Password()
		header.Set("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(target.User.Username()+":"+password)))
	}
	for _, field := range req.Header {
		if !field.Valid() {
			return nil, &Failure{Invalid, fmt.Sprintf("the header %q cannot be sent: remove line breaks from it", field.Name)}
		}
		header.Set(field.Name, field.Value)
	}
	if len(req.Body) > 0 || req.Method != http.MethodGet {
		header.Set("Content-Length", strconv.Itoa(len(req.Body)))
	}
	header.Set("Connection", "close")
	head := fmt.Appendf(nil, "%s %s HTTP/1.1\r\n", req.Method, target.RequestURI())
	for _, field := range header {
		head = fmt.Appendf(head, "%s: %s\r\n", field.Name, field.Value)
	}
	return append(head, "\r\n"...), nil
}

// write ignores errors: reading meets the same closed connection, or else the receiver's answer.
func write(conn net.Conn, head []byte, req *Request) {
	if req.Pause == nil {
		_, _ = conn.Write(append(head, req.Body...))
		return
	}
	_, _ = conn.Write(append(head, req.Body[:req.PauseAt]...))
	req.Pause()
	_, _ = conn.Write(req.Body[req.PauseAt:])
}

func read(limited *io.LimitedReader, method string) (*Response, error) {
	reader := bufio.NewReader(limited)
	for {
		resp, err := http.ReadResponse(reader, &http.Request{Method: method}) //nolint:bodyclose // Close would read a flood to its end.
		if err != nil {
			return nil, err
		}
		if resp.StatusCode < 100 {
			return nil, errors.New("no such status")
		}
		if resp.StatusCode < http.StatusOK {
			continue
		}
		// Chunked framing can take several times the bytes that it carries.
		limited.N = 16 * MaxBody
		body, err := io.ReadAll(io.LimitReader(resp.Body, MaxBody+1))
		if err != nil {
			return nil, err
		}
		return &Response{resp.StatusCode, HeaderOf(resp.Header), body[:min(len(body), MaxBody)], len(body) > MaxBody}, nil
	}
}
