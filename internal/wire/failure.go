package wire

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"time"
)

// FailureKind says why an exchange has no answer.
type FailureKind string

// The kinds of failure. With Invalid, Unreachable and TLS, the receiver never saw the request.
const (
	Invalid     FailureKind = "invalid"
	Unreachable FailureKind = "unreachable"
	TLS         FailureKind = "tls"
	Timeout     FailureKind = "timeout"
	Closed      FailureKind = "closed"
	NotHTTP     FailureKind = "not-http"
	Dropped     FailureKind = "dropped"
	Canceled    FailureKind = "canceled"
)

// Failure is why an exchange has no answer. Its message holds nothing that the receiver wrote.
type Failure struct {
	Kind    FailureKind
	Message string
}

func (f *Failure) Error() string { return f.Message }

func dialFailure(address string, err error) *Failure {
	if _, ok := errors.AsType[*net.DNSError](err); ok {
		return &Failure{Unreachable, "the host name of " + address + " does not resolve"}
	}
	if op, ok := errors.AsType[*net.OpError](err); ok {
		err = op.Err
	}
	return &Failure{Unreachable, fmt.Sprintf("cannot connect to %s: %v", address, err)}
}

func tlsFailure(err error) *Failure {
	if _, ok := errors.AsType[tls.RecordHeaderError](err); ok {
		return &Failure{TLS, "TLS failed because the port speaks plain HTTP: use http:// in the URL"}
	}
	if bad, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return &Failure{TLS, fmt.Sprintf("the TLS certificate is not trusted (%+q): for a private CA, pass --ca-cert", bad.Err)}
	}
	return &Failure{TLS, fmt.Sprintf("the TLS handshake failed: %v", err)}
}

func readFailure(ctx context.Context, err error, limit time.Duration) *Failure {
	_, network := errors.AsType[*net.OpError](err)
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return &Failure{Timeout, fmt.Sprintf("timed out after %s", limit)}
	case network, errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return &Failure{Closed, "the connection was closed"}
	default:
		return &Failure{NotHTTP, "what came back is not valid HTTP"}
	}
}

// NoReceiver returns an error with its remedy if the request found no HTTP server, and otherwise nil.
func (x *Exchange) NoReceiver() error {
	switch {
	case x.Failed(Unreachable):
		return fmt.Errorf("%w: start the receiver and check the URL", x.Failure)
	case x.Failed(NotHTTP):
		return fmt.Errorf("%w: check the URL's port, and whether it should start with https://", x.Failure)
	case x.Failed(TLS, Invalid):
		return x.Failure
	default:
		return nil
	}
}
